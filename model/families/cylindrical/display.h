/* The generating machine, and the construction of the involute in the views and the plots. */
#pragma once

#include "model/families/cylinder-view.h"
#include "model/families/cylindrical/cylindrical.h"

extern const FsDisplay fs_cylindrical_display;

/* Of the view's member. */
static inline FsInvoluteGear fs_involute_gear_in(const FsResult *result, const FsView *view)
{
    return fs_involute_gear(result->design, result->members[view->member]->process.name);
}

/* The outline of one tooth of the tool in its transverse section, as FsVertex: down side 1, over
 * the tip and up side 0, which is the mirror image. Its normals are those of the tool's surface. */
GArray *fs_generator_outline(const FsInvoluteGear *gear, const FsEdge *edge);

void fs_cylindrical_show_machine(FsExhibit *exhibit);
void fs_cylindrical_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);

/* The lecture on undercut, in one section of the view's side at one roll. All curves are in the
 * work frame, and the caller's. */
typedef struct {
    FsInvoluteGear gear;
    double turn; /* +1 for side 0, and −1 for side 1 */
    double roll, z;
} FsConstruction;

FsCurves *fs_construction_circle(const FsConstruction *construction, double radius);

/* From where it touches the base circle through the pitch point, as far as the tool and the tips
 * reach. */
FsCurves *fs_construction_line_of_action(const FsConstruction *construction);

/* Those two points, and the one of that line at which the edge, if it were long enough, would cut.
 */
FsVec3 fs_construction_base_point(const FsConstruction *construction);
FsVec3 fs_construction_pitch_point(const FsConstruction *construction);
FsVec3 fs_construction_contact(const FsConstruction *construction);

/* From the cusp out to the tip circle: `branch` is +1 for the flank's involute and −1 for the
 * second. */
FsCurves *fs_construction_involute(const FsConstruction *construction, double branch);
