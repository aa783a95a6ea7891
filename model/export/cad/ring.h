/* One pitch of a gear's outline in one section, as a chain of smooth arcs that can be evaluated
 * exactly. It runs counter-clockwise: down one side of a space, across the root, up the other side
 * and over the top land. */
#pragma once

#include "model/envelope/space.h"
#include "model/export/cad/strips.h"

/* What an arc is. A label below FS_ARC_FIRST_STEP is side·FS_EDGE_MAX_SEGMENTS + the segment of the
 * edge that cut it. */
enum {
    FS_ARC_FIRST_STEP = FS_SIDES * FS_EDGE_MAX_SEGMENTS, /* from a foot down to a deeper root */
    FS_ARC_ROOT,
    FS_ARC_SECOND_STEP,
    FS_ARC_STRIP, /* the first of those that the space has, if the travel is limited */
    FS_ARC_LID = FS_ARC_STRIP +
                 FS_MAX_STRIPS, /* the tip of the blank across a space that the cutter has left */
    FS_ARC_LAND,
    FS_ARC_LABELS,
};

#define FS_RING_MAX_ARCS (FS_ARC_LABELS + FS_SIDES * FS_PROFILE_MAX_PIECES)

static inline bool fs_arc_is_tip(int label)
{
    return label == FS_ARC_LID || label == FS_ARC_LAND;
}

static inline bool fs_arc_is_strip(int label)
{
    return label >= FS_ARC_STRIP && label < FS_ARC_LID;
}

/* Limited travel leaves ridges and shelves, which come and go along the face. */
static inline bool fs_is_ridged(const FsTooth *tooth)
{
    return fs_process_is_limited(&tooth->process);
}

typedef struct {
    int label;
    bool creased; /* it begins, from the foot, where the trace crosses itself */
    FsRange
        run; /* from its start to its end: places on the trace, angles about z, or a strip's way */
    FsVec3 ends[2];  /* exact */
    FsVec3 moves[2]; /* that take the ends to those of its neighbours, where an arc was dropped */
    double length;   /* roughly */
} FsArc;

/* Large: use it for one section after another. */
typedef struct {
    const FsTooth *tooth;
    const FsStrips *strips;
    FsSpace *space;
    double face;
    FsSample feet[FS_SIDES];
    FsArc arcs[FS_RING_MAX_ARCS];
    int count;
    FsArc parts[FS_RING_MAX_ARCS]; /* the arcs that the strips replace */
    int part_count;
} FsRing;

/* Only a ridged tooth has strips. They and the tooth must outlive the ring. */
FsRing *fs_ring_new(const FsTooth *tooth, const FsStrips *strips);
void fs_ring_free(FsRing *ring);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsRing, fs_ring_free)

/* Cuts the section at `face`, and drops the arcs that are shorter than `least`. */
bool fs_ring_cut(FsRing *ring, double face, double least);

/* Turns the ring into the uncut outline at `face`: a lid and a land, with the same corners about z.
 */
void fs_ring_cover(FsRing *ring, double face);

/* `share` runs from 0 to 1 along an arc, and smoothly from one section to the next. */
bool fs_ring_point(const FsRing *ring, int arc, double share, FsVec3 *point);

/* Where an arc starts. Corner `count` is corner 0, a pitch farther on. */
FsVec3 fs_ring_corner(const FsRing *ring, int corner);

typedef struct {
    double place; /* a share of the way along the space */
    double angle; /* roughly */
} FsKink;

/* Of a ring with strips: each FsKink of its space. */
GArray *fs_ring_kinks(const FsRing *ring);
