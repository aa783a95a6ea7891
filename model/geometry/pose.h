/* Rigid motions. */
#pragma once

#include "model/geometry/vec.h"

/* Where the three unit vectors and the origin go. */
typedef struct {
    FsVec3 x, y, z, origin;
} FsPose;

#define FS_IDENTITY ((FsPose){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, 0}})

static inline FsVec3 fs_pose_vector(const FsPose *pose, FsVec3 v)
{
    return fs_add_scaled(fs_add_scaled(fs_scale(pose->x, v.x), pose->y, v.y), pose->z, v.z);
}

static inline FsVec3 fs_pose_point(const FsPose *pose, FsVec3 p)
{
    return fs_add(fs_pose_vector(pose, p), pose->origin);
}

/* A counter-clockwise turn about the line through `point` along the unit `direction`. */
FsPose fs_pose_turn(FsVec3 point, FsVec3 direction, double angle);

static inline FsPose fs_pose_turn_z(double angle)
{
    const double c = cos(angle);
    const double s = sin(angle);
    return (FsPose){{c, s, 0}, {-s, c, 0}, FS_Z_AXIS, FS_ORIGIN};
}

FsPose fs_pose_shift(FsVec3 shift);

/* A frame with this unit vector for its z axis. */
FsPose fs_pose_along(FsVec3 origin, FsVec3 z);

/* `inner` first, then `outer`. */
static inline FsPose fs_pose_compose(FsPose outer, FsPose inner)
{
    return (FsPose){fs_pose_vector(&outer, inner.x), fs_pose_vector(&outer, inner.y),
                    fs_pose_vector(&outer, inner.z), fs_pose_point(&outer, inner.origin)};
}

FsPose fs_pose_invert(FsPose pose);
