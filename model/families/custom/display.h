/* A custom design in the window. */
#pragma once

#include "model/families/custom/machine.h"
#include "model/view/display.h"
#include "model/view/props.h"

extern const FsDisplay fs_custom_display;
extern const FsOwnLayer fs_custom_layers[];
extern const FsPlotMaker fs_custom_plots[];

#define FS_CUSTOM_STAGES (FS_ON_STAGE(FS_STAGE_TOOTH) | FS_ON_STAGE(FS_STAGE_MACHINE))

static inline bool fs_custom_has_sheet(const FsResult *result)
{
    return fs_custom_sheet(result) != NULL;
}

/* The roll at the view's time; 0 without roll. */
double fs_custom_roll(const FsSheet *sheet, const FsView *view);

/* The view's probe, as parameters of the sheet. */
FsParams fs_custom_probe(const FsSheet *sheet, const FsView *view);

/* FsSheetMark: the curves of a layer that lies on the sheet. */
GArray *fs_custom_layer_curve(const FsSheet *sheet, FsLayer layer, double roll);

/* A chain as it stands in an exhibit. */
typedef struct {
    const FsCut *cut;
    int side;
    FsMotion motion;
    FsVec3 focus;     /* where the cutting is, in the work frame */
    double clearance; /* the axes' bearings keep this far from it */
    FsRange roll;     /* through which the timeline runs */
} FsCustomRig;

/* The edge, and each moving axis with its bearing, its name and its arm to the next. */
void fs_custom_add_rig(FsExhibit *exhibit, const FsCustomRig *rig);

/* Draws the setting under the pointer, if it is one of the rig's. */
void fs_custom_add_dimension(FsExhibit *exhibit, const FsCustomRig *rig);

void fs_custom_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);
