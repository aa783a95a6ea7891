/* The setting tables of the cylindrical family. */
#include "model/families/blade-settings.h"
#include "model/families/cylindrical/cylindrical.h"
#include "model/families/pair-settings.h"
#include "model/families/setting-groups.h"

static const FsSetting size[] = {
    FS_TEETH_SETTING,
    {.key = "profile_shift",
     .label = "Profile shift",
     .symbol = "x",
     .help = "How far the tool is drawn back from the gear, in normal modules.",
     .range = {-3, 3},
     .reach = 1},
};

static const FsSetting system_of_teeth[] = {
    FS_MODULE_SETTING,
    {.key = "pressure_angle",
     .label = "Pressure angle",
     .symbol = "α_n",
     .help = "Of the rack, square to its teeth.",
     .unit = FS_UNIT_ANGLE,
     .range = {5, 45},
     .fallback = 20,
     .reach = 10},
    {.key = "helix_angle",
     .label = "Helix angle",
     .symbol = "β",
     .help = "On the pitch cylinder: positive is right-handed, and a pinion has the other hand.",
     .unit = FS_UNIT_ANGLE,
     .range = {-70, 70},
     .reach = 35},
};

static const FsSetting blank[] = {
    {.key = "face_width",
     .label = "Face width",
     .symbol = "b",
     .help = "Along the axis; auto is ten modules, or the gear's width for a pinion.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1e4},
     .open = true,
     .reach = 10,
     .relative_reach = 0.8},
    {.key = "addendum_factor",
     .label = "Addendum factor",
     .symbol = "h_a",
     .help = "The height of the tips over the pitch circle before the shift, in normal modules.",
     .range = {0.1, 3},
     .fallback = 1,
     .reach = 0.5},
    FS_BORE_SETTING,
};

static const FsSetting modifications[] = {
    {.key = "backlash",
     .label = "Backlash allowance",
     .symbol = "j",
     .help = "By how much the teeth are thinned on the pitch cylinder, square to the helix.",
     .unit = FS_UNIT_LENGTH,
     .range = {-50, 50},
     .reach = 0.3},
    {.key = "crowning",
     .label = "Crowning",
     .symbol = "C_β",
     .help = "About how much the rack takes off each flank at both ends of the face, by cutting "
             "deeper there.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1},
     .reach = 0.05,
     .when = {"tool", "type", FS_CHOICE(FS_GENERATOR_RACK)}},
};

static const char *const types[] = {
    [FS_GENERATOR_RACK] = "rack", [FS_GENERATOR_SHAPER] = "shaper", NULL};

static const FsSetting tool[] = {
    {.key = "type",
     .label = "Type",
     .help = "A rack, whose teeth a hob or a grinding worm also leaves, or a shaper cutter.",
     .type = FS_SETTING_CHOICE,
     .choices = types},
    {.key = "addendum",
     .label = "Addendum",
     .symbol = "h_a0",
     .help = "From the tool's datum line to its tip; auto is 1.25 modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.001, 1000},
     .open = true,
     .reach = 1,
     .relative_reach = 0.4},
    {.key = "edge_radius",
     .label = "Edge radius",
     .symbol = "ρ_a0",
     .help = "Rounds the corner of the tool's tip.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 200},
     .reach = 1,
     .relative_reach = 1},
    {.key = "teeth",
     .label = "Cutter teeth",
     .symbol = "z_0",
     .help = "The number of teeth of the shaper cutter.",
     .type = FS_SETTING_INTEGER,
     .range = {6, 1000},
     .fallback = 25,
     .reach = 19,
     .when = {NULL, "type", FS_CHOICE(FS_GENERATOR_SHAPER)}},
    {.key = "profile_shift",
     .label = "Cutter's shift",
     .symbol = "x_0",
     .help = "The shaper cutter's own profile shift, which falls as it is resharpened.",
     .range = {-2, 2},
     .reach = 0.6,
     .when = {NULL, "type", FS_CHOICE(FS_GENERATOR_SHAPER)}},
};

static const FsSetting axes[] = {
    {.key = "center_distance",
     .label = "Centre distance",
     .symbol = "a",
     .help = "Between the axes; auto is where teeth without allowance have no backlash.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1e6},
     .open = true,
     .reach = 1},
};

static const FsSettingGroup pinion_groups[] = {{FS_GROUP("Teeth", size)},
                                               {FS_GROUP("Blank", blank)},
                                               {FS_GROUP("Modifications", modifications)}};

static const FsSettingGroup gear_groups[] = {
    {FS_GROUP("Teeth", size)},
    {FS_GROUP("Basic rack", system_of_teeth)},
    {FS_GROUP("Blank", blank)},
    {FS_GROUP("Modifications", modifications), .advanced = true}};

static const FsSettingGroup tool_groups[] = {
    {FS_GROUP("Generating tool", tool)},
    {FS_GROUP("Shape of the rack", fs_blade_shape_settings),
     .when = {NULL, "type", FS_CHOICE(FS_GENERATOR_RACK)}}};

static const FsSettingGroup pair_groups[] = {
    {FS_GROUP("Mounting errors", fs_cylinder_mounting_settings)},
    {FS_GROUP("Axes", axes)},
    {.label = "Marking", .settings = &fs_marking_film_setting, .count = 1}};

const FsSettingSection fs_cylindrical_sections[FS_CYLINDRICAL_SECTION_COUNT] = {
    {FS_SECTION("pinion", "pinion", pinion_groups)},
    {FS_SECTION("gear", "gear", gear_groups), .standing = true},
    {FS_SECTION("tool", "tool", tool_groups), .standing = true},
    {FS_SECTION("disk", "disk", fs_disk_groups), .standing = true},
    {FS_SECTION("pair", "pair", pair_groups)},
};
