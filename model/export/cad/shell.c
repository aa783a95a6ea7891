/* Fits the patches, measures them against exact points between their sites, and halves the
 * intervals that miss until none does. */
#include "model/export/cad/shell.h"

#include "model/error.h"
#include "model/export/cad/bands.h"
#include "model/geometry/polygon.h"

enum {
    PROBES = 96,
    MAX_ROUNDS = 48,
    MAX_RESTARTS = 12,
    MAX_SITES = 4097,
    FEW_SITES = 6 /* with fewer, an interval is measured at three places and not at one */
};

/* Shares of the tolerance. An error peaks a little away from where it is measured, and dropping a
 * short arc moves its neighbours. The edges of a land must also lie on the blank's exact cone. */
#define CUBIC_AIM 0.3
#define CUBIC_LAND_AIM 0.05
#define LINEAR_AIM 0.75
#define LEAST_ARC 0.15

/* Of a whole gear: files of some 1,000 and 200 megabytes. */
#define MOST_VERTICES 1e7
#define MOST_CONTROL_POINTS 3e6
#define MOST_IN_PITCH 6e4 /* control points; smooth teeth take a thousand or two */

/* Shares of the whole, below which an interval is not halved. */
#define NARROWEST 1e-7

typedef enum {
    FITTED,
    UNSOLVED,
    TOO_FINE,
    STRAYED, /* a section has other arcs than its band: a narrow band was overlooked */
} Status;

typedef struct {
    FsShell *shell;
    FsRing *ring;
    double fault; /* the face last looked at */

    /* The errors of the intervals between sites, over what they may be. */
    double *along[FS_ARC_LABELS];
    double **across; /* for each band */
} Fit;

static double site(const GArray *sites, int index)
{
    return g_array_index(sites, double, index);
}

static void spread_sites(GArray *sites, FsRange range, int spans)
{
    for (int i = 0; i <= spans; i++) {
        const double at = i < spans ? fs_range_at(range, (double)i / spans) : range.max;
        g_array_append_val(sites, at);
    }
}

/* Cuts the section at `face`, which is the band's start or end if `end` is 0 or 1. */
static Status cut_row(Fit *fit, const FsBand *band, double face, int end)
{
    const FsJoin join =
        end >= 0 || band->uncut ? band->joins[MAX(end, 0)] : (FsJoin){face, fit->shell->least};
    fit->fault = face;
    if (!fs_ring_cut(fit->ring, join.face, join.least))
        return UNSOLVED;
    if (band->uncut)
        fs_ring_cover(fit->ring, face);
    return end >= 0 || fs_band_fits(band, fit->ring) ? FITTED : STRAYED;
}

static int end_at(const FsBand *band, int row)
{
    if (row == 0)
        return 0;
    return row == fs_band_end_row(band, 1) ? 1 : -1;
}

static Status sample_row(Fit *fit, const FsBand *band, int row)
{
    const int end = end_at(band, row);
    const Status status = cut_row(fit, band, site(band->sites, row), end);
    for (int i = 0, arc = 0; i < band->count && status == FITTED; i++) {
        const FsPatch *patch = &band->patches[i];
        const GArray *shares = fit->shell->shares[patch->label];
        FsVec3 *points = fs_patch_row(fit->shell, patch, row);
        const bool shrunk = end >= 0 && patch->shrunk[end];
        for (int k = 0; k < (int)shares->len; k++) {
            if (shrunk)
                points[k] = fs_ring_corner(fit->ring, arc);
            else if (!fs_ring_point(fit->ring, arc, site(shares, k), &points[k]))
                return UNSOLVED;
        }
        arc += !shrunk;
    }
    return status;
}

static Status fit_band(Fit *fit, FsBand *band)
{
    const FsShell *shell = fit->shell;
    const int rows = (int)band->sites->len;
    g_clear_pointer(&band->basis, fs_basis_free);
    band->basis = fs_basis_new(band->sites, shell->degree);
    for (FsPatch *patch = band->patches; patch < band->patches + band->count; patch++)
        patch->net = g_renew(FsVec3, patch->net, (gsize)(rows * fs_patch_width(shell, patch)));
    for (int row = 0; row < rows; row++) {
        const Status status = sample_row(fit, band, row);
        if (status != FITTED)
            return status;
    }
    for (FsPatch *patch = band->patches; patch < band->patches + band->count; patch++) {
        const int width = fs_patch_width(shell, patch);
        for (int row = 0; row < rows; row++)
            fs_basis_interpolate(shell->bases[patch->label], fs_patch_row(shell, patch, row), 1);
        for (int k = 0; k < width; k++)
            fs_basis_interpolate(band->basis, &patch->net[k], width);
    }
    return FITTED;
}

/* A place among sites: in an interval, or at the site that begins it. */
typedef struct {
    int interval;
    bool between;
    double at;
} Place;

static int places_in_interval(const GArray *sites)
{
    return sites->len < FEW_SITES ? 4 : 2;
}

static int count_places(const GArray *sites)
{
    return ((int)sites->len - 1) * places_in_interval(sites) + 1;
}

static Place place_at(const GArray *sites, int index)
{
    const int steps = places_in_interval(sites);
    const int interval = MIN(index / steps, (int)sites->len - 2);
    const double share = (double)(index - interval * steps) / steps;
    return (Place){interval, index % steps != 0,
                   fs_mix(site(sites, interval), site(sites, interval + 1), share)};
}

/* From a point to the curve, after one step of Newton along it. */
static double miss_curve(const FsBasis *basis, const FsVec3 *controls, double at, FsVec3 point)
{
    const double step = at < 0.5 ? 1e-6 : -1e-6;
    const FsVec3 near = fs_basis_point(basis, controls, 1, at);
    const FsVec3 run = fs_sub(fs_basis_point(basis, controls, 1, at + step), near);
    const double move = step * fs_dot(fs_sub(point, near), run) / fmax(fs_dot(run, run), 1e-40);
    return fmin(fs_distance(point, near),
                fs_distance(point, fs_basis_point(basis, controls, 1, at + move)));
}

static double miss_cell(const FsVec3 *from, const FsVec3 *to, FsVec3 point)
{
    const int diagonal = fs_distance(from[0], to[1]) <= fs_distance(from[1], to[0]) ? 0 : 1;
    return fmin(fs_triangle_distance(from[0], from[1], to[1 - diagonal], point),
                fs_triangle_distance(from[diagonal], to[0], to[1], point));
}

/* Measures one patch along one section, where the ring's `arc` is its exact shape. Places that lie
 * between sites both ways are measured alone, if `mixed`, and blame the worse of the two. */
static bool measure_arc(Fit *fit, guint index, const FsPatch *patch, int arc, Place row, bool mixed)
{
    const FsShell *shell = fit->shell;
    const GArray *shares = shell->shares[patch->label];
    const int width = (int)shares->len;
    const double cubic = fs_arc_is_tip(patch->label) ? CUBIC_LAND_AIM : CUBIC_AIM;
    const double allowed = shell->tolerance * (shell->degree == 1 ? LINEAR_AIM : cubic);
    g_autofree FsVec3 *controls = g_new(FsVec3, (gsize)width);
    for (int k = 0; k < width && shell->degree > 1; k++)
        controls[k] =
            fs_basis_point(fs_shell_band(shell, index)->basis, &patch->net[k], width, row.at);

    for (int k = 0; k < count_places(shares); k++) {
        const Place place = place_at(shares, k);
        FsVec3 exact;
        if (place.between + row.between != 1 + mixed)
            continue;
        if (!fs_ring_point(fit->ring, arc, place.at, &exact))
            return false;
        const FsVec3 *cell = fs_patch_row(shell, patch, row.interval) + place.interval;
        const double miss = (shell->degree == 1 ? miss_cell(cell, cell + width, exact)
                                                : miss_curve(shell->bases[patch->label], controls,
                                                             place.at, exact)) /
                            allowed;
        double *along = &fit->along[patch->label][place.interval];
        double *across = &fit->across[index][row.interval];
        double *blamed = (mixed ? *along > *across : place.between) ? along : across;
        if (!mixed || miss > 1)
            *blamed = fmax(*blamed, miss);
    }
    return true;
}

static Status measure_band(Fit *fit, guint index, bool mixed)
{
    const FsBand *band = fs_shell_band(fit->shell, index);
    for (int k = 0; k < count_places(band->sites); k++) {
        const Place row = place_at(band->sites, k);
        if (mixed && !row.between)
            continue;
        const int end = row.between ? -1 : end_at(band, k / places_in_interval(band->sites));
        const Status status = cut_row(fit, band, row.at, end);
        if (status != FITTED)
            return status;
        for (int i = 0, arc = 0; i < band->count; i++) {
            const FsPatch *patch = &band->patches[i];
            if ((end < 0 || !patch->shrunk[end]) &&
                !measure_arc(fit, index, patch, arc++, row, mixed))
                return UNSOLVED;
        }
    }
    return FITTED;
}

/* Halves the intervals that miss, and those that would be over twice as long as a neighbour, since
 * a spline on such sites swings. Returns the greatest error, or HUGE_VAL if it cannot halve one. */
static double refine(GArray *sites, double *errors, double narrowest)
{
    const int spans = (int)sites->len - 1;
    double worst = 0;
    for (int i = 0; i < spans; i++) {
        const bool stuck = site(sites, i + 1) - site(sites, i) < narrowest || spans > MAX_SITES;
        worst = fmax(worst, errors[i] > 1 && stuck ? HUGE_VAL : errors[i]);
    }
    for (int i = spans - 1; i >= 0; i--) {
        const double middle = (site(sites, i) + site(sites, i + 1)) / 2;
        if (errors[i] > 1)
            g_array_insert_val(sites, (guint)i + 1, middle);
    }
    for (int i = 0; i + 2 < (int)sites->len; i++) {
        const double ratio =
            (site(sites, i + 2) - site(sites, i + 1)) / (site(sites, i + 1) - site(sites, i));
        if (ratio < 3 && ratio > 1.0 / 3)
            continue;
        const int longer = ratio > 1 ? i + 1 : i;
        const double middle = (site(sites, longer) + site(sites, longer + 1)) / 2;
        g_array_insert_val(sites, (guint)longer + 1, middle);
        i = MAX(i - 2, -1);
    }
    return worst;
}

static double refine_all(Fit *fit)
{
    const FsShell *shell = fit->shell;
    const FsRange face = shell->tooth->face;
    double worst = 0;
    for (int label = 0; label < FS_ARC_LABELS; label++)
        worst = fmax(worst, refine(shell->shares[label], fit->along[label], NARROWEST));
    for (guint i = 0; i < shell->bands->len; i++)
        worst = fmax(worst, refine(fs_shell_band(shell, i)->sites, fit->across[i],
                                   NARROWEST * (face.max - face.min)));
    return worst;
}

/* Fits, measures and refines once. The fit holds if `worst` comes out as at most 1. */
static Status run_round(Fit *fit, FsProgress *progress, double *worst)
{
    FsShell *shell = fit->shell;
    g_autoptr(GPtrArray) across = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) along = g_ptr_array_new_with_free_func(g_free);
    for (int label = 0; label < FS_ARC_LABELS; label++) {
        g_clear_pointer(&shell->bases[label], fs_basis_free);
        shell->bases[label] = fs_basis_new(shell->shares[label], shell->degree);
        fit->along[label] = g_new0(double, shell->shares[label]->len);
        g_ptr_array_add(along, fit->along[label]);
    }
    for (guint i = 0; i < shell->bands->len; i++)
        g_ptr_array_add(across, g_new0(double, fs_shell_band(shell, i)->sites->len));
    fit->across = (double **)across->pdata;

    Status status = FITTED;
    *worst = 0;
    for (int pass = 0; pass < 2 && *worst <= 1 && status == FITTED; pass++) {
        for (guint i = 0; i < shell->bands->len && status == FITTED; i++) {
            if (fs_progress_is_cancelled(progress))
                return UNSOLVED;
            if (pass == 0)
                status = fit_band(fit, fs_shell_band(shell, i));
            if (status == FITTED)
                status = measure_band(fit, i, pass == 1);
        }
        *worst = refine_all(fit);
    }
    return status;
}

static bool is_too_fine(const FsShell *shell)
{
    double count = 0;
    for (guint i = 0; i < shell->bands->len; i++) {
        const FsBand *band = fs_shell_band(shell, i);
        for (int k = 0; k < band->count; k++)
            count += (double)band->sites->len * fs_patch_width(shell, &band->patches[k]);
    }
    const double whole = count * shell->tooth->process.teeth;
    return shell->degree == 1 ? whole > MOST_VERTICES
                              : whole > MOST_CONTROL_POINTS || count > MOST_IN_PITCH;
}

static Status fit_bands(Fit *fit, FsProgress *progress)
{
    FsShell *shell = fit->shell;
    for (int label = 0; label < FS_ARC_LABELS; label++) {
        g_array_set_size(shell->shares[label], 0);
        spread_sites(shell->shares[label], (FsRange){0, 1}, 1);
    }
    for (guint i = 0; i < shell->bands->len; i++) {
        const FsBand *band = fs_shell_band(shell, i);
        /* A patch that shrinks at both ends needs a row between them. */
        if (!band->uncut)
            spread_sites(band->sites, (FsRange){band->joins[0].face, band->joins[1].face},
                         shell->bands->len > 1 ? 2 : 1);
    }
    double first = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        double worst = 0;
        const Status status = run_round(fit, progress, &worst);
        if (status != FITTED || worst <= 1)
            return status;
        if (is_too_fine(shell))
            return TOO_FINE;
        first = fmax(first, worst);
        if (worst == HUGE_VAL)
            break;
        fs_progress_set(progress, pow(1 - log(worst) / log(2 * first), 3), NULL);
    }
    return UNSOLVED;
}

static gint compare_doubles(gconstpointer a, gconstpointer b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

FsShell *fs_shell_new(const FsTooth *tooth, int degree, double tolerance, FsProgress *progress,
                      GError **error)
{
    /* Each section starts from the nearest column, so the grid must not be the caller's. */
    FsTooth *own = fs_tooth_new(&tooth->process, FS_DEFAULT_GRID, error);
    if (!own)
        return NULL;
    g_autoptr(FsShell) shell = g_new(FsShell, 1);
    *shell = (FsShell){own, degree, tolerance, fmin(LEAST_ARC * tolerance, own->depth / 2000),
                       .bands = fs_bands_new()};
    for (int label = 0; label < FS_ARC_LABELS; label++)
        shell->shares[label] = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(FsRing) ring = fs_ring_new(own);
    g_autoptr(GArray) probes = g_array_new(FALSE, FALSE, sizeof(double));
    spread_sites(probes, own->face, PROBES);

    Fit fit = {.shell = shell, .ring = ring};
    Status status = STRAYED;
    for (int i = 0; i < MAX_RESTARTS && status == STRAYED; i++) {
        status =
            fs_bands_find(shell, ring, probes, &fit.fault) ? fit_bands(&fit, progress) : UNSOLVED;
        g_array_append_val(probes, fit.fault);
        g_array_sort(probes, compare_doubles);
    }
    if (!fs_progress_set(progress, 1, error))
        return NULL;
    if (status == FITTED)
        return g_steal_pointer(&shell);
    const char *excess = degree == 1 ? "the mesh would be too large. Choose a greater tolerance"
                                     : "the file would be too large, as when a sharp ridge runs "
                                       "aslant across a flank. Export STL in its place";
    fs_fail(error, FS_ERROR_CUT, NULL, "The %s's teeth cannot be fitted to %g mm: %s.",
            tooth->process.name, tolerance,
            status == TOO_FINE ? excess : "their shape changes abruptly along the face");
    return NULL;
}

void fs_shell_free(FsShell *shell)
{
    for (int label = 0; label < FS_ARC_LABELS; label++) {
        g_array_unref(shell->shares[label]);
        g_clear_pointer(&shell->bases[label], fs_basis_free);
    }
    g_array_unref(shell->bands);
    fs_tooth_unref(shell->tooth);
    g_free(shell);
}

int fs_band_lowest_patch(const FsShell *shell, const FsBand *band, int end)
{
    int lowest = 0;
    double least = HUGE_VAL;
    for (int i = 0; i < band->count; i++) {
        const FsVec3 corner = *fs_patch_row(shell, &band->patches[i], fs_band_end_row(band, end));
        const double height = fs_blank_meridian(&shell->tooth->process.blank, corner).height;
        if (height < least) {
            least = height;
            lowest = i;
        }
    }
    return lowest;
}
