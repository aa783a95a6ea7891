/* Changes to a design, made in its text. */
#include "model/design/design-private.h"
#include "model/design/words.h"
#include "model/error.h"
#include "model/families/family.h"

typedef struct {
    char *section;
    const char *key; /* within the allocation of `section` */
} Path;

static void path_clear(Path *path)
{
    g_free(path->section);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Path, path_clear)

/* Returns the first slot that the path names, or −1. */
static int path_resolve(Path *path, const GArray *slots, const char *text, GError **error)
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
    return fs_schema_require(slots, path->section, path->key, error);
}

/* Wherever the key already stands for these slots it changes in place, beside its comment. The
 * section that was named gets it if any slot would otherwise go without. */
static void put(FsIni *ini, const GArray *slots, const Path *path, const char *value)
{
    bool needed = fs_ini_find(ini, path->section, path->key) != NULL;
    for (int i = fs_schema_find(slots, 0, path->section, path->key); i >= 0;
         i = fs_schema_find(slots, i + 1, path->section, path->key)) {
        const char *own = g_array_index(slots, FsSlot, i).section->name;
        if (fs_ini_find(ini, own, path->key))
            fs_ini_set(ini, own, path->key, value);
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

static gboolean set_text(FsIni *ini, const GArray *slots, const char *name, const char *text,
                         GError **error)
{
    g_auto(Path) path = {0};
    if (path_resolve(&path, slots, name, error) < 0)
        return FALSE;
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

static gboolean assign(FsIni *ini, const GArray *slots, const char *assignment, GError **error)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "A setting is given as SECTION.KEY=VALUE.");
    g_autofree char *path = g_strndup(assignment, (gsize)(equals - assignment));
    return set_text(ini, slots, path, equals + 1, error);
}

gboolean fs_design_assign(FsIni *ini, const char *const *assignments, GError **error)
{
    /* Those to [design] go first, since they may decide the family. */
    g_autoptr(GArray) own = fs_schema_slots(NULL);
    for (int i = 0; assignments[i]; i++)
        assign(ini, own, assignments[i], NULL);

    const FsFamily *family = fs_design_family_of(ini, error);
    if (!family)
        return FALSE;
    g_autoptr(GArray) slots = fs_schema_slots(family);
    for (int i = 0; assignments[i]; i++)
        if (!assign(ini, slots, assignments[i], error))
            return FALSE;
    return TRUE;
}

FsDesign *fs_design_with_text(const FsDesign *design, const char *path, const char *text,
                              GError **error)
{
    g_autoptr(FsIni) ini = fs_ini_copy(design->ini);
    if (!set_text(ini, design->slots, path, text, error))
        return NULL;
    const bool is_form = !design->family->plan;
    return fs_design_from_ini(g_steal_pointer(&ini), is_form ? design->family : NULL, error);
}

FsDesign *fs_design_with_numbers(const FsDesign *design, const char *path, FsNumbers numbers,
                                 GError **error)
{
    g_auto(Path) resolved = {0};
    const int index = path_resolve(&resolved, design->slots, path, error);
    if (index < 0)
        return NULL;
    const FsSetting *setting = g_array_index(design->slots, FsSlot, index).setting;
    g_autofree char *text = fs_value_format(setting, numbers, design->notation);
    return fs_design_with_text(design, path, text, error);
}
