/* The motion that sweeps a profile into a surface. One serves the part and one the tool's relief.
 */
#pragma once

#include "model/geometry/chain.h"

/* For a unit of sweep, a point moves `rise` along the frame's x, turns `turn` about its z, and
 * advances along z. The profile lies in the frame's plane z = 0 if transverse, and else in y = 0,
 * with x for its radius. */
typedef struct {
    FsPose frame;
    double turn, advance, rise;
    bool transverse;
} FsSlide;

/* From the profile's own plane to the frame of the slide's owner, at no sweep. */
FsPose fs_slide_section(const FsSlide *slide);

/* Adds the axes that carry `point`, and with it all else in its axial plane. */
void fs_slide_chain(const FsSlide *slide, FsVec3 point, FsChain *chain);

/* Where that chain takes the point. */
FsVec3 fs_slide_carry(const FsSlide *slide, FsVec3 point, double sweep);

/* Where the path through a point of the slide's own frame meets the profile's plane. */
static inline FsVec3 fs_slide_trace(const FsSlide *slide, FsVec3 local)
{
    if (slide->transverse) {
        const double angle = -slide->turn * local.z / slide->advance;
        const FsVec3 back = angle != 0 ? fs_turn_z(local, angle) : local;
        return (FsVec3){back.x, back.y, 0};
    }
    const bool shifts = slide->rise != 0 || slide->advance != 0;
    const double sweep = shifts ? atan2(local.y, local.x) / slide->turn : 0;
    return (FsVec3){fs_radius(local) - slide->rise * sweep, local.z - slide->advance * sweep, 0};
}
