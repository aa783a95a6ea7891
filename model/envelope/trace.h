/* The envelope's curve in one section, followed along the whole blade: through the rounding, along
 * the fictitious sheet if there is one, round the cusp and up the flank. */
#pragma once

#include "model/envelope/reach.h"
#include "model/envelope/tooth.h"
#include "model/envelope/trail.h"

#define FS_TRACE_MAX_NODES 384
#define FS_TRACE_MAX_STAKES 48
#define FS_TRACE_MAX_KEPT 8
#define FS_REACH_SPANS 2 /* of the flank, in a cut with limited travel */

/* What lies between a node and the next. */
typedef enum {
    FS_SPAN_REAL,       /* envelope that can bound the material */
    FS_SPAN_FICTITIOUS, /* envelope that cannot */
    FS_SPAN_JOINT,      /* nothing: the same point on two segments of the edge */
    FS_SPAN_GAP,        /* nothing: the curve left the blank and was taken up again, or it ends */
} FsSpanKind;

typedef struct {
    FsParams at;
    FsParams tangent; /* forward, of unit length in the solver's metric */
    int segment;
    FsVec3 position, normal;
    double height;
    double climb; /* of the height along the tangent */
    double regularity;
    bool cusp;
    FsSpanKind span;
} FsNode;

/* A place on the trace is a number: node i stands at i, and fractions lie along its span. */
typedef struct {
    double place;
    double height;
    FsJet jet;
} FsSample;

/* A node that is looked for at the same u in the next section. */
typedef struct {
    FsTrail trail;
    int segment;
} FsStake;

/* What a trace knows from the sections before it. */
typedef struct {
    int section; /* the number of the present one */
    FsStake stakes[FS_TRACE_MAX_STAKES];
    int stake_count;
    FsTrail foot, tip;
    FsTrail cusp;         /* on the first segment of the working edge, or on its extension */
    FsTrail lower, upper; /* the first crossing, on its two sheets */
    FsTrail root[FS_ROOT_POINTS];
} FsTrails;

/* Call after exactly FS_TRAIL_LENGTH sections, for a march from the first of them the other way. */
void fs_trails_reverse(FsTrails *trails);

/* Zero it before its first use. */
typedef struct {
    FsSolver solver;
    double face;
    double tip;        /* the blank's height here */
    double foot_angle; /* about z; all angles on the trace run on from it */
    FsVec2 foot_ray;   /* its cosine and sine */
    double turn;       /* +1 if the flank rises counter-clockwise of the foot, else −1 */
    FsNode nodes[FS_TRACE_MAX_NODES];
    int count;
    FsSheets sheets[FS_REACH_SPANS + 3]; /* of each node, if the travel is limited */
    FsSheets feet;                       /* likewise */
    FsSample kept[FS_TRACE_MAX_KEPT];
    int kept_count;
    FsTrails trails;
} FsTrace;

/* Finds the foot of the fillet in the section, starting from `guess`. It must be on the real sheet,
 * and on the same pass of the tool through the section as the cut's start. */
bool fs_trace_find_foot(const FsSolver *solver, double face, FsParams guess, FsJet *foot);

/* The same for the trace that is to follow: from its trail if it can, and for a limited travel too.
 */
bool fs_trace_place_foot(FsTrace *trace, const FsSolver *solver, double face, FsParams guess,
                         FsJet *foot);

/* Follows the curve from the foot until it has left the blank for good. The foot's angle is taken
 * within half a turn of `near_angle`. */
void fs_trace_follow(FsTrace *trace, const FsSolver *solver, double face, const FsJet *foot,
                     double near_angle);

/* Has a sample at hand from now on, since its place will be asked for again. */
void fs_trace_keep(FsTrace *trace, const FsSample *sample);

bool fs_trace_sample(const FsTrace *trace, double place, FsSample *sample);

/* The last sample at this height between two places. A height beyond theirs gives the nearer end.
 */
bool fs_trace_sample_height(const FsTrace *trace, FsRange places, double height, FsSample *sample);

/* A good start for the solver, toward the sample at that height. */
FsParams fs_trace_guess_height(const FsTrace *trace, FsRange places, double height);

/* The sample between two places that meets a condition, from a guess that is all but exact. False
 * if that leads to no point of the real sheet there. */
bool fs_trace_sample_near(const FsTrace *trace, FsRange places, FsCondition condition,
                          FsParams guess, FsSample *sample);

/* Likewise for many points. It sets the queries' faces and segments. */
void fs_trace_points_near(const FsTrace *trace, FsRange places, FsQuery *queries, int count,
                          FsPoint *points);

/* The secant method, from a guess and from the slope of the regularity by u, for where a segment of
 * the edge, extended if need be, has a cusp. It gives up outside `u`. */
bool fs_trace_find_cusp(const FsTrace *trace, int segment, FsParams guess, double slope, FsRange u,
                        FsJet *cusp);

/* The same, from the cusp's trail. False if that is too short, or has missed. */
bool fs_trace_follow_cusp(const FsTrace *trace, double slope, FsRange u, FsJet *cusp);

/* The points at the stakes of the section before, as far as they can be found. Returns how many. */
int fs_trace_forecast(const FsTrace *trace, const FsJet *foot, FsJet jets[FS_TRACE_MAX_STAKES]);

/* Stakes out the nodes for the next section. The first `taken` stakes gave nodes of this one. */
void fs_trace_stake(FsTrace *trace, int taken);

/* Following and sampling for a cut with limited travel. `index` is a node's. */
void fs_trace_reach(FsTrace *trace, const FsJet *lowest);
bool fs_trace_reach_sample(const FsTrace *trace, double place, FsSample *sample);
bool fs_trace_reach_height(const FsTrace *trace, int index, double height, FsSample *sample);

/* Of a point near the trace, about z. */
double fs_trace_angle(const FsTrace *trace, FsVec3 point);

static inline FsBladePart fs_trace_part(const FsTrace *trace, double place)
{
    return trace->solver.cut->edge.segments[trace->nodes[(int)place].segment].part;
}
