/* The tooth as really cut: one tooth space, trimmed by the blank and by undercut. */
#pragma once

#include "model/envelope/solve.h"

#define FS_SIDES 2
#define FS_DEFAULT_ROWS 33
#define FS_DEFAULT_COLS 33
#define FS_MAX_GRID_LINES 2001

/* All that decides a gear's shape. The two cuts bound one tooth space. */
typedef struct {
    FsCut cuts[FS_SIDES];
    FsBlank blank;
    int teeth;
    /* Static strings. */
    const char *name;                 /* "pinion" or "gear" */
    const char *side_names[FS_SIDES]; /* "concave" and "convex", or "left" and "right" */
    const char *sections[FS_SIDES];   /* the section of the design to blame for each cut */
} FsProcess;

bool fs_cut_equal(const FsCut *a, const FsCut *b);
bool fs_process_equal(const FsProcess *a, const FsProcess *b);

static inline bool fs_process_is_limited(const FsProcess *process)
{
    return process->cuts[0].travel.limited || process->cuts[1].travel.limited;
}

/* Each at least 2. */
typedef struct {
    int rows, cols;
} FsGridSize;

#define FS_DEFAULT_GRID ((FsGridSize){FS_DEFAULT_ROWS, FS_DEFAULT_COLS})

/* What one side looks like in one section. */
typedef struct {
    bool has_cusp;   /* the blade reaches the cusp edge */
    FsVec3 cusp;     /* if has_cusp */
    bool undercut;   /* the path of the blade's tip cuts into the flank */
    bool no_flank;   /* undercut up to the tip, so that there is no boundary */
    FsVec3 border;   /* where flank meets fillet: the undercut boundary, if undercut */
    double kink;     /* the angle between the two normals there; 0 where they join smoothly */
    double depth;    /* how far, in height, the boundary lies above the cusp: the flank lost */
    bool has_margin; /* false on a form cut, or with no cusp anywhere near */
    double margin;   /* length of edge between its end and the cusp; negative once it passes it */
    FsPoint fillet_end; /* the border again, with the normal and curvature of the fillet */
} FsColumn;

typedef struct {
    FsPoint *points;   /* rows × cols; rows run from the foot of the fillet to the tip */
    FsColumn *columns; /* cols, toe to heel */
    int border_row;    /* the first row of the working flank */
    double turn;       /* +1 if this side bounds the space counter-clockwise about z, else −1 */
    FsRange roll;      /* over which the blade forms this side */
    FsRange sweep;     /* likewise */
    FsRange u;         /* the part of the edge that does */
} FsFlank;

#define FS_ROOT_POINTS 5

/* What the two sides make together in one section. */
typedef struct {
    double face;
    double angle; /* about z, midway between the feet; it runs on from toe to heel without a jump */
    FsParams feet[FS_SIDES];      /* where each fillet begins, even if the other cuts it short */
    FsPoint root[FS_ROOT_POINTS]; /* between the feet, from side 0 to side 1 */
    double top_land;              /* arc at the tip; 0 where pointed */
    double lost_height;           /* how far below the blank's tip a pointed tooth ends */
    double root_stock;            /* height of the cut root above the nominal one */
    bool root_is_doubtful;        /* some of it is drawn straight, and not cut */
} FsStation;

/* Immutable and reference-counted. */
typedef struct {
    FsProcess process;
    FsGridSize size;
    FsFlank flanks[FS_SIDES];
    FsStation *stations; /* cols */
    FsRange face;        /* the stretch that the cutter enters; the blank's unless stock is left */
    double angle;        /* about z, of the middle of the space at the middle of the face */
    double depth;        /* the greatest, from the cut root to the blank's tip */
} FsTooth;

/* Returns NULL with FS_ERROR_CUT if the process leaves no sound tooth. */
FsTooth *fs_tooth_new(const FsProcess *process, FsGridSize size, GError **error);

/* A copy that the caller may change before sharing it. */
FsTooth *fs_tooth_copy(const FsTooth *tooth);

FsTooth *fs_tooth_ref(FsTooth *tooth);
void fs_tooth_unref(FsTooth *tooth);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsTooth, fs_tooth_unref)

static inline const FsPoint *fs_tooth_point(const FsTooth *tooth, int side, int row, int col)
{
    return &tooth->flanks[side].points[row * tooth->size.cols + col];
}

static inline int fs_tooth_column_near(const FsTooth *tooth, double face)
{
    const double share = fs_range_share(tooth->face, face);
    return (int)(CLAMP(share, 0, 1) * (tooth->size.cols - 1) + 0.5);
}

/* A solver for one side, in the blank's own sections. */
FsSolver fs_tooth_solver(const FsTooth *tooth, int side);

/* The side of that name, or −1. */
int fs_tooth_find_side(const FsTooth *tooth, const char *name);

double fs_tooth_least_root_radius(const FsTooth *tooth);

/* A side summed up over the face. */
typedef struct {
    bool undercut;
    FsRange stretch; /* undercut from here to there, as shares of the face from the toe */
    double depth;    /* the greatest */
    double kink;     /* the greatest */
    bool has_margin;
    double margin; /* the least */
} FsVerdict;

FsVerdict fs_tooth_verdict(const FsTooth *tooth, int side);

/* The exact point of a side at a place in the meridian plane. False if the place is off it. */
bool fs_tooth_probe(const FsTooth *tooth, int side, FsMeridian place, FsPoint *point);

/* The side and place nearest to a point in the work frame, on or near any of the gear's teeth.
 * False if the point is not close to a flank or fillet. */
bool fs_tooth_locate(const FsTooth *tooth, FsVec3 point, int *side, FsMeridian *place);
