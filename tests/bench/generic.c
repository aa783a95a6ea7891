#include "tests/bench/generic.h"

#include <gsl/gsl_multiroots.h>
#include <stdlib.h>

#include "model/geometry/root.h"

#define DIFFERENCE 1e-4

typedef struct {
    const FsCut *cut;
    const FsBlank *blank;
    const FsSegment *segment;
    double face, u;
} Problem;

static FsVec3 position(const Problem *problem, FsParams at)
{
    const FsFoldedChain *chain = &problem->cut->folded;
    FsVec3 point = fs_segment_point(problem->segment, at.u).position;
    for (int i = chain->count - 1; i >= 0; i--) {
        const double value = fs_law_value(&chain->joints[i].law, (FsMotion){at.sweep, at.roll});
        point = fs_pose_point(&chain->joints[i].inner, point);
        point = chain->joints[i].kind == FS_AXIS_ROTARY ? fs_turn_z(point, value)
                                                        : fs_add_scaled(point, FS_Z_AXIS, value);
    }
    return fs_pose_point(&chain->base, point);
}

static FsVec3 derivative(const Problem *problem, FsParams at, FsParams way)
{
    return fs_scale(fs_sub(position(problem, fs_params_step(at, way, DIFFERENCE)),
                           position(problem, fs_params_step(at, way, -DIFFERENCE))),
                    0.5 / DIFFERENCE);
}

static FsVec3 normal_at(const Problem *problem, FsParams at)
{
    return fs_unit(fs_cross(derivative(problem, at, (FsParams){1, 0, 0}),
                            derivative(problem, at, (FsParams){0, 1, 0})));
}

/* The roll is held away from 0, where GSL's differences have no scale. */
static FsParams params_of(const Problem *problem, const gsl_vector *x)
{
    return (FsParams){problem->u, gsl_vector_get(x, 0), gsl_vector_get(x, 1) - 1};
}

static int misses(const gsl_vector *x, void *data, gsl_vector *f)
{
    const Problem *problem = data;
    const FsParams at = params_of(problem, x);
    gsl_vector_set(f, 0,
                   fs_dot(normal_at(problem, at), derivative(problem, at, (FsParams){0, 0, 1})));
    gsl_vector_set(f, 1,
                   fs_blank_meridian(problem->blank, position(problem, at)).face - problem->face);
    return GSL_SUCCESS;
}

static FsPoint solve(gsl_multiroot_fsolver *solver, Problem problem, FsParams guess)
{
    double start[] = {guess.sweep, guess.roll + 1};
    const gsl_vector_view view = gsl_vector_view_array(start, 2);
    gsl_multiroot_function function = {misses, 2, &problem};
    gsl_multiroot_fsolver_set(solver, &function, &view.vector);
    for (int i = 0; i < 50 && gsl_multiroot_test_residual(solver->f, 1e-6) != GSL_SUCCESS; i++) {
        if (gsl_multiroot_fsolver_iterate(solver) != GSL_SUCCESS)
            break;
    }
    const FsParams at = params_of(&problem, solver->x);
    return (FsPoint){
        .position = position(&problem, at), .normal = normal_at(&problem, at), .at = at};
}

static double curvature_toward(gsl_multiroot_fsolver *solver, Problem problem, const FsPoint *point,
                               FsVec2 step)
{
    problem.u += step.x;
    problem.face += step.y;
    const FsPoint near = solve(solver, problem, point->at);
    const FsVec3 moved = fs_sub(near.position, point->position);
    return fs_dot(fs_sub(near.normal, point->normal), moved) / fs_dot(moved, moved);
}

void job_generic(const Subject *subject)
{
    const FsTooth *tooth = subject->result->members[0];
    fs_gsl_prepare();
    gsl_multiroot_fsolver *solver = gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_hybrids, 2);
    for (int line = 0; line < FS_SIDES * tooth->size.rows; line++) {
        const int side = line % FS_SIDES;
        const FsCut *cut = &tooth->process.cuts[side];
        FsPoint point = *fs_tooth_point(tooth, side, line / FS_SIDES, 0);
        for (int col = 0; col < tooth->size.cols; col++) {
            const FsPoint *known = fs_tooth_point(tooth, side, line / FS_SIDES, col);
            const Problem problem = {
                cut, &tooth->process.blank,
                &cut->edge.segments[fs_edge_segment_at(&cut->edge, known->at.u)],
                tooth->stations[col].face, known->at.u};
            point = solve(solver, problem, point.at);
            const double bend = curvature_toward(solver, problem, &point, (FsVec2){1e-3, 0}) +
                                curvature_toward(solver, problem, &point, (FsVec2){0, 1e-2});
            if (!(fs_distance(point.position, known->position) < 1e-5) || isnan(bend)) {
                g_printerr("The generic solver missed a point.\n");
                exit(1);
            }
        }
    }
    gsl_multiroot_fsolver_free(solver);
}
