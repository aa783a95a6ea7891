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

static guint hash_name(gconstpointer data)
{
    const FsIniLine *line = data;
    return g_str_hash(line->section) * 31 + (line->key ? g_str_hash(line->key) : 0);
}

static gboolean same_name(gconstpointer a, gconstpointer b)
{
    const FsIniLine *first = a;
    const FsIniLine *second = b;
    return g_str_equal(first->section, second->section) && g_strcmp0(first->key, second->key) == 0;
}

static void note_line(FsIni *ini, FsIniLine *line)
{
    if (line->section && !g_hash_table_contains(ini->firsts, line))
        g_hash_table_add(ini->firsts, line);
}

static void note_all_lines(FsIni *ini)
{
    g_hash_table_remove_all(ini->firsts);
    for (guint i = 0; i < ini->lines->len; i++)
        note_line(ini, ini->lines->pdata[i]);
}

FsIni *fs_ini_new(const char *origin)
{
    FsIni *ini = g_new(FsIni, 1);
    *ini = (FsIni){g_ptr_array_new_with_free_func(line_unref),
                   g_hash_table_new(hash_name, same_name), g_strdup(origin), "\n", NULL};
    return ini;
}

static gboolean read_lines(FsIni *ini, const char *text, guint limit, GError **error)
{
    for (const char *section = NULL; *text; text = fs_words_next_line(text)) {
        if (ini->lines->len == limit)
            return fs_fail(error, FS_ERROR_FILE, NULL, "%s has more than %u lines.", ini->origin,
                           limit);
        FsIniLine *line = g_atomic_rc_box_new0(FsIniLine);
        line->text = g_strndup(text, strcspn(text, "\r\n"));
        g_ptr_array_add(ini->lines, line);
        line->number = (int)ini->lines->len;
        if (!read_line(line, section, error))
            return fs_ini_blame(ini, line, error);
        note_line(ini, line);
        if (line->kind == FS_INI_HEADER)
            section = line->section;
    }
    return TRUE;
}

FsIni *fs_ini_parse(GBytes *bytes, const char *origin, FsIniLimits limits, GError **error)
{
    if (g_bytes_get_size(bytes) > limits.bytes) {
        fs_fail(error, FS_ERROR_FILE, NULL, "%s is larger than %zu KiB.", origin,
                limits.bytes / 1024);
        return NULL;
    }
    g_autoptr(FsIni) ini = fs_ini_new(origin);
    g_autofree char *text = fs_encoding_decode(bytes, origin, &ini->code_page, error);
    if (!text || !read_lines(ini, text, limits.lines, error))
        return NULL;
    ini->line_end = strstr(text, "\r\n") ? "\r\n" : "\n";
    return g_steal_pointer(&ini);
}

FsIni *fs_ini_copy_empty(const FsIni *ini)
{
    FsIni *copy = fs_ini_new(ini->origin);
    copy->line_end = ini->line_end;
    copy->code_page = ini->code_page;
    return copy;
}

FsIni *fs_ini_copy(const FsIni *ini)
{
    FsIni *copy = fs_ini_copy_empty(ini);
    for (guint i = 0; i < ini->lines->len; i++)
        fs_ini_append(copy, fs_ini_line(ini, i), NULL);
    return copy;
}

void fs_ini_free(FsIni *ini)
{
    g_hash_table_unref(ini->firsts);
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

GBytes *fs_ini_to_bytes(const FsIni *ini)
{
    g_autofree char *text = fs_ini_to_text(ini);
    return fs_encoding_encode(text, ini->code_page);
}

const FsIniLine *fs_ini_find(const FsIni *ini, const char *section, const char *key)
{
    return g_hash_table_lookup(ini->firsts,
                               &(FsIniLine){.section = (char *)section, .key = (char *)key});
}

/* The line is in the text. The search starts at the end, where new sections grow. */
static guint index_of(const FsIni *ini, const FsIniLine *line)
{
    guint index = ini->lines->len - 1;
    while (fs_ini_line(ini, index) != line)
        index--;
    return index;
}

/* Takes `text`, which is well formed. */
static FsIniLine *new_line(const char *section, char *text)
{
    FsIniLine *line = g_atomic_rc_box_new0(FsIniLine);
    line->text = text;
    read_line(line, section, NULL);
    return line;
}

static FsIniLine *moved_line(const FsIniLine *line, const char *section)
{
    const char *comment = comment_start(line->text);
    return new_line(section,
                    line->kind == FS_INI_HEADER
                        ? g_strdup_printf("[%s]%s%s", section, *comment ? "  " : "", comment)
                        : g_strdup(line->text));
}

/* Takes `line`, which must not come before another of its name. An `index` of −1 appends. */
static void insert_line(FsIni *ini, int index, FsIniLine *line)
{
    g_ptr_array_insert(ini->lines, index, line);
    note_line(ini, line);
}

/* After a blank line, unless there is one. */
static void insert_header(FsIni *ini, guint index, FsIniLine *header)
{
    if (index > 0 && *fs_ini_line(ini, index - 1)->text)
        insert_line(ini, (int)index++, new_line(NULL, g_strdup("")));
    insert_line(ini, (int)index, header);
}

static FsIniLine *new_header(const char *section)
{
    return new_line(NULL, g_strdup_printf("[%s]", section));
}

void fs_ini_append(FsIni *ini, const FsIniLine *line, const char *section)
{
    if (!section)
        insert_line(ini, -1, (g_atomic_rc_box_acquire)((gpointer)line));
    else if (line->kind == FS_INI_HEADER)
        insert_header(ini, ini->lines->len, moved_line(line, section));
    else
        insert_line(ini, -1, moved_line(line, section));
}

/* The index after the section's last header or entry. A section that is missing is added. */
static guint end_of_section(FsIni *ini, const char *section)
{
    if (!fs_ini_find(ini, section, NULL))
        insert_header(ini, ini->lines->len, new_header(section));
    guint end = ini->lines->len;
    while (g_strcmp0(fs_ini_line(ini, end - 1)->section, section) != 0)
        end--;
    return end;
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
    const FsIniLine *old = fs_ini_find(ini, section, key);
    if (!old) {
        const guint end = end_of_section(ini, section);
        insert_line(ini, (int)end, new_line(section, g_strdup_printf("%s = %s", key, written)));
        return;
    }
    /* A comment that stood in place of the value is kept apart from the new one. */
    const char *rest = old->text + old->value_end;
    const char *gap = *rest && old->value_start == old->value_end ? " " : "";
    FsIniLine *line = new_line(section, g_strdup_printf("%.*s%s%s%s", (int)old->value_start,
                                                        old->text, written, gap, rest));
    const guint index = index_of(ini, old);
    g_hash_table_add(ini->firsts, line);
    line_unref(ini->lines->pdata[index]);
    ini->lines->pdata[index] = line;
}

void fs_ini_add_section(FsIni *ini, const char *section, const char *after)
{
    if (!fs_ini_find(ini, section, NULL))
        insert_header(ini, after ? end_of_section(ini, after) : ini->lines->len,
                      new_header(section));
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
    for (guint i = ini->lines->len; i-- > 0;) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (line->kind != FS_INI_HEADER || !g_str_equal(line->section, section))
            continue;
        Block block = block_at(ini, i);
        if (block.start > 0 && !*fs_ini_line(ini, block.start - 1)->text)
            block.start--;
        g_ptr_array_remove_range(ini->lines, block.start, block.end - block.start);
        i = block.start;
    }
    note_all_lines(ini);
}

void fs_ini_rename_section(FsIni *ini, const char *section, const char *name)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        FsIniLine *old = ini->lines->pdata[i];
        if (g_strcmp0(old->section, section) == 0) {
            ini->lines->pdata[i] = moved_line(old, name);
            line_unref(old);
        }
    }
    note_all_lines(ini);
}

void fs_ini_swap_sections(FsIni *ini, const char *first, const char *second)
{
    const guint headers[] = {index_of(ini, fs_ini_find(ini, first, NULL)),
                             index_of(ini, fs_ini_find(ini, second, NULL))};
    const Block upper = block_at(ini, MIN(headers[0], headers[1]));
    const Block lower = block_at(ini, MAX(headers[0], headers[1]));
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
