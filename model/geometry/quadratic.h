/* The highest point of a quadratic in two variables over a convex polygon. */
#pragma once

#include <stdbool.h>

#include "model/geometry/vec.h"

#define FS_MAX_HALF_PLANES 12

/* slope·p + ½·(xx·x² + 2·xy·x·y + yy·y²) */
typedef struct {
    FsVec2 slope;
    double xx, xy, yy;
} FsQuadratic;

/* The points with value + slope·p ≥ 0. */
typedef struct {
    double value;
    FsVec2 slope;
} FsHalfPlane;

/* Over the square of half-width `reach` about the origin, cut by the half-planes. The quadratic
 * may be of any kind. False if nothing is left of the square. */
bool fs_quadratic_peak(const FsQuadratic *quadratic, const FsHalfPlane *limits, int count,
                       double reach, FsVec2 *peak);
