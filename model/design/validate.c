/* From INI text to a design whose every value has been checked. */
#include "model/design/design-private.h"
#include "model/design/words.h"
#include "model/error.h"
#include "model/families/family.h"

static gboolean refuse_missing(const FsIni *ini, const FsIniLine *header, const char *section,
                               const char *key, GError **error)
{
    g_autofree char *path = g_strconcat(section, ".", key, NULL);
    fs_fail(error, FS_ERROR_SETTING, path, "The required key %s is missing from [%s].", key,
            section);
    return fs_ini_blame(ini, header, error);
}

/* A newer file is told apart before anything else, for it may hold anything. */
static gboolean check_format(const FsIni *ini, GError **error)
{
    const FsIniLine *line = fs_ini_find(ini, FS_DESIGN_SECTION, "format");
    if (!line || !g_ascii_isdigit(*line->value) || g_ascii_strtod(line->value, NULL) <= FS_FORMAT)
        return TRUE;
    g_autofree char *shown = fs_words_excerpt(line->value);
    fs_fail(error, FS_ERROR_FILE, "design.format",
            "design.format = %s is newer than this Flankscope, which reads format %d.", shown,
            FS_FORMAT);
    return fs_ini_blame(ini, line, error);
}

static void refuse_kind(const FsIni *ini, const FsIniLine *line, GError **error)
{
    g_autoptr(GArray) kinds = g_array_new(TRUE, TRUE, sizeof(const char *));
    for (const FsFamily *const *family = fs_families(); *family; family++)
        g_array_append_vals(kinds, &(*family)->kind, 1);
    g_autofree char *known = fs_words_either(&g_array_index(kinds, const char *, 0));
    g_autofree char *shown = fs_words_excerpt(line->value);
    fs_fail(error, FS_ERROR_SETTING, "design.kind",
            "design.kind = %s is unknown to this Flankscope: it must be %s.", shown, known);
    fs_ini_blame(ini, line, error);
}

/* With no kind there are no tables, but a slip in [design] can still be named. */
static void refuse_kindless(const FsIni *ini, GError **error)
{
    const FsIniLine *header = fs_ini_find(ini, FS_DESIGN_SECTION, NULL);
    if (!header) {
        fs_fail(error, FS_ERROR_FILE, FS_DESIGN_SECTION,
                "There is no [design] section with format and kind, so this is not a design.");
        fs_ini_blame(ini, NULL, error);
        return;
    }
    g_autoptr(GArray) slots = fs_schema_slots(NULL);
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (line->key && g_str_equal(line->section, FS_DESIGN_SECTION) &&
            fs_schema_require(slots, line->section, line->key, error) < 0) {
            fs_ini_blame(ini, line, error);
            return;
        }
    }
    refuse_missing(ini, header, FS_DESIGN_SECTION, "kind", error);
}

const FsFamily *fs_design_family_of(const FsIni *ini, GError **error)
{
    if (!check_format(ini, error))
        return NULL;
    const FsIniLine *line = fs_ini_find(ini, FS_DESIGN_SECTION, "kind");
    if (!line) {
        refuse_kindless(ini, error);
        return NULL;
    }
    g_autofree char *kind = g_ascii_strdown(line->value, -1);
    const FsFamily *family = fs_family_find(kind);
    if (!family)
        refuse_kind(ini, line, error);
    return family;
}

const FsSetting *fs_design_setting_with_comma(const GArray *slots, const FsIniLine *line)
{
    const char *comma = line->key ? strchr(line->value, ',') : NULL;
    while (comma && !g_ascii_isdigit(comma[1]))
        comma = strchr(comma + 1, ',');
    const int index = comma ? fs_schema_find(slots, 0, line->section, line->key) : -1;
    const FsSetting *setting = index >= 0 ? g_array_index(slots, FsSlot, index).setting : NULL;
    return setting && setting->type != FS_SETTING_TEXT ? setting : NULL;
}

/* One comma that can only be decimal, as in 26,5 or an angle of 16,460, speaks for all. */
FsNotation fs_design_notation_of(const FsIni *ini, const GArray *slots)
{
    const FsIniLine *units = fs_ini_find(ini, FS_DESIGN_SECTION, "units");
    g_autofree char *unit =
        units ? fs_words_fold(units->value, units->value + strlen(units->value)) : NULL;
    FsNotation notation = {.inch = g_strcmp0(unit, "inch") == 0};
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < ini->lines->len && !notation.decimal_comma; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        const FsSetting *setting = fs_design_setting_with_comma(slots, line);
        notation.decimal_comma =
            setting && fs_value_parse(setting, line->key, line->value, notation, numbers, NULL);
    }
    return notation;
}

static gboolean check_unique(const FsIni *ini, const FsIniLine *line, const char *path,
                             GError **error)
{
    const FsIniLine *first = fs_ini_find(ini, line->section, line->key);
    if (first == line)
        return TRUE;
    if (first->number == 0)
        return fs_fail(error, FS_ERROR_SETTING, path, "%s is repeated.", path);
    return fs_fail(error, FS_ERROR_SETTING, path, "%s is repeated: line %d gives it already.", path,
                   first->number);
}

/* A key of a shared section goes to every slot that has none of its own. */
static gboolean read_line(FsDesign *design, const FsIniLine *line, GError **error)
{
    int index = fs_schema_require(design->slots, line->section, line->key, error);
    if (index < 0 || line->kind == FS_INI_HEADER)
        return index >= 0;

    g_autofree char *path = g_strconcat(line->section, ".", line->key, NULL);
    FsHeld held = {.line = line, .first = (int)design->numbers->len};
    if (!check_unique(design->ini, line, path, error) ||
        !fs_value_parse(g_array_index(design->slots, FsSlot, index).setting, path, line->value,
                        design->notation, design->numbers, error))
        return FALSE;
    held.count = (int)design->numbers->len - held.first;
    for (; index >= 0; index = fs_schema_find(design->slots, index + 1, line->section, line->key)) {
        const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
        if (!design->held[index].line || g_str_equal(slot->section->name, line->section))
            design->held[index] = held;
    }
    return TRUE;
}

static gboolean fill_left_out(FsDesign *design, guint index, GError **error)
{
    const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
    const FsSettingSection *section = slot->section;
    const FsSetting *setting = slot->setting;
    if (setting->required && fs_design_has_page(design, section->page)) {
        const FsIniLine *header = fs_ini_find(design->ini, section->name, NULL);
        if (!header && section->shared)
            header = fs_ini_find(design->ini, section->shared, NULL);
        if (!header)
            header = fs_ini_find(design->ini, section->page, NULL);
        return refuse_missing(design->ini, header, section->name, setting->key, error);
    }
    if (setting->type != FS_SETTING_LIST && setting->type != FS_SETTING_TEXT) {
        const double fallback = fs_value_from_table(setting, setting->fallback);
        design->held[index] = (FsHeld){.first = (int)design->numbers->len, .count = 1};
        g_array_append_val(design->numbers, fallback);
    }
    return TRUE;
}

static gboolean read_values(FsDesign *design, GError **error)
{
    for (guint i = 0; i < design->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(design->ini, i);
        if (line->kind != FS_INI_REMARK && !read_line(design, line, error))
            return fs_ini_blame(design->ini, line, error);
    }
    for (guint i = 0; i < design->slots->len; i++)
        if (!design->held[i].line && !fill_left_out(design, i, error))
            return FALSE;
    return TRUE;
}

static char *title_of(const FsDesign *design)
{
    const char *name = fs_design_text(design, FS_DESIGN_SECTION, "name");
    if (*name)
        return g_strdup(name);
    char *base = g_path_get_basename(design->ini->origin);
    if (g_str_has_suffix(base, FS_DESIGN_EXTENSION))
        base[strlen(base) - strlen(FS_DESIGN_EXTENSION)] = '\0';
    return base;
}

FsDesign *fs_design_from_ini(FsIni *ini, const FsFamily *form, GError **error)
{
    const FsFamily *family = form ? form : fs_design_family_of(ini, error);
    if (!family) {
        fs_ini_free(ini);
        return NULL;
    }
    g_autoptr(FsDesign) design = g_atomic_rc_box_new0(FsDesign);
    design->ini = ini;
    design->family = family;
    design->slots = fs_schema_slots(family);
    design->notation = fs_design_notation_of(ini, design->slots);
    design->held = g_new0(FsHeld, design->slots->len);
    design->numbers = g_array_sized_new(FALSE, FALSE, sizeof(double), design->slots->len);
    if (!read_values(design, error))
        return NULL;
    design->name = title_of(design);
    return g_steal_pointer(&design);
}
