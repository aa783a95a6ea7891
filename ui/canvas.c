#include "ui/canvas.h"

#include <math.h>

cairo_t *fs_canvas_begin(cairo_rectangle_t box, int scale)
{
    const double left = floor(box.x);
    const double top = floor(box.y);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, scale * (int)ceil(box.x + box.width - left),
                                   scale * (int)ceil(box.y + box.height - top));
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_surface_set_device_offset(image, -scale * left, -scale * top);
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);

    /* Type smoothed by subpixels needs a ground that is opaque. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    return cr;
}

/* From Cairo's words to the bytes that OpenGL takes as they are. Otherwise GTK or the driver would
 * turn them on the main thread, a pixel at a time. */
static void turn_to_rgba(guint32 *pixels, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        const guint32 argb = pixels[i];
        const guint32 red_blue = argb & 0x00ff00ffU;
        pixels[i] = GUINT32_TO_LE((argb & 0xff00ff00U) | red_blue << 16U | red_blue >> 16U);
    }
}

GskRenderNode *fs_canvas_end(cairo_t *cr)
{
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    turn_to_rgba((guint32 *)cairo_image_surface_get_data(image), stride / 4 * (gsize)height);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * (gsize)height,
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(image));
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(cairo_image_surface_get_width(image), height,
                               GDK_MEMORY_R8G8B8A8_PREMULTIPLIED, pixels, stride);

    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    cairo_identity_matrix(cr);
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    cairo_destroy(cr);
    return gsk_texture_node_new(
        texture,
        &GRAPHENE_RECT_INIT((float)left, (float)top, (float)(right - left), (float)(bottom - top)));
}
