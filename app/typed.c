#include "app/typed.h"

#include <string.h>

#include "model/design/words.h"
#include "model/error.h"

#define PATH "figure" /* for the reader to blame */

char *fs_typed_trim(const char *text)
{
    const char *end = text + strcspn(text, "#;");
    fs_words_trim(&text, &end);
    return g_strndup(text, (gsize)(end - text));
}

/* Takes the measure's own symbol off the text, and returns the kind of unit that it has then. */
static FsUnit strip_symbol(const FsMeasure *measure, char *text)
{
    g_autoptr(GArray) quantities = g_array_new(FALSE, FALSE, sizeof(FsQuantity));
    if (measure->kind == FS_UNIT_NONE && measure->symbol && g_str_has_suffix(text, measure->symbol))
        text[strlen(text) - strlen(measure->symbol)] = '\0';
    return fs_quantity_parse(text, FS_UNIT_NONE, (FsNotation){0}, quantities, NULL) ? FS_UNIT_NONE
                                                                                    : measure->kind;
}

gboolean fs_typed_read(const FsMeasure *measure, const char *text, double *value, GError **error)
{
    g_autofree char *number = fs_typed_trim(text);
    FsSetting setting = {.type = measure->decimals > 0 ? FS_SETTING_NUMBER : FS_SETTING_INTEGER,
                         .unit = strip_symbol(measure, number)};
    const double scale = setting.unit == FS_UNIT_NONE ? 1 : measure->scale;
    const double to_table = scale / fs_value_from_table(&setting, 1);
    setting.range = (FsRange){to_table * measure->range.min, to_table * measure->range.max};
    if (!*number)
        return fs_fail(error, FS_ERROR_SETTING, NULL, "A number is needed here.");

    g_autoptr(GError) fault = NULL;
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!fs_value_parse(&setting, PATH, number, (FsNotation){0}, numbers, &fault))
        return fs_fail(error, FS_ERROR_SETTING, NULL, "%s", fs_typed_explain(fault, PATH));
    *value =
        CLAMP(g_array_index(numbers, double, 0) / scale, measure->range.min, measure->range.max);
    return TRUE;
}

const char *fs_typed_explain(const GError *error, const char *key)
{
    g_autofree char *lead = g_strconcat(key, " = ", NULL);
    const char *found = strstr(error->message, lead);
    return found ? found + strlen(lead) : error->message;
}
