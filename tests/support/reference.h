/* Reference tables, for tests. Each function aborts the test on failure. */
#pragma once

#include "model/geometry/vec.h"

/* The lines of tests/reference/NAME below its header, each a GStrv of cells. */
GPtrArray *reference_read(const char *name);

double reference_number(const char *const *row, int column);
FsVec3 reference_vector(const char *const *row, int column);

#define assert_near(a, b, tolerance) g_assert_cmpfloat_with_epsilon(a, b, tolerance)
#define assert_same_point(a, b, tolerance) g_assert_cmpfloat(fs_distance(a, b), <, tolerance)

/* Under the sanitizers, long seeded runs are cut short: the plain build makes them in full. */
#ifdef __SANITIZE_ADDRESS__
#define SANITIZED true
#else
#define SANITIZED false
#endif
