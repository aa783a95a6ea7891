#include "model/geometry/stretch.h"

#include "model/geometry/tolerance.h"

/* Shares of the stretch. Neighbouring segments overlap by this, so that no point falls between. */
#define OVERLAP 1e-9

static double turning_of(const FsEdge *edge)
{
    double heading = 0;
    FsRange headings = {0, 0};
    for (const FsSegment *piece = edge->segments; piece < edge->segments + edge->count; piece++) {
        heading += piece->turn * fs_range_length(piece->u);
        headings = fs_range_with(headings, heading);
    }
    return fs_range_length(headings);
}

FsStretch fs_stretch_of(const FsEdge *edge, FsRange u)
{
    return (FsStretch){edge,
                       u,
                       {fs_edge_point(edge, u.min).position, fs_edge_point(edge, u.max).position},
                       fs_cross(edge->segments->tangent, edge->segments->inward),
                       turning_of(edge)};
}

/* From the whole line, circle or involute. The normals of an involute touch its base circle, which
 * on an arc has shrunk to the centre. NaN inside that circle, and where an arc is not nearer than
 * `least`. */
static FsEdgeGap gap_to(const FsSegment *segment, FsVec3 point, double least)
{
    const FsVec3 arm = fs_sub(point, segment->start);
    const double ahead = fs_dot(arm, segment->tangent);
    const double aside = fs_dot(arm, segment->inward);
    if (segment->turn == 0)
        return (FsEdgeGap){-aside, fs_scale(segment->inward, -1),
                           segment->u.min + ahead / segment->speed, true};
    const double sense = copysign(1, segment->turn);
    const double rate = fabs(segment->turn);
    const double base = segment->growth / (rate * rate);
    const double first = segment->speed / rate;
    const FsVec2 spoke = {ahead + base, sense * aside - first};
    const double square = spoke.x * spoke.x + spoke.y * spoke.y;
    const double string = sqrt(square - base * base);
    if (base == 0 && fabs(string - first) > least)
        return (FsEdgeGap){.distance = (double)NAN};
    const double cosine = (base * spoke.x - string * spoke.y) / square;
    const double sine = (base * spoke.y + string * spoke.x) / square;
    const double angle = fs_angle_near(atan2(sine, cosine), rate * fs_range_length(segment->u) / 2);
    return (FsEdgeGap){
        sense * (string - first - base * angle),
        fs_add_scaled(fs_scale(segment->inward, -cosine), segment->tangent, sense * sine),
        segment->u.min + angle / rate, true};
}

FsEdgeGap fs_stretch_gap(const FsStretch *stretch, FsVec3 point)
{
    const FsEdge *edge = stretch->edge;
    const double overlap = fmin(OVERLAP * fs_range_length(stretch->u), FS_LENGTH_TOLERANCE);
    const FsVec3 arms[] = {fs_sub(point, stretch->rims[0]), fs_sub(point, stretch->rims[1])};
    const int end = fs_dot(arms[1], arms[1]) < fs_dot(arms[0], arms[0]);
    FsEdgeGap nearest = {fs_length(arms[end]), fs_unit(arms[end]), fs_range_at(stretch->u, end),
                         false};
    for (int i = edge->count - 1; i >= 0; i--) {
        const FsSegment *segment = &edge->segments[i];
        const FsRange span = {i > 0 ? segment->u.min : -HUGE_VAL,
                              i < edge->count - 1 ? segment->u.max : HUGE_VAL};
        /* Of two that are as near, as where an edge doubles back on itself, the earlier counts. */
        const double least = fabs(nearest.distance) + overlap;
        const FsEdgeGap gap = gap_to(segment, point, least);
        if (fabs(gap.distance) < least &&
            MAX(fs_beyond(span, gap.u), fs_beyond(stretch->u, gap.u)) <= overlap)
            nearest = gap;
    }
    return nearest;
}
