/* Reading, editing and saving lessons. */
#include "model/error.h"
#include "model/lesson/lesson.h"
#include "tests/support/designs.h"

#define HEAD "[lesson]\nformat = 1\ntitle = T\n[step.1]\ntitle = S\n"
#define STEP HEAD "design = example:undercut-9\n"

static char *fixture_path(void)
{
    return g_test_build_filename(G_TEST_DIST, "fixtures", "format-1.lesson", NULL);
}

static FsLesson *load_text(const char *text, gssize size, GError **error)
{
    g_assert_true(g_file_set_contents("typed.lesson", text, size, NULL));
    return fs_lesson_load("typed.lesson", error);
}

static void check_changed(const FsStep *step)
{
    const FsView *view = &step->view;
    g_assert_cmpstr(step->text, ==, "One line; and\nanother, on tooth #2.");
    g_assert_cmpstrv(step->sliders, ((const char *[]){"pinion.cut.blade_angle",
                                                      "pinion.convex.point_radius", NULL}));
    g_assert_cmpfloat_with_epsilon(fs_design_number(step->design, "pinion.convex", "blade_angle"),
                                   20.5 * G_PI / 180, 1e-15);
    const FsView expected = {.stage = FS_STAGE_MACHINE,
                             .side = 1,
                             .close_up = true,
                             .layers = {[FS_LAYER_CUSP] = true, [FS_LAYER_NET] = true},
                             .colouring = FS_COLOURING_K2,
                             .time = 0.25,
                             .section_kind = FS_SECTION_PLANE,
                             .section = 0.75,
                             .probing = true,
                             .probe = {70.5, -0.5},
                             .pointed = "pinion.convex.point_radius"};
    g_assert_true(fs_view_equal(view, &expected));
    g_assert_true(step->playing && step->camera.orthographic && !step->pinned);
    g_assert_cmpfloat_with_epsilon(step->camera.azimuth, -30.5 * G_PI / 180, 1e-15);
    g_assert_cmpfloat_with_epsilon(step->camera.elevation, G_PI / 4, 1e-15);
    g_assert_cmpfloat(step->camera.zoom, ==, 2.5);
    g_assert_cmpfloat(fs_distance(step->camera.target, fs_vec3(1, 2, 3)), ==, 0);
    g_assert_cmpstrv(step->plots, ((const char *[]){"probe", "section", NULL}));
    g_assert_cmpstr(step->plot, ==, "flank-map");
    g_assert_true(step->plot_zoom == 4 && step->plot_shift.x == 0.125 &&
                  step->plot_shift.y == -0.25);
}

static void check_paired(const FsStep *step)
{
    const FsPairView pair = {FS_COAST, FS_PAIR_EASE_OFF, FS_MATE_HIDDEN, .aiming = false};
    g_assert_true(step->view.stage == FS_STAGE_PAIR && step->view.member == FS_GEAR);
    g_assert_true(fs_pair_view_equal(&step->view.pair, &pair));
    g_assert_true(step->pinned && !step->view.layers[FS_LAYER_PATH] && !*step->plots);
    g_assert_true(isnan(step->camera.azimuth) && isnan(step->camera.target.x));
}

static void check_whole(const FsStep *step)
{
    g_assert_cmpint(fs_design_integer(step->design, "gear", "teeth"), ==, 31);
    g_assert_cmpfloat_with_epsilon(fs_design_number(step->design, "gear", "normal_module"), 3.175,
                                   1e-12);
    g_assert_null(step->plots);
}

static void check_fixture(const FsLesson *lesson)
{
    g_assert_nonnull(lesson);
    g_assert_cmpint(fs_lesson_count(lesson), ==, 3);
    check_changed(fs_lesson_step(lesson, 0));
    check_paired(fs_lesson_step(lesson, 1));
    check_whole(fs_lesson_step(lesson, 2));
}

static void test_format_1(void)
{
    g_autofree char *path = fixture_path();
    g_autoptr(FsLesson) lesson = fs_lesson_load(path, NULL);
    check_fixture(lesson);
}

static void test_as_windows_saves(void)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},         {"[step.1", "[ Step.1"},        {"= 0.25", "=0,25 ; a quarter"},
        {"-30.5", "−30°30'"},   {"cusp net", "Cusp,\u00a0NET"}, {"= convex", "= Convex"},
        {"= 20.5", "= 20,5 °"}, {"# A lesson", "\uFEFF#"},
    };
    g_autofree char *path = fixture_path();
    g_autofree char *plain = contents_of(path);
    g_autoptr(GString) text = g_string_new(plain);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++)
        g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 0), >, 0);
    gsize size = 0;
    g_autofree char *wide = g_convert(text->str, -1, "UTF-16LE", "UTF-8", NULL, &size, NULL);
    g_autoptr(FsLesson) lesson = load_text(wide, (gssize)size, NULL);
    check_fixture(lesson);
}

static void test_faults(void)
{
    static const char *const cases[][2] = {
        {"[design]\nformat = 1\n", "*lesson: *not a lesson*"},
        {"[lesson]\nformat = 2\nnovelty = 1\n", "*:2: lesson.format = 2 is newer*"},
        {HEAD, "*:4: [step.1] needs the key design*"},
        {HEAD "design = gone.flank\n", "*:6: step.1.design: Cannot read *gone.flank*"},
        {HEAD "[step.1.design]\nformat = 1\nkind = cylindrical\n[step.1.gear]\nteeth = 2.5\n",
         "*:10: gear.teeth = 2.5 is not a whole number*"},
        {HEAD "design = typed.lesson\n", "*:6: step.1.design: *no [design] section*"},
        {HEAD "design = .\n", "*:6: step.1.design: *not an ordinary file*"},
        {STEP "[step.100]\n", "*:7: *at most 99*"},
        {STEP "colour = k1\n", "*:7: Unknown key colour*colouring*"},
        {STEP "title = U\n", "*:7: step.1.title is repeated*"},
        {STEP "time = nan\n", "*:7: step.1.time*"},
        {STEP "text = This; and that\n", "*:7: step.1.text could be read two ways*"},
        {STEP "layers = cusp nett\n", "*:7: step.1.layers: *nett*"},
        {STEP "member = gear\n", "*:7: step.1.member: *choose pinion*"},
        {STEP "sliders = pinion.tooth\n", "*:7: step.1.sliders: *teeth*"},
        {STEP "sliders = gear.teeth\n", "*:7: step.1.sliders: *no [gear]*"},
        {STEP "[step.1.pinion]\nteeth = -1\n", "*:8: pinion.teeth = -1 is out of range*"},
        {STEP "[step.1.pinion]\nteeth = 9\nteeth = 8\n", "*:9: step.1.pinion.teeth is repeated*"},
        {STEP "[step.2.pinion]\n", "*:7: *no [step.2]*"},
        {STEP "[step.3]\n", "*:7: *no [step.2]*"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load_text(cases[i][0], -1, &error));
        if (!g_pattern_match_simple(cases[i][1], error->message))
            g_assert_cmpstr(error->message, ==, cases[i][1]);
    }
}

/* Each step is captured into a new lesson, last first, which must then stand on its own. */
static void test_capture(void)
{
    g_autofree char *path = fixture_path();
    g_autoptr(FsLesson) source = fs_lesson_load(path, NULL);
    g_autoptr(FsLesson) lesson = fs_lesson_new();
    for (int i = fs_lesson_count(source) - 1; i >= 0; i--) {
        const FsStep *step = fs_lesson_step(source, i);
        g_autoptr(FsResult) result = fs_result_new(step->design, FS_DEFAULT_GRID, NULL, NULL);
        g_autoptr(FsLesson) before = lesson;
        lesson = fs_lesson_with_step(before, 0, step, result, NULL);
    }
    const char *copy = "copy.lesson";
    fs_lesson_unref(fs_lesson_save(lesson, copy, NULL));
    g_autofree char *text = contents_of(copy);
    g_assert_null(strstr(text, "example:"));
    g_autoptr(FsLesson) read = fs_lesson_load(copy, NULL);
    check_fixture(read);
    for (int i = 0; i < 2; i++)
        g_assert_true(
            fs_design_equal(fs_lesson_step(read, i)->design, fs_lesson_step(source, i)->design));
}

static void test_edits(void)
{
    g_autofree char *path = fixture_path();
    g_autoptr(FsLesson) source = fs_lesson_load(path, NULL);
    g_autoptr(FsLesson) swapped = fs_lesson_with_swapped(source, 0, 2, NULL);
    g_autoptr(FsLesson) shorter = fs_lesson_without_step(swapped, 1, NULL);
    g_auto(FsStep) words = {.title = g_strdup("\"A\" ; b"), .text = g_strdup("x\n[step.9]")};
    g_autoptr(FsLesson) worded = fs_lesson_with_words(shorter, 0, &words, NULL);
    const char *copy = "copy.lesson";
    g_autoptr(FsLesson) saved = fs_lesson_save(worded, copy, NULL);
    g_assert_cmpint(fs_lesson_count(saved), ==, 2);
    g_assert_cmpstr(fs_lesson_step(saved, 0)->title, ==, words.title);
    g_assert_cmpstr(fs_lesson_step(saved, 0)->text, ==, words.text);
    check_whole(fs_lesson_step(saved, 0));
    check_changed(fs_lesson_step(saved, 1));
    g_autofree char *text = contents_of(copy);
    g_assert_nonnull(strstr(text, "# The changed example.\n[step.2]\n"));

    g_autoptr(GError) error = NULL;
    g_autofree char *nowhere = g_build_filename(copy, "below.lesson", NULL);
    g_assert_null(fs_lesson_save(saved, nowhere, &error));
    g_assert_error(error, FS_ERROR, FS_ERROR_FILE);
}

static void test_design_beside(void)
{
    g_autoptr(FsDesign) design = fs_design_load("example:undercut-9", NULL, NULL);
    g_assert_true(g_mkdir("home", 0700) == 0 && fs_design_write(design, "home/mine.flank", NULL));
    g_autofree char *path = scratch_file("home/mine.lesson", HEAD
                                         "design = .\\mine.flank\n[step.1.pinion]\nteeth = 10\n");
    g_autoptr(FsLesson) lesson = fs_lesson_load(path, NULL);
    const char *away = "away.lesson";
    fs_lesson_unref(fs_lesson_save(lesson, away, NULL));
    remove_tree("home");
    g_autoptr(FsLesson) moved = fs_lesson_load(away, NULL);
    g_autoptr(FsDesign) changed = fs_design_with_text(design, "pinion.teeth", "10", NULL);
    g_assert_true(fs_design_equal(fs_lesson_step(moved, 0)->design, changed));
}

static void test_named_designs_count(void)
{
    g_autofree char *blanks = g_strnfill(FS_MAX_DESIGN_LINES * 9 / 10, '\n');
    g_autofree char *tall = g_strconcat(SMALL_DESIGN, blanks, NULL);
    g_free(scratch_file("tall.flank", tall));
    g_autoptr(GString) text = g_string_new(STEP);
    for (int number = 2; number <= 99; number++)
        g_string_append_printf(text, "[step.%d]\ntitle = S\ndesign = tall.flank\n", number);
    g_autoptr(GError) error = NULL;
    g_assert_null(load_text(text->str, -1, &error));
    ASSERT_SAYS(error->message, "more than 400000 lines, with the designs");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lessons/format-1", test_format_1);
    g_test_add_func("/lessons/as-windows-saves", test_as_windows_saves);
    g_test_add_func("/lessons/faults", test_faults);
    g_test_add_func("/lessons/capture", test_capture);
    g_test_add_func("/lessons/edits", test_edits);
    g_test_add_func("/lessons/design-beside", test_design_beside);
    g_test_add_func("/lessons/named-designs-count", test_named_designs_count);
    return run_in_scratch_folder();
}
