#include "model/design/ini.h"

#include <string.h>

#include "model/design/encoding.h"
#include "model/design/words.h"
#include "model/error.h"

#define COMMENT_MARKS "#;"

static void line_clear(gpointer data)
{
    FsIniLine *line = data;
    g_free(line->text);
    g_free(line->section);
    g_free(line->key);
    g_free(line->value);
}

static void line_unref(gpointer line)
{
    g_atomic_rc_box_release_full(line, line_clear);
}

static const char *comment_start(const char *text)
{
    return text + strcspn(text, COMMENT_MARKS);
}

/* A value in quotation marks may hold comment marks, and "" for a quotation mark. Returns its end,
 * or NULL if the marks do not enclose the whole value. */
static const char *read_quoted(const char *start, GString *value)
{
    if (*start != '"')
        return NULL;
    for (const char *at = start + 1; *at; at++) {
        if (*at == '"' && *++at != '"') {
            const char *rest = at;
            const char *comment = comment_start(rest);
            fs_words_trim(&rest, &comment);
            return rest == comment ? at : NULL;
        }
        g_string_append_c(value, *at);
    }
    return NULL;
}

static void read_value(FsIniLine *line, const char *start)
{
    const char *end = comment_start(start);
    fs_words_trim(&start, &end);
    g_autoptr(GString) unquoted = g_string_new(NULL);
    const char *quoted_end = read_quoted(start, unquoted);
    line->value = quoted_end ? g_strdup(unquoted->str) : g_strndup(start, (gsize)(end - start));
    line->value_start = (gsize)(start - line->text);
    line->value_end = (gsize)((quoted_end ? quoted_end : end) - line->text);
}

/* Fills in a line from its text. `section` is the one that it stands in, if any. */
static gboolean read_line(FsIniLine *line, const char *section, GError **error)
{
    const char *start = line->text;
    const char *end = comment_start(start);
    fs_words_trim(&start, &end);
    if (start == end)
        return TRUE;
    if (*start == '[' && end[-1] == ']') {
        line->kind = FS_INI_HEADER;
        line->section = fs_words_fold(start + 1, end - 1);
        return TRUE;
    }
    const char *equals = memchr(start, '=', (gsize)(end - start));
    if (!equals || equals == start || *start == '[' || !section) {
        g_autofree char *typed = g_strndup(start, (gsize)(end - start));
        g_autofree char *shown = fs_words_excerpt(typed);
        return fs_fail(error, FS_ERROR_FILE, NULL, "“%s” %s.", shown,
                       equals && !section ? "stands before the first [section]"
                                          : "is not a [section], a key = value or a # comment");
    }
    line->kind = FS_INI_ENTRY;
    line->section = g_strdup(section);
    line->key = fs_words_fold(start, equals);
    read_value(line, equals + 1);
    return TRUE;
}

static gboolean read_lines(FsIni *ini, const char *text, GError **error)
{
    const char *section = NULL;
    while (*text) {
        const gsize length = strcspn(text, "\r\n");
        FsIniLine *line = g_atomic_rc_box_new0(FsIniLine);
        line->text = g_strndup(text, length);
        g_ptr_array_add(ini->lines, line);
        line->number = (int)ini->lines->len;
        if (!read_line(line, section, error))
            return fs_ini_blame(ini, line, error);
        if (line->kind == FS_INI_HEADER)
            section = line->section;

        /* CRLF converted once more becomes CR CR LF, which is still one line end. */
        text += length;
        const gsize returns = text[0] == '\r' && text[1] == '\r' ? 2 : (gsize)(text[0] == '\r');
        text += text[returns] == '\n' ? returns + 1 : MIN(returns, 1);
    }
    return TRUE;
}

FsIni *fs_ini_parse(GBytes *bytes, const char *origin, GError **error)
{
    g_autoptr(FsIni) ini = g_new0(FsIni, 1);
    ini->lines = g_ptr_array_new_with_free_func(line_unref);
    ini->origin = g_strdup(origin);
    g_autofree char *text = fs_encoding_decode(bytes, &ini->code_page);
    if (!text) {
        fs_fail(error, FS_ERROR_FILE, NULL, "%s is not a text file.", origin);
        return NULL;
    }
    ini->line_end = strstr(text, "\r\n") ? "\r\n" : "\n";
    return read_lines(ini, text, error) ? g_steal_pointer(&ini) : NULL;
}

FsIni *fs_ini_copy(const FsIni *ini)
{
    FsIni *copy = g_memdup2(ini, sizeof *ini);
    copy->origin = g_strdup(ini->origin);
    copy->lines = g_ptr_array_new_full(ini->lines->len, line_unref);
    for (guint i = 0; i < ini->lines->len; i++)
        g_ptr_array_add(copy->lines, (g_atomic_rc_box_acquire)(ini->lines->pdata[i]));
    return copy;
}

void fs_ini_free(FsIni *ini)
{
    g_ptr_array_unref(ini->lines);
    g_free(ini->origin);
    g_free(ini);
}

char *fs_ini_to_text(const FsIni *ini)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < ini->lines->len; i++)
        g_string_append(g_string_append(text, fs_ini_line(ini, i)->text), ini->line_end);
    return g_string_free(text, FALSE);
}

static int find_index(const FsIni *ini, const char *section, const char *key)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (g_strcmp0(line->key, key) == 0 && g_strcmp0(line->section, section) == 0)
            return (int)i;
    }
    return -1;
}

const FsIniLine *fs_ini_find(const FsIni *ini, const char *section, const char *key)
{
    const int index = find_index(ini, section, key);
    return index < 0 ? NULL : fs_ini_line(ini, (guint)index);
}

/* Takes `text`, which is well formed. An `index` of −1 appends. */
static void insert_line(FsIni *ini, int index, const char *section, char *text)
{
    FsIniLine *line = g_atomic_rc_box_new0(FsIniLine);
    line->text = text;
    read_line(line, section, NULL);
    g_ptr_array_insert(ini->lines, index, line);
}

/* The index after the section's last header or entry. A section that is missing is added. */
static int end_of_section(FsIni *ini, const char *section)
{
    for (guint i = ini->lines->len; i > 0; i--)
        if (g_strcmp0(fs_ini_line(ini, i - 1)->section, section) == 0)
            return (int)i;
    if (ini->lines->len > 0 && *fs_ini_line(ini, ini->lines->len - 1)->text)
        insert_line(ini, -1, NULL, g_strdup(""));
    insert_line(ini, -1, NULL, g_strdup_printf("[%s]", section));
    return (int)ini->lines->len;
}

static char *quote_if_needed(const char *value)
{
    const char *start = value;
    const char *end = comment_start(value);
    fs_words_trim(&start, &end);
    if (start == value && *end == '\0' && *value != '"')
        return g_strdup(value);
    g_auto(GStrv) pieces = g_strsplit(value, "\"", -1);
    g_autofree char *doubled = g_strjoinv("\"\"", pieces);
    return g_strdup_printf("\"%s\"", doubled);
}

void fs_ini_set(FsIni *ini, const char *section, const char *key, const char *value)
{
    g_autofree char *written = quote_if_needed(value);
    const int index = find_index(ini, section, key);
    if (index < 0) {
        insert_line(ini, end_of_section(ini, section), section,
                    g_strdup_printf("%s = %s", key, written));
        return;
    }
    const FsIniLine *old = fs_ini_line(ini, (guint)index);
    insert_line(ini, index + 1, section,
                g_strdup_printf("%.*s%s%s", (int)old->value_start, old->text, written,
                                old->text + old->value_end));
    g_ptr_array_remove_index(ini->lines, (guint)index);
}

void fs_ini_add_section(FsIni *ini, const char *section, const char *after)
{
    const int index = end_of_section(ini, after ? after : section);
    if (after) {
        insert_line(ini, index, NULL, g_strdup(""));
        insert_line(ini, index + 1, NULL, g_strdup_printf("[%s]", section));
    }
}

/* The lines from a header, with the comments that touch it, to its last entry. */
typedef struct {
    guint start, end;
} Block;

static Block block_at(const FsIni *ini, guint header)
{
    Block block = {header, header + 1};
    while (block.start > 0 && fs_ini_line(ini, block.start - 1)->kind == FS_INI_REMARK &&
           *comment_start(fs_ini_line(ini, block.start - 1)->text))
        block.start--;
    for (guint i = block.end; i < ini->lines->len && fs_ini_line(ini, i)->kind != FS_INI_HEADER;
         i++)
        if (fs_ini_line(ini, i)->kind == FS_INI_ENTRY)
            block.end = i + 1;
    return block;
}

void fs_ini_remove_section(FsIni *ini, const char *section)
{
    for (int header; (header = find_index(ini, section, NULL)) >= 0;) {
        Block block = block_at(ini, (guint)header);
        if (block.start > 0 && !*fs_ini_line(ini, block.start - 1)->text)
            block.start--;
        g_ptr_array_remove_range(ini->lines, block.start, block.end - block.start);
    }
}

void fs_ini_rename_section(FsIni *ini, const char *section, const char *name)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *old = fs_ini_line(ini, i);
        if (g_strcmp0(old->section, section) != 0)
            continue;
        const char *comment = comment_start(old->text);
        insert_line(ini, (int)i + 1, name,
                    old->kind == FS_INI_HEADER
                        ? g_strdup_printf("[%s]%s%s", name, *comment ? "  " : "", comment)
                        : g_strdup(old->text));
        g_ptr_array_remove_index(ini->lines, i);
    }
}

void fs_ini_swap_sections(FsIni *ini, const char *first, const char *second)
{
    const int headers[] = {find_index(ini, first, NULL), find_index(ini, second, NULL)};
    const Block upper = block_at(ini, (guint)MIN(headers[0], headers[1]));
    const Block lower = block_at(ini, (guint)MAX(headers[0], headers[1]));
    const Block order[] = {lower, {upper.end, lower.start}, upper};
    g_autofree gpointer *old = g_memdup2(ini->lines->pdata, lower.end * sizeof(gpointer));
    guint place = upper.start;
    for (gsize k = 0; k < G_N_ELEMENTS(order); k++)
        for (guint i = order[k].start; i < order[k].end; i++)
            ini->lines->pdata[place++] = old[i];
    fs_ini_rename_section(ini, first, "-");
    fs_ini_rename_section(ini, second, first);
    fs_ini_rename_section(ini, "-", second);
}

gboolean fs_ini_blame(const FsIni *ini, const FsIniLine *line, GError **error)
{
    if (!line)
        g_prefix_error(error, "%s: ", ini->origin);
    else if (line->number > 0)
        g_prefix_error(error, "%s:%d: ", ini->origin, line->number);
    return FALSE;
}
