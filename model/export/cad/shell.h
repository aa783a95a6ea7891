/* The toothed surface of one pitch, as patches that share their edges.
 *
 * The face is divided into bands, within each of which every section has the same arcs. Each arc
 * then sweeps one patch. Where two bands meet, the arcs that only one of them has shrink to points.
 */
#pragma once

#include "model/export/cad/ring.h"
#include "model/export/cad/spline.h"
#include "model/progress.h"

typedef struct {
    int label;      /* of its arc */
    bool shrunk[2]; /* to a point, at the band's start and at its end */
    FsVec3 *net;    /* control points: a row along the arc for each of the band's sites */
} FsPatch;

/* One end of a band. Its row is the section at `face` without the arcs shorter than `least`. */
typedef struct {
    double face, least;
} FsJoin;

typedef struct {
    FsJoin joins[2];
    bool uncut;     /* a lid and a land, beyond where the cutter runs out; a wall ends the space */
    GArray *sites;  /* double: the faces of its rows */
    FsBasis *basis; /* on those */
    FsPatch *patches;
    int count;
} FsBand;

typedef struct {
    FsTooth *tooth;
    int degree;
    double tolerance;
    double least;                  /* the length of the shortest arc that gets a patch */
    GArray *bands;                 /* FsBand, from toe to heel */
    GArray *shares[FS_ARC_LABELS]; /* double: the sites along every arc with that label */
    FsBasis *bases[FS_ARC_LABELS]; /* on those */
} FsShell;

/* Refines the patches until exact points between their sites lie within `tolerance` of them. Degree
 * 3 gives cubic surfaces. Degree 1 gives nets whose cells hold the tolerance once they are split
 * along their shorter diagonals. Fails with FS_ERROR_CUT or FS_ERROR_CANCELLED. */
FsShell *fs_shell_new(const FsTooth *tooth, int degree, double tolerance, FsProgress *progress,
                      GError **error);
void fs_shell_free(FsShell *shell);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsShell, fs_shell_free)

static inline FsBand *fs_shell_band(const FsShell *shell, guint index)
{
    return &g_array_index(shell->bands, FsBand, index);
}

static inline int fs_patch_width(const FsShell *shell, const FsPatch *patch)
{
    return (int)shell->shares[patch->label]->len;
}

static inline FsVec3 *fs_patch_row(const FsShell *shell, const FsPatch *patch, int row)
{
    return &patch->net[(ptrdiff_t)row * fs_patch_width(shell, patch)];
}

/* The row at the start of a band, for an `end` of 0, or at its end. */
static inline int fs_band_end_row(const FsBand *band, int end)
{
    return end * ((int)band->sites->len - 1);
}

/* The patch that starts lowest at that end: from its corner a line can run down to the body. */
int fs_band_lowest_patch(const FsShell *shell, const FsBand *band, int end);
