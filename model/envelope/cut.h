/* A cut: an edge carried by a chain, X(u, v, φ) = chain(v, φ)·edge(u). */
#pragma once

#include "model/geometry/chain.h"
#include "model/geometry/edge.h"

/* The three parameters of X. */
typedef struct {
    double u, sweep, roll;
} FsParams;

/* The chain with its fixed axes folded away: X = moving axes · home · edge(u). */
typedef struct {
    FsAxis axes[FS_CHAIN_MAX_AXES];
    int orders[FS_CHAIN_MAX_AXES]; /* the highest power of φ in each law */
    int count;
    FsPose home;
} FsFoldedChain;

typedef struct {
    FsEdge edge;
    FsChain chain;
    FsMotion start; /* roughly where the edge passes the middle of the face, at full depth */

    /* Set by fs_cut_prepare. */
    FsFoldedChain folded;
    bool rolls;         /* false for a form cut, which is the tool's surface at φ = 0 */
    double orientation; /* ±1, so that orientation·(tangent × X_v) points into the tool */
} FsCut;

/* Call once edge, chain and start are set, and before any solving. */
void fs_cut_prepare(FsCut *cut);

/* X: a point of the tool's surface in the work frame, whether or not it touches the envelope. */
FsVec3 fs_cut_position(const FsCut *cut, FsParams at);

/* The unit normal of the tool's surface there: into the tool, and so out of the material. */
FsVec3 fs_cut_normal(const FsCut *cut, FsParams at);
