/* Tooth contact analysis of any two gears on any two axes. */
#pragma once

#include "model/contact/touch.h"
#include "model/geometry/mesh.h"

/* Millimetres of marking compound: a quarter of a thousandth of an inch. */
#define FS_DEFAULT_FILM 0.00635

/* A point of a working flank, at the moment when a conjugate mate would touch it. */
typedef struct {
    FsMeridian place;
    bool meshes;       /* false if there is no such moment, and then only `place` and `mark` hold */
    double angle;      /* of the pinion then */
    FsMeridian facing; /* the place on the mate */
    double outside;    /* how far that is off the mate's working flank; negative on it */
    double lead;       /* that the point needs then */
    double lever;      /* millimetres along the normal for a radian of lead */
    double ease_off;   /* the gap along the normal if the gear kept the greatest lead that it has */
    double mark;       /* the real gap then, over the film: below 1 the compound is wiped off */
} FsGap;

/* On the rows of the working flank, from the border to the tip, and the columns of the tooth. */
typedef struct {
    FsGap *gaps;
    FsGridSize size;
    bool steep; /* the pinion's lines of contact run up the profile, and may cross no column */
} FsGapMap;

static inline const FsGap *fs_gap_at(const FsGapMap *map, int row, int col)
{
    return &map->gaps[row * map->size.cols + col];
}

/* What the compound shows on one member. */
typedef struct {
    FsMeridian centre; /* of its area */
    FsVec2 shares;     /* the same, as shares of the face and of the working flank's height */
    FsRange stretch;   /* from end to end, as shares of the face */
    double area;       /* as a share of the working flank */
} FsPattern;

/* Where the mate's tip digs into a member's fillet. */
typedef struct {
    double depth;     /* the greatest, along the normal; 0 if it does not */
    FsCurves *places; /* the deepest point in each section, in the member's frame */
} FsDig;

/* The drive side or the coast side. */
typedef struct {
    FsEngagement engagement;
    GArray *path;     /* FsTouch: one pair of teeth through its mesh, at even steps of angle */
    FsTiming peak;    /* where the gear leads most: the zero of the transmission error */
    FsRange zone;     /* the angles over which conjugate flanks of this extent would touch */
    FsRange carrying; /* the angles over which this pair, and not a neighbour, drives */
    double transmission_error; /* of all teeth together, from peak to peak */
    double ratio_error;        /* the greatest while the pair carries, without its sign */
    double sliding;            /* likewise, in millimetres for a radian of the pinion */
    double contact_ratio;      /* the zone, in pitches */
    double bias;       /* the path's lean on the gear, from the profile; positive is bias in */
    bool edge_contact; /* an edge carries at some angle */
    bool line_contact; /* the flanks touch all along a line, so that the path and the bias mean
                          little */
    FsTouch middle;    /* the touch in the middle of the carrying range */
    FsGapMap maps[FS_PAIR];
    FsPattern patterns[FS_PAIR];
    FsDig digs[FS_PAIR];
} FsMeshing;

typedef struct {
    FsAssembly assembly;
    FsMeshing sides[2]; /* by FsMeshSide */
    double backlash; /* the least free turn of the gear, in radians; negative if the teeth bind */
    double root_clearances[FS_PAIR]; /* the least, from each member's root to its mate's tip */
} FsContact;

/* Returns NULL with FS_ERROR_MESH, and the cause, if the pair cannot mesh. */
FsContact *fs_contact_new(FsTooth *const teeth[FS_PAIR], const FsAssembly *assembly,
                          GError **error);
void fs_contact_free(FsContact *contact);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsContact, fs_contact_free)

/* One side alone, without digs. On failure it must still be cleared. */
gboolean fs_meshing_init(FsMeshing *meshing, FsTooth *const teeth[FS_PAIR],
                         const FsAssembly *assembly, FsMeshSide side, GError **error);
void fs_meshing_clear(FsMeshing *meshing);

/* The angles that the path covers. */
FsRange fs_meshing_angles(const FsMeshing *meshing);

/* The exact touch of the one pair of teeth at any angle. False where it cannot touch. */
bool fs_meshing_touch(const FsMeshing *meshing, double angle, FsTouch *touch);

/* The lead that the one pair alone would give, between the steps of the path; −HUGE_VAL off it. */
double fs_meshing_pair_lead(const FsMeshing *meshing, double angle);

/* The lead that the gear has, from whichever pair of teeth gives most. `carrier`, unless NULL, is
 * set to that pair's own angle, a whole number of pitches from this one. */
double fs_meshing_lead(const FsMeshing *meshing, double angle, double *carrier);

/* The exact gap at a place of a member's working flank. */
FsGap fs_meshing_gap(const FsMeshing *meshing, FsMate member, FsMeridian place, double film);

/* "drive" or "coast". */
const char *fs_mesh_side_name(FsMeshSide side);
