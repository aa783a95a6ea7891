#include "model/design/examples.h"
#include "model/view/figure.h"
#include "model/view/plots/makers.h"
#include "render/plot/frame.h"

static const GArray *points_of(const FsPlot *plot, const char *label)
{
    for (guint i = 0; i < plot->series->len; i++) {
        if (g_strcmp0(fs_plot_series(plot, i)->label, label) == 0)
            return fs_plot_series(plot, i)->curves->points;
    }
    return NULL;
}

static void test_figures(void)
{
    g_assert_cmpstr(fs_figure_fixed(-1.256, 2).text, ==, "−1.26");
    g_assert_cmpstr(fs_figure_fixed(-0.001, 2).text, ==, "0.00");
    g_assert_cmpstr(fs_figure_significant(-1.2345e-5, 3).text, ==, "−1.23e−5");
    g_assert_cmpstr(fs_figure_significant(2.5e7, 3).text, ==, "2.5e7");
}

static void test_ticks(void)
{
    const FsTicks ticks = fs_ticks((FsRange){-0.33, 0.81}, 0.13);
    g_assert_cmpint(ticks.count, ==, 6);
    g_assert_cmpint(ticks.decimals, ==, 1);
    g_assert_cmpfloat_with_epsilon(fs_tick(&ticks, 0), -0.2, 1e-12);
    g_assert_cmpfloat_with_epsilon(fs_tick(&ticks, 5), 0.8, 1e-12);
    g_assert_cmpint(fs_ticks((FsRange){144, 206}, 9).decimals, ==, 0);
    g_assert_cmpint(fs_ticks((FsRange){1, 1}, 0).count, ==, 0);
}

static void test_zoom(void)
{
    g_autoptr(FsPlot) plot = fs_plot_new("test", "Test");
    plot->equal_scale = true;
    fs_plot_include(plot, (FsVec2){-3, 1});
    fs_plot_include(plot, (FsVec2){5, 2});
    const FsBox box = {30, 10, 400, 300};
    const FsVec2 pixel = {100, 250};
    const FsPlotFrame home = fs_plot_frame(plot, box, FS_NO_ZOOM);
    const FsVec2 point = fs_plot_frame_to_plot(&home, pixel);
    g_assert_cmpfloat_with_epsilon((home.x.max - home.x.min) / (home.y.max - home.y.min), 4.0 / 3,
                                   1e-12);

    const FsZoom zoom = fs_zoom_pan(fs_zoom_about(FS_NO_ZOOM, box, pixel, 7), box, (FsVec2){9, -4});
    const FsPlotFrame near = fs_plot_frame(plot, box, zoom);
    g_assert_cmpfloat_with_epsilon(fs_plot_frame_to_page(&near, point).x, 109, 1e-9);
    g_assert_cmpfloat_with_epsilon(fs_plot_frame_to_page(&near, point).y, 246, 1e-9);
}

/* A plane over a sheared grid is reproduced exactly. */
static void test_field(void)
{
    FsFieldNode nodes[9];
    for (int i = 0; i < 9; i++) {
        const int row = i / 3;
        const FsVec2 at = {i % 3 + 0.5 * row, row};
        nodes[i] = (FsFieldNode){at, 2 * at.x - 3 * at.y, 0.5};
    }
    const FsField field = {nodes, 3, 3, 0, {.kind = FS_SCALE_SIGNED}};
    FsFieldNode sample;
    g_assert_true(fs_field_sample(&field, (FsVec2){1.9, 1.3}, &sample));
    g_assert_cmpfloat_with_epsilon(sample.value, 2 * 1.9 - 3 * 1.3, 1e-12);
    g_assert_false(fs_field_sample(&field, (FsVec2){0.1, 1.9}, &sample));
}

typedef struct {
    double k1, k2;
    bool convex, concave, asymptotic; /* which curves there must be */
} Shape;

static void check_level(const FsPlot *plot, const Shape *shape, const char *label, bool expected,
                        double level)
{
    const GArray *points = points_of(plot, label);
    g_assert_cmpint(points != NULL, ==, expected);
    for (guint i = 0; points && i < points->len; i++) {
        const FsVec3 p = fs_turn_z(g_array_index(points, FsVec3, i), -0.4);
        g_assert_cmpfloat_with_epsilon(shape->k1 * p.x * p.x + shape->k2 * p.y * p.y, level, 1e-9);
    }
}

static void test_indicatrix(void)
{
    const Shape shapes[] = {
        {0.05, 0.01, true, false, false}, {-0.01, -0.2, false, true, false},
        {0.07, -0.006, true, true, true}, {0.03, 0, true, false, true},
        {0, -0.03, false, true, true},    {0, 0, false, false, true},
    };
    for (const Shape *shape = shapes; shape < shapes + G_N_ELEMENTS(shapes); shape++) {
        g_autoptr(FsPlot) plot = fs_plot_new("test", "Test");
        fs_plot_indicatrix(plot, shape->k1, shape->k2, 0.4);
        check_level(plot, shape, "Convex", shape->convex, 1);
        check_level(plot, shape, "Concave", shape->concave, -1);
        check_level(plot, shape, "Asymptotic", shape->asymptotic, 0);
    }
}

static void check_plots(FsResult *result, const FsView *view)
{
    g_autoptr(FsPlots) plots = fs_plots_new(result, view, NULL);
    g_assert_null(fs_plots_find(plots, "probe")->notice);

    /* The face of both members runs from 144.469 to 206.469. */
    const FsPlot *map = fs_plots_find(plots, "flank-map");
    g_assert_cmpfloat_with_epsilon(map->x.range.min, 144.469, 1e-6);
    g_assert_cmpfloat_with_epsilon(map->x.range.max, 206.469, 1e-6);

    /* The back cone unrolls about its apex, face·tan δ below the pitch line. Measured from there,
     * the profile is as high as the map is at the section line. */
    const FsPlot *section = fs_plots_find(plots, "section");
    const GArray *profile = points_of(section, "Profile");
    const FsField *field = &map->field;
    const FsVec2 tip = field->nodes[(field->rows - 1) * field->cols + field->cols / 2].at;
    g_assert_cmpfloat_with_epsilon(tip.x, (map->grip.from.x + map->grip.to.x) / 2, 1e-6);
    const double apex = tip.x * tan(fs_radians(view->member == 0 ? 16.46 : 73.54));
    const FsVec3 end = g_array_index(profile, FsVec3, profile->len - 1);
    g_assert_cmpfloat_with_epsilon(hypot(end.x, end.y + apex) - apex, tip.y, 1e-6);
}

static void test_example(void)
{
    g_autoptr(FsDesign) design = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, NULL);
    g_autoptr(FsResult) result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
    FsView view = fs_view_default();
    for (view.member = 0; view.member < result->member_count; view.member++) {
        for (view.side = 0; view.side < FS_SIDES; view.side++) {
            fs_plots_centre_probe(result, &view);
            check_plots(result, &view);
        }
    }
    view.probe.face = 500;
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    g_assert_nonnull(fs_plots_find(plots, "probe")->notice);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plots/figures", test_figures);
    g_test_add_func("/plots/ticks", test_ticks);
    g_test_add_func("/plots/zoom", test_zoom);
    g_test_add_func("/plots/field", test_field);
    g_test_add_func("/plots/indicatrix", test_indicatrix);
    g_test_add_func("/plots/example", test_example);
    return g_test_run();
}
