#include "model/design/reference.h"

#include "model/design/value.h"
#include "model/families/family.h"

static char *describe_fallback(const FsSetting *setting)
{
    if (setting->required)
        return g_strdup("required");
    if (setting->type == FS_SETTING_CHOICE)
        return g_strdup(setting->choices[(int)setting->fallback]);
    if (setting->type == FS_SETTING_LIST || setting->type == FS_SETTING_TEXT)
        return g_strdup("empty");
    return fs_quantity_format_rounded(setting->fallback, 9);
}

static void append_setting(GString *text, const FsSetting *setting)
{
    g_autofree char *range = fs_value_describe_range(setting, (FsNotation){0});
    g_autofree char *fallback = describe_fallback(setting);
    g_string_append_printf(text, "| `%s` | %s | ", setting->key,
                           setting->symbol ? setting->symbol : "");
    if (setting->type == FS_SETTING_LIST)
        g_string_append_printf(text, "up to %d numbers, ", setting->max_count);
    if (setting->type == FS_SETTING_INTEGER && setting->range.min < setting->range.max)
        g_string_append(text, "whole number, ");
    g_string_append_printf(text, "%s | %s | %s |\n", range, fallback, setting->help);
}

/* Sections with the same table are listed together, where the first of them stands. */
static void append_sections(GString *text, const FsSettingSection *sections, int count, int first)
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
        g_string_append_printf(text, " `[%s]`", sections[i].name);
    }
    g_string_append(text, "\n\n| Key | Symbol | Values | Default | Meaning |\n"
                          "|---|---|---|---|---|\n");
    for (int g = 0; g < section->count; g++)
        for (int i = 0; i < section->groups[g].count; i++)
            append_setting(text, &section->groups[g].settings[i]);
}

char *fs_reference_markdown(const FsFamily *family)
{
    GString *text = g_string_new(NULL);
    if (!family) {
        g_string_append(text, "## Every design\n");
        append_sections(text, fs_schema_design_section(), 1, 0);
        return g_string_free(text, FALSE);
    }
    g_string_append_printf(text, "## %s: `kind = %s`\n", family->label, family->kind);
    for (int i = 0; i < family->section_count; i++)
        append_sections(text, family->sections, family->section_count, i);
    return g_string_free(text, FALSE);
}
