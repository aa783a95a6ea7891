#include "model/geometry/edge.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* The point keeps a flat this wide on either hand, so that the two feet stay in their order. */
#define LEAST_FLAT FS_LENGTH_TOLERANCE

typedef struct {
    const FsEdge *edge;
    FsVec3 outward;
} Middle;

static double past_middle(double u, gpointer data)
{
    const Middle *middle = data;
    return fs_dot(fs_edge_point(middle->edge, u).position, middle->outward) - LEAST_FLAT;
}

double fs_edge_clip(FsEdge *edge, FsVec3 outward, double size)
{
    Middle middle = {edge, outward};
    const FsSegment *foot = &edge->segments[fs_edge_foot(edge)];
    int index = fs_edge_foot(edge);
    while (index < edge->count - 1 && past_middle(edge->segments[index].u.max, &middle) < 0)
        index++;
    double u = 0;
    if (past_middle(foot->u.min, &middle) >= 0 ||
        !fs_find_root((gsl_function){past_middle, &middle}, edge->segments[index].u,
                      FS_BRACKET_TOLERANCE * size, &u))
        return 0;

    g_autofree FsEdge *whole = g_memdup2(edge, sizeof *edge);
    FsSegment *cut = &whole->segments[index];
    const FsEdgePoint point = fs_segment_point(cut, u);
    const double cosine = fs_dot(point.tangent, outward);
    const FsVec3 upward = fs_unit(fs_add_scaled(point.tangent, outward, -cosine));
    const double lost = fs_dot(fs_sub(point.position, foot->start), upward);
    cut->speed = fs_segment_speed(cut, u);
    cut->start = point.position;
    cut->tangent = point.tangent;
    cut->inward = point.inward;
    cut->u.min = u;

    FsPen pen = {
        edge, {fs_add_scaled(point.position, outward, -size), outward, upward}, -size, size};
    edge->count = 0;
    fs_pen_line(&pen, size, FS_PART_TIP);
    fs_pen_arc(&pen, 0, acos(cosine), FS_PART_ROUNDING);
    for (int i = index; i < whole->count && edge->count < FS_EDGE_MAX_SEGMENTS; i++) {
        FsSegment segment = whole->segments[i];
        segment.u = (FsRange){segment.u.min - u + pen.u, segment.u.max - u + pen.u};
        edge->segments[edge->count++] = segment;
    }
    return lost;
}
