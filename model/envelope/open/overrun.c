/* What the tool passes through at another time: on a distant pass, with its body at an end of the
 * roll, or with the rim of its edge. It touches a point of the envelope at a double root of
 * X(u, v, φ) = P. It passes through the point if the ranges also hold a simple root. */
#include "model/envelope/open/sheet-private.h"
#include "model/envelope/solve-edge.h"
#include "model/geometry/tolerance.h"

enum {
    MOST_SEEDS = 128, /* where it is only asked whether any part is overrun */
    MOST_BOXES = 4000,
    MOST_TRIES = 6, /* of one node, from its neighbours */
};

/* Of the greatest area element: so near to a cusp edge the roots cannot be told apart. */
#define BY_CUSP 0.02
/* Halves of a box: how far from its middle a point may seem to lie, X not being linear. */
#define BOX_REACH 2.0
/* Of a range: a root on its very end counts, so that what is kept is clear of the tool's rim. */
#define END_SLACK (FS_SHEET_SAME_PLACE / 2)
#define DEEPEST_NEXT 0.1 /* of the edge: a farther point is another part of the tool */
#define GOLDEN_SHARE 0.618034

/* As a share of the range that leaves least; negative outside. */
static double room_in_ranges(const FsSheet *sheet, FsParams at)
{
    double room = HUGE_VAL;
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++) {
        const double share = fs_range_share(sheet->ranges[param], fs_param_of(at, param));
        room = fmin(room, fmin(share, 1 - share) + END_SLACK);
    }
    return room;
}

double fs_sheet_overrun(const FsSheet *sheet, FsVec3 point, FsParams own, FsParams *guess)
{
    FsJet jet;
    const FsConditions conditions = fs_on_line(point, FS_Z_AXIS, fs_in_plane(FS_Z_AXIS, point.z));
    if (!fs_solve_on_edge(&sheet->solver, &conditions, *guess, &jet))
        return -FS_SHEET_SAME_PLACE;
    /* The root is simple if it lies off the envelope, which is about |f| / |∇f| away. */
    const FsParams metric = sheet->solver.metric;
    const double sweep = fmax(metric.sweep, fs_length(jet.velocity.sweep));
    const double slope = fs_length(
        fs_vec3(jet.gradient.u, jet.gradient.sweep / sweep, jet.gradient.roll / metric.roll));
    /* What a sharp corner forms is also met by the ends of its neighbours, at that same moment. */
    own.u = jet.at.u;
    const double apart =
        fmin(fabs(jet.meshing) / (slope * sheet->solver.size), fs_sheet_apart(sheet, own, jet.at));
    const double margin = fmin(apart - FS_SHEET_SAME_PLACE, room_in_ranges(sheet, jet.at));
    if (margin > 0)
        *guess = jet.at;
    return margin;
}

static bool try_node(FsSheet *sheet, guint index, FsParams guess)
{
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    node->overrun = fs_sheet_overrun(sheet, node->point.position, node->point.at, &guess) > 0;
    if (node->overrun)
        node->rival = guess;
    return node->overrun;
}

/* A box of the parameters, in which X is taken to be linear. */
typedef struct {
    FsParams middle, half;
    FsVec3 position;
    FsPartials inverse; /* each gives its parameter's step to a point, in halves of the box */
} Box;

static void add_box(const FsSheet *sheet, FsParams from, FsParams to, GArray *boxes)
{
    Box box = {.middle = fs_params_mix(from, to, 0.5),
               .half = fs_params_scale(fs_params_step(to, from, -1), 0.5)};
    FsJet jet;
    fs_jet_evaluate(&sheet->cut, fs_edge_segment_at(&sheet->cut.edge, box.middle.u), box.middle,
                    &jet);
    const FsVec3 u = fs_scale(jet.velocity.u, box.half.u);
    const FsVec3 sweep = fs_scale(jet.velocity.sweep, box.half.sweep);
    const FsVec3 roll = fs_scale(jet.velocity.roll, box.half.roll);
    const double volume = fs_dot(fs_cross(u, sweep), roll);
    if (volume == 0)
        return;
    box.position = jet.position;
    box.inverse = (FsPartials){fs_scale(fs_cross(sweep, roll), 1 / volume),
                               fs_scale(fs_cross(roll, u), 1 / volume),
                               fs_scale(fs_cross(u, sweep), 1 / volume)};
    g_array_append_val(boxes, box);
}

/* FsRange: so many steps of the grid each, or as many as are left of a segment. */
static GArray *spans_of(const FsSheet *sheet, FsParam param, int stride)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(FsRange));
    const int last = (int)sheet->lines[param]->len - 1;
    for (int from = 0, to = 0; from < last; from = to = MAX(to, from + 1)) {
        const FsSheetLine *first = fs_sheet_line(sheet, param, from);
        while (to < MIN(from + stride, last) && first[to + 1 - from].segment == first->segment)
            to++;
        const FsRange span = {first->value, first[to - from].value};
        if (to > from)
            g_array_append_val(spans, span);
    }
    return spans;
}

/* Box: they fill the ranges, and so their images fill all that the tool passes through. */
static GArray *divide_ranges(const FsSheet *sheet)
{
    double cells = 1;
    for (FsParam param = 0; param < FS_PARAM_COUNT; param++)
        cells *= sheet->lines[param]->len;
    const int stride = (int)ceil(cbrt(cells / MOST_BOXES));
    g_autoptr(GArray) us = spans_of(sheet, FS_PARAM_U, stride);
    g_autoptr(GArray) sweeps = spans_of(sheet, FS_PARAM_SWEEP, stride);
    g_autoptr(GArray) rolls = spans_of(sheet, FS_PARAM_ROLL, stride);
    GArray *boxes = g_array_new(FALSE, FALSE, sizeof(Box));
    for (guint i = 0; i < us->len * sweeps->len * rolls->len; i++) {
        const FsRange u = g_array_index(us, FsRange, i % us->len);
        const FsRange sweep = g_array_index(sweeps, FsRange, i / us->len % sweeps->len);
        const FsRange roll = g_array_index(rolls, FsRange, i / us->len / sweeps->len);
        add_box(sheet, (FsParams){u.min, sweep.min, roll.min},
                (FsParams){u.max, sweep.max, roll.max}, boxes);
    }
    return boxes;
}

/* Starts from each box that seems to hold the node, but not from where the node itself is made. */
static bool try_boxes(FsSheet *sheet, guint index, const GArray *boxes)
{
    const FsPoint *point = &fs_sheet_node(sheet, index)->point;
    /* Beside a corner most starts lead back to it, and only a trim is worth trying them all. */
    const bool hasty = sheet->trim != FS_TRIM_ALL &&
                       sheet->cut.edge.segments[fs_sheet_node(sheet, index)->segment].speed == 0;
    for (guint i = 0; i < boxes->len; i++) {
        const Box *box = &g_array_index(boxes, Box, i);
        const FsVec3 arm = fs_sub(point->position, box->position);
        if (fabs(fs_dot(arm, box->inverse.sweep)) > BOX_REACH)
            continue;
        const FsParams step = fs_partials_dot(&box->inverse, arm);
        const FsParams own = fs_params_step(point->at, box->middle, -1);
        if (fmax(fabs(step.u), fabs(step.roll)) > BOX_REACH ||
            ((hasty || fabs(own.u) <= BOX_REACH * box->half.u) &&
             fabs(own.sweep) <= BOX_REACH * box->half.sweep &&
             fabs(own.roll) <= BOX_REACH * box->half.roll))
            continue;
        const FsParams guess = {box->middle.u + CLAMP(step.u, -1, 1) * box->half.u,
                                box->middle.sweep + step.sweep * box->half.sweep,
                                box->middle.roll + step.roll * box->half.roll};
        if (try_node(sheet, index, guess))
            return true;
    }
    return false;
}

/* How deep the point is in the tool at another roll, along the normal at `near`; NaN if the tool is
 * not there. */
static double depth_in_tool(const FsSheet *sheet, FsVec3 point, FsParams near, double roll)
{
    const FsVec3 normal = fs_cut_normal(&sheet->cut, near);
    const FsConditions conditions = fs_on_line(point, normal, fs_at_roll(roll));
    FsJet jet;
    if (!fs_solve_on_edge(&sheet->solver, &conditions, fs_params_with(near, FS_PARAM_ROLL, roll),
                          &jet) ||
        room_in_ranges(sheet, jet.at) <= 0)
        return (double)NAN;
    return fs_dot(fs_sub(point, jet.position), normal);
}

/* A corner has no surface of its own, so there the nearer of its two neighbours decides. */
static bool is_in_tool(const FsSheet *sheet, const FsSheetNode *node, double roll)
{
    const FsEdge *edge = &sheet->cut.edge;
    const bool corner = edge->segments[node->segment].speed == 0;
    FsParams near = node->point.at;
    double depth = corner ? HUGE_VAL : depth_in_tool(sheet, node->point.position, near, roll);
    for (int way = -1; way <= 1 && corner; way += 2) {
        int index = node->segment;
        while (index >= 0 && index < edge->count && edge->segments[index].speed == 0)
            index += way;
        if (index < 0 || index == edge->count)
            continue;
        near.u = fs_range_at(edge->segments[index].u, way > 0 ? 1e-6 : 1 - 1e-6);
        const double own = depth_in_tool(sheet, node->point.position, near, roll);
        depth = fabs(own) < fabs(depth) ? own : depth;
    }
    return depth > FS_LENGTH_TOLERANCE && depth < DEEPEST_NEXT * sheet->solver.size;
}

/* Beside a cusp edge the simple root is too near to be told from the double one, and a hollow
 * corner beside a convex one leaves none. But the tool then has the point a moment later. Such a
 * node is its own rival. */
static bool try_next_rolls(FsSheet *sheet, guint index)
{
    static const double steps[] = {-0.1,  0.1,  -1e-2, 1e-2,
                                   -3e-4, 3e-4, -1e-5, 1e-5}; /* of the range */
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    const FsRange rolls = sheet->ranges[FS_PARAM_ROLL];
    for (gsize i = 0; i < G_N_ELEMENTS(steps) && !node->overrun; i++)
        node->overrun =
            is_in_tool(sheet, node, node->point.at.roll + steps[i] * (rolls.max - rolls.min));
    if (node->overrun)
        node->rival = node->point.at;
    return node->overrun;
}

/* What the search knows of a twin. */
typedef struct {
    unsigned kinds; /* of the facets round it */
    bool by_cusp;   /* it only counts as being on a cusp edge */
    int tries;
    guint tried_from; /* the last neighbour, + 1 */
    guint corner;     /* the first of the real facets' corners that lie on it, + 1 */
} Site;

typedef struct {
    FsSheet *sheet;
    Site *sites;
    const guint *links; /* from each of those corners to the next, + 1 */
    GArray *boxes;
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
           try_node(sheet, next, fs_params_mix(node->point.at, guess, 2));
}

static guint twin_at(const FsSheet *sheet, guint facet, guint corner)
{
    return fs_sheet_node(sheet, fs_sheet_facet(sheet, facet)->corner[corner % 3])->twin;
}

/* From the overrun twins in `front` over the real facets, for as long as it finds more. */
static void spread(const Search *search, GArray *front)
{
    const FsSheet *sheet = search->sheet;
    for (guint i = 0; i < front->len; i++) {
        const guint known = g_array_index(front, guint, i);
        for (guint link = search->sites[known].corner; link > 0; link = search->links[link - 1]) {
            for (guint k = 0; k < 2; k++) {
                const guint next = twin_at(sheet, (link - 1) / 3, link + k);
                if (!fs_sheet_node(sheet, next)->overrun && try_from(search, known, next))
                    g_array_append_val(front, next);
            }
        }
    }
    g_array_set_size(front, 0);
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

/* Every real node, if all is to be trimmed. Else the seeds are spaced by the golden section, so
 * that they do not fall in line with the grid. */
static bool overrun_seeds(const Search *search)
{
    FsSheet *sheet = search->sheet;
    const Site *sites = search->sites;
    guint real = 0;
    for (guint i = 0; i < sheet->nodes->len; i++)
        real += sites[i].kinds == FS_SHEET_BIT(FS_SHEET_REAL);
    bool found = false;
    double share = 0;
    g_autoptr(GArray) front = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0, next = 0, seen = 0; i < sheet->nodes->len; i++) {
        if (sites[i].kinds != FS_SHEET_BIT(FS_SHEET_REAL) || seen++ < next)
            continue;
        share = fmod(share + GOLDEN_SHARE, 1);
        next = sheet->trim == FS_TRIM_ALL ? 0 : seen + (guint)(2 * share * real / MOST_SEEDS);
        if (fs_sheet_node(sheet, i)->overrun ||
            !(try_boxes(sheet, i, search->boxes) || try_next_rolls(sheet, i)))
            continue;
        if (sheet->trim != FS_TRIM_ALL)
            return true;
        spread(search, g_array_append_val(front, i));
        found = true;
    }
    return found;
}

const FsSheetNode *fs_sheet_first_overrun(FsSheet *sheet)
{
    g_autoptr(GArray) boxes = divide_ranges(sheet);
    for (guint i = 0; i < sheet->nodes->len; i++) {
        if (try_boxes(sheet, i, boxes))
            return fs_sheet_node(sheet, i);
    }
    return NULL;
}

bool fs_sheet_find_overrun(FsSheet *sheet)
{
    g_autofree Site *sites = g_new0(Site, sheet->nodes->len);
    g_autofree guint *links = g_new0(guint, 3 * (gsize)sheet->facets->len);
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        Site *site = &sites[twin_at(sheet, i / 3, i)];
        site->kinds |= FS_SHEET_BIT(facet->kind);
        if (facet->kind == FS_SHEET_REAL) {
            links[i] = site->corner;
            site->corner = i + 1;
        }
    }
    if (sheet->trim != FS_TRIM_ALL && overrun_cusps(sheet, sites))
        return true;
    g_autoptr(GArray) boxes = divide_ranges(sheet);
    const Search search = {sheet, sites, links, boxes};
    const bool seeded = overrun_seeds(&search);
    if (sheet->trim != FS_TRIM_ALL || !overrun_cusps(sheet, sites))
        return seeded;
    g_autoptr(GArray) front = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < sheet->nodes->len; i++) {
        sites[i].tries = 0;
        if (fs_sheet_node(sheet, i)->overrun)
            g_array_append_val(front, i);
    }
    spread(&search, front);
    return true;
}
