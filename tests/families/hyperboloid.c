/* Hyperboloid gears against the thesis's formulas, and their programs read back and run. */
#include "model/error.h"
#include "model/families/hyperboloid/findings.h"
#include "tests/support/designs.h"
#include "tests/support/examples.h"
#include "tests/support/programs.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"

static FsResult *try_cut(const char *settings, GError **error)
{
    g_auto(GStrv) assignments = g_strsplit(settings, "|", -1);
    g_autoptr(FsDesign) design =
        fs_design_load("example:hyperboloid", (const char *const *)assignments, error);
    return design ? fs_result_new(design, FS_DEFAULT_GRID, NULL, error) : NULL;
}

static FsResult *cut(const char *settings)
{
    g_autoptr(GError) error = NULL;
    FsResult *result = try_cut(settings, &error);
    g_assert_no_error(error);
    return result;
}

/* Undoes the turns of equations 3.9 to 3.14, for a ratio of 1 on square axes. Returns the point's
 * distance across the space and its height, and asserts that it lies in the normal section. */
static FsVec2 in_normal_section(const FsPoint *point)
{
    const double r = 18 * G_SQRT2;
    const double t = point->at.sweep;
    const FsVec3 fixed = fs_turn_z(point->position, -t);
    const double x = (fixed.x - 2 * r) * cos(t) - fixed.z * sin(t);
    const double z = (fixed.x - 2 * r) * sin(t) + fixed.z * cos(t);
    g_assert_cmpfloat(fabs(fixed.y + z), <, 1e-7);
    return (FsVec2){fabs(fixed.y - z) / G_SQRT2 - 0.75 * G_PI, x + r};
}

/* How far a point is from the line, or from the ellipse with these semi-axes. */
static double off_edge(FsVec2 point, FsVec2 axes)
{
    const double angle = fs_radians(24);
    if (axes.x == 0)
        return point.x * cos(angle) - point.y * sin(angle);
    const double scale = hypot(axes.x * cos(angle), axes.y * sin(angle));
    return axes.x * (hypot(point.x / axes.x - axes.x * cos(angle) / scale,
                           point.y / axes.y + axes.y * sin(angle) / scale) -
                     1);
}

static void test_flanks(void)
{
    static const struct {
        const char *settings;
        FsVec2 axes;
    } cases[] = {{"", {0, 0}},
                 {"gear.profile=arc|gear.profile_radius=20", {20, 20}},
                 {"gear.profile=ellipse|gear.profile_radius=25|gear.axis_ratio=0.6", {25, 15}}};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(FsResult) result = cut(cases[k].settings);
        const FsTooth *tooth = result->members[0];
        for (int side = 0; side < FS_SIDES; side++) {
            for (int i = 0; i < tooth->size.rows * tooth->size.cols; i++)
                g_assert_cmpfloat(fabs(off_edge(in_normal_section(&tooth->flanks[side].points[i]),
                                                cases[k].axes)),
                                  <, 1e-5);
        }
        const FsVec3 tip = fs_tooth_point(tooth, 0, tooth->size.rows - 1, 8)->position;
        const FsVec3 root = tooth->stations[8].root[2].position;
        const double pitch = hypot(18 * G_SQRT2, 10);
        g_assert_cmpfloat_with_epsilon(fs_radius(tip), pitch * (1 + 3 / (18 * G_SQRT2)), 1e-6);
        g_assert_cmpfloat_with_epsilon(fs_radius(root), pitch * (1 - 3.75 / (18 * G_SQRT2)), 1e-6);
        g_autoptr(FsMesh) solid = fs_solid_closed(tooth);
        g_assert_cmpfloat(assert_closed_gear(solid), >, 0);
    }
}

static void test_helix_at_any_ratio(void)
{
    g_autoptr(FsResult) result = cut("pinion.teeth=31|pair.shaft_angle=70|gear.helix_angle=30|gear."
                                     "hand=left|pair.center_distance=85|gear.face_width=20");
    const FsCut *own = &result->members[0]->process.cuts[0];
    const FsPose pose = fs_chain_pose(&own->chain, 0, own->chain.count, (FsMotion){1e-7, 0});
    const FsVec3 moved = fs_pose_point(&pose, fs_vec3(18 / cos(G_PI / 6), 0, 0));
    g_assert_cmpfloat_with_epsilon(atan2(moved.y, moved.z), -G_PI / 6, 1e-6);
}

static void test_roughing(void)
{
    g_autoptr(FsResult) result = cut("roughing.cutting_length=78");
    const FsRoughing roughing = fs_roughing_of(result->design, result->members[0], FS_GEAR);
    g_assert_cmpfloat_with_epsilon(roughing.run_in, 20.96, 0.005);
    g_assert_cmpfloat_with_epsilon(roughing.minutes, 6.66, 0.005);
    const double r = 1.5 * roughing.equivalent_teeth;
    const double rho = 3e5 * 7e4 / (2 * (18 * G_SQRT2 + 3) * 40 * 600 * 600);
    g_assert_cmpfloat_with_epsilon(r + 3, hypot(rho, r * cos(fs_radians(24))), 1e-9);
    g_assert_cmpint(roughing.cutter, ==, 5);

    const FsTipRelief relief = fs_tip_relief_of(result->design, result->members[0], FS_GEAR);
    g_assert_cmpfloat_with_epsilon(hypot(relief.radius - relief.error, 1.35), relief.radius, 1e-9);
    g_assert_cmpfloat_with_epsilon(relief.error - relief.bending, 0.0142 + 0.048 * sqrt(6) / 12,
                                   1e-12);
}

static void test_mates(void)
{
    g_autoptr(FsResult) swept = cut("pinion.flanks=swept");
    g_assert_cmpfloat(fs_hyperboloid_interference(swept)->depth, >, 0.5);

    /* Each point of the conjugate pinion passes the gear without entering it, and most touch it. */
    g_autoptr(FsResult) pair = cut("pinion.flanks=conjugate|gear.face_width=20");
    const FsTooth *pinion = pair->members[FS_PINION];
    int touching = 0;
    for (int i = 0; i < 18; i++) {
        const FsVec3 point = fs_tooth_point(pinion, i % 2, 18 + i % 5 * 2, 4 + i / 2 * 3)->position;
        double least = HUGE_VAL;
        for (int step = -900; step <= 900; step++) {
            const double turn = step * 1e-3 - atan2(point.y, point.x);
            const FsVec3 seated =
                fs_pose_point(&pair->plan.assembly.seats[FS_PINION], fs_turn_z(point, turn));
            least = fmin(least,
                         fs_swept_gear_distance(pair->members[FS_GEAR], fs_turn_z(seated, turn)));
        }
        g_assert_cmpfloat(least, >, -1e-5);
        touching += least < 1e-3;
    }
    g_assert_cmpint(touching, >=, 6);

    g_autoptr(FsResult) loose =
        cut("pinion.flanks=conjugate|gear.face_width=20|gear.thinning=0.05");
    g_assert_no_error(loose->contact_error);
    g_assert_cmpfloat(loose->contact->sides[FS_DRIVE].transmission_error, <, 1e-6);
    g_assert_cmpfloat_with_epsilon(loose->contact->backlash, 0.1 / 18, 1e-6);
}

/* The tool as a program leaves it, in the work frame. */
typedef struct {
    FsVec3 tip, axis;
    bool rapid;
} Stand;

/* Every move in four parts, through the forward kinematics that the heading describes. */
static GArray *run_iso(const char *text, double work_height)
{
    g_autoptr(GArray) moves = read_program(text);
    GArray *stands = g_array_new(FALSE, FALSE, sizeof(Stand));
    for (guint i = 4 * 2; i < 4 * moves->len; i++) {
        const Move *to = &g_array_index(moves, Move, i / 4);
        double v[5];
        for (int k = 0; k < 5; k++)
            v[k] = fs_mix(to[-1].axes[k], to->axes[k], (i % 4 + 1) / 4.0);
        g_assert_cmpfloat(fabs(to->axes[4] - to[-1].axes[4]), <=, to->rapid ? G_PI : 0.2);
        const FsVec3 tip = {v[0], v[1] * cos(v[3]) - v[2] * sin(v[3]),
                            v[1] * sin(v[3]) + v[2] * cos(v[3]) - work_height};
        const Stand stand = {fs_turn_z(tip, v[4]),
                             fs_turn_z(fs_vec3(0, -sin(v[3]), cos(v[3])), v[4]), to->rapid};
        g_array_append_val(stands, stand);
    }
    return stands;
}

static GArray *run_apt(char *text)
{
    GArray *stands = g_array_new(FALSE, FALSE, sizeof(Stand));
    Stand before = {0};
    for (char *at = strchr(text, '\n'); at; at = strchr(at + 1, '\n')) {
        if (strncmp(at, "\nGOTO/", 6) != 0)
            continue;
        double v[6];
        char *number = at + 5;
        for (int k = 0; k < 6; k++)
            v[k] = g_ascii_strtod(number + 1, &number);
        const Stand to = {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, strncmp(at - 5, "RAPID", 5) == 0};
        for (int part = 1; part <= 4 && fs_length(before.axis) > 0; part++) {
            const Stand stand = {fs_lerp(before.tip, to.tip, part / 4.0),
                                 fs_unit(fs_lerp(before.axis, to.axis, part / 4.0)), to.rapid};
            g_array_append_val(stands, stand);
        }
        before = to;
    }
    return stands;
}

static double tool_distance(const FsEndMill *mill, const Stand *stand, FsVec3 point)
{
    const double along = fs_dot(fs_sub(point, stand->tip), stand->axis);
    const double out = fs_distance(point, fs_add_scaled(stand->tip, stand->axis, along));
    return fmax((out - mill->radius - along * tan(mill->taper)) * cos(mill->taper), -along);
}

/* Points of every tooth, against every stand of the whole program. The middle of each flank must be
 * finished to within `stock`. */
static void assert_cuts_every_tooth(const FsResult *result, GArray *stands, double stock)
{
    const FsTooth *tooth = result->members[0];
    const FsEndMill mill = fs_end_mill_of(result->design);
    for (int i = 0; i < tooth->process.teeth * (SANITIZED ? 2 : 8); i++) {
        const int row = 12 + i * 8 % 21;
        const int col = i * 7 % 33;
        const FsVec3 point =
            fs_turn_z(fs_tooth_point(tooth, i / tooth->process.teeth % 2, row, col)->position,
                      2 * G_PI * i / tooth->process.teeth);
        double least = HUGE_VAL;
        for (guint k = 0; k < stands->len; k++)
            least = fmin(least, tool_distance(&mill, &g_array_index(stands, Stand, k), point));
        g_assert_cmpfloat(least, >, mill.allowance - mill.tolerance);
        if (row > 20 && abs(col - 16) < 12)
            g_assert_cmpfloat(least, <, mill.allowance + stock);
    }
    for (guint k = 1; k < stands->len; k++) {
        const Stand *stand = &g_array_index(stands, Stand, k);
        const bool withdraws =
            fs_dot(fs_unit(fs_sub(stand->tip, stand[-1].tip)), stand->axis) > 0.9999;
        if (stand->rapid && !withdraws)
            g_assert_cmpfloat(fs_swept_gear_distance(tooth, stand->tip), >, mill.radius);
    }
    g_array_unref(stands);
}

#define AWKWARD_NAME "design.name=x) G0 Z-9 (GOTO/0,0,0 $"

static void test_programs(void)
{
    static const char *const cases[] = {
        AWKWARD_NAME,
        "gear.hand=left|gear.profile=arc|gear.teeth=9|pinion.teeth=14|pair.shaft_angle=80|gear."
        "face_width=20|"
        "tool.taper_angle=0|tool.flute_length=3|tool.allowance=0.1|machine.work_height=60"};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsResult) result = cut(cases[k]);
        g_autofree char *iso = exported(result, "a.nc", &error);
        g_assert_no_error(error);
        g_autofree char *apt = exported(result, "a.apt", NULL);
        g_assert_cmpfloat(fs_hyperboloid_milling(result, 0)->passes, >, k == 0 ? 0 : 6.75 / 3);
        assert_cuts_every_tooth(result, run_iso(iso, k == 0 ? 0 : 60), 0.06);
        assert_cuts_every_tooth(result, run_apt(apt), 0.06);
    }
}

static void test_rs274(void)
{
    g_autoptr(FsResult) result = cut(AWKWARD_NAME);
    g_autofree char *text = exported(result, "a.nc", NULL);
    const FsMilling *milling = fs_hyperboloid_milling(result, 0);
    assert_rs274_accepts(text, 12 * (milling->paths[0][0]->len + milling->paths[1][0]->len));
}

/* The number that ends a message. */
static char *limit_in(const GError *error, const char *key)
{
    const char *end = g_strrstr(error->message, " mm");
    const char *start = g_strrstr_len(error->message, end - error->message, " ") + 1;
    g_assert_cmpstr(fs_error_get_setting(error), ==, key);
    return g_strdup_printf("%s=%.*s", key, (int)(end - start), start);
}

static void test_limits(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(try_cut("gear.face_width=70", &error));
    g_autofree char *width = limit_in(error, "gear.face_width");
    fs_result_unref(cut(width));

    g_autoptr(FsResult) large = cut("tool.diameter=8");
    g_assert_null(exported(large, "a.nc", NULL));
    g_autofree char *diameter = limit_in(fs_hyperboloid_milling(large, 0)->error, "tool.diameter");
    g_autoptr(FsResult) fitting = cut(diameter);
    g_assert_no_error(fs_hyperboloid_milling(fitting, 0)->error);

    g_autoptr(FsResult) stubby = cut("tool.length=6");
    g_assert_null(exported(stubby, "a.apt", NULL));
    ASSERT_SAYS(fs_hyperboloid_milling(stubby, 0)->error->message,
                "holder collides with the gear at x =");
}

static void test_misplaced_gear(void)
{
    assert_refused("hyperboloid-pair",
                   "pair.center_distance=51.232;gear.helix_angle=9.2483;pinion.teeth=23",
                   "pair.center_distance");
    /* The throat radii add up to 50.91 mm, and the teeth reach 3 + 3.75 mm farther. */
    assert_refused("hyperboloid-pair", "pair.center_distance=57.7", "pair.center_distance");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hyperboloid/flanks", test_flanks);
    g_test_add_func("/hyperboloid/helix-at-any-ratio", test_helix_at_any_ratio);
    g_test_add_func("/hyperboloid/roughing", test_roughing);
    g_test_add_func("/hyperboloid/programs", test_programs);
    g_test_add_func("/hyperboloid/rs274", test_rs274);
    g_test_add_func("/hyperboloid/limits", test_limits);
    g_test_add_func("/hyperboloid/mates", test_mates);
    g_test_add_func("/hyperboloid/misplaced-gear", test_misplaced_gear);
    return run_in_scratch_folder();
}
