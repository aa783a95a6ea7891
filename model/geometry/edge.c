#include "model/geometry/edge.h"

#include "model/geometry/edge-lanes.h"

static void draw(FsPen *pen, double span, double speed, double growth, double turn,
                 FsBladePart part)
{
    g_return_if_fail(pen->edge->count < FS_EDGE_MAX_SEGMENTS);
    FsSegment *segment = &pen->edge->segments[pen->edge->count++];
    *segment = (FsSegment){.start = pen->at.position,
                           .tangent = pen->at.tangent,
                           .inward = pen->at.inward,
                           .speed = speed,
                           .turn = turn,
                           .u = {pen->u, pen->u + span},
                           .part = part,
                           .growth = growth};
    pen->u = segment->u.max;
    pen->at = fs_segment_point(segment, pen->u);
}

void fs_pen_line(FsPen *pen, double length, FsBladePart part)
{
    if (length > 0)
        draw(pen, length, 1, 0, 0, part);
}

void fs_pen_arc(FsPen *pen, double radius, double angle, FsBladePart part)
{
    fs_pen_involute(pen, radius, radius, angle, part);
}

void fs_pen_involute(FsPen *pen, double first, double last, double angle, FsBladePart part)
{
    const double stretch = MAX((first + last) / 2, pen->size / 2); /* of u, per radian */
    const double span = fabs(angle) * stretch;
    if (angle != 0)
        draw(pen, span, first / stretch, (last - first) / (stretch * span),
             copysign(1 / stretch, angle), part);
}

int fs_edge_segment_at(const FsEdge *edge, double u)
{
    int index = edge->count - 1;
    while (index > 0 && u < edge->segments[index].u.min)
        index--;
    return index;
}

FS_HOT FsEdgePoint fs_segment_point(const FsSegment *segment, double u)
{
    const FsEdgeLanes point = fs_segment_lanes(segment, fs_lanes(u));
    return (FsEdgePoint){fs_lanes_get(&point.position, 0), fs_lanes_get(&point.tangent, 0),
                         fs_lanes_get(&point.inward, 0)};
}

FsEdgePoint fs_edge_point(const FsEdge *edge, double u)
{
    return fs_segment_point(&edge->segments[fs_edge_segment_at(edge, u)], u);
}

FsRange fs_edge_range(const FsEdge *edge)
{
    return (FsRange){edge->segments[0].u.min, edge->segments[edge->count - 1].u.max};
}

void fs_edge_mirror(FsEdge *edge)
{
    for (int i = 0; i < edge->count; i++) {
        FsSegment *segment = &edge->segments[i];
        segment->start.y = -segment->start.y;
        segment->tangent.y = -segment->tangent.y;
        segment->inward.y = -segment->inward.y;
    }
}

int fs_edge_foot(const FsEdge *edge)
{
    int index = 0;
    while (index < edge->count - 1 && edge->segments[index].part == FS_PART_TIP)
        index++;
    return index;
}

int fs_edge_first_flank(const FsEdge *edge)
{
    int index = 0;
    while (index < edge->count - 1 && !fs_blade_part_is_flank(edge->segments[index].part))
        index++;
    return index;
}

const char *fs_blade_part_name(FsBladePart part)
{
    static const char *const names[] = {"tip",  "rounding", "protuberance",
                                        "edge", "relief",   "blank"};
    return names[part];
}
