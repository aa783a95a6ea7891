#include "render/overlay.h"

#include "render/labels.h"

cairo_t *fs_overlay_begin_recording(void)
{
    cairo_surface_t *record = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(record);
    cairo_surface_destroy(record);
    return cr;
}

cairo_rectangle_t fs_overlay_measure_ink(cairo_t *recording)
{
    cairo_rectangle_t ink;
    cairo_recording_surface_ink_extents(cairo_get_target(recording), &ink.x, &ink.y, &ink.width,
                                        &ink.height);
    return ink;
}

void fs_overlay_draw(cairo_t *cr, const FsShot *shot)
{
    cairo_rectangle_t cards[FS_CARD_COUNT];
    for (FsCard card = 0; card < FS_CARD_COUNT; card++) {
        cairo_t *recording = fs_overlay_begin_recording();
        fs_card_draw(recording, shot, card);
        cards[card] = fs_overlay_measure_ink(recording);
        cairo_destroy(recording);
        fs_card_draw(cr, shot, card);
    }
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    g_autoptr(GArray) taken = fs_labels_begin(shot, cards);
    for (guint i = 0; i < exhibit->props->len; i++)
        if (fs_exhibit_prop(exhibit, i)->kind == FS_PROP_LABEL)
            fs_label_draw(cr, shot, fs_exhibit_prop(exhibit, i), taken);
}
