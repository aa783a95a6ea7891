/* A chain drawn as a skeleton: a wheel for each rotary axis that moves, a rail and a carriage for
 * each linear one, and arms between them. Fixed axes show only in the shape of the arms. */
#include "model/envelope/curves.h"
#include "model/families/custom/display.h"
#include "model/view/dimension.h"
#include "model/view/figure.h"
#include "model/view/shapes.h"

enum {
    EDGE_STEPS = 12
};

#define GRAINS_IN_RIG 22.0

typedef struct {
    FsExhibit *exhibit;
    const FsCustomRig *rig;
    const FsChain *chain;
    double grain;
    /* On each axis, in the frame before it; a carriage's is where it is in the middle of the roll.
     */
    FsVec3 hubs[FS_CHAIN_MAX_AXES];
} Layout;

static bool moves(const FsAxis *axis)
{
    return axis->law.sweep != 0 || fs_law_order(&axis->law) > 0;
}

static FsPose frame_at(const Layout *layout, int frame, FsMotion motion)
{
    const FsChain *chain = layout->chain;
    const FsPose floor =
        fs_pose_compose(layout->exhibit->work, fs_chain_pose(chain, chain->machine_frame,
                                                             chain->count, layout->rig->motion));
    return fs_pose_compose(floor, fs_chain_pose(chain, frame, chain->machine_frame, motion));
}

static FsVec3 in_world(const Layout *layout, int frame, FsVec3 point)
{
    const FsPose pose = frame_at(layout, frame, layout->rig->motion);
    return fs_pose_point(&pose, point);
}

static FsMotion home_of(const FsCustomRig *rig)
{
    return (FsMotion){rig->cut->start.sweep, rig->cut->rolls ? fs_range_at(rig->roll, 0.5) : 0};
}

/* From the cut to the farthest rotary axis that moves. */
static double measure_reach(const FsCustomRig *rig)
{
    const FsChain *chain = &rig->cut->chain;
    double reach = 0;
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        const FsPose from_work = fs_chain_pose(chain, chain->count, i, home_of(rig));
        const FsVec3 arm = fs_sub(fs_pose_point(&from_work, rig->focus), axis->point);
        if (axis->kind == FS_AXIS_ROTARY && moves(axis))
            reach = fmax(reach, fs_length(fs_cross(arm, axis->direction)));
    }
    return reach;
}

/* Each bearing stands back from the cut along its axis, toward the shank or the origin, and the
 * farther the later it comes. A carriage goes on from the bearing before it. */
static Layout lay_out(FsExhibit *exhibit, const FsCustomRig *rig)
{
    Layout layout = {.exhibit = exhibit, .rig = rig, .chain = &rig->cut->chain};
    const FsChain *chain = layout.chain;
    const FsVec3 shank =
        fs_edge_point(&rig->cut->edge, fs_edge_range(&rig->cut->edge).max).position;
    FsVec3 last = shank;
    const double unit = fmax(rig->clearance, 0.3 * measure_reach(rig));
    double reach = unit;
    int rank = 0;
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        const FsPose from_work = fs_chain_pose(chain, chain->count, i, home_of(rig));
        const FsVec3 focus = fs_pose_point(&from_work, rig->focus);
        const bool rotary = axis->kind == FS_AXIS_ROTARY;
        const FsVec3 through = rotary ? axis->point : last;
        const double along = fs_dot(fs_sub(focus, through), axis->direction);
        const FsVec3 foot = fs_add_scaled(through, axis->direction, along);
        const double back =
            fs_dot(fs_sub(i < chain->machine_frame ? last : through, foot), axis->direction);
        const double length = (1.25 + 0.4 * rank) * unit;
        layout.hubs[i] =
            fs_add_scaled(foot, axis->direction, back < -1e-6 * length ? -length : length);
        if (moves(axis)) {
            rank = i + 1 == chain->machine_frame ? 0 : rank + 1;
            last = layout.hubs[i];
            reach = fmax(reach, fs_distance(last, focus));
        }
        const FsPose onward = fs_chain_pose(chain, i, i + 1, home_of(rig));
        last = fs_pose_point(&onward, last);
    }
    layout.grain = reach / GRAINS_IN_RIG;
    return layout;
}

/* A frame with z along the axis, at its hub, that moves with frame `index` or with the next. */
static FsPose seat_of(const Layout *layout, int index, bool outer)
{
    const FsAxis *axis = &layout->chain->axes[index];
    FsPose seat = fs_pose_along(layout->hubs[index], axis->direction);
    if (outer)
        seat = fs_pose_compose(fs_chain_pose(layout->chain, index, index + 1, home_of(layout->rig)),
                               seat);
    return fs_pose_compose(frame_at(layout, index + outer, layout->rig->motion), seat);
}

static void add_solid(const Layout *layout, FsRole role, FsMesh *mesh, FsPose pose)
{
    fs_exhibit_add_solid(layout->exhibit, role, fs_exhibit_keep_mesh(layout->exhibit, NULL, mesh),
                         pose);
}

static void add_arm(const Layout *layout, FsVec3 from, FsVec3 to)
{
    if (fs_distance(from, to) < 0.1 * layout->grain)
        return;
    FsMesh *mesh = fs_mesh_new();
    fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0, 0.25 * layout->grain},
                  (FsRange){0, fs_distance(from, to)});
    add_solid(layout, FS_ROLE_TOOL_BODY, mesh, fs_pose_along(from, fs_unit(fs_sub(to, from))));
}

/* The half that is nearer the floor is the housing, or the rail. */
static void add_bearing(const Layout *layout, int index)
{
    const FsAxis *axis = &layout->chain->axes[index];
    const double g = layout->grain;
    FsMesh *rider = fs_mesh_new();
    FsMesh *housing = fs_mesh_new();
    if (axis->kind == FS_AXIS_ROTARY) {
        fs_shape_tube(rider, FS_IDENTITY, (FsRange){0, 2 * g}, (FsRange){-0.25 * g, 0.25 * g});
        fs_shape_box(rider, (FsRange){1.5 * g, 2.9 * g}, (FsRange){-0.2 * g, 0.2 * g},
                     (FsRange){-0.35 * g, 0.35 * g});
        fs_shape_tube(housing, FS_IDENTITY, (FsRange){0, 0.9 * g}, (FsRange){-g, g});
    } else {
        const double home = fs_law_value(&axis->law, home_of(layout->rig));
        double half = 0;
        for (int end = 0; end < 2; end++)
            half = fmax(half, fabs(fs_law_value(&axis->law,
                                                (FsMotion){home_of(layout->rig).sweep,
                                                           fs_range_at(layout->rig->roll, end)}) -
                                   home));
        fs_shape_box(rider, (FsRange){-g, g}, (FsRange){-g, g}, (FsRange){-0.8 * g, 0.8 * g});
        fs_shape_box(housing, (FsRange){-0.45 * g, 0.45 * g}, (FsRange){-0.45 * g, 0.45 * g},
                     (FsRange){-half - 2.5 * g, half + 2.5 * g});
    }
    const bool carries_tool = index < layout->chain->machine_frame;
    add_solid(layout, FS_ROLE_IDLE_BLADE, rider, seat_of(layout, index, !carries_tool));
    add_solid(layout, FS_ROLE_MACHINE, housing, seat_of(layout, index, carries_tool));
}

static void add_name(const Layout *layout, int index)
{
    const FsDesign *design = layout->exhibit->result->design;
    const FsAxis *axis = &layout->chain->axes[index];
    const FsSectionName section = fs_custom_axis_section(design, layout->rig->side, index);
    const char *name = fs_design_text(design, section.text, "name");
    g_autoptr(GString) text = g_string_new(name);
    if (!*name)
        g_string_printf(text, "Axis %s", strrchr(section.text, '.') + 1);
    const double value = fs_law_value(&axis->law, layout->rig->motion);
    const bool rotary = axis->kind == FS_AXIS_ROTARY;
    if (fs_law_order(&axis->law) > 0)
        g_string_append_printf(text, "  %s%s",
                               fs_figure_fixed(rotary ? fs_degrees(value) : value, 1).text,
                               rotary ? "°" : " mm");
    const FsVec3 hub = seat_of(layout, index, index < layout->chain->machine_frame).origin;
    fs_exhibit_add_label(layout->exhibit, FS_ROLE_AXIS,
                         fs_add_scaled(hub, FS_Z_AXIS, 3 * layout->grain), text->str);
}

static FsCurves *trace_edge(const Layout *layout, FsRange u)
{
    const FsEdge *edge = &layout->rig->cut->edge;
    const FsPose tool = frame_at(layout, 0, layout->rig->motion);
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i < edge->count; i++) {
        const FsRange part = {fmax(u.min, edge->segments[i].u.min),
                              fmin(u.max, edge->segments[i].u.max)};
        for (int k = 0; k <= EDGE_STEPS && part.min < part.max; k++)
            fs_curves_add(
                curves,
                fs_pose_point(&tool, fs_segment_point(&edge->segments[i],
                                                      fs_range_at(part, (double)k / EDGE_STEPS))
                                         .position));
    }
    return curves;
}

/* The swept surface; a tool that only spins is shown all round. */
static void add_surface(const Layout *layout, const FsSheet *sheet)
{
    FsRange sweep = sheet->ranges[FS_PARAM_SWEEP];
    int sweeping = 0;
    for (int i = 0; i < layout->chain->count; i++)
        sweeping += layout->chain->axes[i].law.sweep != 0;
    const FsAxis *first = &layout->chain->axes[0];
    FsExhibit *exhibit = layout->exhibit;
    if (sweeping == 1 && first->kind == FS_AXIS_ROTARY && first->law.sweep != 0 &&
        !exhibit->view.close_up)
        sweep.max = sweep.min + 2 * G_PI / fabs(first->law.sweep);
    FsMesh *mesh =
        fs_mesh_tool(&sheet->cut, sheet->ranges[FS_PARAM_U], sweep, layout->rig->motion.roll);
    fs_exhibit_add_sheet(exhibit, FS_ROLE_CUTTER, fs_exhibit_keep_mesh(exhibit, NULL, mesh),
                         exhibit->work, 0.6);
    mesh = fs_mesh_tool(&sheet->cut, sheet->ranges[FS_PARAM_U], sweep, home_of(layout->rig).roll);
    const FsPose home = frame_at(layout, layout->chain->count, home_of(layout->rig));
    for (guint i = 0; !exhibit->view.close_up && i < mesh->vertices->len; i += 7)
        fs_exhibit_frame_point(exhibit, fs_pose_point(&home, fs_mesh_vertex(mesh, i)->position));
    fs_mesh_unref(mesh);
}

static void add_centre_line(const Layout *layout, int index, FsVec3 focus)
{
    const FsPose seat = seat_of(layout, index, true);
    const double along = fs_dot(fs_sub(focus, seat.origin), seat.z);
    FsCurves *line = fs_curves_new();
    fs_shape_centre_line(line, fs_add_scaled(seat.origin, seat.z, -0.3 * along),
                         fs_add_scaled(seat.origin, seat.z, 2 * along), 2.5 * layout->grain);
    FsShape *shape = fs_exhibit_keep(layout->exhibit, NULL, (FsShape){.curves = line});
    fs_exhibit_add_curves(layout->exhibit, FS_ROLE_AXIS, shape, FS_IDENTITY, 1.2)->through = 0.3;
}

static void add_axes(const Layout *layout, bool open)
{
    const FsChain *chain = layout->chain;
    const FsEdge *edge = &layout->rig->cut->edge;
    const FsVec3 focus = in_world(layout, chain->count, layout->rig->focus);
    FsVec3 last = in_world(layout, 0, fs_edge_point(edge, fs_edge_range(edge).max).position);
    int last_index = -1;
    for (int i = 0; i < chain->count; i++) {
        if (!moves(&chain->axes[i]))
            continue;
        add_bearing(layout, i);
        add_name(layout, i);
        if (i < chain->machine_frame || last_index >= chain->machine_frame)
            add_arm(layout, last, seat_of(layout, i, false).origin);
        if (open && chain->axes[i].kind == FS_AXIS_ROTARY)
            add_centre_line(layout, i, focus);
        last = seat_of(layout, i, true).origin;
        last_index = i;
        FsPose home = frame_at(layout, i, home_of(layout->rig));
        home.origin = fs_pose_point(&home, layout->hubs[i]);
        fs_exhibit_frame_circle(layout->exhibit, home, 4 * layout->grain, 0);
    }
    if (last_index >= chain->machine_frame && chain->axes[last_index].kind == FS_AXIS_ROTARY) {
        const FsVec3 run = seat_of(layout, last_index, true).z;
        const FsVec3 foot = fs_add_scaled(last, run, fs_dot(fs_sub(focus, last), run));
        add_arm(layout, last, foot);
        last = foot;
    }
    if (open && last_index >= chain->machine_frame)
        add_arm(layout, last,
                fs_add_scaled(focus, fs_unit(fs_sub(last, focus)), 0.3 * layout->rig->clearance));
}

void fs_custom_add_rig(FsExhibit *exhibit, const FsCustomRig *rig)
{
    const Layout layout = lay_out(exhibit, rig);
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    const FsRange whole = fs_edge_range(&rig->cut->edge);
    FsCurves *edge = trace_edge(&layout, (FsRange){sheet ? whole.min : 0, whole.max});
    const bool inverse = fs_custom_goal(exhibit->result->design) == FS_FIND_TOOL;
    fs_exhibit_add_keyed(exhibit, FS_ROLE_BLADE, edge, FS_IDENTITY, 4,
                         inverse ? "Profile of the part" : "Edge")
        ->through = 0.4;
    if (sheet)
        add_surface(&layout, sheet);
    if (!exhibit->view.close_up)
        add_axes(&layout, sheet != NULL);
}

static void draft_axis(const Layout *layout, int index, FsDrafter *drafter)
{
    const FsPose seat = seat_of(layout, index, true);
    const double g = layout->grain;
    if (layout->chain->axes[index].kind == FS_AXIS_ROTARY)
        fs_draft_turn(drafter, seat.origin, seat.z, fs_add_scaled(seat.origin, seat.x, 3.6 * g),
                      1.5 * G_PI);
    fs_draft_arrow(drafter, fs_add_scaled(seat.origin, seat.z, -5 * g),
                   fs_add_scaled(seat.origin, seat.z, 5 * g));
}

void fs_custom_add_dimension(FsExhibit *exhibit, const FsCustomRig *rig)
{
    const FsDesign *design = exhibit->result->design;
    const char *pointed = exhibit->view.pointed;
    const char *dot = strrchr(pointed, '.');
    g_autofree char *section = g_strndup(pointed, dot ? (gsize)(dot - pointed) : 0);
    const int slot = dot ? fs_schema_find(fs_design_get_slots(design), 0, section, dot + 1) : -1;
    if (slot < 0)
        return;
    const FsSettingType type =
        g_array_index(fs_design_get_slots(design), FsSlot, slot).setting->type;
    const bool numeric =
        type == FS_SETTING_NUMBER || type == FS_SETTING_LIST || type == FS_SETTING_VECTOR;
    g_autofree char *text = numeric && !fs_design_is_open(design, section, dot + 1)
                                ? fs_dimension_text(design, section, dot + 1)
                                : NULL;
    const Layout layout = lay_out(exhibit, rig);
    FsDrafter drafter = {exhibit, text, fs_exhibit_grain(exhibit)};
    if (g_str_has_prefix(section, fs_custom_edge_list(rig->side))) {
        FsCurves *edge = trace_edge(&layout, fs_edge_range(&rig->cut->edge));
        fs_draft_trace(&drafter, edge, g_array_index(edge->points, FsVec3, edge->points->len / 2));
    }
    for (int i = 0; exhibit->view.stage == FS_STAGE_MACHINE && i < layout.chain->count; i++)
        if (g_str_equal(section, fs_custom_axis_section(design, rig->side, i).text))
            draft_axis(&layout, i, &drafter);
}
