#include "render/picture.h"

#include "model/error.h"
#include "render/overlay.h"

/* Pixels: the least that OpenGL ES 3.0 promises of a render buffer. */
#define LARGEST_TILE 2048

/* Of the time that a PNG takes, roughly. */
#define DRAWING_SHARE 0.6

/* All tiles have one size, so that one target serves them; the last overhang the picture. */
static gboolean draw_tiles(cairo_t *cr, FsRenderer *renderer, FsShot shot, FsProgress *progress,
                           GError **error)
{
    const FsPixelSize whole = fs_shot_pixels(&shot);
    const int across = (whole.width - 1) / LARGEST_TILE + 1;
    const int down = (whole.height - 1) / LARGEST_TILE + 1;
    const FsPixelSize size = {(whole.width - 1) / across + 1, (whole.height - 1) / down + 1};
    for (int i = 0; i < across * down; i++) {
        shot.tile = (FsTile){i % across * size.width, i / across * size.height, size};
        if (!fs_progress_set(progress, DRAWING_SHARE * i / (across * down), error))
            return FALSE;
        cairo_surface_t *tile = fs_renderer_capture(renderer, &shot, error);
        if (!tile)
            return FALSE;
        cairo_set_source_surface(cr, tile, shot.tile.left, shot.tile.top);
        cairo_paint(cr);
        cairo_surface_destroy(tile);
    }
    return TRUE;
}

static cairo_surface_t *take(FsRenderer *renderer, const FsShot *shot, FsProgress *progress,
                             GError **error)
{
    const FsPixelSize size = fs_shot_pixels(shot);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height);
    cairo_t *cr = cairo_create(image);
    const gboolean drawn =
        cairo_status(cr) == CAIRO_STATUS_SUCCESS
            ? draw_tiles(cr, renderer, *shot, progress, error)
            : fs_fail(error, FS_ERROR_FILE, NULL,
                      "There is no memory for a picture of %d×%d pixels.", size.width, size.height);
    if (drawn && shot->scene) {
        cairo_scale(cr, shot->scale, shot->scale);
        fs_overlay_draw(cr, shot);
    }
    cairo_destroy(cr);
    cairo_surface_flush(image);
    if (!drawn)
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}

cairo_status_t fs_append_to_array(void *array, const unsigned char *bytes, unsigned int count)
{
    g_byte_array_append(array, bytes, count);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *fs_picture_encode(FsRenderer *renderer, const FsShot *shot, FsProgress *progress,
                          GError **error)
{
    cairo_surface_t *image = take(renderer, shot, progress, error);
    if (!image)
        return NULL;
    g_autoptr(GByteArray) png = g_byte_array_new();
    const cairo_status_t status = cairo_surface_write_to_png_stream(image, fs_append_to_array, png);
    cairo_surface_destroy(image);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&png));
    fs_fail(error, FS_ERROR_FILE, NULL, "The picture cannot be encoded: %s.",
            cairo_status_to_string(status));
    return NULL;
}
