/* The setting tables of the hyperboloid family, and their values as structs. */
#include "model/families/hyperboloid/hyperboloid.h"
#include "model/families/hyperboloid/milling.h"
#include "model/families/pair-settings.h"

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

static const FsSetting mill[] = {
    {.key = "diameter",
     .label = "Diameter",
     .symbol = "d",
     .help = "Of the end mill at its flat tip; auto is 0.4 modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 500},
     .open = true,
     .fallback = 1.2,
     .relative_reach = 2},
    {.key = "taper_angle",
     .label = "Taper angle",
     .symbol = "γ",
     .help = "Between the mill's side and its axis; 0 is a cylinder.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 45},
     .reach = 15},
    {.key = "flute_length",
     .label = "Flute length",
     .help = "The length that cuts; a short one takes several passes. Auto is four modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1000},
     .open = true,
     .fallback = 12,
     .relative_reach = 0.85},
    {.key = "length",
     .label = "Length",
     .help = "From the tip to the holder; auto is eight modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 2000},
     .open = true,
     .fallback = 24,
     .relative_reach = 0.85},
    {.key = "holder_diameter",
     .label = "Holder diameter",
     .help = "The holder must clear the blank; auto is six modules.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1000},
     .open = true,
     .fallback = 18,
     .relative_reach = 2},
    {.key = "passes",
     .label = "Least passes",
     .help = "More passes follow a curved edge more closely.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 12},
     .fallback = 1},
    {.key = "allowance",
     .label = "Stock allowance",
     .help = "Left on the flanks and the root.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 10},
     .reach = 0.4},
    {.key = "tolerance",
     .label = "Tolerance",
     .help = "The deepest gouge, between the path's points too.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.001, 0.01},
     .fallback = 0.01},
};

static const FsSetting table[] = {
    {.key = "work_height",
     .label = "Work height",
     .help = "From the A axis to the gear's throat, along the C axis.",
     .unit = FS_UNIT_LENGTH,
     .range = {-2000, 2000},
     .reach = 100},
};

static const FsSetting disk[] = {
    {.key = "diameter",
     .label = "Diameter",
     .symbol = "D",
     .help = "Of the form disk cutter.",
     .unit = FS_UNIT_LENGTH,
     .range = {1, 2000},
     .fallback = 60,
     .relative_reach = 0.75},
    {.key = "teeth",
     .label = "Cutter's teeth",
     .help = "The number of the disk cutter's teeth.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 100},
     .fallback = 12,
     .reach = 12},
    {.key = "feed_per_tooth",
     .label = "Feed per tooth",
     .symbol = "f_z",
     .help = "The disk cutter's feed for each of its teeth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.001, 2},
     .fallback = 0.12,
     .reach = 0.2},
    {.key = "spindle_speed",
     .label = "Spindle speed, 1/min",
     .symbol = "n",
     .help = "The speed of the disk cutter.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 99999},
     .fallback = 127,
     .relative_reach = 2},
    {.key = "allowance",
     .label = "Stock allowance",
     .help = "Left on each flank at the throat, for the end mill.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 10},
     .fallback = 0.3,
     .reach = 0.5},
    {.key = "overrun",
     .label = "Overrun",
     .symbol = "l_2",
     .help = "The feed after the cutter has left the space.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 100},
     .fallback = 2.5,
     .reach = 5},
    {.key = "cutting_length",
     .label = "Cutting length",
     .symbol = "l",
     .help = "For the time; auto is the length of the pitch point's path.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e5},
     .open = true,
     .fallback = 70,
     .relative_reach = 0.5},
};

static const FsSetting load[] = {
    {.key = "torque",
     .label = "Torque, N·m",
     .symbol = "T",
     .help = "On the gear; it chooses the disk cutter, and bends the teeth.",
     .range = {0.001, 1e7},
     .fallback = 300,
     .relative_reach = 2},
    {.key = "contact_stress",
     .label = "Contact stress, MPa",
     .symbol = "σ_H",
     .help = "The greatest that the flanks may bear.",
     .range = {10, 5000},
     .fallback = 600,
     .relative_reach = 0.8},
    {.key = "pairs_in_contact",
     .label = "Pairs in contact",
     .symbol = "ε",
     .help = "The contact ratio, rounded down.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 12},
     .fallback = 1},
};

static const FsSetting errors[] = {
    {.key = "roughness",
     .label = "Roughness",
     .help = "The height of the flank's roughness.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.0001, 1},
     .fallback = 0.0032,
     .reach = 0.02},
    {.key = "profile_error",
     .label = "Profile error",
     .symbol = "f_f",
     .help = "The tolerance of the profile.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1},
     .fallback = 0.011,
     .reach = 0.04},
    {.key = "pitch_error",
     .label = "Pitch error",
     .symbol = "f_p",
     .help = "The tolerance of the pitch.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1},
     .fallback = 0.014,
     .reach = 0.04},
    {.key = "plane_error",
     .label = "Mid-plane error",
     .symbol = "f_x",
     .help = "The greatest shift of the gear's middle plane.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1},
     .fallback = 0.034,
     .reach = 0.06},
    {.key = "bending_factor",
     .label = "Bending factor",
     .help = "Multiplies the tooth's deflection; the thesis takes 72.",
     .range = {0, 200},
     .fallback = 72},
};

#define GROUP(title, list) .label = (title), .settings = (list), .count = G_N_ELEMENTS(list)

static const FsSettingGroup gear_groups[] = {{GROUP("Teeth", teeth)}, {GROUP("Edge", edge)}};
static const FsSettingGroup pinion_groups[] = {{GROUP("Mate", pinion)}};
static const FsSettingGroup pair_groups[] = {
    {GROUP("Axes", axes)},
    {GROUP("Mounting errors", mounting), .when = PAIRED},
    {.label = "Marking", .settings = &fs_marking_film_setting, .count = 1, .when = PAIRED},
};
static const FsSettingGroup tool_groups[] = {{GROUP("End mill", mill)}};
static const FsSettingGroup machine_groups[] = {
    {GROUP("Table", table), .advanced = true},
    {.label = "Program",
     .settings = fs_nc_settings,
     .count = FS_NC_SETTING_COUNT,
     .advanced = true},
};
static const FsSettingGroup roughing_groups[] = {{GROUP("Disk cutter", disk)}};
static const FsSettingGroup load_groups[] = {{GROUP("Load", load)},
                                             {GROUP("Tip relief", errors), .advanced = true}};

#define SECTION(title, tab, list)                                                                  \
    {                                                                                              \
        .name = (title), .page = (tab), .groups = (list), .count = G_N_ELEMENTS(list),             \
        .standing = true                                                                           \
    }

const FsSettingSection fs_hyperboloid_sections[FS_HYPERBOLOID_SECTION_COUNT] = {
    SECTION("gear", "gear", gear_groups),       SECTION("pinion", "pinion", pinion_groups),
    SECTION("pair", "pair", pair_groups),       SECTION("tool", "tool", tool_groups),
    SECTION("machine", "tool", machine_groups), SECTION("roughing", "tool", roughing_groups),
    SECTION("load", "tool", load_groups),
};

static FsThroat throat_of(const FsDesign *design)
{
    const double module = fs_design_number(design, "gear", "normal_module");
    const double radius = fs_design_number_or(design, "gear", "profile_radius", 10 * module);
    const FsProfileKind kind = (FsProfileKind)fs_design_choice(design, "gear", "profile");
    const double ratio =
        kind == FS_PROFILE_ELLIPSE ? fs_design_number(design, "gear", "axis_ratio") : 1;
    return (FsThroat){.module = module,
                      .pressure_angle = fs_design_number(design, "gear", "pressure_angle"),
                      .addendum = module * fs_design_number(design, "gear", "addendum_factor"),
                      .dedendum = module * fs_design_number(design, "gear", "dedendum_factor"),
                      .thinning = fs_design_number(design, "gear", "thinning"),
                      .kind = kind == FS_PROFILE_ELLIPSE && ratio == 1 ? FS_PROFILE_ARC : kind,
                      .semi_axes = {radius, radius * ratio}};
}

FsHyperboloid fs_hyperboloid_of(const FsDesign *design)
{
    const int count = fs_design_integer(design, "gear", "teeth");
    FsHyperboloid drive = {
        .throat = throat_of(design),
        .wheels = {{.name = "pinion",
                    .teeth = (int)fs_design_number_or(design, "pinion", "teeth", count)},
                   {.name = "gear", .teeth = count}},
        .hand = fs_design_choice(design, "gear", "hand") == 0 ? 1 : -1,
        .shaft_angle = fs_design_number(design, "pair", "shaft_angle"),
        .mate = (FsMateKind)fs_design_choice(design, "pinion", "flanks")};
    const double helix =
        fs_design_number_or(design, "gear", "helix_angle", fs_hyperboloid_axode_angle(&drive));
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        FsWheel *wheel = &drive.wheels[member];
        wheel->helix_angle = member == FS_GEAR ? helix : drive.shaft_angle - helix;
        wheel->radius = wheel->teeth * drive.throat.module / 2 / cos(wheel->helix_angle);
        wheel->face_width = fs_design_number_or(design, wheel->name, "face_width", (double)NAN);
        wheel->bore_radius = fs_design_number(design, wheel->name, "bore_diameter") / 2;
    }
    drive.center_distance =
        fs_design_number_or(design, "pair", "center_distance",
                            drive.wheels[FS_PINION].radius + drive.wheels[FS_GEAR].radius);
    return drive;
}

FsEndMill fs_end_mill_of(const FsDesign *design)
{
    const double module = fs_design_number(design, "gear", "normal_module");
    const double length = fs_design_number_or(design, "tool", "length", 8 * module);
    return (FsEndMill){
        .radius = fs_design_number_or(design, "tool", "diameter", 0.4 * module) / 2,
        .taper = fs_design_number(design, "tool", "taper_angle"),
        .flute_length =
            fmin(fs_design_number_or(design, "tool", "flute_length", 4 * module), length),
        .length = length,
        .holder_radius = fs_design_number_or(design, "tool", "holder_diameter", 6 * module) / 2,
        .least_passes = fs_design_integer(design, "tool", "passes"),
        .allowance = fs_design_number(design, "tool", "allowance"),
        .tolerance = fs_design_number(design, "tool", "tolerance"),
        .work_height = fs_design_number(design, "machine", "work_height")};
}

/* Widths and the cutting length depend on the cut, and are only guessed. */
double fs_hyperboloid_automatic(const FsDesign *design, const char *section G_GNUC_UNUSED,
                                const char *key)
{
    const FsHyperboloid drive = fs_hyperboloid_of(design);
    const FsEndMill tool = fs_end_mill_of(design);
    const FsWheel *gear = &drive.wheels[FS_GEAR];
    const double width = isnan(gear->face_width) ? 12 * drive.throat.module : gear->face_width;
    const struct {
        const char *key;
        double value;
    } known[] = {{"teeth", gear->teeth},
                 {"helix_angle", gear->helix_angle},
                 {"profile_radius", drive.throat.semi_axes.x},
                 {"center_distance", drive.center_distance},
                 {"diameter", 2 * tool.radius},
                 {"flute_length", tool.flute_length},
                 {"length", tool.length},
                 {"holder_diameter", 2 * tool.holder_radius},
                 {"cutting_length", width / cos(gear->helix_angle)}};
    for (gsize i = 0; i < G_N_ELEMENTS(known); i++) {
        if (g_str_equal(key, known[i].key))
            return known[i].value;
    }
    return width;
}
