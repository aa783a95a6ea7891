/* The disk tool in the report, the warnings and the tables. */
#include "model/error.h"
#include "model/export/report.h"
#include "model/families/disk/disk.h"

void fs_disk_warn(GArray *warnings, const FsDiskTool *tool, bool in_use)
{
    if (tool->enlarged)
        fs_warn(warnings, "tool_size", tool->section,
                "The disk's arbor would not clear the %s's teeth: its diameter must be at least "
                "%.4g mm, and a disk of that size is used.",
                tool->nominal.name, 2 * tool->radius);
    if (in_use && !tool->formed)
        fs_warn(warnings, "disk_tool", tool->section,
                "The disk cannot form all of the %s's %s: it would cut into the tooth beside its "
                "line of contact. Try a smaller disk or another swivel.",
                tool->nominal.name,
                tool->last - tool->first + 1 < tool->outline.count - tool->outline.border
                    ? "flank"
                    : "fillet");
}

static void report_arc(const FsDiskTool *tool, FsReport *report, const char *section)
{
    const FsDiskArc *arc = &tool->arc;
    const double radius = tool->has_arc && arc->curvature != 0 ? 1 / arc->curvature : FS_NO_FIGURE;
    fs_report_add_number(report, section, "arc_radius", "Radius of the best arc, convex positive",
                         FS_UNIT_LENGTH, radius);
    fs_report_add_number(report, section, "arc_center_radius", "Its centre, from the axis",
                         FS_UNIT_LENGTH, arc->at.x - radius * arc->normal.x);
    fs_report_add_number(report, section, "arc_center_axial", "Its centre, along the axis",
                         FS_UNIT_LENGTH, arc->at.y - radius * arc->normal.y);
    fs_report_add_measure(report, section, "arc_error", "Error of the arc", "µm",
                          tool->has_arc ? 1000 * tool->arc_error : FS_NO_FIGURE);
    FsDiskMap map;
    const bool mapped = !fs_disk_map(tool, &map);
    fs_report_add_measure(report, section, "least_stock", "Least stock that the arc tool leaves",
                          "µm", mapped ? 1000 * map.range.min : FS_NO_FIGURE);
    fs_report_add_measure(report, section, "greatest_stock", "Greatest stock that it leaves", "µm",
                          mapped ? 1000 * map.range.max : FS_NO_FIGURE);
}

void fs_disk_report(const FsDiskTool *tool, FsReport *report)
{
    const FsDiskPoint *tip = &tool->outline.points[tool->outline.count - 1];
    g_autofree char *section = g_strconcat(tool->nominal.name, ".disk", NULL);
    fs_report_add_heading(report, tool->nominal.name, "disk", "Disk tool");
    fs_report_add_number(report, section, "diameter", "Diameter", FS_UNIT_LENGTH, 2 * tool->radius);
    fs_report_add_number(report, section, "width", "Width at the tips of the teeth", FS_UNIT_LENGTH,
                         tip->found ? 2 * tip->at.y : FS_NO_FIGURE);
    fs_report_add_number(report, section, "center_distance", "Centre distance", FS_UNIT_LENGTH,
                         tool->setting.distance);
    fs_report_add_number(report, section, "swivel", "Swivel", FS_UNIT_ANGLE, tool->setting.swivel);
    fs_report_add_flag(report, section, "forms", "Forms the whole space", tool->formed);
    report_arc(tool, report, section);
}

static void add_tool_row(FsTable *table, const FsDiskTool *tool, const FsDiskPoint *point, int side,
                         int number)
{
    const bool flank = fs_blade_part_is_flank(point->part);
    fs_table_add_number(table, number);
    fs_table_add_number(table, point->at.x);
    fs_table_add_number(table, side == 0 ? point->at.y : -point->at.y);
    fs_table_add_word(table, tool->nominal.side_names[side]);
    const char *below = point->part == FS_PART_TIP ? "root" : "fillet";
    fs_table_add_word(table, flank ? "flank" : below);
    fs_table_add_number(table, point->forms ? 1 : 0);
    fs_table_add_vector(table, fs_disk_on_side(point->contact, side));
}

static gboolean fill_tool(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsDiskTool *tool = fs_disk_tool_of(request->result, request->selection.member);
    g_auto(FsDiskOutline) outline = {0};
    if (!fs_disk_outline_init(&outline, tool, request->result->size.rows, error))
        return FALSE;
    int number = 0;
    for (int i = 1 - outline.count; i < outline.count; i++) {
        if (outline.points[abs(i)].found)
            add_tool_row(table, tool, &outline.points[abs(i)], i < 0 ? 1 : 0, ++number);
    }
    return TRUE;
}

static gboolean fill_deviation(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsDiskTool *tool = fs_disk_tool_of(request->result, request->selection.member);
    const int side = request->selection.side;
    FsDiskMap map;
    const char *hindrance = fs_disk_map(tool, &map);
    if (hindrance)
        return fs_fail(error, FS_ERROR_CUT, tool->section, "%s", hindrance);
    for (int row = 0; row < map.rows; row++) {
        for (int col = 0; col < FS_DISK_MAP_COLS; col++) {
            fs_table_add_number(table, row);
            fs_table_add_number(table, col);
            fs_table_add_vector(table, fs_disk_map_point(tool, side, row, col));
            fs_table_add_number(table, fs_disk_map_stock(&map, side, row, col));
        }
    }
    return TRUE;
}

static const FsTableKind tool_table = {
    .name = "tool",
    .summary = "The axial profile of the disk tool, and its line of contact",
    .columns = "point,radius,axial,flank,region,forms,x,y,z",
    .fill = fill_tool};

static const FsTableKind deviation_table = {
    .name = "deviation",
    .summary = "The stock that the disk's best arc leaves on a flank",
    .columns = "row,col,x,y,z,stock",
    .fill = fill_deviation};

const FsTableKind *const fs_disk_tables[] = {&tool_table, &deviation_table, NULL};
