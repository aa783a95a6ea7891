/* Face hobbing in the 3D view and the plots. Each draws nothing for a member that is milled. */
#pragma once

#include "model/families/bevel/machine.h"
#include "model/view/plots.h"

bool fs_hobbing_is_used(const FsResult *result);
bool fs_hobbing_leaves_flats(const FsResult *result);

/* The Indexing stage: the roll stands still, and the timeline turns the head. */
void fs_hobbing_show_indexing(FsExhibit *exhibit);
void fs_hobbing_read_clock(const FsResult *result, const FsView *view, FsClock *clock);
FsPosture fs_hobbing_posture(const FsResult *result, const FsView *view);

void fs_hobbing_add_circles(FsExhibit *exhibit);
void fs_hobbing_plot_circles(FsPlot *plot, const FsPlots *subject);

void fs_hobbing_add_flats(FsExhibit *exhibit);
void fs_hobbing_plot_flats(FsPlot *plot, const FsPlots *subject);
