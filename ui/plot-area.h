/* Shows one plot. Dragging pans it, the wheel with Ctrl or a pinch zooms, and a double click or a
 * right click resets. With the focus: + and − zoom, Home or 0 resets, and the arrows pan.
 *
 * Signal "clicked": void (*)(FsPlotArea *, const FsVec2 *point, gpointer), on the plot's field.
 * Signal "slid": void (*)(FsPlotArea *, double share, gpointer), while its grip is dragged.
 * Signal "changed": void (*)(FsPlotArea *, gpointer), when the readout or the zoom has. */
#pragma once

#include <gtk/gtk.h>

#include "ui/plot-picture.h"

#define FS_TYPE_PLOT_AREA (fs_plot_area_get_type())
G_DECLARE_FINAL_TYPE(FsPlotArea, fs_plot_area, FS, PLOT_AREA, GtkWidget)

/* Keeps a reference. The zoom stays while the plot's name does. */
void fs_plot_area_set_plot(FsPlotArea *self, FsPlot *plot);
const FsPlot *fs_plot_area_get_plot(FsPlotArea *self);

void fs_plot_area_set_theme(FsPlotArea *self, FsTheme theme);

/* For a parent that paints several at once: the picture if it is still to begin, or else NULL. */
FsPlotPicture *fs_plot_area_order_picture(FsPlotArea *self);

/* Lets the wheel zoom with no Ctrl, where there is nothing for it to scroll. */
void fs_plot_area_claim_wheel(FsPlotArea *self);

bool fs_plot_area_is_zoomed(FsPlotArea *self);
FsZoom fs_plot_area_get_zoom(FsPlotArea *self);
void fs_plot_area_set_zoom(FsPlotArea *self, FsZoom zoom);
void fs_plot_area_reset_zoom(FsPlotArea *self);

/* Where the plot was last drawn. */
FsPlotFrame fs_plot_area_get_frame(FsPlotArea *self);

/* What lies under the pointer, or NULL. */
char *fs_plot_area_dup_readout(FsPlotArea *self);
