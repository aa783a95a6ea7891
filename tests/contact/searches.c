/* The V-H check and the removal of undercut, each confirmed by solving the design afresh. */
#include "model/error.h"
#include "model/search/remedy.h"
#include "model/search/vh-check.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

static FsResult *turned(const FsResult *result, const char *path, double value)
{
    FsKnob knob;
    g_assert_true(fs_knob_find(result->design, path, &knob, NULL));
    g_autoptr(FsDesign) design = fs_knob_turn(&knob, result->design, value, NULL);
    return fs_result_new(design, FS_DEFAULT_GRID, result, NULL);
}

static void check_vh(const char *example, FsMeshSide side)
{
    const double offset_error = 0.02;
    g_autoptr(FsResult) result = example_result(example, "pair.offset_error=0.02");
    g_autoptr(FsVhCheck) check = fs_vh_check_new(result, side, NULL, NULL);
    for (int end = 0; end < FS_VH_ENDS; end++) {
        const FsVec2 shift = check->ends[end].shift;
        g_autoptr(FsResult) half = turned(result, "pair.offset_error", offset_error + shift.x);
        g_autoptr(FsResult) moved = turned(half, "pair.pinion_axial_error", shift.y);
        const FsVec2 centre = moved->contact->sides[side].patterns[FS_GEAR].shares;
        g_assert_true(check->ends[end].reached);
        g_assert_cmpfloat_with_epsilon(centre.x, end == FS_VH_TOE ? 0.25 : 0.75, 0.005);
        g_assert_cmpfloat_with_epsilon(
            centre.y, result->contact->sides[side].patterns[FS_GEAR].shares.y, 0.005);
        g_assert_true(fs_vh_check_holds_for(check, moved->design));
    }
    const FsVec2 toe = check->ends[FS_VH_TOE].shift;
    const FsVec2 heel = check->ends[FS_VH_HEEL].shift;
    g_assert_cmpfloat(toe.x * heel.x, <, 0);
    g_assert_cmpfloat_with_epsilon(fs_vh_check_total(check).x, fabs(toe.x) + fabs(heel.x), 1e-12);
    g_autoptr(FsResult) other = turned(result, "pair.gear_axial_error", 0.1);
    g_assert_false(fs_vh_check_holds_for(check, other->design));
}

static void test_vh(void)
{
    check_vh("spiral-13-44", FS_DRIVE);
    check_vh("hypoid-pair", FS_COAST);
}

static void test_vh_refusals(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) single = example_result("undercut-9", NULL);
    g_assert_false(fs_vh_check_is_offered(single));
    g_assert_null(fs_vh_check_new(single, FS_DRIVE, NULL, &error));
    g_assert_error(error, FS_ERROR, FS_ERROR_REQUEST);
    g_clear_error(&error);

    FsProgress progress = {0};
    fs_progress_cancel(&progress);
    g_autoptr(FsResult) pair = example_result("spiral-13-44", NULL);
    g_assert_null(fs_vh_check_new(pair, FS_DRIVE, &progress, &error));
    g_assert_error(error, FS_ERROR, FS_ERROR_CANCELLED);
}

static bool is_clear_at(const FsResult *result, const FsRemedy *remedy, double share)
{
    g_autoptr(FsResult) after =
        turned(result, remedy->knob.path, fs_mix(remedy->from, remedy->to, share));
    return after && !fs_tooth_verdict(after->members[0], 0).undercut;
}

static void test_remedies(void)
{
    static const char *const paths[] = {"pinion.concave.work_phase", "pinion.concave.ratio_of_roll",
                                        "pinion.concave.cutter_tilt", "pinion.concave.blade_angle"};
    /* With this swivel, tilt helps when it is negative. */
    g_autoptr(FsResult) result = example_result("spiral-13-44", "pinion.concave.cutter_swivel=180");
    g_autoptr(GArray) knobs = g_array_new(FALSE, TRUE, sizeof(FsKnob));
    g_array_set_size(knobs, G_N_ELEMENTS(paths));
    for (guint i = 0; i < G_N_ELEMENTS(paths); i++)
        g_assert_true(
            fs_knob_find(result->design, paths[i], &g_array_index(knobs, FsKnob, i), NULL));
    g_autoptr(GArray) remedies = fs_remedies_find(result, 0, 0, knobs, NULL, NULL);
    const FsRemedy *found = &g_array_index(remedies, FsRemedy, 0);

    /* More pressure angle is the textbook cure; turning the work about its axis changes nothing. */
    g_assert_cmpstr(found[0].knob.path, ==, paths[3]);
    g_assert_cmpfloat(found[0].to, >, found[0].from);
    g_assert_cmpfloat(found[1].to, <, found[1].from);
    g_assert_true(found[2].ruinous);
    g_assert_null(found[3].design);
    for (int i = 0; i < 3; i++) {
        g_assert_true(is_clear_at(result, &found[i], 1));
        g_assert_false(is_clear_at(result, &found[i], 0.99));
        g_assert_false(is_clear_at(result, &found[i], -0.99));
    }

    g_autoptr(GError) error = NULL;
    g_assert_null(fs_remedies_find(result, 1, 0, knobs, NULL, &error));
    g_assert_error(error, FS_ERROR, FS_ERROR_REQUEST);
}

static const FsRemedy *remedy_by(const GArray *remedies, const char *path)
{
    for (guint i = 0; i < remedies->len; i++)
        if (g_str_equal(g_array_index(remedies, FsRemedy, i).knob.path, path))
            return &g_array_index(remedies, FsRemedy, i);
    g_error("%s is not offered", path);
}

/* The straight edge of the rack must end above the base point: h = r·sin²α + ρ·(1 − sin α). */
static void test_remedy_left_open(void)
{
    g_autoptr(FsResult) result = example_result("spur-undercut", "tool.addendum=auto");
    g_autoptr(GArray) knobs = fs_remedy_knobs(result, 0, 0, true);
    g_autoptr(GArray) remedies = fs_remedies_find(result, 0, 0, knobs, NULL, NULL);
    const FsRemedy *remedy = remedy_by(remedies, "tool.addendum");
    const double sine = sin(fs_radians(20));
    g_assert_cmpfloat(remedy->from, ==, 1.25 * 4);
    g_assert_cmpfloat_with_epsilon(remedy->to, 16 * sine * sine + 0.6 * (1 - sine), 0.002);
}

static void test_remedy_shared(void)
{
    g_autoptr(FsResult) result =
        example_result("undercut-9", "pinion.concave.blade_angle=22;pinion.convex.blade_angle=12");
    g_autoptr(GArray) knobs = g_array_new(FALSE, TRUE, sizeof(FsKnob));
    g_array_set_size(knobs, 1);
    g_assert_true(fs_knob_find(result->design, "pinion.cut.blade_angle",
                               &g_array_index(knobs, FsKnob, 0), NULL));
    g_autoptr(GArray) remedies = fs_remedies_find(result, 0, 1, knobs, NULL, NULL);
    g_assert_cmpfloat_with_epsilon(remedy_by(remedies, "pinion.cut.blade_angle")->from,
                                   fs_radians(12), 1e-12);
}

static void test_remedy_knobs(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    g_autoptr(GArray) knobs = fs_remedy_knobs(result, 0, 0, true);
    g_assert_cmpuint(knobs->len, >, 5);
    for (guint i = 0; i < knobs->len; i++)
        g_assert_cmpstr(g_array_index(knobs, FsKnob, i).section.text, ==, "pinion.concave");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/searches/vh", test_vh);
    g_test_add_func("/searches/vh-refusals", test_vh_refusals);
    g_test_add_func("/searches/remedies", test_remedies);
    g_test_add_func("/searches/remedy-left-open", test_remedy_left_open);
    g_test_add_func("/searches/remedy-shared", test_remedy_shared);
    g_test_add_func("/searches/remedy-knobs", test_remedy_knobs);
    return g_test_run();
}
