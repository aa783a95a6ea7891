#include "model/envelope/recut.h"
#include "model/export/report.h"
#include "model/families/custom/display.h"
#include "model/families/custom/tables.h"

typedef struct {
    FsFindings head;
    FsSheet *sheet;
} Findings;

const FsSheet *fs_custom_sheet(const FsResult *result)
{
    const bool custom = fs_design_get_family(result->design) == &fs_custom_family;
    return custom && result->findings ? ((const Findings *)result->findings)->sheet : NULL;
}

static gboolean plan_custom(const FsDesign *design, FsPlan *plan, GError **error)
{
    FsVec3 normal;
    if (fs_custom_goal(design) != FS_FIND_GEAR)
        return fs_custom_direction(design, "section", "normal", FS_ORIGIN, &normal, error);
    return fs_custom_process(design, &plan->members[plan->count++], error);
}

static void clear_findings(FsFindings *findings)
{
    fs_sheet_free(((Findings *)findings)->sheet);
}

static bool is_same_range(FsRange a, FsRange b)
{
    return a.min == b.min && a.max == b.max;
}

static void warn_of_sheet(FsResult *result)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    const char *found = fs_custom_goal(result->design) == FS_FIND_TOOL ? "tool" : "part";
    if (sheet->areas[FS_SHEET_REAL] + sheet->areas[FS_SHEET_CUT_AWAY] == 0)
        fs_warn(result->warnings, "fictitious", "edge",
                "The whole envelope is fictitious, so no %s has it: is the material on the other "
                "hand of the edge?",
                found);
    else if (sheet->undercut->len > 0)
        fs_warn(result->warnings, "undercut", "edge",
                "The %s is undercut: the envelope crosses itself, and loses its loop.", found);
    else if (sheet->areas[FS_SHEET_FICTITIOUS] > 0)
        fs_warn(result->warnings, "fictitious", "edge",
                "Some of the envelope is fictitious, and is never left on the %s.", found);
    if (sheet->overrun && sheet->trim != FS_TRIM_ALL)
        fs_warn(result->warnings, "recut", "setup",
                "At other rolls the motion passes through some of the %s's surface as shown: "
                "trim = all takes that off.",
                found);
}

static FsRange widened(FsRange range)
{
    return (FsRange){fs_range_at(range, -0.5), fs_range_at(range, 1.5)};
}

/* The kernel watches a blade come back to the circles of a few points. An edge that is drawn freely
 * may overhang and strike anywhere, so here all of its surface is tried. */
static double find_recut(const FsTooth *tooth, int side)
{
    enum {
        ROWS = 9,
        COLS = 7
    };
    const FsFlank *flank = &tooth->flanks[side];
    FsPoint points[ROWS * COLS];
    for (int i = 0; i < ROWS * COLS; i++)
        points[i] = *fs_tooth_point(tooth, side, (tooth->size.rows - 1) * (i % ROWS + 1) / ROWS,
                                    (tooth->size.cols - 1) * (i / ROWS) / (COLS - 1));
    g_autofree FsCut *cut = g_memdup2(&tooth->process.cuts[side], sizeof *cut);
    const double end = flank->u.max + tooth->depth / 2;
    cut->edge.count = fs_edge_segment_at(&cut->edge, end) + 1;
    cut->edge.segments[cut->edge.count - 1].u.max = end;
    return fs_cut_overrun_roll(cut, widened(flank->sweep), widened(flank->roll), points,
                               ROWS * COLS);
}

static void warn_of_gear(GArray *warnings, const FsTooth *tooth)
{
    const FsProcess *process = &tooth->process;
    for (int side = 0; side < FS_SIDES; side++) {
        if (!process->cuts[side].rolls || process->cuts[side].travel.limited ||
            fs_tooth_recut(tooth, side).depth > 0)
            continue;
        const double roll = find_recut(tooth, side);
        if (!isnan(roll))
            fs_warn(warnings, "recut", process->sections[side],
                    "At a roll of %.3g° the tool comes back into the %s's %s flank. The tooth is "
                    "shown without that loss.",
                    fs_degrees(roll), process->name, process->side_names[side]);
    }
}

static gboolean find_sheet(FsResult *result, const FsResult *previous, GError **error)
{
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    if (!fs_custom_cut(result->design, 0, cut, error))
        return FALSE;
    const FsRange sweep = fs_custom_range(result->design, "sweep");
    const FsRange roll = fs_custom_range(result->design, "roll");
    const FsTrim trim = (FsTrim)fs_design_choice(result->design, "setup", "trim");
    const FsSheet *known = previous ? fs_custom_sheet(previous) : NULL;
    if (known && known->trim == trim && fs_cut_equal(cut, &known->cut) &&
        cut->chain.machine_frame == known->cut.chain.machine_frame &&
        is_same_range(sweep, known->ranges[FS_PARAM_SWEEP]) &&
        is_same_range(roll, known->ranges[FS_PARAM_ROLL])) {
        result->findings = fs_findings_ref(previous->findings);
    } else {
        FsSheet *sheet = fs_sheet_new(cut, sweep, roll, trim, "setup", error);
        if (!sheet)
            return FALSE;
        result->findings = fs_findings_new(sizeof(Findings), clear_findings);
        ((Findings *)result->findings)->sheet = sheet;
    }
    warn_of_sheet(result);
    return TRUE;
}

static gboolean find(FsResult *result, const FsResult *previous, GError **error)
{
    if (result->member_count == 0)
        return find_sheet(result, previous, error);
    warn_of_gear(result->warnings, result->members[0]);
    return TRUE;
}

static double length_of(const GArray *curve)
{
    double length = 0;
    for (guint i = 1; i < curve->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(curve, i);
        length += mark->first ? 0 : fs_distance(mark->point.position, mark[-1].point.position);
    }
    return length;
}

static void report_sheet(const FsResult *result, FsReport *report)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    if (!sheet)
        return;
    const char *section = "envelope";
    FsRange roll = FS_EMPTY_RANGE;
    for (guint i = 0; sheet->cut.rolls && i < sheet->nodes->len; i++)
        roll = fs_range_with(roll, fs_sheet_node(sheet, i)->point.at.roll);
    double kink = -HUGE_VAL;
    for (guint i = 0; i < sheet->undercut->len; i++)
        kink = fmax(kink, fs_sheet_mark(sheet->undercut, i)->kink);

    fs_report_add_text(report, section, "of", "Surface of the",
                       fs_custom_goal(result->design) == FS_FIND_TOOL ? "tool" : "part");
    fs_report_add_flag(report, section, "generated", "Generated by a roll", sheet->cut.rolls);
    fs_report_add_number(report, section, "roll_from", "Roll from", FS_UNIT_ANGLE, roll.min);
    fs_report_add_number(report, section, "roll_to", "Roll to", FS_UNIT_ANGLE, roll.max);
    fs_report_add_measure(report, section, "real_area", "Real area", "mm²",
                          sheet->areas[FS_SHEET_REAL]);
    fs_report_add_measure(report, section, "cut_away_area", "Area cut away", "mm²",
                          sheet->areas[FS_SHEET_CUT_AWAY]);
    fs_report_add_measure(report, section, "fictitious_area", "Fictitious area", "mm²",
                          sheet->areas[FS_SHEET_FICTITIOUS]);
    fs_report_add_number(report, section, "cusp_length", "Length of the cusp edge", FS_UNIT_LENGTH,
                         length_of(sheet->cusp));
    fs_report_add_flag(report, section, "undercut", "Undercut", sheet->undercut->len > 0);
    fs_report_add_number(report, section, "kink_angle", "Greatest kink angle", FS_UNIT_ANGLE, kink);
}

const FsFamily fs_custom_family = {
    .kind = "custom",
    .label = "Machines that you define",
    .sections = fs_custom_sections,
    .section_count = FS_CUSTOM_SECTION_COUNT,
    .plan = plan_custom,
    .find = find,
    .display = &fs_custom_display,
    .tables = fs_custom_tables,
    .formats = fs_custom_formats,
    .report = report_sheet,
    .furnish = fs_custom_furnish,
};
