/* Changes to a design, made in its text. */
#include "model/design/csv.h"
#include "model/design/design-private.h"
#include "model/design/encoding.h"
#include "model/design/words.h"
#include "model/error.h"
#include "model/families/family.h"
#include "model/file.h"

typedef struct {
    FsIni *ini;
    const FsFamily *family; /* NULL for [design] alone */
    GArray *slots;          /* of the text, and of each section that a path has named */
    FsNotation notation;    /* before the changes */
} Editor;

static Editor editor_of(FsIni *ini, const FsFamily *family)
{
    GArray *slots = fs_schema_slots_in(family, ini, NULL);
    return (Editor){ini, family, slots, fs_design_notation_of(ini, slots)};
}

static void editor_clear(Editor *editor)
{
    g_array_unref(editor->slots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Editor, editor_clear)

typedef struct {
    char *section;
    const char *key; /* within the allocation of `section` */
    const FsSetting *setting;
} Path;

static void path_clear(Path *path)
{
    g_free(path->section);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Path, path_clear)

static gboolean resolve(Editor *editor, const char *text, Path *path, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    path->section = fs_words_fold_all(valid);
    char *dot = strrchr(path->section, '.');
    if (!dot) {
        g_autofree char *shown = fs_words_excerpt(valid);
        fs_fail(error, FS_ERROR_SETTING, NULL, "“%s” is not of the form SECTION.KEY.", shown);
        return FALSE;
    }
    *dot = '\0';
    path->key = dot + 1;
    if (!fs_schema_check_limit(editor->family, path->section, error))
        return FALSE;
    if (fs_schema_find(editor->slots, 0, path->section, NULL) < 0) {
        g_array_unref(editor->slots);
        editor->slots = fs_schema_slots_in(editor->family, editor->ini, path->section);
    }
    const int index = fs_schema_require(editor->slots, path->section, path->key, error);
    path->setting = index < 0 ? NULL : g_array_index(editor->slots, FsSlot, index).setting;
    return path->setting != NULL;
}

/* Wherever the key already stands for these slots it changes in place, beside its comment. The
 * section that was named gets it if any slot would otherwise go without. */
static void put(const Editor *editor, const Path *path, const char *value)
{
    FsIni *ini = editor->ini;
    const GArray *slots = editor->slots;
    bool needed = fs_ini_find(ini, path->section, path->key) != NULL;
    for (int i = fs_schema_find(slots, 0, path->section, path->key); i >= 0;
         i = fs_schema_find(slots, i + 1, path->section, path->key)) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const FsSectionName own = fs_section_name(slot->section->name, slot->number);
        if (fs_ini_find(ini, own.text, path->key))
            fs_ini_set(ini, own.text, path->key, value);
        else
            needed = true;
    }
    if (needed)
        fs_ini_set(ini, path->section, path->key, value);
}

/* 1,234 is read as a decimal on the strength of other numbers in the file. Once an edit has taken
 * the last of those away, it must say so itself. */
static void settle_commas(const Editor *editor)
{
    FsIni *ini = editor->ini;
    if (!editor->notation.decimal_comma || fs_design_notation_of(ini, editor->slots).decimal_comma)
        return;
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (!fs_design_setting_with_comma(editor->slots, line) ||
            fs_ini_find(ini, line->section, line->key) != line)
            continue;
        g_autofree char *value = g_strdup(line->value);
        for (char *at = value; *at; at++)
            if (*at == ',' && g_ascii_isdigit(at[1]))
                *at = '.';
        fs_ini_set(ini, line->section, line->key, value);
    }
}

static gboolean set_text(const Editor *editor, const Path *path, const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL) || strpbrk(text, "\r\n")) {
        g_autofree char *name = g_strconcat(path->section, ".", path->key, NULL);
        return fs_fail(error, FS_ERROR_SETTING, name,
                       "The value of %s must be one line of UTF-8 text.", name);
    }
    g_autofree char *value = fs_words_dup_trimmed(text);
    put(editor, path, value);
    return TRUE;
}

/* The rows themselves go into the design, which then needs the file no more. */
static gboolean set_csv(const Editor *editor, const Path *path, const char *filename,
                        GError **error)
{
    g_autoptr(GBytes) csv = fs_file_read(filename, FS_MAX_DESIGN_SIZE, error);
    g_autofree char *origin = g_filename_display_name(filename);
    g_autofree char *rows =
        csv ? fs_csv_transcribe(path->setting, editor->notation, csv, origin, error) : NULL;
    return rows && set_text(editor, path, rows, error);
}

/* A terminal may have a code page too. */
static gboolean set_bytes(const Editor *editor, const Path *path, const char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autofree char *decoded =
        g_utf8_validate(text, -1, NULL) ? NULL : fs_encoding_decode(bytes, "", NULL, NULL);
    return set_text(editor, path, decoded ? decoded : text, error);
}

static gboolean assign(Editor *editor, const char *assignment, GError **error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "A setting is given as SECTION.KEY=VALUE.");
    g_autofree char *name = g_strndup(assignment, (gsize)(equals - assignment));
    g_auto(Path) path = {0};
    if (!resolve(editor, name, &path, error))
        return FALSE;
    return equals[1] == '@' && path.setting->type == FS_SETTING_TABLE
               ? set_csv(editor, &path, equals + 2, error)
               : set_bytes(editor, &path, equals + 1, error);
}

/* Those to [design] go first, since they may decide the family and the units. */
static void assign_to_design(FsIni *ini, const char *const *assignments)
{
    g_auto(Editor) editor = editor_of(ini, NULL);
    for (int i = 0; assignments[i]; i++)
        assign(&editor, assignments[i], NULL);
}

gboolean fs_design_assign(FsIni *ini, const char *const *assignments, GError **error)
{
    assign_to_design(ini, assignments);
    const FsFamily *family = fs_design_family_of(ini, error);
    if (!family)
        return FALSE;
    g_auto(Editor) editor = editor_of(ini, family);
    for (int i = 0; assignments[i]; i++)
        if (!assign(&editor, assignments[i], error))
            return FALSE;
    settle_commas(&editor);
    return TRUE;
}

/* `ini` is the design's text, or a copy. */
static Editor editor_for(const FsDesign *design, FsIni *ini)
{
    return (Editor){ini, design->family, g_array_ref(design->slots), design->notation};
}

FsDesign *fs_design_with_text(const FsDesign *design, const char *path, const char *text,
                              GError **error)
{
    g_autoptr(FsIni) ini = fs_ini_copy(design->ini);
    g_auto(Editor) editor = editor_for(design, ini);
    g_auto(Path) resolved = {0};
    if (!resolve(&editor, path, &resolved, error) || !set_text(&editor, &resolved, text, error))
        return NULL;
    settle_commas(&editor);
    return fs_design_from_edit(g_steal_pointer(&ini), design, error);
}

const FsSetting *fs_design_setting_at(const FsDesign *design, const char *path, GError **error)
{
    g_auto(Editor) editor = editor_for(design, design->ini);
    g_auto(Path) resolved = {0};
    return resolve(&editor, path, &resolved, error) ? resolved.setting : NULL;
}

FsDesign *fs_design_with_numbers(const FsDesign *design, const char *path, FsNumbers numbers,
                                 GError **error)
{
    const FsSetting *setting = fs_design_setting_at(design, path, error);
    if (!setting)
        return NULL;
    g_autofree char *text = fs_value_format(setting, numbers, design->notation);
    return fs_design_with_text(design, path, text, error);
}

FsDesign *fs_design_with_csv(const FsDesign *design, const char *path, GBytes *csv,
                             const char *origin, GError **error)
{
    const FsSetting *setting = fs_design_setting_at(design, path, error);
    if (!setting)
        return NULL;
    if (setting->type != FS_SETTING_TABLE) {
        fs_fail(error, FS_ERROR_SETTING, path, "%s is no table, and so takes no CSV file.", path);
        return NULL;
    }
    g_autofree char *rows = fs_csv_transcribe(setting, design->notation, csv, origin, error);
    return rows ? fs_design_with_text(design, path, rows, error) : NULL;
}
