/* The overlap of two swept members, which are not conjugate. */
#pragma once

#include "model/result.h"

/* How deep a pinion that is swept like the gear enters it, as they turn at their nominal ratio. */
typedef struct {
    double depth; /* 0 if it does not */
    FsVec3 place; /* in the gear's frame */
} FsInterference;

FsInterference fs_interference_of(const FsResult *result);
