#include "model/geometry/screw.h"

/* Radians for a unit of the motion. Below this the axis would lie some kilometres away. */
#define LEAST_SPIN 1e-6

FsTwist fs_twist_add_turn(FsTwist twist, FsVec3 point, FsVec3 direction, double rate)
{
    return (FsTwist){fs_add_scaled(twist.spin, direction, rate),
                     fs_add_scaled(twist.drift, fs_cross(point, direction), rate)};
}

FsTwist fs_chain_roll_twist(const FsChain *chain, FsMotion motion)
{
    FsTwist twist = {FS_ORIGIN, FS_ORIGIN};
    for (int i = 0; i < chain->count; i++) {
        const FsAxis *axis = &chain->axes[i];
        const double rate = fs_law_rate(&axis->law, motion.roll);
        if (rate == 0)
            continue;
        const FsPose frame = fs_chain_pose(chain, i + 1, chain->count, motion);
        const FsVec3 direction = fs_pose_vector(&frame, axis->direction);
        if (axis->kind == FS_AXIS_ROTARY)
            twist = fs_twist_add_turn(twist, fs_pose_point(&frame, axis->point), direction, rate);
        else
            twist.drift = fs_add_scaled(twist.drift, direction, rate);
    }
    return twist;
}

/* With v the velocity at P, the foot of P on the axis is P + ω × v / ω², and the pitch ω·v / ω². */
bool fs_twist_screw(FsTwist twist, FsVec3 near, FsScrew *screw)
{
    const double square = fs_dot(twist.spin, twist.spin);
    if (square < LEAST_SPIN * LEAST_SPIN)
        return false;
    const FsVec3 velocity = fs_twist_velocity(twist, near);
    *screw = (FsScrew){fs_add_scaled(near, fs_cross(twist.spin, velocity), 1 / square),
                       fs_unit(twist.spin), fs_dot(twist.spin, velocity) / square};
    return true;
}
