/* From CSV text to lines and cells, whatever they mean. The text is valid UTF-8. */
#pragma once

#include <glib.h>

/* The mark of cells that are parted by runs of blanks. */
#define FS_CSV_BLANKS ' '

/* A quoted cell that runs over several lines is joined to its first, and the others are left empty,
 * so that every line keeps its number. */
GStrv fs_csv_split_lines(const char *text);

/* The mark between the cells of this line. */
char fs_csv_find_mark(const char *line);

/* Without quotes, blanks, and the empty cells at the end. A comment has none. */
GStrv fs_csv_split_cells(const char *line, char mark);
