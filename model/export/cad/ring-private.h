/* What the two files of a ring share. */
#pragma once

#include "model/export/cad/ring.h"

static inline FsArc fs_arc(int label, FsRange run, FsVec3 from, FsVec3 to)
{
    return (FsArc){.label = label, .run = run, .ends = {from, to}, .length = fs_distance(from, to)};
}

static inline const FsBlank *fs_ring_blank(const FsRing *ring)
{
    return &ring->tooth->process.blank;
}

static inline double fs_ring_angle(const FsRing *ring, FsVec3 point)
{
    return fs_trace_angle(&ring->space->profiles[0].trace, point);
}

/* Of an arc that the edge cut. */
static inline const FsTrace *fs_ring_trace(const FsRing *ring, const FsArc *arc)
{
    return &ring->space->profiles[arc->label / FS_EDGE_MAX_SEGMENTS].trace;
}

/* Of any arc but a strip, and without its moves. */
bool fs_ring_arc_point(const FsRing *ring, const FsArc *arc, double share, FsVec3 *point);

/* Makes the arcs of the space its parts, and puts strips in their place. */
bool fs_ring_divide(FsRing *ring);

bool fs_ring_point_on_way(const FsRing *ring, double way, FsVec3 *point);
