/* An edge through given points. */
#pragma once

#include "model/geometry/edge.h"

/* The points lie in the pen's plane, the first where the pen stands, and no two in a row alike.
 * They are joined by lines with sharp corners, or smoothly by pairs of arcs. It takes at most
 * 2·count − 1 segments. */
void fs_pen_through(FsPen *pen, const FsVec3 *points, int count, bool smooth, FsBladePart part);
