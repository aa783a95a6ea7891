#include "model/envelope/contour.h"
#include "model/families/bevel/hobbing/flats.h"
#include "model/families/bevel/hobbing/views.h"
#include "model/translate.h"
#include "model/view/figure.h"

enum {
    MOST_RIDGES = 120, /* more would merge on the screen */
    MOST_PLOTTED = 48,
    FLAT_STEPS = 12,
};

#define MICRONS 1000.0

bool fs_hobbing_leaves_flats(const FsResult *result)
{
    FsPasses passes;
    for (int i = 0; i < result->member_count * FS_SIDES; i++)
        if (fs_passes_of(result, i / FS_SIDES, i % FS_SIDES, &passes))
            return true;
    return false;
}

/* Over the working flank, in a stretch of columns. */
static FsRange phases_of(const FsPasses *passes, int first, int last)
{
    const FsTooth *tooth = passes->tooth;
    FsRange phases = FS_EMPTY_RANGE;
    for (int row = tooth->flanks[passes->side].border_row; row < tooth->size.rows; row++)
        for (int col = first; col <= last; col++)
            phases = fs_range_with(
                phases, fs_passes_phase(passes, fs_tooth_point(tooth, passes->side, row, col)->at) /
                            passes->feed);
    return phases;
}

static FsCurves *trace_ridges(const FsPasses *passes)
{
    const FsRange phases = phases_of(passes, 0, passes->tooth->size.cols - 1);
    FsCurves *ridges = fs_curves_new();
    for (long k = lround(phases.min);
         phases.max - phases.min < MOST_RIDGES && k < lround(phases.max); k++)
        fs_contour_add(ridges, passes->tooth, passes->side,
                       fs_passes_at_phase(passes, ((double)k + 0.5) * passes->feed));
    return ridges;
}

void fs_hobbing_add_flats(FsExhibit *exhibit)
{
    FsPasses passes;
    if (!exhibit->view.close_up ||
        !fs_passes_of(exhibit->result, exhibit->view.member, exhibit->view.side, &passes))
        return;
    const FsShapeKey key = {"ridges", passes.tooth, passes.side, passes.feed};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep(exhibit, &key, (FsShape){.curves = trace_ridges(&passes)});
    fs_exhibit_add_curves(exhibit, FS_ROLE_FLATS, shape, exhibit->work, 1.3)->keyed =
        !fs_shape_is_empty(shape);
}

/* The point of the working flank in one column at which the phase is so many feeds. */
static bool point_at_phase(const FsPasses *passes, int col, double feeds, FsPoint *point)
{
    const FsTooth *tooth = passes->tooth;
    const FsCut *cut = passes->solver.cut;
    const double phase = feeds * passes->feed;
    const FsConditions conditions = {
        {FS_MESHING, fs_at_face(tooth->stations[col].face), fs_passes_at_phase(passes, phase)}};
    for (int row = tooth->flanks[passes->side].border_row; row + 1 < tooth->size.rows; row++) {
        const FsParams below = fs_tooth_point(tooth, passes->side, row, col)->at;
        const FsParams above = fs_tooth_point(tooth, passes->side, row + 1, col)->at;
        const double share = fs_range_share(
            (FsRange){fs_passes_phase(passes, below), fs_passes_phase(passes, above)}, phase);
        const FsParams guess = fs_params_mix(below, above, share);
        FsJet jet;
        if (share > 0 && share <= 1 &&
            fs_solve(&passes->solver, fs_edge_segment_at(&cut->edge, guess.u), &conditions, guess,
                     &jet)) {
            *point = fs_jet_point(cut, &jet);
            return true;
        }
    }
    return false;
}

static void trace_stock(FsPlot *plot, FsCurves *curve, double height, double stock)
{
    if (isnan(stock)) {
        fs_curves_break(curve);
        return;
    }
    fs_plot_trace(curve, (FsVec2){height, MICRONS * stock});
    fs_plot_include(plot, (FsVec2){height, MICRONS * stock});
}

static void trace_flats(FsPlot *plot, const FsPasses *passes, int col)
{
    const FsBlank *blank = &passes->tooth->process.blank;
    const FsRange phases = phases_of(passes, col, col);
    const double spare = fmax(phases.max - phases.min - MOST_PLOTTED, 0) / 2;
    FsCurves *smooth = fs_plot_add_series(plot, "Smooth limit", FS_ROLE_PROFILE, FS_STROKE_BOLD);
    FsCurves *ridges =
        fs_plot_add_series(plot, "Ridges, on any tooth", FS_ROLE_FLATS, FS_STROKE_DASHED);
    FsCurves *flats = fs_plot_add_series(plot, "Flats", FS_ROLE_FLATS, FS_STROKE_BOLD);
    for (long i = lround(FLAT_STEPS * (phases.min + spare));
         i <= lround(FLAT_STEPS * (phases.max - spare)); i++) {
        FsPoint point;
        if (!point_at_phase(passes, col, (double)i / FLAT_STEPS, &point))
            continue;
        const double height = fs_blank_meridian(blank, point.position).height;
        trace_stock(plot, smooth, height, 0);
        trace_stock(plot, flats, height, fs_passes_stock(passes, &point));
        trace_stock(plot, ridges, height, fs_passes_ridge(passes, &point));
    }
}

void fs_hobbing_plot_flats(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    FsPasses passes;
    if (!fs_passes_of(subject->result, view->member, view->side, &passes)) {
        plot->notice = g_strdup(_("This flank is not generated by face hobbing."));
        return;
    }
    plot->x = (FsPlotAxis){"Height", "mm", FS_EMPTY_RANGE, "Root", "Tip"};
    plot->y = (FsPlotAxis){"Stock", "µm", FS_EMPTY_RANGE, NULL, NULL};
    trace_flats(plot, &passes,
                fs_tooth_column_near(passes.tooth,
                                     fs_range_at(passes.tooth->process.blank.face, view->section)));
    if (!(plot->y.range.max > 0 && plot->x.range.max > plot->x.range.min))
        plot->notice = g_strdup(_("No flat lies on the working flank in this section."));
    else
        plot->subtitle = g_strdup_printf(_("up to %s µm here, at a feed of %s°"),
                                         fs_figure_significant(plot->y.range.max, 3).text,
                                         fs_figure_significant(fs_degrees(passes.feed), 4).text);
}
