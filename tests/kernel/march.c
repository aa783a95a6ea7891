/* What makes the kernel quick must not change what it finds. */
#include "model/envelope/space.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

/* A point comes to the same bits whichever others share its lanes, and though those fail. */
static void test_lanes(void)
{
    enum {
        COUNT = 7
    };
    g_autoptr(FsResult) result = cut_example("hobbed-14", (FsGridSize){17, 3}, "%s", "");
    const FsTooth *tooth = result->members[0];
    const FsSolver solver = fs_tooth_solver(tooth, 0);
    const double face = tooth->stations[1].face;
    FsQuery queries[COUNT];
    for (int i = 0; i < COUNT; i++) {
        const FsParams at = fs_tooth_point(tooth, 0, 9 + i, 1)->at;
        const FsParams guess = {at.u, i == 2 ? NAN : at.sweep, at.roll + 0.002 * i * i};
        queries[i] = (FsQuery){face, fs_at_u(at.u), guess,
                               fs_edge_segment_at(&solver.cut->edge, at.u), false};
    }
    FsJet together[COUNT];
    fs_solve_jets(&solver, queries, COUNT, together);
    for (int i = 0; i < COUNT; i++) {
        const FsConditions conditions = {{FS_MESHING, fs_at_face(face), queries[i].condition}};
        FsJet alone;
        g_assert_cmpint(queries[i].solved, ==, i != 2);
        g_assert_cmpint(
            fs_solve(&solver, queries[i].segment, &conditions, queries[i].guess, &alone), ==,
            i != 2);
        g_assert_true(i == 2 || fs_same_vector(alone.position, together[i].position));
    }
}

/* A trail foretells a polynomial of its order exactly, forward and back. */
static void test_trail(void)
{
    FsTrail trail = {0};
    for (int x = 0; x < FS_TRAIL_LENGTH; x++)
        fs_trail_add(&trail, 10 + x, (FsParams){x * x * x * x, x * x * x, 7});
    g_assert_cmpfloat(fs_trail_forecast(&trail).u, ==, 625);
    g_assert_true(fs_trail_foretells(&trail, 15));
    g_assert_false(fs_trail_foretells(&trail, 16));
    fs_trail_reverse(&trail, 14);
    g_assert_cmpfloat(fs_trail_forecast(&trail).u, ==, 1);
    g_assert_cmpfloat(fs_trail_forecast(&trail).sweep, ==, -1);
}

static void assert_column_stands_alone(const FsTooth *tooth, int col)
{
    const FsStation *station = &tooth->stations[col];
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &tooth->process.blank, station->face);
    g_assert_cmpint(fs_space_cut(space, station->face), ==, FS_CUT_SOUND);
    assert_near(space->station.top_land, station->top_land, 1e-8);
    const FsPoint *root = &station->root[1];
    assert_near(fs_dot(fs_sub(space->station.root[1].position, root->position), root->normal), 0,
                1e-8);
    for (int side = 0; side < FS_SIDES; side++) {
        const FsColumn *marched = &tooth->flanks[side].columns[col];
        FsColumn alone;
        g_assert_true(fs_profile_describe(&space->profiles[side], &alone));
        g_assert_cmpint(marched->undercut, ==, alone.undercut);
        g_assert_cmpint(marched->has_cusp, ==, alone.has_cusp);
        assert_same_point(marched->cusp, alone.cusp, 1e-6);
        assert_same_point(marched->border, alone.border, 1e-6);
        assert_near(marched->margin, alone.margin, 1e-5);
    }
}

/* A column that is foretold is the section that a walk finds with no forecast. Along these faces
 * undercut begins and ends, teeth turn pointed, and the steps are short and long. */
static void test_forecasts(void)
{
    static const char *const designs[][2] = {
        {"spiral-13-44", ""},
        {"undercut-9", "pinion.cut.blade_angle=24;pinion.face_width=40"},
        {"hobbed-14", "pinion.cut.protuberance_height=2.5;pinion.cut.protuberance_angle=3"},
        {"spur-undercut", "disk.flanks=arc;disk.swivel_crowning=-1.5"},
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(designs); i++) {
        const FsGridSize size = {5, i % 2 ? 9 : 33};
        g_autoptr(FsResult) result = cut_example(designs[i / 2][0], size, "%s", designs[i / 2][1]);
        for (int col = 0; col < size.cols; col++)
            assert_column_stands_alone(result->members[0], col);
    }
}

/* A helix turns by z·tan β / r, however few the columns and however many the turns. */
static void test_winding(void)
{
    g_autoptr(FsResult) result =
        cut_example("spur", (FsGridSize){5, 3},
                    "gear.teeth=20;gear.normal_module=2;gear.helix_angle=30;gear.face_width=5000");
    const FsStation *stations = result->members[0]->stations;
    assert_near(fabs(stations[2].angle - stations[0].angle), 5000 * sin(G_PI / 6) / 20, 1e-8);
}

/* Each side is cut apart, so a side that comes to lie a pitch away still bounds the same teeth. */
static void test_whole_pitches(void)
{
    const FsGridSize size = {5, 3};
    g_autoptr(FsResult) near = cut_example("spiral-13-44", size, "pinion.convex.work_phase=0");
    for (int pitches = -2; pitches <= 2; pitches++) {
        g_autoptr(FsResult) far = cut_example(
            "spiral-13-44", size, "pinion.convex.work_phase=%.14f", pitches * 360.0 / 13);
        assert_same_point(fs_tooth_point(far->members[0], 1, 4, 2)->position,
                          fs_tooth_point(near->members[0], 1, 4, 2)->position, 1e-8);
    }
}

static void test_threads(void)
{
    static const char *const examples[] = {"hypoid-pair", "face-involute"};
    const FsGridSize size = {9, 11};
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_setenv("FLANKSCOPE_THREADS", "1", TRUE);
        g_autoptr(FsResult) one = cut_example(examples[i], size, "%s", "");
        g_unsetenv("FLANKSCOPE_THREADS");
        g_autoptr(FsResult) two = cut_example(examples[i], size, "%s", "");
        for (int k = 0; k < one->member_count * FS_SIDES * size.rows * size.cols; k++) {
            const int line = k / (size.rows * size.cols);
            const int index = k % (size.rows * size.cols);
            const FsPoint *a = &one->members[line / 2]->flanks[line % 2].points[index];
            const FsPoint *b = &two->members[line / 2]->flanks[line % 2].points[index];
            g_assert_true(fs_same_vector(a->position, b->position) && a->k1 == b->k1);
        }
        g_autoptr(FsReport) first = fs_report_new(one);
        g_autoptr(FsReport) second = fs_report_new(two);
        g_assert_cmpuint(first->figures->len, ==, second->figures->len);
        for (guint k = 0; k < first->figures->len; k++)
            g_assert_cmpfloat(g_array_index(first->figures, FsFigure, k).number, ==,
                              g_array_index(second->figures, FsFigure, k).number);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/march/lanes", test_lanes);
    g_test_add_func("/march/trail", test_trail);
    g_test_add_func("/march/forecasts", test_forecasts);
    g_test_add_func("/march/winding", test_winding);
    g_test_add_func("/march/whole-pitches", test_whole_pitches);
    g_test_add_func("/march/threads", test_threads);
    return g_test_run();
}
