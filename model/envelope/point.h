/* A point of an envelope with its local shape. */
#pragma once

#include "model/envelope/cut.h"
#include "model/geometry/mesh.h"

typedef enum {
    FS_POINT_ELLIPTIC,
    FS_POINT_PARABOLIC,
    FS_POINT_HYPERBOLIC,
    FS_POINT_PLANAR,
} FsPointKind;

typedef struct {
    FsVec3 position;
    FsVec3 normal;    /* unit, out of the material */
    FsVec3 direction; /* unit principal direction of k1; that of k2 is normal × direction */
    double k1, k2;    /* k1 ≥ k2, in 1/mm, positive where the material is convex; always finite */
    FsParams at;
    FsBladePart part;
} FsPoint;

static inline double fs_point_gaussian(const FsPoint *point)
{
    return point->k1 * point->k2;
}

static inline double fs_point_mean(const FsPoint *point)
{
    return (point->k1 + point->k2) / 2;
}

static inline FsVertex fs_point_vertex(const FsPoint *point)
{
    return (FsVertex){point->position, point->normal, point->k1, point->k2, point->part};
}

FsPointKind fs_point_kind(double k1, double k2);

/* "elliptic", "parabolic", "hyperbolic" or "planar". */
const char *fs_point_kind_name(FsPointKind kind);

/* I = E·da² + 2F·da·db + G·db², and II likewise with L, M, N, positive where convex. The surface
 * coordinates (a, b) are (sweep, roll) on an envelope and (u, sweep) on a form cut. */
typedef struct {
    double e, f, g;
    double l, m, n;
} FsForms;

/* False where those coordinates are singular. */
bool fs_point_forms(const FsCut *cut, FsParams at, FsForms *forms);
