/* A tool that comes back into what it has formed. The trace follows one curve of the envelope in
 * each section. Under a strong modified roll, with an edge that overhangs, or at the end of a
 * limited travel, the same pass can have a second branch that the curve never meets. */
#pragma once

#include "model/envelope/tooth.h"

typedef struct {
    double depth; /* the greatest that is found, behind the edge; 0 if none is */
    FsVec3 point;
    FsParams at;
    bool root; /* the point lies between the feet, and not on the side */
} FsRecut;

/* Watches points of the side and of the root while the side's blade passes. */
FsRecut fs_tooth_recut(const FsTooth *tooth, int side);
