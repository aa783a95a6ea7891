/* The places at which a spline meets exact points: rising doubles in a GArray. They all come from
 * halving one range again and again, so that equal sites of two sets are equal to the last bit. */
#pragma once

#include <stdbool.h>

#include "model/geometry/vec.h"

/* The two ends. */
GArray *fs_sites_new(FsRange range);

static inline double fs_site(const GArray *sites, int index)
{
    return g_array_index(sites, double, index);
}

static inline FsRange fs_sites_interval(const GArray *sites, int index)
{
    return (FsRange){fs_site(sites, index), fs_site(sites, index + 1)};
}

static inline double fs_halfway(FsRange range)
{
    return (range.min + range.max) / 2;
}

bool fs_sites_hold(const GArray *sites, double site);
void fs_sites_add(GArray *sites, double site);
void fs_sites_merge(GArray *sites, const GArray *others);

/* Halves the intervals whose error is over 1, and those that would then be over twice as long as a
 * neighbour, since a spline on such sites swings. */
void fs_sites_refine(GArray *sites, const double *errors);
