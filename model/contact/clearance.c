/* What a tip may strike besides the mate's flank: its fillet and its root. */
#include "model/contact/stages.h"
#include "model/geometry/root.h"

enum {
    TIP_POINTS = 17,
    SCAN_STEPS = 8
};

/* Millimetres. A tip that runs along the very border of the flank is not said to dig. */
#define LEAST_DIG 1e-4

typedef struct {
    const FsMeshing *meshing;
    FsMate owner;
    FsVec3 tip;
    FsVec3 spot; /* where it was last looked at, on the mate */
} Pass;

static FsVec3 tip_point(const FsChart *chart, int index)
{
    const FsTooth *tooth = chart->tooth;
    return fs_tooth_point(tooth, chart->side, tooth->size.rows - 1,
                          index * (tooth->size.cols - 1) / (TIP_POINTS - 1))
        ->position;
}

/* From the fillet to the tip, along the normal; a whole depth where the tip is not beside it. */
static double fillet_clearance(double angle, gpointer data)
{
    Pass *pass = data;
    const FsEngagement *engagement = &pass->meshing->engagement;
    const FsChart *mate = &engagement->charts[fs_mate(pass->owner)];
    const FsTiming timing = {angle, fs_meshing_lead(pass->meshing, angle, NULL)};
    const FsPose carry = fs_engagement_carry(engagement, pass->owner, timing);
    pass->spot = fs_pose_point(&carry, pass->tip);
    const FsMeridian place = fs_blank_meridian(mate->solver.blank, pass->spot);
    const FsRange faces = mate->tooth->face;
    FsFacing facing;
    if (place.face < faces.min || place.face > faces.max ||
        place.height >= fs_chart_border(mate, place.face).height ||
        place.height <= fs_chart_foot(mate, place.face).height ||
        !fs_chart_face(mate, pass->spot, true, &facing))
        return mate->solver.size;
    return -facing.turn * facing.lever;
}

/* The angles over which the tip is below the border of the mate's flank, about those of its
 * deepest dip. Seen in the mate's section, the tip sinks and rises on nearly a parabola. */
static bool find_dip(const Pass *pass, FsRange *angles)
{
    const FsEngagement *engagement = &pass->meshing->engagement;
    const FsChart *mate = &engagement->charts[fs_mate(pass->owner)];
    const double step = engagement->pitch / 2;
    const double middle = fs_engagement_passing_angle(engagement, pass->owner, pass->tip);
    double above[3];
    for (int i = 0; i < 3; i++) {
        const FsTiming timing = {middle + (i - 1) * step, pass->meshing->peak.lead};
        const FsPose carry = fs_engagement_carry(engagement, pass->owner, timing);
        const FsMeridian place =
            fs_blank_meridian(mate->solver.blank, fs_pose_point(&carry, pass->tip));
        above[i] = place.height - fs_chart_border(mate, CLAMP(place.face, mate->tooth->face.min,
                                                              mate->tooth->face.max))
                                      .height;
    }
    const double bend = (above[0] + above[2]) / 2 - above[1];
    const double slope = (above[2] - above[0]) / 2;
    const double discriminant = slope * slope - 4 * bend * above[1];
    if (bend <= 0 || discriminant <= 0)
        return false;
    const double half = 1.1 * sqrt(discriminant) / (2 * bend);
    const double lowest = -slope / (2 * bend);
    *angles = (FsRange){middle + step * (lowest - half), middle + step * (lowest + half)};
    return true;
}

static double deepest_dig(Pass *pass)
{
    FsRange angles;
    if (!find_dip(pass, &angles))
        return 0;
    const double step = (angles.max - angles.min) / SCAN_STEPS;
    double nearest = HUGE_VAL;
    double best = 0;
    for (int i = 0; i < SCAN_STEPS; i++) {
        const double angle = angles.min + (i + 0.5) * step;
        const double clearance = fillet_clearance(angle, pass);
        if (clearance < nearest) {
            nearest = clearance;
            best = angle;
        }
    }
    double refined = best;
    if (nearest < pass->meshing->engagement.charts[pass->owner].solver.size / 100 &&
        fs_find_minimum((gsl_function){fillet_clearance, pass}, (FsRange){best - step, best + step},
                        step / 50, &refined) &&
        fillet_clearance(refined, pass) < nearest)
        best = refined;
    return -fillet_clearance(best, pass);
}

void fs_stage_find_digs(FsMeshing *meshing)
{
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        FsDig *dig = &meshing->digs[member];
        dig->places = fs_curves_new();
        for (int i = 0; i < TIP_POINTS; i++) {
            const FsMate owner = fs_mate(member);
            Pass pass = {meshing, owner, tip_point(&meshing->engagement.charts[owner], i),
                         FS_ORIGIN};
            const double depth = deepest_dig(&pass);
            if (depth > LEAST_DIG) {
                dig->depth = MAX(dig->depth, depth);
                fs_curves_add(dig->places, pass.spot);
            } else {
                fs_curves_break(dig->places);
            }
        }
    }
}

/* A circle of the mate's tips, about its axis. */
typedef struct {
    const FsEngagement *engagement;
    FsMate member;
    FsVec3 tip;
    double face; /* of the member, where the circle was last looked at */
} Circle;

static double root_height(const FsTooth *tooth, int col)
{
    return fs_blank_meridian(&tooth->process.blank,
                             tooth->stations[col].root[FS_ROOT_POINTS / 2].position)
        .height;
}

static double above_root(double bearing, gpointer data)
{
    Circle *circle = data;
    const FsTooth *tooth = circle->engagement->charts[circle->member].tooth;
    const FsVec3 point = fs_pose_point(&circle->engagement->across[fs_mate(circle->member)],
                                       fs_turn_z(circle->tip, bearing));
    const FsMeridian place = fs_blank_meridian(&tooth->process.blank, point);
    const double at = fs_range_share(tooth->face, place.face) * (tooth->size.cols - 1);
    const int col = (int)CLAMP(at, 0, tooth->size.cols - 2);
    const double rise = root_height(tooth, col + 1) - root_height(tooth, col);
    const double run = tooth->stations[col + 1].face - tooth->stations[col].face;
    circle->face = place.face;
    return (place.height - root_height(tooth, col) - rise * (at - col)) * run / hypot(run, rise);
}

double fs_stage_root_clearance(const FsEngagement *engagement, FsMate member)
{
    const FsRange faces = engagement->charts[member].tooth->face;
    const double margin = (faces.max - faces.min) / (2 * TIP_POINTS);
    const double bearing = engagement->bearings[fs_mate(member)];
    double least = HUGE_VAL;
    for (int i = 0; i < TIP_POINTS; i++) {
        const FsVec3 tip = tip_point(&engagement->charts[fs_mate(member)], i);
        Circle circle = {engagement, member, {fs_radius(tip), 0, tip.z}, 0};
        double lowest = bearing;
        if (!fs_find_minimum((gsl_function){above_root, &circle},
                             (FsRange){bearing - 0.3, bearing + 0.3}, 1e-4, &lowest))
            continue;
        const double clearance = above_root(lowest, &circle);
        if (circle.face > faces.min - margin && circle.face < faces.max + margin)
            least = MIN(least, clearance);
    }
    return least;
}
