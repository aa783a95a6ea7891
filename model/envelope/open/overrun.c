/* What the tool passes through at another time: on a distant pass, beside a cusp edge, or with the
 * rim of its edge. */
#include "model/envelope/open/sheet-private.h"

enum {
    MOST_SEEDS = 128, /* where it is only asked whether any part is overrun */
    MOST_HALVINGS = 10,
};

/* As FsPassage counts it. A count, unlike a clock, gives the same sheet on every machine. */
#define MOST_EFFORT 1e7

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

static void set_posts(FsSheet *sheet)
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
static bool is_pierced(const FsSheet *sheet, FsVec3 point, FsParams own, double *effort)
{
    const FsPassage first =
        fs_swath_passage(&sheet->swath, point, (FsMotion){own.sweep, own.roll}, true);
    const Post *posts = (const Post *)sheet->posts->data;
    FsRange heights = {0, 0};
    bool pierced = first.pierces;
    *effort += first.effort;
    for (guint i = 0; i < sheet->posts->len && !pierced; i++) {
        heights = (FsRange){heights.max, fs_dot(posts[i].normal, point) - posts[i].distance};
        if (!(heights.min < 0 && heights.max >= 0) ||
            lies_between(sheet, first.ends[0], &posts[i - 1]) ||
            lies_between(sheet, first.ends[1], &posts[i - 1]))
            continue;
        const double share = fs_range_share(heights, 0);
        const FsMotion start = {fs_mix(posts[i - 1].at.sweep, posts[i].at.sweep, share),
                                fs_mix(posts[i - 1].at.roll, posts[i].at.roll, share)};
        const FsPassage other = fs_swath_passage(&sheet->swath, point, start, false);
        *effort += other.effort;
        pierced = other.pierces;
    }
    return pierced;
}

bool fs_sheet_overruns(const FsSheet *sheet, FsVec3 point, FsParams own)
{
    double effort = 0;
    return is_pierced(sheet, point, own, &effort);
}

static bool is_overrun(const FsSheet *sheet, guint index)
{
    return fs_sheet_node(sheet, fs_sheet_node(sheet, index)->twin)->overrun;
}

/* The search through the nodes. */
typedef struct {
    unsigned *kinds; /* of the facets round each */
    guint tried;
    double effort;
} Search;

#define REAL FS_SHEET_BIT(FS_SHEET_REAL)

static bool try_node(FsSheet *sheet, Search *search, guint index)
{
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    search->tried++;
    node->overrun = is_pierced(sheet, node->point.position, node->point.at, &search->effort);
    return node->overrun;
}

/* The real sheet reaches a cusp edge only where no loop has been found for it, and the tool always
 * passes through it there. */
static bool is_at_cusp(const Search *search, guint index)
{
    return (search->kinds[index] & REAL) &&
           (search->kinds[index] & FS_SHEET_BIT(FS_SHEET_FICTITIOUS));
}

/* The nodes that are tried are spaced by the golden section, so that they do not fall in line with
 * the grid. */
static bool try_some(FsSheet *sheet, Search *search)
{
    guint count = 0;
    for (guint i = 0; i < sheet->nodes->len; i++)
        count += search->kinds[i] == REAL;
    double share = 0;
    for (guint i = 0, next = 0, seen = 0; i < sheet->nodes->len; i++) {
        if (is_at_cusp(search, i))
            return true;
        if (search->kinds[i] != REAL || seen++ < next)
            continue;
        share = fmod(share + GOLDEN_SHARE, 1);
        next = seen + (guint)(2 * share * count / MOST_SEEDS);
        if (try_node(sheet, search, i))
            return true;
    }
    return false;
}

/* False if that takes too much effort. */
static bool try_all(FsSheet *sheet, Search *search)
{
    for (guint i = 0; i < sheet->nodes->len && search->effort < MOST_EFFORT; i++) {
        if (is_at_cusp(search, i))
            fs_sheet_edit(sheet, i)->overrun = true;
        else if (search->kinds[i] & REAL)
            try_node(sheet, search, i);
        sheet->overrun = sheet->overrun || fs_sheet_node(sheet, i)->overrun;
    }
    return search->effort < MOST_EFFORT;
}

/* As many as the effort that is left allows. A border is on the clear side after any number. */
static int affordable_halvings(const FsSheet *sheet, const Search *search)
{
    guint links = 1;
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        const bool first = is_overrun(sheet, facet->corner[0]);
        links += facet->kind == FS_SHEET_REAL && (first != is_overrun(sheet, facet->corner[1]) ||
                                                  first != is_overrun(sheet, facet->corner[2]));
    }
    const double each = fmax(1, search->effort / MAX(search->tried, 1));
    return (int)fmin((MOST_EFFORT - search->effort) / (each * links), MOST_HALVINGS);
}

static double clear_level(const FsSheet *sheet, const FsJet *jet,
                          gconstpointer unused G_GNUC_UNUSED)
{
    return fs_sheet_overruns(sheet, jet->position, jet->at) ? -1 : 1;
}

static guint add_border(FsSheet *sheet, guint within, guint without, bool *marked)
{
    const FsJet jet = fs_sheet_border(sheet, without, within, (FsSheetLevel){clear_level, NULL},
                                      sheet->border_halvings);
    *marked = false;
    return fs_sheet_add_node(sheet, &jet);
}

void fs_sheet_trim_overrun(FsSheet *sheet)
{
    set_posts(sheet);
    g_autofree unsigned *kinds = g_new0(unsigned, sheet->nodes->len);
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        kinds[fs_sheet_node(sheet, facet->corner[i % 3])->twin] |= FS_SHEET_BIT(facet->kind);
    }
    Search search = {.kinds = kinds};
    sheet->trimmed = sheet->trim == FS_TRIM_ALL && try_all(sheet, &search);
    if (!sheet->trimmed) {
        sheet->overrun = sheet->overrun || try_some(sheet, &search);
    } else if (sheet->overrun) {
        sheet->border_halvings = affordable_halvings(sheet, &search);
        g_array_unref(
            fs_sheet_cut_out(sheet, &(FsSheetRegion){FS_SHEET_CUT_AWAY, is_overrun, add_border}));
    }
}
