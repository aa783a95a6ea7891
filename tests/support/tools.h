/* Designs of kind = tool, for tests. */
#pragma once

#include "model/error.h"
#include "model/families/tool/tool.h"
#include "tests/support/designs.h"
#include "tests/support/reference.h"

/* A groove of an arc between two slopes, about a radius of 20 to 26. */
#define GROOVE "part.points=26 -9 | 21.171573 -2.828427 -4 | 21.171573 2.828427 | 26 7.656854"

/* From an empty design and assignments with semicolons between. NULL if it is refused. */
static inline FsResult *try_tool(const char *assignments, GError **error)
{
    g_autoptr(FsDesign) design =
        design_of("[design]\nformat = 1\nkind = tool\n[part]\npoints = 20 0 | 21 5\n");
    g_auto(GStrv) each = g_strsplit(assignments, ";", -1);
    for (GStrv assignment = each; *assignment; assignment++) {
        g_auto(GStrv) halves = g_strsplit(*assignment, "=", 2);
        FsDesign *next = edited(design, halves[0], halves[1]);
        fs_design_unref(design);
        design = next;
    }
    return fs_result_new(design, FS_DEFAULT_GRID, NULL, error);
}

static inline FsResult *tool_result(const char *assignments)
{
    g_autoptr(GError) error = NULL;
    FsResult *result = try_tool(assignments, &error);
    g_assert_no_error(error);
    return result;
}

/* NULL if there is none with that code. */
static inline const char *warning_of(const FsResult *result, const char *code)
{
    for (guint i = 0; i < result->warnings->len; i++) {
        if (g_str_equal(g_array_index(result->warnings, FsWarning, i).code, code))
            return g_array_index(result->warnings, FsWarning, i).message;
    }
    return NULL;
}

/* The least and the greatest stock of the proof. */
static inline FsRange stock_of(const FsResult *result)
{
    const FsTool *tool = fs_tool_of(result);
    FsRange stock = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->witnesses->len; i++)
        stock = fs_range_with(stock, fs_tool_witness(tool, i)->stock);
    return stock;
}
