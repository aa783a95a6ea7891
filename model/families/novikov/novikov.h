/* Novikov gears: a convex pinion and a concave gear whose transverse profiles are arcs, screwed
 * along their axes. docs/novikov.md gives the formulas. */
#pragma once

#include "model/families/disk/disk.h"

extern const FsFamily fs_novikov_family;

enum {
    FS_NOVIKOV_SECTION_COUNT = 5
};
extern const FsSettingSection fs_novikov_sections[FS_NOVIKOV_SECTION_COUNT];
extern const FsDisplay fs_novikov_display;
void fs_novikov_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);

/* Below it the face would have to be wider than any gear's. */
#define FS_NOVIKOV_LEAST_HELIX fs_radians(2)

/* Side 0 of a member's tooth space at z = 0, in its work frame. */
typedef struct {
    FsCylinder cylinder;
    double radius; /* of the flank's arc: positive on the convex pinion, negative on the gear */
    double fillet_radius;
    bool lowered;       /* the tips are turned down to where the arc ends */
    FsVec3 centre;      /* of that arc */
    FsVec3 contact;     /* where the mate touches it */
    FsVec3 pitch_point; /* at that moment */
} FsNovikovMember;

FsNovikovMember fs_novikov_member(const FsDesign *design, FsMate member);
gboolean fs_novikov_process(const FsNovikovMember *member, FsProcess *process, GError **error);

/* Warns if the arc is too short for the depth, or if the designed contact point lies off it. */
void fs_novikov_warn(GArray *warnings, const FsNovikovMember *member);
