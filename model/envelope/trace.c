/* Pseudo-arclength continuation, so that the curve may turn back in u or in the roll. */
#include "model/envelope/trace.h"

#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* Steps, as shares of the solver's size. */
#define FIRST_STEP 0.2
#define LEAST_STEP 1e-7
/* How far above the blank's tip, in depths, the curve is given up. */
#define ESCAPE 3.0
/* The cosine of the most that the tangent may turn in a step, and of a turn small enough to
 * lengthen the next. */
#define SHARP_TURN 0.94
#define GENTLE_TURN 0.99
/* Stakes may drift into a little more of a turn before they are set anew. */
#define STAKED_TURN 0.9

/* A walk along the curve. ∇f × ∇face keeps its sense all along it, even across the joints of the
 * edge, so one sign sets the direction. */
typedef struct {
    const FsTrace *trace;
    double sense;
    double step;
    FsNode node;
    FsParams bend; /* how the tangent changed over the last step, for a unit of length */

    /* Where the next nodes are likely to be. */
    const FsJet *forecast;
    int taken, foretold;
} Walk;

static Walk start_walk(const FsTrace *trace, double sense, FsNode node)
{
    return (Walk){
        .trace = trace, .sense = sense, .step = FIRST_STEP * trace->solver.size, .node = node};
}

static FsNode make_node(const FsTrace *trace, double sense, const FsJet *jet)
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

/* The stretch of u that a walk may cover on a segment. The last one has no end. */
static FsRange segment_limits(const FsEdge *edge, int segment)
{
    const FsRange u = edge->segments[segment].u;
    return (FsRange){u.min, segment == edge->count - 1 ? HUGE_VAL : u.max};
}

static bool try_step(const Walk *walk, FsNode *next)
{
    const FsSolver *solver = &walk->trace->solver;
    const FsNode *from = &walk->node;
    const FsRange limits = segment_limits(&solver->cut->edge, from->segment);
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
    *next = make_node(walk->trace, walk->sense, &jet);
    return fs_solver_length(solver, fs_params_step(jet.at, guess, -1)) < walk->step / 2;
}

/* Half of the longest step in space from the walk's node. */
static double room_ahead(const Walk *walk)
{
    return walk->trace->solver.size / 2 + MAX(0, walk->node.height - walk->trace->tip);
}

static bool step_along(Walk *walk)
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
static bool take_forecast(Walk *walk)
{
    const FsSolver *solver = &walk->trace->solver;
    const FsNode *from = &walk->node;
    FsNode to = make_node(walk->trace, walk->sense, &walk->forecast[walk->taken]);
    const FsParams chord = fs_params_step(to.at, from->at, -1);
    const FsParams weights = fs_solver_weights(solver, chord);
    const double length = sqrt(fs_params_dot(weights, chord));
    const bool joint = to.segment != from->segment;
    const bool follows =
        joint ? length < FS_NEWTON_STEP * solver->size
              : fs_params_dot(fs_solver_weights(solver, to.tangent), from->tangent) > STAKED_TURN &&
                    fs_params_dot(weights, from->tangent) > SHARP_TURN * length &&
                    fs_params_dot(weights, to.tangent) > SHARP_TURN * length &&
                    fs_distance(to.position, from->position) < 2.5 * room_ahead(walk);
    if (!follows || !(to.tangent.u > 0)) {
        walk->foretold = walk->taken;
        return false;
    }
    if (joint)
        to.at = from->at;
    walk->step = joint ? FIRST_STEP * solver->size : length;
    walk->node = to;
    walk->taken++;
    return true;
}

/* Moves to the next node: onto the next segment if the walk stands at the end of its own. */
static bool advance(Walk *walk)
{
    if (walk->taken < walk->foretold && take_forecast(walk))
        return true;
    const FsCut *cut = walk->trace->solver.cut;
    const FsNode *node = &walk->node;
    const FsRange limits = segment_limits(&cut->edge, node->segment);
    const bool forward = node->tangent.u > 0;
    if (node->at.u != (forward ? limits.max : limits.min))
        return step_along(walk);

    const int segment = node->segment + (forward ? 1 : -1);
    if (segment < fs_edge_foot(&cut->edge))
        return false;
    FsJet jet;
    fs_jet_evaluate(cut, segment, node->at, &jet);
    walk->node = make_node(walk->trace, walk->sense, &jet);
    walk->bend = (FsParams){0, 0, 0};
    walk->step = MIN(walk->step, 2 * FIRST_STEP * walk->trace->solver.size);
    return true;
}

static bool is_real(const FsTrace *trace, int segment, double regularity)
{
    const FsSegment *shape = &trace->solver.cut->edge.segments[segment];
    /* A sharp corner cuts if it is convex, and never if it is hollow. */
    return shape->speed == 0 ? shape->turn > 0 : regularity >= 0;
}

static double regularity_at(double place, gpointer data)
{
    const FsTrace *trace = data;
    FsSample sample;
    return fs_trace_sample(trace, place, &sample)
               ? fs_jet_regularity(trace->solver.cut, &sample.jet)
               : (double)NAN;
}

/* On the last span of the trace, whose ends differ in their regularity's sign. */
static bool find_cusp(FsTrace *trace, FsJet *cusp)
{
    const int last = trace->count - 2;
    const FsNode *from = &trace->nodes[last];
    const FsNode *to = from + 1;
    FsTrails *trails = &trace->trails;
    const bool trailed = from->segment == fs_edge_first_flank(&trace->solver.cut->edge);
    const FsRange u = {from->at.u, to->at.u};
    if (!(trailed && fs_trail_foretells(&trails->cusp, trails->section) && from->tangent.u > 0 &&
          to->tangent.u > 0 &&
          fs_trace_find_cusp(trace, from->segment, fs_trail_forecast(&trails->cusp),
                             (to->regularity - from->regularity) / (u.max - u.min), u, cusp))) {
        double place = 0;
        FsSample sample;
        if (!fs_find_root((gsl_function){regularity_at, trace}, (FsRange){last, last + 1}, 1e-8,
                          &place) ||
            !fs_trace_sample(trace, place, &sample))
            return false;
        *cusp = sample.jet;
    }
    if (trailed)
        fs_trail_add(&trails->cusp, trails->section, cusp->at);
    return true;
}

/* Adds the walk's node, after the cusp if one lies on the way to it. */
static void append(FsTrace *trace, const Walk *walk)
{
    const int last = trace->count - 1;
    FsNode *from = &trace->nodes[last];
    const FsNode *to = &walk->node;
    trace->nodes[trace->count++] = *to;
    if (from->segment != to->segment) {
        from->span = FS_SPAN_JOINT;
        return;
    }
    const bool was_real = is_real(trace, from->segment, from->regularity);
    from->span = was_real ? FS_SPAN_REAL : FS_SPAN_FICTITIOUS;
    if (was_real == is_real(trace, to->segment, to->regularity))
        return;

    FsJet jet;
    if (find_cusp(trace, &jet)) {
        FsNode *cusp = &trace->nodes[last + 1];
        *cusp = make_node(trace, walk->sense, &jet);
        cusp->cusp = true;
        cusp->span = was_real ? FS_SPAN_FICTITIOUS : FS_SPAN_REAL;
        trace->nodes[trace->count++] = *to;
    }
}

static bool has_escaped(const FsTrace *trace, const FsNode *node)
{
    const double swing = fabs(node->at.roll - trace->nodes[0].at.roll) * trace->solver.metric.roll;
    return node->height > trace->tip + ESCAPE * trace->solver.size ||
           swing > fs_length(trace->nodes[0].position) + 10 * trace->solver.size;
}

/* Returns whether the working flank came out through the blank's tip, facing up as a flank does
 * and not overhanging like the tip's path. */
static bool record(FsTrace *trace, Walk *walk, int max_count)
{
    const FsEdge *edge = &trace->solver.cut->edge;
    bool emerged = false;
    trace->nodes[trace->count++] = walk->node;
    while (trace->count + 2 <= max_count && advance(walk)) {
        append(trace, walk);
        const FsNode *node = &walk->node;
        if (node->height > trace->tip && is_real(trace, node->segment, node->regularity) &&
            fs_blade_part_is_flank(edge->segments[node->segment].part)) {
            emerged = emerged || fs_dot(node->normal,
                                        fs_blank_upward(trace->solver.blank, node->position)) > 0;
            if (node->segment == edge->count - 1)
                break;
        }
        if (has_escaped(trace, node))
            break;
    }
    return emerged;
}

/* Looks for the working flank at rolls on the other hand of the foot from where the trace left. */
static bool find_flank(const FsTrace *trace, FsJet *jet)
{
    enum {
        TRIES = 24,
        TRIES_PER_DEPTH = 24
    };
    const FsSolver *solver = &trace->solver;
    const FsEdge *edge = &solver->cut->edge;
    const FsNode *foot = &trace->nodes[0];
    const int segment = fs_edge_first_flank(edge);
    const FsRange limits = segment_limits(edge, segment);
    const double step = copysign(solver->size / (TRIES_PER_DEPTH * solver->metric.roll),
                                 foot->at.roll - trace->nodes[trace->count - 1].at.roll);
    for (int i = 1; i <= TRIES + 1 && solver->cut->rolls; i++) {
        /* A tool that is fed along the face forms the whole flank at about the foot's roll. */
        const bool fed = i > TRIES;
        const FsParams guess = {limits.min + solver->size / 2, foot->at.sweep,
                                foot->at.roll + (fed ? 0 : i * step)};
        const FsConditions conditions = {
            {FS_MESHING, fs_at_face(trace->face), fed ? fs_at_u(guess.u) : fs_at_roll(guess.roll)}};
        if (fs_solve(solver, segment, &conditions, guess, jet) && jet->at.u > limits.min &&
            jet->at.u < limits.max && fs_jet_regularity(solver->cut, jet) > 0 &&
            fs_distance(jet->position, foot->position) < 4 * solver->size)
            return true;
    }
    return false;
}

/* With a very small blade angle the tip's path runs far out of the blank, or never comes back to
 * the edge. The flank is then a curve of its own: walk down it past its cusp, and record it upward.
 */
static void record_detached_flank(FsTrace *trace)
{
    FsJet jet;
    if (!find_flank(trace, &jet))
        return;
    const double upward = make_node(trace, 1, &jet).climb > 0 ? 1 : -1;
    Walk walk = start_walk(trace, -upward, make_node(trace, -upward, &jet));
    for (int i = 0; i < FS_TRACE_MAX_NODES / 8; i++) {
        const bool beyond = walk.node.regularity < 0 && walk.node.height > trace->tip;
        if (beyond || has_escaped(trace, &walk.node) || !advance(&walk))
            break;
    }
    walk.sense = upward;
    walk.node.tangent = fs_params_scale(walk.node.tangent, -1);
    walk.node.climb = -walk.node.climb;
    walk.step = FIRST_STEP * trace->solver.size;
    record(trace, &walk, FS_TRACE_MAX_NODES);
}

/* How fast the sweep carries the edge through the section. */
static double passing_speed(const FsSolver *solver, const FsJet *jet)
{
    return fs_dot(jet->velocity.sweep, fs_blank_along(solver->blank, jet->position));
}

bool fs_trace_find_foot(const FsSolver *solver, double face, FsParams guess, FsJet *foot)
{
    const FsCut *cut = solver->cut;
    if (cut->travel.limited)
        return fs_reach_foot(solver, face, guess, foot);
    const int segment = fs_edge_foot(&cut->edge);
    guess.u = cut->edge.segments[segment].u.min;
    fs_jet_evaluate(cut, segment, guess, foot);
    const double speed = passing_speed(solver, foot);
    const FsConditions conditions = {{FS_MESHING, fs_at_face(face), fs_at_u(guess.u)}};
    if (!fs_solve(solver, segment, &conditions, guess, foot))
        return false;
    foot->at.u = guess.u;
    return speed * passing_speed(solver, foot) > 0 && fs_jet_regularity(cut, foot) >= 0 &&
           fs_dot(foot->normal, fs_blank_upward(solver->blank, foot->position)) > 0;
}

void fs_trace_follow(FsTrace *trace, const FsSolver *solver, double face, const FsJet *foot,
                     double near_angle)
{
    const double radius = fs_radius(foot->position);
    trace->solver = *solver;
    trace->face = face;
    trace->tip = fs_contour_height(&solver->blank->tip, face);
    trace->foot_angle = fs_angle_near(atan2(foot->position.y, foot->position.x), near_angle);
    trace->foot_ray = (FsVec2){foot->position.x / radius, foot->position.y / radius};
    trace->count = 0;
    trace->kept_count = 0;

    /* The edge's tangent, swept back into the section, points from the foot toward the flank. */
    const double slip = fs_dot(foot->tangent, fs_blank_along(solver->blank, foot->position));
    const FsVec3 heading =
        fs_add_scaled(foot->tangent, foot->velocity.sweep, -slip / passing_speed(solver, foot));
    trace->turn = fs_cross(foot->position, heading).z > 0 ? 1 : -1;
    if (solver->cut->travel.limited) {
        fs_trace_reach(trace, foot);
        return;
    }

    const double sense = fs_solver_tangent(solver, fs_at_face(face), foot).u > 0 ? 1 : -1;
    Walk walk = start_walk(trace, sense, make_node(trace, sense, foot));
    FsJet forecast[FS_TRACE_MAX_STAKES];
    walk.forecast = forecast;
    walk.foretold = fs_trace_forecast(trace, foot, forecast);
    fs_trace_keep(trace, &(FsSample){0, walk.node.height, *foot});
    const bool emerged = record(trace, &walk, FS_TRACE_MAX_NODES * 2 / 3);
    fs_trail_add(&trace->trails.foot, trace->trails.section, foot->at);
    fs_trace_stake(trace, walk.taken);
    if (!emerged)
        record_detached_flank(trace);
}

double fs_trace_angle(const FsTrace *trace, FsVec3 point)
{
    const FsVec2 ray = trace->foot_ray;
    return trace->foot_angle +
           atan2(ray.x * point.y - ray.y * point.x, ray.x * point.x + ray.y * point.y);
}
