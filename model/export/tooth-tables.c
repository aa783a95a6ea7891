#include "model/export/tooth-tables.h"

static const FsTooth *tooth_of(const FsTableRequest *request)
{
    return request->result->members[request->selection.member];
}

void fs_table_add_point(FsTable *table, const FsPoint *point, bool above_border)
{
    fs_table_add_vector(table, point->position);
    fs_table_add_vector(table, point->normal);
    fs_table_add_number(table, point->k1);
    fs_table_add_number(table, point->k2);
    fs_table_add_word(table,
                      above_border && fs_blade_part_is_flank(point->part) ? "flank" : "fillet");
    fs_table_add_word(table, fs_blade_part_name(point->part));
    fs_table_add_number(table, fs_degrees(point->at.roll));
    fs_table_add_number(table, fs_point_gaussian(point));
    fs_table_add_number(table, fs_point_mean(point));
    fs_table_add_word(table, fs_point_kind_name(fs_point_kind(point->k1, point->k2)));
}

static gboolean fill_flank(const FsTableRequest *request, FsTable *table,
                           GError **error G_GNUC_UNUSED)
{
    const FsTooth *tooth = tooth_of(request);
    const int side = request->selection.side;
    for (int row = 0; row < tooth->size.rows; row++) {
        for (int col = 0; col < tooth->size.cols; col++) {
            fs_table_add_number(table, row);
            fs_table_add_number(table, col);
            fs_table_add_point(table, fs_tooth_point(tooth, side, row, col),
                               row >= tooth->flanks[side].border_row);
        }
    }
    return TRUE;
}

void fs_table_add_flank_map(FsTable *table, const FsTooth *tooth, int side, const double *values)
{
    for (int row = 0; row < tooth->size.rows; row++) {
        for (int col = 0; col < tooth->size.cols; col++) {
            const double value = values[row * tooth->size.cols + col];
            if (isnan(value))
                continue;
            fs_table_add_number(table, row);
            fs_table_add_number(table, col);
            fs_table_add_vector(table, fs_tooth_point(tooth, side, row, col)->position);
            fs_table_add_number(table, value);
        }
    }
}

static gboolean fill_cusp(const FsTableRequest *request, FsTable *table,
                          GError **error G_GNUC_UNUSED)
{
    const FsTooth *tooth = tooth_of(request);
    const FsColumn *columns = tooth->flanks[request->selection.side].columns;
    for (int col = 0; col < tooth->size.cols; col++)
        if (columns[col].has_cusp)
            fs_table_add_vector(table, columns[col].cusp);
    return TRUE;
}

static gboolean fill_undercut(const FsTableRequest *request, FsTable *table,
                              GError **error G_GNUC_UNUSED)
{
    const FsTooth *tooth = tooth_of(request);
    const FsColumn *columns = tooth->flanks[request->selection.side].columns;
    for (int col = 0; col < tooth->size.cols; col++) {
        if (!columns[col].undercut || columns[col].no_flank)
            continue;
        fs_table_add_vector(table, columns[col].border);
        fs_table_add_number(table, fs_degrees(columns[col].kink));
        fs_table_add_number(table, columns[col].depth);
    }
    return TRUE;
}

static gboolean fill_section(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsTooth *tooth = tooth_of(request);
    g_autoptr(FsSection) section =
        fs_section_new(tooth, request->section_kind, request->section, tooth->size.rows, error);
    if (!section)
        return FALSE;
    const GArray *profile = section->sides[request->selection.side].profile;
    for (guint row = 0; row < profile->len; row++) {
        const FsPoint *point = &g_array_index(profile, FsPoint, row);
        const FsVec2 unrolled = fs_section_unroll(section, point->position);
        fs_table_add_number(table, row);
        fs_table_add_number(table, unrolled.x);
        fs_table_add_number(table, unrolled.y);
        fs_table_add_point(table, point, true);
    }
    return TRUE;
}

const FsTableKind fs_table_flank = {
    .name = "flank",
    .summary = "The tooth as cut, with normals and curvatures",
    .columns = "row,col," FS_POINT_COLUMNS,
    .fill = fill_flank,
};

const FsTableKind fs_table_cusp = {
    .name = "cusp",
    .summary = "The edge of regression, where the blade reaches it",
    .columns = "x,y,z",
    .fill = fill_cusp,
};

const FsTableKind fs_table_undercut = {
    .name = "undercut",
    .summary = "Where the path of the blade's tip cuts the flank",
    .columns = "x,y,z,kink_angle,depth",
    .fill = fill_undercut,
};

const FsTableKind fs_table_section = {
    .name = "section",
    .summary = "The profile as cut, at one place along the face",
    .columns = "row,across,height," FS_POINT_COLUMNS,
    .fill = fill_section,
};
