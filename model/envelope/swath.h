/* All that a tool passes through, as a point of the work meets it.
 *
 * The envelope says where the tool touches. Whether it also runs into a point at another time is
 * asked the other way round. The sweeps and rolls that bring the point into the plane of the edge
 * form a curve, and along that curve the point draws a path in the plane. The tool has the point
 * wherever that path lies behind the edge. */
#pragma once

#include "model/envelope/solve.h"
#include "model/geometry/stretch.h"

typedef struct {
    FsSolver solver; /* for its cut, size and metric */
    FsStretch edge;
    FsRange sweep, roll; /* the roll's is finite */
} FsSwath;

typedef struct {
    double gap; /* the least from the edge, in its plane: negative if the tool has the point */
    FsParams at;
    bool returns; /* having drawn away, the tool comes nearer again */
} FsApproach;

/* One pass of a blade, which is solid behind its edge: the pass that is near the point at `near`.
 * The gap is HUGE_VAL if there is none. */
FsApproach fs_swath_approach(const FsSwath *swath, FsVec3 point, FsMotion near);

typedef struct {
    bool pierces;
    FsMotion ends[2]; /* where the pass leaves the ranges, if it does not go through */
    int effort; /* axes that the point was carried through, and segments it was held against */
} FsPassage;

/* Whether one pass of a surface, which has a rim and no body, goes through the point. Where it
 * `touches` the point at `near`, it must stay on the work's side. */
FsPassage fs_swath_passage(const FsSwath *swath, FsVec3 point, FsMotion near, bool touches);
