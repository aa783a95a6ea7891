#pragma once

#include "model/geometry/mesh.h"

/* A vertex of a mesh, and where it lies in a plane chart of its face. */
typedef struct {
    FsVec2 at;
    guint32 vertex;
} FsCorner;

/* Of a triangle; positive if it runs counter-clockwise. */
static inline double fs_twice_area(FsVec2 a, FsVec2 b, FsVec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Fills a counter-clockwise polygon with triangles by clipping ears, the shortest first. They face
 * the viewer of the chart, or away if `flip` is set. Every side is used once even if the polygon
 * crosses itself, so a closed mesh stays closed. */
void fs_polygon_fill(FsMesh *mesh, const FsCorner *corners, int count, bool flip);

/* From a point to the nearest one of a segment, or of a triangle. Either may have shrunk. */
double fs_chord_distance(FsVec3 from, FsVec3 to, FsVec3 point);
double fs_triangle_distance(FsVec3 a, FsVec3 b, FsVec3 c, FsVec3 point);
