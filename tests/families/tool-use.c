/* Tools as they are used: profiles from CSV files, sliders anywhere, pictures and solids. */
#include "model/families/tool/bodies.h"
#include "model/view/display.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"
#include "tests/support/tools.h"

static const char *const examples[] = {"thread-chaser", "bearing-ring-tool", "form-mill",
                                       "prismatic-tool", "spline-rack"};

static FsDesign *import(GBytes *csv, GError **error)
{
    g_autoptr(FsDesign) design = example_design("thread-chaser", NULL);
    return fs_design_with_csv(design, "part.points", csv, "p.csv", error);
}

static void assert_imports(const char *bytes, gsize size)
{
    static const double expected[] = {25.4, 0, 0, 38.1, -12.7, 0, 50.8, 25.4, 0};
    g_autoptr(GBytes) csv = g_bytes_new(bytes, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = import(csv, &error);
    g_assert_no_error(error);
    const FsNumbers numbers = fs_design_list(design, "part", "points");
    g_assert_cmpint(numbers.count, ==, G_N_ELEMENTS(expected));
    for (int i = 0; i < numbers.count; i++)
        assert_near(numbers.values[i], expected[i], 1e-12);
}

static void test_csv_forms(void)
{
    static const char *const forms[] = {
        "25.4,0\n38.1,-12.7\n50.8,25.4",
        "\xef\xbb\xbfx;y\r\n25,4;0\r\n;\r\n38,1;−12,7\r\n\r\n50,8;25,4\r\n",
        "Part 7, rev. 2\n\nNo\tAxial\tRadius\n1\t0\t25,4\n2\t-12,7\t38,1\n3\t25,4\t50,8\n",
        "\"X (in)\",\"Y [in]\"\r1,0\r\"1,5\",\"-0,5\"\r2,1\r",
        "# measured\nShaft of pump 12\n25,4  0\n38,1 -12,7\n 50,8 25,4\n",
        "no,x,y\n-,in,mm\n1,1,0\n2,1.5,-12.7\n3,2,25.4\n",
        "sep=;\nx;y;arc;note\n25,400;0;;first\n38,100;-12,700;\n50,800;25,400;0;last\n",
    };
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_test_message("form %u", i);
        assert_imports(forms[i], strlen(forms[i]));
    }
    gsize size = 0;
    g_autofree char *wide = g_convert(forms[1], -1, "UTF-16BE", "UTF-8", NULL, &size, NULL);
    assert_imports(wide, size);
}

static void test_csv_refusals(void)
{
    static const char *const cases[][2] = {
        {"x,y\n20,0\n2o,1\n", "p.csv:3: "},
        {"x,y\n20,0\n21,\n", "p.csv:3: The cell for y is empty"},
        {"x,y\n20,5,1,5\n", "p.csv:2: There are 4 cells under a header of 2"},
        {"diameter,length\n40,0\n42,5\n", "p.csv:1: This header does not name"},
        {"1,20,0\n2,21,3\n3,25,4\n", "p.csv:1: The first column seems to number"},
        {"20,5;0\n1.250;3\n", "p.csv:2: “1.250” could be read two ways"},
        {"x\ty\n1,250\t3\n", "could be read two ways"},
        {"#DIV/0!,0\n20,1\n21,2\n", "p.csv:1: "},
        {"2o 0\n20 1\n21 2\n", "p.csv:1: "},
        {"x,y\n", "0 rows"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GBytes) csv = g_bytes_new(cases[i][0], strlen(cases[i][0]));
        g_autoptr(GError) error = NULL;
        g_assert_null(import(csv, &error));
        ASSERT_SAYS(error->message, cases[i][1]);
    }
}

static void test_saved_without_the_csv(void)
{
    g_autofree char *csv = scratch_file("profile.csv", "x;y;arc\n20,5;0;-7,25\n22;6\n");
    g_autofree char *saved = scratch_file("saved.flank", NULL);
    g_autoptr(FsDesign) design = example_design("thread-chaser", "part.points=@profile.csv");
    g_assert_true(fs_design_write(design, saved, NULL));
    g_assert_cmpint(g_remove(csv), ==, 0);
    g_autoptr(FsDesign) opened = fs_design_read(saved, NULL);
    g_assert_true(fs_design_equal(design, opened));
    assert_near(fs_design_list(opened, "part", "points").values[2], -7.25, 1e-12);
}

static void assert_finite_curves(const FsCurves *curves)
{
    for (guint i = 0; curves && i < curves->points->len; i++)
        g_assert_true(isfinite(fs_length(g_array_index(curves->points, FsVec3, i))));
}

static void assert_shows(FsResult *result, FsStage stage)
{
    FsView view = fs_view_default();
    fs_view_adopt(&view, &fs_tool_family);
    view.stage = stage;
    g_strlcpy(view.pointed, "tool.rake_angle", sizeof view.pointed);
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    g_assert_true(isfinite(fs_framing_ball(&exhibit->framing).radius));
    g_assert_cmpuint(plots->plots->len, ==, 2);
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsShape *shape = fs_exhibit_prop(exhibit, i)->shape;
        assert_finite_curves(shape ? shape->curves : NULL);
    }
    for (guint i = 0; i < plots->plots->len; i++) {
        const FsPlot *plot = plots->plots->pdata[i];
        for (guint k = 0; k < plot->series->len; k++)
            assert_finite_curves(fs_plot_series(plot, k)->curves);
    }
}

static void assert_solid_tool(const FsResult *result)
{
    const FsShape body = fs_tool_body(fs_tool_of(result));
    g_autoptr(FsMesh) welded = fs_mesh_weld(body.mesh);
    g_assert_true(fs_mesh_is_closed(welded));
    g_assert_cmpfloat(mesh_volume(welded), >, 0);
    fs_mesh_unref(body.mesh);
    fs_curves_unref(body.curves);
}

static void test_examples(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(FsResult) result = example_result(examples[i], NULL);
        g_autoptr(FsResult) raked = example_result(examples[i], "tool.rake_angle=3");
        g_assert_cmpfloat(stock_of(result).min, >, -1e-3);
        g_assert_cmpfloat(stock_of(raked).min, >, -1e-3);
        g_assert_true((stock_of(result).max > 1e-3) == g_str_equal(examples[i], "spline-rack"));
        g_assert_cmpfloat(fabs(fs_tool_station(fs_tool_of(result), 0)->relief.x -
                               fs_tool_station(fs_tool_of(raked), 0)->relief.x),
                          >, 1e-4);
        for (FsStage stage = FS_STAGE_OWN; stage < FS_STAGE_OWN + 4; stage++)
            assert_shows(result, stage);
        assert_solid_tool(result);
    }
    g_autoptr(FsResult) wheel = example_result("form-mill", "tool.type=wheel");
    assert_solid_tool(wheel);
}

/* A point far along the axis is no part of one turn of the thread, whose outline would be endless.
 */
static void test_stray_point(void)
{
    g_autoptr(FsResult) result = example_result(
        "thread-chaser", "part.smooth_below=0;part.points=49 0 | 42 -60000 | 35 1 | 49 14");
    const FsShape part = fs_tool_part_body(fs_tool_of(result));
    g_assert_cmpuint(part.mesh->vertices->len, <, 10000);
    fs_mesh_unref(part.mesh);
    fs_curves_unref(part.curves);
}

/* At this lead the tool's least move is many profiles long. */
static void test_unproved(void)
{
    g_autoptr(FsResult) result = example_result(
        "spline-rack", "tool.type=general;motion.variant=III;motion.feed=17.285;part.side=inside;"
                       "part.surface=thread;part.lead=95950");
    g_assert_true(has_warning(result, "unproved"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tool/csv-forms", test_csv_forms);
    g_test_add_func("/tool/csv-refusals", test_csv_refusals);
    g_test_add_func("/tool/stray-point", test_stray_point);
    g_test_add_func("/tool/unproved", test_unproved);
    g_test_add_func("/tool/saved-without-the-csv", test_saved_without_the_csv);
    g_test_add_func("/tool/examples", test_examples);
    return run_in_scratch_folder();
}
