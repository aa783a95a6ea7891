/* The working flank of a member in the meridian plane, with its pattern or its ease-off. */
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/isolines.h"
#include "model/view/marks.h"
#include "model/view/plots/makers.h"

static FsVec2 flat(FsMeridian place)
{
    return (FsVec2){place.face, place.height};
}

static void trace_rim(const FsGapMap *map, FsCurves *into)
{
    const int top = map->size.rows - 1;
    for (int col = 0; col < map->size.cols; col++)
        fs_plot_trace(into, flat(fs_gap_at(map, 0, col)->place));
    for (int col = map->size.cols - 1; col >= 0; col--)
        fs_plot_trace(into, flat(fs_gap_at(map, top, col)->place));
    fs_plot_trace(into, flat(fs_gap_at(map, 0, 0)->place));
}

static void add_flank(FsPlot *plot, const FsGapMap *map)
{
    fs_plot_set_flank_axes(plot);
    for (int i = 0; i < map->size.rows * map->size.cols; i++)
        fs_plot_include(plot, flat(map->gaps[i].place));
    trace_rim(map, fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_LINE));
}

static void add_comparisons(FsPlot *plot, const FsView *view, const FsMeshing *meshing,
                            FsMate member, bool keyed)
{
    const FsMeshing *ghost = fs_view_meshing(view, view->pair.ghost);
    if (ghost)
        fs_marks_ghost(
            ghost, meshing, member,
            fs_plot_add_series(plot, keyed ? "Pinned" : NULL, FS_ROLE_GHOST, FS_STROKE_DASHED));
    const FsVhCheck *check = view->pair.vh_check;
    if (!check || check->side != view->pair.side)
        return;
    FsCurves *outlines = fs_plot_add_series(plot, keyed ? "V-H" : NULL, FS_ROLE_VH, FS_STROKE_LINE);
    FsCurves *centres = fs_plot_add_series(plot, NULL, FS_ROLE_VH, FS_STROKE_DOT);
    for (int end = 0; end < FS_VH_ENDS; end++) {
        const FsMeshing *moved = fs_view_meshing(view, check->ends[end].result);
        if (moved) {
            fs_marks_outline(moved, member, outlines);
            fs_plot_trace(centres, flat(moved->patterns[member].centre));
        }
    }
}

static void add_digs(FsPlot *plot, const FsMeshing *meshing, FsMate member)
{
    const GArray *points = meshing->digs[member].places->points;
    FsCurves *dots = fs_plot_add_series(plot, "Tip in fillet", FS_ROLE_DIG, FS_STROKE_DOT);
    for (guint i = 0; i < points->len; i++) {
        const FsVec2 at = flat(fs_blank_meridian(meshing->engagement.charts[member].solver.blank,
                                                 g_array_index(points, FsVec3, i)));
        fs_plot_trace(dots, at);
        fs_plot_include(plot, at);
    }
}

static void add_touches(FsPlot *plot, const FsPlots *subject, const FsMeshing *meshing,
                        FsMate member, bool keyed)
{
    const double film = subject->result->contact->assembly.film;
    const FsMoment moment = fs_moment_at(meshing, film, subject->view.time);
    const char *label = fs_marks_is_line(meshing, &meshing->middle, film) ? "Line" : "Ellipse";
    FsCurves *patches =
        fs_plot_add_series(plot, keyed ? label : NULL, FS_ROLE_ELLIPSE, FS_STROKE_BOLD);
    FsCurves *edges = fs_plot_add_series(plot, NULL, FS_ROLE_EDGE_CONTACT, FS_STROKE_RING);
    for (int i = 0; i < moment.count; i++) {
        if (moment.on_edge[i])
            fs_plot_trace(edges, flat(moment.touches[i].places[member]));
        else
            fs_marks_patch(meshing, member, &moment.touches[i], moment.films[i], patches);
    }
}

/* The pattern's centre, or where it is wanted, with a bar of the length that is wanted. */
static void add_handle(FsPlot *plot, const FsPairView *pair, const FsMeshing *meshing)
{
    const FsChart *chart = &meshing->engagement.charts[FS_GEAR];
    const FsVec2 centre = pair->aiming ? pair->aim : meshing->patterns[FS_GEAR].shares;
    plot->handle = (FsHandle){"win.aim", flat(fs_chart_place(chart, centre))};
    if (pair->aiming) {
        const double half = pair->aim_length / 2;
        fs_plot_trace_segment(fs_plot_add_series(plot, NULL, FS_ROLE_PROBE, FS_STROKE_DASHED),
                              flat(fs_chart_place(chart, (FsVec2){centre.x - half, centre.y})),
                              flat(fs_chart_place(chart, (FsVec2){centre.x + half, centre.y})));
    }
    fs_plot_trace(
        fs_plot_add_series(plot, pair->aiming ? "Intent" : NULL, FS_ROLE_PROBE, FS_STROKE_RING),
        plot->handle.at);
}

static void fill_pattern(FsPlot *plot, const FsPlots *subject, FsMate member)
{
    const FsView *view = &subject->view;
    const FsMeshing *meshing = fs_view_meshing(view, subject->result);
    const FsChart *chart = &meshing->engagement.charts[member];
    const FsPattern *pattern = &meshing->patterns[member];
    const bool keyed = member == FS_GEAR;
    plot->subtitle = g_strdup_printf(
        _("%s; centre %.0f%%, length %.0f%%"), chart->tooth->process.side_names[chart->side],
        100 * pattern->shares.x, 100 * fs_range_length(pattern->stretch));
    trace_rim(&meshing->maps[member],
              fs_plot_add_series(plot, NULL, FS_ROLE_COMPOUND, FS_STROKE_REGION));
    fs_marks_outline(meshing, member,
                     fs_plot_add_series(plot, NULL, FS_ROLE_PATTERN, FS_STROKE_SOLID));
    add_flank(plot, &meshing->maps[member]);
    add_comparisons(plot, view, meshing, member, keyed);
    if (view->layers[FS_LAYER_ELLIPSE])
        add_touches(plot, subject, meshing, member, keyed);
    if (view->layers[FS_LAYER_PATH]) {
        const FsTrack track = fs_track_of(meshing);
        fs_marks_path(
            &track, member, false,
            fs_plot_add_series(plot, keyed ? "Path" : NULL, FS_ROLE_PATH, FS_STROKE_BOLD));
        fs_marks_path(
            &track, member, true,
            fs_plot_add_series(plot, keyed ? "Edge" : NULL, FS_ROLE_EDGE_CONTACT, FS_STROKE_BOLD));
    }
    add_digs(plot, meshing, member);
    if (member == FS_GEAR && fs_design_get_family(subject->result->design)->intend)
        add_handle(plot, &view->pair, meshing);
}

void fs_plot_gear_pattern(FsPlot *plot, const FsPlots *subject)
{
    fill_pattern(plot, subject, FS_GEAR);
}

void fs_plot_pinion_pattern(FsPlot *plot, const FsPlots *subject)
{
    fill_pattern(plot, subject, FS_PINION);
}

static bool is_reached(const FsGap *gap)
{
    return gap->meshes && gap->outside <= 0;
}

/* A point that the mate does not reach is drawn in, along its column, to the last that it does. */
static FsFieldNode ease_off_node(const FsGapMap *map, int row, int col)
{
    const FsGap *own = fs_gap_at(map, row, col);
    for (int away = 0; away < map->size.rows; away++) {
        for (int sense = -1; sense <= 1; sense += 2) {
            const int found = row + sense * away;
            if (found < 0 || found >= map->size.rows || !is_reached(fs_gap_at(map, found, col)))
                continue;
            const FsGap *in = fs_gap_at(map, found, col);
            const FsGap *out = away > 0 ? fs_gap_at(map, found - sense, col) : in;
            const double share =
                away > 0 && out->meshes ? in->outside / (in->outside - out->outside) : 0;
            return (FsFieldNode){
                {own->place.face, fs_mix(in->place.height, out->place.height, share)},
                1000 * fs_mix(in->ease_off, out->ease_off, share),
                0};
        }
    }
    return (FsFieldNode){flat(own->place), NAN, FS_UNPAINTED};
}

void fs_plot_ease_off(FsPlot *plot, const FsPlots *subject)
{
    const FsMeshing *meshing = fs_view_meshing(&subject->view, subject->result);
    const FsGapMap *map = &meshing->maps[FS_GEAR];
    const int count = map->size.rows * map->size.cols;
    FsField *field = &plot->field;
    *field = (FsField){g_new(FsFieldNode, (gsize)count), map->size.rows, map->size.cols, 0,
                       fs_marks_ease_off_scale(meshing)};
    double greatest = 0;
    for (int i = 0; i < count; i++) {
        FsFieldNode *node = &field->nodes[i];
        *node = ease_off_node(map, i / map->size.cols, i % map->size.cols);
        if (!isnan(node->value))
            node->share = fs_colour_scale_share(&field->scale, node->value);
        greatest = fmax(greatest, node->value);
    }
    add_flank(plot, map);

    g_autoptr(GString) levels = g_string_new(NULL);
    FsCurves *lines = fs_plot_add_series(plot, NULL, FS_ROLE_CREASE, FS_STROKE_FAINT);
    for (int i = 1; i + 1 < field->scale.tick_count; i++) {
        const FsTick *tick = &field->scale.ticks[i];
        fs_field_trace(field, field->scale.positive.max * tick->share * tick->share, false, lines);
        g_string_append_printf(levels, "%s%s", i > 1 ? ", " : "", tick->text);
    }
    plot->subtitle =
        g_strdup_printf(_("gear; up to %s µm, lines at %s µm"),
                        fs_figure_fixed(greatest, greatest < 10 ? 1 : 0).text, levels->str);
}
