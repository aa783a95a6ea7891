#include "model/families/hyperboloid/surface.h"

/* Pitches from the middle of a space. */
#define THIN_TOOTH 0.3

double fs_contour_distance(const FsContour *contour, FsVec3 point)
{
    const double slope = fs_contour_slope(contour, point.z);
    return (fs_radius(point) - fs_contour_height(contour, point.z)) / sqrt(1 + slope * slope);
}

/* To the nearer side of one tooth space, given by a point of each. */
static double space_distance(const FsTooth *tooth, const FsPoint *const sides[FS_SIDES],
                             FsVec3 point)
{
    double distance = HUGE_VAL;
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &tooth->process.cuts[side];
        FsJet near = fs_swept_jet(cut, sides[side]->at.u, sides[side]->at.sweep);
        distance = fmin(distance, fs_swept_distance(cut, point, &near));
    }
    return distance;
}

double fs_swept_gear_distance(const FsTooth *tooth, FsVec3 point)
{
    const FsBlank *blank = &tooth->process.blank;
    const double outside =
        fmax(fs_contour_distance(&blank->tip, point), fabs(point.z) - blank->face.max);
    if (outside > 0)
        return outside;
    const int col = fs_tooth_column_near(tooth, point.z);
    const int first = tooth->flanks[0].border_row;
    const int last = tooth->size.rows - 1;
    const FsRange heights = {fs_radius(fs_tooth_point(tooth, 0, first, col)->position),
                             fs_radius(fs_tooth_point(tooth, 0, last, col)->position)};
    const double share = fs_range_share(heights, fs_radius(point));
    const int row = (int)round(fs_mix(first, last, CLAMP(share, 0, 1)));

    const FsPoint *sides[] = {fs_tooth_point(tooth, 0, row, col),
                              fs_tooth_point(tooth, 1, row, col)};
    const FsVec3 middle = fs_add(sides[0]->position, sides[1]->position);
    const double pitch = 2 * G_PI / tooth->process.teeth;
    const double pitches = (atan2(point.y, point.x) - atan2(middle.y, middle.x)) / pitch;
    const double nearest = round(pitches);
    double distance = space_distance(tooth, sides, fs_turn_z(point, -pitch * nearest));
    /* By a thin tooth the point may lie in the space on its other hand. */
    if (distance < 0 && fabs(pitches - nearest) > THIN_TOOTH) {
        const double next = nearest + copysign(1, pitches - nearest);
        distance = fmax(distance, space_distance(tooth, sides, fs_turn_z(point, -pitch * next)));
    }
    return fmax(fmin(distance, fs_contour_distance(&blank->root, point)), outside);
}
