/* Distances to a gear whose flanks are swept. They are positive in the space. */
#pragma once

#include "model/envelope/swept.h"
#include "model/envelope/tooth.h"

/* The sweep over which either side lies within the face. */
static inline FsRange fs_swept_sweeps(const FsTooth *tooth)
{
    const FsRange right = tooth->flanks[1].sweep;
    return fs_range_with(fs_range_with(tooth->flanks[0].sweep, right.min), right.max);
}

double fs_contour_distance(const FsContour *contour, FsVec3 point);

/* To the whole gear. It is exact inside and near a surface, and too small beyond an edge. */
double fs_swept_gear_distance(const FsTooth *tooth, FsVec3 point);
