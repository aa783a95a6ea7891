/* Changes to a design, made in its text. */
#include "model/design/design-private.h"
#include "model/design/words.h"
#include "model/error.h"
#include "model/families/family.h"
#include "model/file.h"

typedef struct {
    char *section;
    const char *key; /* within the allocation of `section` */
    GArray *slots;   /* of the text, once it has that section */
} Path;

static void path_clear(Path *path)
{
    g_free(path->section);
    g_clear_pointer(&path->slots, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Path, path_clear)

/* Returns the first slot that the path names, or −1. */
static int path_resolve(Path *path, const FsFamily *family, const FsIni *ini, const char *text,
                        GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    path->section = fs_words_fold(valid, valid + strlen(valid));
    char *dot = strrchr(path->section, '.');
    if (!dot) {
        fs_fail(error, FS_ERROR_SETTING, NULL, "“%s” is not of the form SECTION.KEY.", valid);
        return -1;
    }
    *dot = '\0';
    path->key = dot + 1;
    path->slots = fs_schema_slots_in(family, ini, path->section);
    if (!fs_schema_check_limit(family, path->section, error))
        return -1;
    return fs_schema_require(path->slots, path->section, path->key, error);
}

/* Wherever the key already stands for these slots it changes in place, beside its comment. The
 * section that was named gets it if any slot would otherwise go without. */
static void put(FsIni *ini, const GArray *slots, const Path *path, const char *value)
{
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
static void settle_commas(FsIni *ini, const GArray *slots)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (!fs_design_setting_with_comma(slots, line))
            continue;
        g_autofree char *value = g_strdup(line->value);
        for (char *at = value; *at; at++)
            if (*at == ',' && g_ascii_isdigit(at[1]))
                *at = '.';
        fs_ini_set(ini, line->section, line->key, value);
    }
}

static gboolean set_text(FsIni *ini, const FsFamily *family, const char *name, const char *text,
                         GError **error)
{
    g_auto(Path) path = {0};
    if (path_resolve(&path, family, ini, name, error) < 0)
        return FALSE;
    const GArray *slots = path.slots;
    if (!g_utf8_validate(text, -1, NULL) || strpbrk(text, "\r\n"))
        return fs_fail(error, FS_ERROR_SETTING, name,
                       "The value of %s.%s must be one line of UTF-8 text.", path.section,
                       path.key);
    const char *end = text + strlen(text);
    fs_words_trim(&text, &end);
    g_autofree char *value = g_strndup(text, (gsize)(end - text));

    const bool had_commas = fs_design_notation_of(ini, slots).decimal_comma;
    put(ini, slots, &path, value);
    if (had_commas && !fs_design_notation_of(ini, slots).decimal_comma)
        settle_commas(ini, slots);
    return TRUE;
}

/* The rows themselves go into the design, which then needs the file no more. */
static gboolean set_csv(FsIni *ini, const FsFamily *family, const char *name, const char *text,
                        GError **error)
{
    g_auto(Path) path = {0};
    const int index = path_resolve(&path, family, ini, name, error);
    if (index < 0)
        return FALSE;
    const FsSetting *setting = g_array_index(path.slots, FsSlot, index).setting;
    if (setting->type != FS_SETTING_TABLE)
        return set_text(ini, family, name, text, error);
    const FsNotation notation = fs_design_notation_of(ini, path.slots);
    g_autoptr(GBytes) csv = fs_file_read(text + 1, FS_MAX_DESIGN_SIZE, error);
    g_autofree char *origin = g_filename_display_name(text + 1);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!csv || !fs_csv_read(setting, notation, csv, origin, numbers, error))
        return FALSE;
    g_autofree char *rows = fs_value_format(
        setting, (FsNumbers){&g_array_index(numbers, double, 0), (int)numbers->len}, notation);
    return set_text(ini, family, name, rows, error);
}

static gboolean assign(FsIni *ini, const FsFamily *family, const char *assignment, GError **error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "A setting is given as SECTION.KEY=VALUE.");
    g_autofree char *path = g_strndup(assignment, (gsize)(equals - assignment));
    return (equals[1] == '@' ? set_csv : set_text)(ini, family, path, equals + 1, error);
}

gboolean fs_design_assign(FsIni *ini, const char *const *assignments, GError **error)
{
    /* Those to [design] go first, since they may decide the family. */
    for (int i = 0; assignments[i]; i++)
        assign(ini, NULL, assignments[i], NULL);

    const FsFamily *family = fs_design_family_of(ini, error);
    if (!family)
        return FALSE;
    for (int i = 0; assignments[i]; i++)
        if (!assign(ini, family, assignments[i], error))
            return FALSE;
    return TRUE;
}

FsDesign *fs_design_with_text(const FsDesign *design, const char *path, const char *text,
                              GError **error)
{
    g_autoptr(FsIni) ini = fs_ini_copy(design->ini);
    if (!set_text(ini, design->family, path, text, error))
        return NULL;
    return fs_design_from_edit(g_steal_pointer(&ini), design, error);
}

const FsSetting *fs_design_setting_at(const FsDesign *design, const char *path, GError **error)
{
    g_auto(Path) resolved = {0};
    const int index = path_resolve(&resolved, design->family, design->ini, path, error);
    return index < 0 ? NULL : g_array_index(resolved.slots, FsSlot, index).setting;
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
