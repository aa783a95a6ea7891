/* Runs designs in a process of their own, so that a crash or a hang costs only that design, and
 * counts what becomes of them. */
#pragma once

#include "tests/sweep/judge.h"

typedef struct {
    guint32 first, count; /* of the seeds */
    const char *only;     /* a pattern for the names of the examples to keep, or NULL */
    bool verbose;         /* refusals are printed too, and not just false ones and faults */
    const char *prefix;   /* of each line printed */
} Course;

typedef struct {
    guint outcomes[OUTCOME_COUNT];
    GHashTable *kinds[OUTCOME_COUNT]; /* counts by kind; of the sound, by their remarks */
    guint slow;                       /* took over a second */
    double slowest;
    guint32 slowest_seed;
    double seconds; /* of processor time, with the checks */
} Tally;

Tally *run_course(const Course *course);
void tally_print(const Tally *tally, const char *prefix);
void tally_free(Tally *tally);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tally, tally_free)
