/* What the views of gears with a cylindrical blank share. The head frame is the work frame before
 * the work has turned: the tool stands on its +x side. */
#pragma once

#include "model/view/dimension.h"
#include "model/view/plots.h"

/* The tool is on top and the toe in front, so that the front view is that of the section plot. */
#define FS_HEAD_TO_WORLD ((FsPose){FS_Z_AXIS, FS_X_AXIS, FS_Y_AXIS, FS_ORIGIN})

/* Where the section plot shows a point of the work frame, for teeth of this twist. */
FsVec2 fs_cylinder_unroll(const FsBlank *blank, double twist, FsVec3 point);

/* Adds such curves to that plot, and takes them over. */
void fs_cylinder_plot(FsPlot *plot, const FsBlank *blank, double twist, FsSeries series);

/* The key that the pointed setting has in this section, or NULL if it is in another. */
const char *fs_cylinder_pointed(const FsView *view, const char *section);

/* Draws a pointed setting of the blank or the helix, if `key` is one. */
void fs_cylinder_draft(FsDrafter *drafter, const char *key, double twist);
