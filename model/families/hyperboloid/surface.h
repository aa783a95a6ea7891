/* Distances to the flanks that an edge sweeps. They are positive in the space. */
#pragma once

#include "model/envelope/tooth.h"

/* The flank, which runs on beyond the blank. */
FsJet fs_swept_jet(const FsCut *cut, double u, double sweep);

/* To that surface. `near` says where to start, and is moved to the nearest point. */
double fs_swept_distance(const FsCut *cut, FsVec3 point, FsJet *near);

/* The u at which the edge crosses a contour of the blank; NaN if it does not. */
double fs_swept_crossing(const FsCut *cut, const FsContour *contour, double sweep);

/* The sweep over which either side lies within the face. */
static inline FsRange fs_swept_range(const FsTooth *tooth)
{
    const FsRange right = tooth->flanks[1].sweep;
    return fs_range_with(fs_range_with(tooth->flanks[0].sweep, right.min), right.max);
}

double fs_contour_distance(const FsContour *contour, FsVec3 point);

/* To the whole gear. It is exact inside and near a surface, and too small beyond an edge. */
double fs_swept_gear_distance(const FsTooth *tooth, FsVec3 point);
