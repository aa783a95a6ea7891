#include "render/lettering.h"

#include <pango/pangocairo.h>

#include "model/translate.h"

#define CARD_RADIUS 6.0

void fs_set_source(cairo_t *cr, FsColour colour, double opacity)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, opacity);
}

static PangoLayout *lay_out(cairo_t *cr, FsTypeface typeface, const char *text)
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

static FsVec2 size_of(PangoLayout *layout)
{
    PangoRectangle box;
    pango_layout_get_pixel_extents(layout, NULL, &box);
    return (FsVec2){box.width, box.height};
}

FsVec2 fs_text_size(cairo_t *cr, FsTypeface typeface, const char *text)
{
    g_autoptr(PangoLayout) layout = lay_out(cr, typeface, text);
    return size_of(layout);
}

void fs_text_draw(cairo_t *cr, FsTypeface typeface, const char *text, FsVec2 at, double align)
{
    g_autoptr(PangoLayout) layout = lay_out(cr, typeface, text);
    const FsVec2 size = size_of(layout);
    cairo_move_to(cr, round(at.x - align * size.x), round(at.y - size.y / 2));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

void fs_card_draw(cairo_t *cr, cairo_rectangle_t box, FsTheme theme)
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
