#include "render/picture.h"

#include "model/error.h"
#include "model/file.h"
#include "render/overlay.h"

cairo_surface_t *fs_picture_take(FsRenderer *renderer, const FsShot *shot, GError **error)
{
    cairo_surface_t *image = fs_renderer_capture(renderer, shot, error);
    if (!image || !shot->scene)
        return image;
    cairo_t *cr = cairo_create(image);
    cairo_scale(cr, shot->scale, shot->scale);
    fs_overlay_draw_key(cr, shot);
    fs_overlay_draw_legend(cr, shot);
    fs_overlay_draw_labels(cr, shot);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static cairo_status_t append_bytes(void *array, const unsigned char *bytes, unsigned int count)
{
    g_byte_array_append(array, bytes, count);
    return CAIRO_STATUS_SUCCESS;
}

gboolean fs_picture_write(FsRenderer *renderer, const FsShot *shot, const char *filename,
                          GError **error)
{
    cairo_surface_t *image = fs_picture_take(renderer, shot, error);
    if (!image)
        return FALSE;
    g_autoptr(GByteArray) png = g_byte_array_new();
    const cairo_status_t status = cairo_surface_write_to_png_stream(image, append_bytes, png);
    cairo_surface_destroy(image);
    if (status != CAIRO_STATUS_SUCCESS)
        return fs_fail(error, FS_ERROR_FILE, NULL, "The picture cannot be encoded: %s.",
                       cairo_status_to_string(status));

    g_autoptr(GBytes) bytes = g_bytes_new_static(png->data, png->len);
    return fs_file_replace(filename, bytes, error);
}
