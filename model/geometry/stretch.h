/* A stretch of an edge, and how far from it the points of its plane lie. */
#pragma once

#include "model/geometry/edge.h"

typedef struct {
    const FsEdge *edge; /* borrowed */
    FsRange u;          /* the first and the last segment run on as far as it does */
    FsVec3 rims[2];     /* its two ends */
    FsVec3 normal;      /* of its plane */
    double turning;     /* the widest angle between two tangents of the edge as drawn */
} FsStretch;

FsStretch fs_stretch_of(const FsEdge *edge, FsRange u);

typedef struct {
    double distance; /* negative inside the tool */
    FsVec3 away;     /* the unit vector along which that grows */
    double u;        /* of the nearest point */
    bool beside;     /* false if that is a rim, from which the distance has no sign */
} FsEdgeGap;

FsEdgeGap fs_stretch_gap(const FsStretch *stretch, FsVec3 point);
