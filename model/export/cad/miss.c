#include "model/export/cad/miss.h"

#include "model/export/cad/sites.h"
#include "model/geometry/polygon.h"

/* Shares of an interval: how far from its place a point is looked for, and the step over which a
 * tangent is taken. */
#define SLACK 0.25
#define NUDGE 1e-3

enum {
    NEWTON_STEPS = 2
};

double fs_miss_curve(const FsSeam *seam, FsRange interval, double at, FsVec3 point)
{
    const double length = interval.max - interval.min;
    FsVec3 near = fs_seam_point(seam, at);
    double least = fs_distance(point, near);
    double move = 0;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const FsVec3 run = fs_sub(fs_seam_point(seam, at + (move + NUDGE) * length), near);
        if (fs_dot(run, run) == 0)
            break;
        move += NUDGE * fs_dot(fs_sub(point, near), run) / fs_dot(run, run);
        move = CLAMP(move, -SLACK, SLACK);
        near = fs_seam_point(seam, at + move * length);
        least = fmin(least, fs_distance(point, near));
    }
    return least;
}

/* `move` is in shares of the spot's intervals. */
static FsVec3 point_near(const FsPatch *patch, FsSpot spot, FsVec2 move)
{
    const FsRange along =
        fs_sites_interval(fs_basis_sites(patch->bases[FS_ALONG]), spot.cell[FS_ALONG]);
    const FsRange across =
        fs_sites_interval(fs_basis_sites(patch->bases[FS_ACROSS]), spot.cell[FS_ACROSS]);
    return fs_basis_surface_point(
        patch->bases[FS_ALONG], patch->bases[FS_ACROSS], patch->net,
        (FsVec2){spot.at[FS_ALONG] + move.x * (along.max - along.min),
                 spot.at[FS_ACROSS] + move.y * (across.max - across.min)});
}

static double miss_surface(const FsPatch *patch, FsSpot spot, FsVec3 point)
{
    FsVec2 move = {0, 0};
    FsVec3 near = point_near(patch, spot, move);
    double least = fs_distance(point, near);
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const FsVec3 a = fs_sub(point_near(patch, spot, (FsVec2){move.x + NUDGE, move.y}), near);
        const FsVec3 b = fs_sub(point_near(patch, spot, (FsVec2){move.x, move.y + NUDGE}), near);
        const FsVec3 normal = fs_cross(a, b);
        const FsVec3 gap = fs_sub(point, near);
        if (fs_dot(normal, normal) == 0)
            break;
        const double scale = NUDGE / fs_dot(normal, normal);
        move.x += scale * fs_dot(fs_cross(gap, b), normal);
        move.y += scale * fs_dot(fs_cross(a, gap), normal);
        move = (FsVec2){CLAMP(move.x, -SLACK, SLACK), CLAMP(move.y, -SLACK, SLACK)};
        near = point_near(patch, spot, move);
        least = fmin(least, fs_distance(point, near));
    }
    return least;
}

double fs_miss_patch(const FsPatch *patch, int degree, FsSpot spot, FsVec3 point)
{
    if (degree > 1)
        return miss_surface(patch, spot, point);
    const ptrdiff_t width = fs_basis_count(patch->bases[FS_ALONG]);
    const FsVec3 *from = &patch->net[spot.cell[FS_ACROSS] * width + spot.cell[FS_ALONG]];
    const FsVec3 *to = from + width;
    const int diagonal = fs_cell_diagonal(from, to);
    return fmin(fs_triangle_distance(from[0], from[1], to[1 - diagonal], point),
                fs_triangle_distance(from[diagonal], to[0], to[1], point));
}
