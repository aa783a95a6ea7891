#include "model/export/csv.h"

#include <math.h>
#include <string.h>

#include "model/export/digits.h"

void fs_csv_add_text(GString *csv, const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);
    const char *quote = strpbrk(cell->str, ",\"\r\n") ? "\"" : "";
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(csv, "%s%s%s,", quote, cell->str, quote);
}

void fs_csv_add_label(GString *csv, const char *text)
{
    g_autofree char *cell = g_strconcat(*text && strchr("=+-@\t\r", *text) ? "'" : "", text, NULL);
    fs_csv_add_text(csv, cell);
}

void fs_csv_add_number(GString *csv, double number)
{
    fs_csv_add_text(csv, isfinite(number) ? fs_digits_of_table(number).text : NULL);
}

void fs_csv_end_row(GString *csv)
{
    csv->str[csv->len - 1] = '\n';
}
