#include "render/renderer.h"

#include <string.h>

#include "render/primitives.h"
#include "render/target.h"

struct FsRenderer {
    FsPrimitives primitives;
    FsTarget target;
    bool software; /* samples more than double the time of a frame */
};

FsRenderer *fs_renderer_new(GError **error)
{
    const int version = epoxy_gl_version();
    const bool desktop = epoxy_is_desktop_gl();
    if (version < (desktop ? 33 : 30)) {
        g_set_error(error, FS_GL_ERROR, 0,
                    "The 3D view needs OpenGL 3.3 or OpenGL ES 3.0, and this computer offers "
                    "%s %d.%d.",
                    desktop ? "OpenGL" : "OpenGL ES", version / 10, version % 10);
        return NULL;
    }
    g_autoptr(FsRenderer) renderer = g_new0(FsRenderer, 1);
    const char *driver = (const char *)glGetString(GL_RENDERER);
    renderer->software = driver && (strstr(driver, "llvmpipe") || strstr(driver, "softpipe"));
    return fs_primitives_init(&renderer->primitives, error) ? g_steal_pointer(&renderer) : NULL;
}

void fs_renderer_free(FsRenderer *renderer)
{
    fs_primitives_clear(&renderer->primitives);
    fs_target_clear(&renderer->target);
    g_free(renderer);
}

bool fs_renderer_hurries(const FsRenderer *renderer)
{
    return renderer->software;
}

static bool is_solid(const FsProp *prop)
{
    return prop->kind == FS_PROP_SURFACE && prop->clarity == 0;
}

static void draw_solids(const FsRenderer *renderer, const FsShot *shot)
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    for (guint i = 0; i < exhibit->props->len; i++)
        if (is_solid(fs_exhibit_prop(exhibit, i)))
            fs_primitives_draw(&renderer->primitives, shot, i, FS_PRIMITIVE_SURFACE, 1);
}

/* Sheets, then lines, then markers, each blended over the last: first what the solids hide of a
 * prop, then what they leave. */
static void draw_blended(const FsRenderer *renderer, const FsShot *shot)
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    for (FsPrimitive primitive = 0; primitive < FS_PRIMITIVE_COUNT; primitive++) {
        for (guint i = 0; i < exhibit->props->len; i++) {
            const FsProp *prop = fs_exhibit_prop(exhibit, i);
            if (prop->through > 0) {
                glDepthFunc(GL_GREATER);
                fs_primitives_draw(&renderer->primitives, shot, i, primitive, prop->through);
                glDepthFunc(GL_LEQUAL);
            }
            if (primitive != FS_PRIMITIVE_SURFACE || !is_solid(prop))
                fs_primitives_draw(&renderer->primitives, shot, i, primitive, 1);
        }
    }
    glDisable(GL_BLEND);
}

static gboolean draw(FsRenderer *renderer, const FsShot *shot, GError **error)
{
    if (!fs_target_begin(&renderer->target, fs_shot_tile(shot).size,
                         shot->hasty && renderer->software, error))
        return FALSE;
    glDisable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);
    if (shot->scene) {
        fs_primitives_begin(&renderer->primitives, shot);
        draw_solids(renderer, shot);
    }
    glDepthMask(GL_FALSE);
    fs_primitives_draw_backdrop(&renderer->primitives, shot);
    if (shot->scene)
        draw_blended(renderer, shot);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    fs_uploads_sweep(renderer->primitives.uploads);
    fs_target_finish(&renderer->target);
    return TRUE;
}

gboolean fs_renderer_show(FsRenderer *renderer, const FsShot *shot, GError **error)
{
    GLint bound = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &bound);
    const gboolean drawn = draw(renderer, shot, error);
    if (drawn)
        fs_target_copy(&renderer->target, (GLuint)bound);
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)bound);
    return drawn;
}

/* OpenGL gives bytes from the bottom row up; Cairo wants native words from the top down. */
static void read_pixels(cairo_surface_t *image, FsPixelSize size)
{
    const gsize width = (gsize)size.width;
    const gsize height = (gsize)size.height;
    g_autofree guint8 *bytes = g_malloc_n(width * height, 4);
    glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);

    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    for (gsize y = 0; y < height; y++) {
        const guint8 *from = bytes + 4 * width * (height - 1 - y);
        guint32 *to = (guint32 *)(cairo_image_surface_get_data(image) + stride * y);
        for (gsize x = 0; x < width; x++, from += 4)
            to[x] = 0xff000000U | (guint32)from[0] << 16U | (guint32)from[1] << 8U | from[2];
    }
    cairo_surface_mark_dirty(image);
}

cairo_surface_t *fs_renderer_capture(FsRenderer *renderer, const FsShot *shot, GError **error)
{
    if (!draw(renderer, shot, error))
        return NULL;
    const FsPixelSize size = renderer->target.size;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS) {
        cairo_surface_destroy(image);
        g_set_error(error, FS_GL_ERROR, 0, "There is no memory for a picture of %d×%d pixels.",
                    size.width, size.height);
        return NULL;
    }
    read_pixels(image, size);
    return image;
}
