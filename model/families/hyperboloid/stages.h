/* The parts of the family's display. */
#pragma once

#include "model/families/hyperboloid/findings.h"
#include "model/view/display.h"

/* The view's member, or the gear in place of a conjugate pinion. */
int fs_swept_member(const FsResult *result, const FsView *view);

/* Makes that the exhibit's member, and lays it level, with its first space on top. */
const FsTooth *fs_exhibit_lay_level(FsExhibit *exhibit);

/* Takes over curves in the work frame, and names them in the key. */
void fs_hyperboloid_add_line(FsExhibit *exhibit, FsCurves *curves, FsRole role, const char *name);

/* The tool at the view's time: each pass along the left flank, and then the right one. */
typedef struct {
    FsToolPose pose;
    int side, pass;
} FsMillingMoment;

/* False if the path is refused with no tool to show. */
bool fs_milling_moment(const FsMilling *milling, double time, FsMillingMoment *moment);

void fs_show_milling(FsExhibit *exhibit);
void fs_show_roughing(FsExhibit *exhibit);
void fs_plot_mill_section(FsPlot *plot, const FsPlots *subject);
void fs_plot_left_stock(FsPlot *plot, const FsPlots *subject);
void fs_plot_right_stock(FsPlot *plot, const FsPlots *subject);
void fs_plot_roughing(FsPlot *plot, const FsPlots *subject);
void fs_plot_tip_relief(FsPlot *plot, const FsPlots *subject);
