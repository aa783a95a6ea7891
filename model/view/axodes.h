/* The layer of the axodes and the instantaneous screw axis. The framing must have been set. */
#pragma once

#include "model/geometry/screw.h"
#include "model/view/props.h"

/* Of the pinion against the gear at their nominal ratio, for a unit rate of the pinion, in the
 * frame that `seats` lead to. */
FsTwist fs_pair_twist(const FsEngagement *engagement, const FsPose seats[FS_PAIR]);

/* Of the generating motion, in the Machine stage. A form cut has none. */
void fs_exhibit_add_cutting_axodes(FsExhibit *exhibit);

/* Of the two members at their nominal ratio. `seats` lead from their seats to the world. */
void fs_exhibit_add_pair_axodes(FsExhibit *exhibit, const FsEngagement *engagement,
                                const FsPose seats[FS_PAIR]);

/* Likewise from their relative motion. They are as long as the tooth's face suggests, about the
 * point `near` of the world. */
void fs_exhibit_add_wheel_axodes(FsExhibit *exhibit, const FsPose seats[FS_PAIR], FsTwist twist,
                                 FsVec3 near, const FsTooth *tooth);
