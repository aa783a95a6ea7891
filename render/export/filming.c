#include "render/export/filming.h"

#include <string.h>

#include "model/error.h"
#include "model/file.h"
#include "render/offscreen.h"
#include "render/picture.h"

/* Lines and lettering have their size on a screen in a picture of this size, and grow with it. */
#define PLAIN_WIDTH 1280.0
#define PLAIN_HEIGHT 800.0

/* Frames wait in memory, at well under a byte for each pixel. */
#define MOST_PIXELS 4e9

static FsShot set_up_shot(const FsFilming *filming, const FsExhibit *exhibit)
{
    const double share =
        fmin(filming->size.width / PLAIN_WIDTH, filming->size.height / PLAIN_HEIGHT);
    /* They shrink only once the legend would crowd the picture. */
    FsShot shot = {.camera = filming->camera,
                   .scale = share > 1 ? share : fmin(2 * share, 1),
                   .theme = filming->theme};
    shot.camera.width = filming->size.width / shot.scale;
    shot.camera.height = filming->size.height / shot.scale;
    if (filming->framed) /* all that it saw stays in the picture */
        shot.camera.span *= fmax(1, filming->camera.width / filming->camera.height *
                                        shot.camera.height / shot.camera.width);
    else
        fs_camera_look_from(&shot.camera, filming->from, &exhibit->framing);
    return shot;
}

/* As GBytes. One is taken at the view's time, and more run from the start to the end. */
static GPtrArray *film(const FsExportRequest *request, int count, GError **error)
{
    g_autoptr(FsOffscreen) offscreen = fs_offscreen_new(fs_gl_api_from_environment(), error);
    g_autoptr(FsRenderer) renderer = offscreen ? fs_renderer_new(error) : NULL;
    if (!renderer)
        return NULL;
    FsResult *result = (FsResult *)request->result;
    FsView view = request->view;
    g_autoptr(FsExhibit) first = fs_exhibit_new(result, &view, NULL);
    g_autoptr(FsScene) scene = fs_scene_new(first, NULL);
    FsShot shot = set_up_shot(request->filming, first);
    g_autoptr(GPtrArray) pictures = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    for (int i = 0; i < count; i++) {
        if (count > 1) {
            view.time = (double)i / (count - 1);
            g_autoptr(FsScene) before = g_steal_pointer(&scene);
            g_autoptr(FsExhibit) exhibit =
                fs_exhibit_new(result, &view, fs_scene_get_exhibit(before));
            scene = fs_scene_new(exhibit, before);
        }
        shot.scene = scene;
        fs_progress_begin_part(request->progress, i, count);
        GBytes *picture = fs_picture_encode(renderer, &shot, request->progress, error);
        if (!picture)
            return NULL;
        g_ptr_array_add(pictures, picture);
    }
    return g_steal_pointer(&pictures);
}

GBytes *fs_export_view(const FsExportRequest *request, GError **error)
{
    g_autoptr(GPtrArray) pictures = film(request, 1, error);
    return pictures ? g_bytes_ref(pictures->pdata[0]) : NULL;
}

char *fs_frame_filename(const char *filename, int frame)
{
    const char *dot = strrchr(filename, '.');
    if (!dot || strchr(dot, G_DIR_SEPARATOR))
        return g_strdup_printf("%s-%04d.png", filename, frame + 1);
    return g_strdup_printf("%.*s-%04d%s", (int)(dot - filename), filename, frame + 1, dot);
}

gboolean fs_export_frames(const FsExportRequest *request, const char *filename, GError **error)
{
    const FsFilming *filming = request->filming;
    const double most = floor(MOST_PIXELS / filming->size.width / filming->size.height);
    if (filming->frames > most)
        return fs_fail(error, FS_ERROR_REQUEST, NULL,
                       "An animation of this size may have at most %g frames.", most);
    g_autoptr(GPtrArray) pictures = film(request, filming->frames, error);
    if (!pictures || !fs_progress_set(request->progress, 1, error))
        return FALSE;
    for (int i = 0; i < filming->frames; i++) {
        g_autofree char *name = fs_frame_filename(filename, i);
        if (!fs_file_replace(name, pictures->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}
