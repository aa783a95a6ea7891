#include "model/envelope/recut.h"

#include "model/envelope/solve-edge.h"
#include "model/geometry/tolerance.h"

enum {
    ROLL_STEPS = 8, /* over the roll that forms the side */
    MOST_STEPS = 4 * ROLL_STEPS,
    LINES = 3, /* columns that are watched first, and rows if the watch is thorough */
};

/* An edge may meet a circle twice if it works over more depths of the tooth than this, and so lies
 * flat, or if it winds by more radians than a blade does. */
#define FLAT_EDGE 2.5
#define WINDING_EDGE 2.8

/* A roll whose higher powers move the tool by more depths of the tooth than this may bring it back
 * after it has left. */
#define STRONG_ROLL 0.15

#define LEAST_RECUT (10 * FS_LENGTH_TOLERANCE)

typedef struct {
    FsSolver solver;
    const FsFlank *flank;
    double pitch;
    bool thorough; /* a tool that has left a circle is awaited again */
    FsRecut recut;
} Watch;

/* Brings the tool onto a point's circle about z, under one more condition, and returns how far it
 * then is inside the point: NaN if only its tip gets there. It moves the guess. */
static double measure(Watch *watch, const FsPoint *point, FsCondition when, FsParams *guess)
{
    const FsSolver *solver = &watch->solver;
    const FsEdge *edge = &solver->cut->edge;
    const FsMeridian circle = fs_blank_meridian(solver->blank, point->position);
    const FsConditions conditions = {{when, fs_at_face(circle.face), fs_at_height(circle.height)}};
    FsJet jet;
    if (!fs_solve_on_edge(solver, &conditions, *guess, &jet) ||
        fs_edge_segment_at(edge, jet.at.u) < fs_edge_foot(edge))
        return (double)NAN;
    *guess = jet.at;
    const FsVec3 own = point->position;
    const double turn = watch->flank->turn;
    const double past = turn * fs_turn_between(own, jet.position);
    const double lever = -turn * fs_cross(jet.position, jet.normal).z;
    const double depth = past * fabs(lever);
    /* The sign means nothing behind the blade's back, in another space, or where a sloping root
     * leads down into the fillet. */
    if (depth > watch->recut.depth && lever > 0 && past < watch->pitch / 2 &&
        -turn * fs_cross(own, point->normal).z > 0 &&
        fs_distance(own, jet.position) < 4 * solver->size)
        watch->recut = (FsRecut){depth, jet.at.roll};
    return depth;
}

/* Steps the roll away from the point's own, and starts on the edge at `u`. Beyond the watched roll
 * it goes on while the tool is still at the circle, and nothing has been found. Returns whether it
 * draws away all the time. */
static bool follow(Watch *watch, const FsPoint *point, double u, double direction)
{
    const FsRange rolls = watch->flank->roll;
    const double step = direction * fs_range_length(rolls) / ROLL_STEPS;
    const double end = fs_range_at(rolls, 0.5 + direction);
    const FsEdge *edge = &watch->solver.cut->edge;
    FsParams guess = {u, point->at.sweep, point->at.roll};
    double last = 0;
    bool nearing = false;
    bool recedes = true;
    for (int i = 1; i <= MOST_STEPS; i++) {
        FsParams summit = guess;
        guess.roll = point->at.roll + i * step;
        const double depth = measure(watch, point, fs_at_roll(guess.roll), &guess);
        if (nearing && !(depth > last))
            measure(watch, point, FS_MESHING, &summit);
        nearing = depth > last;
        recedes = recedes && !nearing;
        last = isnan(depth) ? -HUGE_VAL : depth;
        const bool beyond = (guess.roll - end) * direction >= 0;
        const bool settled = isnan(depth) || watch->recut.depth > LEAST_RECUT;
        if (recedes && !watch->thorough ? beyond || isnan(depth) : beyond && settled)
            break;
        /* The tool has risen above the circle, and may come down again with its flank. */
        if (isnan(depth))
            guess.u = fmax(u, edge->segments[fs_edge_first_flank(edge)].u.min);
    }
    return recedes;
}

static bool watch_point(Watch *watch, const FsPoint *point, double u)
{
    const bool recedes = follow(watch, point, u, -1);
    return follow(watch, point, u, 1) && recedes;
}

/* About how far, in millimetres, the axes stray from an even motion over the watched roll. */
static double unevenness(const FsTooth *tooth, int side)
{
    const FsChain *chain = &tooth->process.cuts[side].chain;
    const FsRange rolls = tooth->flanks[side].roll;
    const double lever = fs_radius(fs_tooth_point(tooth, side, 0, tooth->size.cols - 1)->position);
    double greatest = 0;
    for (const FsAxis *axis = chain->axes; axis < chain->axes + chain->count; axis++) {
        for (int i = 0; i < 3 && fs_law_order(&axis->law) > 1; i++) {
            double bend = 0;
            for (int k = -1; k <= 1; k++)
                bend += (k == 0 ? -2 : 1) *
                        fs_law_value(&axis->law, (FsMotion){0, fs_range_at(rolls, (i + k) / 2.0)});
            greatest = fmax(greatest, fabs(bend) * (axis->kind == FS_AXIS_ROTARY ? lever : 1));
        }
    }
    return greatest;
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

/* The column after which the roll changes most along a row: there it may leap to another branch. */
static int widest_leap(const FsTooth *tooth, int side, int row)
{
    const FsPoint *points = fs_tooth_point(tooth, side, row, 0);
    int widest = 0;
    for (int col = 1; col + 1 < tooth->size.cols; col++) {
        if (fabs(points[col + 1].at.roll - points[col].at.roll) >
            fabs(points[widest + 1].at.roll - points[widest].at.roll))
            widest = col;
    }
    return widest;
}

/* A brief return falls between the steps, so the tool is also tried where it forms other points. */
static void watch_row(Watch *watch, const FsTooth *tooth, int side, int row, bool twice)
{
    const FsEdge *edge = &watch->solver.cut->edge;
    const FsPoint *points = fs_tooth_point(tooth, side, row, 0);
    const int last = tooth->size.cols - 1;
    const int leap = widest_leap(tooth, side, row);
    const int cols[] = {0, last / 4, last / 2, 3 * last / 4, last, leap, leap + 1};
    for (gsize i = 0; i < G_N_ELEMENTS(cols); i++) {
        const FsPoint *point = &points[cols[i]];
        watch_point(watch, point, point->at.u);
        for (int k = fs_edge_first_flank(edge); twice && k < edge->count; k++)
            watch_point(watch, point, edge->segments[k].u.max - FS_LENGTH_TOLERANCE);
        for (gsize k = 0; k < G_N_ELEMENTS(cols); k++) {
            FsParams other = points[cols[k]].at;
            if (fabs(other.roll - point->at.roll) > fs_range_length(watch->flank->roll) / 4)
                measure(watch, point, FS_MESHING, &other);
        }
    }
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
    if (!cut->rolls || cut->travel.limited || !(flank->roll.max > flank->roll.min))
        return (FsRecut){0};
    const double uneven = unevenness(tooth, side);
    Watch watch = {.solver = fs_tooth_solver(tooth, side),
                   .flank = flank,
                   .pitch = 2 * G_PI / tooth->process.teeth,
                   .thorough = twice || bare || uneven > STRONG_ROLL * tooth->depth};
    const FsGridSize last = {tooth->size.rows - 1, tooth->size.cols - 1};
    for (int i = 0; i < LINES && !watch.thorough && (uneven > 0 || undercut); i++) {
        const FsPoint *point = fs_tooth_point(tooth, side, last.rows, last.cols * i / (LINES - 1));
        watch.thorough = !watch_point(&watch, point, point->at.u);
    }
    for (int i = 0; i < LINES && watch.thorough; i++)
        watch_row(&watch, tooth, side, last.rows * (1 + 3 * i) / (3 * LINES - 2), twice);
    return watch.recut.depth > LEAST_RECUT ? watch.recut : (FsRecut){0};
}
