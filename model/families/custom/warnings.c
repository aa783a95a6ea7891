/* What a custom machine's result must be read with. */
#include "model/envelope/recut.h"
#include "model/families/custom/machine.h"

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

void fs_custom_warn(FsResult *result)
{
    if (result->member_count > 0)
        warn_of_gear(result->warnings, result->members[0]);
    else
        warn_of_sheet(result);
}
