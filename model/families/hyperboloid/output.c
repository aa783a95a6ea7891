/* The figures, tables and machine programs of a hyperboloid gear. */
#include "model/error.h"
#include "model/export/export.h"
#include "model/export/report.h"
#include "model/export/table.h"
#include "model/export/tooth-tables.h"
#include "model/families/hyperboloid/findings.h"

static void add_length(FsReport *report, const char *section, const char *key, const char *label,
                       double value)
{
    fs_report_add_number(report, section, key, label, FS_UNIT_LENGTH, value);
}

static void report_milling(const FsResult *result, int member, FsReport *report)
{
    const FsProcess *process = &result->members[member]->process;
    const FsMilling *milling = fs_hyperboloid_milling(result, member);
    g_autofree char *section = g_strconcat(process->name, ".milling", NULL);
    fs_report_add_heading(report, process->name, "milling", "Flank milling");
    fs_report_add_flag(report, section, "refused", "Refused", milling->error != NULL);
    if (milling->error) {
        fs_report_add_text(report, section, "cause", "Cause", milling->error->message);
        return;
    }
    fs_report_add_integer(report, section, "passes", "Passes on each flank", milling->passes);
    add_length(report, section, "tool_length", "Length of the tool", milling->mill.length);
    add_length(report, section, "gouge", "Deepest gouge", milling->gouge);
    add_length(report, section, "stock", "Most stock where the tool passes",
               milling->finished_stock);
    add_length(report, section, "unfinished", "Height out of the tool's reach",
               milling->unfinished);
    fs_report_add_number(report, section, "tilt_from", "A axis from", FS_UNIT_ANGLE,
                         milling->tilt.min);
    fs_report_add_number(report, section, "tilt_to", "A axis to", FS_UNIT_ANGLE, milling->tilt.max);
    fs_report_add_measure(report, section, "time", "Cutting time, all teeth", "min",
                          process->teeth * milling->length / fs_nc_cutting(result->design).feed);
}

static void report_roughing(const FsResult *result, int member, FsReport *report)
{
    const FsTooth *tooth = result->members[member];
    const FsRoughing roughing =
        fs_roughing_of(result->design, tooth, fs_hyperboloid_member(result, member));
    g_autofree char *section = g_strconcat(tooth->process.name, ".roughing", NULL);
    fs_report_add_heading(report, tooth->process.name, "roughing", "Roughing with a disk cutter");
    fs_report_add_number(report, section, "equivalent_teeth", "Equivalent teeth, from the load",
                         FS_UNIT_NONE, roughing.equivalent_teeth);
    fs_report_add_number(report, section, "virtual_teeth", "Virtual teeth, from the helix",
                         FS_UNIT_NONE, roughing.virtual_teeth);
    fs_report_add_integer(report, section, "cutter", "Cutter in the set of eight", roughing.cutter);
    fs_report_add_text(report, section, "cutter_range", "Its range",
                       fs_cutter_range(roughing.cutter));
    add_length(report, section, "cutting_length", "Cutting length", roughing.cutting_length);
    add_length(report, section, "run_in", "Run-in", roughing.run_in);
    add_length(report, section, "lift", "Lift at the throat, to spare the flanks",
               fs_hyperboloid_disk_path(result, member)->lifts[FS_DISK_STATIONS / 2]);
    fs_report_add_measure(report, section, "feed", "Feed", "mm/min", roughing.feed);
    fs_report_add_measure(report, section, "time", "Time, all teeth", "min", roughing.minutes);
}

static void report_relief(const FsResult *result, int member, FsReport *report)
{
    const FsTooth *tooth = result->members[member];
    const FsTipRelief relief =
        fs_tip_relief_of(result->design, tooth, fs_hyperboloid_member(result, member));
    g_autofree char *section = g_strconcat(tooth->process.name, ".tip_relief", NULL);
    fs_report_add_heading(report, tooth->process.name, "tip_relief", "Tip relief to allow");
    add_length(report, section, "bending", "Bending, with its factor", relief.bending);
    add_length(report, section, "error", "Summed error", relief.error);
    add_length(report, section, "height", "Height", relief.height);
    add_length(report, section, "radius", "Radius", relief.radius);
}

void fs_hyperboloid_report(const FsResult *result, FsReport *report)
{
    const FsHyperboloid drive = fs_hyperboloid_of(result->design);
    for (int member = 0; member < result->member_count; member++) {
        const FsWheel *wheel = &drive.wheels[fs_hyperboloid_member(result, member)];
        add_length(report, wheel->name, "throat_diameter", "Pitch diameter, throat",
                   2 * wheel->radius);
        fs_report_add_number(report, wheel->name, "helix_angle", "Helix angle, throat",
                             FS_UNIT_ANGLE, wheel->helix_angle);
        if (!result->members[member]->process.cuts[0].rolls) {
            report_milling(result, member, report);
            report_roughing(result, member, report);
        }
        report_relief(result, member, report);
    }
    fs_report_add_heading(report, "", "drive", "Drive");
    add_length(report, "drive", "center_distance", "Centre distance", drive.center_distance);
    fs_report_add_number(report, "drive", "axode_angle", "Screw axis, from the gear's axis",
                         FS_UNIT_ANGLE, fs_hyperboloid_axode_angle(&drive));
    fs_report_add_measure(report, "drive", "slide", "Slide of the edge", "mm/rad",
                          fs_hyperboloid_slide(&drive, FS_GEAR));
    if (drive.mate == FS_MATE_SWEPT)
        add_length(report, "drive", "interference", "Interference at the nominal ratio",
                   fs_hyperboloid_interference(result)->depth);
}

/* NULL if it is refused. */
static const FsMilling *sound_milling(const FsResult *result, int member, GError **error)
{
    const FsMilling *milling = fs_hyperboloid_milling(result, member);
    if (milling->error)
        g_propagate_error(error, g_error_copy(milling->error));
    return milling->error ? NULL : milling;
}

static gboolean fill_toolpath(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsMilling *milling = sound_milling(request->result, request->selection.member, error);
    for (int i = 0; milling && i < FS_SIDES * milling->passes; i++) {
        const int side = i / milling->passes;
        const GArray *path = milling->paths[side][i % milling->passes];
        for (guint k = 0; k < path->len; k++) {
            fs_table_add_word(table, request->result->members[0]->process.side_names[side]);
            fs_table_add_vector(table, g_array_index(path, FsToolPose, k).tip);
            fs_table_add_vector(table, g_array_index(path, FsToolPose, k).axis);
            fs_table_add_number(table, i % milling->passes + 1);
        }
    }
    return milling != NULL;
}

static gboolean fill_stock(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsSelection *selection = &request->selection;
    const FsMilling *milling = sound_milling(request->result, selection->member, error);
    if (milling)
        fs_table_add_flank_map(table,
                               fs_hyperboloid_milled_tooth(request->result, selection->member),
                               selection->side, milling->stock[selection->side]);
    return milling != NULL;
}

static gboolean fill_roughing(const FsTableRequest *request, FsTable *table, GError **error)
{
    const FsDiskPath *path = fs_hyperboloid_disk_path(request->result, request->selection.member);
    if (!path)
        return fs_fail(error, FS_ERROR_REQUEST, NULL,
                       "A conjugate pinion has no path for a disk cutter.");
    for (int i = 0; i < FS_DISK_STATIONS; i++) {
        fs_table_add_vector(table, path->poses[i].tip);
        fs_table_add_vector(table, path->poses[i].axis);
        fs_table_add_number(table, path->lifts[i]);
    }
    return TRUE;
}

static gboolean fill_tooth_line(const FsTableRequest *request, FsTable *table,
                                GError **error G_GNUC_UNUSED)
{
    const FsTooth *tooth = request->result->members[request->selection.member];
    for (int col = 0; col < tooth->size.cols; col++)
        fs_table_add_vector(table, tooth->stations[col].root[FS_ROOT_POINTS / 2].position);
    return TRUE;
}

const FsTableKind *const fs_hyperboloid_tables[] = {
    &(const FsTableKind){.name = "tooth-line",
                         .summary = "The line along the bottom of a tooth space",
                         .columns = "x,y,z",
                         .fill = fill_tooth_line},
    &(const FsTableKind){.name = "toolpath",
                         .summary = "The end mill's tip and axis along both flanks of a space",
                         .columns = "flank,x,y,z,i,j,k,pass",
                         .fill = fill_toolpath},
    &(const FsTableKind){.name = "stock",
                         .summary = "What the end mill leaves on a flank",
                         .columns = "row,col,x,y,z,stock",
                         .fill = fill_stock},
    &(const FsTableKind){.name = "roughing",
                         .summary = "The disk cutter's centre and axis along a space",
                         .columns = "x,y,z,i,j,k,lift",
                         .fill = fill_roughing},
    NULL,
};

static GBytes *encode_iso(const FsExportRequest *request, GError **error)
{
    const int member = request->selection.member;
    const FsMilling *milling = sound_milling(request->result, member, error);
    return milling ? fs_milling_to_iso(milling, request->result->members[member], request->design)
                   : NULL;
}

static GBytes *encode_apt(const FsExportRequest *request, GError **error)
{
    const int member = request->selection.member;
    const FsMilling *milling = sound_milling(request->result, member, error);
    return milling ? fs_milling_to_apt(milling, request->result->members[member], request->design)
                   : NULL;
}

const FsExportFormat *const fs_hyperboloid_formats[] = {
    &(const FsExportFormat){.extension = ".apt",
                            .summary = "APT cutter locations",
                            .needs_result = true,
                            .encode = encode_apt},
    &(const FsExportFormat){.extension = ".nc",
                            .summary = "G-code for an A/C table",
                            .needs_result = true,
                            .encode = encode_iso},
    &(const FsExportFormat){.extension = ".ngc",
                            .summary = "G-code under LinuxCNC's extension",
                            .needs_result = true,
                            .encode = encode_iso},
    NULL,
};
