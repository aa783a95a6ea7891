/* The flats that a face-hobbing head leaves between the passes of its blades.
 *
 * The cradle rolls on by `feed` for each turn of the work, so pass k through one tooth space runs
 * along φ = k·feed + drift·v. It touches the smooth flank where its phase φ − drift·v is k·feed. */
#pragma once

#include "model/result.h"

typedef struct {
    const FsTooth *tooth;
    int side;
    FsSolver solver;
    double feed, drift;
} FsPasses;

/* False unless that side is face-hobbed and generated. */
bool fs_passes_of(const FsResult *result, int member, int side, FsPasses *passes);

static inline FsParams fs_passes_weights(const FsPasses *passes)
{
    return (FsParams){0, -passes->drift, 1};
}

static inline double fs_passes_phase(const FsPasses *passes, FsParams at)
{
    return fs_params_dot(fs_passes_weights(passes), at);
}

static inline FsCondition fs_passes_at_phase(const FsPasses *passes, double phase)
{
    return fs_holding(fs_passes_weights(passes), (FsParams){0, 0, phase});
}

/* What the passes leave over a point of the smooth flank, along its normal. NaN if none is near. */
double fs_passes_stock(const FsPasses *passes, const FsPoint *point);

/* The height of a ridge between two flats that meet over that point, as they do on some tooth.
 * NaN so near the fillet that one of them would be cut by the rounding. */
double fs_passes_ridge(const FsPasses *passes, const FsPoint *point);

/* The greatest on the working flank. */
double fs_passes_highest_ridge(const FsPasses *passes);
