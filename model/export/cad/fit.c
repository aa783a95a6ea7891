/* Each spline passes through exact points at its sites. It is measured against exact points between
 * them, and the intervals that miss are halved until none does. */
#include "model/export/cad/fit.h"

#include "model/export/cad/miss.h"
#include "model/export/cad/sites.h"

enum {
    MOST_SITES = 4097,
    FEW_SITES = 6, /* with fewer, an interval is measured at three places and not at one */

    /* A band is halved if it has more rows than this, */
    MOST_ROWS = 65,
    /* or more rows than this in a patch of more points than that. */
    MANY_ROWS = 12,
    MANY_POINTS = 900,
    /* But not if it is narrower than so many tolerances. */
    NARROWEST_HALVED = 10
};

/* Shares of the tolerance. An error peaks a little away from where it is measured, and dropping a
 * short arc moves its neighbours. A seam leaves room for the patches that start from it. */
typedef struct {
    double patch, seam;
} Aims;

static const Aims cubic_aims = {0.3, 0.15};
static const Aims ridged_cubic_aims = {0.65, 0.45};
static const Aims linear_aims = {0.75, 0.55};

/* The edges of a land must also lie on the blank's exact cone. */
#define CUBIC_LAND_AIM 0.05

/* No shorter interval is halved: a share of an arc, and a share of the tolerance across the face.
 */
#define SHORTEST_ALONG 1e-8
#define SHORTEST_ACROSS 0.01

typedef struct {
    const FsShell *shell;
    FsBand *band;
    FsExact *exact;
    FsProgress *progress;
    bool ridged;  /* an error may peak anywhere in an interval, so it is measured closely */
    Aims allowed; /* in millimetres */
} Fit;

static void clear_seam(gpointer data)
{
    FsSeam *seam = data;
    fs_basis_free(seam->basis);
    g_free(seam->controls);
    g_array_unref(seam->stitches);
}

FsSeam *fs_seam_ref(FsSeam *seam)
{
    return g_rc_box_acquire(seam);
}

static void unref_seam(FsSeam *seam)
{
    g_rc_box_release_full(seam, clear_seam);
}

static void clear_net(FsPatch *patch)
{
    g_clear_pointer(&patch->bases[FS_ALONG], fs_basis_free);
    g_clear_pointer(&patch->bases[FS_ACROSS], fs_basis_free);
    g_clear_pointer(&patch->net, g_free);
}

void fs_patch_clear(FsPatch *patch)
{
    g_clear_pointer(&patch->ends[0], unref_seam);
    g_clear_pointer(&patch->ends[1], unref_seam);
    g_clear_pointer(&patch->rail, unref_seam);
    clear_net(patch);
}

/* Place k of `steps`, which is 2 or 4, in an interval. */
static double place_in(FsRange interval, int k, int steps)
{
    const double middle = fs_halfway(interval);
    if (k == 0 || 2 * k == steps)
        return k == 0 ? interval.min : middle;
    return fs_halfway((FsRange){middle, 2 * k < steps ? interval.min : interval.max});
}

static bool may_halve(const Fit *fit)
{
    return fit->band->faces.max - fit->band->faces.min > NARROWEST_HALVED * fit->shell->tolerance;
}

static FsFitStatus refine(const Fit *fit, GArray *sites, const double *errors, int way)
{
    if (fit->exact->status != FS_FIT_HOLDS)
        return fit->exact->status;
    if (fs_progress_is_cancelled(fit->progress) || sites->len > MOST_SITES)
        return FS_FIT_UNSOLVED;
    const double shortest =
        way == FS_ALONG ? SHORTEST_ALONG : SHORTEST_ACROSS * fit->shell->tolerance;
    for (int i = 0; i + 1 < (int)sites->len; i++) {
        if (errors[i] <= 1 || fs_site(sites, i + 1) - fs_site(sites, i) >= shortest)
            continue;
        if (way == FS_ALONG)
            return FS_FIT_TORN;
        fit->exact->fault = fs_site(sites, i);
        return FS_FIT_LEAPS;
    }
    fs_sites_refine(sites, errors);
    return way == FS_ACROSS && sites->len > MOST_ROWS && may_halve(fit) ? FS_FIT_CROWDED
                                                                        : FS_FIT_HOLDS;
}

/* A patch's arc at one face, or its rail. */
typedef struct {
    int patch, way;
    double face;
} Line;

static FsVec3 line_point(const Fit *fit, Line line, double at)
{
    return line.way == FS_ALONG ? fs_exact_point(fit->exact, line.patch, at, line.face)
                                : fs_exact_point(fit->exact, line.patch, 0, at);
}

static bool borders_land(const Fit *fit, Line line)
{
    const FsBand *band = fit->band;
    const int before = (line.patch + band->count - 1) % band->count;
    return fs_arc_is_tip(band->patches[line.patch].label) ||
           (line.way == FS_ACROSS && fs_arc_is_tip(band->patches[before].label));
}

static double miss_seam(const Fit *fit, const FsSeam *seam, Line line, FsRange interval, double at)
{
    const double miss =
        fs_miss_curve(seam, interval, at, line_point(fit, line, at)) / fit->allowed.seam;
    if (fit->shell->degree == 1 || !borders_land(fit, line))
        return miss;
    const FsBlank *blank = &fit->shell->tooth->process.blank;
    const FsMeridian place = fs_blank_meridian(blank, fs_seam_point(seam, at));
    const double above = place.height - fs_contour_height(&blank->tip, place.face);
    return fmax(miss, fabs(above) / (CUBIC_LAND_AIM * fit->shell->tolerance));
}

/* Replaces the seam, and raises the errors of the intervals to its own. */
static void lay_seam(const Fit *fit, Line line, GArray *sites, FsSeam **laid, double *errors)
{
    g_clear_pointer(laid, unref_seam);
    FsSeam *seam = *laid = g_rc_box_new(FsSeam);
    *seam = (FsSeam){fs_basis_new(sites, fit->shell->degree), g_new(FsVec3, sites->len),
                     g_array_copy(sites)};
    for (int i = 0; i < (int)sites->len; i++)
        seam->controls[i] = line_point(fit, line, fs_site(sites, i));
    fs_basis_interpolate(seam->basis, seam->controls, 1);
    const bool measured = line.way == FS_ALONG || !fit->band->bridge;
    for (int i = 0; i + 1 < (int)sites->len && measured; i++) {
        const FsRange interval = fs_sites_interval(sites, i);
        for (int k = 1; k < 4; k++)
            errors[i] =
                fmax(errors[i], miss_seam(fit, seam, line, interval, place_in(interval, k, 4)));
    }
}

/* The end of a whole band starts from the sites of its start, so that a narrow one is not skewed.
 */
static FsFitStatus fit_end(const Fit *fit, int index, int end)
{
    FsPatch *patch = &fit->band->patches[index];
    const FsRange faces = fit->band->faces;
    const FsRange whole = fit->exact->band->faces;
    const Line line = {index, FS_ALONG, end ? faces.max : faces.min};
    g_autoptr(GArray) sites = fs_sites_new((FsRange){0, 1});
    const FsSeam *start = end == 1 ? patch->ends[0] : NULL;
    if (start && !patch->shrunk[end] && fs_same_range(faces, whole))
        fs_sites_merge(sites, fs_basis_sites(start->basis));
    FsFitStatus status = FS_FIT_HOLDS;
    for (guint count = 0; count < sites->len && status == FS_FIT_HOLDS;) {
        count = sites->len;
        g_autofree double *errors = g_new0(double, count);
        lay_seam(fit, line, sites, &patch->ends[end], errors);
        status = refine(fit, sites, errors, FS_ALONG);
    }
    return status == FS_FIT_TORN ? FS_FIT_UNSOLVED : status;
}

/* All rails have the same sites, so that two that are closer than their errors do not cross. A
 * patch that shrinks at both ends needs one between them. */
static FsFitStatus fit_rails(const Fit *fit)
{
    FsBand *band = fit->band;
    g_autoptr(GArray) sites = fs_sites_new(band->faces);
    for (int i = 0; i < band->count && !band->bridge; i++)
        if (band->patches[i].shrunk[0] || band->patches[i].shrunk[1])
            fs_sites_add(sites, fs_halfway(band->faces));
    FsFitStatus status = FS_FIT_HOLDS;
    for (guint count = 0; count < sites->len && status == FS_FIT_HOLDS;) {
        count = sites->len;
        g_autofree double *errors = g_new0(double, count);
        for (int i = 0; i < band->count; i++)
            lay_seam(fit, (Line){i, FS_ACROSS, 0}, sites, &band->patches[i].rail, errors);
        status = refine(fit, sites, errors, FS_ACROSS);
    }
    return status;
}

static FsVec3 net_point(const Fit *fit, int index, double share, double face)
{
    const FsBand *band = fit->band;
    if (face == band->faces.min || face == band->faces.max)
        return fs_seam_point(band->patches[index].ends[face == band->faces.max], share);
    if (share == 0 || share == 1)
        return fs_band_rail_point(fit->shell, band, index + (int)share, face);
    return fs_exact_point(fit->exact, index, share, face);
}

static void lay_net(const Fit *fit, int index, GArray *const sites[2])
{
    FsPatch *patch = &fit->band->patches[index];
    const int width = (int)sites[FS_ALONG]->len;
    const int rows = (int)sites[FS_ACROSS]->len;
    clear_net(patch);
    for (int way = 0; way < 2; way++)
        patch->bases[way] = fs_basis_new(sites[way], fit->shell->degree);
    patch->net = g_new(FsVec3, (gsize)width * (gsize)rows);
    for (int row = 0; row < rows; row++) {
        FsVec3 *points = &patch->net[(ptrdiff_t)row * width];
        for (int k = 0; k < width; k++)
            points[k] =
                net_point(fit, index, fs_site(sites[FS_ALONG], k), fs_site(sites[FS_ACROSS], row));
        fs_basis_interpolate(patch->bases[FS_ALONG], points, 1);
    }
    for (int k = 0; k < width; k++)
        fs_basis_interpolate(patch->bases[FS_ACROSS], &patch->net[k], width);
}

static int steps_in_interval(const Fit *fit, const GArray *sites)
{
    return sites->len < FEW_SITES || fit->ridged ? 4 : 2;
}

/* Measures the places inside the patch that lie between sites one way, or else the middles of its
 * cells, which blame the worse of their two intervals. Returns whether all are near enough. */
static bool measure_net(const Fit *fit, int index, GArray *const sites[2], bool both_ways,
                        double *const errors[2])
{
    const int steps[] = {steps_in_interval(fit, sites[0]), steps_in_interval(fit, sites[1])};
    bool holds = true;
    for (int row = 1; row < ((int)sites[FS_ACROSS]->len - 1) * steps[FS_ACROSS]; row++) {
        for (int k = 1; k < ((int)sites[FS_ALONG]->len - 1) * steps[FS_ALONG]; k++) {
            const int within[] = {k % steps[FS_ALONG], row % steps[FS_ACROSS]};
            if (both_ways ? 2 * within[0] != steps[0] || 2 * within[1] != steps[1]
                          : (within[0] != 0) == (within[1] != 0))
                continue;
            FsSpot spot = {.cell = {k / steps[FS_ALONG], row / steps[FS_ACROSS]}};
            for (int way = 0; way < 2; way++)
                spot.at[way] = place_in(fs_sites_interval(sites[way], spot.cell[way]), within[way],
                                        steps[way]);
            const FsVec3 exact = fs_exact_point(fit->exact, index, spot.at[0], spot.at[1]);
            const double miss =
                fs_miss_patch(&fit->band->patches[index], fit->shell->degree, spot, exact) /
                fit->allowed.patch;
            double *along = &errors[FS_ALONG][spot.cell[FS_ALONG]];
            double *across = &errors[FS_ACROSS][spot.cell[FS_ACROSS]];
            double *blamed =
                (both_ways ? *along > *across : within[FS_ALONG] != 0) ? along : across;
            if (!both_ways || miss > 1)
                *blamed = fmax(*blamed, miss);
            holds = holds && miss <= 1;
        }
    }
    return holds;
}

static FsFitStatus fit_patch(const Fit *fit, int index)
{
    const FsPatch *patch = &fit->band->patches[index];
    g_autoptr(GArray) shares = fs_sites_new((FsRange){0, 1});
    g_autoptr(GArray) faces = fs_sites_new(fit->band->faces);
    GArray *const sites[] = {shares, faces};
    fs_sites_merge(faces, fs_basis_sites(patch->rail->basis));
    for (int end = 0; end < 2; end++)
        fs_sites_merge(shares, fs_basis_sites(patch->ends[end]->basis));
    FsFitStatus status = FS_FIT_HOLDS;
    for (bool holds = false; !holds && status == FS_FIT_HOLDS;) {
        if (faces->len > MANY_ROWS && faces->len * shares->len > MANY_POINTS && may_halve(fit))
            return FS_FIT_CROWDED;
        g_autofree double *along = g_new0(double, shares->len);
        g_autofree double *across = g_new0(double, faces->len);
        double *const errors[] = {along, across};
        lay_net(fit, index, sites);
        holds = fit->band->bridge || (measure_net(fit, index, sites, false, errors) &&
                                      measure_net(fit, index, sites, true, errors));
        for (int way = 0; way < 2 && status == FS_FIT_HOLDS; way++)
            status = refine(fit, sites[way], errors[way], way);
    }
    return status;
}

static void stitch(const FsBand *band, int index)
{
    const FsPatch *patch = &band->patches[index];
    for (int k = 0; k < 2; k++) {
        if (!patch->shrunk[k])
            fs_sites_merge(patch->ends[k]->stitches, fs_basis_sites(patch->bases[FS_ALONG]));
        fs_sites_merge(band->patches[(index + k) % band->count].rail->stitches,
                       fs_basis_sites(patch->bases[FS_ACROSS]));
    }
}

FsFitStatus fs_band_fit(FsBand *band, FsExact *exact, FsProgress *progress)
{
    const FsShell *shell = exact->shell;
    const bool ridged = fs_is_ridged(shell->tooth);
    const Aims cubic = ridged ? ridged_cubic_aims : cubic_aims;
    const Aims aims = shell->degree == 1 ? linear_aims : cubic;
    const Fit fit = {shell,  band,
                     exact,  progress,
                     ridged, {aims.patch * shell->tolerance, aims.seam * shell->tolerance}};
    FsFitStatus status = fit_rails(&fit);
    for (int i = 0; i < band->count; i++) {
        for (int end = 0; end < 2 && status == FS_FIT_HOLDS; end++)
            if (!band->patches[i].ends[end])
                status = fit_end(&fit, i, end);
        if (status == FS_FIT_HOLDS)
            status = fit_patch(&fit, i);
    }
    for (int i = 0; i < band->count && status == FS_FIT_HOLDS; i++)
        stitch(band, i);
    return status;
}
