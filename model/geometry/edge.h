/* A cutting edge: lines, arcs and involutes end to end, in the tool's frame, with one parameter u.
 */
#pragma once

#include <stdbool.h>

#include "model/geometry/pose.h"

#define FS_EDGE_MAX_SEGMENTS 64

/* In the order met from the blade's tip toward its shank. */
typedef enum {
    FS_PART_TIP,      /* the flat that forms the root */
    FS_PART_ROUNDING, /* the edge radius, or the sharp corner */
    FS_PART_PROTUBERANCE,
    FS_PART_EDGE,
    FS_PART_RELIEF,
    FS_PART_NONE, /* a face of the blank, which no blade cut */
} FsBladePart;

/* Along a segment the point moves `speed` and the tangent turns `turn` toward `inward`, per unit
 * of u. A line has no turn. A sharp corner has no speed, and so cuts as a fan of normals. On an
 * involute the speed changes by `growth` per unit of u. */
typedef struct {
    FsVec3 start, tangent;
    FsVec3 inward; /* unit, square to the tangent, into the tool */
    double speed, turn;
    FsRange u;
    FsBladePart part;
    double growth;
} FsSegment;

static inline double fs_segment_speed(const FsSegment *segment, double u)
{
    return segment->speed + segment->growth * (u - segment->u.min);
}

/* Along the segment, extended if need be; negative if `to` comes first. */
static inline double fs_segment_length(const FsSegment *segment, double from, double to)
{
    return (to - from) * fs_segment_speed(segment, (from + to) / 2);
}

/* On a blade, u is 0 where the rounding leaves the tip, and grows toward the shank. */
typedef struct {
    FsSegment segments[FS_EDGE_MAX_SEGMENTS];
    int count;
} FsEdge;

typedef struct {
    FsVec3 position, tangent, inward;
} FsEdgePoint;

/* Draws a plane edge. `size` is a typical length of the edge, such as the tooth's depth: it sets
 * the stretch of u that a corner or a small arc takes. */
typedef struct {
    FsEdge *edge;
    FsEdgePoint at;
    double u;
    double size;
} FsPen;

void fs_pen_line(FsPen *pen, double length, FsBladePart part);

/* A positive `angle` turns into the tool, which is then convex. A radius of 0 is a corner. */
void fs_pen_arc(FsPen *pen, double radius, double angle, FsBladePart part);

/* An involute, whose radius of curvature runs evenly with the angle from `first`, which must be
 * above 0, to `last`. */
void fs_pen_involute(FsPen *pen, double first, double last, double angle, FsBladePart part);

/* The segment that holds u; the first or last one beyond the ends, which they extend. */
int fs_edge_segment_at(const FsEdge *edge, double u);
FsEdgePoint fs_segment_point(const FsSegment *segment, double u);
FsEdgePoint fs_edge_point(const FsEdge *edge, double u);
FsRange fs_edge_range(const FsEdge *edge);

/* The first segment past the tip, and the first that forms the working flank. */
int fs_edge_foot(const FsEdge *edge);
int fs_edge_first_flank(const FsEdge *edge);

/* The edge is one side of a tool's tooth, whose middle plane passes through the origin square to
 * the unit `outward`. If the tip has no room, makes the edge begin in a sharp point on that plane,
 * and returns the height that is lost. `size` is a pen's. */
double fs_edge_clip(FsEdge *edge, FsVec3 outward, double size);

/* Replaces the edge by its mirror image, y → −y. */
void fs_edge_mirror(FsEdge *edge);

/* "tip", "rounding", "protuberance", "edge", "relief" or "blank". */
const char *fs_blade_part_name(FsBladePart part);

/* Whether this part forms the working flank, and not the fillet or the root. */
static inline bool fs_blade_part_is_flank(FsBladePart part)
{
    return part == FS_PART_EDGE || part == FS_PART_RELIEF;
}
