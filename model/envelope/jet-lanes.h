/* Jets of one segment, one in each lane. The solver works on these, and a single jet is the first
 * lane. Parameters, and gradients by them, have u, sweep and roll for x, y and z. */
#pragma once

#include "model/envelope/jet.h"
#include "model/geometry/lanes.h"

typedef struct {
    FsLaneVec u, sweep, roll;
} FsLanePartials;

/* As in FsJet. */
typedef struct {
    FsLaneVec at, position;
    FsLanePartials velocity;
    FsLaneVec tangent, normal;
    FsLanePartials tilt;
    FsLanes meshing;
    FsLaneVec gradient;
    int segment;
} FsJets;

/* Fills in the rest from `at` and `segment`. */
void fs_jets_evaluate(const FsCut *cut, FsJets *jets);

/* The points of the first `count` lanes. */
void fs_jets_points(const FsCut *cut, const FsJets *jets, int count, FsPoint *points);

static inline FsLaneVec fs_lanes_params(FsParams params)
{
    return fs_lanes_vec((FsVec3){params.u, params.sweep, params.roll});
}

static inline FsParams fs_lanes_get_params(const FsLaneVec *params, int lane)
{
    return (FsParams){params->x[lane], params->y[lane], params->z[lane]};
}

static inline FsLaneVec fs_lanes_along(const FsLanePartials *partials, FsLaneVec step)
{
    return fs_lanes_add_scaled(
        fs_lanes_add_scaled(fs_lanes_scale(partials->u, step.x), partials->sweep, step.y),
        partials->roll, step.z);
}

static inline FsLaneVec fs_lanes_gradient(const FsLanePartials *partials, FsLaneVec direction)
{
    return (FsLaneVec){fs_lanes_dot(partials->u, direction),
                       fs_lanes_dot(partials->sweep, direction),
                       fs_lanes_dot(partials->roll, direction)};
}

static inline FsPartials fs_lanes_get_partials(const FsLanePartials *partials, int lane)
{
    return (FsPartials){fs_lanes_get(&partials->u, lane), fs_lanes_get(&partials->sweep, lane),
                        fs_lanes_get(&partials->roll, lane)};
}

static inline void fs_jets_get(const FsJets *jets, int lane, FsJet *jet)
{
    jet->at = fs_lanes_get_params(&jets->at, lane);
    jet->segment = jets->segment;
    jet->position = fs_lanes_get(&jets->position, lane);
    jet->velocity = fs_lanes_get_partials(&jets->velocity, lane);
    jet->tangent = fs_lanes_get(&jets->tangent, lane);
    jet->normal = fs_lanes_get(&jets->normal, lane);
    jet->tilt = fs_lanes_get_partials(&jets->tilt, lane);
    jet->meshing = jets->meshing[lane];
    jet->gradient = fs_lanes_get_params(&jets->gradient, lane);
}
