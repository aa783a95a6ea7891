/* The setting tables of the gears and their axes. */
#include "model/families/hyperboloid/hyperboloid.h"
#include "model/families/hyperboloid/shop-settings.h"
#include "model/families/pair-settings.h"
#include "model/families/setting-groups.h"

static const char *const hands[] = {"right", "left", NULL};
static const char *const profiles[] = {
    [FS_PROFILE_LINE] = "line", [FS_PROFILE_ARC] = "arc", [FS_PROFILE_ELLIPSE] = "ellipse", NULL};
static const char *const mates[] = {
    [FS_MATE_NONE] = "none", [FS_MATE_SWEPT] = "swept", [FS_MATE_CONJUGATE] = "conjugate", NULL};

#define PAIRED                                                                                     \
    {                                                                                              \
        "pinion", "flanks", FS_CHOICE(FS_MATE_SWEPT) | FS_CHOICE(FS_MATE_CONJUGATE)                \
    }

static const FsSetting teeth[] = {
    {.key = "teeth",
     .label = "Teeth",
     .symbol = "z",
     .help = "The number of teeth.",
     .type = FS_SETTING_INTEGER,
     .range = {2, 500},
     .required = true,
     .reach = 12},
    {.key = "normal_module",
     .label = "Normal module",
     .symbol = "m_n",
     .help = "The module at the throat, square to the teeth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.05, 100},
     .required = true,
     .relative_reach = 0.5},
    {.key = "face_width",
     .label = "Face width",
     .symbol = "b",
     .help = "Along the axis, half on either side of the throat; auto is 12 modules, or what the "
             "hyperboloid allows.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e4},
     .open = true,
     .fallback = 30,
     .relative_reach = 0.75},
    {.key = "helix_angle",
     .label = "Helix angle",
     .symbol = "β",
     .help =
         "Between the teeth and the axis at the throat; auto makes the pitch surfaces the axodes.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 85},
     .open = true,
     .fallback = 45,
     .reach = 20},
    {.key = "hand",
     .label = "Hand",
     .help = "Of both members.",
     .type = FS_SETTING_CHOICE,
     .choices = hands},
    {.key = "bore_diameter",
     .label = "Bore diameter",
     .help = "0 chooses one.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e4},
     .reach = 30},
};

static const FsSetting edge[] = {
    {.key = "profile",
     .label = "Generating edge",
     .help = "What sweeps the flank; an arc makes the tooth convex in depth.",
     .type = FS_SETTING_CHOICE,
     .choices = profiles},
    {.key = "profile_radius",
     .label = "Radius",
     .symbol = "R",
     .help = "Of the arc, or the ellipse's semi-axis across the space; auto is ten modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e4},
     .open = true,
     .fallback = 30,
     .relative_reach = 0.8,
     .when = {NULL, "profile", FS_CHOICE(FS_PROFILE_ARC) | FS_CHOICE(FS_PROFILE_ELLIPSE)}},
    {.key = "axis_ratio",
     .label = "Axis ratio",
     .help = "The ellipse's semi-axis along the depth over that across the space.",
     .range = {0.2, 3},
     .fallback = 0.7,
     .when = {NULL, "profile", FS_CHOICE(FS_PROFILE_ELLIPSE)}},
    {.key = "pressure_angle",
     .label = "Pressure angle",
     .symbol = "α_n",
     .help = "Of the edge at the pitch point.",
     .unit = FS_UNIT_ANGLE,
     .range = {8, 35},
     .fallback = 20},
    {.key = "addendum_factor",
     .label = "Addendum factor",
     .symbol = "h_a",
     .help = "In modules at the throat; it grows with the radius.",
     .range = {0.2, 1.6},
     .fallback = 1},
    {.key = "dedendum_factor",
     .label = "Dedendum factor",
     .symbol = "h_f",
     .help = "In modules at the throat; it grows with the radius.",
     .range = {0.2, 2},
     .fallback = 1.25},
    {.key = "thinning",
     .label = "Tooth thinning",
     .help = "Taken from the normal thickness of each member: half the backlash.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 50},
     .reach = 1},
};

static const FsSetting pinion[] = {
    {.key = "teeth",
     .label = "Teeth",
     .symbol = "z",
     .help = "Of the mate that carries the generating edge, even if it is not cut; auto is as many "
             "as the gear has.",
     .type = FS_SETTING_INTEGER,
     .range = {2, 500},
     .open = true,
     .fallback = 12,
     .reach = 12},
    {.key = "flanks",
     .label = "Flanks",
     .help = "Whether the mate is left out, is swept by an edge as the gear is, or is the envelope "
             "of the gear's flanks.",
     .type = FS_SETTING_CHOICE,
     .choices = mates},
    {.key = "face_width",
     .label = "Face width",
     .symbol = "b",
     .help = "Auto makes its teeth as long as the gear's, or as long as they can be.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e4},
     .open = true,
     .fallback = 20,
     .relative_reach = 0.75,
     .when = PAIRED},
    {.key = "bore_diameter",
     .label = "Bore diameter",
     .help = "0 chooses one.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e4},
     .reach = 30,
     .when = PAIRED},
};

static const FsSetting axes[] = {
    {.key = "shaft_angle",
     .label = "Shaft angle",
     .symbol = "Σ",
     .help = "Between the two axes: the sum of the helix angles.",
     .unit = FS_UNIT_ANGLE,
     .range = {1, 170},
     .fallback = 90,
     .reach = 45},
    {.key = "center_distance",
     .label = "Centre distance",
     .symbol = "a",
     .help = "Auto is the sum of the throat radii; at any other the edge also slides along the "
             "mate's axis.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e5},
     .open = true,
     .fallback = 50,
     .relative_reach = 0.2},
};

static const FsSetting mounting[] = {
    {.key = "shaft_angle_error",
     .label = "Shaft angle error",
     .symbol = "ΔΣ",
     .help = "Added to the shaft angle in mesh.",
     .unit = FS_UNIT_ANGLE,
     .range = {-10, 10},
     .reach = 0.5},
    {.key = "center_distance_error",
     .label = "Centre distance error",
     .symbol = "Δa",
     .help = "Added to the centre distance in mesh.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100, 100},
     .reach = 1},
};

static const FsSettingGroup gear_groups[] = {{FS_GROUP("Teeth", teeth)}, {FS_GROUP("Edge", edge)}};
static const FsSettingGroup pinion_groups[] = {{FS_GROUP("Mate", pinion)}};
static const FsSettingGroup pair_groups[] = {
    {FS_GROUP("Axes", axes)},
    {FS_GROUP("Mounting errors", mounting), .when = PAIRED},
    {.label = "Marking", .settings = &fs_marking_film_setting, .count = 1, .when = PAIRED},
};

const FsSettingSection fs_hyperboloid_sections[FS_HYPERBOLOID_SECTION_COUNT] = {
    {FS_SECTION("gear", "gear", gear_groups), .standing = true},
    {FS_SECTION("pinion", "pinion", pinion_groups), .standing = true},
    {FS_SECTION("pair", "pair", pair_groups), .standing = true},
    {FS_SECTION("tool", "tool", fs_hyperboloid_tool_groups), .standing = true},
    {FS_SECTION("machine", "tool", fs_hyperboloid_machine_groups), .standing = true},
    {FS_SECTION("roughing", "tool", fs_hyperboloid_roughing_groups), .standing = true},
    {FS_SECTION("load", "tool", fs_hyperboloid_load_groups), .standing = true},
};
