/* The settings of [blank]. */
#include "model/families/custom/settings.h"
#include "model/families/setting-groups.h"

const char *const fs_custom_flank_names[] = {"left", "right", "concave", "convex", NULL};
const char *const fs_custom_member_names[] = {"gear", "pinion", NULL};

const char *const fs_custom_root_names[] = {"cut", "nominal", "straight", NULL};

static const FsSetting blank[] = {
    {.key = "teeth",
     .label = "Teeth",
     .help = "How many there are about the z axis of the work.",
     .symbol = "z",
     .type = FS_SETTING_INTEGER,
     .range = {1, 1000},
     .fallback = 20,
     .reach = 10,
     .required = true},
    {.key = "pitch_angle",
     .label = "Pitch angle",
     .help = "Of the cone along which the face is measured, and from which heights are: 0 for a "
             "cylinder, whose heights are radii.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 180},
     .reach = 5,
     .symbol = "δ"},
    {.key = "apex",
     .label = "Apex",
     .help = "The z at which face and height are both 0.",
     .unit = FS_UNIT_LENGTH,
     .range = FS_CUSTOM_FAR,
     .reach = 5,
     .relative_reach = 0.1},
    {.key = "face_from",
     .label = "Face from",
     .help = "Where the teeth begin.",
     .unit = FS_UNIT_LENGTH,
     .range = FS_CUSTOM_FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = -10,
     .required = true},
    {.key = "face_to",
     .label = "Face to",
     .help = "Where the teeth end.",
     .unit = FS_UNIT_LENGTH,
     .range = FS_CUSTOM_FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = 10,
     .required = true},
    {.key = "bore_diameter",
     .label = "Bore diameter",
     .help = "0 chooses one.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e6},
     .reach = 5,
     .relative_reach = 0.1},
    {.key = "web",
     .label = "Web",
     .help = "The least length of the bore; 0 is the depth of the teeth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e6},
     .reach = 5,
     .relative_reach = 0.5},
    {.key = "root",
     .label = "Root",
     .help = "Whether the root is the one that the edge cuts, nothing is cut below the nominal "
             "one, or it runs straight from fillet to fillet.",
     .type = FS_SETTING_CHOICE,
     .choices = fs_custom_root_names},
    {.key = "member",
     .label = "Member",
     .help = "What tables and reports call it.",
     .type = FS_SETTING_CHOICE,
     .choices = fs_custom_member_names},
    {.key = "first_flank",
     .label = "First flank",
     .help = "What they call the flank that [edge] cuts.",
     .type = FS_SETTING_CHOICE,
     .choices = fs_custom_flank_names},
};

/* height + face·tan(angle) + √(throat² + (flare·face)²) */
#define CONTOUR(name, remark, ...)                                                                 \
    {.key = name "_height",                                                                        \
     .label = "Height",                                                                            \
     .help = remark,                                                                               \
     .unit = FS_UNIT_LENGTH,                                                                       \
     .range = FS_CUSTOM_FAR,                                                                       \
     .reach = 2,                                                                                   \
     .relative_reach = 0.02,                                                                       \
     __VA_ARGS__},                                                                                 \
        {.key = name "_angle",                                                                     \
         .label = "Angle",                                                                         \
         .help = "By which it rises toward the end of the face.",                                  \
         .unit = FS_UNIT_ANGLE,                                                                    \
         .range = {-89, 89},                                                                       \
         .reach = 5},                                                                              \
        {.key = name "_throat",                                                                    \
         .label = "Throat",                                                                        \
         .help = "It rises further by the root of throat² + (flare·face)².",                       \
         .unit = FS_UNIT_LENGTH,                                                                   \
         .range = {0, 1e6},                                                                        \
         .reach = 5,                                                                               \
         .relative_reach = 0.1},                                                                   \
    {                                                                                              \
        .key = name "_flare", .label = "Flare", .help = "The slope that this hyperbola tends to.", \
        .range = {0, 100}, .reach = 0.5                                                            \
    }

static const FsSetting tip[] = {
    CONTOUR("tip", "Of the tips, where the face is 0.", .fallback = 22, .required = true)};
static const FsSetting pitch[] = {CONTOUR(
    "reference",
    "Of the pitch line, where the face is 0; left open, the line runs a module below the tips.",
    .open = true)};
static const FsSetting root[] = {CONTOUR(
    "root",
    "Of the nominal root, where the face is 0; left open, it runs 2.25 modules below the tips.",
    .open = true)};

const FsSettingGroup fs_custom_blank_groups[FS_CUSTOM_BLANK_GROUPS] = {
    {FS_GROUP("Blank", blank)},
    {FS_GROUP("Tip", tip)},
    {FS_GROUP("Pitch line", pitch), .advanced = true},
    {FS_GROUP("Root", root), .advanced = true},
};
