#include "render/labels.h"

#include "render/lettering.h"
#include "render/view-cube.h"

/* In logical pixels. */
#define GAP 8.0
#define LEADER 26.0

#define LABEL_RINGS 5

GArray *fs_labels_begin(const FsShot *shot, const cairo_rectangle_t cards[FS_CARD_COUNT])
{
    const cairo_rectangle_t cube = fs_view_cube_box(&shot->camera);
    GArray *taken = g_array_new(FALSE, FALSE, sizeof(cairo_rectangle_t));
    g_array_append_vals(taken, cards, FS_CARD_COUNT);
    return g_array_append_val(taken, cube);
}

static bool overlaps(const GArray *boxes, cairo_rectangle_t box)
{
    for (guint i = 0; i < boxes->len; i++) {
        const cairo_rectangle_t *other = &g_array_index(boxes, cairo_rectangle_t, i);
        if (box.x < other->x + other->width && other->x < box.x + box.width &&
            box.y < other->y + other->height && other->y < box.y + box.height)
            return true;
    }
    return false;
}

/* In the first free quadrant about the anchor, starting with the one away from the middle, and
 * farther out if none is free. */
static cairo_rectangle_t place_label(const FsCamera *camera, FsVec2 anchor, FsVec2 size,
                                     double leader, const GArray *taken)
{
    cairo_rectangle_t box = {0, 0, size.x, size.y};
    for (int attempt = 0; attempt < 4 * LABEL_RINGS; attempt++) {
        const bool right = (anchor.x >= camera->width / 2) == (attempt % 4 < 2);
        const bool above = attempt % 2 == 0;
        const double reach = leader * (1 + floor(attempt / 4.0));
        box.x = right ? anchor.x + reach : anchor.x - reach - size.x;
        box.y = above ? anchor.y - reach - size.y : anchor.y + reach;
        box.x = fmax(fmin(box.x, camera->width - FS_OVERLAY_MARGIN - size.x), FS_OVERLAY_MARGIN);
        box.y = fmax(fmin(box.y, camera->height - FS_OVERLAY_MARGIN - size.y), FS_OVERLAY_MARGIN);
        if (!overlaps(taken, box))
            break;
    }
    return box;
}

static void draw_leader(cairo_t *cr, FsVec2 anchor, cairo_rectangle_t box)
{
    cairo_move_to(cr, anchor.x, anchor.y);
    cairo_line_to(cr, CLAMP(anchor.x, box.x + 2, box.x + box.width - 2),
                  CLAMP(anchor.y, box.y + 2, box.y + box.height - 2));
    cairo_set_line_width(cr, 1.2);
    cairo_stroke(cr);
}

/* A dimension's label is a card on a leader, and stays in the picture; a name is a quiet note. */
void fs_label_draw(cairo_t *cr, const FsShot *shot, const FsProp *prop, GArray *taken)
{
    const FsCamera *camera = &shot->camera;
    const bool loud = prop->role == FS_ROLE_DIMENSION;
    FsVec2 anchor;
    if (!fs_camera_project(camera, prop->pose.origin, &anchor))
        return;
    const FsVec2 held = {CLAMP(anchor.x, 0, camera->width), CLAMP(anchor.y, 0, camera->height)};
    if (!loud && (held.x != anchor.x || held.y != anchor.y))
        return;

    g_autoptr(PangoLayout) layout =
        fs_text_new(cr, loud ? FS_TYPEFACE_MARKUP : FS_TYPEFACE_SMALL, prop->text);
    const FsColour colour = fs_role_colour(prop->role, shot->theme);
    const FsVec2 text = fs_text_size(layout);
    const FsVec2 size = {text.x + (loud ? 2 : 1) * GAP, text.y + (loud ? GAP : 2)};
    const cairo_rectangle_t box = place_label(camera, held, size, loud ? LEADER : 1, taken);
    g_array_append_val(taken, box);
    if (loud) {
        fs_set_source(cr, colour, 1);
        draw_leader(cr, held, box);
    }
    fs_paper_draw(cr, box, shot->theme);
    fs_set_source(cr, colour, 1);
    fs_text_show(cr, layout, (FsVec2){box.x + size.x / 2, box.y + size.y / 2}, 0.5);
}
