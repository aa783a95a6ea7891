/* Generating flats against a machine that runs in time, and Long's condition against its closed
 * form. */
#include <gsl/gsl_multiroots.h>

#include "model/families/bevel/findings.h"
#include "model/families/bevel/hobbing/flats.h"
#include "model/view/display.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

#define RIGHT_HAND "pinion.hand=right"

typedef struct {
    FsBevelMember member;
    double feed;
    const FsPoint *point;
    int group; /* of all that have come by, round and round the head */
} Pass;

/* The formula of docs/bevel.md for an outside blade with no tilt, when the head has turned by
 * `turn` since the cradle stood at 0. */
static FsVec3 blade_point(const Pass *pass, double height, double turn)
{
    const FsBevelCut *cut = &pass->member.cuts[FS_BEVEL_CONCAVE];
    const double work_turns = turn * cut->blade_groups / (2 * G_PI * pass->member.blank.teeth);
    const double roll = pass->feed * work_turns;
    const double e = cut->blade_offset;
    const FsVec3 edge = {sqrt(cut->point_radius * cut->point_radius - e * e) +
                             height * tan(cut->blade.angle),
                         e, -height};
    FsVec3 point = fs_turn_z(edge, turn - 2 * G_PI * pass->group / cut->blade_groups);
    point = fs_turn_z(fs_add(point, fs_vec3(cut->radial_distance, 0, -cut->sliding_base)),
                      cut->cradle_angle + roll);
    const FsPose swing = fs_pose_turn(FS_ORIGIN, FS_Y_AXIS, cut->machine_root_angle - G_PI_2);
    return fs_turn_z(fs_pose_point(&swing, point),
                     2 * G_PI * work_turns - cut->ratio_of_roll * roll);
}

/* The unknowns are the height on the blade, the turn within this pass, and the stock plus 1, for
 * GSL steps each by a share of itself. */
static int miss(const gsl_vector *x, void *data, gsl_vector *f)
{
    const Pass *pass = data;
    const double turn =
        gsl_vector_get(x, 1) + 2 * G_PI * pass->group / pass->member.cuts[0].blade_groups;
    const FsVec3 away =
        fs_sub(blade_point(pass, gsl_vector_get(x, 0), turn),
               fs_add_scaled(pass->point->position, pass->point->normal, gsl_vector_get(x, 2) - 1));
    gsl_vector_set(f, 0, away.x);
    gsl_vector_set(f, 1, away.y);
    gsl_vector_set(f, 2, away.z);
    return GSL_SUCCESS;
}

/* The least that any pass through this tooth space leaves. */
static double simulated_stock(Pass pass)
{
    gsl_multiroot_fsolver *solver = gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_dnewton, 3);
    gsl_multiroot_function function = {miss, 3, &pass};
    double least = HUGE_VAL;
    for (int k = -3; k <= 3; k++) {
        double guess[] = {3, pass.point->at.sweep, 1};
        const gsl_vector_view start = gsl_vector_view_array(guess, 3);
        pass.group = ((int)lround(pass.point->at.roll / pass.feed) + k) * pass.member.blank.teeth;
        gsl_multiroot_fsolver_set(solver, &function, &start.vector);
        for (int i = 0; i < 30 && gsl_multiroot_test_residual(solver->f, 1e-10) != GSL_SUCCESS; i++)
            gsl_multiroot_fsolver_iterate(solver);
        g_assert_cmpint(gsl_multiroot_test_residual(solver->f, 1e-10), ==, GSL_SUCCESS);
        least = fmin(least, gsl_vector_get(solver->x, 2) - 1);
    }
    gsl_multiroot_fsolver_free(solver);
    return least;
}

static void test_flats(void)
{
    g_autoptr(FsResult) result =
        example_result("hobbed-14", RIGHT_HAND ";pinion.cut.roll_feed=1.5");
    const FsTooth *tooth = result->members[0];
    FsPasses passes;
    g_assert_true(fs_passes_of(result, 0, FS_BEVEL_CONCAVE, &passes));
    double greatest = 0;
    for (int row = tooth->flanks[0].border_row + 3; row < tooth->size.rows; row++) {
        for (int col = 0; col < tooth->size.cols; col += 4) {
            const FsPoint *point = fs_tooth_point(tooth, FS_BEVEL_CONCAVE, row, col);
            const double stock = simulated_stock(
                (Pass){fs_bevel_member(result->design, "pinion"), fs_radians(1.5), point, 0});
            assert_near(fs_passes_stock(&passes, point), stock, 1e-8);
            greatest = fmax(greatest, stock / fs_passes_ridge(&passes, point));
        }
    }
    /* Some of these points lie next to a ridge, and none rises above one. */
    assert_near(greatest, 1, 0.05);
}

static double highest_ridge(double feed)
{
    g_autofree char *assignment = g_strdup_printf("pinion.cut.roll_feed=%g", feed);
    g_autoptr(FsResult) result = example_result("hobbed-14", assignment);
    FsPasses passes;
    g_assert_true(fs_passes_of(result, 0, FS_BEVEL_CONVEX, &passes));
    return fs_passes_highest_ridge(&passes);
}

static void test_convergence(void)
{
    const double coarse = highest_ridge(1);
    assert_near(highest_ridge(0.1) / coarse, 1e-2, 1e-4);
    assert_near(highest_ridge(0.01) / coarse, 1e-4, 1e-6);
    g_assert_cmpfloat(highest_ridge(0.01), <, 1e-6);
}

/* With m = 1/sin γ the rolling axis lies in the cradle's plane, and the blade's tips lie a sliding
 * base beyond it. The toe is nearest the apex. */
static void test_long_condition(void)
{
    g_autoptr(FsResult) deep = example_result("hobbed-14", NULL);
    const FsLongCondition condition = fs_bevel_long_condition(deep->members[0], FS_BEVEL_CONCAVE);
    const FsVec3 foot = fs_tooth_point(deep->members[0], FS_BEVEL_CONCAVE, 0, 0)->position;
    assert_near(condition.axis_angle, G_PI_2, 1e-5);
    assert_near(condition.tip_angle, acos(3.84 / fs_length(foot)), 1e-9);
    g_assert_true(condition.met);

    g_autoptr(FsResult) shallow = example_result("hobbed-14", "pinion.cut.sliding_base=0.2");
    g_assert_false(fs_bevel_long_condition(shallow->members[0], FS_BEVEL_CONCAVE).met);
    g_assert_false(fs_tooth_verdict(shallow->members[0], FS_BEVEL_CONCAVE).undercut);
}

static const FsCurves *curves_of(const FsExhibit *exhibit, FsRole role, FsPose *pose)
{
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        *pose = prop->pose;
        if (prop->role == role && prop->kind == FS_PROP_CURVES)
            return prop->shape->curves;
    }
    g_assert_not_reached();
}

/* As each group passes the middle of the face, its epicycloid touches the next tooth's flank. */
static void test_indexing(void)
{
    for (int run = 0; run < 10; run++) {
        g_autoptr(FsResult) result = example_result("hobbed-14", run < 5 ? NULL : RIGHT_HAND);
        const FsTooth *tooth = result->members[0];
        FsView view = fs_view_default();
        fs_view_adopt(&view, fs_design_get_family(result->design));
        view.stage = FS_STAGE_OWN;
        view.time = (run % 5 + 0.5) / 5;
        g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
        FsPose cradle;
        const FsPolyline path = fs_curves_line(curves_of(exhibit, FS_ROLE_EPICYCLOID, &cradle), 0);
        const FsPose to_work = fs_pose_compose(fs_pose_invert(exhibit->work), cradle);
        const FsVec3 blade = fs_turn_z(fs_pose_point(&to_work, path.points[path.count / 2]),
                                       (run < 5 ? 1 : -1) * 2 * G_PI * (run % 5) / 14);
        FsPoint flank;
        g_assert_true(
            fs_tooth_probe(tooth, 0, fs_blank_meridian(&tooth->process.blank, blade), &flank));
        assert_same_point(blade, flank.position, 1e-6);
        const FsVec3 run_of_path =
            fs_unit(fs_sub(path.points[path.count / 2 + 1], path.points[path.count / 2 - 1]));
        const FsVec3 along = fs_turn_z(fs_pose_vector(&to_work, run_of_path),
                                       (run < 5 ? 1 : -1) * 2 * G_PI * (run % 5) / 14);
        assert_near(fs_dot(along, flank.normal), 0, 1e-3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hobbing/flats", test_flats);
    g_test_add_func("/hobbing/convergence", test_convergence);
    g_test_add_func("/hobbing/long-condition", test_long_condition);
    g_test_add_func("/hobbing/indexing", test_indexing);
    return g_test_run();
}
