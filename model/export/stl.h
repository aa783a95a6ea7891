/* Binary STL: little-endian single precision, here in millimetres. */
#pragma once

#include "model/geometry/mesh.h"

GBytes *fs_stl_encode(const FsMesh *mesh);

/* The mesh at a pose as a file will hold it: rounded to single precision, and welded again. */
FsMesh *fs_stl_round(const FsMesh *mesh, const FsPose *pose);
