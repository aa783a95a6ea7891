#include "model/export/table.h"

#include <errno.h>

#include "model/design/words.h"
#include "model/error.h"
#include "model/export/contact-tables.h"
#include "model/export/digits.h"
#include "model/export/tooth-tables.h"

static const FsTableKind *const kinds[] = {
    &fs_table_flank,    &fs_table_cusp, &fs_table_undercut, &fs_table_section, &fs_table_contact,
    &fs_table_ease_off, NULL,
};

struct FsTable {
    FILE *stream;
    GString *pending; /* up to the end of the row being made */
    int width, column;
    bool unsound; /* a number was not finite */
    int cause;    /* errno of the first write that failed */
};

const FsTableKind *const *fs_table_kinds(void)
{
    return kinds;
}

static const FsTableKind *find_in(const FsTableKind *const *list, const char *name)
{
    for (; list && *list; list++)
        if (g_ascii_strcasecmp((*list)->name, name) == 0)
            return *list;
    return NULL;
}

/* Never NULL. Free with g_free. */
static const FsTableKind **list_kinds(const FsDesign *design, bool common)
{
    GArray *list = g_array_new(TRUE, TRUE, sizeof(const FsTableKind *));
    for (const FsTableKind *const *own = fs_design_get_family(design)->tables; own && *own; own++)
        if (fs_design_meets(design, (*own)->when, NULL))
            g_array_append_vals(list, own, 1);
    for (int i = 0; common && kinds[i]; i++)
        if (!find_in(&g_array_index(list, const FsTableKind *, 0), kinds[i]->name))
            g_array_append_vals(list, &kinds[i], 1);
    return (const FsTableKind **)g_array_free(list, FALSE);
}

static gboolean refuse(const FsDesign *design, const char *name, bool common, GError **error)
{
    g_autofree const FsTableKind **list = list_kinds(design, common);
    g_autoptr(GArray) names = g_array_new(TRUE, TRUE, sizeof(const char *));
    for (int i = 0; list[i]; i++)
        g_array_append_vals(names, &list[i]->name, 1);
    bool exists = find_in(kinds, name) != NULL;
    for (const FsFamily *const *family = fs_families(); *family; family++)
        exists = exists || find_in((*family)->tables, name);
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *known = fs_words_either(&g_array_index(names, const char *, 0));
    return fs_fail(error, FS_ERROR_REQUEST, NULL, "%s no table “%s”: choose %s.",
                   exists ? "This design has" : "There is", shown, known);
}

const FsTableKind *fs_table_kind_find(const FsDesign *design, const char *name, GError **error)
{
    g_autofree const FsTableKind **list = list_kinds(design, true);
    const FsTableKind *kind = find_in(list, name);
    if (!kind) {
        g_autofree FsPlan *plan = g_new0(FsPlan, 1);
        const bool planned = fs_design_get_family(design)->plan(design, plan, NULL);
        refuse(design, name, !planned || plan->count > 0, error);
    }
    return kind;
}

static void write_pending(FsTable *table)
{
    if (!table->unsound && table->cause == 0 && fputs(table->pending->str, table->stream) == EOF)
        table->cause = errno;
    g_string_truncate(table->pending, 0);
}

void fs_table_add_word(FsTable *table, const char *word)
{
    table->column = (table->column + 1) % table->width;
    g_string_append(table->pending, word);
    g_string_append_c(table->pending, table->column > 0 ? ',' : '\n');
    if (table->column == 0)
        write_pending(table);
}

void fs_table_add_number(FsTable *table, double number)
{
    table->unsound = table->unsound || !isfinite(number);
    fs_table_add_word(table, fs_digits_of_table(number).text);
}

void fs_table_add_vector(FsTable *table, FsVec3 vector)
{
    fs_table_add_number(table, vector.x);
    fs_table_add_number(table, vector.y);
    fs_table_add_number(table, vector.z);
}

gboolean fs_table_write(const FsTableKind *kind, const FsTableRequest *request, FILE *stream,
                        GError **error)
{
    if (request->result->member_count == 0 && find_in(kinds, kind->name) == kind)
        return refuse(request->result->design, kind->name, false, error);
    g_autoptr(GString) pending = g_string_new(kind->columns);
    g_string_append_c(pending, '\n');
    FsTable table = {.stream = stream, .pending = pending, .width = 1};
    for (const char *at = kind->columns; *at; at++)
        table.width += *at == ',';
    if (!kind->fill(request, &table, error))
        return FALSE;
    g_warn_if_fail(table.column == 0);
    write_pending(&table);

    if (table.unsound)
        return fs_fail(error, FS_ERROR_CUT, NULL,
                       "The table %s stops short: one of its points could not be computed.",
                       kind->name);
    if (table.cause == 0 && fflush(stream) == EOF)
        table.cause = errno;
    return table.cause == 0 || fs_fail(error, FS_ERROR_FILE, NULL, "Cannot write the table: %s.",
                                       g_strerror(table.cause));
}
