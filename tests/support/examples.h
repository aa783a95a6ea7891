/* Designs made by setting a few keys of an example. */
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
