#include "tests/support/simulation.h"

enum {
    SCAN_STEPS = 120,
    GOLDEN_STEPS = 40
};

/* In the blade's plane: x from the sharp corner toward the tooth, y above the tip plane. */
typedef struct {
    FsVec2 through, normal; /* a point of the side, and its outward normal there */
    double radius;          /* 0 for a line; positive if the blade is hollow */
} Side;

static FsVec2 circle_centre(const Side *side)
{
    return (FsVec2){side->through.x + side->radius * side->normal.x,
                    side->through.y + side->radius * side->normal.y};
}

static double side_distance(const Side *side, FsVec2 p)
{
    if (side->radius == 0)
        return (p.x - side->through.x) * side->normal.x + (p.y - side->through.y) * side->normal.y;
    const FsVec2 centre = circle_centre(side);
    return side->radius - copysign(hypot(p.x - centre.x, p.y - centre.y), side->radius);
}

/* The point at this height and this distance outside the side. */
static FsVec2 side_point(const Side *side, double height, double distance)
{
    if (side->radius == 0)
        return (FsVec2){side->through.x + (distance - (height - side->through.y) * side->normal.y) /
                                              side->normal.x,
                        height};
    const FsVec2 centre = circle_centre(side);
    const double reach = side->radius - distance;
    return (FsVec2){centre.x - copysign(sqrt(reach * reach - pow(height - centre.y, 2)), reach),
                    height};
}

static double side_angle(const Side *side, FsVec2 p)
{
    const FsVec2 centre = circle_centre(side);
    return side->radius == 0 ? asin(-side->normal.y) : atan((p.y - centre.y) / (centre.x - p.x));
}

static Side line_at(FsVec2 through, double angle)
{
    return (Side){through, {cos(angle), -sin(angle)}, 0};
}

static Side branch(const Side *side, double height, double turn)
{
    const FsVec2 knee = side_point(side, height, 0);
    return line_at(knee, side_angle(side, knee) + turn);
}

/* The blade bounded by this side and the tip plane, with the corner rounded. */
static double rounded_distance(const Side *side, double radius, FsVec2 p)
{
    const FsVec2 centre = side_point(side, radius, -radius);
    const FsVec2 arm = {p.x - centre.x, p.y - centre.y};
    const double angle = side_angle(side, centre);
    if (arm.x > 0 && arm.x * sin(angle) + arm.y * cos(angle) < 0)
        return hypot(arm.x, arm.y) - radius;
    return fmax(-p.y, side_distance(side, p));
}

static double blade_distance(const FsBlade *blade, FsVec2 p)
{
    const double reference = blade->reference_height;
    Side edge = line_at((FsVec2){reference * tan(blade->angle), reference}, blade->angle);
    edge.radius = blade->profile_radius;
    double distance = rounded_distance(&edge, blade->edge_radius, p);
    if (blade->protuberance_height * blade->protuberance_angle > 0 &&
        p.y < blade->protuberance_height) {
        const Side swell = branch(&edge, blade->protuberance_height, -blade->protuberance_angle);
        distance = rounded_distance(&swell, blade->edge_radius, p);
    }
    if (blade->relief_height * blade->relief_angle > 0 && p.y > blade->relief_height) {
        const Side relief = branch(&edge, blade->relief_height, blade->relief_angle);
        distance = side_distance(&relief, p);
    }
    return distance;
}

static FsVec3 turn_y(FsVec3 p, double angle)
{
    return (FsVec3){p.x * cos(angle) + p.z * sin(angle), p.y, p.z * cos(angle) - p.x * sin(angle)};
}

typedef struct {
    const FsBevelCut *cut;
    int teeth;
    double outward;
    FsVec3 point;
    double sweep;
} Probe;

/* The point in the frame of the cutter's spindle. */
static FsVec3 in_spindle(const Probe *probe, double sweep, double roll)
{
    const FsBevelCut *cut = probe->cut;
    double rolled = roll;
    double base = cut->sliding_base;
    double power = roll;
    for (int k = 0; k < FS_LAW_ORDER; k++) {
        base += cut->helical_motion[k] * power;
        rolled -= k > 0 ? cut->modified_roll[k - 1] * power : 0;
        power *= roll;
    }
    FsVec3 p = fs_turn_z(probe->point, cut->work_phase + cut->ratio_of_roll * rolled -
                                           sweep * cut->blade_groups / probe->teeth);
    p.z += cut->machine_center_to_crossing_point;
    p = fs_add(turn_y(p, G_PI_2 - cut->machine_root_angle), (FsVec3){0, cut->work_offset, base});
    p = fs_turn_z(p, -cut->cradle_angle - roll);
    p.x -= cut->radial_distance;
    const double sigma = -(G_PI_2 + cut->cutter_swivel);
    return fs_turn_z(turn_y(fs_turn_z(p, -sigma), -cut->cutter_tilt), sigma);
}

/* The sweep at which the blade's plane passes through the point, less the sweep tried. */
static double sweep_miss(const Probe *probe, double sweep, double roll, FsVec3 *p)
{
    *p = in_spindle(probe, sweep, roll);
    const double offset = CLAMP(probe->cut->blade_offset / fs_radius(*p), -1, 1);
    return fs_angle_near(
        atan2(p->y, p->x) - asin(offset) - probe->cut->blade_sequence_angle - sweep, 0);
}

static double distance_at(const Probe *probe, double roll)
{
    const FsBevelCut *cut = probe->cut;
    FsVec3 p;
    double sweep = probe->sweep;
    double miss = sweep_miss(probe, sweep, roll, &p);
    double slope = -1;
    for (int i = 0; i < 30 && cut->blade_groups > 0 && fabs(miss) > 1e-13; i++) {
        const double step = CLAMP(-miss / slope, -0.2, 0.2);
        const double before = miss;
        sweep += step;
        miss = sweep_miss(probe, sweep, roll, &p);
        slope = (miss - before) / step;
    }
    const double squared = cut->blade_offset * cut->blade_offset;
    if ((cut->blade_groups > 0 && !(fabs(miss) < 1e-9)) || p.x * p.x + p.y * p.y < squared)
        return HUGE_VAL;
    const double radial = sqrt(p.x * p.x + p.y * p.y - squared) -
                          sqrt(cut->point_radius * cut->point_radius - squared);
    return blade_distance(&cut->blade, (FsVec2){probe->outward * radial, -p.z});
}

static double golden_minimum(const Probe *probe, double low, double high)
{
    const double ratio = (sqrt(5) - 1) / 2;
    double a = high - ratio * (high - low);
    double b = low + ratio * (high - low);
    double at_a = distance_at(probe, a);
    double at_b = distance_at(probe, b);
    for (int i = 0; i < GOLDEN_STEPS; i++) {
        if (at_a < at_b) {
            high = b;
            b = a;
            at_b = at_a;
            a = high - ratio * (high - low);
            at_a = distance_at(probe, a);
        } else {
            low = a;
            a = b;
            at_a = at_b;
            b = low + ratio * (high - low);
            at_b = distance_at(probe, b);
        }
    }
    return fmin(at_a, at_b);
}

double simulate_clearance(const FsBevelMember *member, int side, FsVec3 point, FsMotion around)
{
    if (member->blank.hand == FS_HAND_LEFT)
        point.y = -point.y;
    const Probe probe = {&member->cuts[side], member->blank.teeth,
                         side == FS_BEVEL_CONCAVE ? 1 : -1, point, around.sweep};
    if (probe.cut->ratio_of_roll == 0)
        return distance_at(&probe, 0);

    /* A quarter turn of the work either way, or as much of the cradle as a machine has. */
    const double reach = fmin(G_PI_2 / probe.cut->ratio_of_roll, 0.7);
    const double step = 2 * reach / SCAN_STEPS;
    double least = HUGE_VAL;
    double before = HUGE_VAL;
    double here = HUGE_VAL;
    for (int i = 0; i <= SCAN_STEPS + 1; i++) {
        const double roll = around.roll - reach + i * step;
        const double next = i <= SCAN_STEPS ? distance_at(&probe, roll) : HUGE_VAL;
        /* Two dips can lie closer than a step: search each side of a low sample on its own. */
        if (here < before && here <= next) {
            for (int k = -4; k < 4; k++)
                least = fmin(least, golden_minimum(&probe, roll - step + k * step / 3,
                                                   roll - step + (k + 1) * step / 3));
        }
        before = here;
        here = next;
    }
    return least;
}

/* The model may have turned a side by whole pitches to bring it beside the other. */
static FsVec3 as_set(const FsBevelMember *member, const FsTooth *tooth, int side, FsVec3 point)
{
    const FsAxis *work = &tooth->process.cuts[side].chain.axes[FS_BEVEL_FRAME_WORK - 1];
    const double turn = (work->law.offset - member->cuts[side].work_phase) * work->direction.z;
    const double pitch = 2 * G_PI / member->blank.teeth;
    return fs_turn_z(point, -pitch * round(turn / pitch));
}

static double clearance(const FsBevelMember *member, const FsTooth *tooth, int side, int col,
                        FsVec3 point)
{
    const FsParams foot = tooth->stations[col].feet[side];
    return simulate_clearance(member, side, as_set(member, tooth, side, point),
                              (FsMotion){foot.sweep, foot.roll});
}

double simulate_worst_miss(const FsBevelMember *member, const FsTooth *tooth)
{
    double worst = 0;
    for (int col = 0; col < tooth->size.cols; col++) {
        for (int side = 0; side < FS_SIDES; side++) {
            for (int row = 0; row < tooth->size.rows; row++) {
                const double miss = clearance(member, tooth, side, col,
                                              fs_tooth_point(tooth, side, row, col)->position);
                if (fabs(miss) > 1e-5)
                    g_test_message("side %d, row %d, col %d: %g mm", side, row, col, miss);
                worst = isnan(miss) ? HUGE_VAL : fmax(worst, fabs(miss));
            }
        }
        for (int i = 0; i < FS_ROOT_POINTS; i += 2) {
            const FsPoint *root = &tooth->stations[col].root[i];
            const double first = clearance(member, tooth, 0, col, root->position);
            const double second = clearance(member, tooth, 1, col, root->position);
            /* Where the fillets overlap there is no root, and its points repeat the deeper foot. */
            const double miss =
                root->part == FS_PART_TIP ? fmin(first, second) : fmin(fabs(first), fabs(second));
            if (fabs(miss) > 1e-5)
                g_test_message("root %d, col %d: %g mm", i, col, miss);
            worst = isnan(miss) ? HUGE_VAL : fmax(worst, fabs(miss));
        }
    }
    return worst;
}
