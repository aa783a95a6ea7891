/* A table setting from the CSV that spreadsheets and measuring machines write. Whatever could be
 * read two ways is refused, with its line. */
#include "model/design/design-private.h"
#include "model/design/encoding.h"
#include "model/design/words.h"
#include "model/error.h"

#define MAX_COLUMNS 16
/* So many rows that count up in their first cell are taken to be numbered. */
#define COUNTED_ROWS 3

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

/* A semicolon or a tab outranks a comma, which is then decimal; so is one between blanks. */
static char find_mark(const char *line)
{
    g_autofree char *bare = g_strdup(line);
    bool quoted = false;
    for (char *at = bare; *at; at++) {
        quoted = quoted != (*at == '"');
        if (quoted)
            *at = '"';
    }
    for (const char *mark = ";\t|"; *mark; mark++) {
        if (strchr(bare, *mark))
            return *mark;
    }
    const bool blanks = g_regex_match_simple("\\d +[-+−]?\\d", bare, 0, 0);
    return strchr(bare, ',') && !blanks ? ',' : ' ';
}

static void add_cell(GPtrArray *cells, GString *cell, char mark)
{
    const char *start = cell->str;
    const char *end = start + cell->len;
    fs_words_trim(&start, &end);
    if (end > start || mark != ' ')
        g_ptr_array_add(cells, g_strndup(start, (gsize)(end - start)));
    g_string_truncate(cell, 0);
}

/* Without quotes, blanks, and the empty cells at the end. A comment has none. */
static GStrv split_cells(const char *line, char mark)
{
    GPtrArray *cells = g_ptr_array_new();
    g_autoptr(GString) cell = g_string_new(NULL);
    bool quoted = false;
    /* A spreadsheet's #DIV/0! is no comment, nor is a # that heads a column. */
    const bool comment =
        *line == '#' && !g_regex_match_simple("^#[\\p{Lu}/0]*([,;\t]|[!?])|^#N/A", line, 0, 0);
    for (const char *at = line; *at && !comment; at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (*at == mark && !quoted)
            add_cell(cells, cell, mark);
        else
            g_string_append_c(cell, *at);
    }
    add_cell(cells, cell, mark);
    while (cells->len > 0 && !*(char *)cells->pdata[cells->len - 1])
        g_free(g_ptr_array_steal_index(cells, cells->len - 1));
    g_ptr_array_add(cells, NULL);
    return (GStrv)g_ptr_array_free(cells, FALSE);
}

/* "x", "X (mm)", "radius [in]" or "x_mm". */
static bool names_column(const Reader *reader, int column, const char *cell, char **unit)
{
    const FsSetting *setting = reader->setting;
    g_autofree char *pattern =
        g_strdup_printf("^(?:%s|%s)(?:[\\s_,/]*[(\\[]\\s*(\\S+?)\\s*[)\\]]|[\\s_,/]+(\\pL{1,4}))?$",
                        setting->columns[column],
                        setting->synonyms ? setting->synonyms[column] : setting->columns[column]);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, cell, 0, &match))
        return false;
    const int groups = g_match_info_get_match_count(match);
    *unit = groups > 1 ? g_match_info_fetch(match, groups - 1) : NULL;
    return true;
}

static void forget_header(Reader *reader)
{
    for (int column = 0; column < reader->width; column++) {
        reader->picks[column] = column;
        g_clear_pointer(&reader->units[column], g_free);
    }
}

/* A column's own name goes before its synonyms, and an earlier cell before a later one. */
static bool read_header(Reader *reader, GStrv cells)
{
    const int count = (int)g_strv_length(cells);
    for (int column = 0; column < reader->width; column++) {
        int pick = count - 1;
        while (pick >= 0 && g_ascii_strcasecmp(cells[pick], reader->setting->columns[column]) != 0)
            pick--;
        for (int i = 0; i < count && pick < 0; i++)
            pick = names_column(reader, column, cells[i], &reader->units[column]) ? i : -1;
        reader->picks[column] = pick;
        if (pick < 0 && column < reader->required) {
            forget_header(reader);
            return false;
        }
    }
    reader->header_cells = count;
    return true;
}

static int count_numbers(const Reader *reader, GStrv cells)
{
    g_autoptr(GArray) quantities = g_array_new(FALSE, FALSE, sizeof(FsQuantity));
    int count = 0;
    for (GStrv cell = cells; *cell; cell++) {
        if (**cell &&
            fs_quantity_parse(*cell, reader->setting->unit, reader->notation, quantities, NULL))
            count++;
    }
    return count;
}

/* Whether this line under the header gives the columns' units; a dash gives none. */
static bool read_units(Reader *reader, const char *line)
{
    g_auto(GStrv) cells = split_cells(line, reader->mark);
    g_autoptr(GArray) quantities = g_array_new(FALSE, FALSE, sizeof(FsQuantity));
    if (count_numbers(reader, cells) > 0 || !cells[0])
        return false;
    for (int column = 0; column < reader->width; column++) {
        const int pick = reader->picks[column];
        if (pick < 0 || pick >= (int)g_strv_length(cells) || !*cells[pick] ||
            g_str_equal(cells[pick], "-"))
            continue;
        g_autofree char *one = g_strconcat("1 ", cells[pick], NULL);
        if (!fs_quantity_parse(one, reader->setting->unit, reader->notation, quantities, NULL))
            return false;
        g_free(reader->units[column]);
        reader->units[column] = g_strdup(cells[pick]);
    }
    return true;
}

/* Moves to the first line of data, past titles and the header, and learns the mark from it. */
static gboolean find_data(Reader *reader, GStrv lines, GError **error)
{
    int first = -1; /* that may be data, if no header follows */
    int title = -1; /* the last before it */
    for (int i = 0, rows = 0; lines[i] && rows < COUNTED_ROWS; i++) {
        reader->mark = find_mark(lines[i]);
        g_auto(GStrv) cells = split_cells(lines[i], reader->mark);
        const int numbers = count_numbers(reader, cells);
        if (cells[0] && numbers == 0 && read_header(reader, cells)) {
            reader->line = lines[i + 1] && read_units(reader, lines[i + 1]) ? i + 2 : i + 1;
            return TRUE;
        }
        const bool data = numbers > 0 && 2 * numbers >= (int)g_strv_length(cells);
        rows += numbers >= reader->required;
        if (first < 0 && data)
            first = i;
        title = first < 0 && cells[0] ? i : title;
    }
    reader->line = first < 0 ? (int)g_strv_length(lines) : first;
    if (first < 0)
        return TRUE;
    reader->mark = find_mark(lines[first]);
    g_auto(GStrv) above = split_cells(title < 0 ? "" : lines[title], reader->mark);
    if (reader->mark == ' ' || (int)g_strv_length(above) < MAX(2, reader->required))
        return TRUE;
    reader->line = title;
    g_autofree char *names = g_strjoinv(", ", (GStrv)reader->setting->columns);
    return fs_fail(error, FS_ERROR_FILE, NULL,
                   "This header does not name the columns, which are %s.", names);
}

/* In a file whose commas are decimal, a point might part thousands. */
static gboolean read_cell(Reader *reader, int column, const char *cell, GArray *numbers,
                          GError **error)
{
    if (reader->notation.decimal_comma &&
        g_regex_match_simple("^\\D?[1-9]\\d{0,2}\\.\\d{3}$", cell, 0, 0))
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "“%s” could be read two ways among decimal commas.", cell);
    FsSetting number = *reader->setting;
    number.type = FS_SETTING_NUMBER;
    const bool bare = *cell && g_ascii_isdigit(cell[strlen(cell) - 1]);
    g_autofree char *text = g_strjoin(" ", cell, bare ? reader->units[column] : NULL, NULL);
    return fs_value_parse(&number, reader->setting->columns[column], text, reader->notation,
                          numbers, error);
}

static gboolean read_row(Reader *reader, GStrv cells, GArray *numbers, GError **error)
{
    const int count = (int)g_strv_length(cells);
    if (reader->header_cells > 0 && count > reader->header_cells)
        return fs_fail(error, FS_ERROR_FILE, NULL, "There are %d cells under a header of %d.",
                       count, reader->header_cells);
    if (reader->header_cells == 0 && count > reader->width)
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "There are %d cells for %d columns, and no header names the columns.", count,
                       reader->width);
    for (int column = 0; column < reader->width; column++) {
        const int pick = reader->picks[column];
        const char *cell = pick >= 0 && pick < count ? cells[pick] : "";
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
        g_auto(GStrv) cells = split_cells(lines[i], reader->mark);
        for (int column = 0; column < reader->width; column++) {
            const int pick = reader->picks[column];
            const char *cell = pick >= 0 && pick < (int)g_strv_length(cells) ? cells[pick] : "";
            const char *comma = strchr(cell, ',');
            points = points || strchr(cell, '.');
            commas = commas || comma;
            if (comma && !strchr(cell, '.') && strspn(comma + 1, "0123456789") != 3)
                return true;
        }
    }
    return reader->mark == ';' && commas && !points;
}

/* Without a header, a column of point numbers would pass for the first column, and push the others
 * into the optional ones. */
static bool looks_numbered(const Reader *reader, const GArray *numbers)
{
    const double *values = &g_array_index(numbers, double, 0);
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

static gboolean read_lines(Reader *reader, GStrv lines, GArray *numbers, GError **error)
{
    if (!find_data(reader, lines, error))
        return FALSE;
    const int first = reader->line;
    reader->notation.decimal_comma = has_decimal_commas(reader, lines);
    for (; lines[reader->line]; reader->line++) {
        g_auto(GStrv) cells = split_cells(lines[reader->line], reader->mark);
        if (cells[0] && !read_row(reader, cells, numbers, error))
            return FALSE;
    }
    reader->line = first;
    return !looks_numbered(reader, numbers) ||
           fs_fail(
               error, FS_ERROR_FILE, NULL,
               "The first column seems to number the rows: add a header that names the columns.");
}

gboolean fs_csv_read(const FsSetting *setting, FsNotation notation, GBytes *csv, const char *origin,
                     GArray *numbers, GError **error)
{
    const char *code_page = NULL;
    g_autofree char *text = fs_encoding_decode(csv, &code_page);
    if (!text)
        return fs_fail(error, FS_ERROR_FILE, NULL, "%s is not a text file.", origin);
    g_auto(GStrv) lines = g_regex_split_simple("\r*\n|\r", g_strdelimit(text, "\x1a", ' '), 0, 0);
    const int width = MIN(fs_setting_width(setting), MAX_COLUMNS);
    Reader reader = {setting, notation, width, .required = width - setting->optional_columns};
    forget_header(&reader);
    const gboolean read = read_lines(&reader, lines, numbers, error);
    forget_header(&reader);
    if (!read) {
        g_prefix_error(error, "%s:%d: ", origin, reader.line + 1);
        return FALSE;
    }
    const int rows = (int)numbers->len / width;
    return (rows > 0 && rows <= setting->max_count) ||
           fs_fail(error, FS_ERROR_FILE, NULL,
                   "%s has %d rows of numbers; the table takes 1 to %d.", origin, rows,
                   setting->max_count);
}

FsDesign *fs_design_with_csv(const FsDesign *design, const char *path, GBytes *csv,
                             const char *origin, GError **error)
{
    const FsSetting *setting = fs_design_setting_at(design, path, error);
    if (!setting)
        return NULL;
    if (setting->type != FS_SETTING_TABLE) {
        fs_fail(error, FS_ERROR_SETTING, path, "%s is no table, and so takes no CSV file.", path);
        return NULL;
    }
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    if (!fs_csv_read(setting, design->notation, csv, origin, numbers, error))
        return NULL;
    return fs_design_with_numbers(
        design, path, (FsNumbers){&g_array_index(numbers, double, 0), (int)numbers->len}, error);
}
