/* A plot as it was last painted. It is painted again only when it would look different. */
#pragma once

#include <gtk/gtk.h>

#include "render/plot/painter.h"

typedef struct FsPlotPicture FsPlotPicture;

FsPlotPicture *fs_plot_picture_new(void);
void fs_plot_picture_free(FsPlotPicture *picture);

/* Says what it is to show, at `scale` pixels to a logical one. Returns whether it must be painted.
 */
bool fs_plot_picture_order(FsPlotPicture *picture, FsPlot *plot, const FsPlotPage *page, int scale);

/* Paints these, on two threads if there are several. */
void fs_plot_pictures_paint(FsPlotPicture *const *pictures, guint count);

/* Of a picture that has been painted. */
GskRenderNode *fs_plot_picture_get_node(const FsPlotPicture *picture);

/* Where the diagram fell; of no size until then. */
FsPlotFrame fs_plot_picture_get_frame(const FsPlotPicture *picture);
