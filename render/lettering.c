#include "render/lettering.h"

#include "model/translate.h"

#define CARD_RADIUS 6.0
#define BAR_CELLS 48

void fs_set_source(cairo_t *cr, FsColour colour, double opacity)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, opacity);
}

PangoLayout *fs_text_new(cairo_t *cr, FsTypeface typeface, const char *text)
{
    static const char *const fonts[] = {
        [FS_TYPEFACE_TINY] = "Sans Bold 10px",
        [FS_TYPEFACE_SMALL] = "Sans 12px",
        [FS_TYPEFACE_HEADING] = "Sans Bold 12px",
        [FS_TYPEFACE_MARKUP] = "Sans Bold 15px",
    };
    PangoLayout *layout = pango_cairo_create_layout(cr);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(
        options, typeface == FS_TYPEFACE_TINY ? CAIRO_HINT_STYLE_NONE : CAIRO_HINT_STYLE_SLIGHT);
    pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);
    cairo_font_options_destroy(options);

    PangoFontDescription *font = pango_font_description_from_string(fonts[typeface]);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    if (typeface == FS_TYPEFACE_MARKUP)
        pango_layout_set_markup(layout, text, -1);
    else
        pango_layout_set_text(layout, _(text), -1);
    return layout;
}

FsVec2 fs_text_size(PangoLayout *text)
{
    PangoRectangle box;
    pango_layout_get_pixel_extents(text, NULL, &box);
    return (FsVec2){box.width, box.height};
}

void fs_text_show(cairo_t *cr, PangoLayout *text, FsVec2 at, double align)
{
    const FsVec2 size = fs_text_size(text);
    cairo_move_to(cr, round(at.x - align * size.x), round(at.y - size.y / 2));
    pango_cairo_show_layout(cr, text);
    cairo_new_path(cr);
}

void fs_text_draw(cairo_t *cr, FsTypeface typeface, const char *text, FsVec2 at, double align)
{
    g_autoptr(PangoLayout) layout = fs_text_new(cr, typeface, text);
    fs_text_show(cr, layout, at, align);
}

void fs_paper_draw(cairo_t *cr, cairo_rectangle_t box, FsTheme theme)
{
    const FsRange x = {round(box.x) + 0.5 + CARD_RADIUS,
                       round(box.x + box.width) - 0.5 - CARD_RADIUS};
    const FsRange y = {round(box.y) + 0.5 + CARD_RADIUS,
                       round(box.y + box.height) - 0.5 - CARD_RADIUS};
    cairo_new_path(cr);
    cairo_arc(cr, x.max, y.max, CARD_RADIUS, 0, G_PI_2);
    cairo_arc(cr, x.min, y.max, CARD_RADIUS, G_PI_2, G_PI);
    cairo_arc(cr, x.min, y.min, CARD_RADIUS, G_PI, 3 * G_PI_2);
    cairo_arc(cr, x.max, y.min, CARD_RADIUS, 3 * G_PI_2, 2 * G_PI);
    cairo_close_path(cr);
    fs_set_source(cr, fs_role_colour(FS_ROLE_PAPER, theme), 0.88);
    cairo_fill_preserve(cr);
    fs_set_source(cr, fs_role_colour(FS_ROLE_INK, theme), 0.14);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

/* A class has one colour from end to end of its cell. */
void fs_bar_draw(cairo_t *cr, const FsColourScale *scale, cairo_rectangle_t bar)
{
    const bool classes = scale->kind == FS_SCALE_CLASSES;
    const int cells = classes ? scale->swatch_count : BAR_CELLS;
    cairo_pattern_t *ramp = cairo_pattern_create_linear(bar.x, 0, bar.x + bar.width, 0);
    for (int i = 0; i < (classes ? cells : cells + 1); i++) {
        const FsColour colour = fs_colour_scale_colour(scale, (classes ? i + 0.5 : i) / cells);
        for (int end = i; end <= (classes ? i + 1 : i); end++)
            cairo_pattern_add_color_stop_rgb(ramp, (double)end / cells, colour.red, colour.green,
                                             colour.blue);
    }
    cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
    cairo_set_source(cr, ramp);
    cairo_fill(cr);
    cairo_pattern_destroy(ramp);
}
