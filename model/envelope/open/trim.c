/* Which parts of the envelope the motion leaves. The sign of the area element parts the fictitious
 * sheet from the rest. On either hand of a fictitious band the real sheets overlap, and each is
 * lost for as far as it lies on the tool's side of the other. Of what is left, the tool may
 * overrun a part at another time. */
#include "model/envelope/open/sheet-private.h"
#include "model/geometry/tolerance.h"

enum {
    RIVALS_TRIED = 4,
    MOST_SEEDS = 96, /* one is enough for each lost part */
};

/* Shares of the greatest area element, and of the solver's size. */
#define LEAST_REGULARITY 1e-9
#define NEAR 0.1
#define LEAST_OVERLAP 1e-11

/* How far a point lies on the tool's side of the other real sheet, which `*rival` is near and is
 * moved to. NaN if that sheet does not reach there. */
static double overlap(const FsSheet *sheet, FsVec3 position, FsParams at, FsParams *rival)
{
    FsJet foot;
    if (!fs_sheet_foot(sheet, position, *rival, &foot) ||
        fs_jet_regularity(&sheet->cut, &foot) <= 0 ||
        fabs(fs_range_share(sheet->ranges[FS_PARAM_ROLL], foot.at.roll) - 0.5) > 0.5 ||
        fs_sheet_apart(sheet, foot.at, at) < FS_SHEET_SAME_PLACE ||
        fs_dot(foot.normal, fs_cut_normal(&sheet->cut, at)) <= 0)
        return (double)NAN;
    *rival = foot.at;
    return fs_dot(fs_sub(position, foot.position), foot.normal);
}

static double overlap_level(const FsSheet *sheet, const FsJet *jet, gconstpointer guess)
{
    FsParams rival = *(const FsParams *)guess;
    const double depth = overlap(sheet, jet->position, jet->at, &rival);
    return isnan(depth) ? -FS_SHEET_SAME_PLACE * sheet->solver.size : depth;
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

static bool is_fictitious(const FsSheet *sheet, guint index)
{
    return fs_sheet_node(sheet, index)->regularity < -LEAST_REGULARITY * sheet->greatest_regularity;
}

static double regularity_level(const FsSheet *sheet, const FsJet *jet,
                               gconstpointer unused G_GNUC_UNUSED)
{
    return fs_jet_regularity(&sheet->cut, jet) + LEAST_REGULARITY * sheet->greatest_regularity;
}

static guint add_cusp(FsSheet *sheet, guint within, guint without, bool *marked)
{
    const FsJet jet =
        fs_sheet_cross(sheet, within, without, (FsSheetLevel){regularity_level, NULL});
    const guint index = fs_sheet_add_node(sheet, &jet);
    take_limit(&fs_sheet_edit(sheet, index)->point, &fs_sheet_node(sheet, without)->point);
    *marked = true;
    return index;
}

static bool is_lost(const FsSheet *sheet, guint index)
{
    return fs_sheet_twin(sheet, index)->lost;
}

/* Of the two sheets that cross, the one farther up the edge carries the undercut boundary. */
static guint add_crossing(FsSheet *sheet, guint within, guint without, bool *marked)
{
    FsParams rival = fs_sheet_twin(sheet, within)->rival;
    const FsJet jet = fs_sheet_cross(sheet, within, without, (FsSheetLevel){overlap_level, &rival});
    const guint index = fs_sheet_add_node(sheet, &jet);
    FsSheetNode *node = fs_sheet_edit(sheet, index);
    if (fabs(overlap(sheet, jet.position, jet.at, &rival)) < FS_LENGTH_TOLERANCE) {
        node->rival = rival;
        node->kink = fs_angle_between(node->point.normal, fs_cut_normal(&sheet->cut, rival));
        *marked = jet.at.u > rival.u;
    }
    return index;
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
    FsSheetNode *node = fs_sheet_edit(sheet, seed);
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
            FsSheetNode *node = fs_sheet_edit(sheet, next);
            if (sites[next].visited)
                continue;
            node->rival = fs_sheet_edit(sheet, from)->rival;
            const double depth = overlap(sheet, node->point.position, node->point.at, &node->rival);
            crosses = crosses || depth <= 0;
            sites[next].visited = depth > 0;
            if (depth > 0)
                g_array_append_val(found, next);
        }
    }
    for (guint i = 0; i < found->len; i++)
        fs_sheet_edit(sheet, g_array_index(found, guint, i))->lost = crosses;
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
    for (guint i = 0; i < sheet->nodes->len; i++)
        sheet->greatest_regularity =
            fmax(sheet->greatest_regularity, fabs(fs_sheet_node(sheet, i)->regularity));
    sheet->cusp =
        fs_sheet_cut_out(sheet, &(FsSheetRegion){FS_SHEET_FICTITIOUS, is_fictitious, add_cusp});
    for (guint i = 0; i < sheet->facets->len; i++) {
        if (fs_sheet_facet(sheet, i)->kind == FS_SHEET_FICTITIOUS) {
            find_lost(sheet);
            break;
        }
    }
    sheet->undercut =
        fs_sheet_cut_out(sheet, &(FsSheetRegion){FS_SHEET_CUT_AWAY, is_lost, add_crossing});
    if (sheet->cut.rolls)
        fs_sheet_trim_overrun(sheet);
}

/* NULL if none is near. */
static const FsSheetNode *nearest_lost(const FsSheet *sheet, FsParams at)
{
    const FsSheetNode *nearest = NULL;
    double least = NEAR;
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsSheetNode *node = fs_sheet_node(sheet, i);
        if (node->lost && fs_sheet_apart(sheet, node->point.at, at) < least) {
            least = fs_sheet_apart(sheet, node->point.at, at);
            nearest = node;
        }
    }
    return nearest;
}

FsSheetKind fs_sheet_kind_at(const FsSheet *sheet, const FsJet *jet)
{
    if (fs_jet_regularity(&sheet->cut, jet) < 0 && sheet->areas[FS_SHEET_FICTITIOUS] > 0)
        return FS_SHEET_FICTITIOUS;
    if (sheet->areas[FS_SHEET_CUT_AWAY] == 0)
        return FS_SHEET_REAL;
    const FsSheetNode *lost = nearest_lost(sheet, jet->at);
    if (lost && overlap_level(sheet, jet, &lost->rival) > 0)
        return FS_SHEET_CUT_AWAY;
    return sheet->trimmed && fs_sheet_overruns(sheet, jet->position, jet->at) ? FS_SHEET_CUT_AWAY
                                                                              : FS_SHEET_REAL;
}
