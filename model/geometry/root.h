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

/* Bisects between a value at which something holds and one at which it does not, and returns the
 * last at which it held. */
double fs_find_border(bool (*holds)(double value, gpointer data), gpointer data, double inside,
                      double outside, int halvings);

/* Where the function is least over the range, ends included, if it has one dip there. False if it
 * gives NaN. */
bool fs_find_minimum(gsl_function function, FsRange range, double tolerance, double *place);
