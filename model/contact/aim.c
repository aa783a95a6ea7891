#include "model/contact/aim.h"

enum {
    REACH_STEPS = 32,
    TARGET_ROWS = 5,
    LEAN_STEPS = 12
};

/* A settled path spans at most this share of the face. */
#define GREATEST_SPAN 0.5

/* Pitches of contact that leaning farther must gain: once, and again for each step of it. A lean
 * that gains next to nothing, as on teeth of no spiral angle, is not worth having. */
#define LEAN_PRICE 0.01

typedef struct {
    FsTarget target;
    double angle, lever;
} Conjugate;

static bool find_conjugate(const FsEngagement *engagement, FsMeridian place, double lead,
                           Conjugate *conjugate)
{
    FsPoint point;
    double angle = 0;
    if (!fs_chart_point(&engagement->charts[FS_GEAR], place, &point) ||
        !fs_engagement_conjugate_angle(engagement, FS_GEAR, point.position, point.normal, &angle))
        return false;
    const FsTiming timing = {angle - lead / engagement->ratio, lead};
    const FsPose carry = fs_engagement_carry(engagement, FS_GEAR, timing);
    *conjugate = (Conjugate){{fs_pose_point(&carry, point.position),
                              fs_scale(fs_pose_vector(&carry, point.normal), -1), 0, false},
                             timing.angle,
                             fs_lever(point.position, point.normal)};
    return true;
}

static FsMeridian on_path(const FsAim *aim, double height, double aside)
{
    return (FsMeridian){aim->centre.face + aim->lean * (height - aim->centre.height) + aside,
                        height};
}

/* Up the gear's flank the conjugate point runs down the pinion's, until its own cusp turns it back.
 */
bool fs_aim_reach(const FsEngagement *engagement, const FsAim *aim, FsReach *reach)
{
    const FsChart *gear = &engagement->charts[FS_GEAR];
    const FsChart *pinion = &engagement->charts[FS_PINION];
    const FsRange heights = {fs_chart_border(gear, aim->centre.face).height,
                             fs_chart_top(gear, aim->centre.face).height};
    const double slack = (heights.max - heights.min) / (2 * REACH_STEPS);
    FsVec2 found[REACH_STEPS + 1]; /* height and angle */
    int count = 0;
    double below_tip = -HUGE_VAL;
    *reach = (FsReach){FS_EMPTY_RANGE, FS_EMPTY_RANGE, 0};
    for (int i = 0; i <= REACH_STEPS; i++) {
        const FsMeridian wanted = on_path(aim, fs_range_at(heights, (double)i / REACH_STEPS), 0);
        const FsMeridian place = fs_chart_clamp(gear, wanted);
        Conjugate conjugate;
        if (fs_chart_outside(gear, wanted) > slack ||
            !find_conjugate(engagement, place, aim->lead, &conjugate))
            continue;
        const FsMeridian facing =
            fs_blank_meridian(pinion->solver.blank, conjugate.target.position);
        const double depth = fs_chart_top(pinion, facing.face).height - facing.height;
        if (count > 0 && depth < below_tip)
            break;
        below_tip = depth;
        if (fs_chart_outside(pinion, facing) > 0)
            continue;
        found[count++] = (FsVec2){place.height, conjugate.angle};
        reach->heights = fs_range_with(reach->heights, place.height);
        reach->angles = fs_range_with(reach->angles, conjugate.angle);
    }
    const double middle = fs_range_at(reach->angles, 0.5);
    for (int i = 1; i < count; i++) {
        if ((found[i - 1].y < middle) != (found[i].y < middle))
            reach->middle = fs_mix(found[i - 1].x, found[i].x,
                                   fs_range_share((FsRange){found[i - 1].y, found[i].y}, middle));
    }
    return count >= 3;
}

bool fs_aim_settle(const FsEngagement *engagement, double pitches, FsAim *aim)
{
    const FsRange faces = engagement->charts[FS_GEAR].tooth->face;
    FsAim trial = *aim;
    FsReach reach;
    trial.lean = 0;
    if (!fs_aim_reach(engagement, &trial, &reach))
        return false;
    const double steepest = fs_engagement_bias_sense(engagement) * GREATEST_SPAN *
                            (faces.max - faces.min) / (reach.heights.max - reach.heights.min);
    trial.centre.height = reach.middle;
    double longest = 0;
    for (int i = 0, best = 0; i <= LEAN_STEPS && longest < pitches; i++) {
        trial.lean = steepest * i / LEAN_STEPS;
        const double lasts = fs_aim_reach(engagement, &trial, &reach)
                                 ? (reach.angles.max - reach.angles.min) / engagement->pitch
                                 : 0;
        const double price = i > 0 ? LEAN_PRICE * (1 + i - best) : 0;
        if (lasts > longest + price) {
            best = i;
            longest = lasts;
            *aim = trial;
            aim->centre.height = reach.middle;
        }
    }
    return longest > 0;
}

int fs_aim_targets(const FsEngagement *engagement, const FsAim *aim,
                   FsTarget targets[FS_AIM_MAX_TARGETS])
{
    static const double rises[] = {0, 0.18, 0.36, 0.54, 0.72, 0.87, 1};
    static const double asides[] = {0, -0.7, 0.7, -1.4, 1.4}; /* in half lengths */
    const FsChart *gear = &engagement->charts[FS_GEAR];
    const FsRange faces = gear->tooth->face;
    Conjugate centre;
    FsReach reach;
    if (!find_conjugate(engagement, aim->centre, aim->lead, &centre) ||
        !fs_aim_reach(engagement, aim, &reach))
        return 0;
    targets[0] = centre.target;
    int count = 1;
    for (gsize row = 0; row < G_N_ELEMENTS(rises); row++) {
        const double height = fs_range_at(reach.heights, rises[row]);
        for (gsize k = 0; k < G_N_ELEMENTS(asides); k++) {
            const double aside = asides[k] * MIN(aim->half_length, (faces.max - faces.min) / 3);
            const FsMeridian place = fs_chart_clamp(gear, on_path(aim, height, aside));
            Conjugate point;
            if (!find_conjugate(engagement, place, aim->lead, &point))
                continue;
            const double across =
                (place.face - on_path(aim, place.height, 0).face) / aim->half_length;
            const double along = 2 * (point.angle - centre.angle) / engagement->pitch;
            point.target.gap =
                aim->film * across * across + aim->transmission_error * point.lever * along * along;
            point.target.spare = fabs(along) > 1.15;
            targets[count++] = point.target;
        }
    }
    return count;
}
