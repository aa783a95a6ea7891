#include "model/export/cad/ridges.h"

#include "model/export/cad/ring.h"

enum {
    PROBES = 64
};

/* Shares of the way: how far a ridge may lie from where it is expected, if it has been seen once,
 * and if its course is known. */
#define FIRST_STRAY 0.08
#define STRAY 0.02

/* A ridge with a burden of fewer tolerances than this costs less than a border along it would. */
#define LEAST_BURDEN 40.0

typedef struct {
    GArray *points; /* FsVec2, as fs_strips_follow takes them */
    double burden;  /* the sum of its angle times its travel aslant, in shares of the way */
} Ridge;

static void clear_ridge(gpointer ridge)
{
    g_array_unref(((Ridge *)ridge)->points);
}

static FsVec2 from_end(const Ridge *ridge, guint back)
{
    return g_array_index(ridge->points, FsVec2, ridge->points->len - 1 - back);
}

/* In shares of what is allowed. */
static double stray_of(const Ridge *ridge, double place)
{
    const double last = from_end(ridge, 0).y;
    if (ridge->points->len == 1)
        return fabs(place - last) / FIRST_STRAY;
    const double step = last - from_end(ridge, 1).y;
    return fabs(place - last - step) / (STRAY + fabs(step) / 2);
}

/* Gives the kink that fits best to a ridge that was last seen at the first of the faces. False if
 * none fits. */
static bool extend_one(GArray *ridges, GArray *kinks, FsRange faces)
{
    Ridge *taker = NULL;
    guint taken = 0;
    double least = 1;
    for (guint i = 0; i < ridges->len; i++) {
        Ridge *ridge = &g_array_index(ridges, Ridge, i);
        for (guint k = 0; k < kinks->len && from_end(ridge, 0).x == faces.min; k++) {
            const double stray = stray_of(ridge, g_array_index(kinks, FsKink, k).place);
            if (stray < least) {
                least = stray;
                taker = ridge;
                taken = k;
            }
        }
    }
    if (!taker)
        return false;
    const FsKink kink = g_array_index(kinks, FsKink, taken);
    taker->burden += kink.angle * fabs(kink.place - from_end(taker, 0).y);
    g_array_append_vals(taker->points, &(FsVec2){faces.max, kink.place}, 1);
    g_array_remove_index(kinks, taken);
    return true;
}

static int heaviest_first(gconstpointer a, gconstpointer b)
{
    const double excess = ((const Ridge *)a)->burden - ((const Ridge *)b)->burden;
    return (excess < 0) - (excess > 0);
}

FsStrips *fs_ridges_divide(const FsTooth *tooth, double tolerance)
{
    FsStrips *strips = fs_strips_new();
    g_autoptr(FsRing) ring = fs_ring_new(tooth, strips);
    g_autoptr(GArray) ridges = g_array_new(FALSE, FALSE, sizeof(Ridge));
    g_array_set_clear_func(ridges, clear_ridge);
    for (int i = 0; i <= PROBES; i++) {
        const FsRange faces = {ring->face, fs_range_at(tooth->face, (double)i / PROBES)};
        if (!fs_ring_cut(ring, faces.max, 0))
            continue;
        g_autoptr(GArray) kinks = fs_ring_kinks(ring);
        while (extend_one(ridges, kinks, faces))
            continue;
        for (guint k = 0; k < kinks->len; k++) {
            const Ridge fresh = {g_array_new(FALSE, FALSE, sizeof(FsVec2)), 0};
            g_array_append_vals(fresh.points,
                                &(FsVec2){faces.max, g_array_index(kinks, FsKink, k).place}, 1);
            g_array_append_val(ridges, fresh);
        }
    }
    g_array_sort(ridges, heaviest_first);
    for (guint i = 0; i < ridges->len; i++) {
        const Ridge *ridge = &g_array_index(ridges, Ridge, i);
        if (ridge->burden * tooth->depth > LEAST_BURDEN * tolerance)
            fs_strips_follow(strips, &g_array_index(ridge->points, FsVec2, 0),
                             (int)ridge->points->len);
    }
    return strips;
}
