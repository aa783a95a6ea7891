/* The figures of an intent, as the user is asked for them and told of them. */
#pragma once

#include "model/contact/intent.h"

enum {
    FS_INTENT_FACE,
    FS_INTENT_HEIGHT,
    FS_INTENT_LENGTH,
    FS_INTENT_BIAS,
    FS_INTENT_ERROR,
    FS_INTENT_FIGURES
};

typedef struct {
    const char *name; /* of the option */
    const char *label, *unit, *help;
    FsRange range;      /* in that unit */
    const char *phrase; /* that names it in a sentence */
    double tolerance;   /* about what a marking test or a single-flank test can tell apart */
} FsIntentFigure;

const FsIntentFigure *fs_intent_figure(int index);

/* In the figure's unit. */
double fs_intent_get(FsIntent intent, int index);
void fs_intent_set(FsIntent *intent, int index, double value);
