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
gboolean fs_design_check_format(const FsIni *ini, const char *section, int newest, GError **error)
{
    const FsIniLine *line = fs_ini_find(ini, section, "format");
    if (!line || !g_ascii_isdigit(*line->value) || g_ascii_strtod(line->value, NULL) <= newest)
        return TRUE;
    g_autofree char *shown = fs_words_excerpt(line->value);
    g_autofree char *path = g_strconcat(section, ".format", NULL);
    fs_fail(error, FS_ERROR_FILE, path,
            "%s = %s is newer than this Flankscope, which reads format %d.", path, shown, newest);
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
    if (!fs_design_check_format(ini, FS_DESIGN_SECTION, FS_FORMAT, error))
        return NULL;
    const FsIniLine *line = fs_ini_find(ini, FS_DESIGN_SECTION, "kind");
    if (!line || !*line->value) {
        refuse_kindless(ini, error);
        return NULL;
    }
    g_autofree char *kind = fs_words_fold_all(line->value);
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
    g_autofree char *unit = units ? fs_words_fold_all(units->value) : NULL;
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

gboolean fs_design_check_unique(const FsIni *ini, const FsIniLine *line, const char *path,
                                GError **error)
{
    const FsIniLine *first = fs_ini_find(ini, line->section, line->key);
    if (first == line)
        return TRUE;
    g_autofree char *shown = fs_words_excerpt(path);
    if (first->number == 0)
        return fs_fail(error, FS_ERROR_SETTING, path, "%s is repeated.", shown);
    return fs_fail(error, FS_ERROR_SETTING, path, "%s is repeated: line %d gives it already.",
                   shown, first->number);
}

static gboolean check_header(const FsDesign *design, const char *name, GError **error)
{
    if (!fs_schema_check_limit(design->family, name, error))
        return FALSE;
    const int index = fs_schema_find(design->slots, 0, name, NULL);
    if (index < 0) {
        g_autoptr(GArray) all = fs_schema_slots(design->family);
        return fs_schema_require(all, name, NULL, error) >= 0;
    }
    const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
    const FsSectionName before = fs_section_name(slot->section->name, slot->number - 1);
    return slot->number <= 1 || fs_ini_find(design->ini, before.text, NULL) ||
           fs_fail(error, FS_ERROR_SETTING, name, "There is a [%s], but no [%s].", name,
                   before.text);
}

/* A key of a shared section goes to every slot that has none of its own. */
static gboolean read_line(FsDesign *design, const FsIniLine *line, GError **error)
{
    if (line->kind == FS_INI_HEADER)
        return check_header(design, line->section, error);
    int index = fs_schema_require(design->slots, line->section, line->key, error);
    if (index < 0)
        return FALSE;

    g_autofree char *path = g_strconcat(line->section, ".", line->key, NULL);
    FsHeld held = {.line = line, .first = (int)design->numbers->len};
    if (!fs_design_check_unique(design->ini, line, path, error) ||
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

static void fill_left_out(FsDesign *design, guint index)
{
    const FsSetting *setting = g_array_index(design->slots, FsSlot, index).setting;
    const FsVec3 vector = fs_scale(setting->fallback_vector, fs_value_from_table(setting, 1));
    const double three[] = {vector.x, vector.y, vector.z};
    const double one = fs_value_from_table(setting, setting->fallback);
    const guint first = design->numbers->len;
    if (setting->type == FS_SETTING_VECTOR)
        g_array_append_vals(design->numbers, three, G_N_ELEMENTS(three));
    else if (setting->type <= FS_SETTING_CHOICE && !setting->open)
        g_array_append_val(design->numbers, one);
    design->held[index] = (FsHeld){NULL, (int)first, (int)(design->numbers->len - first)};
}

static gboolean read_values(FsDesign *design, GError **error)
{
    for (guint i = 0; i < design->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(design->ini, i);
        if (line->kind != FS_INI_REMARK && !read_line(design, line, error))
            return fs_ini_blame(design->ini, line, error);
    }
    for (guint i = 0; i < design->slots->len; i++)
        if (!design->held[i].line)
            fill_left_out(design, i);
    return TRUE;
}

static bool is_missing(const FsDesign *design, guint index)
{
    const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
    return slot->setting->required && !design->held[index].line &&
           fs_design_applies(design, slot) && fs_design_has_page(design, slot->section->page);
}

static gboolean check_required(const FsDesign *design, GError **error)
{
    for (guint i = 0; i < design->slots->len; i++) {
        if (!is_missing(design, i))
            continue;
        const FsSlot *slot = &g_array_index(design->slots, FsSlot, i);
        const FsSettingSection *section = slot->section;
        const FsSectionName name = fs_section_name(section->name, slot->number);
        const FsIniLine *header = fs_ini_find(design->ini, name.text, NULL);
        if (!header && section->shared)
            header = fs_ini_find(design->ini, section->shared, NULL);
        if (!header)
            header = fs_ini_find(design->ini, section->page, NULL);
        return refuse_missing(design->ini, header, name.text, slot->setting->key, error);
    }
    return TRUE;
}

static char *title_of(const FsDesign *design)
{
    const char *name = fs_design_text(design, FS_DESIGN_SECTION, "name");
    if (*name)
        return g_strdup(name);
    char *base = g_path_get_basename(design->ini->origin);
    if (fs_words_has_extension(base, FS_DESIGN_EXTENSION))
        base[strlen(base) - strlen(FS_DESIGN_EXTENSION)] = '\0';
    return base;
}

/* It may yet lack required settings. */
static FsDesign *read_design(FsIni *ini, const FsFamily *form, GError **error)
{
    const FsFamily *family = form ? form : fs_design_family_of(ini, error);
    if (!family) {
        fs_ini_free(ini);
        return NULL;
    }
    g_autoptr(FsDesign) design = g_atomic_rc_box_new0(FsDesign);
    design->ini = ini;
    design->family = family;
    design->slots = fs_schema_slots_in(family, ini, NULL);
    design->notation = fs_design_notation_of(ini, design->slots);
    design->held = g_new0(FsHeld, design->slots->len);
    design->numbers = g_array_sized_new(FALSE, FALSE, sizeof(double), design->slots->len);
    if (!read_values(design, error))
        return NULL;
    design->name = title_of(design);
    return g_steal_pointer(&design);
}

FsDesign *fs_design_from_ini(FsIni *ini, const FsFamily *form, GError **error)
{
    g_autoptr(FsDesign) design = read_design(ini, form, error);
    return design && check_required(design, error) ? g_steal_pointer(&design) : NULL;
}

/* Returns whether it wrote the fallback of that slot. */
static bool supply(FsIni *ini, const FsDesign *design, guint index, const FsDesign *before)
{
    const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
    const FsSectionName name = fs_section_name(slot->section->name, slot->number);
    const char *key = slot->setting->key;
    if (fs_schema_find(before->slots, 0, name.text, key) >= 0 && fs_design_applies(before, slot))
        return false;
    g_autofree char *text =
        fs_value_format(slot->setting, fs_design_list(design, name.text, key), design->notation);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!fs_value_parse(slot->setting, key, text, design->notation, numbers, NULL))
        return false;
    fs_ini_set(ini, name.text, key, text);
    return true;
}

FsDesign *fs_design_from_edit(FsIni *ini, const FsDesign *before, GError **error)
{
    const FsFamily *form = before->family->plan ? NULL : before->family;
    g_autoptr(FsDesign) design = read_design(ini, form, error);
    if (!design)
        return NULL;
    g_autoptr(FsIni) mended = fs_ini_copy(design->ini);
    bool supplied = false;
    for (guint i = 0; design->family == before->family && i < design->slots->len; i++)
        if (is_missing(design, i) && supply(mended, design, i, before))
            supplied = true;
    if (supplied)
        return fs_design_from_ini(g_steal_pointer(&mended), form, error);
    return check_required(design, error) ? g_steal_pointer(&design) : NULL;
}
