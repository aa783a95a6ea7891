/* What the bevel family adds to the report and the window. */
#pragma once

#include "model/families/bevel/bevel.h"

/* Long's necessary condition for undercut: the blade's tip enters the work's axode, α ≤ ϑ. Both
 * angles are from the cradle's axis, at the place along the face where α − ϑ is least. */
typedef struct {
    double tip_angle;  /* α, to the blade's tip */
    double axis_angle; /* ϑ, to the instantaneous axis of the roll */
    bool met;
} FsLongCondition;

/* The side must be generated. */
FsLongCondition fs_bevel_long_condition(const FsTooth *tooth, int side);

void fs_bevel_report(const FsResult *result, FsReport *report);

extern const FsDisplay fs_bevel_display;
