/* Each fills an empty plot from the subject's result, view and roll. */
#pragma once

#include "model/view/plots.h"

#define FS_MICRO 1e6 /* millionths in one */

void fs_plot_section(FsPlot *plot, const FsPlots *subject);
void fs_plot_flank_map(FsPlot *plot, const FsPlots *subject);
void fs_plot_probe(FsPlot *plot, const FsPlots *subject);

/* Of a pair. All but the figures need one that meshes. */
void fs_plot_gear_pattern(FsPlot *plot, const FsPlots *subject);
void fs_plot_pinion_pattern(FsPlot *plot, const FsPlots *subject);
void fs_plot_transmission_error(FsPlot *plot, const FsPlots *subject);
void fs_plot_contact_figures(FsPlot *plot, const FsPlots *subject);
void fs_plot_ease_off(FsPlot *plot, const FsPlots *subject);
void fs_plot_ratio_error(FsPlot *plot, const FsPlots *subject);
void fs_plot_sliding(FsPlot *plot, const FsPlots *subject);

/* The facts of a point and its indicatrix, with the direction of k₁ at `angle` from the plot's x.
 */
void fs_plot_point(FsPlot *plot, const FsCut *cut, const FsPoint *point, double angle);

/* The Dupin indicatrix k₁·a² + k₂·b² = ±1, where the axis of a lies at `angle` from the plot's x.
 */
void fs_plot_indicatrix(FsPlot *plot, double k1, double k2, double angle);
