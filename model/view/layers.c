#include "model/view/layers.h"

#include "model/envelope/curves.h"
#include "model/view/axodes.h"
#include "model/view/creases.h"
#include "model/view/display.h"
#include "model/view/posture.h"
#include "model/view/shapes.h"

#define CHARACTERISTICS 17
#define NET_LINES 11
#define CROSS_ROWS 4
#define CROSS_COLS 11
#define SECTION_ROWS 25
/* How far the cutter's surface runs on past the part that cuts, as a share of that part. */
#define OVERRUN 0.15
/* Curves are drawn this much thinner on a whole gear than close up. */
#define FAR_THINNING 0.8

typedef struct {
    const FsTooth *tooth;
    int side;
    double roll;
} Subject;

typedef struct {
    FsLayer layer;
    FsRole role;
    FsShape (*make)(const Subject *subject);
    bool timed;     /* changes with the roll */
    bool all_teeth; /* is repeated round the gear, for both sides */
    double width, clarity, through;
} Recipe;

static FsShape hemmed(FsMesh *sheet)
{
    return (FsShape){.mesh = sheet, .curves = fs_mesh_creases(sheet, 0)};
}

static FsRange overrun(FsRange range)
{
    return (FsRange){fs_range_at(range, -OVERRUN), fs_range_at(range, 1 + OVERRUN)};
}

static FsShape make_cutter(const Subject *subject)
{
    const FsFlank *flank = &subject->tooth->flanks[subject->side];
    const FsCut *cut = &subject->tooth->process.cuts[subject->side];
    const FsRange u = {flank->u.min, overrun(flank->u).max};
    return hemmed(fs_mesh_tool(cut, u, overrun(flank->sweep), subject->roll));
}

static FsShape make_fictitious(const Subject *subject)
{
    return hemmed(fs_mesh_fictitious_sheet(subject->tooth, subject->side));
}

static FsShape make_characteristic(const Subject *subject)
{
    return (FsShape){.curves =
                         fs_curves_characteristic(subject->tooth, subject->side, subject->roll)};
}

static FsShape make_characteristics(const Subject *subject)
{
    return (FsShape){.curves =
                         fs_curves_characteristics(subject->tooth, subject->side, CHARACTERISTICS)};
}

static FsShape make_net(const Subject *subject)
{
    return (FsShape){.curves = fs_curves_net(subject->tooth, subject->side, NET_LINES)};
}

static FsShape make_cusp(const Subject *subject)
{
    return (FsShape){.curves = fs_curves_cusp(subject->tooth, subject->side)};
}

static FsShape make_undercut(const Subject *subject)
{
    return (FsShape){.curves = fs_curves_undercut(subject->tooth, subject->side)};
}

/* A short stroke along one principal direction at each of a few points of the working flank. */
static FsShape make_strokes(const Subject *subject, bool second)
{
    const FsTooth *tooth = subject->tooth;
    const int border = tooth->flanks[subject->side].border_row;
    const int last_row = tooth->size.rows - 1;
    const double spacing = fs_range_length(tooth->face) / CROSS_COLS;
    FsCurves *strokes = fs_curves_new();
    for (int k = 0; k < CROSS_COLS; k++) {
        const int col = (int)lround((k + 0.5) / CROSS_COLS * (tooth->size.cols - 1));
        const double height =
            fs_distance(fs_tooth_point(tooth, subject->side, border, col)->position,
                        fs_tooth_point(tooth, subject->side, last_row, col)->position);
        const double reach = 0.36 * fmin(spacing, height / CROSS_ROWS);
        for (int i = 0; i < CROSS_ROWS; i++) {
            const int row = (int)lround(fs_mix(border, last_row, (i + 0.5) / CROSS_ROWS));
            fs_shape_principal_stroke(strokes, fs_tooth_point(tooth, subject->side, row, col),
                                      second, reach);
        }
    }
    return (FsShape){.curves = strokes};
}

static FsShape make_first_directions(const Subject *subject)
{
    return make_strokes(subject, false);
}

static FsShape make_second_directions(const Subject *subject)
{
    return make_strokes(subject, true);
}

/* In the order of drawing: the boldest last. */
static const Recipe recipes[] = {
    {FS_LAYER_FICTITIOUS, FS_ROLE_FICTITIOUS, make_fictitious, .clarity = 0.45, .through = 0.3},
    {FS_LAYER_CUTTER, FS_ROLE_CUTTER, make_cutter, .timed = true, .clarity = 0.72, .through = 0.2},
    {FS_LAYER_NET, FS_ROLE_NET, make_net, .width = 1.1, .clarity = 0.2},
    {FS_LAYER_CHARACTERISTICS, FS_ROLE_CHARACTERISTICS, make_characteristics, .width = 1.6},
    {FS_LAYER_DIRECTIONS, FS_ROLE_DIRECTION_1, make_first_directions, .width = 2.2},
    {FS_LAYER_DIRECTIONS, FS_ROLE_DIRECTION_2, make_second_directions, .width = 2.2},
    {FS_LAYER_CUSP, FS_ROLE_CUSP, make_cusp, .width = 3.1, .through = 0.4},
    {FS_LAYER_UNDERCUT, FS_ROLE_UNDERCUT, make_undercut, .all_teeth = true, .width = 3.1},
    {FS_LAYER_CHARACTERISTIC, FS_ROLE_CHARACTERISTIC, make_characteristic, .timed = true,
     .width = 3.4, .through = 0.3},
};

static void add_layer(FsExhibit *exhibit, const Recipe *recipe, const Subject *subject)
{
    const FsShapeKey key = {fs_role_label(recipe->role), subject->tooth, subject->side,
                            recipe->timed ? subject->roll : 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep(exhibit, &key, recipe->make(subject));
    if (fs_shape_is_empty(shape))
        return;

    const FsView *view = &exhibit->view;
    const double width = recipe->width * (view->close_up ? 1 : FAR_THINNING);
    FsProp *prop = shape->mesh
                       ? fs_exhibit_add_sheet(exhibit, recipe->role, shape, exhibit->work, 0)
                       : fs_exhibit_add_curves(exhibit, recipe->role, shape, exhibit->work, width);
    prop->clarity = recipe->clarity;
    prop->through = recipe->through;
    prop->keyed = true;
    if (recipe->all_teeth && !view->close_up && view->stage == FS_STAGE_TOOTH)
        fs_prop_repeat(prop, subject->tooth->process.teeth);
    if (recipe->layer == FS_LAYER_CUTTER) {
        const FsPosture posture = fs_posture_of(exhibit);
        const FsPose tool = fs_posture_frame(&posture, exhibit, 0);
        prop->pose.origin = fs_add(prop->pose.origin, fs_pose_vector(&tool, posture.withdrawal));
    }
}

static FsCurves *trace_section(const FsTooth *tooth, const FsView *view)
{
    FsCurves *curves = fs_curves_new();
    g_autoptr(FsSection) section =
        fs_section_new(tooth, view->section_kind, view->section, SECTION_ROWS, NULL);
    for (int side = 0; section && side < FS_SIDES; side++) {
        const GArray *profile = section->sides[side].profile;
        for (guint i = 0; i < profile->len; i++)
            fs_curves_add(curves, g_array_index(profile, FsPoint, i).position);
        fs_curves_break(curves);
    }
    for (guint i = 0; section && i < section->root->points->len; i++)
        fs_curves_add(curves, g_array_index(section->root->points, FsVec3, i));
    return curves;
}

static void add_section(FsExhibit *exhibit)
{
    const FsView *view = &exhibit->view;
    const FsShapeKey key = {"section", fs_exhibit_tooth(exhibit), (int)view->section_kind,
                            view->section};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep_curves(exhibit, &key, trace_section(key.source, view));
    fs_exhibit_add_curves(exhibit, FS_ROLE_SECTION, shape, exhibit->work, 1.5)->keyed =
        !fs_shape_is_empty(shape);
}

void fs_exhibit_add_probe(FsExhibit *exhibit, const FsPoint *point)
{
    const double grain = fs_exhibit_grain(exhibit);
    const FsVec3 tip = fs_add_scaled(point->position, point->normal, 5 * grain);
    FsCurves *shaft = fs_curves_new();
    FsMesh *head = fs_mesh_new();
    fs_shape_line(shaft, point->position, fs_add_scaled(tip, point->normal, -grain));
    fs_shape_arrowhead(head, tip, point->normal, 1.2 * grain);

    FsShape *shape = fs_exhibit_keep_curves(exhibit, NULL, shaft);
    fs_exhibit_add_curves(exhibit, FS_ROLE_PROBE, shape, exhibit->work, 2.4)->through = 0.45;
    shape = fs_exhibit_keep(exhibit, NULL, (FsShape){.mesh = head});
    fs_exhibit_add_solid(exhibit, FS_ROLE_PROBE, shape, exhibit->work)->through = 0.45;
    fs_exhibit_add_marker(exhibit, FS_ROLE_PROBE, point->position, exhibit->work, 9)->through =
        0.45;
}

/* After a click the dot is on every tooth, so that it is under the pointer whichever was hit. */
static void add_probe(FsExhibit *exhibit)
{
    const FsView *view = &exhibit->view;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    FsPoint point;
    if (!fs_tooth_probe(tooth, view->side, view->probe, &point))
        return;
    if (view->picked && view->stage == FS_STAGE_TOOTH)
        fs_prop_repeat(
            fs_exhibit_add_marker(exhibit, FS_ROLE_PROBE, point.position, exhibit->work, 5),
            tooth->process.teeth);
    fs_exhibit_add_probe(exhibit, &point);
}

bool fs_exhibit_shows(const FsExhibit *exhibit, FsLayer layer)
{
    return exhibit->view.layers[layer] && !fs_own_layer(exhibit->result, layer) &&
           fs_layer_is_offered(layer, exhibit->view.stage, exhibit->result);
}

void fs_exhibit_add_layers(FsExhibit *exhibit)
{
    const FsView *view = &exhibit->view;
    Subject subject = {fs_exhibit_tooth(exhibit), 0, fs_view_roll(view, exhibit->result)};
    if (view->close_up && view->stage == FS_STAGE_TOOTH)
        add_section(exhibit);
    for (guint i = 0; i < G_N_ELEMENTS(recipes); i++)
        for (subject.side = 0; subject.side < FS_SIDES; subject.side++)
            if (fs_exhibit_shows(exhibit, recipes[i].layer) &&
                (subject.side == view->side || recipes[i].all_teeth))
                add_layer(exhibit, &recipes[i], &subject);
    if (fs_exhibit_shows(exhibit, FS_LAYER_AXODES))
        fs_exhibit_add_cutting_axodes(exhibit);
    if (view->probing && (view->close_up || view->stage == FS_STAGE_TOOTH))
        add_probe(exhibit);
}
