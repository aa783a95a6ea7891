/* Draws shots with OpenGL 3.3 or OpenGL ES 3.0. Every call needs the renderer's context current. */
#pragma once

#include <cairo.h>

#include "render/shot.h"

typedef struct FsRenderer FsRenderer;

FsRenderer *fs_renderer_new(GError **error);
void fs_renderer_free(FsRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsRenderer, fs_renderer_free)

/* Whether it draws a hasty shot any differently. */
bool fs_renderer_hurries(const FsRenderer *renderer);

/* Draws into the framebuffer that is bound, which needs neither depth nor samples. */
gboolean fs_renderer_show(FsRenderer *renderer, const FsShot *shot, GError **error);

/* Draws into a new RGB24 image. */
cairo_surface_t *fs_renderer_capture(FsRenderer *renderer, const FsShot *shot, GError **error);
