/* A plot as it was last painted. It is painted again only when it would look different. */
#pragma once

#include <gtk/gtk.h>

#include "render/plot/painter.h"

typedef struct FsPlotPicture FsPlotPicture;

FsPlotPicture *fs_plot_picture_new(void);
void fs_plot_picture_free(FsPlotPicture *picture);

/* Says what it is to show, at `scale` pixels to a logical one. Returns whether the painting of that
 * has yet to begin. */
bool fs_plot_picture_order(FsPlotPicture *picture, FsPlot *plot, const FsPlotPage *page, int scale);

/* Has another thread begin on such pictures, in their order. It keeps the array. */
void fs_plot_pictures_begin(GPtrArray *pictures);

/* Paints what is left to paint of the order, and of all that were begun with it. The node is
 * borrowed, and `frame` is where the diagram fell. */
GskRenderNode *fs_plot_picture_finish(FsPlotPicture *picture, FsPlotFrame *frame);
