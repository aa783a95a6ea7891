/* Designs made by setting a few keys of an example, and a user who drags every slider. */
#pragma once

#include "model/export/report.h"

/* The assignments are parted by blanks. Asserts that the design can be cut. */
FsResult *cut_example(const char *example, FsGridSize size, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Likewise, and asserts that it is refused with this setting blamed. */
void assert_refused(const char *example, const char *assignments, const char *blamed);

bool has_warning(const FsResult *result, const char *code);

/* Asserts that the report has the figure. */
double reported(const FsResult *result, const char *path);

/* Makes `count` seeded designs, each with a few numbers of the given one moved within the reach of
 * their sliders or, now and then, anywhere in their range. Asserts that each gives closed solids
 * and finite pictures, or a message that blames a setting. Returns the share that could be cut. */
double drag_sliders(const FsResult *start, int count, guint32 seed);
