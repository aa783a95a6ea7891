/* What the contact leaves on a member's working flank, for the 3D view and the plots alike. Curves
 * are in the meridian plane: x is the face position and y the height. */
#pragma once

#include "model/view/colour-scale.h"

/* The timeline of the Pair stage covers this many teeth, about the peak of one of them. */
#define FS_PAIR_PITCHES 3
#define FS_MAX_TOUCHES 16
#define FS_TRACK_POINTS 25

/* The view's side of the result's contact; NULL if there is none, or no result. */
const FsMeshing *fs_view_meshing(const FsView *view, const FsResult *result);

/* The pair at one time of the timeline. */
typedef struct {
    FsTiming timing; /* with the lead that the gear really has */
    int count;
    FsTouch touches[FS_MAX_TOUCHES]; /* of the pairs of teeth within the film, each at its angle */
    double films[FS_MAX_TOUCHES];    /* what the gap of each leaves of the film */
    bool on_edge[FS_MAX_TOUCHES];    /* an edge really bears, and is not just near */
} FsMoment;

/* The pinion's angle from the peak. */
double fs_turn_at(const FsMeshing *meshing, double time);
FsTiming fs_timing_at(const FsMeshing *meshing, double time);
FsMoment fs_moment_at(const FsMeshing *meshing, double film, double time);

typedef struct {
    FsMeridian places[FS_PAIR];
    bool on_path; /* never in line contact */
    bool on_edge;
} FsTrackPoint;

/* Where a pair touches while it carries. It takes a search for each point, and serves all four
 * paths. */
typedef struct {
    FsTrackPoint points[FS_TRACK_POINTS];
} FsTrack;

FsTrack fs_track_of(const FsMeshing *meshing);

/* The mark, the ease-off and how far off the mate it is, between the points of the gap map. */
FsGap fs_marks_sample(const FsMeshing *meshing, FsMate member, FsMeridian place);

/* Colours ease-off in micrometres, alike on both members. */
FsColourScale fs_marks_ease_off_scale(const FsMeshing *meshing);

/* Each adds to `into`. The outline of the pattern is closed. */
void fs_marks_outline(const FsMeshing *meshing, FsMate member, FsCurves *into);

/* The whole way, or only while an edge carries. */
void fs_marks_path(const FsTrack *track, FsMate member, bool edges, FsCurves *into);

/* The ellipse within which the gap is less than `film`, cut off by the edges of the flank; or, in
 * line contact or where an edge is nearest, the marked part of the line. */
void fs_marks_patch(const FsMeshing *meshing, FsMate member, const FsTouch *touch, double film,
                    FsCurves *into);

/* Whether the ellipse of a touch would be longer than the face. */
bool fs_marks_is_line(const FsMeshing *meshing, const FsTouch *touch, double film);

/* The outline and the path of another result's side, at the same shares of this one's flank. */
void fs_marks_ghost(const FsMeshing *ghost, const FsMeshing *meshing, FsMate member,
                    FsCurves *into);
