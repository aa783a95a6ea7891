/* The two stages of an open envelope, and the machine of a custom gear. */
#include "model/envelope/curves.h"
#include "model/envelope/solid.h"
#include "model/families/custom/display.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/layers.h"
#include "model/view/posture.h"

#define FRAMED_NODES 400
#define DOWNWARD (-0.3)
#define GHOST_CLARITY 0.86
#define TOOL_CLARITY 0.3
#define TOOL_OVERRUN 0.3 /* in depths of the tooth */

double fs_custom_roll(const FsSheet *sheet, const FsView *view)
{
    return sheet->cut.rolls ? fs_range_at(sheet->ranges[FS_PARAM_ROLL], view->time) : 0;
}

FsParams fs_custom_probe(const FsSheet *sheet, const FsView *view)
{
    const FsParams at = {view->probe_depth, view->probe_depth, view->probe_depth};
    return fs_params_with(fs_params_with(at, sheet->across, view->probe.face), sheet->along,
                          view->probe.height);
}

static void set_probe(const FsSheet *sheet, FsView *view, FsParams at)
{
    view->probing = true;
    view->probe = (FsMeridian){fs_param_of(at, sheet->across), fs_param_of(at, sheet->along)};
    view->probe_depth = fs_param_of(at, sheet->solved);
}

static void pick(const FsResult *result, FsView *view, FsVec3 point)
{
    set_probe(fs_custom_sheet(result), view, fs_sheet_locate(fs_custom_sheet(result), point));
}

/* The mean of the real flank by area, or of the whole sheet if it has none. */
static FsPoint mean_point(const FsSheet *sheet)
{
    FsPoint mean = {0};
    double total = 0;
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        const FsPoint *point = &fs_sheet_node(sheet, facet->corner[0])->point;
        const bool counts = facet->kind == FS_SHEET_REAL && fs_blade_part_is_flank(point->part);
        const double weight = (counts ? 1 : 1e-6) * fs_sheet_facet_area(sheet, facet);
        mean.position = fs_add_scaled(mean.position, point->position, weight);
        mean.normal = fs_add_scaled(mean.normal, point->normal, weight);
        total += weight;
    }
    mean.position = fs_scale(mean.position, 1 / total);
    mean.normal = fs_scale(mean.normal, 1 / total);
    return mean;
}

static void centre_probe(const FsResult *result, FsView *view)
{
    pick(result, view, mean_point(fs_custom_sheet(result)).position);
}

static FsShape *real_part(FsExhibit *exhibit, const FsSheet *sheet, double last_roll)
{
    const FsShapeKey key = {"real sheet", sheet, 0, last_roll};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    g_autoptr(GArray) rim = fs_sheet_rim(sheet);
    const unsigned real = FS_SHEET_BIT(FS_SHEET_REAL);
    return fs_exhibit_keep(exhibit, &key,
                           (FsShape){.mesh = fs_sheet_mesh(sheet, real, last_roll),
                                     .curves = fs_sheet_curves(rim, isinf(last_roll) ? real : 0)});
}

/* Puts the sections' `up` upright and their normal toward the front; or upside down, if the surface
 * would then face the floor. */
static FsPose upright_pose(const FsResult *result)
{
    const FsPose frame = fs_custom_sections_of(result).frame;
    const double sense =
        fs_dot(mean_point(fs_custom_sheet(result)).normal, frame.y) < DOWNWARD ? -1 : 1;
    return fs_pose_invert((FsPose){fs_scale(frame.x, -sense), fs_scale(frame.z, -1),
                                   fs_scale(frame.y, sense), FS_ORIGIN});
}

/* The sheet is framed, and seen, as it stands at `home`. */
static void add_sheet(FsExhibit *exhibit, const FsSheet *sheet, FsPose home, double last_roll)
{
    FsShape *whole = real_part(exhibit, sheet, HUGE_VAL);
    exhibit->scale = fs_colour_scale_for_mesh(whole->mesh, exhibit->view.colouring);
    FsShape *made = real_part(exhibit, sheet, last_roll);
    if (made != whole && !fs_shape_is_empty(whole))
        fs_exhibit_add_sheet(exhibit, FS_ROLE_STEEL, whole, exhibit->work, GHOST_CLARITY);
    if (!fs_shape_is_empty(made))
        fs_exhibit_add_sheet(exhibit, FS_ROLE_STEEL, fs_exhibit_paint(exhibit, made), exhibit->work,
                             0)
            ->pickable = true;

    for (guint i = 0; i < sheet->nodes->len; i += sheet->nodes->len / FRAMED_NODES + 1)
        fs_exhibit_frame_point(exhibit,
                               fs_pose_point(&home, fs_sheet_node(sheet, i)->point.position));
    const FsVec3 normal = fs_pose_vector(&home, mean_point(sheet).normal);
    exhibit->framing.toward = fs_unit(fs_add(normal, fs_vec3(0.25, -0.85, 0.3)));
}

static void add_probe(FsExhibit *exhibit, const FsSheet *sheet)
{
    FsSheetMark mark;
    if (exhibit->view.probing &&
        fs_sheet_probe(sheet, fs_custom_probe(sheet, &exhibit->view), &mark))
        fs_exhibit_add_probe(exhibit, &mark.point);
}

static FsCustomRig rig_of(const FsSheet *sheet, const FsView *view)
{
    FsCustomRig rig = {.cut = &sheet->cut,
                       .motion = {sheet->cut.start.sweep, fs_custom_roll(sheet, view)},
                       .focus = mean_point(sheet).position,
                       .roll = sheet->ranges[FS_PARAM_ROLL]};
    for (guint i = 0; i < sheet->nodes->len; i++)
        rig.clearance =
            fmax(rig.clearance, fs_distance(fs_sheet_node(sheet, i)->point.position, rig.focus));
    return rig;
}

static void show_envelope(FsExhibit *exhibit)
{
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    exhibit->work = upright_pose(exhibit->result);
    add_sheet(exhibit, sheet, exhibit->work, HUGE_VAL);
    add_probe(exhibit, sheet);

    const FsCustomSections sections = fs_custom_sections_of(exhibit->result);
    g_autoptr(GArray) curve =
        fs_sheet_contour(sheet, fs_custom_plane(&sections, exhibit->view.section), 1);
    FsShape *shape = fs_exhibit_keep(
        exhibit, NULL, (FsShape){.curves = fs_sheet_curves(curve, FS_SHEET_BIT(FS_SHEET_REAL))});
    fs_exhibit_add_curves(exhibit, FS_ROLE_SECTION, shape, exhibit->work, 1.5)->keyed =
        !fs_shape_is_empty(shape);
    const FsCustomRig rig = rig_of(sheet, &exhibit->view);
    fs_custom_add_dimension(exhibit, &rig);
}

/* The machine stands so that in the middle of the roll the work lies as on the other stage. */
static void show_machine(FsExhibit *exhibit)
{
    const FsSheet *sheet = fs_custom_sheet(exhibit->result);
    const FsChain *chain = &sheet->cut.chain;
    const FsCustomRig rig = rig_of(sheet, &exhibit->view);
    const FsPose home = upright_pose(exhibit->result);
    const FsPose floor = fs_pose_compose(
        home, fs_chain_pose(chain, chain->machine_frame, chain->count, sheet->cut.start));
    exhibit->work = fs_pose_compose(
        floor, fs_chain_pose(chain, chain->count, chain->machine_frame, rig.motion));
    add_sheet(exhibit, sheet, home,
              sheet->cut.rolls && exhibit->view.time < 1 ? rig.motion.roll : HUGE_VAL);
    if (exhibit->view.close_up)
        add_probe(exhibit, sheet);
    fs_custom_add_rig(exhibit, &rig);
    fs_custom_add_dimension(exhibit, &rig);
}

static bool finds_tool(const FsResult *result)
{
    return fs_custom_goal(result->design) == FS_FIND_TOOL;
}

static const FsOwnStage stages[] = {
    {FS_STAGE_TOOTH,
     {"tooth", "Tool surface", "The surface that the part sweeps out of the tool."},
     finds_tool,
     show_envelope,
     pick,
     .coloured = true},
    {FS_STAGE_TOOTH,
     {"tooth", "Envelope", "The surface that the tool leaves on the part."},
     fs_custom_has_sheet,
     show_envelope,
     pick,
     .coloured = true},
    {FS_STAGE_MACHINE, .offered = fs_custom_has_sheet, .show = show_machine, .pick = pick,
     .close_up = true, .coloured = true},
    {0},
};

static void read_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    if (!sheet)
        return;
    clock->runs = sheet->cut.rolls;
    g_snprintf(clock->text, sizeof clock->text, _("Roll %s°"),
               fs_figure_fixed(fs_degrees(fs_custom_roll(sheet, view)), 2).text);
    if (!clock->runs)
        g_strlcpy(clock->text, _("No roll"), sizeof clock->text);
}

const FsDisplay fs_custom_display = {
    .stages = stages,
    .layers = fs_custom_layers,
    .plots = fs_custom_plots,
    .clock = read_clock,
    .centre_probe = centre_probe,
};

/* Over the whole range of the sweep, which shows a worm as a worm. The other side's is drawn too if
 * both run on the same axes. */
static void add_tool(FsExhibit *exhibit, const FsCustomRig *rig, int side)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsCut *cut = &exhibit->result->plan.members[0].cuts[side];
    const FsRange edge = fs_edge_range(&cut->edge);
    const FsRange u = {fmax(edge.min, -TOOL_OVERRUN * tooth->depth),
                       fmin(edge.max, tooth->flanks[side].u.max + TOOL_OVERRUN * tooth->depth)};
    FsMesh *mesh =
        fs_mesh_tool(cut, u, fs_custom_range(exhibit->result->design, "sweep"), rig->motion.roll);
    FsProp *prop =
        fs_exhibit_add_sheet(exhibit, FS_ROLE_CUTTER, fs_exhibit_keep_mesh(exhibit, NULL, mesh),
                             exhibit->work, exhibit->view.close_up ? GHOST_CLARITY : TOOL_CLARITY);
    prop->keyed = true;
}

void fs_custom_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit)
{
    if (result->member_count == 0 || view->stage == FS_STAGE_PAIR)
        return;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsPosture posture = fs_posture_of(exhibit);
    const FsBody body = fs_exhibit_work_body(exhibit);
    FsCustomRig rig = {
        posture.cut,
        view->side,
        posture.motion,
        fs_tooth_point(tooth, view->side, tooth->size.rows / 2, tooth->size.cols / 2)->position,
        fmax(body.z.max - body.z.min, body.radius.max / 2),
        tooth->flanks[view->side].roll};
    for (int end = 0; end < 2; end++) {
        const FsParams at = {0, fs_range_at(fs_custom_range(result->design, "sweep"), end),
                             fs_range_at(rig.roll, 0.5)};
        rig.clearance = fmax(rig.clearance, fs_distance(fs_cut_position(rig.cut, at), rig.focus));
    }
    if (view->stage == FS_STAGE_MACHINE) {
        for (int side = 0; side < FS_SIDES; side++)
            if (side == view->side || fs_design_count(result->design, fs_custom_axis_list(1)) == 0)
                add_tool(exhibit, &rig, side);
        fs_custom_add_rig(exhibit, &rig);
    }
    fs_custom_add_dimension(exhibit, &rig);
}
