#include "tests/support/examples.h"

#include "model/error.h"

#define COARSE_GRID ((FsGridSize){13, 9})

static FsDesign *load(const char *example, const char *assignments, GError **error)
{
    g_autofree char *source = g_strconcat("example:", example, NULL);
    g_auto(GStrv) list = g_strsplit(assignments ? assignments : "", ";", -1);
    return fs_design_load(source, (const char *const *)list, error);
}

static FsResult *try_example(const char *example, FsGridSize size, const char *assignments,
                             GError **error)
{
    g_autoptr(FsDesign) design = load(example, assignments, error);
    return design ? fs_result_new(design, size, NULL, error) : NULL;
}

FsDesign *example_design(const char *example, const char *assignments)
{
    g_autoptr(GError) error = NULL;
    FsDesign *design = load(example, assignments, &error);
    g_assert_no_error(error);
    return design;
}

FsResult *example_result(const char *example, const char *assignments)
{
    return cut_example(example, FS_DEFAULT_GRID, "%s", assignments ? assignments : "");
}

FsResult *cut_example(const char *example, FsGridSize size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *assignments = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GError) error = NULL;
    FsResult *result = try_example(example, size, assignments, &error);
    if (!result)
        g_error("%s with %s: %s", example, assignments, error->message);
    return result;
}

void assert_refused(const char *example, const char *assignments, const char *blamed)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) result = try_example(example, COARSE_GRID, assignments, &error);
    g_assert_null(result);
    g_assert_cmpstr(fs_error_get_setting(error), ==, blamed);
}

const FsTooth *result_member(const FsResult *result, const char *name)
{
    const int index = fs_result_find_member(result, name);
    g_assert_cmpint(index, >=, 0);
    return result->members[index];
}

bool has_warning(const FsResult *result, const char *code)
{
    for (guint i = 0; i < result->warnings->len; i++)
        if (g_str_equal(g_array_index(result->warnings, FsWarning, i).code, code))
            return true;
    return false;
}

double reported(const FsResult *result, const char *path)
{
    g_autoptr(FsReport) report = fs_report_new(result);
    const FsFigure *figure = fs_report_find(report, path);
    g_assert_true(figure && figure->type != FS_FIGURE_ABSENT);
    return figure->number;
}
