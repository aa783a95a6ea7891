/* Reference tables and example designs, for tests. Each function aborts the test on failure. */
#pragma once

#include "model/result.h"

/* The lines of tests/reference/NAME below its header, each a GStrv of cells. */
GPtrArray *reference_read(const char *name);

double reference_number(const char *const *row, int column);
FsVec3 reference_vector(const char *const *row, int column);

/* `assignments` is NULL or like "pinion.cut.edge_radius=0;pinion.hand=left". */
FsDesign *example_design(const char *name, const char *assignments);
FsResult *example_result(const char *name, const char *assignments);

const FsTooth *result_member(const FsResult *result, const char *name);

#define assert_near(a, b, tolerance) g_assert_cmpfloat_with_epsilon(a, b, tolerance)
#define assert_same_point(a, b, tolerance) g_assert_cmpfloat(fs_distance(a, b), <, tolerance)

/* Under the sanitizers, long seeded runs are cut short: the plain build makes them in full. */
#ifdef __SANITIZE_ADDRESS__
#define SANITIZED true
#else
#define SANITIZED false
#endif
