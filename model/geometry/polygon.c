#include "model/geometry/polygon.h"

#include <string.h>

/* The cost of a corner that is no ear, so that it goes only when there is none. */
#define NO_EAR 1e30

/* The corners that are left, in their order, and what it costs to clip each. */
typedef struct {
    FsCorner *corners;
    double *costs;
    int count;
} Ring;

static int before(const Ring *ring, int index)
{
    return (index > 0 ? index : ring->count) - 1;
}

static int after(const Ring *ring, int index)
{
    return index + 1 < ring->count ? index + 1 : 0;
}

static double square_gap(FsVec2 a, FsVec2 b)
{
    return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
}

/* By its shape alone. Slivers wait: on a curved face they could turn over. */
static void price(Ring *ring, int index)
{
    const FsVec2 a = ring->corners[before(ring, index)].at;
    const FsVec2 c = ring->corners[after(ring, index)].at;
    const double diagonal = square_gap(a, c);
    const double area = fs_twice_area(a, ring->corners[index].at, c);
    ring->costs[index] =
        area <= 1e-9 * diagonal ? 2 * NO_EAR : diagonal * (1 + 0.05 * diagonal / area);
}

/* Whether a convex corner's triangle holds another corner. */
static bool is_blocked(const Ring *ring, int index)
{
    const int first = before(ring, index);
    const int last = after(ring, index);
    const FsVec2 a = ring->corners[first].at;
    const FsVec2 b = ring->corners[index].at;
    const FsVec2 c = ring->corners[last].at;
    const double slack = -1e-9 * square_gap(a, c);
    for (int i = 0; i < ring->count; i++) {
        const FsVec2 p = ring->corners[i].at;
        if (fs_twice_area(c, a, p) >= slack && fs_twice_area(a, b, p) >= 0 &&
            fs_twice_area(b, c, p) >= 0 && i != first && i != index && i != last)
            return true;
    }
    return false;
}

/* To look for what blocks a corner takes the time, so only the cheapest is looked at. */
static int cheapest_ear(Ring *ring)
{
    for (;;) {
        int best = 0;
        double least = ring->costs[0];
        for (int i = 1; i < ring->count; i++) {
            if (ring->costs[i] < least) {
                least = ring->costs[i];
                best = i;
            }
        }
        if (least >= NO_EAR || !is_blocked(ring, best))
            return best;
        ring->costs[best] = NO_EAR;
    }
}

static void price_all(Ring *ring)
{
    for (int i = 0; i < ring->count; i++)
        price(ring, i);
}

static void clip(Ring *ring, int index)
{
    const gsize behind = (gsize)(--ring->count - index);
    memmove(&ring->corners[index], &ring->corners[index + 1], behind * sizeof *ring->corners);
    memmove(&ring->costs[index], &ring->costs[index + 1], behind * sizeof *ring->costs);
    price(ring, before(ring, index));
    price(ring, index % ring->count);
}

void fs_polygon_fill(FsMesh *mesh, const FsCorner *corners, int count, bool flip)
{
    if (count < 3)
        return;
    g_autofree FsCorner *left = g_memdup2(corners, (gsize)count * sizeof *corners);
    g_autofree double *costs = g_new0(double, (gsize)count);
    Ring ring = {left, costs, count};
    price_all(&ring);
    while (ring.count >= 3) {
        int ear = cheapest_ear(&ring);
        /* What once blocked a corner may have been clipped since. */
        if (costs[ear] >= NO_EAR) {
            price_all(&ring);
            ear = cheapest_ear(&ring);
        }
        const guint32 ends[] = {left[before(&ring, ear)].vertex, left[after(&ring, ear)].vertex};
        fs_mesh_add_triangle(mesh, ends[flip], left[ear].vertex, ends[!flip]);
        clip(&ring, ear);
    }
}

double fs_chord_distance(FsVec3 from, FsVec3 to, FsVec3 point)
{
    const FsVec3 run = fs_sub(to, from);
    const double squared = fs_dot(run, run);
    const double share = squared > 0 ? fs_dot(fs_sub(point, from), run) / squared : 0;
    return fs_distance(fs_lerp(from, to, CLAMP(share, 0, 1)), point);
}

double fs_triangle_distance(FsVec3 a, FsVec3 b, FsVec3 c, FsVec3 point)
{
    const FsVec3 corners[] = {a, b, c, a};
    const FsVec3 normal = fs_unit(fs_cross(fs_sub(b, a), fs_sub(c, a)));
    double to_side = HUGE_VAL;
    bool over = true;
    for (int k = 0; k < 3; k++) {
        const FsVec3 inward = fs_cross(normal, fs_sub(corners[k + 1], corners[k]));
        over = over && fs_dot(inward, fs_sub(point, corners[k])) > 0;
        to_side = fmin(to_side, fs_chord_distance(corners[k], corners[k + 1], point));
    }
    return over ? fabs(fs_dot(fs_sub(point, a), normal)) : to_side;
}
