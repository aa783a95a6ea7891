/* What a designer wants of one side's contact, and what a search for it gave. */
#pragma once

#include "model/contact/contact.h"
#include "model/design/design.h"
#include "model/progress.h"

typedef struct {
    FsVec2 centre; /* of the pattern on the gear, as in FsPattern's shares */
    double length; /* of that pattern, as a share of the face */
    double bias;
    double transmission_error; /* from peak to peak, in radians of the gear */
} FsIntent;

/* What a side has now. */
FsIntent fs_intent_of(const FsMeshing *meshing);

/* The intent, with the two figures that a new pair leaves open as the side has them: the height of
 * the pattern, and the bias. */
FsIntent fs_intent_left_open(FsIntent intent, const FsMeshing *meshing);

typedef struct {
    FsDesign *design;
    GPtrArray *shortfalls; /* whole sentences, one for each thing that was not reached */
} FsOutcome;

/* Takes `design`. */
FsOutcome *fs_outcome_new(FsDesign *design);
void fs_outcome_free(FsOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsOutcome, fs_outcome_free)

void fs_outcome_add(FsOutcome *outcome, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a shortfall for each figure of the side that misses the intent, and for edge contact. */
void fs_outcome_compare(FsOutcome *outcome, const FsIntent *wanted, const FsMeshing *meshing,
                        FsMeshSide side);

/* How far a side is from an intent: at most 1 where nothing would be called a shortfall. */
double fs_intent_miss(const FsIntent *wanted, const FsMeshing *meshing);
