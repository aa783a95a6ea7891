#include "model/geometry/edge.h"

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

FsEdgePoint fs_segment_point(const FsSegment *segment, double u)
{
    const double run = u - segment->u.min;
    if (segment->turn == 0) {
        return (FsEdgePoint){fs_add_scaled(segment->start, segment->tangent, run * segment->speed),
                             segment->tangent, segment->inward};
    }
    /* Half angles keep 1 − cos exact on an arc of very large radius. */
    const double half_sine = sin(run * segment->turn / 2);
    const double half_cosine = cos(run * segment->turn / 2);
    const double sine = 2 * half_sine * half_cosine;
    const double versine = 2 * half_sine * half_sine;
    const FsVec3 chord = fs_add_scaled(fs_scale(segment->tangent, sine), segment->inward, versine);
    FsVec3 position = fs_add_scaled(segment->start, chord, segment->speed / segment->turn);
    if (segment->growth != 0) {
        /* ∫ a·(cos a, sin a) da, over the angle a that the tangent has turned. */
        const double angle = run * segment->turn;
        const double scale = segment->growth / (segment->turn * segment->turn);
        position = fs_add_scaled(position, segment->tangent, scale * (angle * sine - versine));
        position = fs_add_scaled(position, segment->inward, scale * (sine - angle * (1 - versine)));
    }
    return (FsEdgePoint){
        position, fs_add_scaled(fs_scale(segment->tangent, 1 - versine), segment->inward, sine),
        fs_add_scaled(fs_scale(segment->inward, 1 - versine), segment->tangent, -sine)};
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
