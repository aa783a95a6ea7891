/* Spur and helical gears against the closed formulas of the involute. */
#include "model/families/disk/disk.h"
#include "tests/support/designs.h"
#include "tests/support/examples.h"
#include "tests/support/least.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"

#define GRID ((FsGridSize){33, 5})

/* Angles are in degrees. */
typedef struct {
    int teeth;
    double module, pressure, helix, shift, addendum, rounding;
} Gear;

static FsResult *cut(const Gear *gear, FsGridSize size, const char *more)
{
    return cut_example(
        "spur", size,
        "gear.teeth=%d;gear.normal_module=%.15g;gear.pressure_angle=%.15g;gear.helix_angle=%.15g;"
        "gear.profile_shift=%.15g;tool.addendum=%.15g;tool.edge_radius=%.15g%s",
        gear->teeth, gear->module, gear->pressure, gear->helix, gear->shift, gear->addendum,
        gear->rounding, more);
}

static double pitch_radius(const Gear *gear)
{
    return gear->teeth * gear->module / (2 * cos(fs_radians(gear->helix)));
}

static double transverse_angle(const Gear *gear)
{
    return atan(tan(fs_radians(gear->pressure)) / cos(fs_radians(gear->helix)));
}

/* The transverse distance of a point from the involute helicoid, into the tooth. */
static double off_involute(const Gear *gear, FsVec3 point)
{
    const double transverse = transverse_angle(gear);
    const double base = pitch_radius(gear) * cos(transverse);
    const double angle = acos(fmin(base / fs_radius(point), 1));
    const double half_space =
        (G_PI_2 - 2 * gear->shift * tan(fs_radians(gear->pressure))) / gear->teeth +
        (tan(angle) - angle) - (tan(transverse) - transverse);
    const FsVec3 level =
        fs_turn_z(point, -point.z * tan(fs_radians(gear->helix)) / pitch_radius(gear));
    return base * (fabs(atan2(level.y, level.x)) - half_space);
}

static double worst_off_involute(const Gear *gear, const FsTooth *tooth)
{
    double worst = 0;
    int count = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = 0; i < tooth->size.rows * tooth->size.cols; i++) {
            const FsPoint *point = &tooth->flanks[side].points[i];
            count += point->part == FS_PART_EDGE;
            if (point->part == FS_PART_EDGE)
                worst = fmax(worst, fabs(off_involute(gear, point->position)));
        }
    }
    g_assert_cmpint(count, >, tooth->size.rows * tooth->size.cols / 2);
    return worst;
}

static Gear random_gear(GRand *random)
{
    const double module = exp(g_rand_double_range(random, log(0.3), log(25)));
    return (Gear){g_rand_int_range(random, 9, 160),
                  module,
                  g_rand_double_range(random, 14.5, 27),
                  g_rand_boolean(random) * g_rand_double_range(random, -45, 45),
                  g_rand_double_range(random, -0.3, 0.7),
                  module * g_rand_double_range(random, 1.1, 1.3),
                  g_rand_boolean(random) * module * g_rand_double_range(random, 0, 0.15)};
}

static void test_helicoid(gconstpointer tool)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double worst = 0;
    for (int i = 0; i < (SANITIZED ? 20 : 150); i++) {
        const Gear gear = random_gear(random);
        g_autoptr(FsResult) result = cut(&gear, GRID, tool);
        worst = fmax(worst, worst_off_involute(&gear, result->members[0]));
    }
    g_test_message("worst distance from the helicoid: %.2g mm", worst);
    g_assert_cmpfloat(worst, <, 1e-7);
}

static bool is_undercut(const Gear *gear)
{
    g_autoptr(FsResult) result = cut(gear, GRID, "");
    return has_warning(result, "undercut");
}

static void test_undercut_limit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < (SANITIZED ? 10 : 80); i++) {
        Gear gear = random_gear(random);
        gear.shift = fmin(gear.shift, 0.35);
        gear.helix /= 2;
        gear.pressure = fmin(gear.pressure, 22.5);
        const double straight =
            (gear.addendum - gear.rounding * (1 - sin(fs_radians(gear.pressure)))) / gear.module;
        const double per_tooth =
            pow(sin(transverse_angle(&gear)), 2) / (2 * cos(fs_radians(gear.helix)));
        gear.teeth = (int)ceil((straight - gear.shift) / per_tooth);
        g_assert_false(is_undercut(&gear));
        gear.teeth--;
        g_assert_true(is_undercut(&gear));
        gear.shift = straight - gear.teeth * per_tooth + 1e-4;
        g_assert_false(is_undercut(&gear));
        gear.shift -= 2e-4;
        g_assert_true(is_undercut(&gear));
    }
    /* The textbook's 17.1 teeth. */
    g_assert_true(is_undercut(&(Gear){17, 2, 20, 0, 0, 2, 0}));
    g_assert_false(is_undercut(&(Gear){18, 2, 20, 0, 0, 2, 0}));
}

typedef struct {
    const Gear *gear;
    FsVec3 point;
} Pass;

/* From a point of a spur gear to the rack's tooth, which is a wedge grown by the edge radius. */
static double rack_distance(double roll, gpointer data)
{
    const Pass *pass = data;
    const Gear *gear = pass->gear;
    const double angle = fs_radians(gear->pressure);
    const FsVec3 turned = fs_turn_z(pass->point, roll);
    const double depth = gear->addendum - gear->rounding;
    const double up = turned.x - pitch_radius(gear) - gear->shift * gear->module + depth;
    const double out = fabs(turned.y - pitch_radius(gear) * roll) -
                       (G_PI_4 * gear->module - depth * tan(angle) - gear->rounding / cos(angle));
    const bool at_corner = out > 0 && up * cos(angle) + out * sin(angle) < 0;
    return (at_corner ? hypot(up, out) : fmax(-up, out * cos(angle) - up * sin(angle))) -
           gear->rounding;
}

static void assert_sound_spur(const Gear *gear, const FsTooth *tooth)
{
    const double root = pitch_radius(gear) + gear->shift * gear->module - gear->addendum;
    for (int i = 0; i < FS_ROOT_POINTS; i++)
        g_assert_cmpfloat_with_epsilon(fs_radius(tooth->stations[0].root[i].position), root, 1e-9);
    double below = root;
    for (int row = 0; row < tooth->size.rows; row++) {
        Pass pass = {gear, fs_tooth_point(tooth, row % 2, row, 0)->position};
        g_assert_cmpfloat(fs_radius(pass.point), >, below - 1e-9);
        below = fs_radius(pass.point);
        if (row % (tooth->size.rows / 30) == 0)
            g_assert_cmpfloat_with_epsilon(least_over((gsl_function){rack_distance, &pass}, 1), 0,
                                           1e-7);
    }
    g_assert_cmpfloat(worst_off_involute(gear, tooth), <, 1e-7);
    g_autoptr(FsMesh) solid = fs_solid_closed(tooth);
    g_assert_cmpfloat(assert_closed_gear(solid), >, 0);
    g_assert_cmpfloat(share_facing_inward(solid), ==, 0);
}

static void test_150_teeth_finely_sampled(void)
{
    const Gear gear = {150, 2, 20, 0, 0, 2.5, 0.76};
    g_autoptr(FsResult) result = cut(&gear, (FsGridSize){SANITIZED ? 101 : 401, 2}, "");
    assert_sound_spur(&gear, result->members[0]);
}

static void test_15_teeth(void)
{
    const Gear gear = {15, 2, 20, 0, 0, 2.5, 0.3};
    g_autoptr(FsResult) result = cut(&gear, GRID, "");
    assert_sound_spur(&gear, result->members[0]);
    const FsColumn *column = &result->members[0]->flanks[0].columns[0];
    g_assert_true(column->undercut);
    g_assert_cmpfloat_with_epsilon(fs_radius(column->cusp), 15 * cos(fs_radians(20)), 1e-7);
    g_assert_cmpfloat_with_epsilon(off_involute(&gear, column->border), 0, 1e-7);
    /* The trochoid of the rounding passes through the same point. */
    const FsVec3 on_fillet =
        fs_cut_position(&result->members[0]->process.cuts[0], column->fillet_end.at);
    g_assert_cmpfloat(fs_distance(on_fillet, column->border), <, 1e-7);
}

/* With no room for its roundings, a rack's tooth ends where they cross. */
static void test_pointed_rack(void)
{
    const Gear gear = {30, 1, 25, 0, 0, 1.25, 0.5};
    g_autoptr(FsResult) result = cut(&gear, GRID, "");
    const double past = 0.75 * tan(fs_radians(25)) + 0.5 / cos(fs_radians(25)) - G_PI_4;
    g_assert_true(has_warning(result, "pointed_tool"));
    g_assert_cmpfloat_with_epsilon(reported(result, "gear.root_diameter") / 2,
                                   15 - 0.75 - sqrt(0.25 - past * past), 1e-6);
    g_assert_cmpfloat(worst_off_involute(&gear, result->members[0]), <, 1e-7);
}

/* From a point of the gear to the corner of a sharp cutter of 20 teeth without shift. */
static double corner_distance(double roll, gpointer data)
{
    const Pass *pass = data;
    const double tip = acos(20 * cos(fs_radians(20)) / 22.5);
    const double half = G_PI / 40 + tan(fs_radians(20)) - fs_radians(20) - (tan(tip) - tip);
    const FsVec3 corner =
        fs_turn_z(fs_vec3(-22.5, 0, pass->point.z), -half - roll * pass->gear->teeth / 20);
    return pow(fs_distance(fs_turn_z(pass->point, roll),
                           fs_add(corner, fs_vec3(20 + pitch_radius(pass->gear), 0, 0))),
               2);
}

static void test_shaper_fillet(void)
{
    const Gear gear = {31, 2, 20, 0, 0, 2.5, 0};
    g_autoptr(FsResult) result = cut(&gear, GRID, ";tool.type=shaper;tool.teeth=20");
    const FsTooth *tooth = result->members[0];
    for (int row = 0; row <= tooth->flanks[0].border_row; row++) {
        Pass pass = {&gear, fs_tooth_point(tooth, 0, row, 1)->position};
        g_assert_cmpfloat(sqrt(least_over((gsl_function){corner_distance, &pass}, 0.5)), <, 1e-6);
    }
}

static void test_protuberance_and_relief(void)
{
    const Gear gear = {40, 4, 20, 15, 0, 5.5, 0.6};
    g_autoptr(FsResult) result = cut(&gear, GRID,
                                     ";tool.protuberance_height=1.6;tool.protuberance_angle=8;"
                                     "tool.tip_relief_height=7.5;tool.tip_relief_angle=2");
    const FsTooth *tooth = result->members[0];
    g_assert_cmpfloat(worst_off_involute(&gear, tooth), <, 1e-7);
    g_assert_cmpfloat(
        off_involute(&gear, fs_tooth_point(tooth, 0, tooth->flanks[0].border_row - 1, 0)->position),
        >, 0.005);

    /* The relief is the involute of a rack with the larger angle, which is thinner at the datum
     * line. */
    Gear steeper = gear;
    steeper.pressure = 22;
    const double thinner = 2 * (tan(fs_radians(22)) - tan(fs_radians(20)));
    const double expected = -thinner / cos(fs_radians(15)) * cos(transverse_angle(&steeper));
    g_assert_cmpfloat_with_epsilon(
        off_involute(&steeper, fs_tooth_point(tooth, 1, 32, 3)->position), expected, 1e-7);
}

/* 24 teeth of module 2 span 15.433 mm over three teeth, as every table of spans has it. */
static void test_fixed_keys_alone(void)
{
    g_autoptr(FsDesign) design = design_of("[design]\nformat=1\nkind=cylindrical\n[gear]\nteeth="
                                           "24\nnormal_module=2\npressure_angle=20\n");
    g_autoptr(FsResult) result = fs_result_new(design, GRID, NULL, NULL);
    g_assert_cmpfloat_with_epsilon(reported(result, "gear.tip_diameter"), 52, 1e-9);
    g_assert_cmpfloat_with_epsilon(reported(result, "gear.root_diameter"), 43, 1e-9);
    g_assert_cmpfloat(reported(result, "gear.span_teeth"), ==, 3);
    g_assert_cmpfloat_with_epsilon(reported(result, "gear.span"), 15.433, 5e-4);
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

/* Involutes stay conjugate at any centre distance, which only opens the backlash. */
static void test_pair(void)
{
    for (int helix = 0; helix <= 30; helix += 15) {
        const Gear pinion = {20, 2, 20, -helix, 0, 2.5, 0.5};
        const Gear gear = {41, 2, 20, helix, 0, 2.5, 0.5};
        g_autoptr(FsResult) result =
            cut(&gear, FS_DEFAULT_GRID, ";pinion.teeth=20;pair.center_distance_error=0.2");
        const double transverse = transverse_angle(&gear);
        const double bases[] = {pitch_radius(&pinion) * cos(transverse),
                                pitch_radius(&gear) * cos(transverse)};
        const double distance = pitch_radius(&pinion) + pitch_radius(&gear) + 0.2;
        const double working = acos((bases[0] + bases[1]) / distance);
        const double length = bases[0] * tan(acos(bases[0] / (pitch_radius(&pinion) + 2))) +
                              bases[1] * tan(acos(bases[1] / (pitch_radius(&gear) + 2))) -
                              distance * sin(working);
        const double ratio = length * 20 / (2 * G_PI * bases[0]);
        const double overlap = 20 * sin(fs_radians(helix)) / (2 * G_PI);
        g_assert_cmpuint(result->warnings->len, ==, 0);
        g_assert_cmpfloat(result->contact->sides[FS_DRIVE].transmission_error, <, 1e-8);
        g_assert_cmpfloat_with_epsilon(reported(result, "pair.transverse_contact_ratio"), ratio,
                                       1e-9);
        g_assert_cmpfloat_with_epsilon(result->contact->sides[FS_COAST].contact_ratio,
                                       ratio + overlap, 5e-3);
        g_assert_cmpfloat_with_epsilon(
            result->contact->backlash,
            2 * 61.0 / 41 * (tan(working) - working - tan(transverse) + transverse), 1e-8);
    }
}

/* A skew γ tilts the gap by γ·cos α along the face, so a crown C over a half face h bears at
 * γ·cos α·h²/2C. */
static void test_crowning_bears_skew(void)
{
    const Gear gear = {41, 2, 20, 0, 0, 2.5, 0.5};
    g_autoptr(FsResult) result =
        cut(&gear, FS_DEFAULT_GRID, ";pinion.teeth=20;pinion.crowning=0.01;pair.skew_error=0.05");
    const double face = result->contact->sides[FS_DRIVE].middle.places[FS_PINION].face;
    g_assert_cmpfloat_with_epsilon(fabs(face), fs_radians(0.05) * cos(fs_radians(20)) * 100 / 0.02,
                                   0.05);
    g_autoptr(FsResult) straight =
        cut(&gear, FS_DEFAULT_GRID, ";pinion.teeth=20;pair.skew_error=0.05");
    g_assert_true(has_warning(straight, "edge_contact"));
}

typedef struct {
    const Gear *gear;
    const FsDiskSetting *setting;
    FsVec2 at;
} Circle;

static double circle_clearance(double spin, gpointer data)
{
    const Circle *circle = data;
    const FsPose pose = fs_disk_pose(circle->setting);
    return -off_involute(circle->gear,
                         fs_pose_point(&pose, fs_turn_z(fs_disk_vector(circle->at), spin)));
}

/* Each circle of the disk touches the involute helicoid, and nowhere enters it. */
static void test_disk(void)
{
    for (int helix = -40; helix <= 20; helix += 20) {
        const Gear gear = {33, 3, 20, helix, 0.2, 3.75, 0.9};
        g_autoptr(FsResult) result = cut(&gear, GRID, ";disk.diameter=120");
        const FsDiskTool *tool = fs_disk_tool_of(result, 0);
        g_assert_true(tool->formed);
        for (int i = tool->first + 1; i < tool->outline.count; i++) {
            Circle circle = {&gear, &tool->setting, tool->outline.points[i].at};
            g_assert_cmpfloat_with_epsilon(
                least_over((gsl_function){circle_clearance, &circle}, 0.25), 0, 1e-7);
        }
    }
    g_autoptr(FsResult) undercut = cut_example("spur-undercut", GRID, "%s", "");
    g_assert_false(fs_disk_tool_of(undercut, 0)->formed);
}

static void test_refusals(void)
{
    assert_refused("spur", "gear.teeth=3;tool.addendum=3", "gear.teeth");
    assert_refused("spur", "tool.type=shaper;gear.profile_shift=-1.2", "gear.profile_shift");
}

static void test_odd_but_cut(void)
{
    g_autoptr(FsResult) small = cut_example("spur", GRID, "disk.diameter=5;disk.flanks=arc");
    g_assert_true(has_warning(small, "tool_size"));
    g_assert_cmpfloat_with_epsilon(reported(small, "gear.disk.diameter"),
                                   3 * small->members[0]->depth, 1e-6);
    g_autoptr(FsResult) jammed = cut_example("helical-pair", GRID, "pair.center_distance=10");
    g_assert_true(has_warning(jammed, "no_mesh"));

    /* The rack's tip ends in a point, far short of the axis. */
    g_autoptr(FsResult) pointed = cut_example("spur", GRID, "tool.addendum=100");
    g_assert_true(has_warning(pointed, "pointed_tool"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/cylindrical/rack-helicoid", "", test_helicoid);
    g_test_add_data_func("/cylindrical/shaper-helicoid",
                         ";tool.type=shaper;tool.teeth=40;tool.profile_shift=0.2", test_helicoid);
    g_test_add_func("/cylindrical/undercut-limit", test_undercut_limit);
    g_test_add_func("/cylindrical/150-teeth-finely-sampled", test_150_teeth_finely_sampled);
    g_test_add_func("/cylindrical/15-teeth", test_15_teeth);
    g_test_add_func("/cylindrical/pointed-rack", test_pointed_rack);
    g_test_add_func("/cylindrical/shaper-fillet", test_shaper_fillet);
    g_test_add_func("/cylindrical/protuberance-and-relief", test_protuberance_and_relief);
    g_test_add_func("/cylindrical/fixed-keys-alone", test_fixed_keys_alone);
    g_test_add_func("/cylindrical/pair", test_pair);
    g_test_add_func("/cylindrical/crowning-bears-skew", test_crowning_bears_skew);
    g_test_add_func("/cylindrical/disk", test_disk);
    g_test_add_func("/cylindrical/odd-but-cut", test_odd_but_cut);
    g_test_add_func("/cylindrical/refusals", test_refusals);
    return g_test_run();
}
