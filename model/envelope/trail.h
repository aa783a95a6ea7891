/* Where a point stood in the last few sections, taken at even steps of the face, foretells where it
 * stands in the next: as a rule so well that one look at the chain confirms it. A forecast is only
 * ever a start for the solver, and what comes of it is checked. */
#pragma once

#include "model/envelope/solve.h"
#include "model/geometry/tolerance.h"

#define FS_TRAIL_LENGTH 5

/* Zeroed, it is empty. Sections are numbered, and a gap in the numbers ends a trail. */
typedef struct {
    FsParams differences[FS_TRAIL_LENGTH]; /* the last place, and its backward differences */
    int count;
    int section;
} FsTrail;

/* In how many sections, just before this one, the point is known. */
static inline int fs_trail_length(const FsTrail *trail, int section)
{
    return trail->section == section - 1 ? trail->count : 0;
}

/* Whether the trail is long enough to beat a start from within the section. */
static inline bool fs_trail_foretells(const FsTrail *trail, int section)
{
    return fs_trail_length(trail, section) >= 3;
}

/* The polynomial through the known places, carried on by one step. */
static inline FsParams fs_trail_forecast(const FsTrail *trail)
{
    FsParams sum = trail->differences[0];
    for (int k = 1; k < trail->count; k++)
        sum = fs_params_step(sum, trail->differences[k], 1);
    return sum;
}

/* Whether the solver has found the point that was foretold, and not one on another branch: the
 * forecast accounts for most of its move. */
static inline bool fs_trail_confirms(const FsTrail *trail, const FsSolver *solver, FsParams at)
{
    return fs_solver_distance(solver, at, fs_trail_forecast(trail)) <=
           fs_solver_length(solver, trail->differences[1]) / 4 + FS_NEWTON_STEP * solver->size;
}

/* Only the first place that is added in a section counts. */
static inline void fs_trail_add(FsTrail *trail, int section, FsParams at)
{
    if (trail->count > 0 && trail->section == section)
        return;
    const int kept = MIN(fs_trail_length(trail, section), FS_TRAIL_LENGTH - 1);
    for (int k = 0; k < kept; k++) {
        const FsParams before = trail->differences[k];
        trail->differences[k] = at;
        at = fs_params_step(at, before, -1);
    }
    trail->differences[kept] = at;
    trail->count = kept + 1;
    trail->section = section;
}

/* The same places in the opposite order, for a march that sets out from the first of them the other
 * way. A trail that does not go back so far becomes empty. */
static inline void fs_trail_reverse(FsTrail *trail, int section)
{
    FsTrail reversed = {0};
    for (int left = FS_TRAIL_LENGTH - 1; left >= 0; left--) {
        fs_trail_add(&reversed, section - left, trail->differences[0]);
        for (int k = 0; k < left; k++)
            trail->differences[k] =
                fs_params_step(trail->differences[k], trail->differences[k + 1], -1);
    }
    const bool whole = fs_trail_length(trail, section + 1) == FS_TRAIL_LENGTH;
    *trail = whole ? reversed : (FsTrail){0};
}
