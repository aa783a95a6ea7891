/* The one solver: Newton's method for the three parameters of X under three conditions. */
#pragma once

#include "model/envelope/jet.h"
#include "model/geometry/blank.h"

typedef enum {
    FS_CONDITION_MESHING, /* f = 0 */
    FS_CONDITION_FACE,    /* the point's face coordinate is `value` */
    FS_CONDITION_HEIGHT,  /* its height is `value` */
    FS_CONDITION_PLANE,   /* normal·X = value */
    FS_CONDITION_PARAMS,  /* weights·(u, v, φ) = value */
} FsConditionKind;

typedef struct {
    FsConditionKind kind;
    double value;
    union {
        FsVec3 normal;
        FsParams weights;
    };
} FsCondition;

#define FS_MESHING ((FsCondition){.kind = FS_CONDITION_MESHING})

static inline FsCondition fs_at_face(double face)
{
    return (FsCondition){.kind = FS_CONDITION_FACE, .value = face};
}

static inline FsCondition fs_at_height(double height)
{
    return (FsCondition){.kind = FS_CONDITION_HEIGHT, .value = height};
}

static inline FsCondition fs_in_plane(FsVec3 normal, double distance)
{
    return (FsCondition){.kind = FS_CONDITION_PLANE, .value = distance, .normal = normal};
}

/* In the half-plane at this angle about z. */
static inline FsCondition fs_at_angle(double angle)
{
    return fs_in_plane((FsVec3){-sin(angle), cos(angle), 0}, 0);
}

/* weights·parameters is what it is at `through`. */
static inline FsCondition fs_holding(FsParams weights, FsParams through)
{
    return (FsCondition){
        .kind = FS_CONDITION_PARAMS, .value = fs_params_dot(weights, through), .weights = weights};
}

static inline FsCondition fs_at_u(double u)
{
    return fs_holding((FsParams){1, 0, 0}, (FsParams){u, 0, 0});
}

static inline FsCondition fs_at_sweep(double sweep)
{
    return fs_holding((FsParams){0, 1, 0}, (FsParams){0, sweep, 0});
}

static inline FsCondition fs_at_roll(double roll)
{
    return fs_holding((FsParams){0, 0, 1}, (FsParams){0, 0, roll});
}

typedef struct {
    FsCondition each[3];
} FsConditions;

typedef struct {
    const FsCut *cut;
    const FsBlank *blank; /* gives face and height their meaning */
    double size;          /* a typical length of the profile, such as the tooth's depth */
    FsParams metric;      /* millimetres that a unit of each parameter counts for */
} FsSolver;

FsSolver fs_solver(const FsCut *cut, const FsBlank *blank, double size);

/* Solves on one segment of the edge, extended past its ends. False if Newton does not converge;
 * `jet` is then of no use. */
bool fs_solve(const FsSolver *solver, int segment, const FsConditions *conditions, FsParams guess,
              FsJet *jet);

/* A point of the envelope that is sought in a section, where it meets one more condition. */
typedef struct {
    double face;
    FsCondition condition;
    FsParams guess;
    int segment;
    bool solved; /* set by the solver */
} FsQuery;

/* These do as fs_solve, for many points. Neighbours with the same segment and kind of condition are
 * solved together, in about the time of one. */
void fs_solve_jets(const FsSolver *solver, FsQuery *queries, int count, FsJet *jets);
void fs_solve_points(const FsSolver *solver, FsQuery *queries, int count, FsPoint *points);

/* The point nearest to the guess on the curve of the envelope that meets one condition. */
bool fs_solve_nearest(const FsSolver *solver, int segment, FsCondition condition, FsParams guess,
                      FsJet *jet);

/* Where the tool's point at that u and roll is swept through a section, on the envelope or not. */
bool fs_solve_tool(const FsSolver *solver, double face, FsParams at, FsJet *jet);

FsParams fs_condition_gradient(const FsSolver *solver, const FsCondition *condition,
                               const FsJet *jet);

/* The direction, in parameters, of the envelope's curve along which the condition holds. */
FsParams fs_solver_tangent(const FsSolver *solver, FsCondition condition, const FsJet *jet);

/* The weights that measure length along `step` in the solver's metric: weights·step is its square.
 */
static inline FsParams fs_solver_weights(const FsSolver *solver, FsParams step)
{
    const FsParams m = solver->metric;
    return (FsParams){step.u * m.u * m.u, step.sweep * m.sweep * m.sweep,
                      step.roll * m.roll * m.roll};
}

static inline double fs_solver_length(const FsSolver *solver, FsParams step)
{
    return sqrt(fs_params_dot(fs_solver_weights(solver, step), step));
}

static inline double fs_solver_distance(const FsSolver *solver, FsParams a, FsParams b)
{
    return fs_solver_length(solver, fs_params_step(a, b, -1));
}
