#include "model/export/table.h"

#include <errno.h>

#include "model/design/words.h"
#include "model/error.h"
#include "model/export/contact-tables.h"
#include "model/export/tooth-tables.h"

#define NUMBER_FORMAT "%.12g"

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

const FsTableKind *fs_table_kind_find(const char *name, GError **error)
{
    const char *names[G_N_ELEMENTS(kinds)] = {NULL};
    for (int i = 0; kinds[i]; i++) {
        if (g_ascii_strcasecmp(kinds[i]->name, name) == 0)
            return kinds[i];
        names[i] = kinds[i]->name;
    }
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *known = fs_words_either(names);
    fs_fail(error, FS_ERROR_REQUEST, NULL, "There is no table “%s”: choose %s.", shown, known);
    return NULL;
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
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    table->unsound = table->unsound || !isfinite(number);
    fs_table_add_word(
        table, number == 0 ? "0" : g_ascii_formatd(text, sizeof text, NUMBER_FORMAT, number));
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
