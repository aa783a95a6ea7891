/* A change of a millimetre in one setting moves the flank by far more than the micrometres that are
 * sought, so least squares over all settings would crawl along a narrow, bent valley. Instead the
 * pinning settings are solved for at every trial, and least squares sees only what is left: how the
 * flank curves away from the point that is pinned. */
#include "model/contact/fit.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_multiroots.h>

#include "model/envelope/solve-edge.h"
#include "model/envelope/trace.h"
#include "model/geometry/root.h"

enum {
    PIN_UNKNOWNS = FS_PINNING_SETTINGS + 2,
    PIN_ITERATIONS = 12,
    FIT_ITERATIONS = 40,
    MARCH_STEPS = 6
};

/* One unit of residual: this share of the fineness plus the wanted gap, and this share of the depth
 * at the root. A change of a setting by its scale is one unit too. */
#define GAP_UNIT 0.03
#define ROOT_UNIT 0.004
#define SPARE_EXCESS 0.03
/* The residual of a trial that cannot be solved. */
#define FAILED 1e6
/* The unknowns are about this, since GSL's differences take steps in proportion. */
#define OFFSET 10.0

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_multiroot_fsolver, gsl_multiroot_fsolver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_multifit_nlinear_workspace, gsl_multifit_nlinear_free)

typedef struct {
    FsFit *fit;
    gsl_multiroot_fsolver *pinner;
    FsCut *cut;
    FsFreeValues values; /* of the trial; the pinning ones from the last that was solved */
    FsParams centre;
    FsParams offsets[FS_AIM_MAX_TARGETS]; /* of each target from the centre, when last solved */
} Search;

static double to_unknown(const FsFreedom *freedom, const FsFreeValues *values, int i)
{
    return OFFSET + (values->values[i] - freedom->start.values[i]) / freedom->scales.values[i];
}

static double from_unknown(const FsFreedom *freedom, double unknown, int i)
{
    return freedom->start.values[i] + (unknown - OFFSET) * freedom->scales.values[i];
}

static bool build_pinned(const Search *search, const gsl_vector *x, FsFreeValues *values,
                         FsParams *at)
{
    const FsFreedom *freedom = search->fit->freedom;
    *values = search->values;
    for (int i = 0; i < FS_PINNING_SETTINGS; i++)
        values->values[i] = from_unknown(freedom, gsl_vector_get(x, (size_t)i), i);
    *at = (FsParams){(gsl_vector_get(x, PIN_UNKNOWNS - 2) - OFFSET) * search->fit->size,
                     gsl_vector_get(x, PIN_UNKNOWNS - 1) - OFFSET, search->centre.roll};
    return freedom->build(freedom, values, search->cut);
}

static int pin_misses(const gsl_vector *x, void *data, gsl_vector *f)
{
    const Search *search = data;
    const FsTarget *target = &search->fit->targets[0];
    FsFreeValues values;
    FsParams at;
    FsJet jet;
    if (!build_pinned(search, x, &values, &at))
        return GSL_EDOM;
    fs_jet_evaluate(search->cut, fs_edge_first_flank(&search->cut->edge), at, &jet);
    const double reach = fs_length(target->position);
    const FsVec3 apart = fs_scale(fs_sub(jet.position, target->position), 1 / reach);
    const FsVec3 first = fs_square_to(target->normal);
    const double misses[PIN_UNKNOWNS] = {apart.x,
                                         apart.y,
                                         apart.z,
                                         fs_dot(jet.normal, first),
                                         fs_dot(jet.normal, fs_cross(target->normal, first)),
                                         jet.meshing / reach};
    for (size_t i = 0; i < PIN_UNKNOWNS; i++)
        gsl_vector_set(f, i, misses[i]);
    return isfinite(jet.meshing) ? GSL_SUCCESS : GSL_EDOM;
}

/* Leaves the search's cut touching the first target. */
static bool pin(Search *search)
{
    double start[PIN_UNKNOWNS] = {[PIN_UNKNOWNS - 2] =
                                      OFFSET + search->centre.u / search->fit->size,
                                  [PIN_UNKNOWNS - 1] = OFFSET + search->centre.sweep};
    for (int i = 0; i < FS_PINNING_SETTINGS; i++)
        start[i] = to_unknown(search->fit->freedom, &search->values, i);
    gsl_multiroot_function function = {pin_misses, PIN_UNKNOWNS, search};
    const gsl_vector_view view = gsl_vector_view_array(start, PIN_UNKNOWNS);
    if (gsl_multiroot_fsolver_set(search->pinner, &function, &view.vector) != GSL_SUCCESS)
        return false;
    for (int i = 0; gsl_multiroot_test_residual(search->pinner->f, 1e-13) != GSL_SUCCESS; i++) {
        if (i == PIN_ITERATIONS || gsl_multiroot_fsolver_iterate(search->pinner) != GSL_SUCCESS)
            return false;
    }
    FsFreeValues values;
    FsParams at;
    if (!build_pinned(search, search->pinner->x, &values, &at) ||
        fabs(at.sweep - search->centre.sweep) > 1)
        return false;
    search->values = values;
    search->centre = at;
    return true;
}

/* The point of the real envelope on the line through `position` along `normal`. */
static bool meet_line(const FsSolver *solver, FsVec3 position, FsVec3 normal, FsParams guess,
                      FsJet *jet)
{
    const FsConditions conditions = fs_on_line(position, normal, FS_MESHING);
    return fs_solve(solver, fs_edge_first_flank(&solver->cut->edge), &conditions, guess, jet) &&
           fs_jet_regularity(solver->cut, jet) > 0;
}

static double gap_residual(Search *search, const FsSolver *solver, int index)
{
    const FsTarget *centre = &search->fit->targets[0];
    const FsTarget *target = &search->fit->targets[index];
    const FsParams offset = search->offsets[index];
    FsJet jet = {.at = search->centre};
    if (offset.sweep == 0 || !meet_line(solver, target->position, target->normal,
                                        fs_params_step(search->centre, offset, 1), &jet)) {
        jet.at = search->centre;
        for (int i = 1; i <= MARCH_STEPS; i++) {
            const double share = (double)i / MARCH_STEPS;
            if (!meet_line(solver, fs_lerp(centre->position, target->position, share),
                           fs_unit(fs_lerp(centre->normal, target->normal, share)), jet.at, &jet))
                return target->spare ? 0 : FAILED;
        }
    }
    search->offsets[index] = fs_params_step(jet.at, search->centre, -1);
    const double gap = fs_dot(fs_sub(target->position, jet.position), target->normal);
    const double excess = (gap - target->gap) / (search->fit->fineness + target->gap);
    /* About the excess itself where that is small or negative, and ever less of it above. */
    return (target->spare && excess > 0 ? SPARE_EXCESS * asinh(excess / SPARE_EXCESS) : excess) /
           GAP_UNIT;
}

static double root_residual(const Search *search, const FsSolver *solver, const FsRootMark *mark)
{
    const FsParams guess =
        fs_params_step(mark->near, fs_params_step(search->centre, search->fit->centre, -1), 1);
    FsJet foot;
    if (!fs_trace_find_foot(solver, mark->place.face, guess, &foot))
        return FAILED;
    return (fs_blank_meridian(solver->blank, foot.position).height - mark->place.height) /
           (ROOT_UNIT * search->fit->size);
}

static int residuals(const gsl_vector *x, void *data, gsl_vector *f)
{
    Search *search = data;
    const FsFit *fit = search->fit;
    const FsFreedom *freedom = fit->freedom;
    for (int i = FS_PINNING_SETTINGS; i < freedom->count; i++)
        search->values.values[i] =
            from_unknown(freedom, gsl_vector_get(x, (size_t)(i - FS_PINNING_SETTINGS)), i);
    if (!pin(search)) {
        gsl_vector_set_all(f, FAILED);
        return GSL_SUCCESS;
    }
    const FsSolver solver = fs_solver(search->cut, fit->blank, fit->size);
    size_t row = 0;
    for (int i = 1; i < fit->count; i++)
        gsl_vector_set(f, row++, gap_residual(search, &solver, i));
    for (int i = 0; i < FS_ROOT_MARKS; i++)
        gsl_vector_set(f, row++, root_residual(search, &solver, &fit->roots[i]));
    for (int i = 0; i < freedom->count; i++)
        gsl_vector_set(f, row++, to_unknown(freedom, &search->values, i) - OFFSET);
    return GSL_SUCCESS;
}

/* A target beyond the cusp of the cut that the search starts from can tell it nothing. */
static void drop_unreachable(Search *search)
{
    FsFit *fit = search->fit;
    const FsSolver solver = fs_solver(search->cut, fit->blank, fit->size);
    for (int i = fit->count - 1; i > 0; i--) {
        if (gap_residual(search, &solver, i) == FAILED) {
            fit->targets[i] = fit->targets[--fit->count];
            search->offsets[i] = search->offsets[fit->count];
        }
    }
}

static void minimise(gsl_multifit_nlinear_workspace *workspace)
{
    double before = HUGE_VAL;
    for (int i = 0; i < FIT_ITERATIONS && gsl_multifit_nlinear_iterate(workspace) == GSL_SUCCESS;
         i++) {
        const double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(workspace));
        if (norm > 0.995 * before && i > 1)
            return;
        before = norm;
    }
}

bool fs_fit_solve(FsFit *fit, FsFreeValues *values)
{
    fs_gsl_prepare();
    const FsFreedom *freedom = fit->freedom;
    g_autoptr(gsl_multiroot_fsolver) pinner =
        gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_dnewton, PIN_UNKNOWNS);
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    Search search = {
        .fit = fit, .pinner = pinner, .cut = cut, .values = *values, .centre = fit->centre};
    if (!pin(&search))
        return false;
    drop_unreachable(&search);

    double start[FS_MAX_FREE_SETTINGS];
    for (int i = FS_PINNING_SETTINGS; i < freedom->count; i++)
        start[i - FS_PINNING_SETTINGS] = to_unknown(freedom, values, i);
    gsl_multifit_nlinear_fdf problem = {
        .f = residuals,
        .n = (size_t)(fit->count - 1 + FS_ROOT_MARKS + freedom->count),
        .p = (size_t)(freedom->count - FS_PINNING_SETTINGS),
        .params = &search};
    gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters();
    parameters.trs = gsl_multifit_nlinear_trs_lmaccel;
    parameters.scale = gsl_multifit_nlinear_scale_levenberg;
    parameters.factor_up = 6;
    parameters.h_df = 1e-7;
    g_autoptr(gsl_multifit_nlinear_workspace) workspace =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &parameters, problem.n, problem.p);
    const gsl_vector_view view = gsl_vector_view_array(start, problem.p);
    if (gsl_multifit_nlinear_init(&view.vector, &problem, workspace) != GSL_SUCCESS)
        return false;
    minimise(workspace);

    /* The last trial may have been one that was turned down. */
    gsl_vector *f = gsl_multifit_nlinear_residual(workspace);
    residuals(gsl_multifit_nlinear_position(workspace), &search, f);
    if (gsl_vector_min(f) == FAILED)
        return false;
    *values = search.values;
    return true;
}
