/* Where the part's own motion sweeps away what would form it, the edge runs back and crosses
 * itself. The finished tool is the edge without those loops. */
#include "model/families/tool/tool.h"
#include "model/geometry/tolerance.h"

static FsVec3 on_face(const FsTool *tool, guint index)
{
    const FsVec2 at = fs_tool_chart_edge(tool, fs_tool_station(tool, index));
    return fs_vec3(at.x, at.y, 0);
}

static void add_vertex(FsTool *tool, guint station, double share)
{
    FsVec3 position = fs_tool_station(tool, station)->edge;
    if (share > 0)
        position = fs_lerp(position, fs_tool_station(tool, station + 1)->edge, share);
    const guint count = tool->edge->len;
    if (count > 0 &&
        fs_distance(fs_tool_vertex(tool, count - 1)->position, position) < FS_LENGTH_TOLERANCE)
        return;
    const FsEdgeVertex vertex = {position, (int)station, share};
    g_array_append_val(tool->edge, vertex);
}

/* The last link that crosses the one from `first` beyond the share `from`, or 0. Links that only
 * join end to end, over stations that coincide, do not cross. */
static guint last_crossing(const FsVec3 *path, const double *lengths, guint count, guint first,
                           double from, FsVec2 *shares)
{
    const FsVec3 a = path[first];
    const FsVec3 b = path[first + 1];
    if (lengths[first + 1] - lengths[first] < FS_LENGTH_TOLERANCE)
        return 0;
    for (guint j = count - 2; j > first + 1; j--) {
        if (lengths[j] - lengths[first + 1] < FS_LENGTH_TOLERANCE)
            break;
        const FsVec3 c = path[j];
        const FsVec3 d = path[j + 1];
        if (MAX(a.y, b.y) < MIN(c.y, d.y) || MAX(c.y, d.y) < MIN(a.y, b.y))
            continue;
        *shares = fs_lines_meet(a, b, c, d);
        if (fs_shares_within(*shares) && shares->x >= from)
            return j;
    }
    return 0;
}

void fs_tool_trim(FsTool *tool)
{
    const guint count = tool->stations->len;
    g_autofree FsVec3 *path = g_new0(FsVec3, count);
    g_autofree double *lengths = g_new0(double, count);
    for (guint i = 0; i < count; i++) {
        path[i] = on_face(tool, i);
        lengths[i] = i > 0 ? lengths[i - 1] + fs_distance(path[i - 1], path[i]) : 0;
    }
    double from = 0;
    for (guint i = 0; i < count;) {
        FsToolStation *station = fs_tool_station(tool, i);
        station->kept = from == 0 && station->real;
        if (station->kept)
            add_vertex(tool, i, 0);
        FsVec2 shares = {0};
        const guint crossing = i + 3 < count && station->real
                                   ? last_crossing(path, lengths, count, i, from, &shares)
                                   : 0;
        if (crossing)
            add_vertex(tool, i, shares.x);
        from = crossing ? shares.y : 0;
        i = crossing ? crossing : i + 1;
    }
}
