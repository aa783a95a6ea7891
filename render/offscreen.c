#include "render/offscreen.h"

#include <epoxy/egl.h>

#include "render/program.h"

#define MAX_DEVICES 8

struct FsOffscreen {
    EGLDisplay display;
    EGLContext context;
};

static EGLContext create_context(EGLDisplay display, bool es)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                             es ? EGL_OPENGL_ES3_BIT : EGL_OPENGL_BIT, EGL_NONE};
    /* The core profile is the default for desktop OpenGL. */
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, es ? 0 : 3,
                              EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    if (!eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0)
        return EGL_NO_CONTEXT;
    return eglCreateContext(display, config, EGL_NO_CONTEXT, version);
}

static FsOffscreen *open_on(EGLenum platform, void *device, FsGlApi api)
{
    EGLDisplay display = eglGetPlatformDisplayEXT(platform, device, NULL);
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL))
        return NULL;
    EGLContext context = create_context(display, api == FS_GL_API_ES);
    if (context == EGL_NO_CONTEXT && api == FS_GL_API_ANY)
        context = create_context(display, true);
    if (context == EGL_NO_CONTEXT)
        return NULL;
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        eglDestroyContext(display, context);
        return NULL;
    }
    FsOffscreen *offscreen = g_new(FsOffscreen, 1);
    *offscreen = (FsOffscreen){display, context};
    return offscreen;
}

static bool has_extension(const char *name)
{
    const char *extensions =
        epoxy_has_egl() ? eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS) : NULL;
    return extensions && epoxy_extension_in_string(extensions, name);
}

/* Drivers other than Mesa's offer their devices in place of a surfaceless platform. */
static FsOffscreen *open_on_device(FsGlApi api)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    FsOffscreen *offscreen = NULL;
    if (has_extension("EGL_EXT_platform_device") &&
        eglQueryDevicesEXT(MAX_DEVICES, devices, &count))
        for (EGLint i = 0; i < count && !offscreen; i++)
            offscreen = open_on(EGL_PLATFORM_DEVICE_EXT, devices[i], api);
    return offscreen;
}

FsOffscreen *fs_offscreen_new(FsGlApi api, GError **error)
{
    FsOffscreen *offscreen = NULL;
    if (has_extension("EGL_MESA_platform_surfaceless"))
        offscreen = open_on(EGL_PLATFORM_SURFACELESS_MESA, NULL, api);
    if (!offscreen)
        offscreen = open_on_device(api);
    if (!offscreen)
        g_set_error_literal(error, FS_GL_ERROR, 0,
                            "No usable OpenGL was found. Drawing needs OpenGL 3.3 or OpenGL ES 3.0 "
                            "through EGL; Mesa's software driver will do.");
    return offscreen;
}

/* The display stays open: EGL gives every caller in the process the same one. */
void fs_offscreen_free(FsOffscreen *offscreen)
{
    eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(offscreen->display, offscreen->context);
    g_free(offscreen);
}
