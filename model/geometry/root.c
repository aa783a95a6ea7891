#include "model/geometry/root.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_min.h>
#include <gsl/gsl_roots.h>

enum {
    MAX_ITERATIONS = 200
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_root_fsolver, gsl_root_fsolver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_min_fminimizer, gsl_min_fminimizer_free)

void fs_gsl_prepare(void)
{
    static gsize done;
    if (g_once_init_enter(&done)) {
        gsl_set_error_handler_off();
        g_once_init_leave(&done, 1);
    }
}

bool fs_find_root(gsl_function function, FsRange bracket, double tolerance, double *root)
{
    fs_gsl_prepare();
    g_autoptr(gsl_root_fsolver) solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (gsl_root_fsolver_set(solver, &function, MIN(bracket.min, bracket.max),
                             MAX(bracket.min, bracket.max)) != GSL_SUCCESS)
        return false;
    double previous = HUGE_VAL;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        if (gsl_root_fsolver_iterate(solver) != GSL_SUCCESS)
            return false;
        *root = gsl_root_fsolver_root(solver);
        if (fabs(*root - previous) <= tolerance)
            return true;
        previous = *root;
    }
    return false;
}

double fs_find_border(bool (*holds)(double value, gpointer data), gpointer data, double inside,
                      double outside, int halvings)
{
    for (int i = 0; i < halvings; i++) {
        const double middle = (inside + outside) / 2;
        *(holds(middle, data) ? &inside : &outside) = middle;
    }
    return inside;
}

bool fs_find_minimum(gsl_function function, FsRange range, double tolerance, double *place)
{
    fs_gsl_prepare();
    const double low = GSL_FN_EVAL(&function, range.min);
    const double high = GSL_FN_EVAL(&function, range.max);
    if (!isfinite(low) || !isfinite(high))
        return false;
    const double end = low < high ? range.min : range.max;
    *place = end;

    /* GSL needs an inner point below both ends: close in on the lower end until there is one. */
    double inner = fs_range_at(range, 0.5);
    double value = GSL_FN_EVAL(&function, inner);
    while (value >= MIN(low, high)) {
        inner = fs_mix(inner, end, 0.9);
        if (fabs(inner - end) <= tolerance)
            return true;
        value = GSL_FN_EVAL(&function, inner);
    }
    g_autoptr(gsl_min_fminimizer) solver = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    if (!isfinite(value) ||
        gsl_min_fminimizer_set_with_values(solver, &function, inner, value, range.min, low,
                                           range.max, high) != GSL_SUCCESS)
        return false;
    for (int i = 0; i < MAX_ITERATIONS / 4; i++) {
        if (gsl_min_fminimizer_iterate(solver) != GSL_SUCCESS ||
            gsl_min_fminimizer_x_upper(solver) - gsl_min_fminimizer_x_lower(solver) <= tolerance)
            break;
    }
    *place = gsl_min_fminimizer_x_minimum(solver);
    return true;
}
