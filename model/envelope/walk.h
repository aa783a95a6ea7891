/* Pseudo-arclength continuation along a trace, which may so turn back in u or in the roll. */
#pragma once

#include "model/envelope/trace.h"

/* ∇f × ∇face keeps its sense all along the curve, even across the joints of the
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
} FsWalk;

FsNode fs_trace_node(const FsTrace *trace, double sense, const FsJet *jet);

FsWalk fs_walk_start(const FsTrace *trace, double sense, FsNode node);

/* Moves to the next node: onto the next segment if the walk stands at the end of its own. */
bool fs_walk_advance(FsWalk *walk);

/* The stretch of u that a walk may cover on a segment. The last one has no end. */
FsRange fs_walk_limits(const FsEdge *edge, int segment);
