#include "model/design/reference.h"

#include "model/design/value.h"
#include "model/design/words.h"
#include "model/families/family.h"

static char *describe_fallback(const FsSetting *setting)
{
    if (setting->required)
        return g_strdup("required");
    if (setting->type == FS_SETTING_CHOICE)
        return g_strdup(setting->choices[(int)setting->fallback]);
    if (setting->open)
        return g_strdup(FS_OPEN_WORD);
    if (setting->type == FS_SETTING_VECTOR) {
        const FsVec3 vector = setting->fallback_vector;
        const FsSetting bare = {.type = FS_SETTING_VECTOR};
        return fs_value_format(
            &bare, (FsNumbers){(const double[]){vector.x, vector.y, vector.z}, 3}, (FsNotation){0});
    }
    if (setting->type != FS_SETTING_NUMBER && setting->type != FS_SETTING_INTEGER)
        return g_strdup("empty");
    return fs_quantity_format_rounded(setting->fallback, 9);
}

/* " Only with `kind` = line or arc.", or nothing. */
static void append_condition(GString *text, const FsFamily *family, const FsSettingSection *within,
                             FsWhen when)
{
    if (!when.key)
        return;
    g_autoptr(GArray) slots = fs_schema_slots(family);
    const FsSectionName own = fs_section_name(within->name, MIN(within->limit, 1));
    const int index = fs_schema_find(slots, 0, when.section ? when.section : own.text, when.key);
    const char *const *choices = g_array_index(slots, FsSlot, index).setting->choices;
    g_autoptr(GArray) names = g_array_new(TRUE, TRUE, sizeof(const char *));
    for (int i = 0; choices[i]; i++)
        if (when.choices & FS_CHOICE(i))
            g_array_append_vals(names, &choices[i], 1);
    g_autofree char *either = fs_words_either(&g_array_index(names, const char *, 0));
    g_string_append_printf(text, " Only with `%s%s%s` = %s.", when.section ? when.section : "",
                           when.section ? "." : "", when.key, either);
}

static void append_setting(GString *text, const FsSetting *setting)
{
    g_autofree char *range = fs_value_describe_range(setting, (FsNotation){0});
    g_autofree char *fallback = describe_fallback(setting);
    g_string_append_printf(text, "| `%s` | %s | ", setting->key,
                           setting->symbol ? setting->symbol : "");
    if (setting->type == FS_SETTING_LIST)
        g_string_append_printf(text, "up to %d numbers, ", setting->max_count);
    if (setting->type == FS_SETTING_VECTOR)
        g_string_append(text, "x y z, ");
    if (setting->type == FS_SETTING_TABLE) {
        g_string_append_printf(text, "up to %d rows of", setting->max_count);
        for (int i = 0; setting->columns[i]; i++)
            g_string_append_printf(text, " %s%s", setting->columns[i],
                                   setting->columns[i + 1] ? "" : ", ");
    }
    if (setting->type == FS_SETTING_INTEGER && setting->range.min < setting->range.max)
        g_string_append(text, "whole number, ");
    g_string_append_printf(text, "%s | %s | %s", range, fallback, setting->help);
}

/* Sections with the same table are listed together, where the first of them stands. */
static void append_sections(GString *text, const FsFamily *family, const FsSettingSection *sections,
                            int count, int first)
{
    const FsSettingSection *section = &sections[first];
    for (int i = 0; i < first; i++)
        if (sections[i].groups == section->groups)
            return;

    g_string_append(text, "\n###");
    const char *shared = NULL;
    for (int i = first; i < count; i++) {
        if (sections[i].groups != section->groups)
            continue;
        if (sections[i].shared && g_strcmp0(sections[i].shared, shared) != 0)
            g_string_append_printf(text, " `[%s]`", sections[i].shared);
        shared = sections[i].shared;
        if (sections[i].limit > 0)
            g_string_append_printf(text, " `[%s.1]` to", sections[i].name);
        g_string_append_printf(text, " `[%s]`",
                               fs_section_name(sections[i].name, sections[i].limit).text);
    }
    g_autoptr(GString) condition = g_string_new(NULL);
    append_condition(condition, family, section, section->when);
    if (condition->len > 0)
        g_string_append_printf(text, "\n\n%s", condition->str + 1);
    g_string_append(text, "\n\n| Key | Symbol | Values | Default | Meaning |\n"
                          "|---|---|---|---|---|\n");
    for (int g = 0; g < section->count; g++) {
        const FsSettingGroup *group = &section->groups[g];
        for (int i = 0; i < group->count; i++) {
            append_setting(text, &group->settings[i]);
            append_condition(text, family, section, group->when);
            append_condition(text, family, section, group->settings[i].when);
            g_string_append(text, " |\n");
        }
    }
}

char *fs_reference_markdown(const FsFamily *family)
{
    GString *text = g_string_new(NULL);
    if (!family) {
        g_string_append(text, "## Every design\n");
        append_sections(text, NULL, fs_schema_design_section(), 1, 0);
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, "## %s: `kind = %s`\n", family->label, family->kind);
    for (int i = 0; i < family->section_count; i++)
        append_sections(text, family, family->sections, family->section_count, i);
    return g_string_free(text, FALSE);
}
