/* The legend, the colour scale and the table of facts. */
#include "model/translate.h"
#include "render/lettering.h"
#include "render/plot/brush.h"

/* In ems. */
#define SAMPLE_WIDTH 1.1
#define SAMPLE_GAP 0.3
#define KEY_GAP 0.7
#define FACTS_WIDTH 18.0

static bool is_keyed(const FsSeries *series)
{
    return series->label && fs_curves_count(series->curves) > 0;
}

static void paint_key(const FsBrush *brush, const FsSeries *series, FsVec2 at)
{
    const double width = SAMPLE_WIDTH * brush->em;
    if (fs_stroke_is_marker(series->stroke)) {
        fs_brush_mark(brush, series, (FsVec2){at.x + width / 2, at.y});
    } else {
        const double height = series->stroke == FS_STROKE_REGION ? 0.8 * brush->em : 0;
        cairo_move_to(brush->cr, at.x, at.y - height / 2);
        cairo_rel_line_to(brush->cr, width, 0);
        if (height > 0) {
            cairo_rel_line_to(brush->cr, 0, height);
            cairo_rel_line_to(brush->cr, -width, 0);
        }
        fs_brush_finish(brush, series);
    }
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_STRONG);
    fs_brush_write(brush, series->label, (FsVec2){at.x + width + SAMPLE_GAP * brush->em, at.y}, 0);
}

/* Lets the keys flow down from the top of `room`, and returns the height that they take. */
static double flow_keys(const FsBrush *brush, const FsPlot *plot, FsBox room, bool paint)
{
    const double line = round(FS_LEADING * brush->em);
    double x = 0;
    double height = 0;
    for (guint i = 0; i < plot->series->len; i++) {
        const FsSeries *series = fs_plot_series(plot, i);
        if (!is_keyed(series))
            continue;
        const double width =
            (SAMPLE_WIDTH + SAMPLE_GAP) * brush->em + fs_brush_measure(brush, series->label);
        if (height == 0 || x + width > room.width) {
            x = 0;
            height += line;
        }
        if (paint)
            paint_key(brush, series,
                      (FsVec2){room.left + x, floor(room.top + height - line / 2) + 0.5});
        x += width + KEY_GAP * brush->em;
    }
    return height;
}

FsBox fs_paint_legend(const FsBrush *brush, const FsPlot *plot, FsBox room)
{
    const double height = flow_keys(brush, plot, room, false);
    flow_keys(brush, plot, (FsBox){room.left, room.top + room.height - height, room.width, height},
              true);
    room.height -= height + round(0.2 * brush->em);
    return room;
}

/* Centred at `share` of the bar if it fits there, right of `taken`. Returns the new `taken`. */
static double letter_bar(const FsBrush *brush, FsBox bar, const char *text, double share,
                         double taken)
{
    const double width = fs_brush_measure(brush, text);
    const double left = bar.left + fmax(0, fmin(share * bar.width - width / 2, bar.width - width));
    if (left < taken)
        return taken;
    fs_brush_write(brush, text, (FsVec2){left, bar.top + bar.height + 0.8 * brush->em}, 0);
    return left + width + brush->em / 2;
}

FsBox fs_paint_scale(const FsBrush *brush, const FsColourScale *scale, FsBox room)
{
    const double em = brush->em;
    const double height = round(4.3 * em);
    const double width = fmin(room.width, 36 * em);
    const FsBox bar = {room.left + round((room.width - width) / 2),
                       room.top + room.height - round(2.3 * em), width, round(0.7 * em)};
    fs_bar_draw(brush->cr, scale, (cairo_rectangle_t){bar.left, bar.top, bar.width, bar.height});

    g_autofree char *title = g_strconcat(_(scale->title), *scale->unit ? ", " : "",
                                         fs_units_show(scale->units, scale->unit).symbol, NULL);
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
    fs_brush_write(brush, title, (FsVec2){bar.left + bar.width / 2, bar.top - 0.75 * em}, 0.5);
    double taken = bar.left;
    for (int i = 0; i < scale->tick_count; i++)
        taken = letter_bar(brush, bar, scale->ticks[i].text, scale->ticks[i].share, taken);
    for (int i = 0; i < scale->swatch_count; i++) {
        taken = letter_bar(brush, bar, scale->swatches[i].label, (i + 0.5) / scale->swatch_count,
                           taken);
    }
    room.height -= height;
    return room;
}

static void write_facts(const FsBrush *brush, const FsPlot *plot, FsBox table, double indent)
{
    for (guint i = 0; i < plot->facts->len; i++) {
        const double y = table.top + (i + 0.5) * table.height / plot->facts->len;
        fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
        fs_brush_write(brush, fs_plot_fact(plot, i)->label, (FsVec2){table.left, y}, 0);
        fs_brush_dip(brush, FS_ROLE_INK, FS_INK_STRONG);
        fs_brush_write(brush, fs_plot_fact(plot, i)->text, (FsVec2){table.left + indent, y}, 0);
    }
}

/* Beside the diagram or above it, whichever leaves it the larger square. */
FsBox fs_paint_facts(const FsBrush *brush, const FsPlot *plot, FsBox room)
{
    const double gap = round(KEY_GAP * brush->em);
    double labels = 0;
    double texts = 0;
    for (guint i = 0; i < plot->facts->len; i++) {
        labels = fmax(labels, fs_brush_measure(brush, fs_plot_fact(plot, i)->label) + gap);
        texts = fmax(texts, fs_brush_measure(brush, fs_plot_fact(plot, i)->text));
    }

    /* A least width keeps the diagram still while the figures change. */
    const double width = ceil(fmax(labels + texts, FACTS_WIDTH * brush->em));
    const double height = fmin(ceil(FS_LEADING * brush->em) * plot->facts->len, room.height);
    FsBox table = {room.left, room.top, width, height};
    if (fs_plot_is_table(plot) || room.height - height > room.width - width) {
        room.top += height + gap;
        room.height -= height + gap;
    } else {
        room.width -= width + gap;
        table.left += room.width + gap;
    }
    write_facts(brush, plot, table, labels);
    return room;
}
