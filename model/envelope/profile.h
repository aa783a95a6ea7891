/* One side's profile in one section: what is left of the trace once its loops are dropped. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/envelope/trace.h"

#define FS_PROFILE_MAX_PIECES 12

/* Why a section has no sound profile. */
typedef enum {
    FS_CUT_SOUND,
    FS_CUT_UNREACHED,  /* the blade does not come through the section */
    FS_CUT_FOOTLESS,   /* it does, but its foot has no deepest position that it leaves */
    FS_CUT_SHALLOW,    /* it passes above the blank */
    FS_CUT_INCOMPLETE, /* the envelope ends or turns back below the tip */
    FS_CUT_SAME_SIDE,  /* both blades face the same way */
    FS_CUT_CLOSED,     /* the two sides cross, and leave no space between them */
    FS_CUT_NO_TOOTH,   /* the space is wider than a pitch */
    FS_CUT_SEVERED,    /* undercut from both sides cuts through the tooth */
} FsCutStatus;

/* A smooth stretch of the trace. */
typedef struct {
    FsRange places;
    FsRange heights;  /* at its two ends */
    double run_start; /* the place where this sheet begins, before trimming */
} FsPiece;

typedef struct {
    FsTrace trace;
    FsPiece pieces[FS_PROFILE_MAX_PIECES]; /* from the foot to the tip */
    int count;
    bool is_short; /* the envelope ends below the tip, which will do if the tooth does too */
} FsProfile;

/* Trims the trace, which the caller has followed, by its own crossings and by the blank's tip. */
FsCutStatus fs_profile_trim(FsProfile *profile);

static inline FsRange fs_profile_heights(const FsProfile *profile)
{
    return (FsRange){profile->pieces[0].heights.min,
                     profile->pieces[profile->count - 1].heights.max};
}

/* A height beyond the profile's gives the nearer end. */
bool fs_profile_sample_height(const FsProfile *profile, double height, FsSample *sample);

/* The sample at an angle, on the stretch that leads from the foot up to `height`. False if that
 * does not pass it. */
bool fs_profile_sample_angle(const FsProfile *profile, double angle, double height,
                             FsSample *sample);

/* The angle about z at that height: exact, or NaN if it cannot be solved; and a quick estimate. */
double fs_profile_angle(const FsProfile *profile, double height);
double fs_profile_rough_angle(const FsProfile *profile, double height);

/* The angle of the tip, or of the node below it that reaches farthest into the tooth. */
double fs_profile_widest_angle(const FsProfile *profile);

/* Drop what comes before, or after, a sample of the profile. */
void fs_profile_start_at(FsProfile *profile, const FsSample *sample);
void fs_profile_end_at(FsProfile *profile, const FsSample *sample);

/* Where the fillet ends and the working flank begins. The two are one point, but lie apart on the
 * trace where a loop was dropped. Both are the tip if no flank is left. */
typedef struct {
    double fillet_end, flank_start;
    int piece; /* that holds flank_start */
    bool has_flank;
} FsBorder;

FsBorder fs_profile_border(const FsProfile *profile);

/* The cusp's node, or −1. */
int fs_profile_cusp(const FsProfile *profile);

/* Cusp, undercut and the margin to it. */
bool fs_profile_describe(FsProfile *profile, FsColumn *column);

#define FS_LOOP_STEPS 12

/* The envelope that the cut does not leave: from the undercut boundary down to the cusp, which is
 * the middle point, and on along the fictitious sheet. False if there is no cusp. */
bool fs_profile_loop(const FsProfile *profile, FsPoint points[2 * FS_LOOP_STEPS + 1]);

/* The row on the border, in a grid of that many. */
int fs_profile_border_row(int rows);

/* A column of a grid, whose rows lie `stride` points apart. The `count` columns before it, each
 * `step` points back and at even steps of the face, have been filled. */
typedef struct {
    FsPoint *points;
    int rows, stride;
    int count, step;
    FsRange fillet; /* the u that the column just before has from its foot to its border */
} FsGridColumn;

/* Fills the column from the foot to the tip. */
bool fs_profile_rows(const FsProfile *profile, const FsGridColumn *column);

/* The piece that reaches this height. */
const FsPiece *fs_profile_piece(const FsProfile *profile, double height);
