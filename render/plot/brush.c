#include "render/plot/brush.h"

#include "model/translate.h"
#include "render/lettering.h"

void fs_brush_dip(const FsBrush *brush, FsRole role, double alpha)
{
    fs_set_source(brush->cr, fs_role_colour(role, brush->theme), alpha);
}

double fs_brush_measure(const FsBrush *brush, const char *text)
{
    int width = 0;
    pango_layout_get_pixel_size(fs_type_case_set(brush->type, _(text)), &width, NULL);
    return width;
}

void fs_brush_write(const FsBrush *brush, const char *text, FsVec2 at, double align)
{
    /* By the baseline, which a glyph from a fallback font does not shift. */
    const double width = fs_brush_measure(brush, text);
    cairo_move_to(brush->cr, round(at.x - align * width), round(at.y + 0.35 * brush->em));
    PangoLayout *layout = fs_type_case_set(brush->type, _(text));
    pango_cairo_show_layout_line(brush->cr, pango_layout_get_line_readonly(layout, 0));
    cairo_new_path(brush->cr);
}

/* With fewer shades along its edges, which a line of little contrast does not miss. */
static void stroke_roughly(cairo_t *cr)
{
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
    cairo_stroke(cr);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_DEFAULT);
}

void fs_brush_finish(const FsBrush *brush, const FsSeries *series)
{
    cairo_t *cr = brush->cr;
    const FsStroke stroke = series->stroke;
    if (stroke == FS_STROKE_REGION || stroke == FS_STROKE_SOLID) {
        fs_brush_dip(brush, series->role, stroke == FS_STROKE_SOLID ? 0.8 : 0.32);
        cairo_fill(cr);
        return;
    }
    const double dashes[] = {0.45 * brush->em, 0.35 * brush->em};
    const double ems = stroke == FS_STROKE_BOLD ? 0.18 : stroke == FS_STROKE_FAINT ? 0.07 : 0.1;
    fs_brush_dip(brush, series->role, stroke == FS_STROKE_FAINT ? 0.5 : 1);
    cairo_set_line_width(cr, ems * brush->weight * brush->em);
    cairo_set_dash(cr, dashes, stroke == FS_STROKE_DASHED ? 2 : 0, 0);
    if (stroke == FS_STROKE_FAINT)
        stroke_roughly(cr);
    else
        cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

void fs_brush_underlay(const FsBrush *brush)
{
    fs_brush_dip(brush, FS_ROLE_PAPER, 0.85);
    cairo_set_line_width(brush->cr, 0.32 * brush->weight * brush->em);
    stroke_roughly(brush->cr);
}

/* A rim of paper sets the marker off from whatever lies beneath. */
void fs_brush_mark(const FsBrush *brush, const FsSeries *series, FsVec2 at)
{
    cairo_t *cr = brush->cr;
    const bool hollow = series->stroke == FS_STROKE_RING;
    cairo_new_path(cr);
    cairo_arc(cr, at.x, at.y, (hollow ? 0.42 : 0.24) * brush->em, 0, 2 * G_PI);
    fs_brush_dip(brush, FS_ROLE_PAPER, 1);
    cairo_set_line_width(cr, (hollow ? 0.3 : 0.12) * brush->em);
    cairo_stroke_preserve(cr);
    fs_brush_dip(brush, series->role, 1);
    cairo_set_line_width(cr, 0.15 * brush->em);
    if (hollow)
        cairo_stroke(cr);
    else
        cairo_fill(cr);
}
