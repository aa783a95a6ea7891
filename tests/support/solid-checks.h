#pragma once

#include "model/envelope/solid.h"

/* Asserts that the mesh is finite and closed, that each edge is used once each way, and that it is
 * one body with one hole, the bore. Returns its volume, which is positive if it faces outward. */
double assert_closed_gear(const FsMesh *mesh);

/* Of a closed mesh, or of a gear's sector: positive if it faces outward. */
double mesh_volume(const FsMesh *mesh);

/* The share of the mesh's area whose triangles face against the exact normals at their corners. */
double share_facing_inward(const FsMesh *mesh);
