#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

/* CIE L*, which is not the space that the map is built in. */
static double lightness(FsColour colour)
{
    const double channels[] = {colour.red, colour.green, colour.blue};
    const double weights[] = {0.2126, 0.7152, 0.0722};
    double luminance = 0;
    for (int i = 0; i < 3; i++)
        luminance +=
            weights[i] * (channels[i] <= 0.04045 ? channels[i] / 12.92
                                                 : pow((channels[i] + 0.055) / 1.055, 2.4));
    return 116 * cbrt(luminance) - 16;
}

static void test_map(void)
{
    for (int i = 0; i < 10; i++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            const FsColour inner = fs_palette_diverging(0.5 + sign * i / 20.0);
            const FsColour outer = fs_palette_diverging(0.5 + sign * (i + 1) / 20.0);
            g_assert_cmpfloat_with_epsilon(lightness(inner) - lightness(outer), 6, 1.5);
            /* Blue against yellow is the axis that red-green blindness leaves. */
            g_assert_cmpfloat(sign * ((outer.red + outer.green) / 2 - outer.blue), >, 0);
        }
    }
}

static void test_outliers(void)
{
    double values[200];
    for (int i = 0; i < 200; i++)
        values[i] = i < 100 ? -1 - i / 100.0 : 10 + (i - 100) / 5.0;
    values[0] = -1e9;
    values[1] = NAN;
    values[199] = HUGE_VAL;
    const FsColourScale scale = fs_colour_scale_fit(values, 200);
    g_assert_cmpfloat_with_epsilon(scale.negative.max, 2, 0.11);
    g_assert_cmpfloat_with_epsilon(scale.positive.max, 30, 1.1);
    g_assert_cmpfloat(fs_colour_scale_share(&scale, 0), ==, 0.5);
    g_assert_cmpfloat(fs_colour_scale_share(&scale, -1e9), ==, 0);
    g_assert_cmpfloat(fs_colour_scale_share(&scale, HUGE_VAL), ==, 1);
    for (int i = -19; i < 280; i++)
        g_assert_cmpfloat(fs_colour_scale_share(&scale, i / 10.0), <,
                          fs_colour_scale_share(&scale, (i + 1) / 10.0));
}

static void test_ticks(void)
{
    const double values[] = {-4e-5, -1e-5, 0.01, 0.25};
    const char *const texts[] = {"−4·10⁻⁵", "−2·10⁻⁵", "−1·10⁻⁵", "0", "0.01", "0.05", "0.25"};
    const double ticks[] = {-4e-5, -2e-5, -1e-5, 0, 0.01, 0.05, 0.25};
    const FsColourScale scale = fs_colour_scale_fit(values, G_N_ELEMENTS(values));
    g_assert_cmpint(scale.tick_count, ==, G_N_ELEMENTS(texts));
    for (int i = 0; i < scale.tick_count; i++) {
        g_assert_cmpstr(scale.ticks[i].text, ==, texts[i]);
        g_assert_cmpfloat_with_epsilon(scale.ticks[i].share,
                                       fs_colour_scale_share(&scale, ticks[i]), 1e-9);
    }
}

/* A Formate flank is a cone, whose Gaussian curvature is zero but for rounding. */
static void test_nothing_to_show(void)
{
    const double values[] = {1e-19, -3e-20, 0};
    for (int count = 0; count <= 3; count += 3) {
        const FsColourScale scale = fs_colour_scale_fit(values, count);
        g_assert_cmpfloat_with_epsilon(fs_colour_scale_share(&scale, 1e-19), 0.5, 1e-9);
    }
}

static void test_variation(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    for (int i = 0; i < result->member_count * FS_SIDES; i++) {
        const FsTooth *tooth = result->members[i / FS_SIDES];
        const FsColourScale scale = fs_colour_scale_for_tooth(tooth, FS_COLOURING_GAUSSIAN);
        FsRange shares = FS_EMPTY_RANGE;
        for (int corner = 0; corner < 4; corner++) {
            const FsPoint *point = flank_point(tooth, i % FS_SIDES, corner % 2, corner > 1);
            shares = fs_range_with(
                shares, fs_colour_scale_place(&scale, point->k1, point->k2, point->part));
        }
        g_assert_cmpfloat(shares.max - shares.min, >, 0.12);
        /* The concave flank is a saddle, and the convex one a dome. */
        g_assert_true(i % FS_SIDES == 0 ? shares.max < 0.5 : shares.min > 0.5);
    }
}

static void test_classes(void)
{
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsColourScale scale = fs_colour_scale_for_tooth(result->members[0], FS_COLOURING_KIND);
    const double curvatures[][2] = {{1, 1}, {1, 0}, {1, -1}, {0, 0}};
    const char *const labels[] = {"Elliptic", "Parabolic", "Hyperbolic", "Planar"};
    for (int i = 0; i < 4; i++) {
        const double share =
            fs_colour_scale_place(&scale, curvatures[i][0], curvatures[i][1], FS_PART_EDGE);
        g_assert_true(g_str_has_prefix(scale.swatches[i].label, labels[i]));
        g_assert_cmpfloat(fs_colour_scale_colour(&scale, share).red, ==,
                          scale.swatches[i].colour.red);
    }
    g_assert_cmpfloat(fs_colour_scale_place(&scale, 1, 1, FS_PART_NONE), ==, FS_UNPAINTED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/colour-scale/map", test_map);
    g_test_add_func("/colour-scale/outliers", test_outliers);
    g_test_add_func("/colour-scale/ticks", test_ticks);
    g_test_add_func("/colour-scale/nothing-to-show", test_nothing_to_show);
    g_test_add_func("/colour-scale/variation", test_variation);
    g_test_add_func("/colour-scale/classes", test_classes);
    return g_test_run();
}
