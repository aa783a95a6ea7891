#include "model/envelope/swath.h"

#include "model/geometry/lanes.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    MOST_ITERATIONS = 8,
    MOST_STEPS = 400,
    LEAST_STEPS = 8, /* over a range */
};

/* Shares of the size: how far the point may move in the first step, in any step near the edge, in
 * one that leaps to another part of it, and in one that may have gone through a surface. */
#define FIRST_MOVE 0.02
#define LONGEST_MOVE 0.25
#define FINE_MOVE 4e-3
#define FINEST_MOVE 1e-5
/* Of the size too: a blade that is this far off has ended its pass, and none is so thick. */
#define GONE 1.5
/* And a correction this small is taken to first order. */
#define CLOSE 3e-5
/* A move is only estimated, and may be so many times as long. */
#define ALLOWANCE 1.1
/* The cosine of the most that the curve may turn in a step. */
#define SHARP_TURN 0.8
/* An edge that turns farther may cross itself, and so hide one part behind another. */
#define TANGLED (1.01 * G_PI)
/* Of the size: a surface has gone through a point that lies this far on its other hand. */
#define THROUGH 1e-6

/* The point in the tool's frame at one sweep and roll, with its derivatives by them. */
typedef struct {
    FsVec3 position, by_sweep, by_roll;
} Image;

typedef struct {
    FsMotion at;
    FsMotion way; /* forward along the curve, of unit length in the metric */
    FsVec3 position, velocity;
    FsEdgeGap gap;
} Stop;

typedef struct {
    const FsSwath *swath;
    FsVec3 point;
    bool solid;
    double sense;
    double side; /* the sign of the gap that is clear, or 0 if that is not known */
    FsApproach least;
    FsPassage passage;
} Pass;

static FsVec3 unturn(const FsPose *pose, FsVec3 v)
{
    return (FsVec3){fs_dot(v, pose->x), fs_dot(v, pose->y), fs_dot(v, pose->z)};
}

static Image undo_pose(const FsPose *pose, Image image)
{
    return (Image){unturn(pose, fs_sub(image.position, pose->origin)), unturn(pose, image.by_sweep),
                   unturn(pose, image.by_roll)};
}

static Image carry_back(const FsFoldedChain *chain, FsVec3 point, FsMotion at)
{
    Image image = undo_pose(&chain->base, (Image){.position = point});
    for (const FsJoint *joint = chain->joints; joint < chain->joints + chain->count; joint++) {
        double value = 0;
        double slope = 0;
        for (int k = joint->order; k > 0; k--) {
            value += joint->law.roll[k - 1];
            slope = slope * at.roll + value;
            value *= at.roll;
        }
        value += joint->law.offset + joint->law.sweep * at.sweep;
        const bool rotary = joint->kind == FS_AXIS_ROTARY;
        const FsPose move = rotary ? fs_pose_turn_z(value) : fs_pose_shift((FsVec3){0, 0, value});
        image = undo_pose(&move, image);
        const FsVec3 own = rotary ? fs_cross(FS_Z_AXIS, image.position) : FS_Z_AXIS;
        image.by_sweep = fs_add_scaled(image.by_sweep, own, -joint->law.sweep);
        image.by_roll = fs_add_scaled(image.by_roll, own, -slope);
        image = undo_pose(&joint->inner, image);
    }
    return image;
}

static FsMotion moved(FsMotion from, FsMotion way, double length)
{
    return (FsMotion){from.sweep + length * way.sweep, from.roll + length * way.roll};
}

static double metric_dot(const FsSwath *swath, FsMotion a, FsMotion b)
{
    const FsParams m = swath->solver.metric;
    return a.sweep * b.sweep * m.sweep * m.sweep + a.roll * b.roll * m.roll * m.roll;
}

static FsVec3 image_along(const Image *image, FsMotion way)
{
    return fs_add_scaled(fs_scale(image->by_sweep, way.sweep), image->by_roll, way.roll);
}

#define BOTH_FREE ((FsMotion){1, 1})

/* Brings the point into the plane by the shortest change of what is `free`. */
FS_HOT static bool settle(Pass *pass, FsMotion at, FsMotion free, Stop *stop)
{
    const FsSwath *swath = pass->swath;
    const FsParams m = swath->solver.metric;
    const FsVec3 normal = swath->edge.normal;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        pass->passage.effort += swath->solver.cut->folded.count;
        const Image image = carry_back(&swath->solver.cut->folded, pass->point, at);
        const double height = fs_dot(fs_sub(image.position, swath->edge.rims[0]), normal);
        const FsMotion rise = {fs_dot(image.by_sweep, normal), fs_dot(image.by_roll, normal)};
        const FsMotion up = {free.sweep * rise.sweep / (m.sweep * m.sweep),
                             free.roll * rise.roll / (m.roll * m.roll)};
        const FsMotion step =
            moved((FsMotion){0, 0}, up, -height / (up.sweep * rise.sweep + up.roll * rise.roll));
        const FsVec3 shift = image_along(&image, step);
        at = moved(at, step, 1);
        if (fs_length(shift) + sqrt(metric_dot(swath, step, step)) < CLOSE * swath->solver.size) {
            FsMotion way = {-rise.roll, rise.sweep};
            way = moved((FsMotion){0, 0}, way, pass->sense / sqrt(metric_dot(swath, way, way)));
            const FsVec3 position = fs_add(image.position, shift);
            pass->passage.effort += swath->edge.edge->count;
            *stop = (Stop){at, way, position, image_along(&image, way),
                           fs_stretch_gap(&swath->edge, position)};
            return true;
        }
    }
    return false;
}

static bool is_within(const FsSwath *swath, FsMotion at)
{
    return fs_beyond(swath->sweep, at.sweep) <= 0 && fs_beyond(swath->roll, at.roll) <= 0;
}

static void note(Pass *pass, const Stop *stop)
{
    const double gap = stop->gap.distance * (stop->gap.beside ? pass->side : 1);
    const bool behind_back = pass->solid && gap < -GONE * pass->swath->solver.size;
    if (gap < pass->least.gap && !behind_back && is_within(pass->swath, stop->at))
        pass->least =
            (FsApproach){gap, {stop->gap.u, stop->at.sweep, stop->at.roll}, pass->least.returns};
}

/* Of the gap on the clear side, along the curve. */
static double slope_at(const Pass *pass, const Stop *stop)
{
    return fs_dot(stop->gap.away, stop->velocity) * (stop->gap.beside ? pass->side : 1);
}

typedef struct {
    Pass *pass;
    const Stop *from, *to;
} Step;

static double note_within(double share, gpointer data)
{
    const Step *step = data;
    const FsMotion chord = moved(step->to->at, step->from->at, -1);
    Stop stop;
    if (share == 0 || share == 1)
        return slope_at(step->pass, share == 0 ? step->from : step->to);
    if (!settle(step->pass, moved(step->from->at, chord, share), BOTH_FREE, &stop))
        return (double)NAN;
    note(step->pass, &stop);
    return slope_at(step->pass, &stop);
}

/* Seeks the bottom of a dip within a step, unless it cannot be the deepest so far. */
static void note_dip(Step *step, double length)
{
    Pass *pass = step->pass;
    const double falling = slope_at(pass, step->from);
    const double rising = slope_at(pass, step->to);
    if (!(falling * length < -FS_LENGTH_TOLERANCE && rising > 0))
        return;
    pass->least.returns = true;
    const double lowest = fmin(pass->side * step->from->gap.distance + falling * length,
                               pass->side * step->to->gap.distance - rising * length);
    double share = 0;
    if (lowest < pass->least.gap)
        fs_find_root((gsl_function){note_within, step}, (FsRange){0, 1}, 1e-4, &share);
}

/* Where a step first crosses an end of the ranges, into them or out. False if it does not. */
static bool land(Pass *pass, const Stop *from, const Stop *to, Stop *landing)
{
    const FsSwath *swath = pass->swath;
    const FsMotion chord = moved(to->at, from->at, -1);
    const double limits[] = {swath->sweep.min, swath->sweep.max, swath->roll.min, swath->roll.max};
    double least = 1;
    int first = -1;
    for (int i = 0; i < 4; i++) {
        const double share = i < 2 ? (limits[i] - from->at.sweep) / chord.sweep
                                   : (limits[i] - from->at.roll) / chord.roll;
        if (share > 0 && share < least) {
            least = share;
            first = i;
        }
    }
    if (first < 0)
        return false;
    FsMotion at = moved(from->at, chord, least);
    *(first < 2 ? &at.sweep : &at.roll) = limits[first];
    return settle(pass, at, (FsMotion){first >= 2, first < 2}, landing);
}

/* Returns about how far the point moves, or HUGE_VAL if the step is too long to be followed. */
static double try_step(Pass *pass, const Stop *from, double length, Stop *to)
{
    const FsSwath *swath = pass->swath;
    const FsMotion guess = moved(from->at, from->way, length);
    if (!settle(pass, guess, BOTH_FREE, to))
        return HUGE_VAL;
    const FsMotion stray = moved(to->at, guess, -1);
    if (metric_dot(swath, from->way, to->way) < SHARP_TURN ||
        metric_dot(swath, stray, stray) > length * length / 4)
        return HUGE_VAL;
    Stop landing;
    if (land(pass, from, to, &landing)) {
        const FsMotion chord = moved(landing.at, from->at, -1);
        length = sqrt(metric_dot(swath, chord, chord));
        *to = landing;
    }
    return fmax(fs_distance(from->position, to->position),
                length * (fs_length(from->velocity) + fs_length(to->velocity)) / 2);
}

/* So long that the point moves about that far, and no range is passed in a few steps. */
static double length_for(const FsSwath *swath, const Stop *from, double move)
{
    const double pace = fmax(fabs(from->way.sweep) / fs_range_length(swath->sweep),
                             fabs(from->way.roll) / fs_range_length(swath->roll));
    return fmin(move / fs_length(from->velocity), 1 / (LEAST_STEPS * pace));
}

static bool is_leaving(FsRange range, double value, double way)
{
    return way > 0 ? value >= range.max : way < 0 && value <= range.min;
}

/* A blade's pass goes on beyond the ends of its sweep, since it may come back between them. */
static bool has_ended(const Pass *pass, const Stop *stop)
{
    const FsSwath *swath = pass->swath;
    if (is_leaving(swath->roll, stop->at.roll, stop->way.roll))
        return true;
    if (pass->solid)
        return stop->gap.distance > GONE * swath->solver.size && is_within(swath, stop->at);
    return is_leaving(swath->sweep, stop->at.sweep, stop->way.sweep) ||
           pass->least.gap < -THROUGH * swath->solver.size;
}

/* Whether a step near the edge is too long to tell what has happened: the point may have come to
 * the other hand of a surface, round its rim or through it, or has met another part of the edge. */
static bool is_in_doubt(const Pass *pass, const Stop *from, const Stop *to, double move)
{
    const double size = pass->swath->solver.size;
    const FsEdgeGap *before = &from->gap;
    const FsEdgeGap *after = &to->gap;
    /* On its way from one rim to the other, it may have passed behind a blade. */
    if (pass->solid && !before->beside && !after->beside && before->u != after->u &&
        before->distance < GONE * size)
        return move > FINE_MOVE * size;
    if (fabs(before->distance) + fabs(after->distance) > ALLOWANCE * move)
        return false;
    const bool turns =
        before->beside != after->beside ||
        (after->beside && pass->side * before->distance >= 0 && pass->side * after->distance < 0);
    if (turns && !pass->solid)
        return move > FINEST_MOVE * size;
    const bool leaps = fabs(after->u - before->u) > move + LONGEST_MOVE * size;
    return (leaps || pass->swath->edge.turning > TANGLED) && move > FINE_MOVE * size;
}

/* A point that the surface only touches is on the work's side. */
static double side_of(const Pass *pass, const Stop *stop)
{
    return stop->gap.distance < -THROUGH * pass->swath->solver.size ? -1 : 1;
}

/* By a hairpin of the edge the sign of the gap may jump, as another piece becomes the nearest. */
static void take_side(Pass *pass, const Stop *from, const Stop *to, double move)
{
    const bool kept = from->gap.beside && to->gap.beside && is_within(pass->swath, from->at) &&
                      pass->side * (from->gap.distance - to->gap.distance) <= ALLOWANCE * move;
    if (!pass->solid && !kept)
        pass->side = side_of(pass, to);
}

static FsMotion walk(Pass *pass, Stop from)
{
    const double size = pass->swath->solver.size;
    double allowed = FIRST_MOVE * size;
    double length = length_for(pass->swath, &from, 0.8 * allowed);
    for (int i = 0; i < MOST_STEPS && length > 1e-12 * size && !has_ended(pass, &from); i++) {
        Stop to;
        const double move = try_step(pass, &from, length, &to);
        if (move > allowed || is_in_doubt(pass, &from, &to, move)) {
            length *= CLAMP(0.8 * allowed / move, 0.2, 0.4);
            continue;
        }
        const double side = pass->side;
        take_side(pass, &from, &to, move);
        note(pass, &to);
        if (side == pass->side)
            note_dip(&(Step){pass, &from, &to}, length);
        allowed = fmin(2.5 * allowed, fmax(LONGEST_MOVE * size, fabs(to.gap.distance)));
        from = to;
        length = fmin(3 * length, length_for(pass->swath, &from, 0.7 * allowed));
    }
    return from.at;
}

static void walk_both_ways(Pass *pass, FsMotion near)
{
    Stop start;
    pass->least.gap = HUGE_VAL;
    pass->sense = 1;
    pass->passage.ends[0] = pass->passage.ends[1] = near;
    if (!settle(pass, near, BOTH_FREE, &start))
        return;
    const double side = pass->side != 0 ? pass->side : side_of(pass, &start);
    for (int end = 0; end < 2; end++) {
        pass->side = side;
        note(pass, &start);
        pass->passage.ends[end] = walk(pass, start);
        pass->sense = -pass->sense;
        start.way = moved((FsMotion){0, 0}, start.way, -1);
        start.velocity = fs_scale(start.velocity, -1);
    }
}

FsApproach fs_swath_approach(const FsSwath *swath, FsVec3 point, FsMotion near)
{
    Pass pass = {swath, point, .solid = true, .side = 1};
    walk_both_ways(&pass, near);
    return pass.least;
}

FsPassage fs_swath_passage(const FsSwath *swath, FsVec3 point, FsMotion near, bool touches)
{
    Pass pass = {swath, point, .side = touches ? 1 : 0};
    walk_both_ways(&pass, near);
    pass.passage.pierces = pass.least.gap < -THROUGH * swath->solver.size;
    return pass.passage;
}
