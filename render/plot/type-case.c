#include "render/plot/type-case.h"

#include <stdbool.h>

struct FsTypeCase {
    PangoContext *context;
    bool fitted;                /* to the pages' matrix and font options */
    GHashTable *lines, *former; /* PangoLayout by its text, of this page and of the last */
};

static GHashTable *lines_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
}

FsTypeCase *fs_type_case_new(PangoFontMap *fonts)
{
    FsTypeCase *type = g_new(FsTypeCase, 1);
    *type = (FsTypeCase){pango_font_map_create_context(fonts), false, lines_new(), lines_new()};
    return type;
}

void fs_type_case_free(FsTypeCase *type)
{
    g_hash_table_unref(type->lines);
    g_hash_table_unref(type->former);
    g_object_unref(type->context);
    g_free(type);
}

/* A layout shapes its text anew by itself if its context has changed. To Pango every update from
 * Cairo is a change, and so only the first page makes one. */
void fs_type_case_begin(FsTypeCase *type, cairo_t *cr, const char *typeface, double em)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Normal");
    pango_font_description_set_family(font, typeface);
    pango_font_description_set_absolute_size(font, em * PANGO_SCALE);
    pango_context_set_font_description(type->context, font);
    if (!type->fitted)
        pango_cairo_update_context(cr, type->context);
    type->fitted = true;

    g_hash_table_unref(type->former);
    type->former = type->lines;
    type->lines = lines_new();
}

PangoLayout *fs_type_case_set(FsTypeCase *type, const char *text)
{
    gpointer line = g_hash_table_lookup(type->lines, text);
    if (line)
        return line;
    gpointer key = NULL;
    if (!g_hash_table_steal_extended(type->former, text, &key, &line)) {
        line = pango_layout_new(type->context);
        pango_layout_set_text(line, text, -1);
    }
    g_hash_table_insert(type->lines, key ? key : g_strdup(text), line);
    return line;
}
