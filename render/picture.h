/* A finished picture: the 3D view with its legend and labels. */
#pragma once

#include "render/renderer.h"

/* Returns a new RGB24 image. */
cairo_surface_t *fs_picture_take(FsRenderer *renderer, const FsShot *shot, GError **error);

/* Writes it as a PNG. A failure leaves the old file whole. */
gboolean fs_picture_write(FsRenderer *renderer, const FsShot *shot, const char *filename,
                          GError **error);
