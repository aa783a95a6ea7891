/* The lines that a draughtsman would ink on a mesh. */
#pragma once

#include "model/geometry/mesh.h"

/* The edges where the normal jumps; with `rims`, also those where the mesh ends. */
FsCurves *fs_mesh_creases(const FsMesh *mesh, bool rims);
