#include "model/export/cad/bands.h"

#include "model/geometry/tolerance.h"

enum {
    MAX_BANDS = 200,
    JOIN_TRIES = 5
};

/* Changes closer together than this many of the shortest arcs are made at once, where they can be.
 */
#define NARROWEST_BAND 25.0

static void clear_band(gpointer data)
{
    FsBand *band = data;
    for (int i = 0; i < band->count; i++)
        g_free(band->patches[i].net);
    g_free(band->patches);
    g_array_unref(band->sites);
    g_clear_pointer(&band->basis, fs_basis_free);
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

static FsBand *add_band(FsShell *shell, const FsRing *ring, FsJoin start, FsJoin end)
{
    FsBand band = {.joins = {start, end},
                   .uncut = ring->arcs[0].label == FS_ARC_LID,
                   .sites = g_array_new(FALSE, FALSE, sizeof(double)),
                   .patches = g_new0(FsPatch, (gsize)ring->count),
                   .count = ring->count};
    for (int i = 0; i < ring->count; i++)
        band.patches[i].label = ring->arcs[i].label;
    g_array_append_val(shell->bands, band);
    return fs_shell_band(shell, shell->bands->len - 1);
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
static double find_join(const FsShell *shell, const FsRing *a, const FsRing *b, int tries)
{
    double least = 1.25 * shell->least;
    for (int i = 0; i < tries; i++) {
        if (can_join(a, b, least))
            return least;
        least *= 2;
    }
    return 0;
}

typedef struct {
    FsShell *shell;
    FsRing *last; /* the farthest section that is known to be in the newest band */
    FsRing *next;
    double end; /* of the tooth */
} Walk;

/* Ends the newest band somewhere before the face of `next`, and begins another. */
static bool change_band(Walk *walk)
{
    FsShell *shell = walk->shell;
    FsRange bracket = {walk->last->face, walk->next->face};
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
    if (ahead < walk->end && fs_ring_cut(walk->next, ahead, shell->least))
        join.least = find_join(shell, walk->last, walk->next, 2);
    if (join.least == 0 && fs_ring_cut(walk->next, bracket.max, shell->least))
        join.least = find_join(shell, walk->last, walk->next, JOIN_TRIES);
    if (join.least == 0 || shell->bands->len > MAX_BANDS)
        return false;

    FsBand *band = fs_shell_band(shell, shell->bands->len - 1);
    const FsJoin end = band->joins[1];
    band->joins[1] = join;
    mark_shrunk(band, 1, walk->last);
    mark_shrunk(add_band(shell, walk->next, join, end), 0, walk->next);
    return fs_ring_cut(walk->last, walk->next->face, shell->least);
}

static bool add_uncut_band(FsShell *shell, FsRing *ring, FsRange faces, double run_out)
{
    if (faces.min >= faces.max)
        return true;
    if (!fs_ring_cut(ring, run_out, shell->least) ||
        ring->arcs[ring->count - 1].label != FS_ARC_LAND)
        return false;
    fs_ring_cover(ring, run_out);
    const FsJoin join = {run_out, shell->least};
    FsBand *band = add_band(shell, ring, join, join);
    g_array_append_val(band->sites, faces.min);
    g_array_append_val(band->sites, faces.max);
    return true;
}

bool fs_bands_find(FsShell *shell, FsRing *ring, const GArray *probes, double *fault)
{
    const FsRange cut = shell->tooth->face;
    const FsRange whole = shell->tooth->process.blank.face;
    g_autoptr(FsRing) last = fs_ring_new(shell->tooth);
    Walk walk = {shell, last, ring, cut.max};
    g_array_set_size(shell->bands, 0);
    *fault = cut.min;
    if (!add_uncut_band(shell, ring, (FsRange){whole.min, cut.min}, cut.min) ||
        !fs_ring_cut(last, cut.min, shell->least))
        return false;
    add_band(shell, last, (FsJoin){cut.min, shell->least}, (FsJoin){cut.max, shell->least});
    for (guint i = 1; i < probes->len; i++) {
        *fault = g_array_index(probes, double, i);
        while (last->face < *fault) {
            if (!fs_ring_cut(ring, *fault, shell->least) ||
                !(alike(last, ring) ? fs_ring_cut(last, *fault, shell->least) : change_band(&walk)))
                return false;
        }
    }
    return add_uncut_band(shell, ring, (FsRange){cut.max, whole.max}, cut.max);
}
