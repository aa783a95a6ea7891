#include "render/cards.h"

#include "render/lettering.h"

#define PADDING 10.0
#define ROW 19.0
#define SAMPLE 22.0 /* the width of a swatch or of a piece of curve */
#define GAP 8.0
#define BAR_LENGTH 420.0
#define BAR_HEIGHT 12.0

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

static void draw_entry(cairo_t *cr, const Entry *entry, PangoLayout *name, FsVec2 at, FsTheme theme)
{
    const double height = entry->width > 0 ? fmax(entry->width, 2) : BAR_HEIGHT;
    cairo_rectangle(cr, at.x, round(at.y - height / 2), SAMPLE, round(height));
    fs_set_source(cr, entry->colour, entry->opacity);
    cairo_fill(cr);
    set_ink(cr, theme, 1);
    fs_text_show(cr, name, (FsVec2){at.x + SAMPLE + GAP, at.y}, 0);
}

/* With a title the list stands at the bottom, and without one at the top. */
static void draw_list(cairo_t *cr, const FsShot *shot, const char *title, const Entry *entries,
                      int count)
{
    g_autoptr(PangoLayout) heading = title ? fs_text_new(cr, FS_TYPEFACE_HEADING, title) : NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_object_unref);
    double width = title ? fs_text_size(heading).x : 0;
    for (int i = 0; i < count; i++) {
        g_ptr_array_add(names, fs_text_new(cr, FS_TYPEFACE_SMALL, entries[i].label));
        width = fmax(width, SAMPLE + GAP + fs_text_size(names->pdata[i]).x);
    }
    const double height = ROW * (count + (title ? 1 : 0)) + PADDING;
    const double top = title ? shot->camera.height - FS_OVERLAY_MARGIN - height : FS_OVERLAY_MARGIN;
    fs_paper_draw(cr, (cairo_rectangle_t){FS_OVERLAY_MARGIN, top, width + 2 * PADDING, height},
                  shot->theme);

    FsVec2 at = {FS_OVERLAY_MARGIN + PADDING, top + (PADDING + ROW) / 2};
    if (title) {
        set_ink(cr, shot->theme, 1);
        fs_text_show(cr, heading, at, 0);
        at.y += ROW;
    }
    for (int i = 0; i < count; i++)
        draw_entry(cr, &entries[i], names->pdata[i], (FsVec2){at.x, at.y + ROW * i}, shot->theme);
}

static FsRange tick_text_range(const FsTick *tick, double width, cairo_rectangle_t bar)
{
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
        g_autoptr(PangoLayout) figure = fs_text_new(cr, FS_TYPEFACE_SMALL, tick->text);
        const FsRange text = tick_text_range(tick, fs_text_size(figure).x, bar);
        bool clear = true;
        for (int k = 0; k < count; k++)
            clear = clear && (text.min > taken[k].max + GAP || text.max < taken[k].min - GAP);
        if (!clear)
            continue;
        taken[count++] = text;
        cairo_rectangle(cr, round(bar.x + tick->share * (bar.width - 1)), bar.y + bar.height, 1, 4);
        cairo_fill(cr);
        fs_text_show(cr, figure, (FsVec2){text.min, bar.y + bar.height + 3 + ROW / 2}, 0);
    }
}

static void draw_signed_legend(cairo_t *cr, const FsShot *shot, const FsColourScale *scale)
{
    const double height = 2 * ROW + BAR_HEIGHT + PADDING + 4;
    const cairo_rectangle_t card = {
        FS_OVERLAY_MARGIN, shot->camera.height - FS_OVERLAY_MARGIN - height,
        fmin(BAR_LENGTH + 2 * PADDING, shot->camera.width - 2 * FS_OVERLAY_MARGIN), height};
    const cairo_rectangle_t bar = {card.x + PADDING, round(card.y + PADDING / 2 + ROW + 2),
                                   card.width - 2 * PADDING, BAR_HEIGHT};
    const double heading = card.y + (PADDING + ROW) / 2;
    fs_paper_draw(cr, card, shot->theme);
    fs_bar_draw(cr, scale, bar);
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

void fs_card_draw(cairo_t *cr, const FsShot *shot, FsCard card)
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

char *fs_card_describe(const FsShot *shot, FsCard card)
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
