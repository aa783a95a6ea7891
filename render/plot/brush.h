/* What the parts of the plot painter share. */
#pragma once

#include "render/plot/painter.h"

typedef struct {
    cairo_t *cr;
    FsTypeCase *type;
    FsTheme theme;
    double em;
    double weight; /* of the lines of a series; 1 is plain */
} FsBrush;

/* How strongly the ink shows in text and rules of each rank. */
#define FS_INK_STRONG 1.0
#define FS_INK_MUTED 0.68
#define FS_INK_RULE 0.3
#define FS_INK_GRID 0.07

/* The height of a line of text, in ems. */
#define FS_LEADING 1.4

void fs_brush_dip(const FsBrush *brush, FsRole role, double alpha);
double fs_brush_measure(const FsBrush *brush, const char *text);

/* Centres the line on `at.y`. `align` is the share of its width that lies left of `at.x`. */
void fs_brush_write(const FsBrush *brush, const char *text, FsVec2 at, double align);

/* Leaves the path of a curve or a region to be finished; markers are painted at once. */
void fs_brush_trace(const FsBrush *brush, const FsPlotFrame *frame, const FsSeries *series);

/* Strokes, fills or marks the current path in the manner of a series, and clears it. */
void fs_brush_finish(const FsBrush *brush, const FsSeries *series);

/* Strokes the current path in paper, a little wider than a bold line. */
void fs_brush_underlay(const FsBrush *brush);
void fs_brush_mark(const FsBrush *brush, const FsSeries *series, FsVec2 at);

static inline bool fs_stroke_is_marker(FsStroke stroke)
{
    return stroke == FS_STROKE_DOT || stroke == FS_STROKE_RING;
}

void fs_paint_field(const FsBrush *brush, const FsPlotFrame *frame, const FsField *field);

/* Each of these paints along one edge of `room` and returns the room that is left. */
FsBox fs_paint_legend(const FsBrush *brush, const FsPlot *plot, FsBox room);
FsBox fs_paint_scale(const FsBrush *brush, const FsColourScale *scale, FsBox room);
FsBox fs_paint_facts(const FsBrush *brush, const FsPlot *plot, FsBox room);

/* The room that is left inside the axes' lettering. */
FsBox fs_axes_inset(const FsBrush *brush, const FsPlot *plot, FsBox room, FsZoom zoom);
void fs_paint_axes(const FsBrush *brush, const FsPlot *plot, const FsPlotFrame *frame, FsBox room);
