#include "model/design/schema.h"

#include "model/design/words.h"
#include "model/error.h"
#include "model/families/family.h"

static const char *const unit_choices[] = {"mm", "inch", NULL};

static const FsSetting design_settings[] = {
    {.key = "format",
     .label = "Format",
     .help = "The version of the file format.",
     .type = FS_SETTING_INTEGER,
     .range = {1, FS_FORMAT},
     .required = true},
    {.key = "kind",
     .label = "Kind",
     .help = "The gear family, which decides what other sections there are.",
     .type = FS_SETTING_TEXT,
     .required = true},
    {.key = "name",
     .label = "Name",
     .help = "The title of the design; the name of the file serves if there is none.",
     .type = FS_SETTING_TEXT},
    {.key = "units",
     .label = "Units",
     .help = "The unit of every length in the file that has none of its own.",
     .type = FS_SETTING_CHOICE,
     .choices = unit_choices},
};

static const FsSettingGroup design_group = {
    .label = "Design", .settings = design_settings, .count = G_N_ELEMENTS(design_settings)};

static const FsSettingSection design_section = {
    .name = FS_DESIGN_SECTION, .page = FS_DESIGN_SECTION, .groups = &design_group, .count = 1};

const FsSettingSection *fs_schema_design_section(void)
{
    return &design_section;
}

FsSectionName fs_section_name(const char *name, int number)
{
    FsSectionName full;
    if (number > 0)
        g_snprintf(full.text, sizeof full.text, "%s.%d", name, number);
    else
        g_strlcpy(full.text, name, sizeof full.text);
    return full;
}

/* The number after the last dot, or 0. */
static int number_of(const char *name)
{
    const char *dot = strrchr(name, '.');
    guint64 number = 0;
    if (dot && dot[1] > '0' && dot[1] <= '9')
        g_ascii_string_to_unsigned(dot + 1, 10, 1, G_MAXINT, &number, NULL);
    return (int)number;
}

int fs_schema_number_in(const FsSettingSection *section, const char *name)
{
    const gsize length = strlen(section->name);
    return section->limit > 0 && strncmp(name, section->name, length) == 0 &&
                   strrchr(name, '.') == name + length
               ? number_of(name)
               : 0;
}

static void add_slots(GArray *slots, const FsSettingSection *section, int number)
{
    for (int g = 0; g < section->count; g++) {
        const FsSettingGroup *group = &section->groups[g];
        for (int i = 0; i < group->count; i++) {
            const FsSlot slot = {section, &group->settings[i], number, group};
            g_array_append_val(slots, slot);
        }
    }
}

static int highest_number(const FsSettingSection *section, const FsIni *ini, const char *also)
{
    int highest = also ? fs_schema_number_in(section, also) : 0;
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        const int number =
            line->kind == FS_INI_HEADER ? fs_schema_number_in(section, line->section) : 0;
        highest = MAX(highest, number);
    }
    return MIN(highest, section->limit);
}

GArray *fs_schema_slots_in(const FsFamily *family, const FsIni *ini, const char *also)
{
    GArray *slots = g_array_new(FALSE, FALSE, sizeof(FsSlot));
    add_slots(slots, &design_section, 0);
    for (int i = 0; family && i < family->section_count; i++) {
        const FsSettingSection *section = &family->sections[i];
        const int last =
            section->limit > 0 && ini ? highest_number(section, ini, also) : MIN(section->limit, 1);
        for (int number = MIN(section->limit, 1); number <= last; number++)
            add_slots(slots, section, number);
    }
    return slots;
}

GArray *fs_schema_slots(const FsFamily *family)
{
    return fs_schema_slots_in(family, NULL, NULL);
}

gboolean fs_schema_check_limit(const FsFamily *family, const char *name, GError **error)
{
    for (int i = 0; family && i < family->section_count; i++) {
        const FsSettingSection *section = &family->sections[i];
        if (fs_schema_number_in(section, name) > section->limit)
            return fs_fail(error, FS_ERROR_SETTING, name,
                           "[%s] is too many: a design may have at most %d %s sections.", name,
                           section->limit, section->name);
    }
    return TRUE;
}

bool fs_schema_section_reads(const FsSettingSection *section, const char *name)
{
    return strcmp(section->name, name) == 0 || g_strcmp0(section->shared, name) == 0 ||
           fs_schema_number_in(section, name) > 0;
}

int fs_schema_find(const GArray *slots, int from, const char *section, const char *key)
{
    const int number = number_of(section);
    for (int i = from; i < (int)slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        if (slot->number == number && (!key || strcmp(slot->setting->key, key) == 0) &&
            fs_schema_section_reads(slot->section, section))
            return i;
    }
    return -1;
}

static void refuse_section(const GArray *slots, const char *section, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *known = &g_array_index(slots, FsSlot, i);
        g_strv_builder_add(builder, fs_section_name(known->section->name, known->number).text);
        if (known->section->shared)
            g_strv_builder_add(builder, known->section->shared);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *shown = fs_words_excerpt(section);
    fs_fail(error, FS_ERROR_SETTING, section,
            "Unknown section [%s]; the nearest known one is [%s].", shown,
            fs_words_nearest(section, (const char *const *)names));
}

/* The section that has this key, on the same page as `near` if there is one. */
static const FsSettingSection *home_of(const GArray *slots, const char *key,
                                       const FsSettingSection *near)
{
    const FsSettingSection *home = NULL;
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        if (g_str_equal(slot->setting->key, key) &&
            (!home || g_str_equal(slot->section->page, near->page)))
            home = slot->section;
    }
    return home;
}

static void refuse_key(const GArray *slots, const char *section, const char *key, GError **error)
{
    g_autofree char *path = g_strconcat(section, ".", key, NULL);
    const int first = fs_schema_find(slots, 0, section, NULL);
    const FsSettingSection *home = home_of(slots, key, g_array_index(slots, FsSlot, first).section);
    if (home) {
        fs_fail(error, FS_ERROR_SETTING, path, "Unknown key %s in [%s]; it belongs in [%s].", key,
                section,
                home->shared ? home->shared
                             : fs_section_name(home->name, MIN(home->limit, 1)).text);
        return;
    }
    g_autoptr(GArray) keys = g_array_new(TRUE, TRUE, sizeof(const char *));
    for (int i = first; i >= 0; i = fs_schema_find(slots, i + 1, section, NULL))
        g_array_append_vals(keys, &g_array_index(slots, FsSlot, i).setting->key, 1);
    g_autofree char *shown = fs_words_excerpt(key);
    fs_fail(error, FS_ERROR_SETTING, path, "Unknown key %s in [%s]; the nearest known one is %s.",
            shown, section, fs_words_nearest(key, &g_array_index(keys, const char *, 0)));
}

int fs_schema_require(const GArray *slots, const char *section, const char *key, GError **error)
{
    const int index = fs_schema_find(slots, 0, section, key);
    if (index >= 0)
        return index;
    if (key && fs_schema_find(slots, 0, section, NULL) >= 0)
        refuse_key(slots, section, key, error);
    else
        refuse_section(slots, section, error);
    return -1;
}
