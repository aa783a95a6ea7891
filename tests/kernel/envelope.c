/* The derivatives against differences, and curvature, curves and sections against closed forms. */
#include "model/envelope/curves.h"
#include "model/envelope/section.h"
#include "model/envelope/solid.h"
#include "model/geometry/lanes.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"

static void test_sincos(void)
{
    for (int i = -20000; i < 20000; i++) {
        const double steps[] = {1e-3, 0.77, 1e-9, G_PI_4};
        FsLanes angles = {0};
        for (int k = 0; k < FS_LANES; k++)
            angles[k] = i * steps[(k + i) & 3];
        const FsLaneAngles found = fs_lanes_sincos(angles);
        for (int k = 0; k < FS_LANES; k++) {
            assert_near(found.sine[k], sin(angles[k]), 1e-15);
            assert_near(found.cosine[k], cos(angles[k]), 1e-15);
        }
    }
}

static FsVec3 random_vector(GRand *random)
{
    const double x = g_rand_double_range(random, -1, 1);
    const double y = g_rand_double_range(random, -1, 1);
    return (FsVec3){x, y, g_rand_double_range(random, -1, 1)};
}

static void random_cut(GRand *random, FsCut *cut)
{
    FsPen pen = {&cut->edge, {random_vector(random), FS_X_AXIS, FS_Z_AXIS}, 0, 1};
    fs_pen_arc(&pen, 0.7, 1.2, FS_PART_EDGE);
    for (int i = g_rand_int_range(random, 2, 11); i > 0; i--) {
        const FsVec3 numbers = random_vector(random);
        const FsVec3 powers = random_vector(random);
        const FsVec3 direction = random_vector(random);
        const FsLaw law = {numbers.x,
                           i % 3 != 0 ? numbers.y : 0,
                           {i % 4 != 0 ? numbers.z : 0, powers.x, 0, powers.y}};
        if (i > 1 && g_rand_boolean(random))
            fs_chain_add_linear(&cut->chain, direction, law);
        else
            fs_chain_add_rotary(&cut->chain, random_vector(random), direction, law);
    }
    fs_cut_prepare(cut);
}

static FsVec3 position_at(const FsCut *cut, FsParams at)
{
    const FsPose pose =
        fs_chain_pose(&cut->chain, 0, cut->chain.count, (FsMotion){at.sweep, at.roll});
    return fs_pose_point(&pose, fs_edge_point(&cut->edge, at.u).position);
}

static void test_derivatives(void)
{
    const double h = 1e-6;
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int i = 0; i < 200; i++) {
        g_autofree FsCut *cut = g_new0(FsCut, 1);
        random_cut(random, cut);
        const FsVec3 where = fs_scale(random_vector(random), 0.4);
        const FsVec3 way = random_vector(random);
        const FsParams at = {0.4 + where.x, where.y, where.z};
        const FsParams step = {way.x, way.y, way.z};
        FsJet jet;
        FsJet ahead;
        FsJet behind;
        fs_jet_evaluate(cut, 0, at, &jet);
        fs_jet_evaluate(cut, 0, fs_params_step(at, step, h), &ahead);
        fs_jet_evaluate(cut, 0, fs_params_step(at, step, -h), &behind);
        assert_same_point(jet.position, position_at(cut, at), 1e-13);
        const FsVec3 moved = fs_sub(position_at(cut, ahead.at), position_at(cut, behind.at));
        assert_same_point(fs_partials_along(&jet.velocity, step), fs_scale(moved, 0.5 / h), 1e-7);

        /* The jet's tilt and gradient hold the normal's length still. */
        const FsVec3 tilt = fs_partials_along(&jet.tilt, step);
        const double stretch = fs_dot(tilt, jet.normal);
        const double tolerance = 1e-6 * (1 + fs_dot(tilt, tilt));
        assert_same_point(fs_add_scaled(tilt, jet.normal, -stretch),
                          fs_scale(fs_sub(ahead.normal, behind.normal), 0.5 / h), tolerance);
        assert_near(fs_params_dot(jet.gradient, step) - stretch * jet.meshing,
                    (ahead.meshing - behind.meshing) / (2 * h), 10 * tolerance);
    }
}

/* Without roll a flank is the cutter's cone, whose curvatures are 0 and cos α over its radius. */
static void test_cone(void)
{
    g_autoptr(FsResult) result = example_result("gear-51", "gear.cut.ratio_of_roll=0");
    const FsTooth *tooth = result->members[0];
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &tooth->process.cuts[side];
        const FsPoint *point = fs_tooth_point(tooth, side, 25, 9);
        const FsPose to_cutter = fs_chain_pose(&cut->chain, cut->chain.count, 1, (FsMotion){0, 0});
        const double curvature = cos(fs_radians(side == 0 ? 18 : 22)) /
                                 fs_radius(fs_pose_point(&to_cutter, point->position));
        assert_near(point->k1, side == 0 ? 0 : curvature, 1e-9);
        assert_near(point->k2, side == 0 ? -curvature : 0, 1e-9);
        g_assert_cmpint(fs_point_kind(point->k1, point->k2), ==, FS_POINT_PARABOLIC);
    }
}

/* K = (LN − M²)/(EG − F²) and 2H = (EN − 2FM + GL)/(EG − F²); and along a principal direction the
 * normal turns about no other axis (Rodrigues). */
static void test_forms_and_directions(void)
{
    g_autoptr(FsResult) result = example_result("hypoid-pinion", NULL);
    const FsTooth *tooth = result->members[0];
    for (int i = 0; i < 8; i++) {
        const int side = i % 2;
        const FsPoint *point = fs_tooth_point(tooth, side, 6 + 3 * i, 2 + 4 * i);
        FsForms f;
        g_assert_true(fs_point_forms(&tooth->process.cuts[side], point->at, &f));
        const double area = f.e * f.g - f.f * f.f;
        assert_near((f.l * f.n - f.m * f.m) / area, fs_point_gaussian(point), 1e-6);
        assert_near((f.e * f.n - 2 * f.f * f.m + f.g * f.l) / (2 * area), fs_point_mean(point),
                    1e-5);

        FsPoint near;
        const FsVec3 aside = fs_add_scaled(point->position, point->direction, 1e-4);
        g_assert_true(
            fs_tooth_probe(tooth, side, fs_blank_meridian(&tooth->process.blank, aside), &near));
        assert_same_point(fs_scale(fs_sub(near.normal, point->normal), 1e4),
                          fs_scale(point->direction, point->k1), 1e-4);
    }
}

/* The margin is the length of edge that may be added before undercut begins. Lengthening the edge
 * by that much, with the same cone, must bring the flank to the very start of undercut. */
static void test_margin(void)
{
    g_autoptr(FsResult) sound =
        example_result("undercut-9", "pinion.cut.blade_angle=28;pinion.cut.edge_radius=1.5");
    const FsVerdict verdict = fs_tooth_verdict(sound->members[0], 1);
    g_assert_false(verdict.undercut);
    const double alpha = fs_radians(28);
    for (int sign = -1; sign <= 1; sign += 2) {
        const double deeper = (verdict.margin + sign * 1e-3) * cos(alpha);
        g_autofree char *settings =
            g_strdup_printf("pinion.cut.blade_angle=28;pinion.cut.edge_radius=1.5;pinion.convex."
                            "sliding_base=%.12f;pinion.convex.point_radius=%.12f",
                            -deeper, 74.67 + deeper * tan(alpha));
        g_autoptr(FsResult) result = example_result("undercut-9", settings);
        g_assert_cmpint(fs_tooth_verdict(result->members[0], 1).undercut, ==, sign > 0);
    }
}

static void test_characteristic(void)
{
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsTooth *tooth = result->members[0];
    const FsCut *cut = &tooth->process.cuts[0];
    const double roll = fs_tooth_point(tooth, 0, 24, 16)->at.roll;
    g_autoptr(FsCurves) curves = fs_curves_characteristic(tooth, 0, roll);
    const FsPose to_cutter = fs_chain_pose(&cut->chain, cut->chain.count, 1, (FsMotion){0, roll});
    int on_flank = 0;
    for (guint i = 0; i < curves->points->len; i++) {
        /* It lies on the tooth, and on the cutter's cone at that roll. */
        const FsVec3 position = g_array_index(curves->points, FsVec3, i);
        const FsVec3 in_cutter = fs_pose_point(&to_cutter, position);
        FsPoint point;
        if (!fs_tooth_probe(tooth, 0, fs_blank_meridian(&tooth->process.blank, position), &point) ||
            point.part != FS_PART_EDGE)
            continue;
        assert_same_point(point.position, position, 1e-6);
        assert_near(fs_radius(in_cutter), 77.73 - in_cutter.z * tan(fs_radians(17.5)), 1e-8);
        on_flank++;
    }
    g_assert_cmpint(on_flank, >, 10);
}

static void test_plane_section(void)
{
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsTooth *tooth = result->members[0];
    g_autoptr(FsSection) section = fs_section_new(tooth, FS_SECTION_PLANE, 0.5, 17, NULL);
    const GArray *profile = section->sides[1].profile;
    for (guint row = 1; row < profile->len; row++) {
        const FsVec3 position = g_array_index(profile, FsPoint, row).position;
        FsPoint point;
        assert_near(position.z, (80.70006 - 12) * cos(fs_radians(16.18921)), 1e-9);
        g_assert_true(
            fs_tooth_probe(tooth, 1, fs_blank_meridian(&tooth->process.blank, position), &point));
        assert_same_point(point.position, position, 1e-6);
    }
}

static double volume_at_roll(const FsTooth *tooth, double roll)
{
    g_autoptr(FsMesh) sector = fs_solid_sector_at_roll(tooth, 0, roll);
    g_autoptr(FsMesh) gear = fs_solid_repeat(sector, tooth->process.teeth);
    return assert_closed_gear(gear);
}

/* Stock only ever goes, from none of it at the start of the roll to all of it at the end. */
static void test_progress(void)
{
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsTooth *tooth = result->members[0];
    const FsRange rolls = fs_solid_roll_range(tooth, 0);
    g_autoptr(FsMesh) finished = fs_solid_closed(tooth);
    const double blank = volume_at_roll(tooth, -HUGE_VAL);
    const double stock = blank - assert_closed_gear(finished);
    double before = volume_at_roll(tooth, rolls.min);
    assert_near(before, blank, 0.005 * stock);
    for (int i = 1; i <= 8; i++) {
        const double volume = volume_at_roll(tooth, fs_range_at(rolls, i / 8.0));
        g_assert_cmpfloat(volume, <, before + 0.005 * stock);
        before = volume;
    }
    assert_near(before, blank - stock, 0.005 * stock);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/jet/sincos", test_sincos);
    g_test_add_func("/jet/derivatives", test_derivatives);
    g_test_add_func("/envelope/cone", test_cone);
    g_test_add_func("/envelope/forms-and-directions", test_forms_and_directions);
    g_test_add_func("/envelope/margin", test_margin);
    g_test_add_func("/envelope/characteristic", test_characteristic);
    g_test_add_func("/envelope/plane-section", test_plane_section);
    g_test_add_func("/envelope/progress", test_progress);
    return g_test_run();
}
