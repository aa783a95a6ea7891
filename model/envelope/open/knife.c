/* Cuts the real facets along the border of a region. */
#include "model/envelope/open/sheet-private.h"

typedef struct {
    FsSheet *sheet;
    const FsSheetRegion *region;
    GHashTable *nodes, *twins, *mark_of; /* by link, by link of twins, and by node */
    GArray *marks, *links;
} Knife;

static guint cut_link(Knife *knife, guint within, guint without)
{
    FsSheet *sheet = knife->sheet;
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(knife->nodes, fs_sheet_link_key(within, without), NULL,
                                     &known))
        return GPOINTER_TO_UINT(known);
    bool marked = false;
    const guint index = knife->region->add_border(sheet, within, without, &marked);
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    g_hash_table_insert(knife->nodes, fs_sheet_link_key(within, without), GUINT_TO_POINTER(index));

    gpointer key =
        fs_sheet_link_key(fs_sheet_node(sheet, within)->twin, fs_sheet_node(sheet, without)->twin);
    if (g_hash_table_lookup_extended(knife->twins, key, NULL, &known) &&
        fs_sheet_apart(sheet, fs_sheet_node(sheet, GPOINTER_TO_UINT(known))->point.at,
                       node->point.at) < FS_SHEET_SAME_PLACE) {
        node->twin = GPOINTER_TO_UINT(known);
        return index;
    }
    g_hash_table_insert(knife->twins, key, GUINT_TO_POINTER(index));
    if (marked) {
        const FsSheetMark mark = {node->point, FS_SHEET_REAL, node->kink, false};
        g_array_append_val(knife->marks, mark);
        g_hash_table_insert(knife->mark_of, GUINT_TO_POINTER(index),
                            GUINT_TO_POINTER(knife->marks->len));
    }
    return index;
}

static guint mark_number(const Knife *knife, guint node)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(
        knife->mark_of, GUINT_TO_POINTER(fs_sheet_node(knife->sheet, node)->twin)));
}

static void cut_facet(Knife *knife, guint index)
{
    FsFacet *facet = &g_array_index(knife->sheet->facets, FsFacet, index);
    bool within[3];
    for (int i = 0; i < 3; i++)
        within[i] = knife->region->holds(knife->sheet, facet->corner[i]);
    if (within[0] == within[1] && within[1] == within[2]) {
        facet->kind = within[0] ? knife->region->kind : FS_SHEET_REAL;
        return;
    }
    const int lone = within[0] == within[1] ? 2 : within[0] == within[2];
    const guint a = facet->corner[lone];
    const guint b = facet->corner[(lone + 1) % 3];
    const guint c = facet->corner[(lone + 2) % 3];
    const guint ab = within[lone] ? cut_link(knife, a, b) : cut_link(knife, b, a);
    const guint ac = within[lone] ? cut_link(knife, a, c) : cut_link(knife, c, a);
    const FsSheetKind other = within[lone] ? FS_SHEET_REAL : knife->region->kind;
    const FsFacet rest[] = {{{ab, b, c}, other}, {{ab, c, ac}, other}};
    *facet = (FsFacet){{a, ab, ac}, within[lone] ? knife->region->kind : FS_SHEET_REAL};
    g_array_append_vals(knife->sheet->facets, rest, G_N_ELEMENTS(rest));
    if (mark_number(knife, ab) > 0 && mark_number(knife, ac) > 0) {
        const FsSheetLink link = {{mark_number(knife, ab) - 1, mark_number(knife, ac) - 1},
                                  FS_SHEET_REAL};
        g_array_append_val(knife->links, link);
    }
}

GArray *fs_sheet_cut_out(FsSheet *sheet, const FsSheetRegion *region)
{
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) twins = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) mark_of = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(FsSheetLink));
    Knife knife = {sheet, region, nodes, twins, mark_of, marks, links};
    for (guint i = 0, count = sheet->facets->len; i < count; i++)
        if (fs_sheet_facet(sheet, i)->kind == FS_SHEET_REAL)
            cut_facet(&knife, i);
    return fs_sheet_chain(marks, links);
}
