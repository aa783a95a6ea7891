/* A table setting from the CSV that spreadsheets and measuring machines write. */
#include "model/design/design-private.h"
#include "model/design/encoding.h"
#include "model/design/words.h"
#include "model/error.h"

typedef struct {
    const FsSetting *setting;
    FsNotation notation;
    int width;
    GArray *picks;   /* int: the cell of each column, or −1; empty unless a header names them */
    GArray *numbers; /* double */
    bool begun;
} Reader;

/* A comma parts cells only in a line with no semicolon or tab; elsewhere it is decimal. */
static GStrv split_cells(const char *line)
{
    const char *marks = strchr(line, ';')    ? ";"
                        : strchr(line, '\t') ? "\t"
                        : strchr(line, ',')  ? ","
                                             : " ";
    GStrv cells = g_strsplit_set(line, marks, -1);
    guint count = 0;
    for (GStrv cell = cells; *cell; cell++) {
        g_strstrip(g_strdelimit(g_strdelimit(*cell, "\"", ' '), ",", '.'));
        if (**cell || *marks != ' ')
            cells[count++] = *cell;
        else
            g_free(*cell);
    }
    while (count > 0 && !*cells[count - 1])
        g_free(cells[--count]);
    cells[count] = NULL;
    return cells;
}

static void read_header(Reader *reader, GStrv cells)
{
    for (int column = 0; column < reader->width; column++) {
        int pick = (int)g_strv_length(cells) - 1;
        while (pick >= 0 && g_ascii_strcasecmp(cells[pick], reader->setting->columns[column]) != 0)
            pick--;
        if (pick < 0 && column < reader->width - reader->setting->optional_columns) {
            g_array_set_size(reader->picks, 0);
            return;
        }
        g_array_append_val(reader->picks, pick);
    }
}

static gboolean read_row(Reader *reader, GStrv cells, GError **error)
{
    const int count = (int)g_strv_length(cells);
    const bool named = reader->picks->len > 0;
    if (!named && count > reader->width)
        return fs_fail(error, FS_ERROR_SETTING, NULL,
                       "There are %d cells for %d columns, and no header names the columns.", count,
                       reader->width);
    FsSetting number = *reader->setting;
    number.type = FS_SETTING_NUMBER;
    for (int column = 0; column < reader->width; column++) {
        const int pick = named ? g_array_index(reader->picks, int, column) : column;
        const char *cell = pick >= 0 && pick < count ? cells[pick] : "";
        const double zero = 0;
        if (!*cell && column >= reader->width - reader->setting->optional_columns)
            g_array_append_val(reader->numbers, zero);
        else if (!fs_value_parse(&number, reader->setting->columns[column], cell, reader->notation,
                                 reader->numbers, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_line(Reader *reader, char *line, GError **error)
{
    g_auto(GStrv) cells = split_cells(g_strstrip(line));
    if (!cells[0] || *line == '#')
        return TRUE;
    const bool header = !reader->begun && g_unichar_isalpha(g_utf8_get_char(cells[0]));
    reader->begun = true;
    if (header)
        read_header(reader, cells);
    return header || read_row(reader, cells, error);
}

static gboolean read_text(Reader *reader, GBytes *csv, const char *origin, GError **error)
{
    const char *code_page = NULL;
    g_autofree char *text = fs_encoding_decode(csv, &code_page);
    if (!text)
        return fs_fail(error, FS_ERROR_FILE, NULL, "%s is not a text file.", origin);
    g_auto(GStrv) lines = g_strsplit(text, strchr(text, '\n') ? "\n" : "\r", -1);
    for (int i = 0; lines[i]; i++) {
        if (!read_line(reader, lines[i], error)) {
            g_prefix_error(error, "%s:%d: ", origin, i + 1);
            return FALSE;
        }
    }
    const int rows = (int)reader->numbers->len / reader->width;
    return (rows > 0 && rows <= reader->setting->max_count) ||
           fs_fail(error, FS_ERROR_FILE, NULL, "%s has %d rows; the table takes 1 to %d.", origin,
                   rows, reader->setting->max_count);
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
    g_autoptr(GArray) picks = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    Reader reader = {setting, design->notation, fs_setting_width(setting), picks, numbers, false};
    if (!read_text(&reader, csv, origin, error))
        return NULL;
    return fs_design_with_numbers(
        design, path, (FsNumbers){&g_array_index(numbers, double, 0), (int)numbers->len}, error);
}
