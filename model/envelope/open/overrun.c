/* What the tool passes through at another time: on a distant pass, with its body at an end of the
 * roll, or with the rim of its edge. It touches a point of the envelope at a double root of
 * X(u, v, φ) = P. It passes through the point if the ranges also hold a simple root. */
#include "model/envelope/open/sheet-private.h"
#include "model/envelope/solve-edge.h"

enum {
    MOST_SEEDS = 96, /* one is enough for each part that is overrun */
    ROLL_LEVELS = 6,
    MOST_PLACES = 600, /* of the tool's surface at each of those rolls */
    MOST_TRIES = 6,    /* of one node, from its neighbours */
};

/* Of the greatest area element: so near to a cusp edge the roots cannot be told apart. */
#define BY_CUSP 0.02
#define OTHER_STRETCH 0.15 /* of the edge */
#define GOLDEN_SHARE 0.618034

double fs_sheet_overrun(const FsSheet *sheet, FsVec3 point, FsParams *guess)
{
    FsJet jet;
    const FsConditions conditions = fs_on_line(point, FS_Z_AXIS, fs_in_plane(FS_Z_AXIS, point.z));
    if (!fs_solve_on_edge(&sheet->solver, &conditions, *guess, &jet))
        return -FS_SHEET_SAME_PLACE;
    /* The root is simple if it lies off the envelope, which is about |f| / |∇f| away. */
    const FsParams metric = sheet->solver.metric;
    const double slope = fs_length(fs_vec3(jet.gradient.u, jet.gradient.sweep / metric.sweep,
                                           jet.gradient.roll / metric.roll));
    double margin = fabs(jet.meshing) / (slope * sheet->solver.size) - FS_SHEET_SAME_PLACE;
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        const double share = fs_range_share(sheet->ranges[param], fs_param_of(jet.at, param));
        margin = fmin(margin, fmin(share, 1 - share));
    }
    if (margin > 0)
        *guess = jet.at;
    return margin;
}

static bool try_node(FsSheet *sheet, guint index, FsParams guess)
{
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    node->overrun = fs_sheet_overrun(sheet, node->point.position, &guess) > 0;
    if (node->overrun)
        node->rival = guess;
    return node->overrun;
}

typedef struct {
    FsParams at;
    FsVec3 position;
} Place;

/* Place: a coarse grid on the tool's surface, at one roll after another. */
static GArray *place_tool(const FsSheet *sheet)
{
    const int counts[] = {(int)sheet->lines[FS_PARAM_U]->len,
                          (int)sheet->lines[FS_PARAM_SWEEP]->len};
    const int stride = (int)fmax(ceil(sqrt((double)counts[0] * counts[1] / MOST_PLACES)), 3);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (int level = 0; level < ROLL_LEVELS; level++) {
        const double roll = fs_range_at(sheet->ranges[FS_PARAM_ROLL], level / (ROLL_LEVELS - 1.0));
        for (int i = stride / 2; i < counts[0]; i += stride) {
            for (int k = stride / 2; k < counts[1]; k += stride) {
                const FsParams at = {fs_sheet_line(sheet, FS_PARAM_U, i)->value,
                                     fs_sheet_line(sheet, FS_PARAM_SWEEP, k)->value, roll};
                const Place place = {at, fs_cut_position(&sheet->cut, at)};
                g_array_append_val(places, place);
            }
        }
    }
    return places;
}

/* Of those that lie at least `apart` from `known` along the edge; NULL if there is none. */
static const Place *nearest_place(const Place *places, guint count, FsVec3 point, double known,
                                  double apart)
{
    const Place *nearest = NULL;
    double least = HUGE_VAL;
    for (const Place *place = places; place < places + count; place++) {
        const FsVec3 away = fs_sub(place->position, point);
        if (fs_dot(away, away) < least && fabs(place->at.u - known) >= apart) {
            nearest = place;
            least = fs_dot(away, away);
        }
    }
    return nearest;
}

/* Starts at each roll from the tool's nearest place, and from the nearest on another stretch of the
 * edge; but not from where the node itself is made. */
static bool try_seed(FsSheet *sheet, guint seed, const GArray *places)
{
    const FsPoint point = fs_sheet_node(sheet, seed)->point;
    const guint count = places->len / ROLL_LEVELS;
    for (guint level = 0; level < ROLL_LEVELS && count > 0; level++) {
        const Place *first = &g_array_index(places, Place, (gsize)level * count);
        const Place *starts[2] = {nearest_place(first, count, point.position, 0, 0)};
        if (starts[0] && sheet->cut.edge.count > 2)
            starts[1] = nearest_place(first, count, point.position, starts[0]->at.u,
                                      OTHER_STRETCH * sheet->solver.size);
        for (gsize i = 0; i < G_N_ELEMENTS(starts) && starts[i]; i++) {
            if (fs_sheet_apart(sheet, starts[i]->at, point.at) > 0.5 / ROLL_LEVELS &&
                try_node(sheet, seed, starts[i]->at))
                return true;
        }
    }
    return false;
}

/* What the search knows of a twin. */
typedef struct {
    unsigned kinds; /* of the facets round it */
    bool by_cusp;   /* it only counts as being on a cusp edge */
    int tries;
    guint tried_from; /* the last neighbour, + 1 */
} Site;

typedef struct {
    FsSheet *sheet;
    Site *sites;
    GArray *places;
} Search;

static bool is_on_cusp(const Site *site)
{
    return site->kinds & FS_SHEET_BIT(FS_SHEET_FICTITIOUS);
}

/* On a cusp edge the simple root has merged with the double one. Beside it, as on a cubic, it lies
 * twice as far the other way. */
static FsParams root_beside(const FsSheet *sheet, const Site *sites, guint known, guint next)
{
    const FsSheetNode *from = fs_sheet_node(sheet, known);
    return is_on_cusp(&sites[known])
               ? fs_params_mix(from->point.at, fs_sheet_node(sheet, next)->point.at, -2)
               : from->rival;
}

/* Newton comes to the simple root more surely from beyond it than from beside the double one. Where
 * one root leaves the ranges, another may stay. */
static bool try_from(const Search *search, guint known, guint next)
{
    FsSheet *sheet = search->sheet;
    const Site *sites = search->sites;
    Site *site = &search->sites[next];
    if (site->tried_from == known + 1 || site->tries++ >= MOST_TRIES)
        return false;
    site->tried_from = known + 1;
    FsSheetNode *node = fs_sheet_edit(sheet, next);
    if (is_on_cusp(&sites[known]) && !sites[known].by_cusp &&
        node->regularity < BY_CUSP * sheet->greatest_regularity) {
        site->kinds |= FS_SHEET_BIT(FS_SHEET_FICTITIOUS);
        node->rival = node->point.at;
        return node->overrun = site->by_cusp = true;
    }
    const FsParams guess = root_beside(sheet, sites, known, next);
    return try_node(sheet, next, guess) ||
           try_node(sheet, next, fs_params_mix(node->point.at, guess, 2)) ||
           (site->tries == 1 && try_seed(sheet, next, search->places));
}

static bool spread_over(const Search *search, const FsFacet *facet)
{
    const FsSheet *sheet = search->sheet;
    bool spread = false;
    for (int i = 0; i < 6 && facet->kind == FS_SHEET_REAL; i++) {
        const guint known = fs_sheet_node(sheet, facet->corner[i % 3])->twin;
        const guint next = fs_sheet_node(sheet, facet->corner[(i + 1 + i / 3) % 3])->twin;
        if (fs_sheet_node(sheet, known)->overrun && !fs_sheet_node(sheet, next)->overrun)
            spread |= try_from(search, known, next);
    }
    return spread;
}

/* Up and down the facets in turn, which lie in the order of the grid. */
static void spread(const Search *search)
{
    const FsSheet *sheet = search->sheet;
    const guint count = sheet->facets->len;
    for (bool upward = true, going = true; going; upward = !upward) {
        going = false;
        for (guint i = 0; i < count; i++)
            going |= spread_over(search, fs_sheet_facet(sheet, upward ? i : count - 1 - i));
    }
}

/* The real sheet reaches a cusp edge only where no loop has been found for it. */
static bool overrun_cusps(FsSheet *sheet, const Site *sites)
{
    bool found = false;
    for (guint i = 0; i < sheet->nodes->len; i++) {
        FsSheetNode *node = fs_sheet_edit(sheet, i);
        if (is_on_cusp(&sites[i]) && (sites[i].kinds & FS_SHEET_BIT(FS_SHEET_REAL))) {
            node->overrun = found = true;
            node->rival = node->point.at;
        }
    }
    return found;
}

/* The seeds are spaced by the golden section, so that they do not fall in line with the grid. */
static bool overrun_seeds(const Search *search)
{
    FsSheet *sheet = search->sheet;
    const Site *sites = search->sites;
    guint real = 0;
    for (guint i = 0; i < sheet->nodes->len; i++)
        real += sites[i].kinds == FS_SHEET_BIT(FS_SHEET_REAL);
    bool found = false;
    double share = 0;
    for (guint i = 0, next = 0, seen = 0; i < sheet->nodes->len; i++) {
        if (sites[i].kinds != FS_SHEET_BIT(FS_SHEET_REAL) || seen++ < next)
            continue;
        share = fmod(share + GOLDEN_SHARE, 1);
        next = seen + (guint)(2 * share * real / MOST_SEEDS);
        if (fs_sheet_node(sheet, i)->overrun || !try_seed(sheet, i, search->places))
            continue;
        if (sheet->trim != FS_TRIM_ALL)
            return true;
        spread(search);
        found = true;
    }
    return found;
}

bool fs_sheet_find_overrun(FsSheet *sheet)
{
    g_autofree Site *sites = g_new0(Site, sheet->nodes->len);
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        sites[fs_sheet_node(sheet, facet->corner[i % 3])->twin].kinds |= FS_SHEET_BIT(facet->kind);
    }
    if (sheet->trim != FS_TRIM_ALL && overrun_cusps(sheet, sites))
        return true;
    g_autoptr(GArray) places = place_tool(sheet);
    const Search search = {sheet, sites, places};
    const bool seeded = overrun_seeds(&search);
    if (sheet->trim != FS_TRIM_ALL || !overrun_cusps(sheet, sites))
        return seeded;
    for (guint i = 0; i < sheet->nodes->len; i++)
        sites[i].tries = 0;
    spread(&search);
    return true;
}
