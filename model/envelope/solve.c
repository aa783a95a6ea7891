#include "model/envelope/solve.h"

#include "model/geometry/lanes.h"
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

/* Face and height are linear in radius and z, so each is its own gradient times the position. */
static FsVec3 space_gradient(const FsBlank *blank, const FsCondition *condition, FsVec3 position)
{
    if (condition->kind == FS_CONDITION_PLANE)
        return condition->normal;
    return condition->kind == FS_CONDITION_FACE ? fs_blank_along(blank, position)
                                                : fs_blank_upward(blank, position);
}

/* Returns by how much the condition fails. */
static inline double linearise(const FsSolver *solver, const FsCondition *condition,
                               const FsJet *jet, FsParams *gradient)
{
    if (condition->kind == FS_CONDITION_MESHING) {
        *gradient = jet->gradient;
        return jet->meshing;
    }
    if (condition->kind == FS_CONDITION_PARAMS) {
        *gradient = condition->weights;
        return fs_params_dot(condition->weights, jet->at) - condition->value;
    }
    const FsVec3 direction = space_gradient(solver->blank, condition, jet->position);
    const double origin = condition->kind == FS_CONDITION_PLANE ? 0 : solver->blank->apex;
    *gradient = fs_partials_dot(&jet->velocity, direction);
    return fs_dot(direction, jet->position) - direction.z * origin - condition->value;
}

FsParams fs_condition_gradient(const FsSolver *solver, const FsCondition *condition,
                               const FsJet *jet)
{
    FsParams gradient;
    linearise(solver, condition, jet, &gradient);
    return gradient;
}

FsParams fs_solver_tangent(const FsSolver *solver, FsCondition condition, const FsJet *jet)
{
    return fs_params_cross(jet->gradient, fs_condition_gradient(solver, &condition, jet));
}

static FsParams newton_step(const FsSolver *solver, const FsConditions *conditions,
                            const FsJet *jet)
{
    FsParams rows[3];
    double misses[3];
    for (int i = 0; i < 3; i++)
        misses[i] = linearise(solver, &conditions->each[i], jet, &rows[i]);
    /* Cramer's rule. */
    const FsParams first = fs_params_cross(rows[1], rows[2]);
    FsParams step = fs_params_scale(first, misses[0]);
    step = fs_params_step(step, fs_params_cross(rows[2], rows[0]), misses[1]);
    step = fs_params_step(step, fs_params_cross(rows[0], rows[1]), misses[2]);
    return fs_params_scale(step, -1 / fs_params_dot(rows[0], first));
}

static double greatest_turn(const FsCut *cut, int segment, FsParams step)
{
    double turn = fabs(cut->edge.segments[segment].turn * step.u);
    for (int i = 0; i < cut->folded.count; i++) {
        const FsJoint *joint = &cut->folded.joints[i];
        if (joint->kind == FS_AXIS_ROTARY)
            turn = MAX(turn, fabs(joint->law.sweep * step.sweep + joint->law.roll[0] * step.roll));
    }
    return turn;
}

FS_HOT bool fs_solve(const FsSolver *solver, int segment, const FsConditions *conditions,
                     FsParams guess, FsJet *jet)
{
    const double tolerance = FS_NEWTON_STEP * solver->size;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        fs_jet_evaluate(solver->cut, segment, guess, jet);
        const FsParams step = newton_step(solver, conditions, jet);
        const double squared = fs_params_dot(fs_solver_weights(solver, step), step);
        if (!isfinite(squared))
            return false;
        if (squared <= tolerance * tolerance) {
            jet->at = fs_params_step(guess, step, 1);
            jet->position = fs_add(jet->position, fs_partials_along(&jet->velocity, step));
            jet->normal = fs_unit(fs_add(jet->normal, fs_partials_along(&jet->tilt, step)));
            jet->meshing += fs_params_dot(jet->gradient, step);
            return true;
        }
        const double turn = greatest_turn(solver->cut, segment, step);
        guess = fs_params_step(guess, step, turn > MAX_TURN ? MAX_TURN / turn : 1);
    }
    return false;
}

bool fs_solve_nearest(const FsSolver *solver, int segment, FsCondition condition, FsParams guess,
                      FsJet *jet)
{
    fs_jet_evaluate(solver->cut, segment, guess, jet);
    const FsParams across = fs_solver_weights(solver, fs_solver_tangent(solver, condition, jet));
    const FsConditions conditions = {{FS_MESHING, condition, fs_holding(across, guess)}};
    return fs_solve(solver, segment, &conditions, guess, jet);
}
