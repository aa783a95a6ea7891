/* Binary STL: little-endian single precision, here in millimetres. */
#pragma once

#include "model/geometry/mesh.h"

GBytes *fs_stl_encode(const FsMesh *mesh);
