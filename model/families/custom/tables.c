#include "model/families/custom/tables.h"

#include "model/error.h"
#include "model/export/stl.h"
#include "model/export/tooth-tables.h"
#include "model/families/custom/machine.h"

#define MARK_COLUMNS FS_POINT_COLUMNS ",u,sweep,sheet"

static void add_mark(FsTable *table, const FsSheetMark *mark)
{
    fs_table_add_point(table, &mark->point, true);
    fs_table_add_number(table, mark->point.at.u);
    fs_table_add_number(table, fs_degrees(mark->point.at.sweep));
    fs_table_add_word(table, fs_sheet_kind_name(mark->kind));
}

static void add_grid(const FsResult *result, unsigned kinds, FsTable *table)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    const FsGridSize size = result->size;
    FsParams at = {0};
    for (int row = 0; row < size.rows; row++) {
        at = fs_params_with(at, sheet->along,
                            fs_range_at(sheet->ranges[sheet->along], row / (size.rows - 1.0)));
        for (int col = 0; col < size.cols; col++) {
            at = fs_params_with(at, sheet->across,
                                fs_range_at(sheet->ranges[sheet->across], col / (size.cols - 1.0)));
            g_autoptr(GArray) marks = fs_sheet_pierce(sheet, at);
            for (guint i = 0; i < marks->len; i++) {
                if (!(kinds & FS_SHEET_BIT(fs_sheet_mark(marks, i)->kind)))
                    continue;
                fs_table_add_number(table, row);
                fs_table_add_number(table, col);
                add_mark(table, fs_sheet_mark(marks, i));
            }
        }
    }
}

static gboolean fill_flank(const FsTableRequest *request, FsTable *table,
                           GError **error G_GNUC_UNUSED)
{
    add_grid(request->result, FS_SHEET_BIT(FS_SHEET_REAL), table);
    return TRUE;
}

static gboolean fill_envelope(const FsTableRequest *request, FsTable *table,
                              GError **error G_GNUC_UNUSED)
{
    add_grid(request->result, FS_SHEET_WHOLE, table);
    return TRUE;
}

static void add_curve(FsTable *table, const GArray *curve, bool kinked)
{
    int number = -1;
    for (guint i = 0; i < curve->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, i);
        number += mark->first;
        fs_table_add_vector(table, mark->point.position);
        if (kinked)
            fs_table_add_number(table, fs_degrees(mark->kink));
        fs_table_add_number(table, mark->point.at.u);
        fs_table_add_number(table, fs_degrees(mark->point.at.sweep));
        fs_table_add_number(table, fs_degrees(mark->point.at.roll));
        fs_table_add_number(table, number);
    }
}

static gboolean fill_cusp(const FsTableRequest *request, FsTable *table,
                          GError **error G_GNUC_UNUSED)
{
    add_curve(table, fs_custom_sheet(request->result)->cusp, false);
    return TRUE;
}

static gboolean fill_undercut(const FsTableRequest *request, FsTable *table,
                              GError **error G_GNUC_UNUSED)
{
    add_curve(table, fs_custom_sheet(request->result)->undercut, true);
    return TRUE;
}

static gboolean fill_section(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsCustomSections sections = fs_custom_sections_of(request->result);
    const FsCondition plane = fs_custom_plane(&sections, request->section);
    g_autoptr(GArray) curve =
        fs_sheet_contour(fs_custom_sheet(request->result), plane,
                         MAX(request->result->size.rows / FS_DEFAULT_ROWS, 1));
    if (curve->len == 0)
        return fs_fail(error, FS_ERROR_CUT, "section", "The plane at %.6g mm misses the envelope.",
                       plane.value);
    int number = -1;
    for (guint row = 0; row < curve->len; row++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, row);
        number += mark->first;
        fs_table_add_number(table, row);
        fs_table_add_number(table, fs_dot(mark->point.position, sections.frame.x));
        fs_table_add_number(table, fs_dot(mark->point.position, sections.frame.y));
        add_mark(table, mark);
        fs_table_add_number(table, number);
    }
    return TRUE;
}

const FsTableKind *const fs_custom_tables[] = {
    &(const FsTableKind){"flank", "The real part of an open envelope, on a grid of two parameters",
                         "row,col," MARK_COLUMNS, .fill = fill_flank, .when = FS_WHEN_SHEET},
    &(const FsTableKind){"envelope", "The same, with what is cut away or fictitious",
                         "row,col," MARK_COLUMNS, .fill = fill_envelope, .when = FS_WHEN_SHEET},
    &(const FsTableKind){"cusp", "Its edge of regression", "x,y,z,u,sweep,roll,curve",
                         .fill = fill_cusp, .when = FS_WHEN_SHEET},
    &(const FsTableKind){"undercut", "Where it crosses itself",
                         "x,y,z,kink_angle,u,sweep,roll,curve", .fill = fill_undercut,
                         .when = FS_WHEN_SHEET},
    &(const FsTableKind){"section", "Its curves in one plane of [section]",
                         "row,across,height," MARK_COLUMNS ",curve", .fill = fill_section,
                         .when = FS_WHEN_SHEET},
    NULL,
};

static GBytes *encode_stl(const FsExportRequest *request, GError **error)
{
    g_autoptr(FsMesh) mesh =
        fs_sheet_mesh(fs_custom_sheet(request->result), FS_SHEET_BIT(FS_SHEET_REAL), HUGE_VAL);
    if (mesh->triangles->len == 0) {
        fs_fail(error, FS_ERROR_CUT, "edge",
                "No part of the envelope is real, so there is nothing to write.");
        return NULL;
    }
    g_autoptr(FsMesh) welded = fs_mesh_weld(mesh);
    return fs_stl_encode(welded);
}

const FsExportFormat *const fs_custom_formats[] = {
    &(const FsExportFormat){".stl", "The real envelope as an open mesh, in millimetres", true,
                            encode_stl, .when = FS_WHEN_SHEET},
    NULL,
};
