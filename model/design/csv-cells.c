#include "model/design/csv-cells.h"

#include <string.h>

#include "model/design/words.h"

/* In order of rank. */
#define SURE_MARKS ";\t|"
#define MARKS SURE_MARKS ","

/* Of the cell that `start` opens, or NULL if it opens none. Inside it, "" is a quotation mark. */
static const char *closing_quote(const char *start)
{
    if (*start != '"')
        return NULL;
    const char *at = strchr(start + 1, '"');
    while (at && at[1] == '"')
        at = strchr(at + 2, '"');
    return at;
}

/* A quotation mark after a number means inches, and one at the end of a line means ditto. */
static const char *end_of_line(const char *start)
{
    const char *at = start;
    for (; !strchr("\r\n", *at); at++) {
        const bool opens = (at == start || strchr(MARKS, at[-1])) && !strchr("\r\n", at[1]);
        const char *closing = opens ? closing_quote(at) : NULL;
        if (closing && strchr(MARKS "\r\n", closing[1]))
            at = closing;
    }
    return at;
}

GStrv fs_csv_split_lines(const char *text)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    while (*text) {
        const char *end = end_of_line(text);
        g_autofree char *line = g_strndup(text, (gsize)(end - text));
        g_strv_builder_add(lines, g_strdelimit(line, "\r\n\x1a", ' '));
        for (text = fs_words_next_line(text); text <= end && *text; text = fs_words_next_line(text))
            g_strv_builder_add(lines, "");
    }
    return g_strv_builder_end(lines);
}

static bool has_blanks_between_numbers(const char *line)
{
    for (const char *at = line; *at; at++) {
        if (!g_ascii_isdigit(at[0]) || at[1] != ' ')
            continue;
        const char *next = at + 1 + strspn(at + 1, " ");
        if (g_utf8_strchr("-+−", -1, g_utf8_get_char(next)) && *next)
            next = g_utf8_next_char(next);
        if (g_ascii_isdigit(*next))
            return true;
    }
    return false;
}

/* A semicolon or a tab outranks a comma, which is then decimal; so is one between blanks. */
char fs_csv_find_mark(const char *line)
{
    g_autofree char *bare = g_strdup(line);
    for (char *at = bare; *at; at++) {
        const char *closing = at == bare || strchr(MARKS " ", at[-1]) ? closing_quote(at) : NULL;
        while (closing && at < closing)
            *at++ = '"';
    }
    for (const char *mark = SURE_MARKS; *mark; mark++)
        if (strchr(bare, *mark))
            return *mark;
    return strchr(bare, ',') && !has_blanks_between_numbers(bare) ? ',' : FS_CSV_BLANKS;
}

/* A spreadsheet's #DIV/0! or #N/A is no comment, nor is a # that heads a column. */
static bool is_comment(const char *line)
{
    line += strspn(line, " ");
    if (*line != '#')
        return false;
    const char *at = line + 1;
    while (*at == '/' || *at == '0' || g_unichar_isupper(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    return !(*at && strchr(",;\t!?", *at)) && !g_str_has_prefix(line, "#N/A");
}

static bool is_mark(char c, char mark)
{
    return c == mark || (mark == FS_CSV_BLANKS && c == '\t');
}

/* Between blanks, the unit in "x (mm)" stays with its name. */
static bool ends_cell(const char *start, const char *at, char mark)
{
    return !*at || (is_mark(*at, mark) && !(mark == FS_CSV_BLANKS && g_ascii_isalpha(*start) &&
                                            (at[1] == '(' || at[1] == '[')));
}

/* Moves `*cursor` past the mark that ends the cell. */
static char *scan_cell(const char **cursor, char mark)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    const char *start = *cursor + strspn(*cursor, " ");
    const char *at = start;
    const char *closing = closing_quote(start);
    if (closing) {
        for (at++; at < closing; at += *at == '"' ? 2 : 1)
            g_string_append_c(cell, *at);
        at++;
    }
    for (; !ends_cell(start, at, mark); at++)
        g_string_append_c(cell, *at);
    *cursor = *at ? at + 1 : at;
    return fs_words_dup_trimmed(cell->str);
}

GStrv fs_csv_split_cells(const char *line, char mark)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    guint filled = 0;
    for (const char *at = is_comment(line) ? "" : line; *at;) {
        g_autofree char *cell = scan_cell(&at, mark);
        filled = *cell ? cells->len + 1 : filled;
        if (*cell || mark != FS_CSV_BLANKS)
            g_ptr_array_add(cells, g_steal_pointer(&cell));
    }
    g_ptr_array_set_size(cells, (gint)filled);
    g_ptr_array_add(cells, NULL);
    return (GStrv)g_ptr_array_free(cells, FALSE);
}
