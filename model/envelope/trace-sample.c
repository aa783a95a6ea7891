/* Exact points between the nodes of a trace. A cubic through the nodes gives Newton its start. */
#include "model/envelope/trace.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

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

bool fs_trace_sample(const FsTrace *trace, double place, FsSample *sample)
{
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

static bool solve_on_span(const Span *span, FsCondition condition, FsParams guess, FsSample *sample)
{
    const FsTrace *trace = span->trace;
    const FsConditions conditions = {{FS_MESHING, fs_at_face(trace->face), condition}};
    if (!fs_solve(&trace->solver, span->from->segment, &conditions, guess, &sample->jet))
        return false;
    const double share =
        fs_params_dot(span->weights, fs_params_step(sample->jet.at, span->from->at, -1));
    sample->place = span->index + share;
    sample->height = condition.kind == FS_CONDITION_HEIGHT
                         ? condition.value
                         : fs_blank_meridian(trace->solver.blank, sample->jet.position).height;
    return share >= 0 && share <= 1;
}

bool fs_trace_sample_near(const FsTrace *trace, FsRange places, FsCondition condition,
                          FsParams guess, FsSample *sample)
{
    if (trace->solver.cut->travel.limited)
        return false;
    for (int index = (int)places.min; index < places.max; index++) {
        const FsNode *node = &trace->nodes[index];
        if (node->span == FS_SPAN_REAL && node[0].at.u <= guess.u && guess.u <= node[1].at.u) {
            const Span span = span_at(trace, index);
            return solve_on_span(&span, condition, guess, sample) && sample->place >= places.min &&
                   sample->place <= places.max;
        }
    }
    return false;
}

static bool sample_span_height(const Span *span, double height, FsSample *sample)
{
    const FsTrace *trace = span->trace;
    if (trace->solver.cut->travel.limited)
        return fs_trace_reach_height(trace, span->index, height, sample);
    if (solve_on_span(span, fs_at_height(height), hermite(span, estimate_share(span, height)),
                      sample))
        return true;
    /* Height is a poor coordinate where the curve runs level: at the foot and at the cusp. */
    Level level = {trace, height};
    double place = 0;
    return fs_find_root((gsl_function){height_above, &level},
                        (FsRange){span->index, span->index + 1}, FS_BRACKET_TOLERANCE, &place) &&
           fs_trace_sample(trace, place, sample);
}

bool fs_trace_sample_height(const FsTrace *trace, FsRange places, double height, FsSample *sample)
{
    const int first = (int)places.min;
    int index = (int)ceil(places.max);
    if (trace->nodes[index].height <= height)
        return fs_trace_sample(trace, places.max, sample);
    while (index >= first && trace->nodes[index].height > height)
        index--;
    if (index < first)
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
