#include "model/translate.h"
#include "model/view/figure.h"
#include "render/plot/brush.h"

/* In ems. */
#define X_TICK_SPACING 3.6
#define Y_TICK_SPACING 2.0
#define TICK_GAP 0.4
#define LEAST_FIGURE_WIDTH 1.7

static FsTicks ticks_along(FsRange range, double pixels, double spacing)
{
    return fs_ticks(range, fs_range_length(range) * spacing / pixels);
}

static FsFigure tick_figure(const FsTicks *ticks, int index)
{
    return fs_figure_fixed(fs_tick(ticks, index), ticks->decimals);
}

static FsRange restated(FsRange range, FsUnits units, const FsPlotAxis *axis)
{
    const double factor = fs_units_show(units, axis->unit).factor;
    return (FsRange){factor * range.min, factor * range.max};
}

/* The same box, with the ranges that its lettering shows. */
static FsPlotFrame as_lettered(const FsPlot *plot, FsPlotFrame frame)
{
    return (FsPlotFrame){frame.box, restated(frame.x, plot->units, &plot->x),
                         restated(frame.y, plot->units, &plot->y)};
}

static double widest_figure(const FsBrush *brush, const FsTicks *ticks)
{
    return fmax(fs_brush_measure(brush, tick_figure(ticks, 0).text),
                fs_brush_measure(brush, tick_figure(ticks, ticks->count - 1).text));
}

static FsTicks x_ticks(const FsBrush *brush, const FsPlotFrame *frame)
{
    const double least = X_TICK_SPACING * brush->em;
    const FsTicks close = ticks_along(frame->x, frame->box.width, least);
    return ticks_along(frame->x, frame->box.width,
                       fmax(least, widest_figure(brush, &close) + brush->em));
}

static FsTicks y_ticks(const FsBrush *brush, const FsPlotFrame *frame)
{
    return ticks_along(frame->y, frame->box.height, Y_TICK_SPACING * brush->em);
}

FsBox fs_axes_inset(const FsBrush *brush, const FsPlot *plot, FsBox room, FsZoom zoom)
{
    const double em = brush->em;
    room.height -= (2 * FS_LEADING + 0.1) * em;
    const FsPlotFrame rough = as_lettered(plot, fs_plot_frame(plot, room, zoom));
    const FsTicks ticks = y_ticks(brush, &rough);
    const double figures = fmax(widest_figure(brush, &ticks), LEAST_FIGURE_WIDTH * em);
    const double gutter = ceil(figures + (FS_LEADING + TICK_GAP) * em);
    return (FsBox){room.left + gutter, room.top, room.width - gutter, floor(room.height)};
}

static void rule(const FsBrush *brush, FsBox line)
{
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_GRID);
    cairo_rectangle(brush->cr, line.left, line.top, line.width, line.height);
    cairo_fill(brush->cr);
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
}

static void paint_ticks(const FsBrush *brush, const FsPlotFrame *frame)
{
    const FsBox box = frame->box;
    const double bottom = box.top + box.height;
    const double right = box.left + box.width;

    const FsTicks across = x_ticks(brush, frame);
    for (int i = 0; i < across.count; i++) {
        const double x =
            floor(fs_plot_frame_to_page(frame, (FsVec2){fs_tick(&across, i), 0}).x) + 0.5;
        const FsFigure figure = tick_figure(&across, i);
        rule(brush, (FsBox){x - 0.5, box.top, 1, box.height});
        if (x + fs_brush_measure(brush, figure.text) / 2 < right + brush->em / 2)
            fs_brush_write(brush, figure.text, (FsVec2){x, bottom + 0.8 * brush->em}, 0.5);
    }

    const FsTicks up = y_ticks(brush, frame);
    for (int i = 0; i < up.count; i++) {
        const double y = floor(fs_plot_frame_to_page(frame, (FsVec2){0, fs_tick(&up, i)}).y) + 0.5;
        rule(brush, (FsBox){box.left, y - 0.5, box.width, 1});
        fs_brush_write(brush, tick_figure(&up, i).text,
                       (FsVec2){box.left - TICK_GAP * brush->em, y}, 1);
    }
}

/* Along a line `length` long that starts at the origin. A short line has only the unit. */
static void paint_title(const FsBrush *brush, const FsPlotAxis *axis, FsUnits units, double length)
{
    const char *unit = fs_units_show(units, axis->unit).symbol;
    g_autofree char *title = g_strconcat(_(axis->label), *unit ? ", " : "", unit, NULL);
    const bool fits = fs_brush_measure(brush, title) <= length + brush->em;
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
    fs_brush_write(brush, fits || !*unit ? title : unit, (FsVec2){length / 2, 0}, 0.5);
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_STRONG);
    if (axis->low_end)
        fs_brush_write(brush, axis->low_end, (FsVec2){0, 0}, 0);
    if (axis->high_end)
        fs_brush_write(brush, axis->high_end, (FsVec2){length, 0}, 1);
}

void fs_paint_axes(const FsBrush *brush, const FsPlot *plot, const FsPlotFrame *frame, FsBox room)
{
    cairo_t *cr = brush->cr;
    const FsBox box = frame->box;
    const double half_line = round(FS_LEADING * brush->em / 2);
    const FsPlotFrame lettered = as_lettered(plot, *frame);
    paint_ticks(brush, &lettered);

    cairo_save(cr);
    cairo_translate(cr, box.left, room.top + room.height - half_line);
    paint_title(brush, &plot->x, plot->units, box.width);
    cairo_restore(cr);

    cairo_save(cr);
    cairo_translate(cr, room.left + half_line, box.top + box.height);
    cairo_rotate(cr, -G_PI / 2);
    paint_title(brush, &plot->y, plot->units, box.height);
    cairo_restore(cr);
}
