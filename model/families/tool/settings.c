#include "model/families/tool/settings.h"

#include "model/families/setting-groups.h"
#include "model/families/tool/profile.h"

static const char *const surfaces[] = {"revolution", "thread", "spiral", "prism", "flute", NULL};
static const char *const sides[] = {"outside", "inside", NULL};
static const char *const columns[] = {"x", "y", "arc", NULL};
static const char *const synonyms[] = {"r|radius", "z|axial", "arc radius|arc_radius|arc-radius"};
static const char *const types[] = {"form", "tangential", "mill", "wheel", "rack", "general", NULL};
static const char *const senses[] = {"wedge", "outward", NULL};
static const char *const reliefs[] = {"round", "helical", "spiral", "prismatic", NULL};
static const char *const variants[] = {"I", "II", "III", "IV", "V", "VI", "VII", NULL};
static const char *const cutters[] = {"part", "motion", NULL};

static const FsSetting surface[] = {
    {.key = "surface",
     .label = "Surface",
     .help = "What the profile sweeps: an axial profile makes a body of revolution, a thread or a "
             "spiral, and a transverse one a prism or a helical flute.",
     .type = FS_SETTING_CHOICE,
     .choices = surfaces},
    {.key = "side",
     .label = "Side",
     .help = "Whether the tool works on the outside of the part or in its bore.",
     .type = FS_SETTING_CHOICE,
     .choices = sides},
    {.key = "lead",
     .label = "Lead",
     .symbol = "S",
     .help = "How far the surface advances along the axis in one turn; positive is right-handed.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .reach = 20,
     .relative_reach = 1,
     .when = {"part", "surface",
              FS_CHOICE(FS_SURFACE_THREAD) | FS_CHOICE(FS_SURFACE_SPIRAL) |
                  FS_CHOICE(FS_SURFACE_FLUTE)}},
    {.key = "rise",
     .label = "Rise",
     .help = "How much the radius of the spiral grows in one turn.",
     .unit = FS_UNIT_LENGTH,
     .range = {-1000, 1000},
     .reach = 20,
     .when = {"part", "surface", FS_CHOICE(FS_SURFACE_SPIRAL)}},
    {.key = "repeats",
     .label = "Repeats",
     .help =
         "How many times the profile stands round the part in the picture; 0 shows it on a block.",
     .type = FS_SETTING_INTEGER,
     .range = {0, 200},
     .reach = 12,
     .when = {"part", "surface", FS_CHOICE(FS_SURFACE_PRISM) | FS_CHOICE(FS_SURFACE_FLUTE)}},
};

static const FsSetting profile[] = {
    {.key = "points",
     .label = "Points",
     .help = "The profile in order: x is the radius of an axial profile and y runs along the axis; "
             "arc is the radius of the arc to the next point, positive where it turns left, and 0 "
             "for a line.",
     .type = FS_SETTING_TABLE,
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .required = true,
     .max_count = FS_PART_MAX_POINTS,
     .columns = columns,
     .synonyms = synonyms,
     .optional_columns = 1},
    {.key = "smooth_below",
     .label = "Smooth below",
     .help = "Lines that turn by less than this at a point become one smooth curve through it, as "
             "measured points should.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 60}},
    {.key = "tolerance",
     .label = "Tolerance",
     .help =
         "Stock or a gouge beyond this is marked; the cutting edge is drawn to an eighth of it.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.0005, 1},
     .fallback = 0.005,
     .reach = 0.05},
};

static const FsSetting base[] = {
    {.key = "base_x",
     .label = "Base point x",
     .symbol = "x_0",
     .help = "The point of the profile's plane through which the rake face is laid; the deepest "
             "point when left out.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .fallback = 20,
     .open = true,
     .reach = 5},
    {.key = "base_y",
     .label = "Base point y",
     .symbol = "y_0",
     .help = "Its other coordinate.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .open = true,
     .reach = 10},
};

static const FsSetting kind[] = {
    {.key = "type",
     .label = "Type",
     .help = "A form tool copies the part; a tangential tool passes it, a mill or wheel spins, a "
             "rack rolls, and the general tool has any of the seven motions.",
     .type = FS_SETTING_CHOICE,
     .choices = types},
};

static const FsSetting rake[] = {
    {.key = "rake_angle",
     .label = "Rake angle",
     .symbol = "γ",
     .help = "The slope of the rake face at the base point; positive makes the wedge sharper.",
     .unit = FS_UNIT_ANGLE,
     .range = {-60, 60}},
    {.key = "rake_sense",
     .label = "Rake is measured",
     .help = "In a bore: on the wedge, or outward along the radius as for an outside tool, which "
             "reverses its sign.",
     .type = FS_SETTING_CHOICE,
     .choices = senses,
     .when = {"part", "side", FS_CHOICE(1)}},
    {.key = "rake_turn",
     .label = "Turn of the face",
     .symbol = "τ",
     .help = "Turns the level line of the rake face away from the part's axis.",
     .unit = FS_UNIT_ANGLE,
     .range = {-75, 75}},
    {.key = "inclination_angle",
     .label = "Inclination",
     .symbol = "λ",
     .help = "Tips that line in the cutting direction, so that the edge enters the cut gradually.",
     .unit = FS_UNIT_ANGLE,
     .range = {-60, 60}},
};

static const FsSetting relief[] = {
    {.key = "relief",
     .label = "Relief",
     .help = "The motion in which the cutting edge sweeps the relief surface.",
     .type = FS_SETTING_CHOICE,
     .choices = reliefs,
     .fallback = FS_RELIEF_PRISMATIC},
    {.key = "clearance_angle",
     .label = "Clearance angle",
     .symbol = "α",
     .help = "The set clearance at the base point: a round tool's axis stands R·sin α above it.",
     .unit = FS_UNIT_ANGLE,
     .range = {-20, 45},
     .fallback = 10},
    {.key = "relief_radius",
     .label = "Radius",
     .symbol = "R",
     .help = "From the axis of the relief to the base point; when left out, a spiral relief shares "
             "a turning tool's own axis.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 10000},
     .fallback = 30,
     .open = true,
     .reach = 20,
     .when = {"tool", "relief",
              FS_CHOICE(FS_RELIEF_ROUND) | FS_CHOICE(FS_RELIEF_HELICAL) |
                  FS_CHOICE(FS_RELIEF_SPIRAL)}},
    {.key = "relief_lead",
     .label = "Lead",
     .help = "How far the relief advances along its axis in one turn; positive is right-handed.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .reach = 30,
     .when = {"tool", "relief", FS_CHOICE(FS_RELIEF_HELICAL) | FS_CHOICE(FS_RELIEF_SPIRAL)}},
    {.key = "relief_drop",
     .label = "Drop",
     .help = "How much the radius of the relief falls in one turn: the cam drop times the number "
             "of teeth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 5000},
     .reach = 60,
     .when = {"tool", "relief", FS_CHOICE(FS_RELIEF_SPIRAL)}},
    {.key = "axis_turn",
     .label = "Turn of the tool",
     .symbol = "ν",
     .help =
         "Turns the tool about the cutting direction, which gives clearance to a square shoulder.",
     .unit = FS_UNIT_ANGLE,
     .range = {-80, 80}},
    {.key = "axis_tilt",
     .label = "Tilt of the tool",
     .symbol = "σ",
     .help = "Then tips it sideways, about its own depth.",
     .unit = FS_UNIT_ANGLE,
     .range = {-60, 60}},
};

static const FsSetting working[] = {
    {.key = "feed_ratio",
     .label = "Feed ÷ cutting speed",
     .help = "The feed that is added to the cutting speed for the working angles; it does not "
             "change the profile.",
     .range = {-0.5, 0.5}},
};

static const FsSetting general[] = {
    {.key = "variant",
     .label = "Variant",
     .help = "What moves: I the part, the tool and the feed; II part and tool; III part and feed; "
             "IV the part; V tool and feed; VI the tool; VII the feed.",
     .type = FS_SETTING_CHOICE,
     .choices = variants,
     .fallback = FS_VARIANT_TOOL},
    {.key = "cut_by",
     .label = "Cutting speed from",
     .help = "The part's sliding in itself, as in turning and shaping, or this motion, as in "
             "milling and skiving.",
     .type = FS_SETTING_CHOICE,
     .choices = cutters,
     .when = {"motion", "variant", ~FS_CHOICE(FS_VARIANT_TOOL)}},
    {.key = "ratio",
     .label = "Ratio",
     .symbol = "i",
     .help = "The tool's turn over the part's; positive when they turn as an external pair does.",
     .range = {-200, 200},
     .fallback = 1,
     .reach = 1,
     .when = {"motion", "variant", FS_CHOICE(FS_VARIANT_ALL) | FS_CHOICE(FS_VARIANT_PART_TOOL)}},
    {.key = "feed",
     .label = "Feed per radian",
     .symbol = "e",
     .help = "The part's travel for a radian of its turn, or of the tool's if it stands still; the "
             "centroid's radius makes it roll.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .reach = 10,
     .when = {"motion", "variant",
              FS_CHOICE(FS_VARIANT_ALL) | FS_CHOICE(FS_VARIANT_PART_FEED) |
                  FS_CHOICE(FS_VARIANT_TOOL_FEED)}},
    {.key = "feed_angle",
     .label = "Feed direction",
     .symbol = "ε",
     .help = "From square to the part's axis toward along it.",
     .unit = FS_UNIT_ANGLE,
     .range = {-180, 180},
     .reach = 45,
     .when = {"motion", "variant", FS_TOOL_FEEDS}},
};

static const FsSetting axes[] = {
    {.key = "center_distance",
     .label = "Centre distance",
     .symbol = "C",
     .help = "From the part's axis to the tool's; when left out, the tool's radius is twice the "
             "profile's size, or less in a bore.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100000, 100000},
     .fallback = 100,
     .open = true,
     .reach = 30},
    {.key = "crossing_angle",
     .label = "Crossing angle",
     .symbol = "ψ",
     .help = "Between the two axes; when left out, a tool that cuts by its spin stands square to "
             "the helix at half depth, and any other is parallel.",
     .unit = FS_UNIT_ANGLE,
     .range = {-180, 180},
     .open = true,
     .reach = 20},
};

static const FsSetting rolling[] = {
    {.key = "centroid_radius",
     .label = "Centroid radius",
     .symbol = "r_c",
     .help = "The circle of the part that rolls on the rack's line; when left out, the least that "
             "gives the rack no cusp.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 100000},
     .fallback = 20,
     .open = true,
     .reach = 3,
     .relative_reach = 0.2},
};

static const FsSettingGroup part_groups[] = {
    {FS_GROUP("Surface", surface)},
    {FS_GROUP("Profile", profile)},
    {FS_GROUP("Base point", base), .advanced = true},
};

static const FsSettingGroup tool_groups[] = {
    {FS_GROUP("Tool", kind)},
    {FS_GROUP("Rake face", rake), .when = {"tool", "type", FS_EDGED_TOOLS}},
    {FS_GROUP("Relief surface", relief), .when = {"tool", "type", FS_EDGED_TOOLS}},
    {FS_GROUP("At work", working), .advanced = true, .when = {"tool", "type", FS_EDGED_TOOLS}},
};

static const FsSettingGroup motion_groups[] = {
    {FS_GROUP("Motion", general), .when = {"tool", "type", FS_CHOICE(FS_TOOL_GENERAL)}},
    {FS_GROUP("Axes", axes),
     .when = {"tool", "type",
              FS_CHOICE(FS_TOOL_MILL) | FS_CHOICE(FS_TOOL_WHEEL) | FS_CHOICE(FS_TOOL_GENERAL)}},
    {FS_GROUP("Rolling", rolling), .when = {"tool", "type", FS_CHOICE(FS_TOOL_RACK)}},
};

const FsSettingSection fs_tool_sections[FS_TOOL_SECTIONS] = {
    {FS_SECTION("tool", "tool", tool_groups), .standing = true},
    {FS_SECTION("part", "part", part_groups), .standing = true},
    {FS_SECTION("motion", "motion", motion_groups),
     .when = {"tool", "type",
              FS_CHOICE(FS_TOOL_MILL) | FS_CHOICE(FS_TOOL_WHEEL) | FS_CHOICE(FS_TOOL_RACK) |
                  FS_CHOICE(FS_TOOL_GENERAL)}},
};
