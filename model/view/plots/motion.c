/* The motion of a pair over three teeth. */
#include "model/translate.h"
#include "model/view/axodes.h"
#include "model/view/figure.h"
#include "model/view/marks.h"
#include "model/view/plots/makers.h"

enum {
    STEPS = 96 * FS_PAIR_PITCHES
};

static void slide_time(FsView *view, double share)
{
    view->time = CLAMP(share, 0, 1);
}

/* Once the range of y is known. */
static void add_time(FsPlot *plot, const FsMeshing *meshing, double time)
{
    const double half = fs_degrees(fs_turn_at(meshing, 1));
    const double now = fs_degrees(fs_turn_at(meshing, time));
    const FsRange y = plot->y.range;
    plot->x = (FsPlotAxis){"Pinion angle", "°", {-half, half}, NULL, NULL};
    plot->grip =
        (FsGrip){slide_time, {now, fs_range_at(y, -10)}, {now, fs_range_at(y, 10)}, time, 2 * half};
    fs_plot_trace_segment(fs_plot_add_series(plot, NULL, FS_ROLE_SECTION, FS_STROKE_DASHED),
                          plot->grip.from, plot->grip.to);
}

static FsVec2 error_point(const FsMeshing *meshing, double offset, double lead)
{
    return (FsVec2){fs_degrees(offset), FS_MICRO * (lead - meshing->peak.lead)};
}

/* Of all teeth together, over the angles of `frame`. */
static void trace_error(const FsMeshing *meshing, const FsMeshing *frame, FsCurves *into)
{
    for (int i = 0; i <= STEPS; i++) {
        const double offset = fs_turn_at(frame, (double)i / STEPS);
        const double lead = fs_meshing_lead(meshing, meshing->peak.angle + offset, NULL);
        fs_plot_trace(into, error_point(meshing, offset, lead));
    }
}

/* Each pair of teeth as if it were alone, down to where it is out of sight. */
static void trace_pairs(const FsMeshing *meshing, double floor, FsCurves *into)
{
    for (int tooth = 1 - FS_PAIR_PITCHES; tooth < FS_PAIR_PITCHES; tooth++) {
        for (int i = 0; i <= STEPS; i++) {
            const double offset = fs_turn_at(meshing, (double)i / STEPS);
            const double own = meshing->peak.angle + offset + tooth * meshing->engagement.pitch;
            const FsVec2 point = error_point(meshing, offset, fs_meshing_pair_lead(meshing, own));
            if (point.y > floor)
                fs_plot_trace(into, point);
            else
                fs_curves_break(into);
        }
        fs_curves_break(into);
    }
}

void fs_plot_transmission_error(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    const FsMeshing *meshing = fs_view_meshing(view, subject->result);
    const FsMeshing *ghost = fs_view_meshing(view, view->pair.ghost);
    const double error = FS_MICRO * meshing->transmission_error;
    const double depth =
        1.4 * fmax(fmax(error, 1), ghost ? FS_MICRO * ghost->transmission_error : 0);
    plot->subtitle = g_strdup_printf(_("%s µrad peak to peak"), fs_figure_fixed(error, 1).text);
    plot->y = (FsPlotAxis){"Gear", "µrad", {-depth, 0.04 * depth}, NULL, NULL};
    trace_pairs(meshing, -10 * depth,
                fs_plot_add_series(plot, NULL, FS_ROLE_PROFILE, FS_STROKE_FAINT));
    if (ghost)
        trace_error(ghost, meshing,
                    fs_plot_add_series(plot, NULL, FS_ROLE_GHOST, FS_STROKE_DASHED));
    trace_error(meshing, meshing, fs_plot_add_series(plot, NULL, FS_ROLE_PATTERN, FS_STROKE_BOLD));
    add_time(plot, meshing, view->time);
    fs_plot_trace(fs_plot_add_series(plot, NULL, FS_ROLE_ELLIPSE, FS_STROKE_DOT),
                  error_point(meshing, fs_turn_at(meshing, view->time),
                              fs_timing_at(meshing, view->time).lead));
}

/* A rate of whichever pair carries, between the steps of the path. It jumps at each handover. */
static void plot_rate(FsPlot *plot, const FsPlots *subject, double (*rate)(const FsTouch *))
{
    const FsMeshing *meshing = fs_view_meshing(&subject->view, subject->result);
    const GArray *path = meshing->path;
    FsCurves *curve = fs_plot_add_series(plot, NULL, FS_ROLE_PATTERN, FS_STROKE_BOLD);
    double last = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double offset = fs_turn_at(meshing, (double)i / STEPS);
        double own = 0;
        fs_meshing_lead(meshing, meshing->peak.angle + offset, &own);
        if (fabs(own - last) > meshing->engagement.pitch / 2)
            fs_curves_break(curve);
        last = own;
        const double place = fs_range_share(fs_meshing_angles(meshing), own) * (path->len - 1);
        const guint index = (guint)CLAMP(place, 0, path->len - 2);
        const FsTouch *from = &g_array_index(path, FsTouch, index);
        const FsVec2 point = {fs_degrees(offset),
                              fs_mix(rate(from), rate(from + 1), place - index)};
        fs_plot_trace(curve, point);
        fs_plot_include(plot, point);
    }
    add_time(plot, meshing, subject->view.time);
}

static double ratio_error_of(const FsTouch *touch)
{
    return FS_MICRO * touch->ratio_error;
}

static double sliding_of(const FsTouch *touch)
{
    return touch->sliding;
}

void fs_plot_ratio_error(FsPlot *plot, const FsPlots *subject)
{
    const FsMeshing *meshing = fs_view_meshing(&subject->view, subject->result);
    plot->subtitle = g_strdup_printf(_("up to %s·10⁻⁶; z₁/z₂ = %s"),
                                     fs_figure_fixed(FS_MICRO * meshing->ratio_error, 0).text,
                                     fs_figure_fixed(meshing->engagement.ratio, 4).text);
    plot->y = (FsPlotAxis){"Δ(ω₂/ω₁)", "10⁻⁶", {-1, 1}, NULL, NULL};
    plot_rate(plot, subject, ratio_error_of);
}

/* It varies along a line of contact: this is in the middle of the face, for each pair of teeth. */
static void plot_middle_sliding(FsPlot *plot, const FsMeshing *meshing)
{
    const FsEngagement *engagement = &meshing->engagement;
    const FsChart *chart = &engagement->charts[FS_PINION];
    const FsGapMap *map = &meshing->maps[FS_PINION];
    const FsTwist twist = fs_pair_twist(engagement, engagement->seats);
    FsCurves *curve = fs_plot_add_series(plot, NULL, FS_ROLE_PATTERN, FS_STROKE_BOLD);
    for (int tooth = -FS_PAIR_PITCHES; tooth <= FS_PAIR_PITCHES; tooth++) {
        for (int row = 0; row < map->size.rows; row++) {
            const FsGap *gap = fs_gap_at(map, row, map->size.cols / 2);
            FsPoint point;
            if (!gap->meshes || gap->outside > 0 || !fs_chart_point(chart, gap->place, &point))
                continue;
            const FsPose pose =
                fs_engagement_pose(engagement, FS_PINION, (FsTiming){gap->angle, 0});
            const FsVec2 at = {
                fs_degrees(gap->angle - meshing->peak.angle + tooth * engagement->pitch),
                fs_length(fs_add(fs_cross(twist.spin, fs_pose_point(&pose, point.position)),
                                 twist.drift))};
            fs_plot_trace(curve, at);
            fs_plot_include(plot, at);
        }
        fs_curves_break(curve);
    }
}

void fs_plot_sliding(FsPlot *plot, const FsPlots *subject)
{
    const FsMeshing *meshing = fs_view_meshing(&subject->view, subject->result);
    plot->subtitle = g_strdup_printf(_("up to %s m/s at 1000 rpm"),
                                     fs_figure_significant(meshing->sliding * G_PI / 30, 3).text);
    plot->y = (FsPlotAxis){"v/ω₁", "mm", {0, 0}, NULL, NULL};
    if (!meshing->line_contact) {
        plot_rate(plot, subject, sliding_of);
        return;
    }
    plot_middle_sliding(plot, meshing);
    add_time(plot, meshing, subject->view.time);
    g_free(plot->subtitle);
    plot->subtitle = g_strdup(_("in the middle of the face"));
}
