/* The figures, tables and machine programs of a face toothing. */
#include "model/export/export.h"
#include "model/export/nc/program.h"
#include "model/export/report.h"
#include "model/export/table.h"
#include "model/export/tooth-tables.h"
#include "model/families/face/face.h"

static void report_stroke(const FsFace *face, const FsNcCutting *cutting, FsReport *report)
{
    const FsFaceStroke stroke = fs_face_stroke(face);
    const double step = fs_face_feed_at(face, &stroke, 1) - stroke.feed.min;
    const double stroke_length = stroke.feed.max - stroke.feed.min;
    fs_report_add_heading(report, "", "tool", "Cutter");
    fs_report_add_number(report, "tool", "point_width", "Point width", FS_UNIT_LENGTH,
                         face->point_width);
    fs_report_add_number(report, "tool", "edge_radius", "Edge radius", FS_UNIT_LENGTH,
                         face->edge_radius);
    fs_report_add_number(report, "tool", "trace", "Trace, half its length", FS_UNIT_LENGTH,
                         fs_face_trace(face));
    fs_report_add_heading(report, "", "stroke", "Stroke");
    fs_report_add_number(report, "stroke", "distance", "Distance from the axis", FS_UNIT_LENGTH,
                         face->distance);
    fs_report_add_flag(report, "stroke", "plunges", "Plunges into the ring", stroke.plunges);
    fs_report_add_number(report, "stroke", "entry", "Entry", FS_UNIT_LENGTH, stroke.feed.min);
    fs_report_add_number(report, "stroke", "exit", "Exit", FS_UNIT_LENGTH, stroke.feed.max);
    fs_report_add_integer(report, "stroke", "steps", "Steps", stroke.steps);
    fs_report_add_number(report, "stroke", "step", "Feed for each step", FS_UNIT_LENGTH, step);
    fs_report_add_number(report, "stroke", "step_angle", "Table's turn for each step",
                         FS_UNIT_ANGLE, step / face->base_radius);
    fs_report_add_measure(report, "stroke", "time", "Cutting time, all teeth", "min",
                          face->teeth * (stroke_length + face->depth + cutting->clearance) /
                              cutting->feed);
}

void fs_face_report(const FsResult *result, FsReport *report)
{
    const FsFaceFindings *findings = fs_face_findings(result);
    const FsFace *face = &findings->face;
    fs_report_add_number(report, "gear", "normal_pitch", "Normal pitch", FS_UNIT_LENGTH,
                         fs_face_pitch(face));
    fs_report_add_flag(report, "gear", "inside_base_circle", "Reaches inside the base circle",
                       face->ring.min < face->base_radius);
    for (int side = 0; side < FS_SIDES; side++) {
        const char *section = side == 0 ? "gear.left" : "gear.right";
        fs_report_add_number(report, section, "deviation", "Greatest deviation from the ideal",
                             FS_UNIT_LENGTH, findings->greatest[side]);
        fs_report_add_number(report, section, "exact_from", "Exact beyond a diameter of",
                             FS_UNIT_LENGTH, 2 * findings->exact_from[side]);
    }
    const FsNcCutting cutting = fs_nc_cutting(result->design);
    report_stroke(face, &cutting, report);
    fs_report_add_heading(report, "", "fit", "Fit with the opposite hand");
    fs_report_add_number(report, "fit", "engagement", "Engaged depth", FS_UNIT_LENGTH,
                         findings->fit.engagement);
    fs_report_add_number(report, "fit", "backlash", "Backlash", FS_UNIT_LENGTH,
                         findings->fit.backlash);
    fs_report_add_measure(report, "fit", "bearing", "Flanks that bear", "%",
                          100 * findings->fit.bearing);
}

static gboolean fill_tooth_line(const FsTableRequest *request, FsTable *table,
                                GError **error G_GNUC_UNUSED)
{
    const FsFace *face = &fs_face_findings(request->result)->face;
    const int rows = request->result->size.rows;
    for (int row = 0; row < rows; row++) {
        const double feed = fs_range_at(fs_face_line_feeds(face), row / (rows - 1.0));
        fs_table_add_vector(table, fs_face_line_point(face, feed));
        fs_table_add_number(table, feed);
    }
    return TRUE;
}

static gboolean fill_toolpath(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsFace *face = &fs_face_findings(request->result)->face;
    const FsFaceStroke stroke = fs_face_stroke(face);
    if (!fs_face_check_arbor(face, error))
        return FALSE;
    for (int step = 0; step <= stroke.steps; step++) {
        const double feed = fs_face_feed_at(face, &stroke, step);
        const FsPose pose = fs_face_cutter_pose(face, feed);
        fs_table_add_word(table, "both");
        fs_table_add_vector(table, pose.origin);
        fs_table_add_vector(table, fs_scale(pose.y, -face->hand));
        fs_table_add_number(table, feed);
        fs_table_add_number(table, fs_degrees(feed / face->base_radius));
    }
    return TRUE;
}

static gboolean fill_deviation(const FsTableRequest *request, FsTable *table,
                               GError **error G_GNUC_UNUSED)
{
    const int side = request->selection.side;
    fs_table_add_flank_map(table, request->result->members[0], side,
                           fs_face_findings(request->result)->deviations[side]);
    return TRUE;
}

const FsTableKind *const fs_face_tables[] = {
    &(const FsTableKind){.name = "tooth-line",
                         .summary = "The line along the bottom of a tooth space",
                         .columns = "x,y,z,feed",
                         .fill = fill_tooth_line},
    &(const FsTableKind){.name = "toolpath",
                         .summary = "The cutter's centre and axis at each step",
                         .columns = "flank,x,y,z,i,j,k,feed,table_angle",
                         .fill = fill_toolpath},
    &(const FsTableKind){.name = "deviation",
                         .summary = "What the cutter takes beyond the ideal flank",
                         .columns = "row,col,x,y,z,deviation",
                         .fill = fill_deviation},
    NULL,
};

static void describe(FsNcProgram *program, const FsFace *face)
{
    g_autofree char *tool = g_strdup_printf(
        "Tool 1: radius %s mm, point width %s mm, flank angle %s deg, edge radius %s mm. Its "
        "length is measured to its middle plane. No radius compensation.",
        fs_digits_fixed(face->cutter_radius, 4).text, fs_digits_fixed(face->point_width, 4).text,
        fs_digits_fixed(fs_degrees(face->flank_angle), 4).text,
        fs_digits_fixed(face->edge_radius, 4).text);
    fs_nc_comment(program, "Axes: the spindle is along Z, and the table A turns about X. The teeth "
                           "face +X. Positions are those of the centre of the cutter. A rising A "
                           "turns the work clockwise, seen from +X, as in ISO 841.");
    fs_nc_comment(program, "Zero point: on the axis of the table, in the face of the ring.");
    fs_nc_comment(program, tool);
    fs_nc_comment(program, "Tolerance: 0.001 mm, if Z and A move together in proportion.");
    fs_nc_comment(program,
                  "Not tried on a real control. Simulate it, then run it clear of the work.");
}

/* X = −z, Y = hand·x and Z = −hand·y of the machine's frame, so that either hand feeds toward the
 * spindle, and the arbor leads. */
static void cut_space(FsNcProgram *program, const FsFace *face, int space, double safe)
{
    const FsFaceStroke stroke = fs_face_stroke(face);
    FsNcPosition at = {safe, face->hand * face->distance, 0, 0, FS_NC_STAY};
    for (int step = 0; step <= stroke.steps; step++) {
        const double before = at.z;
        at.z = fs_face_feed_at(face, &stroke, step);
        at.a = -face->hand * (at.z / face->base_radius + 2 * G_PI * space / face->teeth);
        if (step == 0)
            fs_nc_rapid(program, at);
        at.x = face->cutter_radius - face->depth;
        fs_nc_feed(program, at, step == 0 ? safe - at.x : at.z - before);
    }
}

static GBytes *encode(const FsExportRequest *request, GBytes *(*spell)(const FsNcProgram *program),
                      GError **error)
{
    const FsFace *face = &fs_face_findings(request->result)->face;
    if (!fs_face_check_arbor(face, error))
        return NULL;
    g_autoptr(FsNcProgram) program = fs_nc_program_new("FACE", request->design);
    describe(program, face);
    FsNcPosition away = FS_NC_NOWHERE;
    away.x = face->cutter_radius + fs_nc_cutting(request->design).clearance;
    fs_nc_rapid(program, away);
    for (int space = 0; space < face->teeth; space++) {
        g_autofree char *title = g_strdup_printf("Space %d of %d", space + 1, face->teeth);
        fs_nc_comment(program, title);
        cut_space(program, face, space, away.x);
        fs_nc_rapid(program, away);
    }
    return spell(program);
}

static GBytes *encode_iso(const FsExportRequest *request, GError **error)
{
    return encode(request, fs_nc_to_iso, error);
}

static GBytes *encode_heidenhain(const FsExportRequest *request, GError **error)
{
    return encode(request, fs_nc_to_heidenhain, error);
}

const FsExportFormat *const fs_face_formats[] = {
    &(const FsExportFormat){.extension = ".h",
                            .summary = "Heidenhain program",
                            .needs_result = true,
                            .encode = encode_heidenhain},
    &(const FsExportFormat){.extension = ".nc",
                            .summary = "ISO G-code program",
                            .needs_result = true,
                            .encode = encode_iso},
    &(const FsExportFormat){.extension = ".ngc",
                            .summary = "G-code under LinuxCNC's extension",
                            .needs_result = true,
                            .encode = encode_iso},
    NULL,
};
