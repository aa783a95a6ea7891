/* Every setting of every family, moved over its range. With --count this is the long run. Without,
 * it is a test of the first few hundred designs, and of the checks themselves. */
#include "model/design/examples.h"
#include "model/envelope/recut.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"
#include "tests/sweep/clearance.h"
#include "tests/sweep/rough-cut.h"
#include "tests/sweep/run.h"

static void test_quick(void)
{
    const Course course = {.count = SANITIZED ? 100 : 300, .prefix = "# "};
    g_autoptr(Tally) tally = run_course(&course);
    tally_print(tally, course.prefix);
    g_assert_cmpuint(g_hash_table_size(tally->kinds[FAULT]), ==, 0);
    g_assert_cmpuint(tally->outcomes[SOUND], >, course.count / 2);
}

/* Designs at the border of what can be cut, each of another kind. */
static void test_hard_teeth(void)
{
    static const char *const designs[][2] = {
        /* The section grazes the cutter's path, above where the tooth has come to a point. */
        {"hypoid-pair", "gear.outer_cone_distance=121.6"},
        {"hobbed-14", "pinion.face_width=78.037;pinion.cut.blade_sequence_angle=-17.61;"
                      "pinion.concave.point_radius=75.745"},
        /* The sides lie just over a pitch apart at the toe, and just under at the heel. */
        {"hypoid-pair", "gear.concave.blade_groups=3"},
        /* The travel ends inside the ring, and the root is wider than a tooth is deep. */
        {"face-involute", "tool.radius=30"},
        {"face-coupling", "gear.teeth=10;gear.depth=2;tool.radius=4"},
        /* A cutter that is sunk almost to its axis. */
        {"face-coupling", "tool.radius=3.1"},
        /* The mate of a gear that is all but a worm, and one whose fillets leap over a dip. */
        {"hyperboloid-pair", "gear.teeth=35;pinion.teeth=7;gear.pressure_angle=29.83"},
        {"hyperboloid-pair", "gear.face_width=58.398;pair.center_distance=57.009"},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(0);
    for (gsize i = 0; i < (SANITIZED ? 6 : G_N_ELEMENTS(designs)); i++) {
        g_autoptr(FsResult) result =
            cut_example(designs[i][0], (FsGridSize){7, 5}, "%s", designs[i][1]);
        Verdict verdict = {SOUND};
        for (int k = 0; k < 4 * result->member_count; k++)
            judge_tooth(result->members[k / 4], random, &verdict);
        g_assert_cmpstr(verdict.detail, ==, "");
    }
}

/* Of each kind of chain and edge. */
static const char *const gears[][2] = {{"undercut-9", ""},
                                       {"hobbed-14", ""},
                                       {"gear-51", ""},
                                       {"spur", "tool.type=shaper"},
                                       {"face-involute", "gear.inner_diameter=84"},
                                       {"worm-wheel", ""}};

/* A tooth that is turned by a thousandth of a millimetre is noticed. */
static void test_turned_tooth(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(0);
    for (gsize i = 0; i < G_N_ELEMENTS(gears); i++) {
        g_autoptr(FsResult) result =
            cut_example(gears[i][0], (FsGridSize){7, 3}, "%s", gears[i][1]);
        g_autoptr(FsTooth) tooth = fs_tooth_copy(result->members[0]);
        Verdict verdict = {SOUND};
        g_assert_true(judge_tooth(tooth, random, &verdict));
        for (FsPoint *point = tooth->flanks[1].points; point < tooth->flanks[1].points + 21;
             point++)
            point->position = fs_turn_z(point->position, 1e-3 / fs_radius(point->position));
        g_assert_false(judge_tooth(tooth, random, &verdict));
        g_assert_nonnull(strstr(verdict.kind, "a point"));
    }
}

/* The depth in the warning is near to the simulated one. */
static void test_recut(void)
{
    g_autoptr(FsResult) result =
        cut_example("spiral-13-44", FS_DEFAULT_GRID, "gear.convex.modified_roll=0.1");
    const FsTooth *gear = result->members[FS_GEAR];
    for (int side = 0; side < FS_SIDES; side++) {
        const Simulation blade = simulate_blade(gear, side);
        double deepest = 0;
        for (int col = 0; col < gear->size.cols; col++) {
            const FsPoint *tip = fs_tooth_point(gear, side, gear->size.rows - 1, col);
            deepest = fmax(deepest, -least_clearance(&blade, tip->position, tip->at).distance);
        }
        g_assert_true((deepest > 0.1) == (side == 1));
        assert_near(fs_tooth_recut(gear, side).depth, deepest, deepest / 2 + 1e-5);
    }
    g_assert_true(has_warning(result, "recut"));
}

static void test_tip_of_pieces(void)
{
    g_autoptr(FsResult) result =
        example_result("worm-wheel", "other_edge.1.kind=points;other_edge.1.join=straight;"
                                     "other_edge.1.points=0 0 | 3 0.2 | 5.5525 0.8 | 9 1.8");
    g_autoptr(GRand) random = g_rand_new_with_seed(0);
    Verdict verdict = {SOUND};
    for (int i = 0; i < 12; i++)
        judge_tooth(result->members[0], random, &verdict);
    g_assert_cmpstr(verdict.detail, ==, "");
}

static void test_rough_cut(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(gears); i++) {
        g_autoptr(FsResult) result =
            cut_example(gears[i][0], (FsGridSize){3, 3}, "%s", gears[i][1]);
        g_autofree FsProcess *process = g_memdup2(&result->plan.members[0], sizeof *process);
        g_assert_true(leaves_teeth(process));
        process->blank.tip.base -= 1.1 * result->members[0]->depth;
        g_assert_false(leaves_teeth(process));
    }
}

static int run_long(int argc, char **argv)
{
    int first = 0;
    int count = 0;
    g_autofree char *only = NULL;
    gboolean verbose = FALSE;
    const GOptionEntry entries[] = {
        {"first", 0, 0, G_OPTION_ARG_INT, &first, "The first seed", "SEED"},
        {"count", 0, 0, G_OPTION_ARG_INT, &count, "How many seeds", "N"},
        {"only", 0, 0, G_OPTION_ARG_STRING, &only, "Skip examples whose names differ", "REGEX"},
        {"verbose", 0, 0, G_OPTION_ARG_NONE, &verbose, "Print every refusal too", NULL},
        {0}};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) error = NULL;
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse(context, &argc, &argv, &error) || argc > 1 || first < 0 ||
        count < 1) {
        g_printerr("%s\n", error ? error->message : "See --help for the options.");
        return 2;
    }
    const Course course = {(guint32)first, (guint32)count, only, verbose, ""};
    g_autoptr(Tally) tally = run_course(&course);
    tally_print(tally, course.prefix);
    return tally->outcomes[FAULT] > 0;
}

int main(int argc, char **argv)
{
    g_setenv("FLANKSCOPE_THREADS", "1", TRUE);
    if (g_strv_contains((const char *const *)argv, "--count"))
        return run_long(argc, argv);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sweep/quick", test_quick);
    g_test_add_func("/sweep/hard-teeth", test_hard_teeth);
    g_test_add_func("/sweep/turned-tooth", test_turned_tooth);
    g_test_add_func("/sweep/recut", test_recut);
    g_test_add_func("/sweep/tip-of-pieces", test_tip_of_pieces);
    g_test_add_func("/sweep/rough-cut", test_rough_cut);
    return g_test_run();
}
