/* One tooth space in one section, with the curves that explain it. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/geometry/mesh.h"

typedef enum {
    FS_SECTION_BACK_CONE, /* square to the pitch cone */
    FS_SECTION_PLANE,     /* square to the axis, through the same point of the pitch cone */
} FsSectionKind;

typedef struct {
    GArray *profile;      /* FsPoint, as cut, from the foot of the fillet to the tip */
    FsCurves *fictitious; /* the envelope that the cut does not leave */
    FsCurves *tip_path;   /* of the blade's tip, where the rounding meets the edge */
    FsCurves *blades;     /* the blade at evenly spaced rolls */
    FsColumn column;      /* cusp and undercut */
} FsSectionSide;

typedef struct {
    FsSectionSide sides[FS_SIDES];
    FsCurves *root; /* from the foot of side 0 to that of side 1 */
    FsBlank frame;  /* whose surface of constant `face` this section is */
    double face;    /* in that frame */
    double angle;   /* about z, of the middle of the space */
    double pitch;   /* height of the pitch line, in that frame */
    double tip;     /* height of the blank's tip, in that frame */
} FsSection;

/* `share` is 0 at the toe and 1 at the heel. Returns NULL with FS_ERROR_CUT where the section
 * misses the tooth space. */
FsSection *fs_section_new(const FsTooth *tooth, FsSectionKind kind, double share, int rows,
                          GError **error);
void fs_section_free(FsSection *section);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsSection, fs_section_free)

/* The blade of one side in this section at one roll. */
FsCurves *fs_section_blade(const FsSection *section, const FsTooth *tooth, int side, double roll);

/* A point of the section, unrolled into a plane at true scale: x across the space from its middle,
 * counter-clockwise about z, and y up from the pitch line. */
FsVec2 fs_section_unroll(const FsSection *section, FsVec3 point);

/* One pitch of the outline, as FsVec3: down side 0, along the root, up side 1, and in `land_steps`
 * over the top land to the next space, which lies `pitch` farther on about z. */
GArray *fs_section_outline(const FsSection *section, double pitch, int land_steps);
