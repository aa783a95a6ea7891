#include "model/families/hyperboloid/interference.h"

#include "model/families/hyperboloid/surface.h"

/* Millimetres of overlap that are the survey's own error. */
#define LEAST_INTERFERENCE 1e-3

/* Carries a point of the pinion once through the gear. At no turn a space of each lies on the line
 * of centres, so the pinion starts half a pitch on. */
static void pass_through(const FsResult *result, FsVec3 point, FsInterference *deepest)
{
    enum {
        STEPS = 20
    };
    const FsTooth *gear = result->members[FS_GEAR];
    const FsPose *seat = &result->plan.assembly.seats[FS_PINION];
    const int teeth = result->members[FS_PINION]->process.teeth;
    const double radius = fs_radius(point);
    const double rim = fs_contour_height(&gear->process.blank.tip, gear->face.max);
    const double widest = acos(CLAMP((seat->origin.x - rim) / radius, 0, 1));
    for (int i = -STEPS; i <= STEPS; i++) {
        const double bearing = widest * i / STEPS;
        const double turn = bearing - atan2(point.y, point.x) - G_PI / teeth;
        const FsVec3 seated =
            fs_pose_point(seat, fs_vec3(radius * cos(bearing), radius * sin(bearing), point.z));
        if (fs_contour_distance(&gear->process.blank.tip, seated) > -deepest->depth)
            continue;
        const FsVec3 place = fs_turn_z(seated, turn * teeth / gear->process.teeth);
        const double depth = -fs_swept_gear_distance(gear, place);
        if (depth > deepest->depth)
            *deepest = (FsInterference){depth, place};
    }
}

FsInterference fs_interference_of(const FsResult *result)
{
    enum {
        ROWS = 4,
        COLS = 16
    };
    const FsTooth *pinion = result->members[FS_PINION];
    const int last = pinion->size.rows - 1;
    FsInterference deepest = {0};
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = 0; i < ROWS * (COLS + 1); i++) {
            const int row = last - (last - pinion->flanks[side].border_row) * (i % ROWS) / ROWS;
            const int col = (pinion->size.cols - 1) * (i / ROWS) / COLS;
            pass_through(result, fs_tooth_point(pinion, side, row, col)->position, &deepest);
        }
    }
    return deepest.depth > LEAST_INTERFERENCE ? deepest : (FsInterference){0};
}
