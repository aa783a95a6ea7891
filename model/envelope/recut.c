#include "model/envelope/recut.h"

#include "model/envelope/solve-edge.h"
#include "model/geometry/tolerance.h"

enum {
    ROLL_STEPS = 8, /* over the roll that forms the side */
    COLUMNS = 3,
    ROWS = 3,
};

/* An edge may meet a circle twice if it works over more depths of the tooth than this, and so lies
 * flat, or if it winds by more radians than a blade does. */
#define FLAT_EDGE 2.5
#define WINDING_EDGE 2.8

/* The tool's point on a circle about z at one roll. False if only its tip gets there. */
static bool meet_circle(const FsSolver *solver, FsMeridian circle, FsParams guess, FsJet *jet)
{
    const FsEdge *edge = &solver->cut->edge;
    const FsConditions conditions = {
        {fs_at_roll(guess.roll), fs_at_face(circle.face), fs_at_height(circle.height)}};
    return fs_solve_on_edge(solver, &conditions, guess, jet) &&
           fs_edge_segment_at(edge, jet->at.u) >= fs_edge_foot(edge);
}

typedef struct {
    FsSolver solver;
    const FsFlank *flank;
    bool thorough; /* a tool that has left a circle is awaited again */
    FsRecut recut;
} Watch;

/* Steps the roll from the point's own to either end, and starts on the edge at `u`. Returns whether
 * the tool draws away all the time. */
static bool follow(Watch *watch, const FsPoint *point, double u, double direction)
{
    const FsSolver *solver = &watch->solver;
    const FsRange rolls = watch->flank->roll;
    const double step = direction * (rolls.max - rolls.min) / ROLL_STEPS;
    const double end = fs_range_at(rolls, 0.5 + direction);
    const FsMeridian circle = fs_blank_meridian(solver->blank, point->position);
    const FsEdge *edge = &solver->cut->edge;
    FsParams guess = {u, point->at.sweep, point->at.roll};
    double last = 0;
    bool recedes = true;
    for (int i = 1; (end - guess.roll) * step > 0; i++) {
        FsJet jet;
        guess.roll = fabs(i * step) < fabs(end - point->at.roll) ? point->at.roll + i * step : end;
        if (!meet_circle(solver, circle, guess, &jet)) {
            if (recedes && !watch->thorough)
                break;
            /* The tool has risen above the circle, and may come down again with its flank. */
            guess.u = fmax(u, edge->segments[fs_edge_first_flank(edge)].u.min);
            continue;
        }
        guess.u = jet.at.u;
        guess.sweep = jet.at.sweep;
        const FsVec3 into = fs_sub(point->position, jet.position);
        const double depth = fs_dot(into, jet.normal);
        recedes = recedes && depth < last;
        last = depth;
        /* On the far side of the circle, or behind the blade's back, the sign means nothing. */
        if (depth > watch->recut.depth && fs_length(into) < 4 * solver->size &&
            fs_cross(jet.position, jet.normal).z * watch->flank->turn < 0)
            watch->recut = (FsRecut){depth, guess.roll};
    }
    return recedes;
}

static bool watch_point(Watch *watch, const FsPoint *point, double u)
{
    const bool recedes = follow(watch, point, u, -1);
    return follow(watch, point, u, 1) && recedes;
}

static bool rolls_evenly(const FsChain *chain)
{
    bool even = true;
    for (int i = 0; i < chain->count; i++)
        even = even && fs_law_order(&chain->axes[i].law) <= 1;
    return even;
}

static bool may_meet_twice(const FsTooth *tooth, int side)
{
    const FsEdge *edge = &tooth->process.cuts[side].edge;
    const FsRange used = tooth->flanks[side].u;
    double winding = 0;
    for (const FsSegment *piece = edge->segments; piece < edge->segments + edge->count; piece++)
        winding += fabs(piece->turn) * (piece->u.max - piece->u.min);
    return used.max - used.min > FLAT_EDGE * tooth->depth || winding > WINDING_EDGE;
}

/* Most cuts are plain, and this must cost them nothing. An even roll brings the tool back only to a
 * flank that it undercuts, or by another part of its edge. An uneven one shows at the tips first.
 */
FsRecut fs_tooth_recut(const FsTooth *tooth, int side)
{
    const FsCut *cut = &tooth->process.cuts[side];
    const FsFlank *flank = &tooth->flanks[side];
    const bool twice = may_meet_twice(tooth, side);
    bool bare = false;
    bool undercut = false;
    for (int col = 0; col < tooth->size.cols; col++) {
        bare = bare || flank->columns[col].no_flank;
        undercut = undercut || flank->columns[col].undercut;
    }
    if (!cut->rolls || cut->travel.limited || !(flank->roll.max > flank->roll.min) ||
        (rolls_evenly(&cut->chain) && !twice && !undercut))
        return (FsRecut){0};
    Watch watch = {
        .solver = fs_tooth_solver(tooth, side), .flank = flank, .thorough = twice || bare};
    for (int i = 0; i < COLUMNS || (watch.thorough && i < COLUMNS * (ROWS + 1)); i++) {
        const int level = ROWS - 1 - i / COLUMNS % ROWS;
        const FsPoint *point =
            fs_tooth_point(tooth, side, (tooth->size.rows - 1) * (1 + 3 * level) / (3 * ROWS - 2),
                           (tooth->size.cols - 1) * (i % COLUMNS) / (COLUMNS - 1));
        watch.thorough |= !watch_point(&watch, point, point->at.u);
        for (int k = fs_edge_first_flank(&cut->edge); twice && k < cut->edge.count; k++)
            watch_point(&watch, point, cut->edge.segments[k].u.max - FS_LENGTH_TOLERANCE);
    }
    return watch.recut.depth > 10 * FS_LENGTH_TOLERANCE ? watch.recut : (FsRecut){0};
}
