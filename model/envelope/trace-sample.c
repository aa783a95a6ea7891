/* Exact points between the nodes of a trace. A cubic through the nodes gives Newton its start. */
#include "model/envelope/trace.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* The curve keeps nearer to the chord of a span than this share of its length. */
#define WIDEST_BOW 0.25

typedef struct {
    const FsTrace *trace;
    int index;
    const FsNode *from, *to;
    FsParams weights; /* weights·(at − from) is the share of the span */
    double length;
} Span;

static Span span_at(const FsTrace *trace, int index)
{
    const FsNode *from = &trace->nodes[index];
    const FsNode *to = from + 1;
    const FsParams chord = fs_params_step(to->at, from->at, -1);
    const FsParams weights = fs_solver_weights(&trace->solver, chord);
    const double squared = fs_params_dot(weights, chord);
    return (Span){
        trace,        index, from, to, fs_params_scale(weights, squared > 0 ? 1 / squared : 0),
        sqrt(squared)};
}

static FsParams hermite(const Span *span, double s)
{
    const FsParams ends = fs_params_mix(span->from->at, span->to->at, s * s * (3 - 2 * s));
    const double bow = s * (1 - s) * span->length;
    return fs_params_step(fs_params_step(ends, span->from->tangent, bow * (1 - s)),
                          span->to->tangent, -bow * s);
}

void fs_trace_keep(FsTrace *trace, const FsSample *sample)
{
    if (trace->kept_count < FS_TRACE_MAX_KEPT)
        trace->kept[trace->kept_count++] = *sample;
}

bool fs_trace_sample(const FsTrace *trace, double place, FsSample *sample)
{
    for (int i = 0; i < trace->kept_count; i++) {
        if (trace->kept[i].place == place) {
            *sample = trace->kept[i];
            return true;
        }
    }
    if (trace->solver.cut->travel.limited)
        return fs_trace_reach_sample(trace, place, sample);
    const int index = (int)place;
    const FsNode *node = &trace->nodes[index];
    const double share = place - index;
    sample->place = place;
    if (share == 0 || node->span == FS_SPAN_JOINT || node->span == FS_SPAN_GAP) {
        fs_jet_evaluate(trace->solver.cut, node->segment, node->at, &sample->jet);
        sample->height = node->height;
        return true;
    }
    const Span span = span_at(trace, index);
    if (span.length < FS_NEWTON_STEP * trace->solver.size) {
        fs_jet_evaluate(trace->solver.cut, node->segment, hermite(&span, share), &sample->jet);
    } else {
        const FsParams on_chord = fs_params_mix(span.from->at, span.to->at, share);
        const FsConditions conditions = {
            {FS_MESHING, fs_at_face(trace->face), fs_holding(span.weights, on_chord)}};
        if (!fs_solve(&trace->solver, node->segment, &conditions, hermite(&span, share),
                      &sample->jet))
            return false;
    }
    sample->height = fs_blank_meridian(trace->solver.blank, sample->jet.position).height;
    return true;
}

/* Where the cubic through the nodes' heights and climbs reaches the height. */
static double estimate_share(const Span *span, double height)
{
    const double rise = span->to->height - span->from->height;
    const double c1 = span->from->climb * span->length;
    const double c3 = c1 + span->to->climb * span->length - 2 * rise;
    const double c2 = rise - c1 - c3;
    const double wanted = height - span->from->height;
    double s = CLAMP(wanted / rise, 0.01, 1);
    for (int i = 0; i < 4; i++) {
        const double slope = c1 + s * (2 * c2 + 3 * c3 * s);
        if (slope > 0)
            s = CLAMP(s - (s * (c1 + s * (c2 + s * c3)) - wanted) / slope, s / 8, 1);
    }
    return s;
}

typedef struct {
    const FsTrace *trace;
    double height;
} Level;

static double height_above(double place, gpointer data)
{
    const Level *level = data;
    FsSample sample;
    return fs_trace_sample(level->trace, place, &sample) ? sample.height - level->height
                                                         : (double)NAN;
}

/* Whether a solution lies along the span, and not beyond its ends or on another branch. */
static bool lies_along(const Span *span, FsParams at, double *place)
{
    const FsSolver *solver = &span->trace->solver;
    const FsParams way = fs_params_step(at, span->from->at, -1);
    const double share = fs_params_dot(span->weights, way);
    const double squared = fs_params_dot(fs_solver_weights(solver, way), way);
    *place = span->index + share;
    return share >= 0 && share <= 1 &&
           squared <= (share * share + WIDEST_BOW * WIDEST_BOW) * span->length * span->length;
}

static bool solve_sample(const FsTrace *trace, int segment, FsCondition condition, FsParams guess,
                         FsSample *sample)
{
    const FsConditions conditions = {{FS_MESHING, fs_at_face(trace->face), condition}};
    if (!fs_solve(&trace->solver, segment, &conditions, guess, &sample->jet))
        return false;
    sample->height = condition.kind == FS_CONDITION_HEIGHT
                         ? condition.value
                         : fs_blank_meridian(trace->solver.blank, sample->jet.position).height;
    return true;
}

/* Where a solution lies on the real sheet between two places. False if it lies elsewhere, or if u
 * runs backward there. */
static bool find_place(const FsTrace *trace, FsRange places, int segment, FsParams at,
                       double *place)
{
    for (int index = (int)places.min; index < places.max; index++) {
        const FsNode *node = &trace->nodes[index];
        if (at.u <= node[1].at.u && at.u >= node->at.u && node->span == FS_SPAN_REAL) {
            const Span span = span_at(trace, index);
            return node->segment == segment && lies_along(&span, at, place) &&
                   *place >= places.min && *place <= places.max;
        }
    }
    return false;
}

bool fs_trace_sample_near(const FsTrace *trace, FsRange places, FsCondition condition,
                          FsParams guess, FsSample *sample)
{
    const FsCut *cut = trace->solver.cut;
    const int segment = fs_edge_segment_at(&cut->edge, guess.u);
    return !cut->travel.limited && solve_sample(trace, segment, condition, guess, sample) &&
           find_place(trace, places, segment, sample->jet.at, &sample->place);
}

void fs_trace_points_near(const FsTrace *trace, FsRange places, FsQuery *queries, int count,
                          FsPoint *points)
{
    const FsCut *cut = trace->solver.cut;
    for (int i = 0; i < count; i++) {
        queries[i].segment = fs_edge_segment_at(&cut->edge, queries[i].guess.u);
        queries[i].face = trace->face;
        queries[i].solved = false;
    }
    if (cut->travel.limited)
        return;
    fs_solve_points(&trace->solver, queries, count, points);
    for (int i = 0; i < count; i++) {
        double place = 0;
        queries[i].solved = queries[i].solved &&
                            find_place(trace, places, queries[i].segment, points[i].at, &place);
    }
}

bool fs_trace_find_cusp(const FsTrace *trace, int segment, FsParams guess, double slope, FsRange u,
                        FsJet *cusp)
{
    enum {
        MAX_STEPS = 24
    };
    const FsSolver *solver = &trace->solver;
    double step = 0;
    double regularity = 0;
    for (int i = 0; i < MAX_STEPS && guess.u >= u.min && guess.u <= u.max; i++) {
        const FsConditions conditions = {{FS_MESHING, fs_at_face(trace->face), fs_at_u(guess.u)}};
        if (!fs_solve(solver, segment, &conditions, guess, cusp))
            return false;
        const double reached = fs_jet_regularity(solver->cut, cusp);
        const double secant = i > 0 ? (reached - regularity) / step : slope;
        if (!(secant * slope > 0))
            return false;
        regularity = reached;
        step = CLAMP(-regularity / secant, -2 * solver->size, 2 * solver->size);
        const FsParams tangent = fs_solver_tangent(solver, fs_at_face(trace->face), cusp);
        const FsParams move = fs_params_scale(tangent, step / tangent.u);
        guess = fs_params_step(cusp->at, move, 1);
        if (fabs(step) < FS_NEWTON_STEP * solver->size) {
            fs_jet_move(cusp, move);
            return guess.u >= u.min && guess.u <= u.max;
        }
    }
    return false;
}

static bool sample_span_height(const Span *span, double height, FsSample *sample)
{
    const FsTrace *trace = span->trace;
    if (trace->solver.cut->travel.limited)
        return fs_trace_reach_height(trace, span->index, height, sample);
    if (solve_sample(trace, span->from->segment, fs_at_height(height),
                     hermite(span, estimate_share(span, height)), sample) &&
        lies_along(span, sample->jet.at, &sample->place))
        return true;
    /* Height is a poor coordinate where the curve runs level: at the foot and at the cusp. */
    Level level = {trace, height};
    double place = 0;
    return fs_find_root((gsl_function){height_above, &level},
                        (FsRange){span->index, span->index + 1}, FS_BRACKET_TOLERANCE, &place) &&
           fs_trace_sample(trace, place, sample);
}

/* The last node of those around the places that is not above the height, or the one before them. */
static int node_below(const FsTrace *trace, FsRange places, double height)
{
    int index = (int)ceil(places.max);
    while (index >= (int)places.min && trace->nodes[index].height > height)
        index--;
    return index;
}

FsParams fs_trace_guess_height(const FsTrace *trace, FsRange places, double height)
{
    const int below = MIN(node_below(trace, places, height), (int)ceil(places.max) - 1);
    const Span span = span_at(trace, MAX(below, MIN((int)places.min, trace->count - 2)));
    return hermite(&span, estimate_share(&span, height));
}

bool fs_trace_sample_height(const FsTrace *trace, FsRange places, double height, FsSample *sample)
{
    for (const FsSample *kept = trace->kept; kept < trace->kept + trace->kept_count; kept++) {
        if (kept->height == height && kept->place == places.max) {
            *sample = *kept;
            return true;
        }
    }
    const int index = node_below(trace, places, height);
    if (index >= places.max)
        return fs_trace_sample(trace, places.max, sample);
    if (index < (int)places.min)
        return fs_trace_sample(trace, places.min, sample);

    const FsNode *node = &trace->nodes[index];
    const Span span = span_at(trace, index);
    const bool at_node = node->height == height || node->span == FS_SPAN_JOINT;
    if (!(at_node ? fs_trace_sample(trace, index, sample)
                  : sample_span_height(&span, height, sample)))
        return false;
    const double place = CLAMP(sample->place, places.min, places.max);
    return place == sample->place || fs_trace_sample(trace, place, sample);
}
