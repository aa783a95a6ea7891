/* The edge of a gear-cutting blade or rack: tip, rounding, protuberance, edge and tip relief. */
#pragma once

#include "model/geometry/edge.h"

/* Heights are above the tip plane. Angles are from the perpendicular to that plane. */
typedef struct {
    double angle;
    double edge_radius;
    double profile_radius;   /* 0 is straight; positive is hollow, which crowns the tooth */
    double reference_height; /* where an arc touches the straight edge */
    double protuberance_height,
        protuberance_angle;             /* below that height the angle is less by this */
    double relief_height, relief_angle; /* above that height it is more by this */
} FsBlade;

/* Where a blade stands in the tool's frame. */
typedef struct {
    FsVec3 corner;      /* where the straight edge meets the tip plane */
    FsVec3 outward;     /* unit, in the tip plane, from the blade toward the tooth that it cuts */
    FsVec3 upward;      /* unit, from the tip plane toward the shank */
    double size;        /* about the depth of the teeth */
    double point_width; /* to the other side's corner, where the tip must end there; or else 0 */
} FsBladeSeat;

/* Fails with FS_ERROR_CUT, blaming a key of `section`, if the parts do not fit together. */
gboolean fs_blade_draw(const FsBlade *blade, const FsBladeSeat *seat, const char *section,
                       FsEdge *edge, GError **error);
