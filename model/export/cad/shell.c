/* Fits the bands from toe to heel, and halves those that are crowded. */
#include "model/export/cad/shell.h"

#include "model/error.h"
#include "model/export/cad/bands.h"
#include "model/export/cad/fit.h"
#include "model/export/cad/ridges.h"
#include "model/export/cad/sites.h"

enum {
    PROBES = 96,
    MAX_RESTARTS = 24,
    MOST_BRIDGES = 24 /* in one band */
};

/* The share of the tolerance below which an arc is dropped. */
#define LEAST_ARC 0.15

/* Of a whole gear: files of some 1,000 and 200 megabytes. */
#define MOST_VERTICES 1e7
#define MOST_CONTROL_POINTS 3e6

static bool is_too_large(const FsShell *shell)
{
    double count = 0;
    for (guint i = 0; i < shell->bands->len; i++) {
        const FsBand *band = fs_shell_band(shell, i);
        for (const FsPatch *patch = band->patches; patch < band->patches + band->count; patch++)
            count +=
                fs_basis_count(patch->bases[FS_ALONG]) * fs_basis_count(patch->bases[FS_ACROSS]);
    }
    return count * shell->tooth->process.teeth >
           (shell->degree == 1 ? MOST_VERTICES : MOST_CONTROL_POINTS);
}

/* The patches that have not shrunk continue each other. At a wall only the lands do. */
static void continue_band(FsBand *band, const FsBand *before)
{
    if (band->uncut != before->uncut) {
        band->patches[band->count - 1].ends[0] =
            fs_seam_ref(before->patches[before->count - 1].ends[1]);
        return;
    }
    const FsPatch *from = before->patches;
    for (FsPatch *patch = band->patches; patch < band->patches + band->count; patch++) {
        if (patch->shrunk[0])
            continue;
        while (from->shrunk[1])
            from++;
        patch->ends[0] = fs_seam_ref(from++->ends[1]);
    }
}

static FsBand *add_part(FsShell *shell, const FsBand *whole, FsRange faces, bool bridge)
{
    FsBand part = *whole;
    part.faces = faces;
    part.bridge = whole->bridge || bridge;
    part.patches = g_memdup2(whole->patches, (gsize)whole->count * sizeof(FsPatch));
    for (FsPatch *patch = part.patches; patch < part.patches + part.count; patch++) {
        patch->shrunk[0] = patch->shrunk[0] && faces.min == whole->faces.min;
        patch->shrunk[1] = patch->shrunk[1] && faces.max == whole->faces.max;
    }
    if (shell->bands->len > 0)
        continue_band(&part, fs_shell_band(shell, shell->bands->len - 1));
    g_array_append_val(shell->bands, part);
    return fs_shell_band(shell, shell->bands->len - 1);
}

/* The bridge over a leap within `faces`. It leaves no sliver of them on either hand. */
static FsRange bridge_over(const FsShell *shell, FsRange faces, double leap)
{
    const double half = FS_BRIDGE_WIDTH * shell->tolerance / 2;
    return (FsRange){leap - faces.min < 1.5 * half ? faces.min : leap - half,
                     faces.max - leap < 1.5 * half ? faces.max : leap + half};
}

static FsFitStatus fit_in_parts(FsShell *shell, const FsBand *whole, FsProgress *progress,
                                double *fault)
{
    g_autoptr(FsExact) exact = fs_exact_new(shell, whole);
    g_autoptr(GArray) ends = fs_sites_new(whole->faces);
    g_autoptr(GArray) bridges = g_array_new(FALSE, FALSE, sizeof(double)); /* their starts */
    for (int done = 0; done + 1 < (int)ends->len;) {
        const FsRange faces = fs_sites_interval(ends, done);
        FsBand *part = add_part(shell, whole, faces, fs_sites_hold(bridges, faces.min));
        const FsFitStatus status = fs_band_fit(part, exact, progress);
        *fault = exact->fault;
        const bool narrow = faces.max - faces.min < FS_BRIDGE_WIDTH * shell->tolerance;
        if (status == FS_FIT_CROWDED || (status == FS_FIT_TORN && !narrow)) {
            fs_sites_add(ends, fs_halfway(faces));
        } else if (status == FS_FIT_TORN && bridges->len < MOST_BRIDGES) {
            fs_sites_add(bridges, faces.min);
        } else if (status == FS_FIT_LEAPS && bridges->len < MOST_BRIDGES) {
            const FsRange bridge = bridge_over(shell, faces, *fault);
            fs_sites_add(ends, bridge.min);
            fs_sites_add(ends, bridge.max);
            fs_sites_add(bridges, bridge.min);
        } else if (status != FS_FIT_HOLDS) {
            return status;
        }
        if (status != FS_FIT_HOLDS) {
            g_array_set_size(shell->bands, shell->bands->len - 1);
            continue;
        }
        if (is_too_large(shell))
            return FS_FIT_TOO_LARGE;
        fs_exact_forget_before(exact, faces.max);
        fs_progress_set(progress, fs_range_share(shell->tooth->process.blank.face, faces.max),
                        NULL);
        done++;
    }
    return FS_FIT_HOLDS;
}

static FsFitStatus fit_bands(FsShell *shell, FsProgress *progress, double *fault)
{
    const FsRange face = shell->tooth->face;
    g_autoptr(GArray) probes = fs_sites_new(face);
    for (int i = 1; i < PROBES; i++)
        fs_sites_add(probes, fs_range_at(face, (double)i / PROBES));
    FsFitStatus status = FS_FIT_STRAYED;
    for (int restart = 0; restart < MAX_RESTARTS && status == FS_FIT_STRAYED; restart++) {
        g_autoptr(GArray) bands = fs_bands_find(shell, probes, fault);
        g_array_set_size(shell->bands, 0);
        status = bands ? FS_FIT_HOLDS : FS_FIT_UNSOLVED;
        for (guint i = 0; status == FS_FIT_HOLDS && i < bands->len; i++)
            status = fit_in_parts(shell, &g_array_index(bands, FsBand, i), progress, fault);
        fs_sites_add(probes, *fault);
    }
    return status;
}

FsShell *fs_shell_new(const FsTooth *tooth, int degree, double tolerance, FsProgress *progress,
                      GError **error)
{
    /* Each section starts from the nearest column, so the grid must not be the caller's. */
    FsTooth *own = fs_tooth_new(&tooth->process, FS_DEFAULT_GRID, error);
    if (!own)
        return NULL;
    g_autoptr(FsShell) shell = g_new(FsShell, 1);
    *shell = (FsShell){own,
                       fs_is_ridged(own) ? fs_ridges_divide(own, tolerance) : NULL,
                       degree,
                       tolerance,
                       fmin(LEAST_ARC * tolerance, own->depth / 2000),
                       fs_bands_new()};
    double fault = 0;
    const FsFitStatus status = fit_bands(shell, progress, &fault);
    if (!fs_progress_set(progress, 1, error))
        return NULL;
    if (status == FS_FIT_HOLDS)
        return g_steal_pointer(&shell);
    if (status == FS_FIT_TOO_LARGE)
        fs_fail(error, FS_ERROR_CUT, NULL,
                "The %s's teeth cannot be fitted to %g mm: the file would be too large. %s.",
                tooth->process.name, tolerance,
                degree == 1 ? "Choose a greater tolerance" : "Export STL in its place");
    else
        fs_fail(error, FS_ERROR_CUT, NULL,
                "The %s's teeth cannot be fitted to %g mm: their shape changes abruptly at %.0f %% "
                "of the face.",
                tooth->process.name, tolerance,
                100 * fs_range_share(own->process.blank.face, fault));
    return NULL;
}

void fs_shell_free(FsShell *shell)
{
    g_array_unref(shell->bands);
    g_clear_pointer(&shell->strips, fs_strips_free);
    fs_tooth_unref(shell->tooth);
    g_free(shell);
}

int fs_band_lowest_patch(const FsShell *shell, const FsBand *band, int end)
{
    int lowest = 0;
    double least = HUGE_VAL;
    for (int i = 0; i < band->count; i++) {
        const FsVec3 corner = fs_patch_corner(&band->patches[i], end);
        const double height = fs_blank_meridian(&shell->tooth->process.blank, corner).height;
        if (height < least) {
            least = height;
            lowest = i;
        }
    }
    return lowest;
}
