/* What the tool passes through at another time: on a distant pass, beside a cusp edge, or with the
 * rim of its edge. */
#include "model/envelope/open/sheet-private.h"

enum {
    MOST_SEEDS = 128, /* where it is only asked whether any part is overrun */
    MOST_HALVINGS = 10,
    CLOSER_POSTS = 16,
};

/* As FsPassage counts it. A count, unlike a clock, gives the same sheet on every machine. */
#define MOST_EFFORT 9e6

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

static Post post_at(const FsSheet *sheet, FsMotion at)
{
    const FsPose pose = fs_chain_pose(&sheet->cut.chain, 0, sheet->cut.chain.count, at);
    const FsVec3 normal = fs_pose_vector(&pose, sheet->swath.edge.normal);
    return (Post){at, normal, fs_dot(normal, fs_pose_point(&pose, sheet->swath.edge.rims[0]))};
}

static void add_post(FsSheet *sheet, int sweep, int roll)
{
    const Post post = post_at(sheet, (FsMotion){fs_sheet_line(sheet, FS_PARAM_SWEEP, sweep)->value,
                                                fs_sheet_line(sheet, FS_PARAM_ROLL, roll)->value});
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

/* A round of the border, for one point. */
typedef struct {
    const FsSheet *sheet;
    FsVec3 point;
    bool *passed; /* for each post: a pass has ended between it and the one before */
    bool pierced;
    int effort;
} Round;

static void mark_end(Round *round, FsMotion end)
{
    const FsSheet *sheet = round->sheet;
    const double sweeps = sheet->lines[FS_PARAM_SWEEP]->len - 1;
    const double rolls = sheet->lines[FS_PARAM_ROLL]->len - 1;
    const double across = fs_range_share(sheet->ranges[FS_PARAM_SWEEP], end.sweep);
    const double up = fs_range_share(sheet->ranges[FS_PARAM_ROLL], end.roll);
    const double way = across * sweeps + up * rolls;
    const bool outward = up <= 0 || across >= 1;
    if (outward || up >= 1 || across <= 0)
        round->passed[(int)CLAMP(ceil(outward ? way : 2 * (sweeps + rolls) - way), 1,
                                 sheet->posts->len - 1)] = true;
}

static void follow(Round *round, FsMotion start, bool touches)
{
    const FsPassage passage = fs_swath_passage(&round->sheet->swath, round->point, start, touches);
    round->pierced |= passage.pierces;
    round->effort += passage.effort;
    mark_end(round, passage.ends[0]);
    mark_end(round, passage.ends[1]);
}

static double height_above(const Round *round, const Post *post)
{
    return fs_dot(post->normal, round->point) - post->distance;
}

static FsMotion between(const Post posts[2], double share)
{
    return (FsMotion){fs_mix(posts[0].at.sweep, posts[1].at.sweep, share),
                      fs_mix(posts[0].at.roll, posts[1].at.roll, share)};
}

static void follow_crossing(Round *round, const Post posts[2], FsRange heights)
{
    if ((heights.min < 0) != (heights.max < 0))
        follow(round, between(posts, fs_range_share(heights, 0)), false);
}

/* Two ends between the same posts hide each other. */
static void look_closer(Round *round, const Post posts[2])
{
    Post pair[2] = {posts[0], posts[0]};
    for (int i = 1; i <= CLOSER_POSTS && !round->pierced; i++) {
        pair[0] = pair[1];
        pair[1] = post_at(round->sheet, between(posts, (double)i / CLOSER_POSTS));
        round->effort += round->sheet->cut.chain.count;
        follow_crossing(round, pair,
                        (FsRange){height_above(round, &pair[0]), height_above(round, &pair[1])});
    }
}

/* Whether a parabola through three heights of one sign comes near to 0 between them. */
static bool grazes(double before, double here, double next)
{
    const double bend = before - 2 * here + next;
    return (before < 0) == (here < 0) && (next < 0) == (here < 0) &&
           fabs(here) <= fmin(fabs(before), fabs(next)) && fabs(here) < fabs(bend) / 4;
}

/* Any pass but the point's own begins and ends on the border of the ranges, where the plane of the
 * edge goes through the point. */
static Round go_round(const FsSheet *sheet, FsVec3 point, FsParams own)
{
    const Post *posts = (const Post *)sheet->posts->data;
    Round round = {sheet, point, .passed = g_new0(bool, sheet->posts->len)};
    follow(&round, (FsMotion){own.sweep, own.roll}, true);
    FsRange heights = {0, height_above(&round, posts)};
    for (guint i = 1; i < sheet->posts->len && !round.pierced; i++) {
        const double before = heights.min;
        heights = (FsRange){heights.max, height_above(&round, &posts[i])};
        if (i > 1 && grazes(before, heights.min, heights.max)) {
            look_closer(&round, &posts[i - 2]);
            look_closer(&round, &posts[i - 1]);
        } else if (!round.passed[i]) {
            follow_crossing(&round, &posts[i - 1], heights);
        }
    }
    g_clear_pointer(&round.passed, g_free);
    return round;
}

bool fs_sheet_overruns(const FsSheet *sheet, FsVec3 point, FsParams own)
{
    return go_round(sheet, point, own).pierced;
}

static bool is_overrun(const FsSheet *sheet, guint index)
{
    return fs_sheet_twin(sheet, index)->overrun;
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
    const Round round = go_round(sheet, node->point.position, node->point.at);
    search->tried++;
    search->effort += round.effort;
    node->overrun = round.pierced;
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
