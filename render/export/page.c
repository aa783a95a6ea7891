#include "render/export/page.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>

#include "model/error.h"
#include "model/export/plot-data.h"
#include "render/lettering.h"
#include "render/picture.h"
#include "render/plot/painter.h"

#define TYPEFACE "Sans"
#define PLOT_SIZE ((FsVec2){480, 340})
#define PLOT_EM 9.0

/* Plots are laid out in the pixels of a screen, whose type has this size, and then scaled. */
#define SCREEN_EM 13.0

/* Dots to the inch of what a format cannot hold as vectors, as SVG cannot a field of colours. */
#define FALLBACK_DPI 300

static FsPage page_on(cairo_surface_t *surface, GByteArray *bytes)
{
    cairo_surface_set_fallback_resolution(surface, FALLBACK_DPI, FALLBACK_DPI);
    const FsPage page = {cairo_create(surface), bytes};
    cairo_surface_destroy(surface);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(page.cr, options);
    cairo_font_options_destroy(options);
    return page;
}

FsPage fs_page_new_pdf(FsVec2 size, const char *title)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(fs_append_to_array, bytes, size.x, size.y);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Flankscope " FS_VERSION);
    return page_on(surface, bytes);
}

GBytes *fs_page_finish(FsPage page, GError **error)
{
    cairo_surface_t *surface = cairo_get_target(page.cr);
    cairo_status_t status = cairo_status(page.cr);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_destroy(page.cr);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(page.bytes);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_steal_pointer(&bytes);
    fs_fail(error, FS_ERROR_FILE, NULL, "The page cannot be drawn: %s.",
            cairo_status_to_string(status));
    return NULL;
}

static PangoLayout *lay_out(cairo_t *cr, const char *text, FsType type, double width)
{
    PangoLayout *layout = pango_cairo_create_layout(cr);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(TYPEFACE);
    pango_font_description_set_absolute_size(font, type.size * PANGO_SCALE);
    pango_font_description_set_weight(font, type.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_alignment(layout, type.align > 0 ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

static double height_of(PangoLayout *layout)
{
    int height = 0;
    pango_layout_get_size(layout, NULL, &height);
    return pango_units_to_double(height);
}

double fs_page_measure(cairo_t *cr, const char *text, FsType type, double width)
{
    g_autoptr(PangoLayout) layout = lay_out(cr, text, type, width);
    return height_of(layout);
}

double fs_page_write(cairo_t *cr, const char *text, FsType type, FsVec2 at, double width)
{
    g_autoptr(PangoLayout) layout = lay_out(cr, text, type, width);
    fs_set_source(cr, fs_role_colour(FS_ROLE_INK, FS_THEME_LIGHT), type.muted ? 0.7 : 1);
    cairo_move_to(cr, at.x, at.y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    return height_of(layout);
}

void fs_page_plot(cairo_t *cr, const FsPlot *plot, const char *prefix, FsBox box, double em)
{
    g_autofree char *title =
        prefix ? g_strdup_printf("%s: %s", prefix, plot->title) : g_strdup(plot->title);
    FsVec2 at = {box.left + em / 2, box.top + em / 2};
    at.y += fs_page_write(cr, title, (FsType){1.1 * em, .bold = true}, at, box.width - em);
    at.y += fs_page_write(cr, plot->subtitle ? plot->subtitle : "", (FsType){em, .muted = true}, at,
                          box.width - em);
    const double scale = em / SCREEN_EM;
    const FsPlotPage page = {box.width / scale,
                             (box.top + box.height - at.y) / scale,
                             FS_THEME_LIGHT,
                             FS_NO_ZOOM,
                             TYPEFACE,
                             SCREEN_EM,
                             false};
    cairo_save(cr);
    cairo_translate(cr, box.left, at.y);
    cairo_scale(cr, scale, scale);
    g_autoptr(FsTypeCase) type = fs_type_case_new(pango_cairo_font_map_get_default());
    fs_plot_paint(cr, plot, &page, type);
    cairo_restore(cr);
}

static GBytes *encode_plot(const FsExportRequest *request, bool svg, GError **error)
{
    g_autoptr(FsPlot) plot = fs_export_find_plot(request, error);
    if (!plot)
        return NULL;
    GByteArray *bytes = svg ? g_byte_array_new() : NULL;
    const FsPage page = svg ? page_on(cairo_svg_surface_create_for_stream(fs_append_to_array, bytes,
                                                                          PLOT_SIZE.x, PLOT_SIZE.y),
                                      bytes)
                            : fs_page_new_pdf(PLOT_SIZE, fs_design_get_name(request->design));
    fs_set_source(page.cr, fs_role_colour(FS_ROLE_PAPER, FS_THEME_LIGHT), 1);
    cairo_paint(page.cr);
    fs_page_plot(page.cr, plot, NULL, (FsBox){0, 0, PLOT_SIZE.x, PLOT_SIZE.y}, PLOT_EM);
    return fs_page_finish(page, error);
}

GBytes *fs_export_plot_svg(const FsExportRequest *request, GError **error)
{
    return encode_plot(request, true, error);
}

GBytes *fs_export_plot_pdf(const FsExportRequest *request, GError **error)
{
    return encode_plot(request, false, error);
}
