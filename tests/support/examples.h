/* Designs made by setting a few keys of an example. `assignments` is NULL or like
 * "pinion.cut.edge_radius=0;pinion.hand=left". Each function aborts the test on failure. */
#pragma once

#include "model/export/report.h"

FsDesign *example_design(const char *example, const char *assignments);
FsResult *example_result(const char *example, const char *assignments);

/* On any grid, with the assignments as a format. */
FsResult *cut_example(const char *example, FsGridSize size, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Asserts that the design is refused with this setting blamed. */
void assert_refused(const char *example, const char *assignments, const char *blamed);

const FsTooth *result_member(const FsResult *result, const char *name);

bool has_warning(const FsResult *result, const char *code);

/* Asserts that the report has the figure. */
double reported(const FsResult *result, const char *path);
