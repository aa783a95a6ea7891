/* Lines of CSV whose cells may be sentences. Each function ends its cell with a comma. */
#pragma once

#include <glib.h>

/* NULL is an empty cell. */
void fs_csv_add_text(GString *csv, const char *text);

/* Likewise, and with an apostrophe before text that a spreadsheet would take for a formula. */
void fs_csv_add_label(GString *csv, const char *text);

/* With the digits of a table; an empty cell if it is not finite. */
void fs_csv_add_number(GString *csv, double number);

void fs_csv_end_row(GString *csv);
