#include "render/plot/painter.h"

#include "model/translate.h"
#include "render/plot/brush.h"

/* In ems. A small plot goes without the lettering that would crowd out its diagram. */
#define PADDING 0.6
#define LEAST_HEIGHT_FOR_SCALE 21.0
#define LEAST_WIDTH_FOR_AXES 15.0

static void add_patch(cairo_pattern_t *mesh, const FsPlotFrame *frame, const FsField *field,
                      const FsFieldCell *cell)
{
    cairo_mesh_pattern_begin_patch(mesh);
    for (unsigned i = 0; i < 4; i++) {
        const FsVec2 at = fs_plot_frame_to_page(frame, cell->corners[i].at);
        const FsColour colour = fs_colour_scale_colour(&field->scale, cell->corners[i].share);
        cairo_mesh_pattern_line_to(mesh, at.x, at.y);
        cairo_mesh_pattern_set_corner_color_rgb(mesh, i, colour.red, colour.green, colour.blue);
    }
    cairo_mesh_pattern_end_patch(mesh);
}

static void paint_field(const FsBrush *brush, const FsPlotFrame *frame, const FsField *field)
{
    cairo_pattern_t *mesh = cairo_pattern_create_mesh();
    for (int row = 0; row + 1 < field->rows; row++) {
        for (int col = 0; col + 1 < field->cols; col++) {
            const FsFieldCell cell = fs_field_cell(field, row, col);
            add_patch(mesh, frame, field, &cell);
        }
    }
    cairo_set_source(brush->cr, mesh);
    cairo_paint(brush->cr);
    cairo_pattern_destroy(mesh);
}

/* Leaves the path of a curve or region to be finished; markers are painted at once. */
static void trace_series(const FsBrush *brush, const FsPlotFrame *frame, const FsSeries *series)
{
    for (guint i = 0; i < fs_curves_count(series->curves); i++) {
        const FsPolyline line = fs_curves_line(series->curves, i);
        cairo_new_sub_path(brush->cr);
        for (guint k = 0; k < line.count; k++) {
            const FsVec2 at =
                fs_plot_frame_to_page(frame, (FsVec2){line.points[k].x, line.points[k].y});
            if (fs_stroke_is_marker(series->stroke))
                fs_brush_mark(brush, series, at);
            else
                cairo_line_to(brush->cr, at.x, at.y);
        }
    }
}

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
        paint_field(brush, frame, &plot->field);
        for (guint i = 0; i < plot->series->len; i++) {
            if (fs_plot_series(plot, i)->stroke == FS_STROKE_BOLD)
                trace_series(brush, frame, fs_plot_series(plot, i));
        }
        fs_brush_underlay(brush);
    }
    for (guint i = 0; i < plot->series->len; i++) {
        trace_series(brush, frame, fs_plot_series(plot, i));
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
    pango_layout_set_text(brush->layout, _(notice), -1);
    pango_layout_set_width(brush->layout, pango_units_from_double(room.width));
    pango_layout_set_alignment(brush->layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(brush->layout, NULL, &height);
    fs_brush_dip(brush, FS_ROLE_INK, FS_INK_MUTED);
    cairo_move_to(brush->cr, room.left, room.top + round((room.height - height) / 2));
    pango_cairo_show_layout(brush->cr, brush->layout);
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

FsPlotFrame fs_plot_paint(cairo_t *cr, const FsPlot *plot, const FsPlotPage *page)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, page->typeface);
    pango_font_description_set_absolute_size(font, page->em * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);

    const FsBrush brush = {cr, layout, page->theme, page->em, page->thick ? 1.5 : 1};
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
