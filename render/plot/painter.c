#include "render/plot/painter.h"

#include "model/translate.h"
#include "render/plot/brush.h"

/* In ems. A small plot goes without the lettering that would crowd out its diagram. */
#define PADDING 0.6
#define LEAST_HEIGHT_FOR_SCALE 21.0
#define LEAST_WIDTH_FOR_AXES 15.0

/* Each stands above its point, within the frame. One that would cover the last is left out. */
static void paint_tags(const FsBrush *brush, const FsPlot *plot, const FsPlotFrame *frame)
{
    const FsBox box = frame->box;
    const double margin = 0.7 * brush->em;
    FsVec2 last = {-HUGE_VAL, 0};
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_STRONG);
    for (guint i = 0; i < plot->tags->len; i++) {
        const FsTag *tag = &g_array_index(plot->tags, FsTag, i);
        FsVec2 at = fs_plot_frame_to_page(frame, tag->at);
        if (at.x < box.left || at.x > box.left + box.width)
            continue;
        at.x = fmin(fmax(at.x, box.left + margin), box.left + box.width - margin);
        at.y += at.y - brush->em > box.top + margin ? -brush->em : brush->em;
        if (fabs(at.x - last.x) < 1.3 * brush->em && fabs(at.y - last.y) < brush->em)
            continue;
        g_autofree char *text = g_strdup_printf("%d", tag->number);
        fs_brush_write(brush, text, at, 0.5);
        last = at;
    }
}

static void paint_diagram(const FsBrush *brush, const FsPlot *plot, const FsPlotFrame *frame)
{
    cairo_t *cr = brush->cr;
    const FsBox box = frame->box;
    cairo_save(cr);
    cairo_rectangle(cr, box.left, box.top, box.width, box.height);
    cairo_clip(cr);
    if (plot->field.nodes) {
        fs_paint_field(brush, frame, &plot->field);
        for (guint i = 0; i < plot->series->len; i++) {
            if (fs_plot_series(plot, i)->stroke == FS_STROKE_BOLD)
                fs_brush_trace(brush, frame, fs_plot_series(plot, i));
        }
        fs_brush_underlay(brush);
    }
    for (guint i = 0; i < plot->series->len; i++) {
        fs_brush_trace(brush, frame, fs_plot_series(plot, i));
        fs_brush_finish(brush, fs_plot_series(plot, i));
    }
    paint_tags(brush, plot, frame);
    cairo_restore(cr);

    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_RULE);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, box.left + 0.5, box.top + 0.5, box.width - 1, box.height - 1);
    cairo_stroke(cr);
}

static void paint_notice(const FsBrush *brush, const char *notice, FsBox room)
{
    int height = 0;
    g_autoptr(PangoLayout) layout = pango_layout_copy(fs_type_case_set(brush->type, _(notice)));
    pango_layout_set_width(layout, pango_units_from_double(room.width));
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &height);
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
    cairo_move_to(brush->cr, room.left, room.top + round((room.height - height) / 2));
    pango_cairo_show_layout(brush->cr, layout);
}

static FsPlotFrame paint_plot(const FsBrush *brush, const FsPlot *plot, FsBox room, FsZoom zoom)
{
    room = fs_paint_legend(brush, plot, room);
    if (plot->field.scale.kind != FS_SCALE_NONE && room.height > LEAST_HEIGHT_FOR_SCALE * brush->em)
        room = fs_paint_scale(brush, &plot->field.scale, room);
    if (plot->facts->len > 0)
        room = fs_paint_facts(brush, plot, room);
    if (fs_plot_is_table(plot))
        return (FsPlotFrame){0};

    const bool lettered = room.width >= LEAST_WIDTH_FOR_AXES * brush->em;
    const FsPlotFrame frame =
        fs_plot_frame(plot, lettered ? fs_axes_inset(brush, plot, room, zoom) : room, zoom);
    if (lettered)
        fs_paint_axes(brush, plot, &frame, room);
    paint_diagram(brush, plot, &frame);
    return frame;
}

FsPlotFrame fs_plot_paint(cairo_t *cr, const FsPlot *plot, const FsPlotPage *page, FsTypeCase *type)
{
    fs_type_case_begin(type, cr, page->typeface, page->em);
    const FsBrush brush = {cr, type, page->theme, page->em, page->thick ? 1.5 : 1};

    const double padding = round(PADDING * page->em);
    const FsBox room = {padding, padding, page->width - 2 * padding, page->height - 2 * padding};
    FsPlotFrame frame = {0};
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    if (plot->notice)
        paint_notice(&brush, plot->notice, room);
    else
        frame = paint_plot(&brush, plot, room, page->zoom);
    cairo_restore(cr);
    return frame;
}
