/* A cut: an edge carried by a chain, X(u, v, φ) = chain(v, φ)·edge(u). */
#pragma once

#include "model/geometry/chain.h"
#include "model/geometry/edge.h"

/* The three parameters of X. */
typedef struct {
    double u, sweep, roll;
} FsParams;

/* A moving axis in a frame of its own, in which it is the z axis. */
typedef struct {
    FsAxisKind kind;
    FsLaw law;
    int order;    /* of the law */
    FsPose inner; /* from the frame of the next joint toward the tool, or the tool's, to this one */
} FsJoint;

/* The chain with its fixed axes folded away, from the work to the tool. */
typedef struct {
    FsPose base; /* from the frame of the first joint to the work's */
    FsJoint joints[FS_CHAIN_MAX_AXES];
    int count;
} FsFoldedChain;

/* Where sweep and roll begin and end: see model/envelope/reach.h. The edge must have a rounding,
 * and the chain's laws must be linear in the roll. */
typedef struct {
    bool limited; /* if not, the tool comes from afar and leaves again, and the ranges are unused */
    FsRange sweep, roll;
} FsTravel;

typedef struct {
    FsEdge edge;
    FsChain chain;
    FsMotion start; /* roughly where the edge passes the middle of the face, at full depth */
    FsTravel travel;

    /* Set by fs_cut_prepare. */
    FsFoldedChain folded;
    bool rolls;         /* false for a form cut, which is the tool's surface at φ = 0 */
    double orientation; /* ±1, so that orientation·(tangent × X_v) points into the tool */
} FsCut;

static inline FsParams fs_params_step(FsParams from, FsParams step, double factor)
{
    return (FsParams){from.u + factor * step.u, from.sweep + factor * step.sweep,
                      from.roll + factor * step.roll};
}

static inline FsParams fs_params_mix(FsParams from, FsParams to, double share)
{
    return fs_params_step(from, fs_params_step(to, from, -1), share);
}

/* Call once edge, chain and start are set, and before any solving. */
void fs_cut_prepare(FsCut *cut);

/* X: a point of the tool's surface in the work frame, whether or not it touches the envelope. */
FsVec3 fs_cut_position(const FsCut *cut, FsParams at);

/* The unit normal of the tool's surface there: into the tool, and so out of the material. */
FsVec3 fs_cut_normal(const FsCut *cut, FsParams at);
