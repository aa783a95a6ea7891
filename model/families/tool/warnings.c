/* What the proof and the cutting angles have to say, by the numbers of the given points. */
#include "model/families/tool/tool.h"

/* "near point 3" or "near points 2 to 4, 7". */
static char *name_points(const bool *marked, int count)
{
    GString *text = g_string_new(NULL);
    int named = 0;
    for (int i = 0; i < count; i++) {
        if (!marked[i])
            continue;
        const bool follows = i > 0 && marked[i - 1];
        if (!follows)
            g_string_append_printf(text, "%s%d", named ? ", " : "", i + 1);
        else if (i + 1 == count || !marked[i + 1])
            g_string_append_printf(text, " to %d", i + 1);
        named++;
    }
    g_string_prepend(text, named > 1 ? "near points " : "near point ");
    return g_string_free(text, FALSE);
}

static void warn_of_proof(GArray *warnings, const FsTool *tool, int verdict)
{
    const int count = (int)tool->setup.profile.points->len;
    g_autofree bool *marked = g_new0(bool, (gsize)count);
    double worst = -1;
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        if (fs_witness_verdict(tool, witness) != verdict)
            continue;
        marked[fs_tool_point_near(tool, fs_tool_station(tool, (guint)witness->station))] = true;
        worst = fmax(worst, witness->reached ? fabs(witness->stock) : 0);
    }
    if (worst < 0)
        return;
    g_autofree char *where = name_points(marked, count);
    if (verdict < 0)
        fs_warn(warnings, "gouge", "tool", "The tool gouges the part %s, by up to %.3g mm.", where,
                worst);
    else if (worst > tool->setup.tolerance)
        fs_warn(warnings, "not_formed", "part",
                "The tool cannot form the profile %s, and leaves up to %.3g mm.", where, worst);
    else
        fs_warn(warnings, "not_formed", "part", "The tool does not reach the profile %s.", where);
}

static void warn_of_clearance(GArray *warnings, const FsTool *tool)
{
    const int count = (int)tool->setup.profile.points->len;
    g_autofree bool *marked = g_new0(bool, (gsize)count);
    double least = FS_LEAST_CLEARANCE;
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        if (fs_station_cuts(tool, station) && station->angles.clearance < FS_LEAST_CLEARANCE) {
            marked[fs_tool_point_near(tool, station)] = true;
            least = MIN(least, station->angles.clearance);
        }
    }
    if (least >= FS_LEAST_CLEARANCE)
        return;
    g_autofree char *where = name_points(marked, count);
    fs_warn(warnings, "no_clearance", "tool", "Clearance vanishes %s: it falls to %.2f°.", where,
            round(fs_degrees(least) * 100) / 100 + 0.0);
}

void fs_tool_warn(GArray *warnings, const FsTool *tool)
{
    warn_of_proof(warnings, tool, -1);
    warn_of_proof(warnings, tool, 1);
    if (!fs_tool_is_proved(tool))
        fs_warn(warnings, "unproved", "motion",
                "The tool's pass is so long beside the profile that a gouge may go unseen.");
    if (fs_tool_is_edged(&tool->setup))
        warn_of_clearance(warnings, tool);
}
