/* A gear as a solid: teeth, body and bore. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/geometry/mesh.h"

#define FS_HUB_POINTS 5

/* The body under the teeth, in the plane y = 0: from the heel's rim across the back, through the
 * bore, and across the flat front to the toe's rim. Neighbours may be one point. */
typedef struct {
    FsVec3 outline[FS_HUB_POINTS];
} FsHub;

FsHub fs_solid_hub(const FsTooth *tooth);

/* One pitch of the gear for drawing, with exact normals and creases kept sharp: the tooth space
 * with half a tooth on either hand, and as much of the body. Copies turned by whole pitches about
 * z make the gear. */
FsMesh *fs_solid_sector(const FsTooth *tooth);

/* The same sector part-way through the cut, when `side` has rolled from the low end of its range
 * to `roll`. The other side keeps pace. −HUGE_VAL gives the uncut blank. */
FsMesh *fs_solid_sector_at_roll(const FsTooth *tooth, int side, double roll);

/* The sector before the cut, with the seams and body of the finished one. */
FsMesh *fs_solid_uncut_sector(const FsTooth *tooth);

/* The sector of a tooth that is a changed copy of `finished`, with the seams and body of that. */
FsMesh *fs_solid_sector_of(const FsTooth *tooth, const FsTooth *finished);

/* The stretch of roll from the first touch of the blade to the last. A form cut has none. */
FsRange fs_solid_roll_range(const FsTooth *tooth, int side);

/* So many copies of a sector about z, welded into one mesh. */
FsMesh *fs_solid_repeat(const FsMesh *sector, int teeth);

/* The whole gear, closed: every edge has one triangle on either hand. */
FsMesh *fs_solid_closed(const FsTooth *tooth);
