/* Zeros and minima of a function of one variable, through GSL. */
#pragma once

#include <gsl/gsl_math.h>
#include <stdbool.h>

#include "model/geometry/vec.h"

/* GSL's default error handler aborts. Call this before using GSL; any thread may. */
void fs_gsl_prepare(void);

/* Brent's method. False if the ends do not straddle a zero, or if the function gives NaN, which is
 * how it says that it has no value. */
bool fs_find_root(gsl_function function, FsRange bracket, double tolerance, double *root);

/* Where the function is least over the range, ends included, if it has one dip there. False if it
 * gives NaN. */
bool fs_find_minimum(gsl_function function, FsRange range, double tolerance, double *place);
