/* Profiles are drawn with the axial direction across the page, as on a drawing of the part. */
#include "model/families/tool/display.h"
#include "model/translate.h"

enum {
    SHOWN_POSITIONS = 24,
    MOST_DOTS = 60, /* more given points than this are not marked */
};

#define MICRONS 1000

static FsVec2 across(FsVec2 at)
{
    return (FsVec2){at.y, at.x};
}

static FsVec2 across_part(FsVec3 at)
{
    return (FsVec2){at.y, at.x};
}

static FsVec2 chart_part(G_GNUC_UNUSED const FsTool *tool, const FsToolStation *station)
{
    return (FsVec2){station->part.position.x, station->part.position.y};
}

static void set_axes(FsPlot *plot, const char *x, const char *y)
{
    plot->x = (FsPlotAxis){x, "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){y, "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->equal_scale = true;
}

static void add_number(FsPlot *plot, FsCurves *dots, FsVec2 at, int index)
{
    const FsTag tag = {at, index + 1};
    fs_plot_trace(dots, at);
    g_array_append_val(plot->tags, tag);
}

static void add_points(FsPlot *plot, const FsTool *tool, FsToolChart chart, FsRole role)
{
    const int count = (int)tool->setup.profile.points->len;
    FsCurves *dots = fs_plot_add_series(plot, NULL, role, FS_STROKE_DOT);
    for (int i = 0; i < count && count <= MOST_DOTS; i++) {
        const FsToolStation *station = fs_tool_station_of_point(tool, i);
        if (station->kept || fs_tool_forms(tool, station) || chart == chart_part)
            add_number(plot, dots, across(chart(tool, station)), i);
    }
}

static void add_part(FsPlot *plot, const FsTool *tool, FsStroke stroke)
{
    const bool axial = !tool->setup.surface.transverse;
    set_axes(plot, axial ? "Axial, y" : "y", axial ? "Radius, x" : "x");
    FsCurves *curves = fs_plot_add_series(plot, "Part", FS_ROLE_PROFILE, stroke);
    for (guint i = 0; i < tool->stations->len; i++)
        fs_plot_trace_in_sight(plot, curves, across(chart_part(tool, fs_tool_station(tool, i))));
}

static void add_verdicts(FsPlot *plot, const FsTool *tool)
{
    for (int verdict = -1; verdict <= 1; verdict += 2) {
        FsCurves *curves = NULL;
        for (guint i = 0; i < tool->witnesses->len; i++) {
            const FsWitness *witness = fs_tool_witness(tool, i);
            if (fs_witness_verdict(tool, witness) != verdict)
                continue;
            if (!curves)
                curves =
                    fs_plot_add_series(plot, fs_verdict_label(verdict),
                                       verdict < 0 ? FS_ROLE_GOUGE : FS_ROLE_STOCK, FS_STROKE_BOLD);
            const FsToolStation *pair = fs_tool_station(tool, (guint)witness->station);
            fs_plot_trace_segment(curves, across(chart_part(tool, &pair[0])),
                                  across(chart_part(tool, &pair[1])));
        }
    }
}

static void fill_part(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    add_part(plot, tool, FS_STROKE_BOLD);
    add_verdicts(plot, tool);
    add_points(plot, tool, chart_part, FS_ROLE_PROFILE);
    if (tool->setup.type == FS_TOOL_RACK)
        plot->subtitle = g_strdup_printf(_("centroid %.3f mm, least %.3f mm"),
                                         tool->setup.centroid.radius, tool->setup.centroid.least);
}

/* The finished tool in one chart, over the loops that were cut off. */
static void add_stage(FsPlot *plot, const FsTool *tool, FsToolChart chart, const char *label,
                      FsRole role)
{
    bool matters = false;
    for (guint i = 0; i < tool->witnesses->len && chart != fs_tool_chart_relief; i++)
        matters = matters || fs_witness_verdict(tool, fs_tool_witness(tool, i)) > 0;
    FsCurves *loops = NULL;
    for (guint i = 0; i < tool->witnesses->len && matters; i++) {
        const FsToolStation *pair = fs_tool_station(tool, (guint)fs_tool_witness(tool, i)->station);
        if (pair[0].kept && pair[1].kept)
            continue;
        if (!loops)
            loops = fs_plot_add_series(plot, "Cut off", FS_ROLE_STOCK, FS_STROKE_LINE);
        fs_plot_trace_segment(loops, across(chart(tool, &pair[0])), across(chart(tool, &pair[1])));
    }
    FsCurves *curves = fs_plot_add_series(plot, label, role, FS_STROKE_BOLD);
    for (guint i = 0; i < tool->edge->len; i++)
        fs_plot_trace_in_sight(plot, curves,
                               across(fs_tool_chart_vertex(tool, chart, fs_tool_vertex(tool, i))));
    add_points(plot, tool, chart, role);
}

/* The tool surface's section, moved up by `lift`, shows how much a later stage changes it. */
static void add_comparison(FsPlot *plot, const FsTool *tool, double lift)
{
    const double own = fs_tool_is_disk(&tool->setup) ? fs_radius(tool->setup.base.point) : 0;
    FsCurves *curves =
        fs_plot_add_series(plot, "Tool surface", FS_ROLE_TOOL_SURFACE, FS_STROKE_DASHED);
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsVec2 at =
            fs_tool_chart_vertex(tool, fs_tool_chart_surface, fs_tool_vertex(tool, i));
        fs_plot_trace_in_sight(plot, curves, (FsVec2){at.y, at.x - own + lift});
    }
}

static void fill_surface(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    const bool disk = fs_tool_is_disk(&tool->setup);
    set_axes(plot, disk ? "Axial" : "Width", disk ? "Radius" : "Height");
    plot->subtitle = g_strdup(disk ? _("axial section") : _("section square to the cut"));
    add_stage(plot, tool, fs_tool_chart_surface, "Tool surface", FS_ROLE_TOOL_SURFACE);
}

static void fill_edge(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    set_axes(plot, "Width", "Height");
    plot->subtitle = g_strdup(_("on the rake face"));
    add_comparison(plot, tool, 0);
    add_stage(plot, tool, fs_tool_chart_edge, "Cutting edge", FS_ROLE_TOOL_EDGE);
}

static void fill_relief(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    const FsSlide *relief = &tool->setup.relief;
    set_axes(plot, relief->transverse ? "Width" : "Axial",
             relief->transverse ? "Height" : "Radius");
    plot->subtitle = g_strdup(relief->transverse ? "normal section" : "axial section");
    add_comparison(plot, tool, fs_distance(relief->frame.origin, tool->setup.base.point));
    add_stage(plot, tool, fs_tool_chart_relief, "Relief profile", FS_ROLE_TOOL_RELIEF);
}

/* With a dot on the zero line for each given point. */
static void set_run_axis(FsPlot *plot, const FsTool *tool, const char *label, const char *unit)
{
    plot->x =
        (FsPlotAxis){"Along the part's profile", "mm", {0, tool->setup.profile.length}, NULL, NULL};
    plot->y = (FsPlotAxis){label, unit, {0, 0}, NULL, NULL};
    const int count = (int)tool->setup.profile.points->len;
    FsCurves *dots = fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_DOT);
    for (int i = 0; i < count && count <= MOST_DOTS; i++)
        add_number(plot, dots, (FsVec2){fs_tool_station_of_point(tool, i)->run, 0}, i);
}

static void fill_angles(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    set_run_axis(plot, tool, "Angle", "°");
    plot->subtitle = g_strdup(_("at work, square to the edge"));
    FsCurves *curves[] = {
        fs_plot_add_series(plot, "Rake", FS_ROLE_TOOL_EDGE, FS_STROKE_BOLD),
        fs_plot_add_series(plot, "Clearance", FS_ROLE_TOOL_RELIEF, FS_STROKE_BOLD),
        fs_plot_add_series(plot, "Inclination", FS_ROLE_CHARACTERISTIC, FS_STROKE_LINE)};
    FsCurves *rubbing = NULL;
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        const FsCuttingAngles *at = &station->angles;
        const double angles[] = {at->rake, at->clearance, at->inclination};
        for (guint k = 0; k < G_N_ELEMENTS(angles); k++) {
            if (fs_station_cuts(tool, station))
                fs_plot_trace_in_sight(plot, curves[k],
                                       (FsVec2){station->run, fs_degrees(angles[k])});
            else if (!station->kept && !fs_tool_forms(tool, station))
                fs_curves_break(curves[k]);
        }
        if (!fs_station_cuts(tool, station) || at->clearance >= FS_LEAST_CLEARANCE)
            continue;
        if (!rubbing)
            rubbing = fs_plot_add_series(plot, "No clearance", FS_ROLE_GOUGE, FS_STROKE_DOT);
        fs_plot_trace(rubbing, (FsVec2){station->run, fs_degrees(at->clearance)});
    }
}

static void add_position(FsCurves *curves, const FsTool *tool, double share)
{
    g_autofree FsVec3 *trace = g_new(FsVec3, tool->edge->len);
    fs_tool_trace(tool, share, trace);
    for (guint i = 0; i < tool->edge->len; i++)
        fs_plot_trace(curves, across_part(trace[i]));
    fs_curves_break(curves);
}

static void fill_recut(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    const bool copy = tool->setup.variant == FS_VARIANT_NONE;
    FsCurves *curves =
        fs_plot_add_series(plot, copy ? "Relief behind the edge" : "Positions of the edge",
                           FS_ROLE_TOOL_SURFACE, FS_STROKE_FAINT);
    for (int i = 0; i <= SHOWN_POSITIONS; i++)
        add_position(curves, tool, (double)i / SHOWN_POSITIONS);
    add_part(plot, tool, FS_STROKE_BOLD);
    add_verdicts(plot, tool);
    add_position(fs_plot_add_series(plot, "Edge", FS_ROLE_TOOL_EDGE, FS_STROKE_LINE), tool,
                 copy ? 0 : subject->view.time);
}

static void fill_deviation(FsPlot *plot, const FsPlots *subject)
{
    const FsTool *tool = fs_tool_of(subject->result);
    set_run_axis(plot, tool, "Stock left", "µm");
    FsCurves *band = fs_plot_add_series(plot, "Tolerance", FS_ROLE_PITCH, FS_STROKE_DASHED);
    for (int side = -1; side <= 1; side += 2) {
        const double level = side * MICRONS * tool->setup.tolerance;
        fs_plot_trace_in_sight(plot, band, (FsVec2){0, level});
        fs_plot_trace_in_sight(plot, band, (FsVec2){tool->setup.profile.length, level});
        fs_curves_break(band);
    }
    FsCurves *curves = fs_plot_add_series(plot, "As cut", FS_ROLE_TOOL_EDGE, FS_STROKE_BOLD);
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        if (witness->reached)
            fs_plot_trace_in_sight(plot, curves, (FsVec2){witness->run, MICRONS * witness->stock});
        else
            fs_curves_break(curves);
    }
}

const FsPlotMaker fs_tool_plots[] = {
    {"part", "Profile of the part", FS_ON_STAGE(FS_STAGE_SURFACE), 0, fill_part, NULL},
    {"tool-surface", "Tool surface", FS_ON_STAGE(FS_STAGE_SURFACE), 0, fill_surface, NULL},
    {"edge", "Cutting edge", FS_ON_STAGE(FS_STAGE_EDGE), 0, fill_edge, NULL},
    {"relief", "Relief profile", FS_ON_STAGE(FS_STAGE_RELIEF), 0, fill_relief, NULL},
    {"angles", "Cutting angles", FS_ON_STAGE(FS_STAGE_EDGE) | FS_ON_STAGE(FS_STAGE_RELIEF), 0,
     fill_angles, NULL},
    {"recut", "The part cut again", FS_ON_STAGE(FS_STAGE_PROOF), FS_USES_TIME, fill_recut, NULL},
    {"deviation", "Deviation", FS_ON_STAGE(FS_STAGE_PROOF), 0, fill_deviation, NULL},
    {0},
};
