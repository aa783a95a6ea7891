/* The envelope of a cut with no blank to bound it: every branch of f = 0 within given ranges of
 * sweep and roll, along the whole edge. It is a mesh of triangles whose every node is exact. */
#pragma once

#include "model/envelope/swath.h"

typedef enum {
    FS_PARAM_U,
    FS_PARAM_SWEEP,
    FS_PARAM_ROLL,
    FS_PARAM_COUNT,
} FsParam;

static inline FsParams fs_param_unit(FsParam param)
{
    return (FsParams){param == FS_PARAM_U, param == FS_PARAM_SWEEP, param == FS_PARAM_ROLL};
}

static inline double fs_param_of(FsParams at, FsParam param)
{
    return fs_params_dot(at, fs_param_unit(param));
}

static inline FsParams fs_params_with(FsParams at, FsParam param, double value)
{
    return (FsParams){param == FS_PARAM_U ? value : at.u,
                      param == FS_PARAM_SWEEP ? value : at.sweep,
                      param == FS_PARAM_ROLL ? value : at.roll};
}

typedef enum {
    FS_SHEET_REAL,       /* the motion leaves it */
    FS_SHEET_CUT_AWAY,   /* it is formed, and then lost to undercut or overrun by the tool */
    FS_SHEET_FICTITIOUS, /* past a cusp edge: the tool is never clear of it */
    FS_SHEET_KINDS,
} FsSheetKind;

/* "real", "cut-away" or "fictitious". */
const char *fs_sheet_kind_name(FsSheetKind kind);

typedef struct {
    FsPoint point;
    int segment;
    guint twin;        /* the first node at this place: each segment of the edge has its own */
    double regularity; /* as fs_jet_regularity */
    bool rising;       /* f rises with the solved parameter */
    bool lost;         /* it lies behind the sheet at `rival` */
    bool overrun;      /* the tool passes through it */
    FsParams rival;
    double kink; /* on the undercut boundary, the angle between the two sheets */
} FsSheetNode;

typedef struct {
    guint corner[3];
    FsSheetKind kind;
} FsFacet;

/* A point of a curve on the sheet. A curve is a GArray of them, in polylines. */
typedef struct {
    FsPoint point;
    FsSheetKind kind; /* of the span that ends here */
    double kink;
    bool first; /* of a polyline */
} FsSheetMark;

typedef struct {
    double value;
    int segment; /* of a value of u */
} FsSheetLine;

/* What counts as cut away. */
typedef enum {
    FS_TRIM_LOOPS, /* the loops round fictitious bands */
    FS_TRIM_ALL,   /* and all else that the tool passes through */
} FsTrim;

/* Immutable. */
typedef struct {
    FsCut cut;
    FsSolver solver; /* its metric makes each range one `size` long */
    FsRange ranges[FS_PARAM_COUNT];
    GArray *lines[FS_PARAM_COUNT]; /* FsSheetLine: the grid in which branches are sought */

    FsSwath swath;
    GArray *posts; /* round the border of the sweep and the roll: see overrun.c */
    int border_halvings;

    /* The sheet is best seen over two of the parameters, with the third solved for. */
    FsParam across, along, solved;

    GArray *nodes;  /* FsSheetNode */
    GArray *facets; /* FsFacet */
    GArray *cusp;   /* FsSheetMark */
    GArray *undercut;
    double areas[FS_SHEET_KINDS];
    FsTrim trim;
    bool overrun; /* the tool passes through a part that lies in no loop */
    bool trimmed; /* of such parts. Not if the tool passes too often, whatever `trim` asks */
    double greatest_regularity; /* of any node, of either sign */
} FsSheet;

/* `cut` has been prepared; without roll its sheet is the tool's surface. Fails with FS_ERROR_CUT,
 * blaming `section`, if there is no envelope. */
FsSheet *fs_sheet_new(const FsCut *cut, FsRange sweep, FsRange roll, FsTrim trim,
                      const char *section, GError **error);
void fs_sheet_free(FsSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsSheet, fs_sheet_free)

static inline const FsSheetNode *fs_sheet_node(const FsSheet *sheet, guint index)
{
    return &g_array_index(sheet->nodes, FsSheetNode, index);
}

static inline const FsFacet *fs_sheet_facet(const FsSheet *sheet, guint index)
{
    return &g_array_index(sheet->facets, FsFacet, index);
}

double fs_sheet_facet_area(const FsSheet *sheet, const FsFacet *facet);

static inline const FsSheetMark *fs_sheet_mark(const GArray *curve, guint index)
{
    return &g_array_index(curve, FsSheetMark, index);
}

/* FsSheetMark: every point of the envelope that shares `across` and `along` with `through`, in the
 * order of the solved parameter. */
GArray *fs_sheet_pierce(const FsSheet *sheet, FsParams through);

/* Of those, the one nearest in the solved parameter. */
bool fs_sheet_probe(const FsSheet *sheet, FsParams near, FsSheetMark *mark);

/* The parameters of the sheet's point nearest to a point on or near it. */
FsParams fs_sheet_locate(const FsSheet *sheet, FsVec3 point);

/* The curves on which a condition on the parameters, or a plane, holds. Each facet that they cross
 * gives `steps` spans. */
GArray *fs_sheet_contour(const FsSheet *sheet, FsCondition level, int steps);

/* Where the sheet ends at a limit of a parameter. */
GArray *fs_sheet_rim(const FsSheet *sheet);

/* Where a plane cuts the surface that X sweeps with one parameter held: the tool at one roll, or
 * the path of one point of the edge. The grid is made `steps` times finer. */
FsCurves *fs_sheet_slice(const FsSheet *sheet, FsParam held, double value, FsCondition plane,
                         int steps);

#define FS_SHEET_BIT(kind) (1U << (unsigned)(kind))
#define FS_SHEET_UNREAL (FS_SHEET_BIT(FS_SHEET_CUT_AWAY) | FS_SHEET_BIT(FS_SHEET_FICTITIOUS))
#define FS_SHEET_WHOLE (FS_SHEET_BIT(FS_SHEET_REAL) | FS_SHEET_UNREAL)

/* The facets, or the spans of a curve, of those kinds. The mesh stops at `last_roll`. */
FsMesh *fs_sheet_mesh(const FsSheet *sheet, unsigned kinds, double last_roll);
FsCurves *fs_sheet_curves(const GArray *curve, unsigned kinds);
