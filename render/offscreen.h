/* An OpenGL context with no display, through EGL. It is current for as long as it lives. */
#pragma once

#include "render/api.h"

typedef struct FsOffscreen FsOffscreen;

FsOffscreen *fs_offscreen_new(FsGlApi api, GError **error);
void fs_offscreen_free(FsOffscreen *offscreen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsOffscreen, fs_offscreen_free)
