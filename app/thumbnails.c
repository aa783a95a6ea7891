#include "app/thumbnails.h"

#include "app/doorbell.h"
#include "model/design/examples.h"
#include "model/file.h"
#include "model/view/display.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "render/standard-view.h"

typedef struct {
    const char *example;
    GBytes *png;
} Thumbnail;

struct FsThumbnails {
    GStrv examples;
    FsTheme theme;
    FsThumbnailFunc deliver;
    gpointer data;
    GThread *thread;
    GAsyncQueue *finished; /* Thumbnail */
    GSource *doorbell;
    gint stopping; /* atomic */
};

/* A picture is known by all that it depends on. */
static char *cache_path(const char *example, FsTheme theme)
{
    g_autoptr(GBytes) design = fs_example_bytes(example, NULL);
    g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA1, design);
    g_autofree char *name = g_strdup_printf("%s-%u-%s.png", FS_VERSION, theme, sum);
    g_autofree char *folder = g_build_filename(g_get_user_cache_dir(), "flankscope", NULL);
    g_mkdir_with_parents(folder, 0700);
    return g_build_filename(folder, name, NULL);
}

/* A pair is shown in mesh, and all else as the window first shows it. */
static FsScene *scene_of(const char *example)
{
    g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, example, NULL);
    g_autoptr(FsDesign) design = fs_design_load(source, NULL, NULL);
    g_autoptr(FsResult) result = design ? fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL) : NULL;
    if (!result)
        return NULL;
    FsView view = fs_view_default();
    fs_view_adopt(&view, fs_design_get_family(design));
    if (result->contact) {
        view.stage = FS_STAGE_PAIR;
        view.member = FS_GEAR;
    }
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    return fs_scene_new(exhibit, NULL);
}

static GBytes *draw(FsRenderer *renderer, const char *example, FsTheme theme)
{
    g_autoptr(FsScene) scene = scene_of(example);
    if (!scene)
        return NULL;

    /* The camera is fitted to a view so large that the room for a legend does not count. */
    FsShot shot = {.scene = scene,
                   .camera = {.width = 20 * FS_THUMBNAIL_WIDTH, .height = 20 * FS_THUMBNAIL_HEIGHT},
                   .scale = 1,
                   .theme = theme};
    fs_camera_look_from(&shot.camera, FS_STANDARD_VIEW_HOME, &fs_scene_get_exhibit(scene)->framing);
    shot.camera.width = 2 * FS_THUMBNAIL_WIDTH;
    shot.camera.height = 2 * FS_THUMBNAIL_HEIGHT;
    cairo_surface_t *image = fs_renderer_capture(renderer, &shot, NULL);
    if (!image)
        return NULL;
    GByteArray *png = g_byte_array_new();
    cairo_surface_write_to_png_stream(image, fs_append_to_array, png);
    cairo_surface_destroy(image);
    return g_byte_array_free_to_bytes(png);
}

static void finish(FsThumbnails *self, const char *example, GBytes *png)
{
    const Thumbnail thumbnail = {example, png};
    g_async_queue_push(self->finished, g_memdup2(&thumbnail, sizeof thumbnail));
    fs_doorbell_ring(self->doorbell);
}

static void draw_missing(FsThumbnails *self, const GPtrArray *missing)
{
    g_autoptr(FsOffscreen) offscreen = fs_offscreen_new(fs_gl_api_from_environment(), NULL);
    g_autoptr(FsRenderer) renderer = offscreen ? fs_renderer_new(NULL) : NULL;
    for (guint i = 0; i < missing->len && !g_atomic_int_get(&self->stopping); i++) {
        g_autofree char *path = cache_path(missing->pdata[i], self->theme);
        GBytes *png = renderer ? draw(renderer, missing->pdata[i], self->theme) : NULL;
        if (png)
            fs_file_replace(path, png, NULL);
        finish(self, missing->pdata[i], png);
    }
}

static gpointer work(gpointer data)
{
    FsThumbnails *self = data;
    g_autoptr(GPtrArray) missing = g_ptr_array_new();
    for (GStrv example = self->examples; *example; example++) {
        g_autofree char *path = cache_path(*example, self->theme);
        GBytes *png = fs_file_read(path, FS_MAX_DESIGN_SIZE, NULL);
        if (png)
            finish(self, *example, png);
        else
            g_ptr_array_add(missing, *example);
    }
    if (missing->len > 0)
        draw_missing(self, missing);
    return NULL;
}

static void free_thumbnail(gpointer thumbnail)
{
    g_bytes_unref(((Thumbnail *)thumbnail)->png);
    g_free(thumbnail);
}

static gboolean hand_over(gpointer data)
{
    FsThumbnails *self = data;
    for (Thumbnail *next; (next = g_async_queue_try_pop(self->finished));) {
        self->deliver(next->example, next->png, self->data);
        free_thumbnail(next);
    }
    return G_SOURCE_CONTINUE;
}

FsThumbnails *fs_thumbnails_start(const char *const *examples, FsTheme theme,
                                  FsThumbnailFunc deliver, gpointer data)
{
    FsThumbnails *self = g_new(FsThumbnails, 1);
    *self = (FsThumbnails){.examples = g_strdupv((GStrv)examples),
                           .theme = theme,
                           .deliver = deliver,
                           .data = data,
                           .finished = g_async_queue_new_full(free_thumbnail),
                           .doorbell = fs_doorbell_new(hand_over, self)};
    self->thread = g_thread_new("thumbnails", work, self);
    return self;
}

void fs_thumbnails_free(FsThumbnails *thumbnails)
{
    g_atomic_int_set(&thumbnails->stopping, 1);
    g_thread_join(thumbnails->thread);
    fs_doorbell_free(thumbnails->doorbell);
    g_async_queue_unref(thumbnails->finished);
    g_strfreev(thumbnails->examples);
    g_free(thumbnails);
}
