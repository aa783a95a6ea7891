/* An edge through given points. */
#pragma once

#include "model/geometry/edge.h"

/* Two arcs that end at a point of the pen's plane, along `tangent`. */
void fs_pen_biarc(FsPen *pen, FsVec3 end, FsVec3 tangent, FsBladePart part);

/* The points lie in the pen's plane, the first where the pen stands, and no two in a row alike.
 * They are joined by lines with sharp corners, or smoothly by pairs of arcs. It takes at most
 * 2·count − 1 segments. */
void fs_pen_through(FsPen *pen, const FsVec3 *points, int count, bool smooth, FsBladePart part);
