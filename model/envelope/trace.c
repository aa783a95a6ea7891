/* From the foot to above the blank: the nodes of a walk, with the cusps between them. */
#include "model/envelope/walk.h"
#include "model/geometry/root.h"

/* How far above the blank's tip, in depths, the curve is given up. */
#define ESCAPE 3.0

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
    const double slope = (to->regularity - from->regularity) / (u.max - u.min);
    if (!(trailed && from->tangent.u > 0 && to->tangent.u > 0 &&
          fs_trace_follow_cusp(trace, slope, u, cusp))) {
        double place = 0;
        FsSample sample;
        if (!fs_find_root((gsl_function){regularity_at, trace}, (FsRange){last, last + 1}, 1e-8,
                          &place) ||
            !fs_trace_sample(trace, place, &sample))
            return false;
        /* A sample's regularity is that of the point before Newton's last step. */
        if (!fs_trace_find_cusp(trace, from->segment, sample.jet.at, slope, u, cusp))
            *cusp = sample.jet;
    }
    if (trailed)
        fs_trail_add(&trails->cusp, trails->section, cusp->at);
    return true;
}

/* Adds the walk's node, after the cusp if one lies on the way to it. */
static void append(FsTrace *trace, const FsWalk *walk)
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
        *cusp = fs_trace_node(trace, walk->sense, &jet);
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
static bool record(FsTrace *trace, FsWalk *walk, int max_count)
{
    const FsEdge *edge = &trace->solver.cut->edge;
    bool emerged = false;
    trace->nodes[trace->count++] = walk->node;
    while (trace->count + 2 <= max_count && fs_walk_advance(walk)) {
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
    const FsRange limits = fs_walk_limits(edge, segment);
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
    const double upward = fs_trace_node(trace, 1, &jet).climb > 0 ? 1 : -1;
    FsWalk walk = fs_walk_start(trace, -upward, fs_trace_node(trace, -upward, &jet));
    for (int i = 0; i < FS_TRACE_MAX_NODES / 8; i++) {
        const bool beyond = walk.node.regularity < 0 && walk.node.height > trace->tip;
        if (beyond || has_escaped(trace, &walk.node) || !fs_walk_advance(&walk))
            break;
    }
    walk.node.tangent = fs_params_scale(walk.node.tangent, -1);
    walk.node.climb = -walk.node.climb;
    walk = fs_walk_start(trace, upward, walk.node);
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

bool fs_trace_place_foot(FsTrace *trace, const FsSolver *solver, double face, FsParams guess,
                         FsJet *foot)
{
    if (solver->cut->travel.limited) {
        trace->feet = fs_reach_feet(solver, face, guess, foot);
        return trace->feet.count > 0;
    }
    const FsTrails *trails = &trace->trails;
    return (fs_trail_length(&trails->foot, trails->section) > 1 &&
            fs_trace_find_foot(solver, face, fs_trail_forecast(&trails->foot), foot) &&
            fs_trail_confirms(&trails->foot, solver, foot->at)) ||
           fs_trace_find_foot(solver, face, guess, foot);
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
    FsWalk walk = fs_walk_start(trace, sense, fs_trace_node(trace, sense, foot));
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
