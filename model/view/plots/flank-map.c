/* A flank turned about the gear's axis into the meridian plane. */
#include "model/envelope/curves.h"
#include "model/view/plots/makers.h"

#define FAMILY_LINES 13

static FsVec2 project(const FsTooth *tooth, FsVec3 point)
{
    const FsMeridian place = fs_blank_meridian(&tooth->process.blank, point);
    return (FsVec2){place.face, place.height};
}

static void add_field(FsPlot *plot, const FsTooth *tooth, const FsView *view)
{
    FsField *field = &plot->field;
    field->rows = tooth->size.rows;
    field->cols = tooth->size.cols;
    field->seam_row = tooth->flanks[view->side].border_row;
    field->scale = fs_colour_scale_for_tooth(tooth, view->colouring);
    field->nodes = g_new(FsFieldNode, (gsize)field->rows * (gsize)field->cols);
    for (int i = 0; i < field->rows * field->cols; i++) {
        const FsPoint *point = &tooth->flanks[view->side].points[i];
        field->nodes[i] =
            (FsFieldNode){project(tooth, point->position),
                          fs_colouring_value(view->colouring, point->k1, point->k2),
                          fs_colour_scale_place(&field->scale, point->k1, point->k2, point->part)};
        fs_plot_include(plot, field->nodes[i].at);
    }
}

/* `count` nodes, `stride` apart. */
static void trace_nodes(FsCurves *into, const FsField *field, int first, int stride, int count)
{
    for (int i = 0; i < count; i++)
        fs_plot_trace(into, field->nodes[first + i * stride].at);
    fs_curves_break(into);
}

static void add_borders(FsPlot *plot)
{
    const FsField *field = &plot->field;
    FsCurves *outline = fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_LINE);
    trace_nodes(outline, field, 0, 1, field->cols);
    trace_nodes(outline, field, (field->rows - 1) * field->cols, 1, field->cols);
    trace_nodes(outline, field, 0, field->cols, field->rows);
    trace_nodes(outline, field, field->cols - 1, field->cols, field->rows);
    trace_nodes(fs_plot_add_series(plot, "Fillet border", FS_ROLE_PROFILE, FS_STROKE_LINE), field,
                field->seam_row * field->cols, 1, field->cols);
}

/* Takes over the series' curves, which are in the work frame. */
static void add_curves(FsPlot *plot, const FsTooth *tooth, FsSeries series)
{
    FsCurves *into = fs_plot_add_series(plot, series.label, series.role, series.stroke);
    for (guint i = 0; i < fs_curves_count(series.curves); i++) {
        const FsPolyline line = fs_curves_line(series.curves, i);
        for (guint k = 0; k < line.count; k++)
            fs_plot_trace(into, project(tooth, line.points[k]));
        fs_curves_break(into);
    }
    fs_curves_unref(series.curves);
}

static void add_layers(FsPlot *plot, const FsTooth *tooth, const FsView *view, double roll)
{
    const int side = view->side;
    if (view->layers[FS_LAYER_NET]) {
        add_curves(plot, tooth,
                   (FsSeries){NULL, FS_ROLE_NET, FS_STROKE_FAINT,
                              fs_curves_net(tooth, side, FAMILY_LINES)});
    }
    if (view->layers[FS_LAYER_CHARACTERISTICS]) {
        add_curves(plot, tooth,
                   (FsSeries){NULL, FS_ROLE_CHARACTERISTICS, FS_STROKE_LINE,
                              fs_curves_characteristics(tooth, side, FAMILY_LINES)});
    }
    if (view->layers[FS_LAYER_UNDERCUT]) {
        add_curves(plot, tooth,
                   (FsSeries){"Undercut", FS_ROLE_UNDERCUT, FS_STROKE_BOLD,
                              fs_curves_undercut(tooth, side)});
    }
    /* Thin and on top, since a slight undercut lies almost on it. */
    if (view->layers[FS_LAYER_CUSP]) {
        add_curves(plot, tooth,
                   (FsSeries){"Cusp", FS_ROLE_CUSP, FS_STROKE_LINE, fs_curves_cusp(tooth, side)});
    }
    if (view->layers[FS_LAYER_CHARACTERISTIC]) {
        add_curves(plot, tooth,
                   (FsSeries){"Characteristic", FS_ROLE_CHARACTERISTIC, FS_STROKE_BOLD,
                              fs_curves_characteristic(tooth, side, roll)});
    }
}

static void slide_section(FsView *view, double share)
{
    view->section = CLAMP(share, 0, 1);
}

/* A plane square to the axis runs radially, and so leans by the pitch angle. */
static void add_section_line(FsPlot *plot, const FsBlank *blank, const FsView *view)
{
    const double width = fs_range_length(blank->face);
    const double face = fs_range_at(blank->face, view->section);
    const double pitch = fs_contour_height(&blank->pitch, face);
    const FsVec2 along = view->section_kind == FS_SECTION_PLANE
                             ? (FsVec2){blank->cone_sin, blank->cone_cos}
                             : (FsVec2){0, 1};
    const double reach = width + plot->y.range.max - plot->y.range.min;
    plot->grip = (FsGrip){
        .slide = slide_section,
        .from = {face - reach * along.x, pitch - reach * along.y},
        .to = {face + reach * along.x, pitch + reach * along.y},
        .share = view->section,
        .travel = width,
    };
    fs_plot_trace_segment(fs_plot_add_series(plot, NULL, FS_ROLE_SECTION, FS_STROKE_DASHED),
                          plot->grip.from, plot->grip.to);
}

static void place_probe(FsView *view, FsVec2 point)
{
    view->probing = true;
    view->probe = (FsMeridian){point.x, point.y};
}

void fs_plot_flank_map(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    const FsTooth *tooth = subject->result->members[view->member];
    plot->subtitle =
        g_strdup_printf("%s, %s", tooth->process.name, tooth->process.side_names[view->side]);
    fs_plot_set_flank_axes(plot);
    plot->pick = place_probe;

    add_field(plot, tooth, view);
    add_borders(plot);
    add_layers(plot, tooth, view, subject->roll);
    add_section_line(plot, &tooth->process.blank, view);
    if (view->probing) {
        fs_plot_trace(fs_plot_add_series(plot, "Probe", FS_ROLE_PROBE, FS_STROKE_RING),
                      (FsVec2){view->probe.face, view->probe.height});
    }
}
