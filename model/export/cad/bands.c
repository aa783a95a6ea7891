#include "model/export/cad/bands.h"

#include "model/export/cad/fit.h"
#include "model/geometry/tolerance.h"

enum {
    MAX_BANDS = 200,
    JOIN_TRIES = 2
};

/* Changes closer together than this many of the shortest arcs are made at once, where they can be.
 */
#define NARROWEST_BAND 25.0

static void clear_band(gpointer data)
{
    FsBand *band = data;
    for (int i = 0; i < band->count; i++)
        fs_patch_clear(&band->patches[i]);
    g_free(band->patches);
}

GArray *fs_bands_new(void)
{
    GArray *bands = g_array_new(FALSE, FALSE, sizeof(FsBand));
    g_array_set_clear_func(bands, clear_band);
    return bands;
}

bool fs_band_fits(const FsBand *band, const FsRing *ring)
{
    for (int i = 0; i < band->count && band->count == ring->count; i++) {
        if (band->patches[i].label != ring->arcs[i].label)
            return false;
    }
    return band->count == ring->count;
}

static bool alike(const FsRing *a, const FsRing *b)
{
    for (int i = 0; i < a->count && a->count == b->count; i++) {
        if (a->arcs[i].label != b->arcs[i].label || a->arcs[i].creased != b->arcs[i].creased)
            return false;
    }
    return a->count == b->count;
}

static FsBand *add_band(GArray *bands, const FsRing *ring, FsJoin start, FsJoin end)
{
    FsBand band = {.faces = {start.face, end.face},
                   .joins = {start, end},
                   .uncut = ring->arcs[0].label == FS_ARC_LID,
                   .patches = g_new0(FsPatch, (gsize)ring->count),
                   .count = ring->count};
    for (int i = 0; i < ring->count; i++)
        band.patches[i].label = ring->arcs[i].label;
    g_array_append_val(bands, band);
    return &g_array_index(bands, FsBand, bands->len - 1);
}

static void mark_shrunk(FsBand *band, int end, const FsRing *ring)
{
    for (int i = 0; i < band->count; i++)
        band->patches[i].shrunk[end] = ring->arcs[i].length < band->joins[end].least;
}

/* Whether the arcs of at least that length are the same in both rings, and lie in the same places.
 */
static bool can_join(const FsRing *a, const FsRing *b, double least)
{
    for (int i = 0, k = 0;; i++, k++) {
        while (i < a->count && a->arcs[i].length < least)
            i++;
        while (k < b->count && b->arcs[k].length < least)
            k++;
        if (i == a->count || k == b->count)
            return i == a->count && k == b->count;
        if (a->arcs[i].label != b->arcs[k].label)
            return false;
    }
}

/* The least length from which the two have the same arcs, or 0. */
static double find_join(const FsShell *shell, const FsRing *a, const FsRing *b)
{
    double least = 1.25 * shell->least;
    for (int i = 0; i < JOIN_TRIES; i++) {
        if (can_join(a, b, least))
            return least;
        least *= 2;
    }
    return 0;
}

typedef struct {
    const FsShell *shell;
    GArray *bands;
    FsRing *last; /* the farthest section that is known to be in the newest band */
    FsRing *next;
} Walk;

static void swap_rings(FsRing *a, FsRing *b)
{
    const FsRing kept = *a;
    *a = *b;
    *b = kept;
}

/* Ends the newest band at the join, and returns the join at which it used to end. */
static FsJoin end_band(const Walk *walk, FsJoin join)
{
    FsBand *band = &g_array_index(walk->bands, FsBand, walk->bands->len - 1);
    const FsJoin end = band->joins[1];
    band->joins[1] = join;
    band->faces.max = join.face;
    mark_shrunk(band, 1, walk->last);
    return end;
}

static bool has_label(const FsRing *ring, int first, int label)
{
    for (int i = first; i < ring->count; i++)
        if (ring->arcs[i].label == label)
            return true;
    return false;
}

/* Where long arcs come or go at once, they do so over a bridge from `last` to `next`. */
static void add_bridge(const Walk *walk)
{
    const FsRing *from = walk->last;
    const FsRing *to = walk->next;
    const FsJoin joins[] = {{from->face, walk->shell->least}, {to->face, walk->shell->least}};
    const FsJoin end = end_band(walk, joins[0]);
    FsBand band = {.faces = {from->face, to->face},
                   .joins = {joins[0], joins[1]},
                   .bridge = true,
                   .patches = g_new0(FsPatch, (gsize)(from->count + to->count))};
    for (int i = 0, k = 0; i < from->count || k < to->count;) {
        const bool goes = i < from->count && !has_label(to, k, from->arcs[i].label);
        const bool comes = !goes && (i == from->count || from->arcs[i].label != to->arcs[k].label);
        band.patches[band.count++] = (FsPatch){
            .label = comes ? to->arcs[k].label : from->arcs[i].label, .shrunk = {comes, goes}};
        i += !comes;
        k += !goes;
    }
    g_array_append_val(walk->bands, band);
    add_band(walk->bands, to, joins[1], end);
}

/* Ends the newest band somewhere before the face of `next`, and begins another. */
static bool change_band(Walk *walk)
{
    const FsShell *shell = walk->shell;
    const double probe = walk->next->face;
    FsRange bracket = {walk->last->face, probe};
    while (bracket.max - bracket.min > FS_LENGTH_TOLERANCE / 10) {
        const double middle = fs_range_at(bracket, 0.5);
        if (!fs_ring_cut(walk->next, middle, shell->least))
            return false;
        *(alike(walk->last, walk->next) ? &bracket.min : &bracket.max) = middle;
    }
    if (!fs_ring_cut(walk->last, bracket.min, shell->least))
        return false;
    const double ahead = bracket.max + NARROWEST_BAND * shell->least;
    FsJoin join = {bracket.min, 0};
    if (ahead < probe && fs_ring_cut(walk->next, ahead, shell->least))
        join.least = find_join(shell, walk->last, walk->next);
    if (join.least == 0 && fs_ring_cut(walk->next, bracket.max, shell->least))
        join.least = find_join(shell, walk->last, walk->next);
    if (join.least > 0) {
        const FsJoin end = end_band(walk, join);
        mark_shrunk(add_band(walk->bands, walk->next, join, end), 0, walk->next);
    } else {
        const double room = (shell->tooth->face.max - bracket.max) / 2;
        if (!fs_ring_cut(walk->next, bracket.max + fmin(room, FS_BRIDGE_WIDTH * shell->tolerance),
                         shell->least))
            return false;
        add_bridge(walk);
    }
    swap_rings(walk->last, walk->next);
    return walk->bands->len <= MAX_BANDS;
}

static bool add_uncut_band(const Walk *walk, FsRange faces, double run_out)
{
    FsRing *ring = walk->next;
    const FsJoin join = {run_out, walk->shell->least};
    if (faces.min >= faces.max)
        return true;
    if (!fs_ring_cut(ring, run_out, join.least) || ring->arcs[ring->count - 1].label != FS_ARC_LAND)
        return false;
    fs_ring_cover(ring, run_out);
    add_band(walk->bands, ring, join, join)->faces = faces;
    return true;
}

GArray *fs_bands_find(const FsShell *shell, const GArray *probes, double *fault)
{
    const FsRange cut = shell->tooth->face;
    const FsRange whole = shell->tooth->process.blank.face;
    g_autoptr(GArray) bands = fs_bands_new();
    g_autoptr(FsRing) last = fs_ring_new(shell->tooth, shell->strips);
    g_autoptr(FsRing) next = fs_ring_new(shell->tooth, shell->strips);
    Walk walk = {shell, bands, last, next};
    *fault = cut.min;
    if (!add_uncut_band(&walk, (FsRange){whole.min, cut.min}, cut.min) ||
        !fs_ring_cut(last, cut.min, shell->least))
        return NULL;
    add_band(bands, last, (FsJoin){cut.min, shell->least}, (FsJoin){cut.max, shell->least});
    for (guint i = 1; i < probes->len; i++) {
        *fault = g_array_index(probes, double, i);
        while (last->face < *fault) {
            if (!fs_ring_cut(next, *fault, shell->least))
                return NULL;
            if (alike(last, next))
                swap_rings(last, next);
            else if (!change_band(&walk))
                return NULL;
        }
    }
    return add_uncut_band(&walk, (FsRange){cut.max, whole.max}, cut.max) ? g_steal_pointer(&bands)
                                                                         : NULL;
}
