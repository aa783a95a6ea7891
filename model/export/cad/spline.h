/* B-splines that pass through points at given sites. */
#pragma once

#include "model/geometry/vec.h"

typedef struct FsBasis FsBasis;

/* `sites` holds at least two rising doubles. With few of them the degree is lower. The knots are
 * the sites, less the second and the last but one of a cubic. */
FsBasis *fs_basis_new(const GArray *sites, int degree);
void fs_basis_free(FsBasis *basis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsBasis, fs_basis_free)

int fs_basis_degree(const FsBasis *basis);

const GArray *fs_basis_sites(const FsBasis *basis);

/* As many as the sites. */
int fs_basis_count(const FsBasis *basis);

/* The distinct knots: count − degree + 1 of them. The first and last are full, the others simple.
 */
double fs_basis_knot(const FsBasis *basis, int index);

/* Replaces the points at the sites, which lie `stride` apart, by the control points. */
void fs_basis_interpolate(const FsBasis *basis, FsVec3 *points, int stride);

/* Beyond the sites it gives the nearer end. One thread at a time may use a basis. */
FsVec3 fs_basis_point(const FsBasis *basis, const FsVec3 *controls, int stride, double at);

/* `net` holds a row along u for each control point along v. */
FsVec3 fs_basis_surface_point(const FsBasis *u, const FsBasis *v, const FsVec3 *net, FsVec2 at);
