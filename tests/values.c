/* Numbers, units and lists as people type them. */
#include "model/design/words.h"
#include "model/error.h"
#include "tests/support/designs.h"

#define DEGREE (G_PI / 180)

static const FsSetting length = {.unit = FS_UNIT_LENGTH, .range = {-5000, 5000}};
static const FsSetting angle = {.unit = FS_UNIT_ANGLE, .range = {-90, 90}};
static const FsSetting count = {.type = FS_SETTING_INTEGER, .range = {1, 2000}};
static const FsSetting lengths = {
    .type = FS_SETTING_LIST, .unit = FS_UNIT_LENGTH, .range = {-500, 500}, .max_count = 3};
static const FsSetting angles = {
    .type = FS_SETTING_LIST, .unit = FS_UNIT_ANGLE, .range = {-90, 90}, .max_count = 3};

static GArray *parse(const FsSetting *setting, const char *text, bool inch, GError **error)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    fs_value_parse(setting, "a.b", text, (FsNotation){.inch = inch}, numbers, error);
    return numbers;
}

static void test_spellings(void)
{
    static const struct {
        const FsSetting *setting;
        const char *text;
        double value;
    } cases[] = {
        {&length, "26.5", 26.5},
        {&length, "26,5", 26.5},
        {&length, "0,125", 0.125},
        {&length, "206,469", 206.469},
        {&length, "1,2500", 1.25},
        {&length, "+.5", 0.5},
        {&length, "5.", 5},
        {&length, "−2.5", -2.5},
        {&length, "– 2.5", -2.5},
        {&length, "1,5E-2", 0.015},
        {&length, "1e−3", 0.001},
        {&length, "12 in", 304.8},
        {&length, "12\"", 304.8},
        {&length, "12 IN.", 304.8},
        {&length, "150 µm", 0.15},
        {&length, "150\u00A0μm", 0.15},
        {&length, "150 ΜM", 0.15},
        {&length, "0.2m", 200},
        {&angle, "0.25 rad", 0.25},
        {&angle, "20 Deg", 20 * DEGREE},
        {&angle, "20º", 20 * DEGREE},
        {&angle, "26°56'", (26 + 56 / 60.0) * DEGREE},
        {&angle, "26d56m", (26 + 56 / 60.0) * DEGREE},
        {&angle, "26° 56′ 30″", (26 + 56.5 / 60) * DEGREE},
        {&angle, "26d56m30s", (26 + 56.5 / 60) * DEGREE},
        {&angle, "26°56,5’", (26 + 56.5 / 60) * DEGREE},
        {&angle, "-0°30'", -0.5 * DEGREE},
        {&angle, "3'", 0.05 * DEGREE},
        {&angle, "1.5707963267948966 rad", G_PI / 2},
        {&count, "13.0", 13},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) numbers = parse(cases[i].setting, cases[i].text, false, &error);
        g_assert_no_error(error);
        g_assert_cmpuint(numbers->len, ==, 1);
        g_assert_cmpfloat_with_epsilon(g_array_index(numbers, double, 0), cases[i].value, 1e-13);
    }
}

static void test_refusals(void)
{
    static const struct {
        const FsSetting *setting;
        const char *text, *says;
    } cases[] = {
        {&length, "", "no value"},
        {&length, "nan", "not a number"},
        {&length, "-inf", "not a number"},
        {&length, "--5", "not a number"},
        {&length, "5-3", "not a number"},
        {&length, "1e999", "too large"},
        {&length, "0x10", "not a length"},
        {&length, "1/2", "not a length"},
        {&length, "20°", "not a length"},
        {&length, "1,234", "two ways"},
        {&length, "1,234.5", "two ways"},
        {&length, "1.234,5", "two ways"},
        {&length, "1 234", "one number"},
        {&length, "5001", "-5000 to 5000 mm"},
        {&length, "200 in", "out of range"},
        {&angle, "20 mm", "not an angle"},
        {&angle, "20 m", "not an angle"},
        {&angle, "26°56", "not an angle"},
        {&angle, "26°60'", "below 60"},
        {&angle, "26.5°30'", "last part"},
        {&angle, "2 rad", "-90 to 90°"},
        {&count, "20 teeth", "no unit"},
        {&count, "20.5", "whole number"},
        {&count, "1,000", "two ways"},
        {&lengths, "1 2 3 4", "more than 3"},
        {&lengths, "0.1,0.2", "two ways"},
        {&lengths, "1 2 in", "two ways"},
        {&lengths, "1 501", "out of range"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_array_unref(parse(cases[i].setting, cases[i].text, false, &error));
        g_assert_error(error, FS_ERROR, FS_ERROR_SETTING);
        g_assert_cmpstr(fs_error_get_setting(error), ==, "a.b");
        ASSERT_SAYS(error->message, cases[i].says);
    }
}

static void test_lists(void)
{
    const char *const texts[] = {"1 -0.5\" 2 mm", "1,\t−0,5 in, 2mm", "1in -.5in 0.2cm"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GArray) numbers = parse(&lengths, texts[i], true, &error);
        g_assert_no_error(error);
        const double expected[] = {25.4, -12.7, 2};
        g_assert_cmpmem(numbers->data, numbers->len * sizeof(double), expected, sizeof expected);
    }
}

static void test_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 2000; i++) {
        const FsSetting *setting = i % 2 ? &lengths : &angles;
        const bool inch = i % 3 == 0;
        double values[3];
        for (int k = 0; k < 3; k++)
            values[k] = g_rand_double_range(random, -1, 1) * pow(10, -(i % 9));
        g_autofree char *text =
            fs_value_format(setting, (FsNumbers){values, 3}, (FsNotation){.inch = inch});
        g_autoptr(GArray) back = parse(setting, text, inch, NULL);
        g_assert_cmpmem(back->data, back->len * sizeof(double), values, sizeof values);
    }
}

static void test_round_figures_stay_round(void)
{
    for (int i = -9000; i <= 9000; i += 7) {
        g_autofree char *expected = fs_quantity_format_rounded(i / 100.0, 2);
        g_autofree char *degrees =
            fs_quantity_format(fs_radians(i / 100.0), FS_UNIT_ANGLE, (FsNotation){0});
        g_autofree char *inches =
            fs_quantity_format(i / 100.0 * 25.4, FS_UNIT_LENGTH, (FsNotation){.inch = true});
        g_assert_cmpstr(degrees, ==, expected);
        g_assert_cmpstr(inches, ==, expected);
    }
}

static void test_nearest_word(void)
{
    const char *const keys[] = {"teeth", "blade_angle", "cutter_tilt", "face_angle", NULL};
    g_assert_cmpstr(fs_words_nearest("blade angel", keys), ==, "blade_angle");
    g_assert_cmpstr(fs_words_nearest("tilt", keys), ==, "cutter_tilt");
    g_assert_cmpstr(fs_words_nearest("tooth", keys), ==, "teeth");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/values/spellings", test_spellings);
    g_test_add_func("/values/refusals", test_refusals);
    g_test_add_func("/values/lists", test_lists);
    g_test_add_func("/values/round-trip", test_round_trip);
    g_test_add_func("/values/round-figures-stay-round", test_round_figures_stay_round);
    g_test_add_func("/values/nearest-word", test_nearest_word);
    return g_test_run();
}
