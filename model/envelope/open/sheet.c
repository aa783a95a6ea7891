/* The sheet's grid, and the solving of single points. */
#include "model/envelope/open/sheet-private.h"
#include "model/envelope/solve-edge.h"
#include "model/error.h"
#include "model/geometry/root.h"

enum {
    EDGE_STEPS = 20,
    LEAST_SWEEP_STEPS = 16,
    LEAST_ROLL_STEPS = 32,
    MOST_STEPS = 192,
    MOST_NODES = 200000, /* of the grid */
};

#define TURN_STEP fs_radians(7.5)
/* The grid keeps this share of the edge from its ends, where it may meet the axis that sweeps it
 * and so have no normal. */
#define END_ROOM 1e-8
/* Shares of the speed of the roll. */
#define NOISE 1e-11
#define LARGEST_MISS 1e-7
/* An envelope with less than this share of the square of the edge's size is no surface. */
#define LEAST_AREA 1e-9

const char *fs_sheet_kind_name(FsSheetKind kind)
{
    static const char *const names[] = {"real", "cut-away", "fictitious"};
    return names[kind];
}

static void add_lines(GArray *lines, FsRange range, int steps, int segment)
{
    for (int i = 0; i <= steps; i++) {
        const FsSheetLine line = {i < steps ? fs_range_at(range, (double)i / steps) : range.max,
                                  segment};
        g_array_append_val(lines, line);
    }
}

static void lay_out_edge(FsSheet *sheet)
{
    const FsRange whole = sheet->ranges[FS_PARAM_U];
    for (int i = 0; i < sheet->cut.edge.count; i++) {
        const FsSegment *segment = &sheet->cut.edge.segments[i];
        const FsRange u = {fmax(segment->u.min, whole.min), fmin(segment->u.max, whole.max)};
        const double steps = fmax(EDGE_STEPS * (u.max - u.min) / (whole.max - whole.min),
                                  fabs(segment->turn) * (u.max - u.min) / TURN_STEP);
        if (u.max > u.min)
            add_lines(sheet->lines[FS_PARAM_U], u, (int)ceil(fmin(steps, MOST_STEPS)), i);
    }
}

/* So many that no axis turns far in one step. */
static double steps_for(const FsSheet *sheet, FsParam param, int least)
{
    const FsChain *chain = &sheet->cut.chain;
    double steps = least;
    for (int i = 0; i < chain->count; i++) {
        double turn = 0;
        double last = 0;
        for (int k = 0; k <= least && chain->axes[i].kind == FS_AXIS_ROTARY; k++) {
            const FsParams at = fs_params_scale(
                fs_param_unit(param), fs_range_at(sheet->ranges[param], (double)k / least));
            const double angle = fs_law_value(&chain->axes[i].law, (FsMotion){at.sweep, at.roll});
            turn += k > 0 ? fabs(angle - last) : 0;
            last = angle;
        }
        steps = fmax(steps, turn / TURN_STEP);
    }
    return steps;
}

static gboolean lay_out(FsSheet *sheet, const char *section, GError **error)
{
    lay_out_edge(sheet);
    const double sweep = steps_for(sheet, FS_PARAM_SWEEP, LEAST_SWEEP_STEPS);
    const double roll = sheet->cut.rolls ? steps_for(sheet, FS_PARAM_ROLL, LEAST_ROLL_STEPS) : 1;
    /* The grid may be up to four times coarser than is wanted, but no more. */
    const double thinning =
        fmax(sqrt(sweep * roll * sheet->lines[FS_PARAM_U]->len / MOST_NODES), 1);
    if (thinning > 4 || fmax(sweep, roll) > 4 * MOST_STEPS)
        return fs_fail(error, FS_ERROR_CUT, section,
                       "An axis turns %.3g times within the range of the %s, which is too often to "
                       "find every branch of the envelope: narrow the range, or slow the axis.",
                       fmax(sweep, roll) * TURN_STEP / (2 * G_PI), sweep > roll ? "sweep" : "roll");
    add_lines(sheet->lines[FS_PARAM_SWEEP], sheet->ranges[FS_PARAM_SWEEP],
              (int)ceil(fmin(sweep / thinning, MOST_STEPS) - 1e-9), 0);
    add_lines(sheet->lines[FS_PARAM_ROLL], sheet->ranges[FS_PARAM_ROLL],
              (int)ceil(fmin(roll / thinning, MOST_STEPS) - 1e-9), 0);
    return TRUE;
}

double fs_sheet_facet_area(const FsSheet *sheet, const FsFacet *facet)
{
    const FsVec3 corner = fs_sheet_node(sheet, facet->corner[0])->point.position;
    const FsVec3 first = fs_sub(fs_sheet_node(sheet, facet->corner[1])->point.position, corner);
    const FsVec3 second = fs_sub(fs_sheet_node(sheet, facet->corner[2])->point.position, corner);
    return fs_length(fs_cross(first, second)) / 2;
}

static gboolean measure(FsSheet *sheet, const char *section, GError **error)
{
    double whole = 0;
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        const double area = fs_sheet_facet_area(sheet, facet);
        sheet->areas[facet->kind] += area;
        whole += area;
    }
    return whole > LEAST_AREA * sheet->solver.size * sheet->solver.size ||
           fs_fail(error, FS_ERROR_CUT, section,
                   "There is no envelope: all the characteristics are one curve, about which the "
                   "surface only turns.");
}

static FsSheet *new_empty(const FsCut *cut, FsRange sweep, FsRange roll)
{
    static const FsBlank no_blank = {.cone_cos = 1};
    FsSheet *sheet = g_new0(FsSheet, 1);
    const FsRange u = fs_edge_range(&cut->edge);
    const double size = u.max - u.min;
    if (!cut->rolls)
        roll = (FsRange){-1, 1};
    sheet->cut = *cut;
    sheet->ranges[FS_PARAM_U] = (FsRange){fs_range_at(u, END_ROOM), fs_range_at(u, 1 - END_ROOM)};
    sheet->ranges[FS_PARAM_SWEEP] = sweep;
    sheet->ranges[FS_PARAM_ROLL] = roll;
    sheet->solver = fs_solver(&sheet->cut, &no_blank, size);
    sheet->solver.metric =
        (FsParams){1, size / (sweep.max - sweep.min), size / (roll.max - roll.min)};
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++)
        sheet->lines[param] = g_array_new(FALSE, FALSE, sizeof(FsSheetLine));
    sheet->nodes = g_array_new(FALSE, FALSE, sizeof(FsSheetNode));
    sheet->facets = g_array_new(FALSE, FALSE, sizeof(FsFacet));
    return sheet;
}

FsSheet *fs_sheet_new(const FsCut *cut, FsRange sweep, FsRange roll, FsTrim trim,
                      const char *section, GError **error)
{
    g_autoptr(FsSheet) sheet = new_empty(cut, sweep, roll);
    sheet->trim = trim;
    if (!lay_out(sheet, section, error) || !fs_sheet_march(sheet, section, error))
        return NULL;
    fs_sheet_trim(sheet);
    return measure(sheet, section, error) ? g_steal_pointer(&sheet) : NULL;
}

void fs_sheet_free(FsSheet *sheet)
{
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++)
        g_array_unref(sheet->lines[param]);
    g_array_unref(sheet->nodes);
    g_array_unref(sheet->facets);
    g_clear_pointer(&sheet->posts, g_array_unref);
    g_clear_pointer(&sheet->cusp, g_array_unref);
    g_clear_pointer(&sheet->undercut, g_array_unref);
    g_free(sheet);
}

guint fs_sheet_add_node(FsSheet *sheet, const FsJet *jet)
{
    const FsSheetNode node = {.point = fs_jet_point(&sheet->cut, jet),
                              .segment = jet->segment,
                              .twin = sheet->nodes->len,
                              .regularity = fs_jet_regularity(&sheet->cut, jet),
                              .rising = fs_param_of(jet->gradient, sheet->solved) > 0};
    g_array_append_val(sheet->nodes, node);
    return node.twin;
}

static double speed_of(const FsSheet *sheet, const FsJet *jet)
{
    return sheet->solver.metric.roll + fs_length(jet->position) + fs_length(jet->velocity.roll);
}

double fs_sheet_meshing(const FsSheet *sheet, const FsJet *jet)
{
    return jet->meshing + (sheet->cut.rolls ? NOISE * speed_of(sheet, jet) : 0);
}

/* The envelope's point on the line through `at` along `direction`. */
static bool solve_along(const FsSheet *sheet, int segment, FsParams at, FsParams direction,
                        FsJet *jet)
{
    const FsVec3 run = fs_unit(fs_vec3(direction.u, direction.sweep, direction.roll));
    const FsVec3 a = fs_square_to(run);
    const FsVec3 b = fs_cross(run, a);
    const FsConditions conditions = {{FS_MESHING, fs_holding((FsParams){a.x, a.y, a.z}, at),
                                      fs_holding((FsParams){b.x, b.y, b.z}, at)}};
    return fs_solve(&sheet->solver, segment, &conditions, at, jet);
}

/* A stretch of parameters, from share 0 to share 1. */
typedef struct {
    const FsSheet *sheet;
    int segment;
    FsParams from, to;
    FsSheetLevel level;
    FsJet jet; /* of the last share asked for */
} Stretch;

static double meshing_at(double share, gpointer data)
{
    Stretch *stretch = data;
    fs_jet_evaluate(&stretch->sheet->cut, stretch->segment,
                    fs_params_mix(stretch->from, stretch->to, share), &stretch->jet);
    return fs_sheet_meshing(stretch->sheet, &stretch->jet);
}

bool fs_sheet_root(const FsSheet *sheet, int segment, const FsParams ends[2],
                   const double values[2], FsJet *jet)
{
    const FsParams step = fs_params_step(ends[1], ends[0], -1);
    double share = values[0] / (values[0] - values[1]);
    if (solve_along(sheet, segment, fs_params_mix(ends[0], ends[1], share), step, jet)) {
        share =
            fs_params_dot(fs_params_step(jet->at, ends[0], -1), step) / fs_params_dot(step, step);
        /* Newton's last step is taken to first order, which a long arm magnifies. */
        fs_jet_evaluate(&sheet->cut, segment, jet->at, jet);
        if (share > -1e-6 && share < 1 + 1e-6)
            return true;
    }
    Stretch stretch = {.sheet = sheet, .segment = segment, .from = ends[0], .to = ends[1]};
    if (!fs_find_root((gsl_function){meshing_at, &stretch}, (FsRange){0, 1}, 1e-12, &share))
        return false;
    const double miss = meshing_at(share, &stretch);
    *jet = stretch.jet;
    return fabs(miss) < LARGEST_MISS * speed_of(sheet, jet) && fs_length(jet->normal) > 0;
}

/* From the chord straight to the envelope, but within any plane of the grid that holds the chord.
 */
static void place_at(Stretch *stretch, double share)
{
    const FsSheet *sheet = stretch->sheet;
    meshing_at(share, stretch);
    if (fabs(stretch->jet.meshing) < NOISE * speed_of(sheet, &stretch->jet))
        return;
    const FsParams at = stretch->jet.at;
    const FsParams step = fs_params_step(stretch->to, stretch->from, -1);
    FsParams direction = {0};
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        const double metric = fs_param_of(sheet->solver.metric, param);
        if (fabs(fs_param_of(step, param)) * metric > 1e-10 * sheet->solver.size)
            direction = fs_params_with(
                direction, param, fs_param_of(stretch->jet.gradient, param) / (metric * metric));
    }
    const FsRange own = sheet->cut.edge.segments[stretch->segment].u;
    FsJet jet;
    bool found = solve_along(sheet, stretch->segment, at, direction, &jet);
    /* Past the end of its segment the point would be on no part of the edge. */
    if (found && direction.u != 0 && (jet.at.u < own.min || jet.at.u > own.max))
        found = solve_along(sheet, stretch->segment,
                            fs_params_with(at, FS_PARAM_U, CLAMP(jet.at.u, own.min, own.max)),
                            fs_params_with(direction, FS_PARAM_U, 0), &jet);
    if (found && fs_solver_length(&sheet->solver, fs_params_step(jet.at, at, -1)) <
                     fs_solver_length(&sheet->solver, step))
        fs_jet_evaluate(&sheet->cut, stretch->segment, jet.at, &stretch->jet);
}

static double level_at(double share, gpointer data)
{
    Stretch *stretch = data;
    place_at(stretch, share);
    return stretch->level.of(stretch->sheet, &stretch->jet, stretch->level.data);
}

static Stretch stretch_between(const FsSheet *sheet, guint from, guint to, FsSheetLevel level)
{
    const FsSheetNode *first = fs_sheet_node(sheet, from);
    return (Stretch){sheet, first->segment, first->point.at, fs_sheet_node(sheet, to)->point.at,
                     .level = level};
}

static bool is_above(double share, gpointer stretch)
{
    return level_at(share, stretch) > 0;
}

FsJet fs_sheet_border(const FsSheet *sheet, guint from, guint to, FsSheetLevel level, int halvings)
{
    Stretch stretch = stretch_between(sheet, from, to, level);
    place_at(&stretch, fs_find_border(is_above, &stretch, 0, 1, halvings));
    return stretch.jet;
}

FsJet fs_sheet_cross(const FsSheet *sheet, guint from, guint to, FsSheetLevel level)
{
    Stretch stretch = stretch_between(sheet, from, to, level);
    double share = 0;
    if (!fs_find_root((gsl_function){level_at, &stretch}, (FsRange){0, 1}, 1e-10, &share))
        share = fabs(level_at(0, &stretch)) < fabs(level_at(1, &stretch)) ? 0 : 1;
    place_at(&stretch, share);
    return stretch.jet;
}

bool fs_sheet_foot(const FsSheet *sheet, FsVec3 point, FsParams guess, FsJet *foot)
{
    const FsConditions conditions =
        fs_on_line(point, fs_cut_normal(&sheet->cut, guess), FS_MESHING);
    return fs_solve_on_edge(&sheet->solver, &conditions, guess, foot) &&
           fabs(fs_range_share(sheet->ranges[FS_PARAM_U], foot->at.u) - 0.5) < 0.5 + 2 * END_ROOM;
}

GArray *fs_sheet_pierce(const FsSheet *sheet, FsParams through)
{
    GArray *marks = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    FsParams ends[2] = {through, through};
    double values[2] = {0, 0};
    for (int i = 0; i < (int)sheet->lines[sheet->solved]->len; i++) {
        const FsSheetLine *line = fs_sheet_line(sheet, sheet->solved, i);
        const int segment = sheet->solved == FS_PARAM_U
                                ? line->segment
                                : fs_edge_segment_at(&sheet->cut.edge, through.u);
        FsJet jet;
        ends[0] = ends[1];
        ends[1] = fs_params_with(through, sheet->solved, line->value);
        fs_jet_evaluate(&sheet->cut, segment, ends[1], &jet);
        values[0] = values[1];
        values[1] = fs_sheet_meshing(sheet, &jet);
        if (i == 0 || line[-1].segment != line->segment || (values[0] < 0) == (values[1] < 0) ||
            !fs_sheet_root(sheet, segment, ends, values, &jet))
            continue;
        const FsSheetMark mark = {fs_jet_point(&sheet->cut, &jet), fs_sheet_kind_at(sheet, &jet), 0,
                                  true};
        g_array_append_val(marks, mark);
    }
    return marks;
}

bool fs_sheet_probe(const FsSheet *sheet, FsParams near, FsSheetMark *mark)
{
    const FsParam held[] = {sheet->across, sheet->along};
    for (gsize i = 0; i < G_N_ELEMENTS(held); i++)
        if (fabs(fs_range_share(sheet->ranges[held[i]], fs_param_of(near, held[i])) - 0.5) > 0.5001)
            return false;
    g_autoptr(GArray) marks = fs_sheet_pierce(sheet, near);
    double least = HUGE_VAL;
    for (guint i = 0; i < marks->len; i++) {
        const FsParams away = fs_params_step(fs_sheet_mark(marks, i)->point.at, near, -1);
        if (fabs(fs_param_of(away, sheet->solved)) < least) {
            least = fabs(fs_param_of(away, sheet->solved));
            *mark = *fs_sheet_mark(marks, i);
        }
    }
    return marks->len > 0;
}

FsParams fs_sheet_locate(const FsSheet *sheet, FsVec3 point)
{
    double least = HUGE_VAL;
    FsParams nearest = {0};
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        const FsPoint *a = &fs_sheet_node(sheet, facet->corner[0])->point;
        const FsPoint *b = &fs_sheet_node(sheet, facet->corner[1])->point;
        const FsPoint *c = &fs_sheet_node(sheet, facet->corner[2])->point;
        const FsVec3 first = fs_sub(b->position, a->position);
        const FsVec3 second = fs_sub(c->position, a->position);
        const FsVec3 offset = fs_sub(point, a->position);
        const FsVec3 normal = fs_cross(first, second);
        const double square = fmax(fs_dot(normal, normal), G_MINDOUBLE);
        const double s = CLAMP(fs_dot(fs_cross(offset, second), normal) / square, 0, 1);
        const double t = CLAMP(fs_dot(fs_cross(first, offset), normal) / square, 0, 1 - s);
        const double distance = fs_distance(offset, fs_add_scaled(fs_scale(first, s), second, t));
        if (distance < least) {
            least = distance;
            nearest =
                fs_params_step(fs_params_mix(a->at, b->at, s), fs_params_step(c->at, a->at, -1), t);
        }
    }
    return nearest;
}
