/* A string wound on the base circle lies along the line of action. Its point that is r_b·t from the
 * base circle draws the involute; where t is negative it draws the second branch. */
#include "model/families/cylindrical/display.h"
#include "model/view/shapes.h"

#define INVOLUTE_STEPS 40

/* The point of a string that leaves the base circle at this angle of the work frame. */
static FsVec3 on_string(const FsConstruction *construction, double angle, double t)
{
    const double base = construction->gear.base_radius;
    return fs_turn_z(fs_vec3(base, -construction->turn * base * t, construction->z), angle);
}

static double cusp_angle(const FsConstruction *construction)
{
    return construction->turn * fs_involute_base_space(&construction->gear) +
           construction->gear.cylinder.twist * construction->z;
}

static double action_angle(const FsConstruction *construction)
{
    return construction->turn * construction->gear.tool.working_angle - construction->roll;
}

static double t_at_tip(const FsInvoluteGear *gear)
{
    return tan(acos(fmin(gear->base_radius / gear->cylinder.tip, 1)));
}

FsCurves *fs_construction_circle(const FsConstruction *construction, double radius)
{
    enum {
        STEPS = 360
    };
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i <= STEPS; i++)
        fs_curves_add(curves, fs_turn_z(fs_vec3(radius, 0, construction->z), 2 * G_PI * i / STEPS));
    return curves;
}

FsCurves *fs_construction_line_of_action(const FsConstruction *construction)
{
    const FsInvoluteGear *gear = &construction->gear;
    const double angle = gear->tool.working_angle;
    const double at_root =
        tan(angle) - (1 / cos(angle) - gear->cylinder.root / gear->base_radius) / sin(angle);
    const double low = gear->tool.kind == FS_GENERATOR_RACK ? fmin(at_root, 0) : 0;
    FsCurves *curves = fs_curves_new();
    fs_shape_line(curves, on_string(construction, action_angle(construction), low),
                  on_string(construction, action_angle(construction),
                            1.1 * fmax(t_at_tip(gear), tan(angle))));
    return curves;
}

FsVec3 fs_construction_base_point(const FsConstruction *construction)
{
    return on_string(construction, action_angle(construction), 0);
}

FsVec3 fs_construction_pitch_point(const FsConstruction *construction)
{
    return on_string(construction, action_angle(construction),
                     tan(construction->gear.tool.working_angle));
}

FsVec3 fs_construction_contact(const FsConstruction *construction)
{
    const double angle = action_angle(construction);
    return on_string(construction, angle, construction->turn * (angle - cusp_angle(construction)));
}

FsCurves *fs_construction_involute(const FsConstruction *construction, double branch)
{
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i <= INVOLUTE_STEPS; i++) {
        const double t = branch * t_at_tip(&construction->gear) * i / INVOLUTE_STEPS;
        fs_curves_add(
            curves, on_string(construction, cusp_angle(construction) + construction->turn * t, t));
    }
    return curves;
}
