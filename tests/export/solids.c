/* STEP read back by OpenCASCADE, and STL by admesh. With -m thorough, OpenCASCADE also reads every
 * example, and many seeded designs. */
#include "model/design/examples.h"
#include "model/envelope/solid.h"
#include "model/error.h"
#include "model/export/cad/shell.h"
#include "model/export/cad/step.h"
#include "model/geometry/polygon.h"
#include "model/view/exhibit.h"
#include "tests/export/readers.h"
#include "tests/support/examples.h"
#include "tests/support/formats.h"
#include "tests/support/random-bevel.h"

static void write_as(const FsExportRequest *request, const char *filename, const char *content)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) formats = fs_export_formats_of(request->design);
    fs_export_write(fs_export_choose(formats, filename, content, NULL), request, filename, &error);
    g_assert_no_error(error);
}

/* FsVec3: on both sides, the root, the top land, the ends and the bore. The grid's lines are no
 * sites of a fit. */
static GArray *exact_points(const FsTooth *given, FsGridSize size)
{
    g_autoptr(FsTooth) tooth = fs_tooth_new(&given->process, size, NULL);
    const FsBlank *blank = &tooth->process.blank;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    for (int col = 0; col < size.cols; col++) {
        const FsStation *station = &tooth->stations[col];
        for (int i = 0; i < FS_SIDES * size.rows; i++)
            g_array_append_vals(points, &fs_tooth_point(tooth, i % 2, i / 2, col)->position, 1);
        g_array_append_vals(points, &station->root[col % FS_ROOT_POINTS].position, 1);
        const FsVec3 tip = fs_tooth_point(tooth, 1, size.rows - 1, col)->position;
        const FsVec3 land =
            fs_turn_z(tip, tooth->flanks[1].turn * 0.37 * station->top_land / fs_radius(tip));
        g_array_append_val(points, land);
    }
    const FsHub hub = fs_solid_hub(given);
    for (int end = 0; end < 2; end++) {
        const FsVec3 rim = hub.outline[end ? 0 : FS_HUB_POINTS - 1];
        const FsVec3 point = fs_turn_z(
            fs_add_scaled(rim, fs_blank_upward(blank, rim), tooth->depth / 500), tooth->angle);
        g_array_append_val(points, point);
    }
    const FsVec3 bore = fs_turn_z(fs_lerp(hub.outline[2], hub.outline[3], 0.3), tooth->angle);
    return g_array_append_val(points, bore);
}

typedef struct {
    FsVec3 corners[3];
} Facet;

static GArray *read_stl(const char *filename)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(filename, &bytes, &size, NULL));
    guint32 count = 0;
    memcpy(&count, bytes + 80, sizeof count);
    g_assert_cmpuint(size, ==, 84 + 50 * (gsize)count);
    GArray *facets = g_array_sized_new(FALSE, FALSE, sizeof(Facet), count);
    for (gsize i = 0; i < count; i++) {
        float n[9];
        memcpy(n, bytes + 84 + 50 * i + 12, sizeof n);
        const Facet facet = {{{n[0], n[1], n[2]}, {n[3], n[4], n[5]}, {n[6], n[7], n[8]}}};
        g_array_append_val(facets, facet);
    }
    return facets;
}

typedef struct {
    double volume, area;
} Bulk;

static Bulk bulk_of(const GArray *facets)
{
    Bulk bulk = {0, 0};
    for (guint i = 0; i < facets->len; i++) {
        const FsVec3 *c = g_array_index(facets, Facet, i).corners;
        const FsVec3 twice = fs_cross(fs_sub(c[1], c[0]), fs_sub(c[2], c[0]));
        bulk.volume += fs_dot(c[0], twice) / 6;
        bulk.area += fs_length(twice) / 2;
    }
    return bulk;
}

static double farthest_from(const GArray *facets, const GArray *points, double reach)
{
    const FsVec3 *at = &g_array_index(points, FsVec3, 0);
    const FsBall ball = fs_ball_around(at, points->len);
    g_autofree double *nearest = g_new0(double, points->len);
    for (guint k = 0; k < points->len; k++)
        nearest[k] = HUGE_VAL;
    for (guint i = 0; i < facets->len; i++) {
        const FsVec3 *c = g_array_index(facets, Facet, i).corners;
        const double size = fmax(fs_distance(c[0], c[1]), fs_distance(c[0], c[2])) + reach;
        for (guint k = 0; k < points->len && fs_distance(c[0], ball.centre) < ball.radius + size;
             k++)
            if (fs_distance(c[0], at[k]) < size)
                nearest[k] = fmin(nearest[k], fs_triangle_distance(c[0], c[1], c[2], at[k]));
    }
    double farthest = 0;
    for (guint k = 0; k < points->len; k++)
        farthest = fmax(farthest, nearest[k]);
    return farthest;
}

static void assert_admesh_accepts(const char *filename, int parts)
{
    g_autofree char *command = g_strconcat("admesh --exact --normal-directions ", filename, NULL);
    g_autofree char *text = printed_by(command);
    g_assert_cmpfloat(number_after(text, "Number of parts"), ==, parts);
    g_assert_cmpfloat(number_after(text, "Volume"), >, 0);
    const char *const faults[] = {"Total disconnected facets", "Degenerate facets",
                                  "Facets reversed", "Backwards edges"};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
        g_assert_cmpfloat(number_after(text, faults[i]), ==, 0);
}

static Bulk check_stl(const FsExportRequest *request)
{
    write_as(request, "gear.stl", "gear");
    assert_admesh_accepts("gear.stl", 1);
    g_autoptr(GArray) facets = read_stl("gear.stl");
    g_autoptr(GArray) points = exact_points(fs_export_tooth(request), (FsGridSize){14, 8});
    const double miss = farthest_from(facets, points, 2 * request->tolerance);
    g_test_message("STL: %u triangles, %.2f of the tolerance", facets->len,
                   miss / request->tolerance);
    g_assert_cmpfloat(miss, <=, request->tolerance);
    return bulk_of(facets);
}

static char *read_step(const char *filename, const GArray *points)
{
    g_autofree char *tcl = g_test_build_filename(G_TEST_DIST, "export", "check-solid.tcl", NULL);
    g_autoptr(GString) script = g_string_new("set points {");
    for (guint i = 0; i < points->len; i++) {
        const FsVec3 point = g_array_index(points, FsVec3, i);
        g_string_append_printf(script, "%.9f %.9f %.9f\n", point.x, point.y, point.z);
    }
    g_string_append_printf(script, "}\nset step %s\nsource {%s}\n", filename, tcl);
    g_free(scratch_file("read.tcl", script->str));
    char *text = printed_by("occt-draw -b -f read.tcl");
    g_assert_cmpfloat(number_after(text, "\nvalid "), ==, 1);
    g_assert_cmpfloat(number_after(text, "\nshells "), ==, number_after(text, "solids "));
    g_test_message("STEP: edges within %.3f µm, points within %.3f µm",
                   1e3 * number_after(text, "\ntolerance "),
                   1e3 * number_after(text, "\ndistance "));
    g_assert_cmpfloat(number_after(text, "\ntolerance "), <, 1e-3);
    g_assert_cmpfloat(number_after(text, "\ndistance "), <, 1e-3);
    return text;
}

/* OpenCASCADE mends what it reads, so the file itself is looked at too: each edge must be used once
 * each way. */
static void assert_closed_shell(const char *filename)
{
    g_autofree char *text = contents_of(filename);
    g_autoptr(GHashTable) uses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    guint edges = 0;
    for (GStrv line = lines; *line; line++) {
        const char *use = strstr(*line, "=ORIENTED_EDGE");
        edges += strstr(*line, "=EDGE_CURVE") != NULL;
        g_assert_true(!use || g_hash_table_add(uses, g_strdup(use)));
    }
    g_assert_cmpuint(g_hash_table_size(uses), ==, 2 * (guint64)edges);
}

static void check_member(const FsResult *result, int member, bool with_opencascade)
{
    FsExportRequest request = request_for(result);
    request.selection.member = member;
    const FsTooth *tooth = result->members[member];
    request.tolerance = fmax(FS_DEFAULT_CHORD, tooth->depth / (with_opencascade ? 500 : 200));
    const Bulk bulk = check_stl(&request);
    write_as(&request, "gear.step", "gear");
    assert_closed_shell("gear.step");
    if (!with_opencascade)
        return;
    const FsGridSize size = g_test_thorough() ? (FsGridSize){12, 8} : (FsGridSize){6, 4};
    g_autoptr(GArray) points = exact_points(result->members[member], size);
    g_autofree char *text = read_step("gear.step", points);
    g_assert_cmpfloat(number_after(text, "solids "), ==, 1);
    assert_near(number_after(text, "\nvolume0 "), bulk.volume, bulk.area * request.tolerance / 2);
}

static bool has_readers(void)
{
    return is_installed("occt-draw") && is_installed("admesh");
}

static void test_example(gconstpointer name)
{
    if (!has_readers())
        return;
    g_autoptr(FsResult) result = example_result(name, NULL);
    for (int member = 0; member < result->member_count; member++)
        if (!SANITIZED || !fs_is_ridged(result->members[member]))
            check_member(result, member, g_test_thorough());
}

typedef struct {
    const char *name, *example, *assignments;
    int label; /* of an arc that the shape must have over part of the face only; or −1 */
} Shape;

#define NINE "undercut-9"

static const Shape shapes[] = {
    {"undercut-in-part", NINE, "pinion.cut.blade_angle=24;pinion.hand=left", -1},
    {"creases", NINE,
     "pinion.cut.blade_angle=22;pinion.cut.protuberance_height=2;pinion.cut.protuberance_angle=4;"
     "pinion.cut.tip_relief_height=8;pinion.cut.tip_relief_angle=5",
     -1},
    {"sharp-corner", NINE, "pinion.cut.edge_radius=0", -1},
    {"pointed-in-part", NINE, "pinion.outer_addendum=6.4", FS_ARC_LAND},
    {"groove-in-part", NINE, "pinion.concave.cradle_angle=59.9;pinion.cut.edge_radius=1.6",
     FS_ARC_ROOT},
    {"step", NINE, "pinion.concave.machine_root_angle=12.2;pinion.concave.sliding_base=-0.3",
     FS_ARC_FIRST_STEP},
    {"flush-bore", "face-coupling", "gear.teeth=10;gear.depth=2;tool.radius=4", -1},
    {"many-teeth", "spur", "gear.teeth=150", -1},
    {"run-out", NINE, "pinion.cut.sliding_base=9", FS_ARC_LID},
};

static void test_shape(gconstpointer data)
{
    const Shape *shape = data;
    if (!has_readers())
        return;
    g_autoptr(FsResult) result = example_result(shape->example, shape->assignments);
    g_autoptr(FsShell) shell = fs_shell_new(result->members[0], 3, FS_STEP_TOLERANCE, NULL, NULL);
    guint bands = 0;
    for (guint i = 0; i < shell->bands->len; i++)
        for (int k = 0; k < fs_shell_band(shell, i)->count; k++)
            bands += fs_shell_band(shell, i)->patches[k].label == shape->label;
    g_assert_true(shape->label < 0 || (bands > 0 && bands < shell->bands->len));
    check_member(result, 0,
                 g_test_thorough() || (!SANITIZED && result->members[0]->process.teeth < 20));
}

static void test_seeded(gconstpointer seed)
{
    if (!has_readers())
        return;
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(FsDesign) design = example_design(NINE, NULL);
    g_autoptr(FsTooth) tooth = NULL;
    g_autofree FsProcess *process = g_new0(FsProcess, 1);
    while (!tooth) {
        const FsBevelMember member = random_bevel_member(random, GPOINTER_TO_UINT(seed) % 3 == 0);
        if (fs_bevel_process(&member, process, NULL))
            tooth = fs_tooth_new(process, FS_DEFAULT_GRID, NULL);
    }
    const FsResult result = {.design = design, .members = {tooth}, .member_count = 1};
    check_member(&result, 0, g_test_thorough());
}

/* Variations of an example. "a..b" stands for a number between the two, whole if they are. */
static const char *const families[][3] = {
    {"undercut", NINE,
     "pinion.cut.blade_angle=12.0..28;pinion.cut.edge_radius=0.0..1.5;"
     "pinion.outer_addendum=3.0..7;pinion.cut.sliding_base=-0.5..2;"
     "pinion.concave.cradle_angle=59.5..61;pinion.cut.modified_roll=-0.05..0.05"},
    {"hobbed", "hobbed-14",
     "pinion.cut.blade_angle=14.0..26;pinion.cut.edge_radius=0.0..1.4;"
     "pinion.outer_addendum=2.5..5.5;pinion.cut.sliding_base=-4.6..-2;"
     "pinion.convex.point_radius=76.8..78;pinion.cut.cutter_tilt=-1.0..1"},
    {"rack", "spur",
     "gear.teeth=6..40;gear.profile_shift=-0.6..1.2;gear.helix_angle=-45.0..45;"
     "gear.pressure_angle=14.0..30;tool.edge_radius=0.0..0.6;gear.crowning=0.0..0.05;"
     "tool.protuberance_height=0.9..1.5;tool.protuberance_angle=0.0..8"},
    {"shaper", "spur",
     "tool.type=shaper;tool.teeth=12..60;gear.teeth=7..40;gear.profile_shift=-0.5..1;"
     "gear.helix_angle=-30.0..30;tool.edge_radius=0.0..0.4;gear.backlash=-0.4..0.4"},
    {"novikov", "novikov",
     "pinion.teeth=8..25;gear.teeth=12..40;pair.helix_angle=-35.0..35;"
     "pair.pressure_angle=22.0..36;pinion.radius_factor=1.1..1.5;gear.fillet_factor=0.0..0.6"},
    {"face", "face-coupling",
     "gear.teeth=12..40;gear.inner_diameter=52.0..85;gear.outer_diameter=90.0..110;"
     "gear.depth=0.5..2;tool.radius=4.0..40;tool.flank_angle=20.0..45"},
    {"swept", "hyperboloid",
     "gear.teeth=6..30;pinion.teeth=6..30;gear.face_width=auto;gear.pressure_angle=15.0..30;"
     "pair.shaft_angle=40.0..120;gear.profile=arc;gear.profile_radius=15.0..80"},
    {"conjugate", "hyperboloid-pair",
     "gear.teeth=8..30;pinion.teeth=8..24;gear.face_width=6.0..18;"
     "gear.pressure_angle=18.0..28;pair.shaft_angle=60.0..110"},
    {"custom", "worm-wheel",
     "edge.2.radius=0.3..1.2;other_edge.2.angle=62.0..76;edge.1.length=0.2..1.2;"
     "blank.tip_height=-937.0..-934.5;axis.1.point=0 -80.0..-70 0"},
};

enum {
    VARIATIONS = 30
};

static gboolean draw_number(const GMatchInfo *match, GString *text, gpointer random)
{
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const double number =
        g_rand_double_range(random, g_ascii_strtod(parts[1], NULL), g_ascii_strtod(parts[2], NULL));
    g_string_append_printf(text, "%.*f", strchr(parts[1], '.') ? 3 : 0, number);
    return FALSE;
}

static void test_variation(gconstpointer seed)
{
    if (!has_readers())
        return;
    const char *const *family = families[GPOINTER_TO_UINT(seed) / VARIATIONS];
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autoptr(GRegex) span = g_regex_new("(-?\\d+(?:\\.\\d+)?)\\.\\.(-?[\\d.]+)", 0, 0, NULL);
    g_autoptr(FsResult) result = NULL;
    while (!result) {
        g_autofree char *assignments =
            g_regex_replace_eval(span, family[2], -1, 0, 0, draw_number, random, NULL);
        g_test_message("%s", assignments);
        g_autoptr(FsDesign) design = example_design(family[1], assignments);
        result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
    }
    for (int member = 0; member < result->member_count; member++)
        check_member(result, member, true);
}

/* The point at which the analysis has the flanks touch lies on both members in the file. */
static void test_pair(void)
{
    if (!has_readers())
        return;
    g_autoptr(FsResult) result =
        example_result(g_test_thorough() ? "hypoid-pair" : "helical-pair", NULL);
    const FsMeshing *meshing = &result->contact->sides[FS_COAST];
    FsExportRequest request = request_for(result);
    request.selection.coast = true;
    request.tolerance = 0.03;
    FsTouch touch;
    g_assert_true(fs_meshing_touch(meshing, meshing->peak.angle, &touch));
    const FsPose pose = fs_engagement_pose(&meshing->engagement, FS_GEAR, touch.timing);
    const FsVec3 point = fs_pose_point(&pose, touch.points[FS_GEAR]);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    g_array_append_val(points, point);

    write_as(&request, "pinion.stl", "gear");
    write_as(&request, "pair.stl", "pair");
    assert_admesh_accepts("pair.stl", 2);
    g_autoptr(GArray) alone = read_stl("pinion.stl");
    g_autoptr(GArray) pinion = read_stl("pair.stl");
    g_autoptr(GArray) gear = g_array_copy(pinion);
    g_array_remove_range(gear, 0, alone->len);
    g_array_set_size(pinion, alone->len);
    g_assert_cmpfloat(farthest_from(pinion, points, 1), <, request.tolerance);
    g_assert_cmpfloat(farthest_from(gear, points, 1), <, request.tolerance);

    write_as(&request, "pair.stp", "pair");
    assert_closed_shell("pair.stp");
    if (SANITIZED)
        return;
    g_autofree char *text = read_step("pair.stp", points);
    g_assert_cmpfloat(number_after(text, "solids "), ==, 2);
    const FsVec3 centre = {number_after(text, "\nx1 "), number_after(text, "\ny1 "),
                           number_after(text, "\nz1 ")};
    assert_near(fs_length(fs_cross(fs_sub(centre, pose.origin), pose.z)), 0, 0.01);
}

static void test_refusals(void)
{
    g_autoptr(FsResult) result = example_result("gear-51", NULL);
    g_autofree char *filename = scratch_file("kept", "old");
    FsExportRequest request = request_for(result);
    g_autoptr(GError) error = NULL;
    request.tolerance = 1e-5;
    g_assert_false(
        fs_export_write(format_for(result->design, ".stl", NULL), &request, filename, &error));
    ASSERT_SAYS(error->message, "single precision");
    g_autofree char *kept = contents_of(filename);
    g_assert_cmpstr(kept, ==, "old");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_auto(GStrv) examples = fs_example_names();
    for (GStrv name = examples; *name; name++) {
        g_autofree char *path = g_strconcat("/solids/example/", *name, NULL);
        g_test_add_data_func(path, *name, test_example);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *path = g_strconcat("/solids/shape/", shapes[i].name, NULL);
        g_test_add_data_func(path, &shapes[i], test_shape);
    }
    for (guint seed = 1; seed <= (g_test_thorough() ? 300 : 3); seed++) {
        g_autofree char *path = g_strdup_printf("/solids/seeded/%u", seed);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_seeded);
    }
    for (guint seed = 0; g_test_thorough() && seed < VARIATIONS * G_N_ELEMENTS(families); seed++) {
        g_autofree char *path =
            g_strdup_printf("/solids/%s/%u", families[seed / VARIATIONS][0], seed % VARIATIONS);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_variation);
    }
    g_test_add_func("/solids/pair", test_pair);
    g_test_add_func("/solids/refusals", test_refusals);
    return run_in_scratch_folder();
}
