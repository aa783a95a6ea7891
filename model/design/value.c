#include "model/design/value.h"

#include <string.h>

#include "model/design/words.h"
#include "model/error.h"

#define MAX_TEXT_LENGTH 1000

/* The end of a range stays valid when it is typed in another unit. */
#define RANGE_SLACK 1e-12

double fs_value_from_table(const FsSetting *setting, double figure)
{
    return figure * fs_unit_scale(setting->unit, (FsNotation){0});
}

char *fs_value_describe_range(const FsSetting *setting, FsNotation notation)
{
    if (setting->type == FS_SETTING_CHOICE)
        return fs_words_either(setting->choices);
    if (setting->type == FS_SETTING_TEXT)
        return g_strdup("text");
    const double scale = fs_value_from_table(setting, 1) / fs_unit_scale(setting->unit, notation);
    g_autofree char *min = fs_quantity_format_rounded(setting->range.min * scale, 9);
    if (setting->range.min == setting->range.max)
        return g_steal_pointer(&min);
    g_autofree char *max = fs_quantity_format_rounded(setting->range.max * scale, 9);
    return g_strdup_printf("%s to %s%s%s", min, max, setting->unit == FS_UNIT_LENGTH ? " " : "",
                           fs_unit_symbol(setting->unit, notation));
}

static bool in_range(const FsSetting *setting, double value)
{
    const double slack = RANGE_SLACK * fabs(value);
    return value + slack >= fs_value_from_table(setting, setting->range.min) &&
           value - slack <= fs_value_from_table(setting, setting->range.max);
}

static gboolean check_quantity(const FsSetting *setting, FsQuantity quantity, FsNotation notation,
                               GError **error)
{
    if (quantity.grouped && !notation.decimal_comma && in_range(setting, 1000 * quantity.value))
        return fs_fail(error, FS_ERROR_SETTING, NULL,
                       "could be read two ways: write a decimal point for the comma, or leave the "
                       "comma out if it separates thousands");
    if (setting->type == FS_SETTING_INTEGER && quantity.value != floor(quantity.value))
        return fs_fail(error, FS_ERROR_SETTING, NULL, "is not a whole number");
    if (in_range(setting, quantity.value))
        return TRUE;
    g_autofree char *range = fs_value_describe_range(setting, notation);
    return fs_fail(error, FS_ERROR_SETTING, NULL, "is out of range: it must be %s", range);
}

static gboolean check_count(const FsSetting *setting, const GArray *quantities, FsNotation notation,
                            GError **error)
{
    const int count = (int)quantities->len;
    if (setting->type == FS_SETTING_NUMBER || setting->type == FS_SETTING_INTEGER)
        return count == 1 || fs_fail(error, FS_ERROR_SETTING, NULL, "must be one number");
    if (setting->type == FS_SETTING_VECTOR && count != 3)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "must be three numbers, x y z");
    if (setting->type == FS_SETTING_TABLE) {
        const int width = fs_setting_width(setting);
        if (count > width || count < width - setting->optional_columns)
            return fs_fail(error, FS_ERROR_SETTING, NULL,
                           "must be %d numbers, with a bar | before the next row", width);
    }
    if (setting->type == FS_SETTING_LIST && count > setting->max_count)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "has more than %d numbers",
                       setting->max_count);
    if (count < 2)
        return count > 0 || !setting->required ||
               fs_fail(error, FS_ERROR_SETTING, NULL, "must have a number");

    /* In "1 2 in", the unit may be meant for both numbers or for the last. */
    const FsQuantity *last = &g_array_index(quantities, FsQuantity, count - 1);
    if (last->scale == 0 || last->scale == fs_unit_scale(setting->unit, notation) ||
        last[-1].scale != 0)
        return TRUE;
    return fs_fail(error, FS_ERROR_SETTING, NULL,
                   "could be read two ways: give each number its unit");
}

static gboolean parse_numbers(const FsSetting *setting, const char *text, FsNotation notation,
                              GArray *numbers, GError **error)
{
    g_autoptr(GArray) quantities = g_array_new(FALSE, FALSE, sizeof(FsQuantity));
    if (!fs_quantity_parse(text, setting->unit, notation, quantities, error) ||
        !check_count(setting, quantities, notation, error))
        return FALSE;
    for (guint i = 0; i < quantities->len; i++) {
        const FsQuantity quantity = g_array_index(quantities, FsQuantity, i);
        if (!check_quantity(setting, quantity, notation, error))
            return FALSE;
        g_array_append_val(numbers, quantity.value);
    }
    return TRUE;
}

static gboolean parse_table(const FsSetting *setting, const char *text, FsNotation notation,
                            GArray *numbers, GError **error)
{
    g_auto(GStrv) rows = g_strsplit(text, "|", -1);
    if ((int)g_strv_length(rows) > setting->max_count)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "has more than %d rows", setting->max_count);
    for (int i = 0; rows[i]; i++) {
        const guint end = numbers->len + (guint)fs_setting_width(setting);
        if (!parse_numbers(setting, rows[i], notation, numbers, error)) {
            g_autofree char *shown = fs_words_excerpt(g_strstrip(rows[i]));
            g_prefix_error(error, "is at fault in row %d: “%s” ", i + 1, shown);
            return FALSE;
        }
        for (const double zero = 0; numbers->len < end;)
            g_array_append_val(numbers, zero);
    }
    return rows[0] || !setting->required ||
           fs_fail(error, FS_ERROR_SETTING, NULL, "must have a row");
}

static gboolean parse_choice(const FsSetting *setting, const char *text, GArray *numbers,
                             GError **error)
{
    g_autofree char *word = fs_words_fold_all(text);
    for (int i = 0; setting->choices[i]; i++) {
        if (g_ascii_strcasecmp(word, setting->choices[i]) == 0) {
            const double index = i;
            g_array_append_val(numbers, index);
            return TRUE;
        }
    }
    g_autofree char *choices = fs_words_either(setting->choices);
    return fs_fail(error, FS_ERROR_SETTING, NULL, "must be %s", choices);
}

static bool says_open(const char *text)
{
    g_autofree char *word = fs_words_fold_all(text);
    return !*word || g_str_equal(word, FS_OPEN_WORD);
}

static gboolean parse_any(const FsSetting *setting, const char *text, FsNotation notation,
                          GArray *numbers, GError **error)
{
    if (setting->type == FS_SETTING_CHOICE)
        return parse_choice(setting, text, numbers, error);
    if (setting->type == FS_SETTING_TABLE)
        return parse_table(setting, text, notation, numbers, error);
    if (fs_setting_may_be_open(setting) && says_open(text))
        return TRUE;
    if (setting->type != FS_SETTING_TEXT)
        return parse_numbers(setting, text, notation, numbers, error);
    return g_utf8_strlen(text, -1) <= MAX_TEXT_LENGTH ||
           fs_fail(error, FS_ERROR_SETTING, NULL, "is longer than %d characters", MAX_TEXT_LENGTH);
}

gboolean fs_value_parse(const FsSetting *setting, const char *path, const char *text,
                        FsNotation notation, GArray *numbers, GError **error)
{
    g_autoptr(GError) fault = NULL;
    if (parse_any(setting, text, notation, numbers, &fault))
        return TRUE;
    if (!*text)
        return fs_fail(error, FS_ERROR_SETTING, path, "%s has no value.", path);
    g_autofree char *shown = fs_words_excerpt(text);
    return fs_fail(error, FS_ERROR_SETTING, path, "%s = %s %s.", path, shown, fault->message);
}

static char *format_one(const FsSetting *setting, double value, FsNotation notation)
{
    for (int i = 0; setting->type == FS_SETTING_CHOICE && setting->choices[i]; i++)
        if (value == i)
            return g_strdup(setting->choices[i]);
    return isfinite(value) ? fs_quantity_format(value, setting->unit, notation) : g_strdup("nan");
}

static char *format_row(const FsSetting *setting, FsNumbers numbers, FsNotation notation)
{
    g_auto(GStrv) words = g_new0(char *, (gsize)numbers.count + 1);
    bool any_unit = false;
    for (int i = 0; i < numbers.count; i++) {
        words[i] = format_one(setting, numbers.values[i], notation);
        any_unit = any_unit || strchr(words[i], ' ');
    }
    /* Once one number of a list has a unit, all must. */
    for (int i = 0; any_unit && i < numbers.count; i++) {
        g_autofree char *word = words[i];
        const char *unit = strchr(word, ' ') ? NULL : fs_unit_symbol(setting->unit, notation);
        words[i] = g_strjoin(" ", word, unit, NULL);
    }
    return g_strjoinv(" ", words);
}

char *fs_value_format(const FsSetting *setting, FsNumbers numbers, FsNotation notation)
{
    if (numbers.count == 0 && fs_setting_may_be_open(setting))
        return g_strdup(FS_OPEN_WORD);
    if (setting->type != FS_SETTING_TABLE)
        return format_row(setting, numbers, notation);
    const int width = fs_setting_width(setting);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < numbers.count; i += width) {
        g_autofree char *row = format_row(
            setting, (FsNumbers){numbers.values + i, MIN(width, numbers.count - i)}, notation);
        g_string_append_printf(text, "%s%s", i > 0 ? " | " : "", row);
    }
    return g_string_free(text, FALSE);
}

bool fs_numbers_equal(FsNumbers a, FsNumbers b)
{
    for (int i = 0; i < a.count && a.count == b.count; i++)
        if (a.values[i] != b.values[i])
            return false;
    return a.count == b.count;
}

char *fs_value_transcribe(const FsSetting *setting, const char *path, const char *text,
                          FsNotation typed, FsNotation file, GError **error)
{
    if (setting->unit != FS_UNIT_LENGTH || typed.inch == file.inch)
        return g_strdup(text);
    g_autofree char *trimmed = fs_words_dup_trimmed(text);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!fs_value_parse(setting, path, trimmed, typed, numbers, error))
        return NULL;
    double *values = (double *)numbers->data;
    for (guint i = 0; i < numbers->len; i++)
        values[i] = fs_quantity_tidy(values[i]);
    return fs_value_format(setting, (FsNumbers){values, (int)numbers->len}, file);
}
