/* Screw theory. At any instant a rigid body turns about one line and slides along it: its
 * instantaneous screw axis. The surfaces that this line sweeps in two bodies are their axodes. */
#pragma once

#include "model/geometry/chain.h"

/* A point P of the body has the velocity spin × P + drift. */
typedef struct {
    FsVec3 spin, drift;
} FsTwist;

typedef struct {
    FsVec3 point;
    FsVec3 direction; /* unit, of the spin */
    double pitch;     /* the slide for a radian of turn */
} FsScrew;

static inline FsVec3 fs_twist_velocity(FsTwist twist, FsVec3 point)
{
    return fs_add(fs_cross(twist.spin, point), twist.drift);
}

/* Adds a turn at `rate` about the line through `point` along the unit `direction`. */
FsTwist fs_twist_add_turn(FsTwist twist, FsVec3 point, FsVec3 direction, double rate);

/* Of the tool against the work, in the work frame, for a unit rate of the roll. */
FsTwist fs_chain_roll_twist(const FsChain *chain, FsMotion motion);

/* The axis, by its point nearest to `near`. False if the body only slides, or rests. */
bool fs_twist_screw(FsTwist twist, FsVec3 near, FsScrew *screw);
