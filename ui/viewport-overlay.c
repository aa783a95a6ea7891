/* What the viewport lays over its picture. Each part is a patch of its own size, which is painted
 * and uploaded again only when it changes. */
#include "render/labels.h"
#include "render/overlay.h"
#include "render/view-cube.h"
#include "ui/canvas.h"
#include "ui/viewport-private.h"

static void clear_patch(FsPatch *patch)
{
    g_clear_pointer(&patch->content, g_free);
    g_clear_pointer(&patch->node, gsk_render_node_unref);
}

/* Takes `content`. Returns whether the patch holds something else, and then empties it. */
static bool renew(FsPatch *patch, char *content)
{
    const bool stale = g_strcmp0(content, patch->content) != 0;
    if (stale)
        clear_patch(patch);
    g_free(patch->content);
    patch->content = content;
    return stale;
}

/* Takes the recording, and plays it back magnified. */
static void fill_patch(FsViewport *self, FsPatch *patch, cairo_t *recording)
{
    const cairo_rectangle_t ink = fs_overlay_measure_ink(recording);
    const double size = self->camera.magnification;
    patch->ink = ink;
    if (ink.width > 0 && ink.height > 0) {
        const cairo_rectangle_t box = {size * ink.x, size * ink.y, size * ink.width,
                                       size * ink.height};
        cairo_t *cr = fs_canvas_begin(box, gtk_widget_get_scale_factor(GTK_WIDGET(self)));
        cairo_scale(cr, size, size);
        cairo_set_source_surface(cr, cairo_get_target(recording), 0, 0);
        cairo_paint(cr);
        patch->node = fs_canvas_end(cr);
    }
    cairo_destroy(recording);
}

static void append_patch(GtkSnapshot *snapshot, const FsPatch *patch)
{
    if (patch->node)
        gtk_snapshot_append_node(snapshot, patch->node);
}

static void snapshot_cube(FsViewport *self, GtkSnapshot *snapshot, const FsShot *shot)
{
    const FsCamera *camera = &self->camera;
    const FsVec3 lit = self->lit_cell;
    if (renew(&self->cube,
              g_strdup_printf("%u %a %a %a %a %a %a %a", shot->theme, shot->scale, camera->width,
                              camera->azimuth, camera->elevation, lit.x, lit.y, lit.z))) {
        cairo_t *cr = fs_canvas_begin(fs_view_cube_box(camera),
                                      gtk_widget_get_scale_factor(GTK_WIDGET(self)));
        fs_view_cube_draw(cr, camera, lit, shot->theme);
        self->cube.node = fs_canvas_end(cr);
    }
    append_patch(snapshot, &self->cube);
}

/* Labels follow every edit, and are not kept. One patch for all would span most of the picture. */
static void snapshot_labels(FsViewport *self, GtkSnapshot *snapshot, const FsShot *shot,
                            const cairo_rectangle_t cards[FS_CARD_COUNT])
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    g_autoptr(GArray) taken = fs_labels_begin(shot, cards);
    for (guint i = 0; i < exhibit->props->len; i++) {
        if (fs_exhibit_prop(exhibit, i)->kind != FS_PROP_LABEL)
            continue;
        FsPatch label = {0};
        cairo_t *recording = fs_overlay_begin_recording();
        fs_label_draw(recording, shot, fs_exhibit_prop(exhibit, i), taken);
        fill_patch(self, &label, recording);
        append_patch(snapshot, &label);
        clear_patch(&label);
    }
}

void fs_viewport_snapshot_overlay(FsViewport *self, GtkSnapshot *snapshot, const FsShot *shot)
{
    cairo_rectangle_t boxes[FS_CARD_COUNT];
    for (FsCard card = 0; card < FS_CARD_COUNT; card++) {
        FsPatch *patch = &self->cards[card];
        if (renew(patch, fs_card_describe(shot, card))) {
            cairo_t *recording = fs_overlay_begin_recording();
            fs_card_draw(recording, shot, card);
            fill_patch(self, patch, recording);
        }
        boxes[card] = patch->ink;
        append_patch(snapshot, patch);
    }
    snapshot_labels(self, snapshot, shot, boxes);
    snapshot_cube(self, snapshot, shot);
}

void fs_viewport_clear_overlay(FsViewport *self)
{
    for (FsCard card = 0; card < FS_CARD_COUNT; card++)
        clear_patch(&self->cards[card]);
    clear_patch(&self->cube);
}
