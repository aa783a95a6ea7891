/* A plot under its title, with its readout and controls. Clicks and drags change the view. */
#pragma once

#include "ui/plot-area.h"
#include "ui/view-state.h"

#define FS_TYPE_PLOT_CARD (fs_plot_card_get_type())
G_DECLARE_FINAL_TYPE(FsPlotCard, fs_plot_card, FS, PLOT_CARD, GtkBox)

/* Its button enlarges the plot through "win.enlarge", or shrinks it again if it is `enlarged`. */
GtkWidget *fs_plot_card_new(FsViewState *state, bool enlarged);

void fs_plot_card_show(FsPlotCard *self, FsPlot *plot, FsTheme theme);
FsPlotArea *fs_plot_card_get_area(FsPlotCard *self);
