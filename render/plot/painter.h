/* Draws a plot on any Cairo surface. */
#pragma once

#include <cairo.h>

#include "render/plot/frame.h"
#include "render/plot/type-case.h"

typedef struct {
    double width, height;
    FsTheme theme;
    FsZoom zoom;
    const char *typeface; /* a font family */
    double em;            /* the size of type, which also sets margins and line widths */
    bool thick;           /* lines for a projector */
} FsPlotPage;

/* Paints the diagram with its axes, legend and facts, but no title and no paper. Returns where the
 * diagram fell; a plot that is only a notice has a box of no size. */
FsPlotFrame fs_plot_paint(cairo_t *cr, const FsPlot *plot, const FsPlotPage *page,
                          FsTypeCase *type);
