/* Plot cards, one below the other. It lies in a scrolled window, and paints those in sight. */
#pragma once

#include "ui/plot-card.h"

#define FS_TYPE_PLOT_COLUMN (fs_plot_column_get_type())
G_DECLARE_FINAL_TYPE(FsPlotColumn, fs_plot_column, FS, PLOT_COLUMN, GtkBox)

/* Call once, before anything else. */
void fs_plot_column_bind(FsPlotColumn *self, FsViewState *state, GtkScrolledWindow *scroller);

/* `plots` holds FsPlot. */
void fs_plot_column_show(FsPlotColumn *self, const GPtrArray *plots, FsTheme theme);

/* Has the plots in sight that have changed painted on another thread, while GTK lays out the window
 * and draws the rest of it. */
void fs_plot_column_begin_painting(FsPlotColumn *self);

void fs_plot_column_reset_zooms(FsPlotColumn *self);
