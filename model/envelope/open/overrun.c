/* What the tool passes through at another time: on a distant pass, beside a cusp edge, or with the
 * rim of its edge. */
#include "model/envelope/open/sheet-private.h"

enum {
    MOST_SEEDS = 128, /* where it is only asked whether any part is overrun */
};

/* Of a range: a pass through its very end counts, so that what is kept is clear of the tool. */
#define END_SLACK (FS_SHEET_SAME_PLACE / 2)
#define GOLDEN_SHARE 0.618034

/* The plane of the edge, in the work's frame. */
typedef struct {
    FsMotion at;
    FsVec3 normal;
    double distance;
} Post;

static FsRange with_slack(FsRange range)
{
    return (FsRange){fs_range_at(range, -END_SLACK), fs_range_at(range, 1 + END_SLACK)};
}

static void add_post(FsSheet *sheet, int sweep, int roll)
{
    const FsMotion at = {fs_sheet_line(sheet, FS_PARAM_SWEEP, sweep)->value,
                         fs_sheet_line(sheet, FS_PARAM_ROLL, roll)->value};
    const FsPose pose = fs_chain_pose(&sheet->cut.chain, 0, sheet->cut.chain.count, at);
    const FsVec3 normal = fs_pose_vector(&pose, sheet->swath.edge.normal);
    const Post post = {at, normal, fs_dot(normal, fs_pose_point(&pose, sheet->swath.edge.rims[0]))};
    g_array_append_val(sheet->posts, post);
}

void fs_sheet_set_posts(FsSheet *sheet)
{
    sheet->swath = (FsSwath){
        sheet->solver, fs_stretch_of(&sheet->cut.edge, fs_edge_range(&sheet->cut.edge)),
        with_slack(sheet->ranges[FS_PARAM_SWEEP]), with_slack(sheet->ranges[FS_PARAM_ROLL])};
    sheet->posts = g_array_new(FALSE, FALSE, sizeof(Post));
    const int sweeps = (int)sheet->lines[FS_PARAM_SWEEP]->len - 1;
    const int rolls = (int)sheet->lines[FS_PARAM_ROLL]->len - 1;
    for (int i = 0; i < sweeps + rolls; i++)
        add_post(sheet, MIN(i, sweeps), MAX(i - sweeps, 0));
    for (int i = 0; i <= sweeps + rolls; i++)
        add_post(sheet, sweeps - MIN(i, sweeps), rolls - MAX(i - sweeps, 0));
}

static bool lies_between(const FsSheet *sheet, FsMotion at, const Post posts[2])
{
    const FsParams first = {0, posts[0].at.sweep, posts[0].at.roll};
    const FsParams second = {0, posts[1].at.sweep, posts[1].at.roll};
    const FsParams own = {0, at.sweep, at.roll};
    return fs_sheet_apart(sheet, first, own) + fs_sheet_apart(sheet, own, second) <
           fs_sheet_apart(sheet, first, second) + FS_SHEET_SAME_PLACE;
}

/* Any other pass begins and ends on the border of the ranges, where the plane of the edge goes
 * through the point: once one way, and once the other. */
bool fs_sheet_overruns(const FsSheet *sheet, FsVec3 point, FsParams own)
{
    FsMotion ends[2];
    if (fs_swath_pierces(&sheet->swath, point, (FsMotion){own.sweep, own.roll}, true, ends))
        return true;
    const Post *posts = (const Post *)sheet->posts->data;
    FsRange heights = {0, 0};
    for (guint i = 0; i < sheet->posts->len; i++) {
        heights = (FsRange){heights.max, fs_dot(posts[i].normal, point) - posts[i].distance};
        if (!(heights.min < 0 && heights.max >= 0) || lies_between(sheet, ends[0], &posts[i - 1]) ||
            lies_between(sheet, ends[1], &posts[i - 1]))
            continue;
        const double share = fs_range_share(heights, 0);
        const FsMotion start = {fs_mix(posts[i - 1].at.sweep, posts[i].at.sweep, share),
                                fs_mix(posts[i - 1].at.roll, posts[i].at.roll, share)};
        FsMotion unused[2];
        if (fs_swath_pierces(&sheet->swath, point, start, false, unused))
            return true;
    }
    return false;
}

/* The real sheet reaches a cusp edge only where no loop has been found for it, and the tool always
 * passes through it there. Unless all is to be trimmed, the other nodes that are tried are spaced
 * by the golden section, so that they do not fall in line with the grid. */
bool fs_sheet_find_overrun(FsSheet *sheet)
{
    const unsigned real = FS_SHEET_BIT(FS_SHEET_REAL);
    g_autofree unsigned *kinds = g_new0(unsigned, sheet->nodes->len);
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        kinds[fs_sheet_node(sheet, facet->corner[i % 3])->twin] |= FS_SHEET_BIT(facet->kind);
    }
    guint count = 0;
    for (guint i = 0; i < sheet->nodes->len; i++)
        count += kinds[i] == real;
    const bool all = sheet->trim == FS_TRIM_ALL;
    bool found = false;
    double share = 0;
    for (guint i = 0, next = 0, seen = 0; i < sheet->nodes->len && (all || !found); i++) {
        FsSheetNode *node = fs_sheet_edit(sheet, i);
        if ((kinds[i] & real) && (kinds[i] & FS_SHEET_BIT(FS_SHEET_FICTITIOUS))) {
            node->overrun = true;
        } else if (all ? kinds[i] & real : kinds[i] == real && seen++ >= next) {
            share = fmod(share + GOLDEN_SHARE, 1);
            next = seen + (guint)(2 * share * count / MOST_SEEDS);
            node->overrun = fs_sheet_overruns(sheet, node->point.position, node->point.at);
        }
        found = found || node->overrun;
    }
    return found;
}
