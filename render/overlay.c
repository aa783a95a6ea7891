#include "render/overlay.h"

#include "render/lettering.h"
#include "render/view-cube.h"

#define MARGIN 10.0
#define PADDING 10.0
#define ROW 19.0
#define SAMPLE 22.0 /* the width of a swatch or of a piece of curve */
#define GAP 8.0
#define BAR_LENGTH 420.0
#define BAR_HEIGHT 12.0
#define BAR_STOPS 48
#define LEADER 26.0
#define LABEL_RINGS 5

/* One line of a list: a swatch, or a stroke if it has a width, and its name. */
typedef struct {
    const char *label;
    FsColour colour;
    double opacity, width;
} Entry;

static void set_ink(cairo_t *cr, FsTheme theme, double opacity)
{
    fs_set_source(cr, fs_role_colour(FS_ROLE_INK, theme), opacity);
}

static void draw_entry(cairo_t *cr, const Entry *entry, FsVec2 at, FsTheme theme)
{
    const double height = entry->width > 0 ? fmax(entry->width, 2) : BAR_HEIGHT;
    cairo_rectangle(cr, at.x, round(at.y - height / 2), SAMPLE, round(height));
    fs_set_source(cr, entry->colour, entry->opacity);
    cairo_fill(cr);
    set_ink(cr, theme, 1);
    fs_text_draw(cr, FS_TYPEFACE_SMALL, entry->label, (FsVec2){at.x + SAMPLE + GAP, at.y}, 0);
}

/* With a title the list stands at the bottom, and without one at the top. */
static void draw_list(cairo_t *cr, const FsShot *shot, const char *title, const Entry *entries,
                      int count)
{
    double width = title ? fs_text_size(cr, FS_TYPEFACE_HEADING, title).x : 0;
    for (int i = 0; i < count; i++)
        width = fmax(width, SAMPLE + GAP + fs_text_size(cr, FS_TYPEFACE_SMALL, entries[i].label).x);
    const double height = ROW * (count + (title ? 1 : 0)) + PADDING;
    const double top = title ? shot->camera.height - MARGIN - height : MARGIN;
    fs_card_draw(cr, (cairo_rectangle_t){MARGIN, top, width + 2 * PADDING, height}, shot->theme);

    FsVec2 at = {MARGIN + PADDING, top + (PADDING + ROW) / 2};
    if (title) {
        set_ink(cr, shot->theme, 1);
        fs_text_draw(cr, FS_TYPEFACE_HEADING, title, at, 0);
        at.y += ROW;
    }
    for (int i = 0; i < count; i++)
        draw_entry(cr, &entries[i], (FsVec2){at.x, at.y + ROW * i}, shot->theme);
}

static void draw_bar(cairo_t *cr, const FsColourScale *scale, cairo_rectangle_t bar)
{
    cairo_pattern_t *ramp = cairo_pattern_create_linear(bar.x, 0, bar.x + bar.width, 0);
    for (int i = 0; i <= BAR_STOPS; i++) {
        const double share = (double)i / BAR_STOPS;
        const FsColour colour = fs_colour_scale_colour(scale, share);
        cairo_pattern_add_color_stop_rgb(ramp, share, colour.red, colour.green, colour.blue);
    }
    cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
    cairo_set_source(cr, ramp);
    cairo_fill(cr);
    cairo_pattern_destroy(ramp);
}

static FsRange tick_text_range(cairo_t *cr, const FsTick *tick, cairo_rectangle_t bar)
{
    const double width = fs_text_size(cr, FS_TYPEFACE_SMALL, tick->text).x;
    const double left = fmin(fmax(tick->share * bar.width - width / 2, 0), bar.width - width);
    return (FsRange){bar.x + left, bar.x + left + width};
}

/* The ends and the middle come first; a tick whose text would touch another's is left out. */
static void draw_ticks(cairo_t *cr, const FsColourScale *scale, cairo_rectangle_t bar)
{
    FsRange taken[FS_MAX_TICKS];
    int count = 0;
    for (int i = 0; i < 2 * scale->tick_count; i++) {
        const FsTick *tick = &scale->ticks[i % scale->tick_count];
        const bool chief = tick->share == 0 || tick->share == 0.5 || tick->share == 1;
        if (chief != (i < scale->tick_count))
            continue;
        const FsRange text = tick_text_range(cr, tick, bar);
        bool clear = true;
        for (int k = 0; k < count; k++)
            clear = clear && (text.min > taken[k].max + GAP || text.max < taken[k].min - GAP);
        if (!clear)
            continue;
        taken[count++] = text;
        cairo_rectangle(cr, round(bar.x + tick->share * (bar.width - 1)), bar.y + bar.height, 1, 4);
        cairo_fill(cr);
        fs_text_draw(cr, FS_TYPEFACE_SMALL, tick->text,
                     (FsVec2){text.min, bar.y + bar.height + 3 + ROW / 2}, 0);
    }
}

static void draw_signed_legend(cairo_t *cr, const FsShot *shot, const FsColourScale *scale)
{
    const double height = 2 * ROW + BAR_HEIGHT + PADDING + 4;
    const cairo_rectangle_t card = {MARGIN, shot->camera.height - MARGIN - height,
                                    fmin(BAR_LENGTH + 2 * PADDING, shot->camera.width - 2 * MARGIN),
                                    height};
    const cairo_rectangle_t bar = {card.x + PADDING, round(card.y + PADDING / 2 + ROW + 2),
                                   card.width - 2 * PADDING, BAR_HEIGHT};
    const double heading = card.y + (PADDING + ROW) / 2;
    fs_card_draw(cr, card, shot->theme);
    draw_bar(cr, scale, bar);
    set_ink(cr, shot->theme, 1);
    fs_text_draw(cr, FS_TYPEFACE_HEADING, scale->title, (FsVec2){bar.x, heading}, 0);
    fs_text_draw(cr, FS_TYPEFACE_SMALL, fs_units_show(scale->units, scale->unit).symbol,
                 (FsVec2){bar.x + bar.width, heading}, 1);
    draw_ticks(cr, scale, bar);
}

static void draw_legend(cairo_t *cr, const FsShot *shot)
{
    const FsColourScale *scale = &fs_scene_get_exhibit(shot->scene)->scale;
    if (scale->kind == FS_SCALE_SIGNED) {
        draw_signed_legend(cr, shot, scale);
    } else if (scale->kind == FS_SCALE_CLASSES) {
        Entry entries[FS_MAX_SWATCHES];
        for (int i = 0; i < scale->swatch_count; i++)
            entries[i] = (Entry){scale->swatches[i].label, scale->swatches[i].colour, 1, 0};
        draw_list(cr, shot, scale->title, entries, scale->swatch_count);
    }
}

/* Returns their number. */
static int list_key(const FsShot *shot, Entry entries[FS_ROLE_COUNT])
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    bool listed[FS_ROLE_COUNT] = {false};
    int count = 0;
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        if (!prop->keyed || listed[prop->role])
            continue;
        listed[prop->role] = true;
        entries[count++] = (Entry){prop->text ? prop->text : fs_role_label(prop->role),
                                   fs_role_colour(prop->role, shot->theme), 1 - prop->clarity / 2,
                                   prop->kind == FS_PROP_CURVES ? prop->width : 0};
    }
    return count;
}

void fs_overlay_draw_card(cairo_t *cr, const FsShot *shot, FsCard card)
{
    Entry entries[FS_ROLE_COUNT];
    const int count = list_key(shot, entries);
    if (card == FS_CARD_LEGEND)
        draw_legend(cr, shot);
    else if (count > 0)
        draw_list(cr, shot, NULL, entries, count);
}

static void describe_key(GString *text, const FsShot *shot)
{
    Entry entries[FS_ROLE_COUNT];
    for (int i = list_key(shot, entries) - 1; i >= 0; i--) {
        const Entry *entry = &entries[i];
        g_string_append_printf(text, "|%s %a %a %a %a %a", entry->label, entry->colour.red,
                               entry->colour.green, entry->colour.blue, entry->opacity,
                               entry->width);
    }
}

static void describe_legend(GString *text, const FsColourScale *scale)
{
    if (scale->kind != FS_SCALE_NONE)
        g_string_append_printf(text, "|%s %s %u %d", scale->title, scale->unit, scale->units,
                               scale->rising);
    for (int i = 0; i < scale->tick_count; i++)
        g_string_append_printf(text, "|%s %a", scale->ticks[i].text, scale->ticks[i].share);
    for (int i = 0; i < scale->swatch_count; i++)
        g_string_append_printf(text, "|%s", scale->swatches[i].label);
}

char *fs_overlay_describe_card(const FsShot *shot, FsCard card)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%u %a %a %a", shot->theme, shot->scale, shot->camera.width,
                    shot->camera.height);
    if (card == FS_CARD_LEGEND)
        describe_legend(text, &fs_scene_get_exhibit(shot->scene)->scale);
    else
        describe_key(text, shot);
    return g_string_free(text, FALSE);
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
        box.x = fmax(fmin(box.x, camera->width - MARGIN - size.x), MARGIN);
        box.y = fmax(fmin(box.y, camera->height - MARGIN - size.y), MARGIN);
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
static void draw_label(cairo_t *cr, const FsShot *shot, const FsProp *prop, GArray *taken)
{
    const FsCamera *camera = &shot->camera;
    const bool loud = prop->role == FS_ROLE_DIMENSION;
    FsVec2 anchor;
    if (!fs_camera_project(camera, prop->pose.origin, &anchor))
        return;
    const FsVec2 held = {CLAMP(anchor.x, 0, camera->width), CLAMP(anchor.y, 0, camera->height)};
    if (!loud && (held.x != anchor.x || held.y != anchor.y))
        return;

    const FsTypeface typeface = loud ? FS_TYPEFACE_MARKUP : FS_TYPEFACE_SMALL;
    const FsColour colour = fs_role_colour(prop->role, shot->theme);
    const FsVec2 text = fs_text_size(cr, typeface, prop->text);
    const FsVec2 size = {text.x + (loud ? 2 : 1) * GAP, text.y + (loud ? GAP : 2)};
    const cairo_rectangle_t box = place_label(camera, held, size, loud ? LEADER : 1, taken);
    g_array_append_val(taken, box);
    if (loud) {
        fs_set_source(cr, colour, 1);
        draw_leader(cr, held, box);
    }
    fs_card_draw(cr, box, shot->theme);
    fs_set_source(cr, colour, 1);
    fs_text_draw(cr, typeface, prop->text, (FsVec2){box.x + size.x / 2, box.y + size.y / 2}, 0.5);
}

void fs_overlay_draw_labels(cairo_t *cr, const FsShot *shot,
                            const cairo_rectangle_t cards[FS_CARD_COUNT])
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(shot->scene);
    const cairo_rectangle_t cube = fs_view_cube_box(&shot->camera);
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(cairo_rectangle_t));
    g_array_append_vals(taken, cards, FS_CARD_COUNT);
    g_array_append_val(taken, cube);
    for (guint i = 0; i < exhibit->props->len; i++)
        if (fs_exhibit_prop(exhibit, i)->kind == FS_PROP_LABEL)
            draw_label(cr, shot, fs_exhibit_prop(exhibit, i), taken);
}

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
        fs_overlay_draw_card(recording, shot, card);
        cards[card] = fs_overlay_measure_ink(recording);
        cairo_destroy(recording);
        fs_overlay_draw_card(cr, shot, card);
    }
    fs_overlay_draw_labels(cr, shot, cards);
}
