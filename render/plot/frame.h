/* Where a plot's coordinates fall on the page. */
#pragma once

#include "model/view/plot.h"

/* On the page, y runs downward. */
typedef struct {
    double left, top, width, height;
} FsBox;

/* How a plot is looked at, relative to its own ranges, so that it outlives a change of design. */
typedef struct {
    double factor;
    FsVec2 shift; /* of the centre, in whole views at factor 1 */
} FsZoom;

#define FS_NO_ZOOM ((FsZoom){1, {0, 0}})

typedef struct {
    FsBox box;
    FsRange x, y;
} FsPlotFrame;

FsPlotFrame fs_plot_frame(const FsPlot *plot, FsBox box, FsZoom zoom);
FsVec2 fs_plot_frame_to_page(const FsPlotFrame *frame, FsVec2 point);
FsVec2 fs_plot_frame_to_plot(const FsPlotFrame *frame, FsVec2 pixel);
bool fs_box_holds(FsBox box, FsVec2 pixel);

/* Magnifies by `factor`, within limits, and keeps what lies under `pixel` there. */
FsZoom fs_zoom_about(FsZoom zoom, FsBox box, FsVec2 pixel, double factor);
FsZoom fs_zoom_pan(FsZoom zoom, FsBox box, FsVec2 pixels);

/* Tick i stands at (first + i)·step. */
typedef struct {
    double first, step;
    int count;
    int decimals;
} FsTicks;

/* Multiples of 1, 2 or 5 times a power of ten, at least `spacing` apart, within `range`. */
FsTicks fs_ticks(FsRange range, double spacing);

static inline double fs_tick(const FsTicks *ticks, int index)
{
    return (ticks->first + index) * ticks->step;
}
