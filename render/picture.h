/* A finished picture: the 3D view with its legend and labels. */
#pragma once

#include "model/progress.h"
#include "render/renderer.h"

/* A PNG of any size, drawn tile by tile. `progress` may be NULL. */
GBytes *fs_picture_encode(FsRenderer *renderer, const FsShot *shot, FsProgress *progress,
                          GError **error);

/* A cairo_write_func_t whose closure is a GByteArray. */
cairo_status_t fs_append_to_array(void *array, const unsigned char *bytes, unsigned int count);
