/* The section, the map and the probe of an open envelope. */
#include "model/families/custom/display.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/plots/makers.h"

enum {
    SECTION_STEPS = 4,
    TOOL_POSITIONS = 12,
    MAP_LINES = 41,
};

/* Where the section passes between two kinds of sheet on one of the sheet's curves. */
static FsCurves *find_crossings(const GArray *curve, const FsCondition *plane)
{
    FsCurves *points = fs_curves_new();
    for (guint i = 1; i < curve->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, i);
        const FsRange heights = {fs_dot(plane->normal, mark[-1].point.position),
                                 fs_dot(plane->normal, mark->point.position)};
        if (!mark->first && (heights.min < plane->value) != (heights.max < plane->value))
            fs_curves_add(points, fs_lerp(mark[-1].point.position, mark->point.position,
                                          fs_range_share(heights, plane->value)));
    }
    return points;
}

static void add_tool(FsPlot *plot, const FsPlots *subject, const FsPose *frame, FsCondition plane)
{
    const FsSheet *sheet = fs_custom_sheet(subject->result);
    const FsEdge *edge = &sheet->cut.edge;
    for (int i = 0; i <= TOOL_POSITIONS; i++) {
        const double roll = fs_range_at(sheet->ranges[FS_PARAM_ROLL], (double)i / TOOL_POSITIONS);
        fs_plot_add_seen(plot, frame,
                         (FsSeries){NULL, FS_ROLE_BLADE, FS_STROKE_FAINT,
                                    fs_sheet_slice(sheet, FS_PARAM_ROLL, roll, plane, 1)},
                         false);
    }
    const int flank = fs_edge_first_flank(edge);
    if (flank > 0)
        fs_plot_add_seen(plot, frame,
                         (FsSeries){"Tip's path", FS_ROLE_TIP_PATH, FS_STROKE_LINE,
                                    fs_sheet_slice(sheet, FS_PARAM_U, edge->segments[flank].u.min,
                                                   plane, SECTION_STEPS)},
                         false);
    const char *given = fs_custom_goal(subject->result->design) == FS_FIND_TOOL ? "Part" : "Tool";
    fs_plot_add_seen(plot, frame,
                     (FsSeries){given, FS_ROLE_BLADE, FS_STROKE_BOLD,
                                fs_sheet_slice(sheet, FS_PARAM_ROLL,
                                               fs_custom_roll(sheet, &subject->view), plane, 2)},
                     false);
}

static void plot_section(FsPlot *plot, const FsPlots *subject)
{
    const FsSheet *sheet = fs_custom_sheet(subject->result);
    const FsCustomSections sections = fs_custom_sections_of(subject->result);
    const FsCondition plane = fs_custom_plane(&sections, subject->view.section);
    const FsPose *frame = &sections.frame;
    plot->sectional = plot->planar = plot->equal_scale = true;
    plot->subtitle = g_strdup_printf("at %s mm", fs_figure_fixed(plane.value, 2).text);
    plot->x.label = "Across";
    plot->y.label = "Up";
    plot->x.unit = plot->y.unit = "mm";
    g_autoptr(GArray) curve = fs_sheet_contour(sheet, plane, SECTION_STEPS);
    if (curve->len == 0) {
        plot->notice = g_strdup(_("This plane misses the envelope."));
        return;
    }
    if (sheet->cut.rolls)
        add_tool(plot, subject, frame, plane);
    const FsSeries series[] = {
        {"Envelope", FS_ROLE_PROFILE, FS_STROKE_BOLD,
         fs_sheet_curves(curve, FS_SHEET_BIT(FS_SHEET_REAL))},
        {"Cut away", FS_ROLE_FICTITIOUS, FS_STROKE_LINE,
         fs_sheet_curves(curve, FS_SHEET_BIT(FS_SHEET_CUT_AWAY))},
        {"Fictitious", FS_ROLE_FICTITIOUS, FS_STROKE_BOLD,
         fs_sheet_curves(curve, FS_SHEET_BIT(FS_SHEET_FICTITIOUS))},
        {"Cusp", FS_ROLE_CUSP, FS_STROKE_RING, find_crossings(sheet->cusp, &plane)},
        {"Undercut", FS_ROLE_UNDERCUT, FS_STROKE_DOT, find_crossings(sheet->undercut, &plane)},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(series); i++)
        fs_plot_add_seen(plot, frame, series[i], true);
}

/* The plot's unit of a parameter, in millimetres or radians. */
static double unit_of(FsParam param)
{
    return param == FS_PARAM_U ? 1 : fs_radians(1);
}

static FsVec2 on_map(const FsSheet *sheet, FsParams at)
{
    return (FsVec2){fs_param_of(at, sheet->across) / unit_of(sheet->across),
                    fs_param_of(at, sheet->along) / unit_of(sheet->along)};
}

static FsPlotAxis axis_of(const FsSheet *sheet, FsParam param)
{
    static const char *const labels[] = {"Along the edge", "Sweep", "Roll"};
    const FsRange range = sheet->ranges[param];
    return (FsPlotAxis){labels[param],
                        param == FS_PARAM_U ? "mm" : "°",
                        {range.min / unit_of(param), range.max / unit_of(param)},
                        NULL,
                        NULL};
}

/* The map of one layer of the sheet: where several lie over one another, that nearest the probe. */
typedef struct {
    const FsSheet *sheet;
    FsField *field;
    double depth;
    double depths[MAP_LINES * MAP_LINES]; /* the solved parameter at each node; infinite if none */
} Map;

static FsVec2 in_steps(const Map *map, FsParams at)
{
    const FsSheet *sheet = map->sheet;
    return (FsVec2){(MAP_LINES - 1) * fs_range_share(sheet->ranges[sheet->across],
                                                     fs_param_of(at, sheet->across)),
                    (MAP_LINES - 1) *
                        fs_range_share(sheet->ranges[sheet->along], fs_param_of(at, sheet->along))};
}

static void paint_node(Map *map, int index, const FsPoint *const corners[3],
                       const double weights[3])
{
    FsPoint mean = {0};
    for (int k = 0; k < 3; k++) {
        mean.at = fs_params_step(mean.at, corners[k]->at, weights[k]);
        mean.k1 += weights[k] * corners[k]->k1;
        mean.k2 += weights[k] * corners[k]->k2;
    }
    const double depth = fs_param_of(mean.at, map->sheet->solved);
    if (fabs(depth - map->depth) >= fabs(map->depths[index] - map->depth))
        return;
    FsJet jet;
    const FsCut *cut = &map->sheet->cut;
    fs_jet_evaluate(cut, fs_edge_segment_at(&cut->edge, mean.at.u), mean.at, &jet);
    mean = fs_jet_point(cut, &jet);
    map->depths[index] = depth;
    FsFieldNode *node = &map->field->nodes[index];
    node->value = fs_colouring_value(map->field->scale.colouring, mean.k1, mean.k2);
    node->share = fs_colour_scale_place(&map->field->scale, mean.k1, mean.k2, mean.part);
}

static void paint_facet(Map *map, const FsFacet *facet)
{
    const FsPoint *corners[3];
    FsVec2 at[3];
    FsRange x = FS_EMPTY_RANGE;
    FsRange y = FS_EMPTY_RANGE;
    for (int k = 0; k < 3; k++) {
        corners[k] = &fs_sheet_node(map->sheet, facet->corner[k])->point;
        at[k] = in_steps(map, corners[k]->at);
        x = fs_range_with(x, at[k].x);
        y = fs_range_with(y, at[k].y);
    }
    const double area =
        (at[1].x - at[0].x) * (at[2].y - at[0].y) - (at[2].x - at[0].x) * (at[1].y - at[0].y);
    for (int row = MAX((int)y.min, 0); area != 0 && row < MIN(y.max + 1, MAP_LINES); row++) {
        for (int col = MAX((int)x.min, 0); col < MIN(x.max + 1, MAP_LINES); col++) {
            double weights[3];
            for (int k = 0; k < 3; k++) {
                const FsVec2 a = at[(k + 1) % 3];
                const FsVec2 b = at[(k + 2) % 3];
                weights[k] = ((a.x - col) * (b.y - row) - (b.x - col) * (a.y - row)) / area;
            }
            if (fmin(weights[0], fmin(weights[1], weights[2])) > -1e-6)
                paint_node(map, row * MAP_LINES + col, corners, weights);
        }
    }
}

/* Takes over the curve, and draws it where it runs on the map's layer. */
static void add_on_map(FsPlot *plot, const Map *map, GArray *marks, FsSeries series)
{
    g_autoptr(GArray) curve = marks;
    const FsSheet *sheet = map->sheet;
    const FsRange range = sheet->ranges[sheet->solved];
    FsCurves *into = NULL;
    for (guint i = 0; i < curve->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, i);
        const FsVec2 place = in_steps(map, mark->point.at);
        const double depth = map->depths[lround(CLAMP(place.y, 0, MAP_LINES - 1)) * MAP_LINES +
                                         lround(CLAMP(place.x, 0, MAP_LINES - 1))];
        const bool shown =
            isinf(depth) || fabs(depth - fs_param_of(mark->point.at, sheet->solved)) <
                                0.05 * (range.max - range.min);
        if (into && (mark->first || !shown))
            fs_curves_break(into);
        if (shown && !into)
            into = fs_plot_add_series(plot, series.label, series.role, series.stroke);
        if (shown)
            fs_plot_trace(into, on_map(sheet, mark->point.at));
    }
}

static void place_by_angles(FsView *view, FsVec2 point)
{
    view->probing = true;
    view->probe = (FsMeridian){fs_radians(point.x), fs_radians(point.y)};
}

static void place_by_edge(FsView *view, FsVec2 point)
{
    view->probing = true;
    view->probe = (FsMeridian){fs_radians(point.x), point.y};
}

static void add_map_layers(FsPlot *plot, const Map *map, const FsPlots *subject)
{
    static const struct {
        FsLayer layer;
        const char *label;
        FsStroke stroke;
    } layers[] = {
        {FS_LAYER_NET, NULL, FS_STROKE_FAINT},
        {FS_LAYER_CHARACTERISTICS, NULL, FS_STROKE_LINE},
        {FS_LAYER_UNDERCUT, "Undercut", FS_STROKE_BOLD},
        {FS_LAYER_CUSP, "Cusp", FS_STROKE_BOLD},
        {FS_LAYER_CHARACTERISTIC, "Characteristic", FS_STROKE_BOLD},
    };
    const FsView *view = &subject->view;
    for (gsize i = 0; i < G_N_ELEMENTS(layers); i++)
        if (view->layers[layers[i].layer])
            add_on_map(plot, map,
                       fs_custom_layer_curve(map->sheet, layers[i].layer,
                                             fs_custom_roll(map->sheet, view)),
                       (FsSeries){layers[i].label, fs_layer_role(layers[i].layer), layers[i].stroke,
                                  NULL});
    const FsCustomSections sections = fs_custom_sections_of(subject->result);
    add_on_map(plot, map,
               fs_sheet_contour(map->sheet, fs_custom_plane(&sections, view->section), 1),
               (FsSeries){"Section", FS_ROLE_SECTION, FS_STROKE_DASHED, NULL});
    if (view->probing)
        fs_plot_trace(fs_plot_add_series(plot, "Probe", FS_ROLE_PROBE, FS_STROKE_RING),
                      on_map(map->sheet, fs_custom_probe(map->sheet, view)));
}

static void plot_map(FsPlot *plot, const FsPlots *subject)
{
    const FsSheet *sheet = fs_custom_sheet(subject->result);
    plot->subtitle = g_strdup(_("the branch nearest the probe"));
    plot->x = axis_of(sheet, sheet->across);
    plot->y = axis_of(sheet, sheet->along);
    plot->pick = sheet->along == FS_PARAM_U ? place_by_edge : place_by_angles;

    g_autoptr(FsMesh) mesh = fs_sheet_mesh(sheet, FS_SHEET_BIT(FS_SHEET_REAL), HUGE_VAL);
    plot->field = (FsField){g_new(FsFieldNode, (gsize)MAP_LINES * MAP_LINES), MAP_LINES, MAP_LINES,
                            0, fs_colour_scale_for_mesh(mesh, subject->view.colouring)};
    g_autofree Map *map = g_new(Map, 1);
    *map = (Map){.sheet = sheet, .field = &plot->field, .depth = subject->view.probe_depth};
    for (int i = 0; i < MAP_LINES * MAP_LINES; i++) {
        const int row = i / MAP_LINES;
        const FsVec2 at = {fs_range_at(plot->x.range, i % MAP_LINES / (MAP_LINES - 1.0)),
                           fs_range_at(plot->y.range, row / (MAP_LINES - 1.0))};
        plot->field.nodes[i] = (FsFieldNode){at, 0, FS_UNPAINTED};
        map->depths[i] = HUGE_VAL;
    }
    for (guint i = 0; i < sheet->facets->len; i++)
        paint_facet(map, fs_sheet_facet(sheet, i));
    add_map_layers(plot, map, subject);
}

static void plot_probe(FsPlot *plot, const FsPlots *subject)
{
    const FsSheet *sheet = fs_custom_sheet(subject->result);
    FsSheetMark mark;
    if (!subject->view.probing ||
        !fs_sheet_probe(sheet, fs_custom_probe(sheet, &subject->view), &mark)) {
        plot->notice =
            g_strdup(_("Click the envelope, in the 3D view or on the map, to probe it."));
        return;
    }
    const FsPoint *point = &mark.point;
    FsJet jet;
    fs_jet_evaluate(&sheet->cut, fs_edge_segment_at(&sheet->cut.edge, point->at.u), point->at,
                    &jet);
    fs_plot_point(plot, &sheet->cut, point,
                  atan2(fs_dot(point->direction, jet.tangent),
                        fs_dot(point->direction, fs_cross(jet.tangent, jet.normal))));
    plot->x.label = "Across the edge";
    plot->y.label = "Along the edge";
    fs_plot_add_fact(plot, "Sheet", "%s, at sweep %s°", fs_sheet_kind_name(mark.kind),
                     fs_figure_fixed(fs_degrees(point->at.sweep), 2).text);
}

const FsPlotMaker fs_custom_plots[] = {
    {"section", "Section", FS_CUSTOM_STAGES, FS_USES_TIME | FS_USES_SECTION, plot_section,
     fs_custom_has_sheet},
    {"flank-map", "Map", FS_CUSTOM_STAGES,
     FS_USES_TIME | FS_USES_SECTION | FS_USES_PROBE | FS_USES_LOOK, plot_map, fs_custom_has_sheet},
    {"probe", "Probe", FS_CUSTOM_STAGES, FS_USES_PROBE, plot_probe, fs_custom_has_sheet},
    {0},
};
