#include "model/geometry/pose.h"

/* Rodrigues' formula. */
static FsVec3 turn(FsVec3 v, FsVec3 axis, double cosine, double sine)
{
    const FsVec3 flat = fs_add_scaled(fs_scale(v, cosine), fs_cross(axis, v), sine);
    return fs_add_scaled(flat, axis, (1 - cosine) * fs_dot(axis, v));
}

FsPose fs_pose_turn(FsVec3 point, FsVec3 direction, double angle)
{
    const double c = cos(angle);
    const double s = sin(angle);
    return (FsPose){turn(FS_X_AXIS, direction, c, s), turn(FS_Y_AXIS, direction, c, s),
                    turn(FS_Z_AXIS, direction, c, s), fs_sub(point, turn(point, direction, c, s))};
}

FsPose fs_pose_shift(FsVec3 shift)
{
    return (FsPose){FS_X_AXIS, FS_Y_AXIS, FS_Z_AXIS, shift};
}

FsPose fs_pose_invert(FsPose pose)
{
    FsPose inverse = {{pose.x.x, pose.y.x, pose.z.x},
                      {pose.x.y, pose.y.y, pose.z.y},
                      {pose.x.z, pose.y.z, pose.z.z},
                      FS_ORIGIN};
    inverse.origin = fs_scale(fs_pose_vector(&inverse, pose.origin), -1);
    return inverse;
}

FsPose fs_pose_along(FsVec3 origin, FsVec3 z)
{
    const FsVec3 x = fs_square_to(z);
    return (FsPose){x, fs_cross(z, x), z, origin};
}
