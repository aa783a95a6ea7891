#include "model/families/tool/tool.h"

#include "model/error.h"

const FsToolStation *fs_tool_station_of_point(const FsTool *tool, int point)
{
    const FsVec3 out = tool->setup.base.out;
    const FsToolStation *arriving = NULL;
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        const FsPiece *piece = fs_station_piece(tool, station);
        if (fs_piece_is_corner(piece))
            continue;
        if (piece->point == point)
            return arriving && fs_dot(arriving->normal, out) < fs_dot(station->normal, out)
                       ? arriving
                       : station;
        arriving = station;
    }
    return fs_tool_station(tool, tool->stations->len - 1);
}

bool fs_tool_forms(const FsTool *tool, const FsToolStation *station)
{
    guint next = 0;
    while (next + 1 < tool->witnesses->len && fs_tool_witness(tool, next)->run < station->run)
        next++;
    return fs_witness_verdict(tool, fs_tool_witness(tool, next)) == 0 &&
           fs_witness_verdict(tool, fs_tool_witness(tool, next > 0 ? next - 1 : 0)) == 0;
}

int fs_tool_point_near(const FsTool *tool, const FsToolStation *station)
{
    const int point = fs_station_piece(tool, station)->point;
    const FsVec3 *ends = &g_array_index(tool->setup.profile.points, FsVec3, point);
    const FsVec3 at = station->part.position;
    return fs_distance(at, ends[0]) <= fs_distance(at, ends[1]) ? point : point + 1;
}

FsVec2 fs_tool_chart_surface(const FsTool *tool, const FsToolStation *station)
{
    const FsToolBase *base = &tool->setup.base;
    const FsVec3 arm = fs_sub(station->surface, base->point);
    const double radius = fs_tool_is_disk(&tool->setup) ? fs_radius(base->point) : 0;
    return (FsVec2){radius - fs_dot(arm, base->out), fs_dot(arm, base->along)};
}

FsVec2 fs_tool_chart_edge(const FsTool *tool, const FsToolStation *station)
{
    const FsPose *rake = &tool->setup.rake;
    const FsVec3 arm = fs_sub(station->edge, rake->origin);
    return (FsVec2){-fs_dot(arm, rake->x), fs_dot(arm, rake->y)};
}

FsVec2 fs_tool_chart_relief(const FsTool *tool, const FsToolStation *station)
{
    return fs_tool_is_edged(&tool->setup) ? station->relief : fs_tool_chart_surface(tool, station);
}

FsVec2 fs_tool_chart_vertex(const FsTool *tool, FsToolChart chart, const FsEdgeVertex *vertex)
{
    const FsToolStation *station = fs_tool_station(tool, (guint)vertex->station);
    const FsVec2 from = chart(tool, station);
    const FsVec2 to = vertex->share > 0 ? chart(tool, station + 1) : from;
    return (FsVec2){fs_mix(from.x, to.x, vertex->share), fs_mix(from.y, to.y, vertex->share)};
}

static void clear_tool(FsFindings *findings)
{
    FsTool *tool = (FsTool *)findings;
    fs_part_profile_clear(&tool->setup.profile);
    g_array_unref(tool->stations);
    g_array_unref(tool->edge);
    g_array_unref(tool->witnesses);
}

static gboolean find(FsResult *result, G_GNUC_UNUSED const FsResult *previous, GError **error)
{
    result->findings = fs_findings_new(sizeof(FsTool), clear_tool);
    FsTool *tool = (FsTool *)result->findings;
    tool->stations = g_array_new(FALSE, FALSE, sizeof(FsToolStation));
    tool->edge = g_array_new(FALSE, FALSE, sizeof(FsEdgeVertex));
    tool->witnesses = g_array_new(FALSE, FALSE, sizeof(FsWitness));
    if (!fs_tool_setup_read(&tool->setup, result->design, error) || !fs_tool_find_edge(tool, error))
        return FALSE;
    fs_tool_trim(tool);
    if (tool->edge->len < 2)
        return fs_fail(error, FS_ERROR_CUT, "motion",
                       "Nothing from point 1 to point %u can be generated: a tool that touches the "
                       "profile in this motion lies inside the part.",
                       tool->setup.profile.points->len);
    if (!fs_tool_find_relief(tool, error))
        return FALSE;
    fs_tool_prove(tool);
    fs_tool_warn(result->warnings, tool);
    return TRUE;
}

/* A tool has no toothed member. */
static gboolean plan(G_GNUC_UNUSED const FsDesign *design, G_GNUC_UNUSED FsPlan *members,
                     G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

const FsFamily fs_tool_family = {
    .kind = "tool",
    .label = "Cutting tool",
    .sections = fs_tool_sections,
    .section_count = FS_TOOL_SECTIONS,
    .plan = plan,
    .automatic = fs_tool_automatic,
    .find = find,
    .display = &fs_tool_display,
    .tables = fs_tool_tables,
    .formats = fs_tool_formats,
    .report = fs_tool_report,
    .furnish = fs_tool_furnish,
};
