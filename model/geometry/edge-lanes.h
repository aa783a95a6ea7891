/* Points of one segment of an edge, one in each lane. */
#pragma once

#include "model/geometry/edge.h"
#include "model/geometry/lanes.h"

typedef struct {
    FsLaneVec position, tangent, inward;
    FsLanes speed;
} FsEdgeLanes;

static inline FsEdgeLanes fs_segment_lanes(const FsSegment *segment, FsLanes u)
{
    const FsLaneVec start = fs_lanes_vec(segment->start);
    const FsLaneVec tangent = fs_lanes_vec(segment->tangent);
    const FsLaneVec inward = fs_lanes_vec(segment->inward);
    const FsLanes run = u - segment->u.min;
    const FsLanes speed = segment->speed + segment->growth * run;
    if (segment->turn == 0)
        return (FsEdgeLanes){fs_lanes_add_scaled(start, tangent, run * segment->speed), tangent,
                             inward, speed};

    /* Half angles keep 1 − cos exact on an arc of very large radius. */
    const FsLanes angle = run * segment->turn;
    const FsLaneAngles half = fs_lanes_sincos(angle * 0.5);
    const FsLanes sine = 2 * half.sine * half.cosine;
    const FsLanes versine = 2 * half.sine * half.sine;
    const FsLanes cosine = 1 - versine;
    const double radius = segment->speed / segment->turn;
    FsLanes ahead = radius * sine;
    FsLanes aside = radius * versine;
    if (segment->growth != 0) {
        /* ∫ a·(cos a, sin a) da, over the angle a that the tangent has turned. */
        const double scale = segment->growth / (segment->turn * segment->turn);
        ahead += scale * (angle * sine - versine);
        aside += scale * (sine - angle * cosine);
    }
    return (FsEdgeLanes){
        fs_lanes_add_scaled(fs_lanes_add_scaled(start, tangent, ahead), inward, aside),
        fs_lanes_add_scaled(fs_lanes_scale(tangent, cosine), inward, sine),
        fs_lanes_add_scaled(fs_lanes_scale(inward, cosine), tangent, -sine), speed};
}
