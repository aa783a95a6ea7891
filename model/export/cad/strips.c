#include "model/export/cad/strips.h"

#include <gsl/gsl_sort_double.h>

#include "model/export/cad/sites.h"
#include "model/export/cad/spline.h"

enum {
    FIXED_BORDERS = 3, /* the two ends and the middle */
    LEAST_POINTS = 3
};

/* No border comes nearer to a neighbour than this share of the room between the two. */
#define MARGIN 0.01

typedef struct {
    int lower, upper; /* earlier borders */
} Neighbours;

typedef struct {
    Neighbours between;
    FsBasis *basis;   /* over the faces at which it follows a ridge */
    FsVec3 *controls; /* x is its share of the room between its neighbours */
} Border;

struct FsStrips {
    Border borders[FS_MAX_STRIPS + 1];
    int count;
};

FsStrips *fs_strips_new(void)
{
    FsStrips *strips = g_new0(FsStrips, 1);
    strips->count = FIXED_BORDERS;
    return strips;
}

void fs_strips_free(FsStrips *strips)
{
    for (int i = FIXED_BORDERS; i < strips->count; i++) {
        fs_basis_free(strips->borders[i].basis);
        g_free(strips->borders[i].controls);
    }
    g_free(strips);
}

static double on_ridge(const Border *border, double face)
{
    const double share = fs_basis_point(border->basis, border->controls, 1, face).x;
    return CLAMP(share, MARGIN / 2, 1 - MARGIN / 2);
}

/* Past its last point, a border runs on as it came and levels off within about one interval. */
static double share_at(const Border *border, double face)
{
    const GArray *sites = fs_basis_sites(border->basis);
    const FsRange faces = {fs_site(sites, 0), fs_site(sites, (int)sites->len - 1)};
    const double end = CLAMP(face, faces.min, faces.max);
    const double share = on_ridge(border, end);
    if (face == end)
        return share;
    const double interval = copysign(fs_site(sites, 1) - faces.min, face - end);
    const double nudge = 1e-4;
    const double rise = (share - on_ridge(border, end - nudge * interval)) / nudge;
    const double room = fmin(fabs(rise), (rise > 0 ? 1 - share : share) - MARGIN / 2);
    return room > 0 ? share + room * tanh(rise / room * (face - end) / interval) : share;
}

/* In the order in which the borders were laid. */
static void find_places(const FsStrips *strips, double face, double places[FS_MAX_STRIPS + 1])
{
    for (int i = 0; i < FIXED_BORDERS; i++)
        places[i] = (double)i / (FIXED_BORDERS - 1);
    for (int i = FIXED_BORDERS; i < strips->count; i++) {
        const Border *border = &strips->borders[i];
        places[i] = fs_mix(places[border->between.lower], places[border->between.upper],
                           share_at(border, face));
    }
}

int fs_strips_borders(const FsStrips *strips, double face, double borders[FS_MAX_STRIPS + 1])
{
    find_places(strips, face, borders);
    gsl_sort(borders, 1, (size_t)strips->count);
    return strips->count - 1;
}

/* The point's share of the room between the borders on either hand of it. */
static double locate(const FsStrips *strips, FsVec2 point, Neighbours *between)
{
    double places[FS_MAX_STRIPS + 1];
    find_places(strips, point.x, places);
    *between = (Neighbours){0, FIXED_BORDERS - 1};
    for (int i = 0; i < strips->count; i++) {
        if (places[i] <= point.y && places[i] > places[between->lower])
            between->lower = i;
        if (places[i] > point.y && places[i] < places[between->upper])
            between->upper = i;
    }
    return fs_range_share((FsRange){places[between->lower], places[between->upper]}, point.y);
}

/* Follows the points as far as they lie in one strip, and returns how many do. */
static int lay_border(FsStrips *strips, const FsVec2 *points, int count)
{
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(double));
    g_autofree FsVec3 *shares = g_new0(FsVec3, (gsize)count);
    Neighbours first;
    locate(strips, points[0], &first);
    for (int i = 0; i < count; i++) {
        Neighbours own;
        shares[i].x = locate(strips, points[i], &own);
        if (own.lower != first.lower || !(fabs(shares[i].x - 0.5) < 0.5 - MARGIN))
            break;
        g_array_append_val(faces, points[i].x);
    }
    if (faces->len >= LEAST_POINTS) {
        Border *border = &strips->borders[strips->count++];
        *border = (Border){first, fs_basis_new(faces, 3), g_steal_pointer(&shares)};
        fs_basis_interpolate(border->basis, border->controls, 1);
    }
    return (int)faces->len;
}

void fs_strips_follow(FsStrips *strips, const FsVec2 *points, int count)
{
    for (int done = 0; done < count && strips->count <= FS_MAX_STRIPS;) {
        const int taken = lay_border(strips, points + done, count - done);
        done += MAX(taken, 1);
    }
}
