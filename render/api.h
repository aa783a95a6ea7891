/* Which OpenGL to ask for. */
#pragma once

#include <glib.h>

typedef enum {
    FS_GL_API_ANY,
    FS_GL_API_DESKTOP,
    FS_GL_API_ES,
} FsGlApi;

/* FLANKSCOPE_GL=gl or es insists on one. */
static inline FsGlApi fs_gl_api_from_environment(void)
{
    const char *name = g_getenv("FLANKSCOPE_GL");
    if (g_strcmp0(name, "gl") == 0)
        return FS_GL_API_DESKTOP;
    return g_strcmp0(name, "es") == 0 ? FS_GL_API_ES : FS_GL_API_ANY;
}
