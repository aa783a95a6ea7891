#include "model/families/custom/settings.h"

#include "model/geometry/chain.h"
#include "model/geometry/edge.h"

#define FAR                                                                                        \
    {                                                                                              \
        -1e6, 1e6                                                                                  \
    }
#define WIDE                                                                                       \
    {                                                                                              \
        -1e9, 1e9                                                                                  \
    }
#define LIMITED                                                                                    \
    {                                                                                              \
        NULL, "travel", FS_CHOICE(1)                                                               \
    }
#define TURNS                                                                                      \
    {                                                                                              \
        -36000, 36000                                                                              \
    }
#define GROUP(title, table, ...)                                                                   \
    {                                                                                              \
        .label = (title), .settings = (table), .count = G_N_ELEMENTS(table), __VA_ARGS__           \
    }
#define GROUPS(table) .groups = (table), .count = G_N_ELEMENTS(table)
#define OF_KIND(kinds)                                                                             \
    {                                                                                              \
        NULL, "kind", kinds                                                                        \
    }
#define CURVED (FS_CHOICE(FS_PIECE_OF_ARC) | FS_CHOICE(FS_PIECE_OF_INVOLUTE))

const char *const fs_custom_flank_names[] = {"left", "right", "concave", "convex", NULL};
const char *const fs_custom_member_names[] = {"gear", "pinion", NULL};

static const char *const goals[] = {"part", "tool", "gear", NULL};
static const char *const trims[] = {"loops", "all", NULL};
static const char *const hands[] = {"left", "right", NULL};
static const char *const pieces[] = {"line", "arc", "involute", "points", NULL};
static const char *const parts[] = {"tip", "rounding", "protuberance", "edge", "relief", NULL};
static const char *const travels[] = {"free", "limited", NULL};
static const char *const roots[] = {"cut", "nominal", NULL};
static const char *const joins[] = {"smooth", "straight", NULL};
static const char *const coordinates[] = {"x", "y", NULL};
static const char *const axis_kinds[] = {"rotary", "linear", NULL};

static const FsSetting problem[] = {
    {.key = "find",
     .label = "Find",
     .help = "The part that the edge forms; the tool that forms a part with this edge as its "
             "profile; or a gear, from two edges and a blank.",
     .type = FS_SETTING_CHOICE,
     .choices = goals},
    {.key = "trim",
     .label = "Cut away",
     .help = "Only the loops that undercut makes; or also all else that the motion passes through "
             "within the ranges.",
     .type = FS_SETTING_CHOICE,
     .choices = trims,
     .when = FS_WHEN_SHEET},
};

static const FsSetting ranges[] = {
    {.key = "sweep_from",
     .label = "Sweep from",
     .help = "Where the motion begins that sweeps the edge into a surface.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .fallback = -30,
     .symbol = "v"},
    {.key = "sweep_to",
     .label = "Sweep to",
     .help = "Where the sweep ends.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .fallback = 30},
    {.key = "roll_from",
     .label = "Roll from",
     .help = "Where the generating motion begins.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .fallback = -30,
     .symbol = "φ"},
    {.key = "roll_to",
     .label = "Roll to",
     .help = "Where the generating motion ends.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .fallback = 30},
};

static const FsSetting section[] = {
    {.key = "normal",
     .label = "Normal",
     .help = "The direction square to the planes of the sections.",
     .type = FS_SETTING_VECTOR,
     .range = FAR,
     .reach = 1,
     .fallback_vector = {0, 0, 1}},
    {.key = "up",
     .label = "Up",
     .help = "The direction that points up, in a section and in the 3D view.",
     .type = FS_SETTING_VECTOR,
     .range = FAR,
     .reach = 1,
     .fallback_vector = {0, 1, 0}},
    {.key = "from",
     .label = "First plane",
     .help = "Its distance from the origin along the normal; left open, where the envelope begins.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .open = true},
    {.key = "to",
     .label = "Last plane",
     .help = "Its distance from the origin along the normal; left open, where the envelope ends.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .open = true},
};

static const FsSetting plane[] = {
    {.key = "origin",
     .label = "Origin",
     .help = "Of the edge's plane, where the edge starts unless it starts with points.",
     .type = FS_SETTING_VECTOR,
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1},
    {.key = "x_axis",
     .label = "x axis",
     .help = "The direction of x in the edge's plane.",
     .type = FS_SETTING_VECTOR,
     .range = FAR,
     .reach = 1,
     .fallback_vector = {1, 0, 0}},
    {.key = "y_axis",
     .label = "y axis",
     .help = "The direction of y in the edge's plane; only its part square to x counts.",
     .type = FS_SETTING_VECTOR,
     .range = FAR,
     .reach = 1,
     .fallback_vector = {0, 1, 0}},
    {.key = "heading",
     .label = "Heading",
     .help = "The direction in which the edge starts, from x toward y.",
     .unit = FS_UNIT_ANGLE,
     .range = {-360, 360},
     .reach = 10},
    {.key = "material",
     .label = "Material on the",
     .help = "The hand on which the body lies, going along the edge with x to the right and y up.",
     .type = FS_SETTING_CHOICE,
     .choices = hands},
};

static const FsSetting start[] = {
    {.key = "start_sweep",
     .label = "Sweep",
     .help = "Roughly where the edge passes the middle of the face at full depth; left open, it is "
             "sought within the range.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .open = true},
    {.key = "start_roll",
     .label = "Roll",
     .help = "The roll at that moment; left open, it is sought within the range.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 30,
     .open = true},
};

static const FsSetting travel[] = {
    {.key = "travel",
     .label = "Travel",
     .help = "Whether the tool comes from afar and leaves again, or stops at limits where it "
             "bounds the tooth.",
     .type = FS_SETTING_CHOICE,
     .choices = travels},
    {.key = "least_sweep",
     .label = "Least sweep",
     .help = "Where the sweep stops.",
     .unit = FS_UNIT_ANGLE,
     .range = WIDE,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = -30,
     .when = LIMITED},
    {.key = "greatest_sweep",
     .label = "Greatest sweep",
     .help = "Where the sweep stops.",
     .unit = FS_UNIT_ANGLE,
     .range = WIDE,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = 30,
     .when = LIMITED},
    {.key = "least_roll",
     .label = "Least roll",
     .help = "Where the roll stops.",
     .unit = FS_UNIT_ANGLE,
     .range = WIDE,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = -30,
     .when = LIMITED},
    {.key = "greatest_roll",
     .label = "Greatest roll",
     .help = "Where the roll stops.",
     .unit = FS_UNIT_ANGLE,
     .range = WIDE,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = 30,
     .when = LIMITED},
};

static const FsSetting piece[] = {
    {.key = "kind",
     .label = "Kind",
     .help = "The shape of this piece, which goes on from the one before.",
     .type = FS_SETTING_CHOICE,
     .choices = pieces},
    {.key = "length",
     .label = "Length",
     .help = "Of the line.",
     .unit = FS_UNIT_LENGTH,
     .range = {1e-6, 1e6},
     .reach = 1,
     .relative_reach = 0.5,
     .fallback = 10,
     .required = true,
     .when = OF_KIND(FS_CHOICE(FS_PIECE_OF_LINE))},
    {.key = "radius",
     .label = "Radius",
     .help = "Of the arc, where 0 is a sharp corner; or of the curvature where an involute begins.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e9},
     .reach = 2,
     .relative_reach = 0.5,
     .when = OF_KIND(CURVED)},
    {.key = "end_radius",
     .label = "End radius",
     .help = "Of the curvature where the involute ends.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e9},
     .reach = 2,
     .relative_reach = 0.5,
     .fallback = 10,
     .required = true,
     .when = OF_KIND(FS_CHOICE(FS_PIECE_OF_INVOLUTE))},
    {.key = "angle",
     .label = "Angle",
     .help = "By which the edge turns: positive toward the material, which is then convex.",
     .unit = FS_UNIT_ANGLE,
     .range = {-360, 360},
     .reach = 15,
     .fallback = 30,
     .required = true,
     .when = OF_KIND(CURVED)},
    {.key = "points",
     .label = "Points",
     .help = "In the edge's plane, in order.",
     .type = FS_SETTING_TABLE,
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 2,
     .max_count = FS_EDGE_MAX_SEGMENTS / 2,
     .columns = coordinates,
     .when = OF_KIND(FS_CHOICE(FS_PIECE_OF_POINTS))},
    {.key = "join",
     .label = "Join",
     .help = "Smoothly by pairs of arcs, or by lines with sharp corners.",
     .type = FS_SETTING_CHOICE,
     .choices = joins,
     .when = OF_KIND(FS_CHOICE(FS_PIECE_OF_POINTS))},
    {.key = "part",
     .label = "Part of the blade",
     .help = "Tip and rounding form root and fillet; the others form the flank.",
     .type = FS_SETTING_CHOICE,
     .choices = parts,
     .fallback = FS_PART_EDGE},
};

static const FsSetting axis[] = {
    {.key = "name",
     .label = "Name",
     .help = "What the Machine stage calls it.",
     .type = FS_SETTING_TEXT},
    {.key = "kind",
     .label = "Kind",
     .help = "Whether it turns or slides all that comes before it.",
     .type = FS_SETTING_CHOICE,
     .choices = axis_kinds},
    {.key = "direction",
     .label = "Direction",
     .help = "Of any length but zero; a positive turn is counter-clockwise about it.",
     .type = FS_SETTING_VECTOR,
     .range = FAR,
     .reach = 1,
     .fallback_vector = {0, 0, 1}},
    {.key = "point",
     .label = "Point",
     .help = "Any point on the axis.",
     .type = FS_SETTING_VECTOR,
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_ROTARY))},
    {.key = "angle",
     .label = "Angle",
     .help = "At which it stands when sweep and roll are 0.",
     .unit = FS_UNIT_ANGLE,
     .range = TURNS,
     .reach = 10,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_ROTARY))},
    {.key = "sweep_ratio",
     .label = "Ratio to the sweep",
     .help = "Its turn for each turn of the sweep.",
     .range = FAR,
     .reach = 0.1,
     .relative_reach = 0.25,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_ROTARY))},
    {.key = "roll_ratio",
     .label = "Ratio to the roll",
     .help = "Its turn in radians is the sum of these times φ, φ², …, for the roll φ in radians.",
     .type = FS_SETTING_LIST,
     .range = FAR,
     .reach = 0.05,
     .relative_reach = 0.25,
     .max_count = FS_LAW_ORDER,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_ROTARY))},
    {.key = "position",
     .label = "Position",
     .help = "At which it stands when sweep and roll are 0.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_LINEAR))},
    {.key = "sweep_travel",
     .label = "Travel with the sweep",
     .help = "For each radian of the sweep.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 2,
     .relative_reach = 0.25,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_LINEAR))},
    {.key = "roll_travel",
     .label = "Travel with the roll",
     .help = "Its travel is the sum of these times φ, φ², …, for the roll φ in radians.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 2,
     .relative_reach = 0.25,
     .type = FS_SETTING_LIST,
     .max_count = FS_LAW_ORDER,
     .when = OF_KIND(FS_CHOICE(FS_AXIS_LINEAR))},
};

static const FsSetting floor_share[] = {
    {.key = "tool_axes",
     .label = "Axes that carry the tool",
     .help = "The others carry the work, which changes only what the Machine stage shows; left "
             "open, the last carries the work if it rolls against another.",
     .type = FS_SETTING_INTEGER,
     .range = {0, FS_CHAIN_MAX_AXES},
     .open = true},
};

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
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1},
    {.key = "face_from",
     .label = "Face from",
     .help = "Where the teeth begin.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
     .reach = 5,
     .relative_reach = 0.1,
     .fallback = -10,
     .required = true},
    {.key = "face_to",
     .label = "Face to",
     .help = "Where the teeth end.",
     .unit = FS_UNIT_LENGTH,
     .range = FAR,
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
     .help =
         "Whether the root is the one that the edge cuts, or nothing is cut below the nominal one.",
     .type = FS_SETTING_CHOICE,
     .choices = roots},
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
     .range = FAR,                                                                                 \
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

static const FsSettingGroup setup_groups[] = {
    GROUP("Problem", problem, .advanced = false),
    GROUP("Ranges", ranges, .advanced = false),
    GROUP("Machine", floor_share, .advanced = true),
};
static const FsSettingGroup section_groups[] = {GROUP("Sections", section, .advanced = false)};
static const FsSettingGroup edge_groups[] = {
    GROUP("Plane of the edge", plane, .advanced = false),
    GROUP("Start of the search", start, .advanced = true, .when = FS_WHEN_GEAR),
    GROUP("Travel", travel, .advanced = true, .when = FS_WHEN_GEAR),
};
static const FsSettingGroup piece_groups[] = {GROUP("Piece", piece, .advanced = false)};
static const FsSettingGroup axis_groups[] = {GROUP("Axis", axis, .advanced = true)};
static const FsSettingGroup blank_groups[] = {
    GROUP("Blank", blank, .advanced = false),
    GROUP("Tip", tip, .advanced = false),
    GROUP("Pitch line", pitch, .advanced = true),
    GROUP("Root", root, .advanced = true),
};

const FsSettingSection fs_custom_sections[FS_CUSTOM_SECTION_COUNT] = {
    {"setup", "setup", GROUPS(setup_groups), .standing = true},
    {"section", "setup", GROUPS(section_groups), .when = FS_WHEN_SHEET},
    {"edge", "edge", GROUPS(edge_groups), .standing = true},
    {"edge", "edge", GROUPS(piece_groups), .limit = FS_EDGE_MAX_SEGMENTS},
    {"axis", "axes", GROUPS(axis_groups), .limit = FS_CHAIN_MAX_AXES, .standing = true},
    {"other_edge", "other", GROUPS(edge_groups), .when = FS_WHEN_GEAR},
    {"other_edge", "other", GROUPS(piece_groups), .limit = FS_EDGE_MAX_SEGMENTS,
     .when = FS_WHEN_GEAR},
    {"other_axis", "other", GROUPS(axis_groups), .limit = FS_CHAIN_MAX_AXES, .when = FS_WHEN_GEAR},
    {"blank", "blank", GROUPS(blank_groups), .when = FS_WHEN_GEAR},
};
