/* Face toothing against the closed involute, Frąckowiak's sample, and a cut simulated point by
 * point. */
#include "model/families/face/face.h"
#include "model/error.h"
#include "tests/support/designs.h"
#include "tests/support/examples.h"
#include "tests/support/programs.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"

static FsResult *try_cut(const char *example, const char *settings, FsGridSize size, GError **error)
{
    g_auto(GStrv) assignments = g_strsplit(settings, "|", -1);
    g_autofree char *source = g_strconcat("example:face-", example, NULL);
    g_autoptr(FsDesign) design = fs_design_load(source, (const char *const *)assignments, error);
    return design ? fs_result_new(design, size, NULL, error) : NULL;
}

static FsResult *cut(const char *example, const char *settings)
{
    g_autoptr(GError) error = NULL;
    FsResult *result = try_cut(example, settings, (FsGridSize){9, 17}, &error);
    g_assert_no_error(error);
    return result;
}

static void test_sample(void)
{
    g_autoptr(FsResult) result = cut("involute", "");
    const FsFace *face = &fs_face_findings(result)->face;
    const FsFaceStroke stroke = fs_face_stroke(face);
    g_assert_cmpfloat_with_epsilon(fs_face_trace(face), 4.4441, 5e-5);
    g_assert_cmpfloat_with_epsilon(stroke.feed.max, 36.6536, 5e-5);
    g_assert_true(stroke.plunges);
    g_assert_cmpstr(g_array_index(result->warnings, FsWarning, 0).code, ==, "inside_base_circle");
    g_assert_cmpfloat_with_epsilon(result->members[0]->face.min, 40 - 4.4441, 0.01);

    g_autoptr(FsResult) clear = cut("involute", "gear.inner_diameter=92");
    g_assert_cmpfloat_with_epsilon(fs_face_stroke(&fs_face_findings(clear)->face).feed.min,
                                   sqrt(46 * 46 - 44.4441 * 44.4441) - 1.5, 1e-4);
}

static void test_tooth_line(void)
{
    static const struct {
        const char *settings;
        double hand, offset;
    } cases[] = {{"", 1, 0},
                 {"gear.hand=left", -1, 0},
                 {"gear.tooth_line=shortened|gear.line_offset=3", 1, 3},
                 {"gear.tooth_line=extended|gear.line_offset=3|gear.hand=left", -1, -3}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FsResult) result = cut("coupling", cases[i].settings);
        const FsTooth *tooth = result->members[0];
        const double a = 30 + cases[i].offset;
        for (int col = 0; col < tooth->size.cols; col++) {
            const double t = sqrt(pow(tooth->stations[col].face, 2) - a * a) / 30;
            const FsVec3 closed = {a * cos(t) + 30 * t * sin(t),
                                   cases[i].hand * (a * sin(t) - 30 * t * cos(t)), 3};
            g_assert_cmpfloat(
                fs_distance(fs_face_line_point(&fs_face_findings(result)->face, 30 * t), closed), <,
                1e-6);
            g_assert_cmpfloat(
                fs_distance(tooth->stations[col].root[FS_ROOT_POINTS / 2].position, closed), <,
                1e-6);
        }
    }
}

/* The signed distance from the cutter, whose centre is the origin and whose axis is y. */
static double cutter_distance(const FsFace *face, FsVec3 point)
{
    const double rho = face->edge_radius;
    const double angle = face->flank_angle;
    const FsVec2 from = {fabs(point.y) - face->point_width / 2 + rho * tan(G_PI_4 - angle / 2),
                         hypot(point.x, point.z) - face->cutter_radius + rho};
    if (from.x > 0 && from.y * cos(angle) > from.x * sin(angle))
        return hypot(from.x, from.y) - rho;
    return fmax(from.y, from.x * cos(angle) + from.y * sin(angle)) - rho;
}

/* Through the axes that the program's heading describes. */
static double clearance_in_move(const FsFace *face, FsVec3 point, const Move *from, const Move *to,
                                double share)
{
    double axes[4];
    for (int i = 0; i < 4; i++)
        axes[i] = fs_mix(from->axes[i], to->axes[i], share);
    const FsVec3 fixed = {-point.z, face->hand * point.x, -face->hand * point.y};
    const double y = fixed.y * cos(axes[3]) + fixed.z * sin(axes[3]);
    const double z = fixed.z * cos(axes[3]) - fixed.y * sin(axes[3]);
    return cutter_distance(face, fs_vec3(fixed.x - axes[0], z - axes[2], y - axes[1]));
}

/* Every dip of a scan is refined, since the deepest may be one of three. */
static double least_clearance(const FsFace *face, FsVec3 point, const Move *from, const Move *to)
{
    enum {
        STEPS = 200
    };
    double values[STEPS + 1];
    for (int i = 0; i <= STEPS; i++)
        values[i] = clearance_in_move(face, point, from, to, (double)i / STEPS);
    double least = fmin(values[0], values[STEPS]);
    for (int i = 0; i <= STEPS; i++) {
        if (values[i] > values[MAX(i - 1, 0)] || values[i] > values[MIN(i + 1, STEPS)])
            continue;
        FsRange range = {MAX(i - 1.0, 0) / STEPS, MIN(i + 1.0, STEPS) / STEPS};
        for (int k = 0; k < 30; k++) {
            const double low = clearance_in_move(face, point, from, to, fs_range_at(range, 0.4));
            const double high = clearance_in_move(face, point, from, to, fs_range_at(range, 0.6));
            *(low < high ? &range.max : &range.min) = fs_range_at(range, low < high ? 0.6 : 0.4);
            least = fmin(least, fmin(low, high));
        }
    }
    return least;
}

/* The greatest distance of the grid from what one stroke leaves. */
static double worst_miss(const FsResult *result)
{
    const FsFace *face = &fs_face_findings(result)->face;
    const FsTooth *tooth = result->members[0];
    const FsRange feed = fs_face_stroke(face).feed;
    Move ends[2];
    for (int i = 0; i < 2; i++) {
        const double z = fs_range_at(feed, i);
        ends[i] = (Move){.axes = {face->cutter_radius - face->depth, face->hand * face->distance, z,
                                  -face->hand * z / face->base_radius}};
    }
    double worst = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = 0; i < tooth->size.rows * tooth->size.cols; i++)
            worst = fmax(worst, fabs(least_clearance(face, tooth->flanks[side].points[i].position,
                                                     &ends[0], &ends[1])));
    }
    return worst;
}

static void test_simulated_cut(void)
{
    static const char *const cases[][2] = {
        {"involute", ""},
        {"involute", "gear.hand=left|tool.flank_angle=20|gear.teeth=80"},
        {"involute", "gear.tooth_line=shortened"},
        {"involute", "gear.tooth_line=extended"},
        {"coupling", ""},
        {"coupling", "gear.inner_diameter=50|tool.radius=8"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FsResult) result = cut(cases[i][0], cases[i][1]);
        g_assert_cmpfloat(worst_miss(result), <, 1e-5);
        g_autoptr(FsMesh) solid = i % 4 == 0 ? fs_solid_closed(result->members[0]) : NULL;
        g_assert_true(!solid || assert_closed_gear(solid) > 0);
    }
}

/* Each has points where a sheet is easily overlooked: beside a limit of the feed, close to another
 * sheet, or where the search grazes the end of the rounding. */
static void test_rival_sheets(void)
{
    static const char *const cases[][7] = {
        {"15", "80", "107", "0.6", "19", "56", "gear.tooth_line=ordinary"},
        {"15", "56", "125", "0.8", "6", "34", "gear.hand=left"},
        {"126", "57", "110", "1.6", "24", "17", "gear.hand=left"},
        {"69", "70", "119", "1.7", "36", "21", "gear.hand=right"},
        {"21", "75", "104", "1.7", "30", "51",
         "gear.hand=left|gear.tooth_line=shortened|gear.line_offset=3"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *const *own = cases[i];
        g_autofree char *settings = g_strdup_printf(
            "gear.teeth=%s|gear.inner_diameter=%s|gear.outer_diameter=%s|gear.depth=%s|"
            "tool.radius=%s|tool.flank_angle=%s|%s",
            own[0], own[1], own[2], own[3], own[4], own[5], own[6]);
        g_autoptr(FsResult) result = try_cut("involute", settings, (FsGridSize){17, 13}, NULL);
        g_assert_cmpfloat(worst_miss(result), <, 1e-5);
    }
}

/* The cutter's section curves with the radius r·cot α, and the concave flank with the feed. */
static void test_deviation_and_fit(void)
{
    g_autoptr(FsResult) small = cut("coupling", "tool.radius=8");
    const FsFaceFindings *exact = fs_face_findings(small);
    g_assert_cmpfloat(fmax(exact->greatest[0], exact->greatest[1]), <, 1e-6);
    g_assert_cmpfloat_with_epsilon(exact->fit.engagement, 0.9 * 3, 1e-6);
    g_assert_cmpfloat(exact->fit.bearing, ==, 1);

    g_autoptr(FsResult) large = cut("coupling", "tool.radius=24");
    const FsFaceFindings *flat = fs_face_findings(large);
    g_assert_cmpfloat(flat->greatest[0], <, 1e-6);
    g_assert_cmpfloat(flat->greatest[1], >, 0.1);
    g_assert_cmpfloat(flat->exact_from[1], >, hypot(30, 24 / tan(G_PI / 6)));

    g_autoptr(FsResult) wide =
        cut("coupling", "tool.radius=8|tool.point_width=2.4|tool.edge_radius=0.1");
    g_assert_cmpfloat_with_epsilon(fs_face_findings(wide)->fit.backlash,
                                   2 * (2.4 + (3 - 0.1) * tan(G_PI / 6)) - 2.5 * G_PI, 1e-6);
}

/* Each stroke is straight in the axes, and leaves the flanks of one space. */
static void assert_cuts_every_tooth(const FsResult *result, const char *filename)
{
    const FsFace *face = &fs_face_findings(result)->face;
    const FsTooth *tooth = result->members[0];
    g_autofree char *text = exported(result, filename, NULL);
    g_autoptr(GArray) program = read_program(text);
    const Move *moves = &g_array_index(program, Move, 0);
    int spaces = 0;
    for (guint first = 1; first < program->len; first++) {
        if (moves[first].rapid) {
            g_assert_cmpfloat(moves[first].axes[0], >, face->cutter_radius);
            g_assert_true(moves[first - 1].rapid ||
                          moves[first].axes[2] == moves[first - 1].axes[2]);
            continue;
        }
        guint last = first;
        while (!moves[last + 1].rapid) {
            last++;
            g_assert_cmpfloat_with_epsilon(moves[last].axes[2] - moves[first].axes[2],
                                           face->hand * face->base_radius *
                                               (moves[first].axes[3] - moves[last].axes[3]),
                                           3e-4);
        }
        for (int i = 0; i < 2 * tooth->size.cols; i += 3) {
            const FsVec3 point = fs_turn_z(
                fs_tooth_point(tooth, i % 2, (i + spaces) % tooth->size.rows, i / 2)->position,
                face->hand * 2 * G_PI * spaces / face->teeth);
            g_assert_cmpfloat(fabs(least_clearance(face, point, &moves[first], &moves[last])), <,
                              0.001);
        }
        spaces++;
        first = last;
    }
    g_assert_cmpint(spaces, ==, face->teeth);
}

#define AWKWARD_NAME                                                                               \
    "design.name=MSG, a) G0 X-9 (b % ~ Zębate M30 and so on, at such length that it takes a "     \
    "second line"

static void test_programs(void)
{
    g_autoptr(FsResult) sample = cut("involute", AWKWARD_NAME);
    g_autoptr(FsResult) left =
        cut("coupling", "gear.hand=left|gear.tooth_line=extended|machine.step=3");
    assert_cuts_every_tooth(sample, "a.h");
    assert_cuts_every_tooth(sample, "a.nc");
    assert_cuts_every_tooth(left, "a.h");
    assert_cuts_every_tooth(left, "a.nc");
}

static void test_rs274(void)
{
    g_autoptr(FsResult) sample = cut("involute", AWKWARD_NAME);
    g_autofree char *text = exported(sample, "a.nc", NULL);
    assert_rs274_accepts(text, 120 * (1 + 18));
}

/* With the lead-in as given, the cutter would be lowered into the far side of the ring. */
static void test_long_lead_in(void)
{
    g_autoptr(FsResult) result = cut("coupling", "machine.lead_in=143|tool.flank_angle=60");
    const FsFace *face = &fs_face_findings(result)->face;
    const double start = fs_face_stroke(face).feed.min;
    double reach = 0;
    for (int i = 0; i <= 1000; i++) {
        const double height = face->depth * i / 1000;
        const double along =
            sqrt(pow(face->cutter_radius - height, 2) - pow(face->cutter_radius - face->depth, 2));
        reach =
            fmax(reach, hypot(face->distance + along, start - fs_face_half_width(face, height)));
    }
    g_assert_true(has_warning(result, "lead_in"));
    g_assert_cmpfloat_with_epsilon(reach, face->ring.min, 1e-4);
}

/* Inside the circle that its axis touches, the cutter reaches the ring only with its rim. */
static void test_rising_root(void)
{
    g_autoptr(FsResult) result = cut("involute", "gear.inner_diameter=74|gear.outer_diameter=82");
    const FsFace *face = &fs_face_findings(result)->face;
    const FsTooth *tooth = result->members[0];
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsStation *station = &tooth->stations[col];
        const double aside = fmax(face->distance - station->face, 0);
        const double rise = face->cutter_radius - sqrt(pow(face->cutter_radius, 2) - aside * aside);
        double deepest = 0;
        for (int i = 0; i < FS_ROOT_POINTS; i++)
            deepest = fmax(deepest, station->root[i].position.z);
        assert_near(deepest, face->depth - rise, 1e-7);
    }
    g_assert_false(has_warning(result, "root"));
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"tool.point_width=2.2", "tool.point_width", "2.0944 mm"},
        {"tool.radius=0.4", "tool.radius", "0.5 mm"},
        {"gear.base_diameter=101", "gear.base_diameter", "101 mm"},
        {"gear.inner_diameter=100", "gear.inner_diameter", "100 mm"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(try_cut("involute", cases[i][0], FS_DEFAULT_GRID, &error));
        g_assert_cmpstr(fs_error_get_setting(error), ==, cases[i][1]);
        ASSERT_SAYS(error->message, cases[i][2]);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) thick = cut("involute", "tool.arbor_diameter=39.5");
    g_assert_null(exported(thick, "a.h", &error));
    ASSERT_SAYS(error->message, "less than 39 mm");
}

static void test_seeded(void)
{
    static const char *const lines[] = {"ordinary", "shortened", "extended"};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int i = 0; i < (SANITIZED ? 10 : 60); i++) {
        const int inner = g_rand_int_range(random, 50, 120);
        g_autofree char *settings = g_strdup_printf(
            "gear.teeth=%d|gear.inner_diameter=%d|gear.outer_diameter=%d|gear.depth=%de-1|gear."
            "hand=%s|"
            "gear.tooth_line=%s|gear.line_offset=%d|tool.radius=%d|tool.flank_angle=%d",
            g_rand_int_range(random, 8, 160), inner,
            MAX(inner, 92) + g_rand_int_range(random, 2, 60), g_rand_int_range(random, 1, 20),
            i % 2 ? "left" : "right", lines[i % 3], g_rand_int_range(random, 0, 6),
            g_rand_int_range(random, 4, 40), g_rand_int_range(random, 8, 65));
        g_autoptr(GError) error = NULL;
        g_autoptr(FsResult) result = try_cut("involute", settings, (FsGridSize){9, 9}, &error);
        if (!result || worst_miss(result) > 1e-5)
            g_test_fail_printf("%s: %s", settings, result ? "misses" : error->message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/face/sample", test_sample);
    g_test_add_func("/face/tooth-line", test_tooth_line);
    g_test_add_func("/face/simulated-cut", test_simulated_cut);
    g_test_add_func("/face/rival-sheets", test_rival_sheets);
    g_test_add_func("/face/deviation-and-fit", test_deviation_and_fit);
    g_test_add_func("/face/programs", test_programs);
    g_test_add_func("/face/rs274", test_rs274);
    g_test_add_func("/face/long-lead-in", test_long_lead_in);
    g_test_add_func("/face/rising-root", test_rising_root);
    g_test_add_func("/face/refusals", test_refusals);
    g_test_add_func("/face/seeded", test_seeded);
    return run_in_scratch_folder();
}
