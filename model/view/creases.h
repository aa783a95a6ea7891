/* The lines that a draughtsman would ink on a mesh. */
#pragma once

#include "model/geometry/mesh.h"

/* The edges where the normal jumps. If `sectors` is 0, also those where the mesh ends; otherwise
 * the mesh is one of so many copies about z, and its seams may be with any of them. */
FsCurves *fs_mesh_creases(const FsMesh *mesh, int sectors);
