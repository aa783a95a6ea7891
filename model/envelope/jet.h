/* X(u, v, φ) with its exact derivatives, and the meshing condition that follows from them. */
#pragma once

#include "model/envelope/point.h"

/* The derivatives of a vector by u, sweep and roll. */
typedef struct {
    FsVec3 u, sweep, roll;
} FsPartials;

typedef struct {
    FsParams at;
    int segment;
    FsVec3 position;
    FsPartials velocity; /* of the position */
    FsVec3 tangent;      /* of the edge; unlike X_u it does not vanish at a sharp corner */
    FsVec3 normal;       /* unit, into the tool */
    FsPartials tilt;     /* of the normal, apart from a part along the normal itself */
    double meshing;      /* f = normal·X_φ, zero on the envelope; on a form cut, φ itself */
    FsParams gradient;   /* of f; exact where f = 0 */
} FsJet;

/* The segment is extended beyond its ends, so that a solver sees a smooth function. */
void fs_jet_evaluate(const FsCut *cut, int segment, FsParams at, FsJet *jet);

static inline FsVec3 fs_partials_along(const FsPartials *partials, FsParams step)
{
    return fs_add_scaled(fs_add_scaled(fs_scale(partials->u, step.u), partials->sweep, step.sweep),
                         partials->roll, step.roll);
}

/* The gradient of direction·vector, for a fixed direction. */
static inline FsParams fs_partials_dot(const FsPartials *partials, FsVec3 direction)
{
    return (FsParams){fs_dot(partials->u, direction), fs_dot(partials->sweep, direction),
                      fs_dot(partials->roll, direction)};
}

static inline double fs_params_dot(FsParams a, FsParams b)
{
    return a.u * b.u + a.sweep * b.sweep + a.roll * b.roll;
}

static inline FsParams fs_params_cross(FsParams a, FsParams b)
{
    return (FsParams){a.sweep * b.roll - a.roll * b.sweep, a.roll * b.u - a.u * b.roll,
                      a.u * b.sweep - a.sweep * b.u};
}

static inline FsParams fs_params_scale(FsParams a, double factor)
{
    return (FsParams){a.u * factor, a.sweep * factor, a.roll * factor};
}

/* Moves the jet, to first order, by a step no longer than Newton's last. */
static inline void fs_jet_move(FsJet *jet, FsParams step)
{
    jet->at = fs_params_step(jet->at, step, 1);
    jet->position = fs_add(jet->position, fs_partials_along(&jet->velocity, step));
    jet->normal = fs_unit(fs_add(jet->normal, fs_partials_along(&jet->tilt, step)));
}

/* The envelope's area element, signed by the tool's normal. It is positive where the tool stays
 * clear of the point just before and after touching it, zero on the cusp edge, and negative on the
 * fictitious sheet. */
double fs_jet_regularity(const FsCut *cut, const FsJet *jet);

/* The envelope's point and curvature, for a jet with f = 0. */
FsPoint fs_jet_point(const FsCut *cut, const FsJet *jet);
