#include "model/envelope/solve.h"

#include "model/envelope/jet-lanes.h"
#include "model/geometry/tolerance.h"

enum {
    MAX_ITERATIONS = 24
};

/* Radians. No step turns an axis farther, so that Newton stays on the branch where it began. */
#define MAX_TURN 0.35

/* A unit of roll moves the contact along the edge by about sin α·cos α times the pitch radius, and
 * a unit of sweep moves the edge by |X_v|. A quarter of each weighs them like u. */
FsSolver fs_solver(const FsCut *cut, const FsBlank *blank, double size)
{
    FsJet jet;
    const int foot = fs_edge_foot(&cut->edge);
    const FsParams start = {cut->edge.segments[foot].u.min, cut->start.sweep, cut->start.roll};
    fs_jet_evaluate(cut, foot, start, &jet);

    const FsChain *chain = &cut->chain;
    double reach = size; /* the fastest that any one axis moves the point with the roll */
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        double lever = 1;
        if (axis->kind == FS_AXIS_ROTARY && axis->law.roll[0] != 0) {
            const FsPose pose = fs_chain_pose(chain, chain->count, i, cut->start);
            const FsVec3 arm = fs_sub(fs_pose_point(&pose, jet.position), axis->point);
            lever = fs_length(fs_cross(axis->direction, arm));
        }
        reach = MAX(reach, fabs(axis->law.roll[0]) * lever);
    }
    return (FsSolver){cut, blank, size, {1, fs_length(jet.velocity.sweep) / 4, reach / 4}};
}

FsParams fs_condition_gradient(const FsSolver *solver, const FsCondition *condition,
                               const FsJet *jet)
{
    switch (condition->kind) {
    case FS_CONDITION_MESHING:
        return jet->gradient;
    case FS_CONDITION_FACE:
        return fs_partials_dot(&jet->velocity, fs_blank_along(solver->blank, jet->position));
    case FS_CONDITION_HEIGHT:
        return fs_partials_dot(&jet->velocity, fs_blank_upward(solver->blank, jet->position));
    case FS_CONDITION_PLANE:
        return fs_partials_dot(&jet->velocity, condition->normal);
    default:
        return condition->weights;
    }
}

FsParams fs_solver_tangent(const FsSolver *solver, FsCondition condition, const FsJet *jet)
{
    return fs_params_cross(jet->gradient, fs_condition_gradient(solver, &condition, jet));
}

/* A condition of one kind in each lane. `vector` is its normal or its weights. */
typedef struct {
    FsLaneVec vector;
    FsLanes value;
    FsConditionKind kind;
} LaneCondition;

/* By how much a condition fails, and the gradient of that. */
typedef struct {
    FsLaneVec gradient;
    FsLanes miss;
} Linear;

static inline LaneCondition spread_condition(const FsCondition *condition)
{
    return (LaneCondition){fs_lanes_vec(condition->normal), fs_lanes(condition->value),
                           condition->kind};
}

/* Face and height are linear in radius and z, so each is its own gradient times the position. */
static inline Linear linearise(const FsBlank *blank, const LaneCondition *condition,
                               const FsJets *jets, FsLanes per_radius)
{
    if (condition->kind == FS_CONDITION_MESHING)
        return (Linear){jets->gradient, jets->meshing};
    if (condition->kind == FS_CONDITION_PARAMS)
        return (Linear){condition->vector,
                        fs_lanes_dot(condition->vector, jets->at) - condition->value};
    FsLaneVec direction = condition->vector;
    FsLanes value = condition->value;
    if (condition->kind != FS_CONDITION_PLANE) {
        const bool face = condition->kind == FS_CONDITION_FACE;
        const FsLanes radial = (face ? blank->cone_sin : blank->cone_cos) * per_radius;
        direction = (FsLaneVec){jets->position.x * radial, jets->position.y * radial,
                                fs_lanes(face ? blank->cone_cos : -blank->cone_sin)};
        value += direction.z * blank->apex;
    }
    return (Linear){fs_lanes_gradient(&jets->velocity, direction),
                    fs_lanes_dot(direction, jets->position) - value};
}

static inline FsLaneVec newton_step(const FsBlank *blank, const LaneCondition conditions[3],
                                    const FsJets *jets)
{
    const FsLaneVec *position = &jets->position;
    const FsLanes per_radius =
        1 / fs_lanes_sqrt(position->x * position->x + position->y * position->y);
    const Linear a = linearise(blank, &conditions[0], jets, per_radius);
    const Linear b = linearise(blank, &conditions[1], jets, per_radius);
    const Linear c = linearise(blank, &conditions[2], jets, per_radius);
    /* Cramer's rule. */
    const FsLaneVec first = fs_lanes_cross(b.gradient, c.gradient);
    FsLaneVec step = fs_lanes_scale(first, a.miss);
    step = fs_lanes_add_scaled(step, fs_lanes_cross(c.gradient, a.gradient), b.miss);
    step = fs_lanes_add_scaled(step, fs_lanes_cross(a.gradient, b.gradient), c.miss);
    return fs_lanes_scale(step, -1 / fs_lanes_dot(a.gradient, first));
}

/* The share of a step that turns nothing too far. */
static inline FsLanes safe_share(const FsCut *cut, int segment, FsLaneVec step)
{
    FsLanes turn = fs_lanes_abs(cut->edge.segments[segment].turn * step.x);
    for (int i = 0; i < cut->folded.count; i++) {
        const FsLaw *law = &cut->folded.joints[i].law;
        if (cut->folded.joints[i].kind == FS_AXIS_ROTARY)
            turn = fs_lanes_max(turn, fs_lanes_abs(law->sweep * step.y + law->roll[0] * step.z));
    }
    return MAX_TURN / fs_lanes_max(turn, fs_lanes(MAX_TURN));
}

/* Starts from the jets' parameters, and says which lanes converged. A lane that has waits where it
 * is for the others, so that it comes to the same bits in any company. */
FS_HOT static void solve_lanes(const FsSolver *solver, const LaneCondition conditions[3],
                               FsJets *jets, bool solved[FS_LANES])
{
    const double tolerance = FS_NEWTON_STEP * solver->size;
    const FsParams metric = solver->metric;
    FsLaneVec step;
    FsLanes squared;
    for (int i = 1;; i++) {
        fs_jets_evaluate(solver->cut, jets);
        step = newton_step(solver->blank, conditions, jets);
        const FsLaneVec weighed = {step.x * metric.u, step.y * metric.sweep, step.z * metric.roll};
        squared = fs_lanes_dot(weighed, weighed);
        const FsLaneBits moving = (squared > tolerance * tolerance) & (squared < HUGE_VAL);
        if (!fs_lanes_any(moving) || i == MAX_ITERATIONS)
            break;
        const FsLanes share = safe_share(solver->cut, jets->segment, step);
        jets->at = fs_lanes_add_scaled(jets->at, step, fs_lanes_choose(moving, share, fs_lanes(0)));
    }
    jets->at = fs_lanes_add(jets->at, step);
    jets->position = fs_lanes_add(jets->position, fs_lanes_along(&jets->velocity, step));
    jets->normal = fs_lanes_unit(fs_lanes_add(jets->normal, fs_lanes_along(&jets->tilt, step)));
    jets->meshing += fs_lanes_dot(jets->gradient, step);
    for (int lane = 0; lane < FS_LANES; lane++)
        solved[lane] = squared[lane] <= tolerance * tolerance;
}

FS_HOT bool fs_solve(const FsSolver *solver, int segment, const FsConditions *conditions,
                     FsParams guess, FsJet *jet)
{
    const LaneCondition spread[3] = {spread_condition(&conditions->each[0]),
                                     spread_condition(&conditions->each[1]),
                                     spread_condition(&conditions->each[2])};
    FsJets jets;
    bool solved[FS_LANES];
    jets.at = fs_lanes_params(guess);
    jets.segment = segment;
    solve_lanes(solver, spread, &jets, solved);
    fs_jets_get(&jets, 0, jet);
    return solved[0];
}

/* Solves as many of the first queries as go together, and returns how many those are. Spare lanes
 * repeat the last. */
static inline int solve_queries(const FsSolver *solver, FsQuery *queries, int count, FsJets *jets)
{
    int taken = 1;
    while (taken < MIN(count, FS_LANES) && queries[taken].segment == queries->segment &&
           queries[taken].condition.kind == queries->condition.kind)
        taken++;
    LaneCondition conditions[3];
    conditions[0].kind = FS_CONDITION_MESHING;
    FsLanes face = fs_lanes(queries->face);
    LaneCondition own = spread_condition(&queries->condition);
    FsLaneVec at = fs_lanes_params(queries->guess);
#pragma GCC unroll 4
    for (int lane = 1; lane < FS_LANES; lane++) {
        const FsQuery *query = &queries[MIN(lane, taken - 1)];
        face[lane] = query->face;
        own.value[lane] = query->condition.value;
        own.vector.x[lane] = query->condition.normal.x;
        own.vector.y[lane] = query->condition.normal.y;
        own.vector.z[lane] = query->condition.normal.z;
        at.x[lane] = query->guess.u;
        at.y[lane] = query->guess.sweep;
        at.z[lane] = query->guess.roll;
    }
    conditions[1] = (LaneCondition){fs_lanes_vec(FS_ORIGIN), face, FS_CONDITION_FACE};
    conditions[2] = own;
    jets->at = at;
    jets->segment = queries->segment;
    bool solved[FS_LANES];
    solve_lanes(solver, conditions, jets, solved);
    for (int lane = 0; lane < taken; lane++)
        queries[lane].solved = solved[lane];
    return taken;
}

FS_HOT void fs_solve_jets(const FsSolver *solver, FsQuery *queries, int count, FsJet *jets)
{
    for (int first = 0, taken = 0; first < count; first += taken) {
        FsJets lanes;
        taken = solve_queries(solver, queries + first, count - first, &lanes);
        for (int lane = 0; lane < taken; lane++)
            fs_jets_get(&lanes, lane, &jets[first + lane]);
    }
}

FS_HOT void fs_solve_points(const FsSolver *solver, FsQuery *queries, int count, FsPoint *points)
{
    for (int first = 0, taken = 0; first < count; first += taken) {
        FsJets lanes;
        taken = solve_queries(solver, queries + first, count - first, &lanes);
        fs_jets_points(solver->cut, &lanes, taken, points + first);
    }
}

bool fs_solve_nearest(const FsSolver *solver, int segment, FsCondition condition, FsParams guess,
                      FsJet *jet)
{
    fs_jet_evaluate(solver->cut, segment, guess, jet);
    const FsParams across = fs_solver_weights(solver, fs_solver_tangent(solver, condition, jet));
    const FsConditions conditions = {{FS_MESHING, condition, fs_holding(across, guess)}};
    return fs_solve(solver, segment, &conditions, guess, jet);
}

bool fs_solve_tool(const FsSolver *solver, double face, FsParams at, FsJet *jet)
{
    const FsConditions conditions = {{fs_at_face(face), fs_at_u(at.u), fs_at_roll(at.roll)}};
    return fs_solve(solver, fs_edge_segment_at(&solver->cut->edge, at.u), &conditions, at, jet);
}
