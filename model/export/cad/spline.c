#include "model/export/cad/spline.h"

#include <gsl/gsl_bspline.h>
#include <gsl/gsl_linalg.h>

#include "model/geometry/root.h"

#define MAX_ORDER 4

struct FsBasis {
    gsl_bspline_workspace *splines;
    gsl_matrix *factors; /* of the collocation matrix, in GSL's banded form; NULL for degree 1 */
    gsl_vector_uint *pivots;
    GArray *sites;
    FsRange range;
    size_t count, degree;
};

/* The splines that are not zero at a place, and the index of the first. */
static size_t evaluate(const FsBasis *basis, double at, double weights[MAX_ORDER])
{
    gsl_vector_view view = gsl_vector_view_array(weights, basis->degree + 1);
    size_t first = 0;
    size_t last = 0;
    gsl_bspline_eval_nonzero(CLAMP(at, basis->range.min, basis->range.max), &view.vector, &first,
                             &last, basis->splines);
    return first;
}

static void factor(FsBasis *basis, const double *sites)
{
    const size_t band = basis->degree;
    basis->factors = gsl_matrix_calloc(basis->count, 3 * band + 1);
    basis->pivots = gsl_vector_uint_alloc(basis->count);
    for (size_t row = 0; row < basis->count; row++) {
        double weights[MAX_ORDER];
        const size_t first = evaluate(basis, sites[row], weights);
        for (size_t k = 0; k <= band; k++)
            gsl_matrix_set(basis->factors, first + k, 2 * band + row - (first + k), weights[k]);
    }
    gsl_linalg_LU_band_decomp(basis->count, band, band, basis->factors, basis->pivots);
}

FsBasis *fs_basis_new(const GArray *sites, int degree)
{
    fs_gsl_prepare();
    const double *at = &g_array_index(sites, double, 0);
    FsBasis *basis = g_new0(FsBasis, 1);
    basis->sites = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), at, sites->len);
    basis->count = sites->len;
    basis->degree = MIN((size_t)degree, basis->count - 1);
    basis->range = (FsRange){at[0], at[basis->count - 1]};

    const size_t breaks = basis->count - basis->degree + 1;
    gsl_vector *knots = gsl_vector_alloc(breaks);
    for (size_t i = 0; i + 1 < breaks; i++)
        gsl_vector_set(knots, i, at[i > 0 ? i + basis->degree / 2 : 0]);
    gsl_vector_set(knots, breaks - 1, basis->range.max);
    basis->splines = gsl_bspline_alloc(basis->degree + 1, breaks);
    gsl_bspline_knots(knots, basis->splines);
    gsl_vector_free(knots);
    if (basis->degree > 1)
        factor(basis, at);
    return basis;
}

void fs_basis_free(FsBasis *basis)
{
    gsl_bspline_free(basis->splines);
    gsl_matrix_free(basis->factors);
    gsl_vector_uint_free(basis->pivots);
    g_array_unref(basis->sites);
    g_free(basis);
}

int fs_basis_degree(const FsBasis *basis)
{
    return (int)basis->degree;
}

const GArray *fs_basis_sites(const FsBasis *basis)
{
    return basis->sites;
}

int fs_basis_count(const FsBasis *basis)
{
    return (int)basis->count;
}

double fs_basis_knot(const FsBasis *basis, int index)
{
    return gsl_bspline_breakpoint((size_t)index, basis->splines);
}

void fs_basis_interpolate(const FsBasis *basis, FsVec3 *points, int stride)
{
    double *const axes[] = {&points->x, &points->y, &points->z};
    for (size_t i = 0; i < G_N_ELEMENTS(axes) && basis->factors; i++) {
        gsl_vector_view values =
            gsl_vector_view_array_with_stride(axes[i], 3 * (size_t)stride, basis->count);
        gsl_linalg_LU_band_svx(basis->degree, basis->degree, basis->factors, basis->pivots,
                               &values.vector);
    }
}

FsVec3 fs_basis_point(const FsBasis *basis, const FsVec3 *controls, int stride, double at)
{
    double weights[MAX_ORDER];
    const size_t first = evaluate(basis, at, weights);
    FsVec3 point = FS_ORIGIN;
    for (size_t k = 0; k <= basis->degree; k++)
        point = fs_add_scaled(point, controls[(first + k) * (size_t)stride], weights[k]);
    return point;
}

FsVec3 fs_basis_surface_point(const FsBasis *u, const FsBasis *v, const FsVec3 *net, FsVec2 at)
{
    double along[MAX_ORDER];
    double across[MAX_ORDER];
    const FsVec3 *first = &net[evaluate(v, at.y, across) * u->count + evaluate(u, at.x, along)];
    FsVec3 point = FS_ORIGIN;
    for (size_t row = 0; row <= v->degree; row++)
        for (size_t k = 0; k <= u->degree; k++)
            point = fs_add_scaled(point, first[row * u->count + k], across[row] * along[k]);
    return point;
}
