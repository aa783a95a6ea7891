#include "model/design/csv.h"

#include <string.h>

#include "model/design/csv-cells.h"
#include "model/design/encoding.h"
#include "model/design/words.h"
#include "model/error.h"

#define MAX_COLUMNS 16
/* So many rows that count up in their first cell are taken to be numbered. */
#define COUNTED_ROWS 3
/* Of a unit that follows a name with no brackets, as in x_thou. */
#define MAX_BARE_UNIT 4

typedef struct {
    const FsSetting *setting;
    FsNotation notation;
    int width, required;
    char mark;                /* between cells */
    int header_cells;         /* 0 if no header names the columns */
    int picks[MAX_COLUMNS];   /* the cell of each column, or −1 */
    char *units[MAX_COLUMNS]; /* that the header gives, or NULL */
    int line;                 /* the index of the one being read */
} Reader;

/* The unit in "(mm)" or "[in]"; NULL if there are no brackets. */
static char *unbracket(const char *text)
{
    const gsize length = strlen(text);
    if (length < 3 || !strchr("([", text[0]) || !strchr(")]", text[length - 1]))
        return NULL;
    g_autofree char *inside = g_strndup(text + 1, length - 2);
    return fs_words_dup_trimmed(inside);
}

static bool is_bare_unit(const char *word)
{
    int letters = 0;
    for (; letters < MAX_BARE_UNIT && g_unichar_isalpha(g_utf8_get_char(word)); letters++)
        word = g_utf8_next_char(word);
    return letters > 0 && !*word;
}

/* What follows the name in "x (mm)", "radius [in]", "x_mm" or "x in mm"; NULL if it is no unit. */
static char *unit_after_name(const char *rest)
{
    const char *word = rest + strspn(rest, " \t_,/");
    g_autofree char *bracketed = unbracket(word);
    if (bracketed)
        return *bracketed && !strchr(bracketed, ' ') ? g_steal_pointer(&bracketed) : NULL;
    word += g_str_has_prefix(word, "in ") ? strlen("in ") : 0;
    return word > rest && is_bare_unit(word) ? g_strdup(word) : NULL;
}

/* Whether the folded cell has one of the `names`, "r|radius", and perhaps a unit. */
static bool has_name(const char *cell, const char *names, char **unit)
{
    for (const char *name = names; name; name = strchr(name, '|') ? strchr(name, '|') + 1 : NULL) {
        const gsize length = strcspn(name, "|");
        if (strncmp(cell, name, length) == 0 &&
            (!cell[length] || (*unit = unit_after_name(cell + length))))
            return true;
    }
    return false;
}

static void forget_header(Reader *reader)
{
    reader->header_cells = 0;
    for (int column = 0; column < reader->width; column++) {
        reader->picks[column] = column;
        g_clear_pointer(&reader->units[column], g_free);
    }
}

/* A column's bare name goes before its name with a unit, that before its synonyms, and an earlier
 * cell before a later one. */
static int pick_cell(Reader *reader, int column, GStrv cells)
{
    const FsSetting *setting = reader->setting;
    for (int i = 0; cells[i]; i++)
        if (g_str_equal(cells[i], setting->columns[column]))
            return i;
    const char *const names[] = {setting->columns[column],
                                 setting->synonyms ? setting->synonyms[column] : NULL};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++)
        for (int i = 0; cells[i]; i++)
            if (has_name(cells[i], names[k], &reader->units[column]))
                return i;
    return -1;
}

static GStrv split_folded(const char *line, char mark)
{
    GStrv cells = fs_csv_split_cells(line, mark);
    for (GStrv cell = cells; *cell; cell++) {
        g_autofree char *typed = *cell;
        *cell = fs_words_fold_all(typed);
    }
    return cells;
}

static bool read_header(Reader *reader, const char *line, char mark)
{
    g_auto(GStrv) cells = split_folded(line, mark);
    for (int column = 0; column < reader->width; column++) {
        reader->picks[column] = pick_cell(reader, column, cells);
        if (reader->picks[column] < 0 && column < reader->required) {
            forget_header(reader);
            return false;
        }
    }
    reader->header_cells = (int)g_strv_length(cells);
    return true;
}

/* How many of the header's cells before `end` are columns of the table. */
static int count_picked(const Reader *reader, int end)
{
    int count = 0;
    for (int column = 0; column < reader->width; column++)
        count += reader->picks[column] >= 0 && reader->picks[column] < end;
    return count;
}

/* Scripts write the header as a comment. Prose would have other words too. */
static void read_commented_header(Reader *reader, const char *line)
{
    const char *names = line + strspn(line, "# ");
    if (read_header(reader, names, fs_csv_find_mark(names)) &&
        count_picked(reader, reader->header_cells) < reader->header_cells)
        forget_header(reader);
}

static gboolean check_names_differ(const Reader *reader, const char *line, GError **error)
{
    g_auto(GStrv) cells = split_folded(line, reader->mark);
    for (int column = 0; column < reader->width; column++) {
        const int pick = reader->picks[column];
        if (pick >= 0 && g_strv_contains((const char *const *)cells + pick + 1, cells[pick]))
            return fs_fail(error, FS_ERROR_FILE, NULL, "This header names %s twice.",
                           reader->setting->columns[column]);
    }
    return TRUE;
}

static const char *cell_of(const Reader *reader, GStrv cells, int column)
{
    const int pick = reader->picks[column];
    return pick >= 0 && pick < (int)g_strv_length(cells) ? cells[pick] : "";
}

/* Whether the cell holds numbers; `first` may be NULL. */
static bool read_quantity(const Reader *reader, const char *cell, FsQuantity *first)
{
    g_autoptr(GArray) quantities = g_array_new(FALSE, FALSE, sizeof(FsQuantity));
    if (!fs_quantity_parse(cell, reader->setting->unit, reader->notation, quantities, NULL) ||
        quantities->len == 0)
        return false;
    if (first)
        *first = g_array_index(quantities, FsQuantity, 0);
    return true;
}

static int count_numbers(const Reader *reader, GStrv cells)
{
    int count = 0;
    for (GStrv cell = cells; *cell; cell++)
        count += read_quantity(reader, *cell, NULL);
    return count;
}

/* NULL unless the cell is a unit, with or without brackets. */
static char *unit_in(const Reader *reader, const char *cell)
{
    g_autofree char *bracketed = unbracket(cell);
    g_autofree char *one = g_strconcat("1 ", bracketed ? bracketed : cell, NULL);
    return *cell && read_quantity(reader, one, NULL) ? g_strdup(one + strlen("1 ")) : NULL;
}

/* Moves past the header, and past a row under it that gives the columns' units, or dashes. */
static void read_units(Reader *reader, GStrv lines)
{
    do
        reader->line++;
    while (lines[reader->line] && !*lines[reader->line]);
    g_auto(GStrv) cells =
        fs_csv_split_cells(lines[reader->line] ? lines[reader->line] : "", reader->mark);
    if (!cells[0] || count_numbers(reader, cells) > 0)
        return;
    for (int column = 0; column < reader->width; column++) {
        const char *cell = cell_of(reader, cells, column);
        if (!*cell || g_str_equal(cell, "-"))
            continue;
        char *unit = unit_in(reader, cell);
        if (!unit)
            return;
        g_free(reader->units[column]);
        reader->units[column] = unit;
    }
    reader->line++;
}

/* With no header, the data start at `first`. `title` is the last line with cells before it. */
static gboolean start_headless(Reader *reader, GStrv lines, int first, int title, GError **error)
{
    reader->line = first;
    reader->mark = fs_csv_find_mark(lines[first]);
    if (first > 0 && *lines[first - 1] == '#')
        read_commented_header(reader, lines[first - 1]);
    g_auto(GStrv) above = fs_csv_split_cells(title < 0 ? "" : lines[title], reader->mark);
    if (reader->header_cells > 0 || reader->mark == FS_CSV_BLANKS ||
        (int)g_strv_length(above) < MAX(2, reader->required))
        return TRUE;
    reader->line = title;
    g_autofree char *names = g_strjoinv(", ", (GStrv)reader->setting->columns);
    return fs_fail(error, FS_ERROR_FILE, NULL,
                   "This header does not name the columns, which are %s.", names);
}

/* Moves to the first line of data, past titles and the header, and learns the mark. */
static gboolean find_data(Reader *reader, GStrv lines, GError **error)
{
    int first = -1;
    int title = -1;
    for (int rows = 0; lines[reader->line] && rows < COUNTED_ROWS; reader->line++) {
        const char *line = lines[reader->line];
        reader->mark = fs_csv_find_mark(line);
        g_auto(GStrv) cells = fs_csv_split_cells(line, reader->mark);
        const int numbers = count_numbers(reader, cells);
        if (cells[0] && numbers == 0 && read_header(reader, line, reader->mark)) {
            if (!check_names_differ(reader, line, error))
                return FALSE;
            read_units(reader, lines);
            return TRUE;
        }
        rows += numbers >= reader->required;
        if (first < 0 && numbers > 0 && 2 * numbers >= (int)g_strv_length(cells))
            first = reader->line;
        title = first < 0 && cells[0] ? reader->line : title;
    }
    return first < 0 || start_headless(reader, lines, first, title, error);
}

/* Among decimal commas, the point of 1.250 might part thousands. */
static bool point_may_group(const Reader *reader, const char *cell)
{
    FsQuantity quantity = {0};
    g_autofree char *swapped = g_strdelimit(g_strdup(cell), ".", ',');
    return reader->notation.decimal_comma && strchr(cell, '.') &&
           read_quantity(reader, swapped, &quantity) && quantity.grouped;
}

static gboolean read_cell(const Reader *reader, int column, const char *cell, GArray *numbers,
                          GError **error)
{
    g_autofree char *shown = fs_words_excerpt(cell);
    if (point_may_group(reader, cell))
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "“%s” could be read two ways among decimal commas.", shown);
    FsSetting number = *reader->setting;
    number.type = FS_SETTING_NUMBER;
    FsQuantity typed = {0};
    const bool bare = read_quantity(reader, cell, &typed) && typed.scale == 0;
    g_autofree char *text = g_strjoin(" ", cell, bare ? reader->units[column] : NULL, NULL);
    return fs_value_parse(&number, reader->setting->columns[column], text, reader->notation,
                          numbers, error);
}

static gboolean read_row(const Reader *reader, GStrv cells, GArray *numbers, GError **error)
{
    const int count = (int)g_strv_length(cells);
    if ((int)numbers->len == reader->setting->max_count * reader->width)
        return fs_fail(error, FS_ERROR_FILE, NULL, "The table takes at most %d rows.",
                       reader->setting->max_count);
    if (reader->header_cells > 0 && count > reader->header_cells)
        return fs_fail(error, FS_ERROR_FILE, NULL, "There are %d cells under a header of %d.",
                       count, reader->header_cells);
    if (reader->header_cells == 0 && count > reader->width)
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "There are %d cells for %d columns, and no header names the columns.", count,
                       reader->width);
    for (int column = 0; column < reader->width; column++) {
        const char *cell = cell_of(reader, cells, column);
        const double zero = 0;
        if (!*cell && column < reader->required)
            return fs_fail(error, FS_ERROR_FILE, NULL, "The cell for %s is empty.",
                           reader->setting->columns[column]);
        if (!*cell)
            g_array_append_val(numbers, zero);
        else if (!read_cell(reader, column, cell, numbers, error))
            return FALSE;
    }
    return TRUE;
}

/* Commas are decimal where some number can mean nothing else, or in a file of semicolons whose
 * numbers have commas and no points. */
static bool has_decimal_commas(const Reader *reader, GStrv lines)
{
    bool commas = false;
    bool points = false;
    for (int i = reader->line; lines[i]; i++) {
        g_auto(GStrv) cells = fs_csv_split_cells(lines[i], reader->mark);
        for (int column = 0; column < reader->width; column++) {
            const char *cell = cell_of(reader, cells, column);
            FsQuantity quantity = {0};
            if (strchr(cell, ',') && read_quantity(reader, cell, &quantity) && !quantity.grouped)
                return true;
            points = points || strchr(cell, '.');
            commas = commas || strchr(cell, ',');
        }
    }
    return reader->mark == ';' && commas && !points;
}

/* Without a header, a column of point numbers would pass for the first column, and push the others
 * into the optional ones. */
static bool looks_numbered(const Reader *reader, const GArray *numbers)
{
    const double *values = (const double *)numbers->data;
    const int rows = (int)numbers->len / reader->width;
    const double one = fs_unit_scale(reader->setting->unit, reader->notation);
    if (reader->header_cells > 0 || reader->required == reader->width || rows < COUNTED_ROWS)
        return false;
    bool spills = false;
    for (gsize i = 0; i < (gsize)rows; i++) {
        const double *row = values + i * (gsize)reader->width;
        if (fabs(row[0] - values[0] - (double)i * one) > 1e-9 || values[0] > one)
            return false;
        spills = spills || row[reader->required] != 0;
    }
    return spills;
}

/* Between blanks, a name such as "Point no" would count as two cells, and shift those after it. */
static bool may_be_shifted(const Reader *reader, int widest)
{
    const int picked = count_picked(reader, reader->header_cells);
    return reader->mark == FS_CSV_BLANKS && widest > 0 && widest < reader->header_cells &&
           count_picked(reader, picked) < picked;
}

/* On failure the reader is at the line to blame. */
static gboolean read_lines(Reader *reader, GStrv lines, GArray *numbers, GError **error)
{
    if (!find_data(reader, lines, error))
        return FALSE;
    const int first = reader->line;
    int widest = 0;
    reader->notation.decimal_comma = has_decimal_commas(reader, lines);
    for (; lines[reader->line]; reader->line++) {
        g_auto(GStrv) cells = fs_csv_split_cells(lines[reader->line], reader->mark);
        if (cells[0] && !read_row(reader, cells, numbers, error))
            return FALSE;
        widest = MAX(widest, (int)g_strv_length(cells));
    }
    reader->line = first;
    if (may_be_shifted(reader, widest))
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "There are %d cells under a header of %d words: put a name that has blanks "
                       "in quotation marks.",
                       widest, reader->header_cells);
    return !looks_numbered(reader, numbers) ||
           fs_fail(
               error, FS_ERROR_FILE, NULL,
               "The first column seems to number the rows: add a header that names the columns.");
}

char *fs_csv_transcribe(const FsSetting *setting, FsNotation notation, GBytes *csv,
                        const char *origin, GError **error)
{
    g_autofree char *text = fs_encoding_decode(csv, origin, NULL, error);
    if (!text)
        return NULL;
    g_auto(GStrv) lines = fs_csv_split_lines(text);
    const int width = MIN(fs_setting_width(setting), MAX_COLUMNS);
    Reader reader = {setting, notation, width, .required = width - setting->optional_columns};
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    forget_header(&reader);
    const gboolean read = read_lines(&reader, lines, numbers, error);
    forget_header(&reader);
    if (!read)
        g_prefix_error(error, "%s:%d: ", origin, reader.line + 1);
    else if (numbers->len == 0)
        fs_fail(error, FS_ERROR_FILE, NULL, "%s has 0 rows of numbers; the table takes 1 to %d.",
                origin, setting->max_count);
    else
        return fs_value_format(
            setting, (FsNumbers){&g_array_index(numbers, double, 0), (int)numbers->len}, notation);
    return NULL;
}
