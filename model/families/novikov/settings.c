/* The setting tables of the Novikov family. The profiles are given in transverse modules, so that
 * they keep their shape whatever the module and the helix angle. */
#include "model/families/novikov/novikov.h"
#include "model/families/pair-settings.h"
#include "model/families/setting-groups.h"

#define FACTOR(own_key, own_label, own_symbol, text, least, most, usual)                           \
    {                                                                                              \
        .key = (own_key), .label = (own_label), .symbol = (own_symbol),                            \
        .help = text ", in transverse modules.", .range = {least, most}, .fallback = (usual),      \
        .reach = 0.3                                                                               \
    }
#define FILLET                                                                                     \
    FACTOR("fillet_factor", "Fillet radius", "ρ_f",                                                \
           "Between the arc and the root, which rises if the space has no room for it", 0, 2,      \
           0.35)

static const FsSetting pinion[] = {
    FS_TEETH_SETTING,
    FACTOR("radius_factor", "Profile radius", "ρ_1", "Of the convex arc", 0.3, 5, 1.4),
    FACTOR("addendum_factor", "Addendum", "h_a", "From the pitch circle out to the tips", 0.2, 3,
           1.15),
    FACTOR("dedendum_factor", "Dedendum", "h_f", "From the pitch circle in to the root", -0.5, 2,
           0.3),
    FILLET,
    FS_BORE_SETTING,
};

static const FsSetting gear[] = {
    FS_TEETH_SETTING,
    FACTOR("radius_factor", "Profile radius", "ρ_2",
           "Of the concave arc, which must exceed the pinion's", 0.3, 6, 1.55),
    FACTOR("addendum_factor", "Addendum", "h_a",
           "From the pitch circle out to the tips, which lie inside it as a rule", -1, 1, -0.15),
    FACTOR("dedendum_factor", "Dedendum", "h_f", "From the pitch circle in to the root", 0.3, 4,
           1.3),
    FILLET,
    FS_BORE_SETTING,
};

static const FsSetting teeth[] = {
    FS_MODULE_SETTING,
    {.key = "helix_angle",
     .label = "Helix angle",
     .symbol = "β",
     .help = "Of the gear on its pitch cylinder: positive is right-handed, and the pinion has the "
             "other hand.",
     .unit = FS_UNIT_ANGLE,
     .range = {-60, 60},
     .fallback = 20,
     .reach = 12},
    {.key = "pressure_angle",
     .label = "Pressure angle",
     .symbol = "α_t",
     .help = "Of the line from the pitch point to the contact, in the transverse plane.",
     .unit = FS_UNIT_ANGLE,
     .range = {10, 50},
     .fallback = 30,
     .reach = 10},
    {.key = "face_width",
     .label = "Face width",
     .symbol = "b",
     .help = "Of both members; auto is one and a half axial pitches.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1e4},
     .open = true,
     .reach = 10,
     .relative_reach = 0.5},
    FACTOR("center_offset_factor", "Offset of the centre", "d",
           "From the pitch point back to the centre of the convex arc, along that line", -1, 2, 0),
    {.key = "thickness_share",
     .label = "Pinion's thickness",
     .symbol = "s",
     .help = "Of its teeth at the contact, as a share of the pitch there.",
     .range = {0.2, 0.8},
     .fallback = 0.5,
     .reach = 0.15},
    {.key = "backlash",
     .label = "Backlash",
     .symbol = "j_t",
     .help = "Along the pitch circle; it widens the gear's spaces.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 50},
     .reach = 0.4},
};

static const FsSettingGroup pinion_groups[] = {{FS_GROUP("Convex teeth", pinion)}};
static const FsSettingGroup gear_groups[] = {{FS_GROUP("Concave teeth", gear)}};
static const FsSettingGroup pair_groups[] = {
    {FS_GROUP("Mounting errors", fs_cylinder_mounting_settings)},
    {FS_GROUP("Teeth", teeth)},
    {.label = "Marking", .settings = &fs_marking_film_setting, .count = 1}};

const FsSettingSection fs_novikov_sections[FS_NOVIKOV_SECTION_COUNT] = {
    {FS_SECTION("pinion", "pinion", pinion_groups), .standing = true},
    {FS_SECTION("pinion.disk", "pinion", fs_disk_groups), .standing = true},
    {FS_SECTION("gear", "gear", gear_groups), .standing = true},
    {FS_SECTION("gear.disk", "gear", fs_disk_groups), .standing = true},
    {FS_SECTION("pair", "pair", pair_groups), .standing = true},
};
