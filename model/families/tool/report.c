/* The figures of a tool and of its proof. */
#include "model/export/report.h"
#include "model/families/tool/tool.h"

static void report_motion(const FsToolSetup *setup, FsReport *report)
{
    if (fs_tool_has(setup, FS_TOOL_TURNS)) {
        fs_report_add_number(report, "tool", "center_distance", "Centre distance", FS_UNIT_LENGTH,
                             setup->distance);
        fs_report_add_number(report, "tool", "crossing_angle", "Crossing angle", FS_UNIT_ANGLE,
                             setup->crossing);
    }
    if (setup->type != FS_TOOL_RACK)
        return;
    fs_report_add_number(report, "tool", "centroid_radius", "Centroid radius", FS_UNIT_LENGTH,
                         setup->centroid.radius);
    fs_report_add_number(report, "tool", "least_centroid_radius", "Least that all normals reach",
                         FS_UNIT_LENGTH, setup->centroid.least);
    fs_report_add_number(report, "tool", "least_regular_centroid_radius",
                         "Least that gives no cusp", FS_UNIT_LENGTH, setup->centroid.regular);
}

static void report_range(FsReport *report, const char *key, const char *label, FsRange range)
{
    g_autofree char *section = g_strconcat("tool.", key, NULL);
    fs_report_add_heading(report, "tool", key, label);
    fs_report_add_number(report, section, "least", "Least", FS_UNIT_ANGLE, range.min);
    fs_report_add_number(report, section, "greatest", "Greatest", FS_UNIT_ANGLE, range.max);
}

static void report_angles(const FsTool *tool, FsReport *report)
{
    FsRange rake = FS_EMPTY_RANGE;
    FsRange clearance = FS_EMPTY_RANGE;
    FsRange inclination = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        if (!fs_station_cuts(tool, station))
            continue;
        rake = fs_range_with(rake, station->angles.rake);
        clearance = fs_range_with(clearance, station->angles.clearance);
        inclination = fs_range_with(inclination, station->angles.inclination);
    }
    report_range(report, "rake", "Rake at work", rake);
    report_range(report, "clearance", "Clearance at work", clearance);
    report_range(report, "inclination", "Inclination at work", inclination);
}

static void report_proof(const FsTool *tool, FsReport *report)
{
    FsRange stock = {0, 0};
    double lengths[3] = {0};
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        const FsToolStation *pair = fs_tool_station(tool, (guint)witness->station);
        stock = fs_range_with(stock, witness->reached ? witness->stock : 0);
        lengths[fs_witness_verdict(tool, witness) + 1] += pair[1].run - pair[0].run;
    }
    fs_report_add_heading(report, "", "proof", "The part cut again");
    fs_report_add_number(report, "proof", "greatest_stock", "Greatest stock", FS_UNIT_LENGTH,
                         stock.max);
    fs_report_add_number(report, "proof", "deepest_gouge", "Deepest gouge", FS_UNIT_LENGTH,
                         fabs(stock.min));
    fs_report_add_number(report, "proof", "formed_length", "Length formed", FS_UNIT_LENGTH,
                         lengths[1]);
    fs_report_add_number(report, "proof", "not_formed_length", "Length not formed", FS_UNIT_LENGTH,
                         lengths[2]);
    fs_report_add_number(report, "proof", "gouged_length", "Length gouged", FS_UNIT_LENGTH,
                         lengths[0]);
}

void fs_tool_report(const FsResult *result, FsReport *report)
{
    const FsTool *tool = fs_tool_of(result);
    FsRange radius = FS_EMPTY_RANGE;
    FsRange axial = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsVec2 at =
            fs_tool_chart_vertex(tool, fs_tool_main_chart(tool), fs_tool_vertex(tool, i));
        radius = fs_range_with(radius, at.x);
        axial = fs_range_with(axial, at.y);
    }
    const bool round = fs_tool_is_disk(&tool->setup) || !tool->setup.relief.transverse;
    fs_report_add_heading(report, "", "tool", "Tool");
    fs_report_add_number(report, "tool", "profile_depth", "Depth of the profile", FS_UNIT_LENGTH,
                         radius.max - radius.min);
    fs_report_add_number(report, "tool", "profile_width", "Width of the profile", FS_UNIT_LENGTH,
                         axial.max - axial.min);
    if (round)
        fs_report_add_number(report, "tool", "outer_diameter", "Outer diameter", FS_UNIT_LENGTH,
                             2 * radius.max);
    report_motion(&tool->setup, report);
    if (fs_tool_is_edged(&tool->setup))
        report_angles(tool, report);
    report_proof(tool, report);
}
