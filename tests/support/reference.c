#include "tests/support/reference.h"

GPtrArray *reference_read(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "reference", name, NULL);
    g_autofree char *text = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (int i = 1; lines[i]; i++) {
        if (*g_strstrip(lines[i]))
            g_ptr_array_add(rows, g_strsplit(lines[i], ",", -1));
    }
    g_assert_cmpuint(rows->len, >, 0);
    return rows;
}

double reference_number(const char *const *row, int column)
{
    return g_ascii_strtod(row[column], NULL);
}

FsVec3 reference_vector(const char *const *row, int column)
{
    return (FsVec3){reference_number(row, column), reference_number(row, column + 1),
                    reference_number(row, column + 2)};
}
