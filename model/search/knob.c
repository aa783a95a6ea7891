#include "model/search/knob.h"

#include "model/design/words.h"
#include "model/error.h"

bool fs_setting_is_numeric(const FsSetting *setting)
{
    return setting->type == FS_SETTING_NUMBER || setting->type == FS_SETTING_INTEGER ||
           setting->type == FS_SETTING_LIST;
}

FsKnob fs_knob_of(FsSlot slot)
{
    FsKnob knob = {.section = fs_section_name(slot.section->name, slot.number),
                   .setting = slot.setting};
    g_snprintf(knob.path, sizeof knob.path, "%s.%s", knob.section.text, slot.setting->key);
    return knob;
}

gboolean fs_knob_find(const FsDesign *design, const char *path, FsKnob *knob, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(path, -1);
    g_autofree char *section = fs_words_fold_all(valid);
    char *dot = strrchr(section, '.');
    if (!dot)
        return fs_fail(error, FS_ERROR_SETTING, NULL,
                       "A setting is named as SECTION.KEY, not as “%s”.", valid);
    *dot = '\0';
    const GArray *slots = fs_design_get_slots(design);
    const int index = fs_schema_require(slots, section, dot + 1, error);
    if (index < 0)
        return FALSE;
    const FsSlot slot = g_array_index(slots, FsSlot, index);
    *knob = fs_knob_of(slot);
    g_snprintf(knob->path, sizeof knob->path, "%s.%s", section, slot.setting->key);
    return fs_setting_is_numeric(slot.setting) ||
           fs_fail(error, FS_ERROR_SETTING, knob->path, "%s is not a number.", knob->path);
}

static FsNumbers numbers_of(const FsKnob *knob, const FsDesign *design)
{
    return fs_design_list(design, knob->section.text, knob->setting->key);
}

double fs_knob_get(const FsKnob *knob, const FsDesign *design)
{
    const FsNumbers numbers = numbers_of(knob, design);
    return numbers.count > 0 ? numbers.values[0]
                             : fs_design_automatic(design, knob->section.text, knob->setting->key);
}

FsDesign *fs_knob_turn(const FsKnob *knob, const FsDesign *design, double value, GError **error)
{
    const FsNumbers old = numbers_of(knob, design);
    const int count = MAX(old.count, 1);
    g_autofree double *values = g_new(double, (gsize)count);
    for (int i = 0; i < count; i++)
        values[i] = i == 0 ? value : old.values[i];
    return fs_design_with_numbers(design, knob->path, (FsNumbers){values, count}, error);
}

static char *describe(const FsKnob *knob, const FsDesign *design, FsNumbers numbers)
{
    const FsUnit unit = knob->setting->unit;
    const FsNotation notation = fs_design_get_notation(design);
    if (numbers.count == 0 && fs_setting_may_be_open(knob->setting))
        return g_strdup(FS_OPEN_WORD);
    GString *text = g_string_new(numbers.count > 0 ? "" : "0");
    for (int i = 0; i < numbers.count; i++) {
        g_autofree char *digits =
            fs_quantity_format_shown(numbers.values[i] / fs_unit_scale(unit, notation));
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", digits);
    }
    g_string_append_printf(text, "%s%s", unit == FS_UNIT_LENGTH ? " " : "",
                           fs_unit_symbol(unit, notation));
    return g_string_free(text, FALSE);
}

char *fs_knob_describe(const FsKnob *knob, const FsDesign *design, double value)
{
    return describe(knob, design, (FsNumbers){&value, 1});
}

static void clear_change(gpointer data)
{
    FsChange *change = data;
    g_free(change->from);
    g_free(change->to);
}

GArray *fs_design_changes(const FsDesign *before, const FsDesign *after)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(FsChange));
    g_array_set_clear_func(changes, clear_change);
    const GArray *slots = fs_design_get_slots(after);
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot slot = g_array_index(slots, FsSlot, i);
        const FsKnob knob = fs_knob_of(slot);
        if (!fs_setting_is_numeric(slot.setting) ||
            fs_numbers_equal(numbers_of(&knob, before), numbers_of(&knob, after)))
            continue;
        const FsChange change = {knob, describe(&knob, before, numbers_of(&knob, before)),
                                 describe(&knob, after, numbers_of(&knob, after))};
        g_array_append_val(changes, change);
    }
    return changes;
}
