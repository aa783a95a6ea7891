/* A path of the end mill and its holder, checked against the whole gear. */
#include "model/error.h"
#include "model/families/hyperboloid/milling.h"

enum {
    RING_POINTS = 12,
    NECK_RINGS = 12
};

static bool ring_is_clear(FsMilling *milling, const FsTooth *tooth, const FsToolPose *pose,
                          FsVec2 ring, const char *part)
{
    const FsPose frame = fs_pose_along(fs_add_scaled(pose->tip, pose->axis, ring.y), pose->axis);
    const FsContour *tip = &tooth->process.blank.tip;
    if (fs_contour_distance(tip, frame.origin) > 2 * ring.x)
        return true;
    for (int i = 0; i < RING_POINTS; i++) {
        const FsVec3 point =
            fs_pose_point(&frame, fs_turn_z(fs_vec3(ring.x, 0, 0), 2 * G_PI * i / RING_POINTS));
        const double depth = -fs_swept_gear_distance(tooth, point);
        if (depth <= milling->mill.tolerance)
            continue;
        milling->collides = true;
        milling->collision = point;
        milling->collider = *pose;
        return fs_fail(&milling->error, FS_ERROR_CUT,
                       g_str_equal(part, "holder") ? "tool.length" : "tool.diameter",
                       "The %s collides with the %s at x = %.2f, y = %.2f, z = %.2f mm, and enters "
                       "it by %.2g mm.",
                       part, tooth->process.name, point.x, point.y, point.z, depth);
    }
    return true;
}

/* A second opinion on the placement, which also sees the other teeth and the flare of the blank. */
static bool is_clear(FsMilling *milling, const FsTooth *tooth, const FsToolPose *pose)
{
    const FsEndMill *mill = &milling->mill;
    for (int i = 0; i <= NECK_RINGS; i++) {
        const double share = (double)i / NECK_RINGS;
        const double along = mill->length * share * share;
        const FsVec2 face = {mill->holder_radius * share, mill->length};
        const FsVec2 barrel = {mill->holder_radius, mill->length + 4 * mill->holder_radius * share};
        if (!ring_is_clear(milling, tooth, pose, (FsVec2){fs_end_mill_radius(mill, along), along},
                           "end mill") ||
            !ring_is_clear(milling, tooth, pose, face, "holder") ||
            !ring_is_clear(milling, tooth, pose, barrel, "holder"))
            return false;
    }
    return true;
}

void fs_milling_check(FsMilling *milling, const FsTooth *tooth, const GArray *path)
{
    FsVec3 checked = FS_ORIGIN;
    for (guint i = 0; i < path->len; i++) {
        const FsToolPose *pose = &g_array_index(path, FsToolPose, i);
        milling->tilt = fs_range_with(milling->tilt, acos(pose->axis.z));
        milling->length += i > 0 ? fs_distance(pose[-1].tip, pose->tip) : 0;
        if (milling->error || fs_distance(checked, pose->tip) < tooth->depth / 16)
            continue;
        checked = pose->tip;
        is_clear(milling, tooth, pose);
    }
}
