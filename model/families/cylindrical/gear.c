/* A member's settings as a struct, with the dimensions that follow from them. */
#include "model/families/blade-settings.h"
#include "model/families/cylindrical/cylindrical.h"
#include "model/geometry/root.h"

#define STANDARD_TOOL_ADDENDUM 1.25
#define STANDARD_FACE_WIDTH 10

static double involute_past(double angle, gpointer data)
{
    return fs_involute(angle) - *(const double *)data;
}

/* The transverse pressure angle at which the gear meshes without backlash with one of these teeth
 * and this shift; NaN if the shifts leave none. */
static double working_angle_with(const FsInvoluteGear *gear, int teeth, double profile_shift)
{
    double wanted = fs_involute(gear->transverse_angle) +
                    2 * tan(gear->pressure_angle) * (gear->profile_shift + profile_shift) /
                        (gear->cylinder.teeth + teeth);
    double angle = 0;
    return fs_find_root((gsl_function){involute_past, &wanted}, (FsRange){0.01, 1.5}, 1e-15, &angle)
               ? angle
               : (double)NAN;
}

static double distance_at(const FsInvoluteGear *gear, int teeth, double working_angle)
{
    return gear->base_radius * (1 + (double)teeth / gear->cylinder.teeth) / cos(working_angle);
}

/* Also sets the root, which is where the tool's tip reaches. */
static void read_tool(const FsDesign *design, FsInvoluteGear *gear)
{
    FsGenerator *tool = &gear->tool;
    *tool = (FsGenerator){.kind = (FsGeneratorKind)fs_design_choice(design, "tool", "type"),
                          .blade = fs_blade_from_design(design, "tool"),
                          .addendum = fs_design_number_or(design, "tool", "addendum",
                                                          STANDARD_TOOL_ADDENDUM * gear->module),
                          .teeth = fs_design_integer(design, "tool", "teeth"),
                          .profile_shift = fs_design_number(design, "tool", "profile_shift"),
                          .distance = gear->cylinder.pitch + gear->profile_shift * gear->module,
                          .working_angle = gear->transverse_angle};
    tool->blade.angle = gear->pressure_angle;
    double reach = tool->addendum;
    if (tool->kind == FS_GENERATOR_SHAPER) {
        tool->working_angle = working_angle_with(gear, tool->teeth, tool->profile_shift);
        tool->distance = distance_at(gear, tool->teeth, tool->working_angle);
        reach += tool->teeth * gear->transverse_module / 2 + tool->profile_shift * gear->module;
        gear->crowning = 0;
    }
    gear->cylinder.root = tool->distance - reach;
}

FsInvoluteGear fs_involute_gear(const FsDesign *design, const char *name)
{
    const bool pinion = g_str_equal(name, "pinion");
    FsInvoluteGear gear = {.module = fs_design_number(design, "gear", "normal_module"),
                           .pressure_angle = fs_design_number(design, "gear", "pressure_angle"),
                           .helix_angle =
                               fs_design_number(design, "gear", "helix_angle") * (pinion ? -1 : 1),
                           .profile_shift = fs_design_number(design, name, "profile_shift"),
                           .backlash = fs_design_number(design, name, "backlash"),
                           .crowning = fs_design_number(design, name, "crowning")};
    gear.transverse_module = gear.module / cos(gear.helix_angle);
    gear.transverse_angle = atan(tan(gear.pressure_angle) / cos(gear.helix_angle));

    const int teeth = fs_design_integer(design, name, "teeth");
    const double pitch = teeth * gear.transverse_module / 2;
    const double addendum = fs_design_number(design, name, "addendum_factor") + gear.profile_shift;
    const double width =
        fs_design_number_or(design, "gear", "face_width", STANDARD_FACE_WIDTH * gear.module);
    gear.base_radius = pitch * cos(gear.transverse_angle);
    gear.cylinder =
        (FsCylinder){.name = pinion ? "pinion" : "gear",
                     .teeth = teeth,
                     .pitch = pitch,
                     .tip = pitch + addendum * gear.module,
                     .face_width = fs_design_number_or(design, name, "face_width", width),
                     .bore_diameter = fs_design_number(design, name, "bore_diameter"),
                     .twist = tan(gear.helix_angle) / pitch};
    read_tool(design, &gear);
    return gear;
}

double fs_involute_base_space(const FsInvoluteGear *gear)
{
    const double shift = gear->profile_shift * tan(gear->pressure_angle);
    return (G_PI_2 - 2 * shift + gear->backlash / gear->module) / gear->cylinder.teeth -
           fs_involute(gear->transverse_angle);
}

double fs_involute_center_distance(const FsDesign *design)
{
    const FsInvoluteGear gear = fs_involute_gear(design, "gear");
    const int teeth = fs_design_integer(design, "pinion", "teeth");
    const double shift = fs_design_number(design, "pinion", "profile_shift");
    const double tight = distance_at(&gear, teeth, working_angle_with(&gear, teeth, shift));
    const double loose = distance_at(&gear, teeth, gear.transverse_angle) +
                         (gear.profile_shift + shift) * gear.module;
    return fs_design_number_or(design, "pair", "center_distance", isnan(tight) ? loose : tight);
}
