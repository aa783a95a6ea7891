/* A second way to the tooth, which knows no envelope theory and shares no geometry with the model.
 * A point is carried back through the machine's formulas to the blade at every roll. Its least
 * signed distance from the blade is 0 on the tooth, and negative where the material is gone. */
#pragma once

#include "model/families/bevel/bevel.h"

/* `around` only says where to look: the whole pass of the blade about it is searched. */
double simulate_clearance(const FsBevelMember *member, int side, FsVec3 point, FsMotion around);

/* The greatest distance of any point of the tooth's grid, or of its root, from the simulated cut.
 */
double simulate_worst_miss(const FsBevelMember *member, const FsTooth *tooth);
