/* Designs that cannot be cut name the cause, and those that are cut badly say so. */
#include "model/error.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

typedef struct {
    const char *assignments, *words, *blamed;
} Refusal;

static void test_refusals(void)
{
    static const Refusal refusals[] = {
        {"pinion.cut.sliding_base=14", "passes above the blank", "pinion.concave"},
        {"pinion.convex.radial_distance=200", "does not pass across the blank", "pinion.convex"},
        {"pinion.cut.ratio_of_roll=0;pinion.cut.blade_angle=2;pinion.convex.point_radius=79",
         "leave no tooth space", "pinion.concave"},
        {"pinion.concave.point_radius=80.5;pinion.convex.point_radius=72;pinion.cut.blade_angle=8",
         "cuts through", "pinion.concave"},
        {"pinion.convex.cradle_angle=-59.22762", "opposite hands", "pinion.concave"},
        {"pinion.face_width=90", "less than its outer cone distance", "pinion.face_width"},
        {"pinion.bore_diameter=40", "breaks into the roots", "pinion.bore_diameter"},
        /* The cutter runs out before the toe, where the blank itself is inside this bore. */
        {"pinion.cut.sliding_base=10;pinion.bore_diameter=52", "breaks into the roots",
         "pinion.bore_diameter"},
        {"pinion.cut.profile_radius=4", "curls over", "pinion.concave.profile_radius"},
        {"pinion.cut.protuberance_angle=3;pinion.cut.protuberance_height=0.2",
         "above the edge radius", "pinion.concave.protuberance_height"},
        {"pinion.convex.blade_offset=80", "less than the point radius",
         "pinion.convex.blade_offset"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) design = example_design("undercut-9", refusals[i].assignments);
        g_test_message("%s", refusals[i].assignments);
        g_assert_null(fs_result_new(design, FS_DEFAULT_GRID, NULL, &error));
        g_test_message("%s", error->message);
        g_assert_error(error, FS_ERROR, FS_ERROR_CUT);
        g_assert_nonnull(strstr(error->message, refusals[i].words));
        g_assert_cmpstr(fs_error_get_setting(error), ==, refusals[i].blamed);
    }
}

static void test_sound(void)
{
    g_autoptr(FsResult) result = example_result("gear-51", NULL);
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

/* The two tips of a pointed tooth are one point, a pitch apart about the axis. */
static void test_pointed(void)
{
    g_autoptr(FsResult) result = example_result("gear-51", "gear.cut.blade_angle=30");
    const FsTooth *tooth = result->members[0];
    g_assert_true(has_warning(result, "pointed"));
    g_assert_cmpfloat(tooth->stations[16].lost_height, >, 0.1);
    const FsVec3 first = fs_tooth_point(tooth, 0, FS_DEFAULT_ROWS - 1, 16)->position;
    const FsVec3 second = fs_tooth_point(tooth, 1, FS_DEFAULT_ROWS - 1, 16)->position;
    assert_same_point(fs_turn_z(first, tooth->flanks[1].turn * 2 * G_PI / 51), second, 1e-6);
}

/* A flank moved by whole pitches is the same flank; one that is only far too high up is not moved.
 */
static void test_whole_pitches(void)
{
    g_autoptr(FsResult) plain = example_result("undercut-9", NULL);
    g_autoptr(FsResult) moved = example_result("undercut-9", "pinion.convex.work_phase=80");
    assert_same_point(fs_tooth_point(moved->members[0], 1, 20, 5)->position,
                      fs_tooth_point(plain->members[0], 1, 20, 5)->position, 1e-6);

    g_autoptr(FsResult) tall =
        example_result("gear-51", "gear.cut.blade_angle=35;gear.outer_addendum=12");
    g_assert_true(has_warning(tall, "pointed"));
    assert_near(tall->members[0]->stations[16].root_stock, 0, 1e-3);
}

/* The tip plane touches the root cone. Drawn back by d, it leaves d / cos θf of height, and it
 * comes out of the blank where the depth, which grows as the cone distance, has shrunk to that. */
static void test_stock(void)
{
    const double tilt = fs_radians(16.18921 - 11.93712);
    g_autoptr(FsResult) shallow = example_result("undercut-9", "pinion.cut.sliding_base=2");
    g_assert_true(has_warning(shallow, "stock"));
    assert_near(shallow->members[0]->stations[5].root_stock, 2 / cos(tilt), 1e-4);

    g_autoptr(FsResult) partly = example_result("undercut-9", "pinion.cut.sliding_base=9");
    g_assert_true(has_warning(partly, "stock"));
    assert_near(partly->members[0]->face.min, 80.70006 * 9 / cos(tilt) / 11, 0.02);
}

/* The sweep's simulated cut finds the tool inside the first three, and below the last one's root.
 */
static void test_doubts(void)
{
    static const char *const designs[][3] = {
        {"spiral-13-44", "gear.concave.modified_roll=-0.10582;gear.cut.helical_motion=0.58161",
         "recut"},
        {"gear-51", "gear.concave.modified_roll=-0.32099;gear.cut.blade_angle=7.9496", "recut"},
        {"spur-undercut",
         "disk.flanks=arc;disk.swivel_crowning=-0.5644;disk.swivel_error=2.0203;"
         "gear.addendum_factor=1.4715;gear.profile_shift=-0.48046",
         "recut"},
        {"hobbed-pair", "pinion.concave.ratio_of_roll=0.60391", "root"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(designs); i++) {
        g_autoptr(FsResult) result = example_result(designs[i][0], designs[i][1]);
        g_assert_true(has_warning(result, designs[i][2]));
    }
    /* A result that shares the member has its warning too. */
    g_autoptr(FsResult) first = example_result(designs[0][0], designs[0][1]);
    g_autoptr(FsResult) second = fs_result_new(first->design, first->size, first, NULL);
    g_assert_true(second->members[FS_GEAR] == first->members[FS_GEAR]);
    g_assert_true(has_warning(second, "recut"));
    /* Here a sloping root leads down into the fillet, and the simulated cut finds nothing amiss. */
    g_autoptr(FsResult) dipping =
        cut_example("hobbed-pair", (FsGridSize){7, 2}, "pinion.cut.sliding_base=-5.0668");
    g_assert_false(has_warning(dipping, "recut"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/findings/refusals", test_refusals);
    g_test_add_func("/findings/sound", test_sound);
    g_test_add_func("/findings/pointed", test_pointed);
    g_test_add_func("/findings/whole-pitches", test_whole_pitches);
    g_test_add_func("/findings/stock", test_stock);
    g_test_add_func("/findings/doubts", test_doubts);
    return g_test_run();
}
