/* The setting under the pointer, drawn on the tool. */
#include "model/families/tool/display.h"
#include "model/view/dimension.h"

/* With the base point and its directions in the world. */
typedef struct {
    FsDrafter drafter;
    const FsToolSetup *setup;
    FsPose tool, part;
    FsToolBase base;
    double arm; /* of an angle */
} Drawing;

static bool is(const char *key, const char *name)
{
    return g_str_equal(key, name);
}

/* From one unit direction toward another that is square to it. */
static void draft_lean(Drawing *drawing, FsVec3 centre, FsVec3 from, FsVec3 toward, double angle)
{
    fs_draft_angle(&drawing->drafter, centre, fs_unit(fs_cross(from, toward)),
                   fs_add_scaled(centre, from, drawing->arm), angle);
}

static void draft_tool(Drawing *drawing, const char *key, double value)
{
    const FsToolBase *base = &drawing->base;
    const FsToolSetup *setup = drawing->setup;
    const FsVec3 x = fs_scale(base->out, setup->base.out.x);
    const double rake =
        atan2(fs_dot(setup->rake.x, setup->base.flow), fs_dot(setup->rake.x, setup->base.out));
    if (is(key, "rake_angle"))
        draft_lean(drawing, base->point, base->out, base->flow, rake);
    else if (is(key, "clearance_angle"))
        draft_lean(drawing, base->point, base->flow, base->out, value);
    else if (is(key, "rake_turn") || is(key, "axis_turn"))
        draft_lean(drawing, base->point, base->along, x, is(key, "rake_turn") ? -value : value);
    else if (is(key, "inclination_angle") || is(key, "axis_tilt"))
        draft_lean(drawing, base->point, base->along, base->flow, value);
    else if (is(key, "relief_radius"))
        fs_draft_length(&drawing->drafter, base->point,
                        fs_pose_point(&drawing->tool, setup->relief.frame.origin), FS_ORIGIN);
}

static void draft_motion(Drawing *drawing, const char *key)
{
    const FsToolSetup *setup = drawing->setup;
    const FsVec3 axis = drawing->part.z;
    const FsVec3 centre = drawing->tool.origin;
    if (is(key, "center_distance"))
        fs_draft_length(&drawing->drafter, fs_scale(axis, fs_dot(centre, axis)), centre, FS_ORIGIN);
    else if (is(key, "crossing_angle"))
        fs_draft_angle(&drawing->drafter, centre, FS_X_AXIS,
                       fs_add_scaled(centre, axis, drawing->arm), setup->crossing);
    else if (is(key, "centroid_radius"))
        fs_draft_length(&drawing->drafter, FS_ORIGIN, fs_vec3(setup->centroid.radius, 0, 0),
                        FS_ORIGIN);
}

static void draft_part(Drawing *drawing, const char *key, double value)
{
    const FsVec3 point = drawing->base.point;
    if (is(key, "base_x") || is(key, "base_y"))
        fs_draft_note(&drawing->drafter, point);
    else if (is(key, "lead") && !drawing->setup->surface.transverse)
        fs_draft_length(&drawing->drafter, point, fs_add_scaled(point, drawing->part.z, value),
                        fs_scale(drawing->base.out, drawing->arm));
}

void fs_tool_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit)
{
    g_auto(GStrv) path = g_strsplit(view->pointed, ".", 2);
    if (g_strv_length(path) < 2 || is(path[1], "points") || is(path[0], "design"))
        return;
    g_autofree char *text = fs_dimension_text(result->design, path[0], path[1]);
    if (!text)
        return;
    const FsToolSetup *setup = &fs_tool_of(result)->setup;
    const FsToolBase *base = &setup->base;
    const FsPose tool = fs_tool_pose_in(exhibit, setup->chain.count);
    Drawing drawing = {{exhibit, text, fs_exhibit_grain(exhibit)},
                       setup,
                       tool,
                       exhibit->work,
                       {fs_pose_point(&tool, base->point), fs_pose_vector(&tool, base->out),
                        fs_pose_vector(&tool, base->flow), fs_pose_vector(&tool, base->along)},
                       9 * fs_exhibit_grain(exhibit)};
    const double value = fs_design_number_or(result->design, path[0], path[1], 0);
    if (is(path[0], "tool"))
        draft_tool(&drawing, path[1], value);
    else if (is(path[0], "motion"))
        draft_motion(&drawing, path[1]);
    else
        draft_part(&drawing, path[1], value);
}
