#pragma once

#include "model/geometry/root.h"

/* The least value of a function with several dips, within `reach` of 0. */
static inline double least_over(gsl_function distance, double reach)
{
    enum {
        STEPS = 60
    };
    double least = HUGE_VAL;
    for (int i = -STEPS; i < STEPS; i++) {
        const FsRange range = {reach * i / STEPS, reach * (i + 1) / STEPS};
        double at = 0;
        g_assert_true(fs_find_minimum(distance, range, 1e-9, &at));
        least = fmin(least, GSL_FN_EVAL(&distance, at));
    }
    return least;
}
