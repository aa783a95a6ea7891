/* The designs of the sweep. Each is an example with some settings moved, and has a seed for its
 * address. Seeds take the examples in turn. Of an example's seeds every third moves one setting
 * alone: each in turn, to either end of its range and then anywhere in it. The others move two to
 * six settings at random. */
#pragma once

#include "model/result.h"

typedef struct {
    char *source;           /* "example:NAME" */
    GPtrArray *assignments; /* "section.key=value", and a last NULL */
    char *moved;            /* the path of the last setting that was moved */
    FsGridSize size;
    GRand *random; /* for whatever else is left to chance */

    FsDesign *design; /* NULL if the values do not make a design, */
    GError *error;    /* for this reason */
} Trial;

/* The name of the example that a seed starts from. */
const char *trial_example(GStrv examples, guint32 seed);

Trial *trial_new(GStrv examples, guint32 seed);
void trial_free(Trial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)

/* The command line that computes the same result. */
char *trial_command(const Trial *trial);
