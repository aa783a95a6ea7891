/* The cells and rows of a vector or a table. */
#include "app/binding.h"
#include "app/typed.h"
#include "model/error.h"
#include "model/file.h"

#define CELL_DECIMALS 6

static FsNotation notation_of(const FsBinding *binding)
{
    return fs_document_get_notation(binding->document);
}

static GArray *copy_numbers(const FsBinding *binding)
{
    const FsNumbers numbers = fs_binding_numbers(binding);
    return g_array_append_vals(g_array_new(FALSE, TRUE, sizeof(double)), numbers.values,
                               (guint)numbers.count);
}

static gboolean put_numbers(const FsBinding *binding, const GArray *numbers, GError **error)
{
    g_autofree char *text = fs_value_format(
        binding->setting, (FsNumbers){&g_array_index(numbers, double, 0), (int)numbers->len},
        notation_of(binding));
    return fs_binding_type(binding, text, error);
}

char *fs_binding_cell_text(const FsBinding *binding, int cell)
{
    const FsNumbers numbers = fs_binding_numbers(binding);
    const double scale = fs_unit_scale(binding->setting->unit, notation_of(binding));
    return cell < numbers.count
               ? fs_quantity_format_rounded(numbers.values[cell] / scale, CELL_DECIMALS)
               : NULL;
}

gboolean fs_binding_type_cell(const FsBinding *binding, int cell, const char *text, GError **error)
{
    FsSetting number = *binding->setting;
    number.type = FS_SETTING_NUMBER;
    g_autofree char *path = fs_binding_path(binding, 0);
    g_autoptr(GArray) numbers = copy_numbers(binding);
    g_autofree char *typed = fs_typed_trim(text);
    if (!fs_value_parse(&number, path, typed, notation_of(binding), numbers, error))
        return FALSE;
    g_array_remove_index_fast(numbers, MIN((guint)cell, numbers->len - 1));
    return put_numbers(binding, numbers, error);
}

/* A new row lies midway to the next one, or goes on from the last two. Each number that is put in
 * pushes the next row along by one. */
static void add_row(GArray *numbers, int width, int row)
{
    const int rows = (int)numbers->len / width;
    for (int i = 0; i < width; i++) {
        const double *column = rows > 0 ? &g_array_index(numbers, double, i) : NULL;
        double value = column ? column[(gsize)row * (gsize)width] : 0;
        if (column && row + 1 < rows)
            value = fs_mix(value, column[(gsize)(row + 1) * (gsize)width + (gsize)i], 0.5);
        else if (column && row > 0)
            value = fs_mix(value, column[(gsize)(row - 1) * (gsize)width], -1);
        value = round(value * 1e9) / 1e9;
        g_array_insert_val(numbers, (guint)(MIN(row + 1, rows) * width + i), value);
    }
}

static void swap_rows(GArray *numbers, int width, int upper)
{
    for (int i = upper * width; i < (upper + 1) * width; i++) {
        const double kept = g_array_index(numbers, double, i);
        g_array_index(numbers, double, i) = g_array_index(numbers, double, i + width);
        g_array_index(numbers, double, i + width) = kept;
    }
}

gboolean fs_binding_edit_row(const FsBinding *binding, FsRowEdit edit, int *row, GError **error)
{
    g_autoptr(GArray) numbers = copy_numbers(binding);
    const int width = fs_setting_width(binding->setting);
    const int rows = (int)numbers->len / width;
    if (edit == FS_ROW_ADD)
        add_row(numbers, width, (*row)++);
    else if (edit == FS_ROW_REMOVE && rows > 0)
        g_array_remove_range(numbers, (guint)(*row * width), (guint)width);
    else if (edit == FS_ROW_RAISE && *row > 0)
        swap_rows(numbers, width, --*row);
    else if (edit == FS_ROW_LOWER && *row + 1 < rows)
        swap_rows(numbers, width, (*row)++);
    return put_numbers(binding, numbers, error);
}

gboolean fs_binding_import(const FsBinding *binding, const char *filename, GError **error)
{
    g_autoptr(GBytes) csv = fs_file_read(filename, FS_MAX_DESIGN_SIZE, error);
    g_autofree char *origin = g_filename_display_basename(filename);
    g_autofree char *path = fs_binding_path(binding, 0);
    g_autoptr(FsDesign) design = csv ? fs_design_with_csv(fs_document_get_design(binding->document),
                                                          path, csv, origin, error)
                                     : NULL;
    if (design)
        fs_document_edit(binding->document, design, NULL);
    return design != NULL;
}
