/* The toothed surface of one pitch, as patches that share their edges.
 *
 * The face is divided into bands, within each of which every section has the same arcs. Each arc
 * then sweeps one patch. Where two bands meet, the arcs that only one of them has shrink to points.
 *
 * The edges are fitted first. A patch has the sites of its edges, and so holds them exactly, and as
 * many more as it needs. A ridge that no edge follows needs close sites both ways: its band is
 * halved until each part has them only near its own stretch of the ridge. */
#pragma once

#include "model/export/cad/ring.h"
#include "model/export/cad/spline.h"
#include "model/progress.h"

/* An edge of patches. Reference-counted. */
typedef struct {
    FsBasis *basis;
    FsVec3 *controls;
    GArray *stitches; /* the sites along it of the patches on both hands */
} FsSeam;

enum {
    FS_ALONG, /* an arc, by its share */
    FS_ACROSS /* the band, by the face */
};

typedef struct {
    int label;       /* of its arc */
    bool shrunk[2];  /* to a point, at the band's start and at its end */
    FsSeam *ends[2]; /* there */
    FsSeam *rail;    /* across the band, where the arc begins */
    FsBasis *bases[2];
    FsVec3 *net; /* control points: a row along the arc for each site across */
} FsPatch;

/* One end of a band. Its row is the section at `face` without the arcs shorter than `least`. */
typedef struct {
    double face, least;
} FsJoin;

typedef struct {
    FsRange faces;
    FsJoin joins[2];
    bool bridge; /* straight across a leap of the sections, and narrower than the tolerance */
    bool uncut;  /* a lid and a land, beyond where the cutter runs out; a wall ends the space */
    FsPatch *patches;
    int count;
} FsBand;

typedef struct {
    FsTooth *tooth;
    FsStrips *strips; /* if it is ridged */
    int degree;
    double tolerance;
    double least;  /* the length of the shortest arc that gets a patch */
    GArray *bands; /* FsBand, from toe to heel */
} FsShell;

/* Refines the patches until exact points between their sites lie within `tolerance` of them. Degree
 * 3 gives cubic surfaces. Degree 1 gives nets whose cells hold the tolerance once they are split
 * along their shorter diagonals. Fails with FS_ERROR_CUT or FS_ERROR_CANCELLED. */
FsShell *fs_shell_new(const FsTooth *tooth, int degree, double tolerance, FsProgress *progress,
                      GError **error);
void fs_shell_free(FsShell *shell);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsShell, fs_shell_free)

/* The share of the tolerance that a bridge spans. */
#define FS_BRIDGE_WIDTH 0.6

static inline FsBand *fs_shell_band(const FsShell *shell, guint index)
{
    return &g_array_index(shell->bands, FsBand, index);
}

static inline double fs_shell_pitch(const FsShell *shell)
{
    return 2 * G_PI / shell->tooth->process.teeth;
}

static inline FsVec3 fs_seam_point(const FsSeam *seam, double at)
{
    return fs_basis_point(seam->basis, seam->controls, 1, at);
}

/* Rail `count` is rail 0, a pitch farther on. */
static inline FsVec3 fs_band_rail_point(const FsShell *shell, const FsBand *band, int rail,
                                        double face)
{
    const FsVec3 point = fs_seam_point(band->patches[rail % band->count].rail, face);
    return rail < band->count ? point : fs_turn_z(point, fs_shell_pitch(shell));
}

/* Where the patch begins at the band's start, for an `end` of 0, or at its end. */
static inline FsVec3 fs_patch_corner(const FsPatch *patch, int end)
{
    return patch->ends[end]->controls[0];
}

/* The patch that starts lowest at that end: from its corner a line can run down to the body. */
int fs_band_lowest_patch(const FsShell *shell, const FsBand *band, int end);

/* 0 if a cell, from two points of one row to two of the next, is split from `from[0]`; else 1. */
static inline int fs_cell_diagonal(const FsVec3 *from, const FsVec3 *to)
{
    return fs_distance(from[0], to[1]) <= fs_distance(from[1], to[0]) ? 0 : 1;
}
