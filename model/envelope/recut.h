/* A tool that comes back into a flank. The trace follows one curve of the envelope in each section.
 * Under a strong modified roll, or a swivel that grows along the feed, the same pass can have a
 * second branch that the curve never meets, and that lies inside the tooth. */
#pragma once

#include "model/envelope/tooth.h"

typedef struct {
    double depth; /* the greatest that is found, along the tool's normal; 0 if none is */
    double roll;
} FsRecut;

/* Looks at the side's rim and middle, over the roll that forms it and half as much again each way.
 * A form cut and a limited travel have none. */
FsRecut fs_tooth_recut(const FsTooth *tooth, int side);
