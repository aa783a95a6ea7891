/* Which parts of the envelope the motion leaves. The sign of the area element parts the fictitious
 * sheet from the rest. On either hand of a fictitious band the real sheets overlap, and each is
 * lost for as far as it lies on the tool's side of the other. */
#include "model/envelope/open/sheet-private.h"
#include "model/geometry/tolerance.h"

enum {
    RIVALS_TRIED = 4,
    MOST_SEEDS = 96, /* one is enough for each lost part */
};

/* Shares of the greatest area element, and of the solver's size. */
#define LEAST_REGULARITY 1e-9
#define SAME_PLACE 1e-4
#define NEAR 0.1
#define LEAST_OVERLAP 1e-11

static FsSheetNode *node_at(FsSheet *sheet, guint index)
{
    return &g_array_index(sheet->nodes, FsSheetNode, index);
}

static double distance_between(const FsSheet *sheet, FsParams a, FsParams b)
{
    return fs_solver_length(&sheet->solver, fs_params_step(a, b, -1)) / sheet->solver.size;
}

/* How far a point lies on the tool's side of the other real sheet, which `*rival` is near and is
 * moved to. NaN if that sheet does not reach there. */
static double overlap(const FsSheet *sheet, FsVec3 position, FsParams at, FsParams *rival)
{
    FsJet foot;
    if (!fs_sheet_foot(sheet, position, *rival, &foot) ||
        fs_jet_regularity(&sheet->cut, &foot) <= 0 ||
        fabs(fs_range_share(sheet->ranges[FS_PARAM_ROLL], foot.at.roll) - 0.5) > 0.5 ||
        distance_between(sheet, foot.at, at) < SAME_PLACE ||
        fs_dot(foot.normal, fs_cut_normal(&sheet->cut, at)) <= 0)
        return (double)NAN;
    *rival = foot.at;
    return fs_dot(fs_sub(position, foot.position), foot.normal);
}

/* Cuts the real facets along the border of a region. */
typedef struct {
    FsSheet *sheet;
    FsSheetKind kind;                    /* of the region */
    double floor;                        /* of the regularity */
    GHashTable *nodes, *twins, *mark_of; /* by link, by link of twins, and by node */
    GArray *marks, *links;
} Knife;

static bool is_within(const Knife *knife, guint index)
{
    const FsSheetNode *node = fs_sheet_node(knife->sheet, index);
    return knife->kind == FS_SHEET_FICTITIOUS ? node->regularity < knife->floor
                                              : fs_sheet_node(knife->sheet, node->twin)->lost;
}

static double regularity_level(const FsSheet *sheet, const FsJet *jet, gconstpointer knife)
{
    return fs_jet_regularity(&sheet->cut, jet) - ((const Knife *)knife)->floor;
}

static double overlap_level(const FsSheet *sheet, const FsJet *jet, gconstpointer guess)
{
    FsParams rival = *(const FsParams *)guess;
    const double depth = overlap(sheet, jet->position, jet->at, &rival);
    return isnan(depth) ? -SAME_PLACE * sheet->solver.size : depth;
}

/* Of the two sheets that cross, the one farther up the edge carries the boundary. */
static bool settle_boundary(FsSheet *sheet, FsSheetNode *node, FsParams rival)
{
    if (!(fabs(overlap(sheet, node->point.position, node->point.at, &rival)) < FS_LENGTH_TOLERANCE))
        return false;
    node->rival = rival;
    node->kink = fs_angle_between(node->point.normal, fs_cut_normal(&sheet->cut, rival));
    return node->point.at.u > rival.u;
}

/* On the cusp edge one curvature is infinite, and is given the sign that it has on the real sheet.
 */
static void take_limit(FsPoint *point, const FsPoint *real)
{
    const double weak = point->k1 > -point->k2 ? point->k2 : point->k1;
    const bool convex = real->k1 > -real->k2;
    if (convex != (point->k1 > -point->k2))
        point->direction = fs_cross(point->normal, point->direction);
    point->k1 = convex ? FS_MAX_CURVATURE : weak;
    point->k2 = convex ? weak : -FS_MAX_CURVATURE;
}

static guint cut_link(Knife *knife, guint within, guint without)
{
    FsSheet *sheet = knife->sheet;
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(knife->nodes, fs_sheet_link_key(within, without), NULL,
                                     &known))
        return GPOINTER_TO_UINT(known);
    const guint ends[] = {node_at(sheet, within)->twin, node_at(sheet, without)->twin};
    const FsParams rival = node_at(sheet, ends[0])->rival;
    const bool cusp = knife->kind == FS_SHEET_FICTITIOUS;
    const FsJet jet = fs_sheet_cross(sheet, within, without,
                                     cusp ? (FsSheetLevel){regularity_level, knife}
                                          : (FsSheetLevel){overlap_level, &rival});
    const guint index = fs_sheet_add_node(sheet, &jet);
    FsSheetNode *node = node_at(sheet, index);
    if (cusp)
        take_limit(&node->point, &node_at(sheet, without)->point);
    g_hash_table_insert(knife->nodes, fs_sheet_link_key(within, without), GUINT_TO_POINTER(index));

    gpointer key = fs_sheet_link_key(ends[0], ends[1]);
    if (g_hash_table_lookup_extended(knife->twins, key, NULL, &known) &&
        distance_between(sheet, node_at(sheet, GPOINTER_TO_UINT(known))->point.at, jet.at) <
            SAME_PLACE) {
        node->twin = GPOINTER_TO_UINT(known);
        return index;
    }
    g_hash_table_insert(knife->twins, key, GUINT_TO_POINTER(index));
    if (cusp || settle_boundary(sheet, node, rival)) {
        const FsSheetMark mark = {node->point, FS_SHEET_REAL, node->kink, false};
        g_array_append_val(knife->marks, mark);
        g_hash_table_insert(knife->mark_of, GUINT_TO_POINTER(index),
                            GUINT_TO_POINTER(knife->marks->len));
    }
    return index;
}

static guint mark_number(const Knife *knife, guint node)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(
        knife->mark_of, GUINT_TO_POINTER(fs_sheet_node(knife->sheet, node)->twin)));
}

static void cut_facet(Knife *knife, guint index)
{
    FsFacet *facet = &g_array_index(knife->sheet->facets, FsFacet, index);
    bool within[3];
    for (int i = 0; i < 3; i++)
        within[i] = is_within(knife, facet->corner[i]);
    if (within[0] == within[1] && within[1] == within[2]) {
        facet->kind = within[0] ? knife->kind : FS_SHEET_REAL;
        return;
    }
    const int lone = within[0] == within[1] ? 2 : within[0] == within[2];
    const guint a = facet->corner[lone];
    const guint b = facet->corner[(lone + 1) % 3];
    const guint c = facet->corner[(lone + 2) % 3];
    const guint ab = within[lone] ? cut_link(knife, a, b) : cut_link(knife, b, a);
    const guint ac = within[lone] ? cut_link(knife, a, c) : cut_link(knife, c, a);
    const FsSheetKind other = within[lone] ? FS_SHEET_REAL : knife->kind;
    const FsFacet rest[] = {{{ab, b, c}, other}, {{ab, c, ac}, other}};
    *facet = (FsFacet){{a, ab, ac}, within[lone] ? knife->kind : FS_SHEET_REAL};
    g_array_append_vals(knife->sheet->facets, rest, G_N_ELEMENTS(rest));
    if (mark_number(knife, ab) > 0 && mark_number(knife, ac) > 0) {
        const FsSheetLink link = {{mark_number(knife, ab) - 1, mark_number(knife, ac) - 1},
                                  FS_SHEET_REAL};
        g_array_append_val(knife->links, link);
    }
}

/* Returns the border as a curve. */
static GArray *cut_out(FsSheet *sheet, FsSheetKind kind)
{
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) twins = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) mark_of = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(FsSheetMark));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(FsSheetLink));
    Knife knife = {sheet, kind, 0, nodes, twins, mark_of, marks, links};
    for (guint i = 0; i < sheet->nodes->len; i++)
        knife.floor = fmin(knife.floor, -LEAST_REGULARITY * fabs(node_at(sheet, i)->regularity));
    for (guint i = 0, count = sheet->facets->len; i < count; i++)
        if (fs_sheet_facet(sheet, i)->kind == FS_SHEET_REAL)
            cut_facet(&knife, i);
    return fs_sheet_chain(marks, links);
}

/* What the search for lost parts knows of one node. */
typedef struct {
    guint patch;    /* leads to the first node of a connected real piece of one segment */
    unsigned kinds; /* of the facets round it; of a twin, round all at its place */
    GSList *near;   /* of a twin, the twins joined to it by real facets */
    bool visited;
} Site;

static guint patch_of(Site *sites, guint node)
{
    while (sites[node].patch != node)
        node = sites[node].patch = sites[sites[node].patch].patch;
    return node;
}

static Site *survey(const FsSheet *sheet)
{
    Site *sites = g_new0(Site, sheet->nodes->len);
    for (guint i = 0; i < sheet->nodes->len; i++)
        sites[i].patch = i;
    for (guint i = 0; i < sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i);
        for (int k = 0; k < 3; k++) {
            const guint node = facet->corner[k];
            Site *twin = &sites[fs_sheet_node(sheet, node)->twin];
            twin->kinds |= FS_SHEET_BIT(facet->kind);
            for (int step = 1; step < 3 && facet->kind == FS_SHEET_REAL; step++) {
                const guint next = facet->corner[(k + step) % 3];
                sites[patch_of(sites, node)].patch = patch_of(sites, next);
                twin->near =
                    g_slist_prepend(twin->near, GUINT_TO_POINTER(fs_sheet_node(sheet, next)->twin));
            }
        }
    }
    return sites;
}

/* The nearest node, clear of any fictitious band, of a patch that has not been tried. */
static const FsSheetNode *next_rival(const FsSheet *sheet, Site *sites, FsVec3 position,
                                     guint *tried, int count)
{
    const FsSheetNode *nearest = NULL;
    double least = HUGE_VAL;
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsSheetNode *node = fs_sheet_node(sheet, i);
        const FsVec3 away = fs_sub(node->point.position, position);
        bool fresh =
            fs_dot(away, away) < least && sites[node->twin].kinds == FS_SHEET_BIT(FS_SHEET_REAL);
        for (int k = 0; fresh && k < count; k++)
            fresh = patch_of(sites, i) != tried[k];
        if (fresh) {
            least = fs_dot(away, away);
            nearest = node;
            tried[count] = patch_of(sites, i);
        }
    }
    return nearest;
}

/* Whether the closest of the other sheets hides a node at the rim of a fictitious band. */
static bool find_rival(FsSheet *sheet, Site *sites, guint seed)
{
    FsSheetNode *node = node_at(sheet, seed);
    guint tried[RIVALS_TRIED + 1] = {patch_of(sites, seed)};
    double closest = -HUGE_VAL;
    for (int count = 1; count <= RIVALS_TRIED; count++) {
        const FsSheetNode *other = next_rival(sheet, sites, node->point.position, tried, count);
        if (!other)
            break;
        FsParams rival = other->point.at;
        const double depth = overlap(sheet, node->point.position, node->point.at, &rival);
        if (fabs(depth) < fabs(closest)) {
            closest = depth;
            node->rival = rival;
        }
    }
    return closest > LEAST_OVERLAP * sheet->solver.size;
}

/* A part is lost only if its sheet does come out from behind the other somewhere. */
static void flood(FsSheet *sheet, Site *sites, guint seed)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(found, seed);
    sites[seed].visited = true;
    bool crosses = false;
    for (guint i = 0; i < found->len; i++) {
        const guint from = g_array_index(found, guint, i);
        for (const GSList *item = sites[from].near; item; item = item->next) {
            const guint next = GPOINTER_TO_UINT(item->data);
            FsSheetNode *node = node_at(sheet, next);
            if (sites[next].visited)
                continue;
            node->rival = node_at(sheet, from)->rival;
            const double depth = overlap(sheet, node->point.position, node->point.at, &node->rival);
            crosses = crosses || depth <= 0;
            sites[next].visited = depth > 0;
            if (depth > 0)
                g_array_append_val(found, next);
        }
    }
    for (guint i = 0; i < found->len; i++)
        node_at(sheet, g_array_index(found, guint, i))->lost = crosses;
}

static void find_lost(FsSheet *sheet)
{
    g_autofree Site *sites = survey(sheet);
    const unsigned rim = FS_SHEET_BIT(FS_SHEET_REAL) | FS_SHEET_BIT(FS_SHEET_FICTITIOUS);
    guint seeds = 0;
    for (guint i = 0; i < sheet->nodes->len; i++)
        seeds += sites[i].kinds == rim;
    const guint stride = seeds / MOST_SEEDS + 1;
    for (guint i = 0, seen = 0; i < sheet->nodes->len; i++)
        if (sites[i].kinds == rim && seen++ % stride == 0 && !sites[i].visited &&
            find_rival(sheet, sites, i))
            flood(sheet, sites, i);
    for (guint i = 0; i < sheet->nodes->len; i++)
        g_slist_free(sites[i].near);
}

void fs_sheet_trim(FsSheet *sheet)
{
    sheet->cusp = cut_out(sheet, FS_SHEET_FICTITIOUS);
    for (guint i = 0; i < sheet->facets->len; i++) {
        if (fs_sheet_facet(sheet, i)->kind == FS_SHEET_FICTITIOUS) {
            find_lost(sheet);
            break;
        }
    }
    sheet->undercut = cut_out(sheet, FS_SHEET_CUT_AWAY);
}

FsSheetKind fs_sheet_kind_at(const FsSheet *sheet, const FsJet *jet)
{
    if (fs_jet_regularity(&sheet->cut, jet) < 0 && sheet->areas[FS_SHEET_FICTITIOUS] > 0)
        return FS_SHEET_FICTITIOUS;
    const FsSheetNode *nearest = NULL;
    double least = NEAR;
    for (guint i = 0; sheet->areas[FS_SHEET_CUT_AWAY] > 0 && i < sheet->nodes->len; i++) {
        const FsSheetNode *node = fs_sheet_node(sheet, i);
        if (node->lost && distance_between(sheet, node->point.at, jet->at) < least) {
            least = distance_between(sheet, node->point.at, jet->at);
            nearest = node;
        }
    }
    return nearest && overlap_level(sheet, jet, &nearest->rival) > 0 ? FS_SHEET_CUT_AWAY
                                                                     : FS_SHEET_REAL;
}
