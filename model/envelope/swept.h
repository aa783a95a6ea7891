/* The flank of a form cut: the surface that its edge sweeps, run on beyond the blank and the edge.
 */
#pragma once

#include "model/envelope/jet.h"
#include "model/geometry/blank.h"

FsJet fs_swept_jet(const FsCut *cut, double u, double sweep);

/* To that surface; positive in the space. `near` says where to start, and is moved to the nearest
 * point. */
double fs_swept_distance(const FsCut *cut, FsVec3 point, FsJet *near);

/* The u at which the edge crosses a contour of a blank whose face is z; NaN if it does not. */
double fs_swept_crossing(const FsCut *cut, const FsContour *contour, double sweep);
