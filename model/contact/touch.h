/* Where one pair of teeth touches at one angle of the pinion. */
#pragma once

#include "model/contact/engagement.h"

typedef struct {
    FsTiming timing;
    FsVec3 points[FS_PAIR];     /* in each member's frame */
    FsMeridian places[FS_PAIR]; /* likewise */
    FsVec3 normals[FS_PAIR];    /* of each flank, likewise */
    bool edge;                  /* an edge touches, in place of the two flanks */
    double ratio_error; /* the gear's speed over the pinion's, less the ratio of the teeth */
    double sliding;     /* millimetres for a radian of the pinion */
    double lever;       /* millimetres along the normal for a radian of the gear */

    /* The relative curvatures, and the direction of the lesser in each member's frame. Along it
     * lies the long axis of the contact ellipse. */
    double least_curvature, greatest_curvature;
    FsVec3 long_axes[FS_PAIR];
} FsTouch;

/* Climbs from a place on the pinion's flank to the nearest point that needs the most lead, staying
 * on both working flanks. Where that point is inside both, the flanks are tangent there. False if
 * the flanks do not overlap at this angle. */
bool fs_touch_find(const FsEngagement *engagement, double angle, FsMeridian start, FsTouch *touch);

/* Half the length of the patch, along a direction of this relative curvature, within which the gap
 * is less than the film; at most `limit`, which is what line contact gives. */
double fs_touch_semi_axis(double curvature, double film, double limit);
