#include "tests/sweep/clearance.h"

#include "model/geometry/root.h"

enum {
    SECANT_STEPS = 16,
    MOST_STEPS = 300,
    LEAST_STEPS = 16, /* over the reach of a pass, each way */
    SWEEP_STARTS = 24,
    ROLL_STARTS = 3,
};

/* Shares of the size: how far the point may move past the edge in the first step and in any, and
 * how far a blade has gone when its pass is over. */
#define FIRST_MOVE 0.01
#define LONGEST_MOVE 0.2
#define GONE 1.5
/* And a gap that is only rounding. */
#define TOUCH 1e-9

#define NO_CLEARANCE ((Clearance){.distance = HUGE_VAL})

static Carrier carrier_of(const FsChain *chain, bool to_work)
{
    Carrier carrier = {.last = FS_IDENTITY};
    for (int k = 0; k < chain->count; k++) {
        const int i = to_work ? k : chain->count - 1 - k;
        FsAxis axis = chain->axes[i];
        if (axis.law.sweep == 0 && fs_law_order(&axis.law) == 0) {
            const FsPose step = fs_chain_pose(chain, i + !to_work, i + to_work, (FsMotion){0, 0});
            carrier.last = fs_pose_compose(step, carrier.last);
            continue;
        }
        axis.direction = fs_scale(axis.direction, to_work ? 1 : -1);
        carrier.links[carrier.count++] = (Link){carrier.last, axis};
        carrier.last = FS_IDENTITY;
    }
    return carrier;
}

Carrier carrier_to_work(const FsChain *chain)
{
    return carrier_of(chain, true);
}

Carrier carrier_to_tool(const FsChain *chain)
{
    return carrier_of(chain, false);
}

FsVec3 carrier_move(const Carrier *carrier, FsVec3 point, FsMotion motion)
{
    for (const Link *link = carrier->links; link < carrier->links + carrier->count; link++) {
        const FsAxis *axis = &link->axis;
        const double value = fs_law_value(&axis->law, motion);
        point = fs_pose_point(&link->fixed, point);
        if (axis->kind == FS_AXIS_LINEAR) {
            point = fs_add_scaled(point, axis->direction, value);
            continue;
        }
        /* Rodrigues' formula, in half angles for the sake of very long arms. */
        const FsVec3 ahead = fs_cross(axis->direction, fs_sub(point, axis->point));
        const double sine = sin(value / 2);
        point = fs_add_scaled(point, ahead, 2 * sine * cos(value / 2));
        point = fs_add_scaled(point, fs_cross(axis->direction, ahead), 2 * sine * sine);
    }
    return fs_pose_point(&carrier->last, point);
}

double quarter_turn(const FsChain *chain, double roll)
{
    const double step = 1e-4;
    double fastest = 0;
    for (const FsAxis *axis = chain->axes; axis < chain->axes + chain->count; axis++) {
        const double turn = fs_law_value(&axis->law, (FsMotion){0, roll + step}) -
                            fs_law_value(&axis->law, (FsMotion){0, roll});
        if (axis->kind == FS_AXIS_ROTARY)
            fastest = fmax(fastest, fabs(turn) / step);
    }
    return G_PI_2 / fastest;
}

Simulation simulate_surface(const FsSegment *segments, int count, const FsChain *chain,
                            FsRange sweep, FsRange roll, double size)
{
    return (Simulation){segments, count,
                        false,    {segments->u.min, segments[count - 1].u.max},
                        chain,    carrier_to_tool(chain),
                        sweep,    roll,
                        size};
}

Simulation simulate_blade(const FsTooth *tooth, int side)
{
    const FsCut *cut = &tooth->process.cuts[side];
    const FsRange forming = tooth->flanks[side].roll;
    const double spare = fmax((forming.max - forming.min) / 2,
                              quarter_turn(&cut->chain, fs_range_at(forming, 0.5)) / 32);
    const FsTravel unlimited = {.sweep = {-HUGE_VAL, HUGE_VAL},
                                .roll = {forming.min - spare, forming.max + spare}};
    const FsTravel *travel = cut->travel.limited ? &cut->travel : &unlimited;
    Simulation simulation = simulate_surface(cut->edge.segments, cut->edge.count, &cut->chain,
                                             travel->sweep, travel->roll, tooth->depth);
    double root = 0;
    for (int col = 0; col < tooth->size.cols; col++)
        root = fmax(root, fs_distance(fs_tooth_point(tooth, 0, 0, col)->position,
                                      fs_tooth_point(tooth, 1, 0, col)->position));
    simulation.u.max = fmax(simulation.u.max, tooth->flanks[side].u.max + tooth->depth / 2);
    if (fs_edge_foot(&cut->edge) > 0 && !cut->travel.limited)
        simulation.u.min = cut->edge.segments[fs_edge_foot(&cut->edge)].u.min - 2 * root;
    simulation.solid = true;
    return simulation;
}

/* The u at which the normal of a segment, extended if need be, passes through the point. */
static double foot_on(const FsSegment *segment, FsVec3 point)
{
    const FsVec3 arm = fs_sub(point, segment->start);
    const double along = fs_dot(arm, segment->tangent);
    if (segment->turn == 0)
        return segment->u.min + along / segment->speed;
    /* Each normal of an involute touches its base circle, which an arc has shrunk to a point. */
    const double sense = copysign(1, segment->turn);
    const double rate = fabs(segment->turn);
    const double base = segment->growth / (rate * rate);
    const FsVec2 spoke = {along + base,
                          segment->speed / rate - sense * fs_dot(arm, segment->inward)};
    const double angle = atan2(spoke.x, spoke.y) - asin(base / hypot(spoke.x, spoke.y));
    const double middle = rate * (segment->u.max - segment->u.min) / 2;
    return segment->u.min +
           fs_angle_near(base != 0 ? angle : atan2(spoke.x, spoke.y), middle) / rate;
}

typedef struct {
    double distance; /* positive outside the tool */
    bool off_rim;    /* it is the distance from an end of the edge, and has no sign */
    double u;
} Gap;

static Gap gap_to_edge(const Simulation *simulation, FsVec3 point)
{
    const double slack = 1e-7 * simulation->size;
    Gap gap = {HUGE_VAL, true, 0};
    for (int i = 0; i < simulation->count; i++) {
        const FsSegment *segment = &simulation->segments[i];
        const bool ends[] = {i == 0, i == simulation->count - 1};
        const FsRange span = {(ends[0] ? simulation->u.min : segment->u.min) - slack,
                              (ends[1] ? simulation->u.max : segment->u.max) + slack};
        /* Inside its base circle an involute has no foot, and is nearest at an end. */
        const double found = foot_on(segment, point);
        const double u = isnan(found) ? copysign(HUGE_VAL, -segment->growth) : found;
        const bool beside = u >= span.min && u <= span.max;
        if (!beside && !ends[u > span.max])
            continue;
        const FsEdgePoint foot = fs_segment_point(segment, CLAMP(u, span.min, span.max));
        const FsVec3 away = fs_sub(point, foot.position);
        if (fs_length(away) < fabs(gap.distance))
            gap = (Gap){beside ? -fs_dot(away, foot.inward) : fs_length(away), !beside, u};
    }
    return gap;
}

/* The point at one roll, as it passes through the plane of the edge. */
typedef struct {
    FsMotion at;
    FsVec3 local;
    double slope; /* of its height above that plane, by the sweep */
    Gap gap;
} Passage;

static Clearance clearance_in(const Passage *passage)
{
    return (Clearance){passage->gap.distance,
                       {passage->gap.u, passage->at.sweep, passage->at.roll}};
}

static double height_at(const Simulation *simulation, FsVec3 point, Passage *passage)
{
    const FsSegment *first = simulation->segments;
    passage->local = carrier_move(&simulation->back, point, passage->at);
    return fs_dot(fs_sub(passage->local, first->start), fs_cross(first->tangent, first->inward));
}

/* By the secant method, from the passage's sweep and slope. The slope keeps its sign, so that this
 * is not the passage on the far side of the tool. */
static bool pass(const Simulation *simulation, FsVec3 point, Passage *passage)
{
    const double close = 1e-9 * simulation->size + 1e-14 * fs_length(point);
    const double sense = passage->slope;
    double height = height_at(simulation, point, passage);
    for (int i = 0; i < SECANT_STEPS && fabs(height) > close; i++) {
        const double before = height;
        const double step = -height / passage->slope;
        passage->at.sweep += step;
        height = height_at(simulation, point, passage);
        if (fabs(before) > 1e3 * close)
            passage->slope = (height - before) / step;
        if (!(passage->slope * sense > 0))
            return false;
    }
    const double slack = 1e-7 * simulation->size / fabs(passage->slope);
    passage->gap = gap_to_edge(simulation, passage->local);
    if (passage->at.sweep < simulation->sweep.min - slack ||
        passage->at.sweep > simulation->sweep.max + slack)
        passage->gap = (Gap){GONE * simulation->size, true, 0};
    return fabs(height) <= close;
}

static bool first_pass(const Simulation *simulation, FsVec3 point, FsMotion near, Passage *passage)
{
    const double step = 1e-6;
    Passage next = {.at = {near.sweep + step, near.roll}};
    *passage = (Passage){.at = near};
    passage->slope =
        (height_at(simulation, point, &next) - height_at(simulation, point, passage)) / step;
    return passage->slope != 0 && pass(simulation, point, passage);
}

typedef struct {
    const Simulation *simulation;
    FsVec3 point;
    Passage from;
} Dip;

static double clearance_at(double roll, gpointer data)
{
    const Dip *dip = data;
    Passage passage = dip->from;
    passage.at.roll = roll;
    return pass(dip->simulation, dip->point, &passage) ? passage.gap.distance : (double)NAN;
}

static Clearance bottom_of(Dip *dip, double from, double to)
{
    const FsRange range = {fmin(from, to), fmax(from, to)};
    Passage bottom = dip->from;
    const bool found = fs_find_minimum((gsl_function){clearance_at, dip}, range,
                                       1e-4 * (range.max - range.min), &bottom.at.roll) &&
                       pass(dip->simulation, dip->point, &bottom);
    return found ? clearance_in(&bottom) : NO_CLEARANCE;
}

/* Whether the gap falls through 0 between two passages. By a hairpin of the edge its sign may jump
 * instead, as another piece becomes the nearest. */
static bool meets_surface(const Simulation *simulation, FsVec3 point, Passage out, Passage in)
{
    for (int i = 0; i < 30; i++) {
        Passage middle = out;
        middle.at = (FsMotion){(out.at.sweep + in.at.sweep) / 2, (out.at.roll + in.at.roll) / 2};
        if (!pass(simulation, point, &middle))
            return true;
        *(middle.gap.distance < 0 ? &in : &out) = middle;
    }
    return !out.gap.off_rim && in.gap.distance > -1e-6 * simulation->size;
}

/* The least clearance from one passage to the roll `end`. A surface has the point only once it has
 * passed through it, and not where the point has slipped round its rim. */
static Clearance walk(const Simulation *simulation, FsVec3 point, Passage here, double end,
                      bool taken)
{
    const double size = simulation->size;
    const double longest = fabs(end - here.at.roll) / LEAST_STEPS;
    double step = copysign(longest / 8, end - here.at.roll);
    double allowed = FIRST_MOVE * size;
    Clearance least = NO_CLEARANCE;
    Passage before = here;
    for (int i = 0; i < MOST_STEPS && here.at.roll != end; i++) {
        Passage next = here;
        next.at.roll = fabs(step) < fabs(end - here.at.roll) ? here.at.roll + step : end;
        if (before.at.roll != here.at.roll)
            next.at.sweep += (here.at.sweep - before.at.sweep) * (next.at.roll - here.at.roll) /
                             (here.at.roll - before.at.roll);
        const double move =
            pass(simulation, point, &next) ? fs_distance(next.local, here.local) : 4 * allowed;
        if (move > allowed) {
            step *= fmin(0.5, allowed / move);
            if (fabs(step) < 1e-7 * longest)
                break;
            continue;
        }
        const double low = fabs(here.gap.distance) < TOUCH * size ? 0 : here.gap.distance;
        const bool crosses = low >= 0 && !here.gap.off_rim &&
                             low - next.gap.distance < 1.001 * move &&
                             (simulation->solid || next.gap.distance >= 0 ||
                              meets_surface(simulation, point, here, next));
        taken = simulation->solid || (!next.gap.off_rim && (crosses || (taken && low < 0)));
        if (taken && low <= before.gap.distance && low < next.gap.distance &&
            low < move + LONGEST_MOVE * size)
            least = lesser(
                least, bottom_of(&(Dip){simulation, point, here}, before.at.roll, next.at.roll));
        if (taken || next.gap.distance >= 0)
            least = lesser(least, clearance_in(&next));
        if (simulation->solid && next.gap.distance > GONE * size)
            break;
        allowed = fmin(2 * allowed, fmax(LONGEST_MOVE * size, next.gap.distance / 2));
        step = copysign(fmin(longest, fabs(step) * fmin(2, 0.8 * allowed / move)), step);
        before = here;
        here = next;
    }
    return least;
}

static Clearance walk_both_ways(const Simulation *simulation, FsVec3 point, Passage start,
                                bool taken)
{
    const double roll = start.at.roll;
    double reach = simulation->solid ? quarter_turn(simulation->chain, roll) : HUGE_VAL;
    reach = fmin(reach, 1e3 * simulation->size);
    return lesser(walk(simulation, point, start, fmax(roll - reach, simulation->roll.min), taken),
                  walk(simulation, point, start, fmin(roll + reach, simulation->roll.max), taken));
}

Clearance least_clearance(const Simulation *simulation, FsVec3 point, FsParams near)
{
    Passage start;
    if (!first_pass(simulation, point, (FsMotion){near.sweep, near.roll}, &start))
        return NO_CLEARANCE;
    if (!fs_chain_rolls(simulation->chain))
        return clearance_in(&start);
    return lesser(clearance_in(&start), walk_both_ways(simulation, point, start, true));
}

Clearance deepest_crossing(const Simulation *simulation, FsVec3 point)
{
    Clearance least = {0};
    for (int k = 0; k < ROLL_STARTS; k++) {
        const double roll = fs_range_at(simulation->roll, (k + 0.5) / ROLL_STARTS);
        double before = 0;
        for (int i = 0; i <= SWEEP_STARTS; i++) {
            Passage passage = {
                .at = {fs_range_at(simulation->sweep, (double)i / SWEEP_STARTS), roll}};
            const double height = height_at(simulation, point, &passage);
            if (height * before < 0 && first_pass(simulation, point, passage.at, &passage))
                least = lesser(least, walk_both_ways(simulation, point, passage, false));
            before = height;
        }
    }
    return least;
}

Account account_of(Clearance clearance, FsParams own)
{
    Account account;
    g_snprintf(account.text, sizeof account.text,
               "made at (u, v, φ) = (%.4g, %.4g, %.4g), clear by %.3g mm at (%.4g, %.4g, %.4g)",
               own.u, own.sweep, own.roll, clearance.distance, clearance.at.u, clearance.at.sweep,
               clearance.at.roll);
    return account;
}
