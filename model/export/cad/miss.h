/* How far an exact point lies from the curve or surface that is fitted to it. Where the two differ
 * only in pace the point counts as near, but it is looked for close to its own place alone. */
#pragma once

#include "model/export/cad/shell.h"

/* `at` lies in that interval between two sites. */
double fs_miss_curve(const FsSeam *seam, FsRange interval, double at, FsVec3 point);

/* A place on a patch: along and across, and the intervals that hold it. */
typedef struct {
    double at[2];
    int cell[2];
} FsSpot;

double fs_miss_patch(const FsPatch *patch, int degree, FsSpot spot, FsVec3 point);
