#include "model/geometry/quadratic.h"

typedef struct {
    FsVec2 corners[4 + FS_MAX_HALF_PLANES];
    int count;
} Polygon;

static double slack(const FsHalfPlane *limit, FsVec2 p)
{
    return limit->value + limit->slope.x * p.x + limit->slope.y * p.y;
}

static FsVec2 mix(FsVec2 a, FsVec2 b, double share)
{
    return (FsVec2){fs_mix(a.x, b.x, share), fs_mix(a.y, b.y, share)};
}

static Polygon clip(const Polygon *polygon, const FsHalfPlane *limit)
{
    Polygon kept = {0};
    for (int i = 0; i < polygon->count && kept.count + 2 <= (int)G_N_ELEMENTS(kept.corners); i++) {
        const FsVec2 a = polygon->corners[i];
        const FsVec2 b = polygon->corners[(i + 1) % polygon->count];
        const double at_a = slack(limit, a);
        const double at_b = slack(limit, b);
        if (at_a >= 0)
            kept.corners[kept.count++] = a;
        if ((at_a >= 0) != (at_b >= 0))
            kept.corners[kept.count++] = mix(a, b, at_a / (at_a - at_b));
    }
    return kept;
}

static double bend(const FsQuadratic *q, FsVec2 a, FsVec2 b)
{
    return q->xx * a.x * b.x + q->xy * (a.x * b.y + a.y * b.x) + q->yy * a.y * b.y;
}

static double value_at(const FsQuadratic *q, FsVec2 p)
{
    return q->slope.x * p.x + q->slope.y * p.y + bend(q, p, p) / 2;
}

static bool find_summit(const FsQuadratic *q, const FsHalfPlane *limits, int count, double reach,
                        FsVec2 *summit)
{
    const double determinant = q->xx * q->yy - q->xy * q->xy;
    if (!(q->xx < 0 && determinant > 0))
        return false;
    *summit = (FsVec2){(q->xy * q->slope.y - q->yy * q->slope.x) / determinant,
                       (q->xy * q->slope.x - q->xx * q->slope.y) / determinant};
    bool inside = fabs(summit->x) <= reach && fabs(summit->y) <= reach;
    for (int i = 0; i < count; i++)
        inside = inside && slack(&limits[i], *summit) >= 0;
    return inside;
}

bool fs_quadratic_peak(const FsQuadratic *quadratic, const FsHalfPlane *limits, int count,
                       double reach, FsVec2 *peak)
{
    if (find_summit(quadratic, limits, count, reach, peak))
        return true;
    Polygon polygon = {{{-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}}, 4};
    for (int i = 0; i < count; i++)
        polygon = clip(&polygon, &limits[i]);

    double highest = -HUGE_VAL;
    for (int i = 0; i < polygon.count; i++) {
        const FsVec2 a = polygon.corners[i];
        const FsVec2 b = polygon.corners[(i + 1) % polygon.count];
        const FsVec2 run = {b.x - a.x, b.y - a.y};
        const double rise =
            quadratic->slope.x * run.x + quadratic->slope.y * run.y + bend(quadratic, a, run);
        const double curve = bend(quadratic, run, run);
        const FsVec2 best = curve < 0 ? mix(a, b, CLAMP(-rise / curve, 0, 1)) : a;
        if (value_at(quadratic, best) > highest) {
            highest = value_at(quadratic, best);
            *peak = best;
        }
    }
    return highest > -HUGE_VAL;
}
