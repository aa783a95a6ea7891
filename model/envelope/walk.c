#include "model/envelope/walk.h"

#include "model/geometry/tolerance.h"

/* Steps, as shares of the solver's size. */
#define FIRST_STEP 0.2
#define LEAST_STEP 1e-7
/* The cosine of the most that the tangent may turn in a step, and of a turn small enough to
 * lengthen the next. */
#define SHARP_TURN 0.94
#define GENTLE_TURN 0.99
/* Stakes may drift into a little more of a turn before they are set anew. */
#define STAKED_TURN 0.9

FsWalk fs_walk_start(const FsTrace *trace, double sense, FsNode node)
{
    return (FsWalk){
        .trace = trace, .sense = sense, .step = FIRST_STEP * trace->solver.size, .node = node};
}

FsNode fs_trace_node(const FsTrace *trace, double sense, const FsJet *jet)
{
    const FsSolver *solver = &trace->solver;
    const FsParams along = fs_solver_tangent(solver, fs_at_face(trace->face), jet);
    const FsParams tangent = fs_params_scale(along, sense / fs_solver_length(solver, along));
    const FsVec3 upward = fs_blank_upward(solver->blank, jet->position);
    return (FsNode){.at = jet->at,
                    .tangent = tangent,
                    .segment = jet->segment,
                    .position = jet->position,
                    .normal = jet->normal,
                    .height = fs_blank_meridian(solver->blank, jet->position).height,
                    .climb = fs_dot(upward, fs_partials_along(&jet->velocity, tangent)),
                    .regularity = fs_jet_regularity(solver->cut, jet),
                    .span = FS_SPAN_GAP};
}

FsRange fs_walk_limits(const FsEdge *edge, int segment)
{
    const FsRange u = edge->segments[segment].u;
    return (FsRange){u.min, segment == edge->count - 1 ? HUGE_VAL : u.max};
}

static bool try_step(const FsWalk *walk, FsNode *next)
{
    const FsSolver *solver = &walk->trace->solver;
    const FsNode *from = &walk->node;
    const FsRange limits = fs_walk_limits(&solver->cut->edge, from->segment);
    FsParams guess = fs_params_step(
        from->at, fs_params_step(from->tangent, walk->bend, walk->step / 2), walk->step);
    FsConditions conditions = {{FS_MESHING, fs_at_face(walk->trace->face),
                                fs_holding(fs_solver_weights(solver, from->tangent), guess)}};
    FsJet jet;
    FsParams reached = guess;
    if (guess.u > limits.min && guess.u < limits.max) {
        if (!fs_solve(solver, from->segment, &conditions, guess, &jet))
            return false;
        reached = jet.at;
    }
    if (reached.u <= limits.min || reached.u >= limits.max) {
        const double end = CLAMP(reached.u, limits.min, limits.max);
        if (end == from->at.u)
            return false;
        guess = fs_params_mix(from->at, reached, (end - from->at.u) / (reached.u - from->at.u));
        conditions.each[2] = fs_at_u(end);
        if (!fs_solve(solver, from->segment, &conditions, guess, &jet))
            return false;
        jet.at.u = end;
    }
    *next = fs_trace_node(walk->trace, walk->sense, &jet);
    return fs_solver_distance(solver, jet.at, guess) < walk->step / 2;
}

/* Half of the longest step in space from the walk's node. */
static double room_ahead(const FsWalk *walk)
{
    return walk->trace->solver.size / 2 + MAX(0, walk->node.height - walk->trace->tip);
}

static bool step_along(FsWalk *walk)
{
    const FsSolver *solver = &walk->trace->solver;
    while (walk->step > LEAST_STEP * solver->size) {
        FsNode next;
        const double cosine =
            try_step(walk, &next)
                ? fs_params_dot(fs_solver_weights(solver, next.tangent), walk->node.tangent)
                : -1;
        const double room = room_ahead(walk);
        if (cosine > SHARP_TURN && fs_distance(next.position, walk->node.position) < 2 * room) {
            walk->bend = fs_params_scale(fs_params_step(next.tangent, walk->node.tangent, -1),
                                         1 / walk->step);
            if (cosine > GENTLE_TURN && fs_distance(next.position, walk->node.position) < room / 2)
                walk->step *= 1.6;
            walk->node = next;
            return true;
        }
        walk->step /= 2;
    }
    return false;
}

/* Takes the next node of the forecast if a step could have led there, and else drops the rest. */
static bool take_forecast(FsWalk *walk)
{
    const FsSolver *solver = &walk->trace->solver;
    const FsNode *from = &walk->node;
    FsNode to = fs_trace_node(walk->trace, walk->sense, &walk->forecast[walk->taken]);
    const FsParams chord = fs_params_step(to.at, from->at, -1);
    const FsParams weights = fs_solver_weights(solver, chord);
    const double length = sqrt(fs_params_dot(weights, chord));
    const bool joint = to.segment != from->segment;
    const bool follows =
        length < FS_NEWTON_STEP * solver->size ||
        (!joint &&
         fs_params_dot(fs_solver_weights(solver, to.tangent), from->tangent) > STAKED_TURN &&
         fs_params_dot(weights, from->tangent) > SHARP_TURN * length &&
         fs_params_dot(weights, to.tangent) > SHARP_TURN * length &&
         fs_distance(to.position, from->position) < 2.5 * room_ahead(walk));
    if (!follows || !(to.tangent.u > 0)) {
        walk->foretold = walk->taken;
        return false;
    }
    if (joint)
        to.at = from->at;
    walk->step = MAX(length, FIRST_STEP * solver->size);
    walk->node = to;
    walk->taken++;
    return true;
}

bool fs_walk_advance(FsWalk *walk)
{
    if (walk->taken < walk->foretold && take_forecast(walk))
        return true;
    const FsCut *cut = walk->trace->solver.cut;
    const FsNode *node = &walk->node;
    const FsRange limits = fs_walk_limits(&cut->edge, node->segment);
    const bool forward = node->tangent.u > 0;
    if (node->at.u != (forward ? limits.max : limits.min))
        return step_along(walk);

    const int segment = node->segment + (forward ? 1 : -1);
    if (segment < fs_edge_foot(&cut->edge))
        return false;
    FsJet jet;
    fs_jet_evaluate(cut, segment, node->at, &jet);
    walk->node = fs_trace_node(walk->trace, walk->sense, &jet);
    walk->bend = (FsParams){0, 0, 0};
    walk->step = MIN(walk->step, 2 * FIRST_STEP * walk->trace->solver.size);
    return true;
}
