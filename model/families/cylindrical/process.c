/* The edges and chains of the rack and the shaper cutter. Each tool's tooth points along −x. The
 * sweep is the stroke in millimetres, and the roll the turn of the work. */
#include "model/error.h"
#include "model/families/cylindrical/cylindrical.h"
#include "model/translate.h"

/* Millimetres. Less crowning than this is none. */
#define LEAST_CROWNING 1e-5
/* Of half the stroke: the crowning stroke then leaves the face at 53° to the axis. */
#define GREATEST_DIP 0.5
/* Of the pitch radius. */
#define LEAST_ROOT 0.02

static double depth_of(const FsInvoluteGear *gear)
{
    return gear->cylinder.tip - gear->cylinder.root;
}

static double cutter_radius(const FsInvoluteGear *gear)
{
    return gear->tool.teeth * gear->transverse_module / 2;
}

/* Of the tool's tooth on its datum line, square to the helix. */
static double half_thickness(const FsInvoluteGear *gear)
{
    return G_PI_4 * gear->module + gear->backlash / 2;
}

static gboolean draw_rack(const FsInvoluteGear *gear, FsEdge *edge, GError **error)
{
    const FsGenerator *tool = &gear->tool;
    const FsBladeSeat seat = {
        .corner = {-tool->addendum,
                   half_thickness(gear) - tool->addendum * tan(gear->pressure_angle), 0},
        .outward = FS_Y_AXIS,
        .upward = FS_X_AXIS,
        .size = depth_of(gear)};
    return fs_blade_draw(&tool->blade, &seat, "tool", edge, error);
}

/* The tip circle, the rounding, the involute down to the base circle, and a radial line below it.
 * The rounding's centre lies on the string that unwinds the involute, `string` from the base
 * circle. */
static gboolean draw_cutter(const FsInvoluteGear *gear, FsEdge *edge, GError **error)
{
    const FsGenerator *tool = &gear->tool;
    const double rounding = tool->blade.edge_radius;
    const double base = cutter_radius(gear) * cos(gear->transverse_angle);
    const double tip = tool->distance - gear->cylinder.root;
    if (tip - rounding <= base)
        return fs_fail(error, FS_ERROR_CUT, tip > base ? "tool.edge_radius" : "tool.profile_shift",
                       "The shaper cutter has no involute left above its base circle.");
    const double string = sqrt((tip - rounding) * (tip - rounding) - base * base);
    const double half =
        half_thickness(gear) + tool->profile_shift * gear->module * tan(gear->pressure_angle);
    const double at_base =
        half / (cos(gear->helix_angle) * cutter_radius(gear)) + fs_involute(gear->transverse_angle);
    const double foot = at_base - (string + rounding) / base + atan(string / base);

    const double span = G_PI / tool->teeth;
    const double start = foot - span;
    FsPen pen = {edge,
                 {{-tip * cos(start), tip * sin(start), 0},
                  {sin(start), cos(start), 0},
                  {cos(start), -sin(start), 0}},
                 -span * tip,
                 fmin(depth_of(gear), tip)};
    edge->count = 0;
    fs_pen_arc(&pen, tip, span, FS_PART_TIP);
    fs_pen_arc(&pen, rounding, G_PI_2 - atan(string / base), FS_PART_ROUNDING);
    fs_pen_involute(&pen, string + rounding, 0, (string + rounding) / base, FS_PART_EDGE);
    fs_pen_line(&pen, base / 2, FS_PART_RELIEF);
    return TRUE;
}

gboolean fs_generator_draw(const FsInvoluteGear *gear, FsEdge *edge, double *lost, GError **error)
{
    if (!(gear->tool.kind == FS_GENERATOR_RACK ? draw_rack : draw_cutter)(gear, edge, error))
        return FALSE;
    *lost = fs_edge_clip(edge, FS_Y_AXIS, depth_of(gear));
    return TRUE;
}

static double half_stroke(const FsInvoluteGear *gear)
{
    return gear->cylinder.face_width / (2 * cos(gear->helix_angle));
}

static double crowning_dip(const FsInvoluteGear *gear)
{
    return gear->crowning / sin(gear->pressure_angle);
}

/* To crown, the stroke follows a circle that dips toward the gear at both ends of the face. */
static void carry_rack(const FsInvoluteGear *gear, FsChain *chain)
{
    if (gear->crowning >= LEAST_CROWNING) {
        const double end = half_stroke(gear);
        const double dip = crowning_dip(gear);
        const double radius = (end * end + dip * dip) / (2 * dip);
        fs_chain_add_rotary(chain, fs_vec3(-radius, 0, 0), FS_Y_AXIS,
                            (FsLaw){.sweep = -1 / radius});
    } else {
        fs_chain_add_linear(chain, FS_Z_AXIS, (FsLaw){.sweep = 1});
    }
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS, (FsLaw){.offset = -gear->helix_angle});
    fs_chain_add_linear(chain, FS_Y_AXIS, (FsLaw){.roll = {gear->cylinder.pitch}});
}

static FsLaw cutter_turn(const FsInvoluteGear *gear)
{
    const double ratio = -(double)gear->cylinder.teeth / gear->tool.teeth;
    return (FsLaw){.sweep = ratio * gear->cylinder.twist, .roll = {ratio}};
}

static void carry_cutter(const FsInvoluteGear *gear, FsChain *chain)
{
    fs_chain_add_linear(chain, FS_Z_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, cutter_turn(gear));
}

FsPose fs_generator_pose(const FsInvoluteGear *gear, int tooth, double roll, double z)
{
    const FsMotion motion = {z, roll + tooth * 2 * G_PI / gear->cylinder.teeth};
    const FsLaw turn = cutter_turn(gear);
    const bool rack = gear->tool.kind == FS_GENERATOR_RACK;
    FsPose pose = fs_pose_turn_z(rack ? 0 : fs_law_value(&turn, motion));
    pose.origin =
        fs_vec3(gear->tool.distance,
                rack ? gear->cylinder.pitch * (motion.roll + gear->cylinder.twist * z) : 0, z);
    return pose;
}

static gboolean refuse(const FsInvoluteGear *gear, const char *key, const char *cause,
                       GError **error)
{
    g_autofree char *setting = g_strconcat(gear->cylinder.name, ".", key, NULL);
    return fs_fail(error, FS_ERROR_CUT, setting, "The %s %s.", gear->cylinder.name, _(cause));
}

static gboolean check(const FsInvoluteGear *gear, GError **error)
{
    const FsCylinder *cylinder = &gear->cylinder;
    if (isnan(gear->tool.distance))
        return refuse(gear, "profile_shift",
                      "and the shaper cutter have shifts too negative to mesh at any distance",
                      error);
    if (cylinder->tip <= cylinder->root)
        return refuse(gear, "addendum_factor", "has its tips below the reach of the tool", error);
    if (gear->tool.blade.edge_radius * (1 - sin(gear->pressure_angle)) >= depth_of(gear))
        return fs_fail(error, FS_ERROR_CUT, "tool.edge_radius",
                       "The tool's edge radius takes up the whole depth of the %s's teeth.",
                       cylinder->name);
    if (fabs(gear->backlash) >= G_PI_2 * gear->module)
        return refuse(gear, "backlash", "has a backlash allowance of more than half a pitch",
                      error);
    if (crowning_dip(gear) > GREATEST_DIP * half_stroke(gear))
        return refuse(gear, "crowning", "is too narrow for so much crowning", error);
    return TRUE;
}

gboolean fs_involute_process(const FsInvoluteGear *gear, FsProcess *process, GError **error)
{
    FsCut *cut = &process->cuts[0];
    double lost = 0;
    if (!check(gear, error) || !fs_generator_draw(gear, &cut->edge, &lost, error))
        return FALSE;
    if (gear->cylinder.root + lost < LEAST_ROOT * gear->cylinder.pitch)
        return refuse(gear, gear->profile_shift < 0 ? "profile_shift" : "teeth",
                      "is so small that the tool would reach its axis", error);
    fs_cylinder_process(&gear->cylinder, gear->cylinder.name, process);
    (gear->tool.kind == FS_GENERATOR_RACK ? carry_rack : carry_cutter)(gear, &cut->chain);
    fs_chain_add_linear(&cut->chain, FS_X_AXIS, (FsLaw){.offset = gear->tool.distance});
    fs_chain_add_level_work(&cut->chain, (FsLaw){.roll = {-1}});
    fs_cylinder_mirror_cut(process);
    return TRUE;
}
