/* The limits of a cut's travel, and the surface that the tool leaves at them. */
#pragma once

#include "model/envelope/solve.h"

/* Radians of sweep or roll within which a point is on a limit. */
#define FS_ON_LIMIT 1e-10

typedef enum {
    FS_LIMIT_NONE,
    FS_LIMIT_LEAST_ROLL,
    FS_LIMIT_GREATEST_ROLL,
    FS_LIMIT_LEAST_SWEEP,
    FS_LIMIT_GREATEST_SWEEP,
} FsLimit;

/* The limit on which the parameters lie; that of the roll if they lie on two. */
static inline FsLimit fs_limit_at(const FsTravel *travel, FsParams at)
{
    if (fabs(at.roll - travel->roll.min) < FS_ON_LIMIT)
        return FS_LIMIT_LEAST_ROLL;
    if (fabs(at.roll - travel->roll.max) < FS_ON_LIMIT)
        return FS_LIMIT_GREATEST_ROLL;
    if (fabs(at.sweep - travel->sweep.min) < FS_ON_LIMIT)
        return FS_LIMIT_LEAST_SWEEP;
    return fabs(at.sweep - travel->sweep.max) < FS_ON_LIMIT ? FS_LIMIT_GREATEST_SWEEP
                                                            : FS_LIMIT_NONE;
}

/* The unit step of the parameters out of the travel. */
static inline FsParams fs_limit_outward(FsLimit limit)
{
    static const FsParams steps[] = {{0, 0, 0}, {0, 0, -1}, {0, 0, 1}, {0, -1, 0}, {0, 1, 0}};
    return steps[limit];
}

static inline double fs_overtravel(const FsTravel *travel, FsParams at)
{
    return MAX(fs_beyond(travel->sweep, at.sweep), fs_beyond(travel->roll, at.roll));
}

/* Makes a jet that lies on a limit describe the surface that the limit leaves. */
void fs_limit_heed(const FsCut *cut, FsJet *jet);

/* False for a point on a limit if the tool gets farther round the same circle inside its travel.
 * `turn` is as for fs_reach_search. */
bool fs_limit_stops_gain(const FsSolver *solver, double turn, const FsJet *jet);
