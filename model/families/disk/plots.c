/* The disk's axial profile, what its best arc misses, and what that arc leaves on the flank. */
#include "model/families/disk/disk.h"
#include "model/translate.h"
#include "model/view/figure.h"

#define ARC_STEPS 32
#define ARC_OVERRUN 0.7 /* of the flank's chord, on either hand of its middle */

static const FsDiskTool *tool_of(const FsPlots *subject)
{
    return fs_disk_tool_of(subject->result, subject->view.member);
}

/* The rim is at the bottom, as it stands in the space. */
static FsVec2 upright(const FsDiskTool *tool, FsVec2 at, int side)
{
    return (FsVec2){side == 0 ? at.y : -at.y, tool->radius - at.x};
}

static void trace_arc(FsCurves *into, const FsDiskTool *tool, int side)
{
    const FsDiskArc *arc = &tool->arc;
    const FsVec2 low = tool->outline.points[tool->first].at;
    const FsVec2 high = tool->outline.points[tool->last].at;
    const double reach = ARC_OVERRUN * hypot(high.x - low.x, high.y - low.y);
    for (int i = 0; i <= ARC_STEPS; i++) {
        const double run = fs_mix(-reach, reach, (double)i / ARC_STEPS);
        const double half = run * arc->curvature / 2;
        const double chord = half != 0 ? run * sin(half) / half : run;
        const FsVec3 step = fs_turn_z(fs_vec3(-arc->normal.y, arc->normal.x, 0), half);
        fs_plot_trace(
            into,
            upright(tool, (FsVec2){arc->at.x + chord * step.x, arc->at.y + chord * step.y}, side));
    }
    fs_curves_break(into);
}

void fs_disk_plot_profile(FsPlot *plot, const FsPlots *subject)
{
    const FsDiskTool *tool = tool_of(subject);
    const FsDiskOutline *outline = &tool->outline;
    plot->equal_scale = true;
    plot->x = (FsPlotAxis){"Along the disk's axis", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){"From the rim", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->subtitle =
        g_strdup_printf(_("⌀ %s mm, swivel %s°"), fs_figure_significant(2 * tool->radius, 4).text,
                        fs_figure_fixed(fs_degrees(tool->setting.swivel), 2).text);
    FsCurves *body = fs_plot_add_series(plot, NULL, FS_ROLE_CUTTER, FS_STROKE_REGION);
    FsCurves *space = fs_plot_add_series(plot, "Transverse space", FS_ROLE_PITCH, FS_STROKE_LINE);
    FsCurves *exact = fs_plot_add_series(plot, "Exact", FS_ROLE_TIP_PATH, FS_STROKE_BOLD);
    FsCurves *faults =
        tool->formed ? NULL
                     : fs_plot_add_series(plot, "Not formed", FS_ROLE_UNDERCUT, FS_STROKE_DOT);
    for (int i = 1 - outline->count; i < outline->count; i++) {
        const FsDiskPoint *point = &outline->points[abs(i)];
        const FsVec3 own = fs_disk_on_side(outline->surface[abs(i)].position, i < 0);
        const FsVec2 transverse = {own.y, own.x - (tool->setting.distance - tool->radius)};
        fs_plot_trace_in_sight(plot, space, transverse);
        if (point->forms) {
            fs_plot_trace(body, upright(tool, point->at, i < 0));
            fs_plot_trace_in_sight(plot, exact, upright(tool, point->at, i < 0));
        } else {
            fs_curves_break(exact);
            fs_plot_trace(faults, transverse);
        }
    }
    FsCurves *arcs =
        tool->has_arc ? fs_plot_add_series(plot, "Best arc", FS_ROLE_CUSP, FS_STROKE_DASHED) : NULL;
    for (int side = 0; arcs && side < FS_SIDES; side++)
        trace_arc(arcs, tool, side);
}

void fs_disk_plot_arc_error(FsPlot *plot, const FsPlots *subject)
{
    const FsDiskTool *tool = tool_of(subject);
    if (!tool->has_arc) {
        plot->notice = g_strdup(tool->hindrance);
        return;
    }
    plot->x = (FsPlotAxis){"From the rim", "mm", FS_EMPTY_RANGE, "Root", "Tip"};
    plot->y = (FsPlotAxis){"Arc less exact", "µm", FS_EMPTY_RANGE, NULL, NULL};
    const double curvature = fabs(tool->arc.curvature);
    plot->subtitle =
        g_strdup_printf(_("radius %s mm, ±%s µm"),
                        curvature > 0 ? fs_figure_significant(1 / curvature, 5).text : "∞",
                        fs_figure_significant(1000 * tool->arc_error, 3).text);
    FsCurves *band = fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_DASHED);
    FsCurves *error = fs_plot_add_series(plot, NULL, FS_ROLE_CUSP, FS_STROKE_BOLD);
    for (int i = tool->first; i <= tool->last; i++) {
        const FsVec2 at = tool->outline.points[i].at;
        const FsVec2 point = {tool->radius - at.x, -1000 * fs_disk_arc_distance(&tool->arc, at)};
        fs_plot_trace_in_sight(plot, error, point);
    }
    const double bound = fmax(1000 * tool->arc_error, 1e-3);
    plot->y.range = (FsRange){-1.15 * bound, 1.15 * bound};
    for (int sign = -1; sign <= 1; sign += 2)
        fs_plot_trace_segment(band, (FsVec2){plot->x.range.min, sign * bound},
                              (FsVec2){plot->x.range.max, sign * bound});
}

void fs_disk_plot_deviation(FsPlot *plot, const FsPlots *subject)
{
    const FsDiskTool *tool = tool_of(subject);
    const int side = subject->view.side;
    FsDiskMap map;
    plot->notice = g_strdup(fs_disk_map(tool, &map));
    if (plot->notice)
        return;
    plot->x = FS_FACE_AXIS;
    plot->y = (FsPlotAxis){"Radius", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->subtitle = g_strdup_printf(_("%s flank, %s to %s µm"), tool->nominal.side_names[side],
                                     fs_figure_fixed(1000 * map.range.min, 2).text,
                                     fs_figure_fixed(1000 * map.range.max, 2).text);
    FsField *field = &plot->field;
    *field = (FsField){.nodes = g_new(FsFieldNode, (gsize)map.rows * FS_DISK_MAP_COLS),
                       .rows = map.rows,
                       .cols = FS_DISK_MAP_COLS,
                       .scale = fs_disk_map_scale(&map)};
    FsCurves *contact =
        fs_plot_add_series(plot, "Line of contact", FS_ROLE_CHARACTERISTIC, FS_STROKE_BOLD);
    for (int row = 0; row < map.rows; row++) {
        for (int col = 0; col < FS_DISK_MAP_COLS; col++) {
            const FsVec3 point = fs_disk_map_point(tool, side, row, col);
            const double stock = 1000 * fs_disk_map_stock(&map, side, row, col);
            const FsVec2 at = {point.z, fs_radius(point)};
            field->nodes[row * FS_DISK_MAP_COLS + col] =
                (FsFieldNode){at, stock, fs_colour_scale_share(&field->scale, stock)};
            fs_plot_include(plot, at);
        }
        const FsVec3 touch = fs_disk_on_side(tool->outline.points[tool->first + row].contact, side);
        fs_plot_trace(contact,
                      (FsVec2){fs_disk_feed_at(tool, &subject->view) + touch.z, fs_radius(touch)});
    }
}
