/* The simulated cut of any process. It knows no envelope theory, no derivative and none of the
 * model's solvers. A point is carried back along the chain, and at each roll the sweep is found
 * that brings it into the plane of the edge. Its signed distance from the edge there is its
 * clearance: negative where the tool has it. On a cut surface the least clearance over the roll is
 * 0. */
#pragma once

#include "model/envelope/tooth.h"

/* A moving axis, after the fixed ones before it. */
typedef struct {
    FsPose fixed;
    FsAxis axis;
} Link;

/* A chain with its fixed axes multiplied out, to be run from one end to the other. */
typedef struct {
    Link links[FS_CHAIN_MAX_AXES];
    int count;
    FsPose last;
} Carrier;

Carrier carrier_to_work(const FsChain *chain);
Carrier carrier_to_tool(const FsChain *chain);
FsVec3 carrier_move(const Carrier *carrier, FsVec3 point, FsMotion motion);

/* The roll in which the fastest rotary axis makes a quarter turn; HUGE_VAL if none turns. */
double quarter_turn(const FsChain *chain, double roll);

typedef struct {
    const FsSegment *segments; /* borrowed */
    int count;
    bool solid;           /* a blade: all that lies behind the edge is tool */
    FsRange u;            /* from the start of the first segment to the end of the last */
    const FsChain *chain; /* borrowed */
    Carrier back;
    FsRange sweep, roll; /* beyond which the tool does not go */
    double size;         /* the depth of the cut */
} Simulation;

/* The pass of a blade that forms one side of a tooth space. Its back never cuts, so its tip is only
 * about as wide as the root, or as drawn if its travel is limited; and its edge runs on a little
 * beyond the tips. */
Simulation simulate_blade(const FsTooth *tooth, int side);

/* A surface with a rim, which removes what it passes through. */
Simulation simulate_surface(const FsSegment *segments, int count, const FsChain *chain,
                            FsRange sweep, FsRange roll, double size);

typedef struct {
    double distance;
    FsParams at; /* where the tool is then */
} Clearance;

static inline Clearance lesser(Clearance a, Clearance b)
{
    return b.distance < a.distance ? b : a;
}

/* `near` only says where to begin. HUGE_VAL if the edge does not come by there. */
Clearance least_clearance(const Simulation *simulation, FsVec3 point, FsParams near);

/* The least clearance of all the passes that cross the point within the ranges, near or distant, or
 * 0 if none does. */
Clearance deepest_crossing(const Simulation *simulation, FsVec3 point);

typedef struct {
    char text[160];
} Account;

/* In words, for a point that the model made at `own`. */
Account account_of(Clearance clearance, FsParams own);
