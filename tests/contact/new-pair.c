/* New pairs and design by intent. FLANKSCOPE_DESIGNS sets how many seeded pairs are made. */
#include "model/error.h"
#include "model/families/bevel/new-pair/brief.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"
#include "tests/support/solid-checks.h"

/* The inputs of the four samples in iso-23509.csv. */
static const char *const samples[] = {
    "pinion_teeth=14;gear_teeth=39;gear_diameter=176.893;face_width=25.4;cutter_radius=114.3;"
    "spiral_angle=35;thickness_factor=0.0915;backlash=0.127;depth=duplex",
    "method=1;pinion_teeth=13;gear_teeth=42;offset=15;gear_diameter=170;face_width=30;"
    "cutter_radius=63.5;pinion_spiral_angle=50;addendum_factor=0.35;thickness_factor=0.1;"
    "transverse_backlash=0.2;gear_addendum_angle=1;gear_dedendum_angle=4",
    "method=2;process=hobbing;pinion_teeth=9;gear_teeth=34;offset=31.75;gear_mean_diameter=146.7;"
    "face_width=26;cutter_radius=76;blade_groups=13;spiral_angle=21.009;addendum_factor=0.275;"
    "depth_factor=2;thickness_factor=0.1;transverse_backlash=0.2",
    "method=3;process=hobbing;pinion_teeth=12;gear_teeth=49;offset=40;gear_diameter=400;"
    "face_width=60;cutter_radius=135;blade_groups=5;spiral_angle=30;pressure_angle=19;"
    "coast_pressure_angle=21;limit_angle_factor=0;addendum_factor=0.4;thickness_factor=0.062;"
    "backlash=0",
};

static FsDesign *fill_form(const char *entries)
{
    g_auto(GStrv) list = g_strsplit(entries, ";", -1);
    FsDesign *form = fs_design_new_form(fs_bevel_family.form);
    for (GStrv entry = list; *entry; entry++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) before = form;
        g_auto(GStrv) parts = g_strsplit(*entry, "=", 2);
        g_autofree char *path = g_strconcat("pair.", parts[0], NULL);
        form = fs_design_with_text(before, path, parts[1], &error);
        g_assert_no_error(error);
    }
    return form;
}

static double iso_figure(const FsBevelBrief *brief, const char *name, int member)
{
    const FsIsoCones *cones = &brief->cones;
    const FsIsoMember *sizes = &brief->pair.members[member];
    const FsBevelBlank *blank = &sizes->blank;
    const FsBlank shape = fs_bevel_blank(blank);
    const FsVec3 mean = fs_blank_point(&shape, (FsMeridian){cones->cone_distances[member], 0}, 0);
    const FsVec3 crown =
        fs_blank_point(&shape, (FsMeridian){shape.face.max, blank->outer_addendum}, 0);
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"pitch angle", fs_degrees(blank->pitch_angle)},
        {"mean cone distance", cones->cone_distances[member]},
        {"mean pitch diameter", 2 * mean.x},
        {"mean spiral angle", fs_degrees(cones->spiral_angles[member])},
        {"mean normal module", cones->normal_module},
        {"offset angle in axial plane; in pitch plane",
         fs_degrees(member ? cones->pitch_offset_angle : cones->axial_offset_angle)},
        {"limit pressure angle", fs_degrees(cones->limit_pressure_angle)},
        {"outer cone distance", shape.face.max},
        {"inner cone distance", shape.face.min},
        {"crossing point to mean point", mean.z},
        {"pitch apex beyond crossing point", blank->pitch_apex_beyond_crossing_point},
        {"mean addendum", sizes->addendum},
        {"mean dedendum", sizes->dedendum},
        {"face angle", fs_degrees(blank->face_angle)},
        {"root angle", fs_degrees(blank->root_angle)},
        {"pinion face width", blank->face_width},
        {"mean normal circular thickness", sizes->thickness},
        {"outside diameter", 2 * crown.x},
        {"crown to crossing point", crown.z},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        if (g_str_equal(figures[i].name, name))
            return figures[i].value;
    }
    g_assert_not_reached();
}

static void test_iso_blanks(void)
{
    g_autoptr(GPtrArray) rows = reference_read("iso-23509.csv");
    double worst = 0;
    for (gsize method = 0; method < G_N_ELEMENTS(samples); method++) {
        g_autoptr(FsDesign) form = fill_form(samples[method]);
        FsBevelBrief brief;
        g_assert_true(fs_bevel_brief_read(form, &brief, NULL));
        for (guint i = 0; i < rows->len; i++) {
            const char *const *row = rows->pdata[i];
            g_auto(GStrv) values = g_strsplit(row[2 + method], " ", -1);
            for (int member = 0; g_str_equal(row[0], "result") && values[member]; member++) {
                const double miss =
                    iso_figure(&brief, row[1], member) - g_ascii_strtod(values[member], NULL);
                if (!(fabs(miss) < 0.02))
                    g_test_fail_printf("method %zu, %s: off by %g", method, row[1], miss);
                worst = fmax(worst, fabs(miss));
            }
        }
    }
    g_test_message("worst miss %.3g", worst);
}

/* NULL, with the reason in the log, unless both patterns are centred and no edge carries. */
static FsResult *make_good_pair(const char *entries)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) form = fill_form(entries);
    g_autoptr(FsOutcome) outcome = fs_bevel_family.create(form, NULL, &error);
    if (!outcome) {
        g_test_message("%s: %s", entries, error->message);
        g_assert_cmpuint(strlen(error->message), >, 20);
        return NULL;
    }
    g_autoptr(FsResult) result = fs_result_new(outcome->design, FS_DEFAULT_GRID, NULL, &error);
    g_assert_no_error(error);
    for (int side = 0; side < 2; side++) {
        const FsMeshing *meshing = &result->contact->sides[side];
        if (meshing->edge_contact || fabs(meshing->patterns[FS_GEAR].shares.x - 0.5) > 0.05) {
            g_assert_cmpuint(outcome->shortfalls->len, >, 0);
            g_test_message("%s: %s", entries, (const char *)outcome->shortfalls->pdata[0]);
            return NULL;
        }
    }
    for (guint i = 0; i < outcome->shortfalls->len; i++)
        g_test_message("(%s: %s)", entries, (const char *)outcome->shortfalls->pdata[i]);
    return g_steal_pointer(&result);
}

static void test_defaults(void)
{
    g_autoptr(FsResult) result = make_good_pair("");
    g_assert_nonnull(result);
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

static void test_iso_pairs(void)
{
    static const double backlashes[] = {0, 0.2, 0.2, 0};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(samples); i++) {
        g_autofree char *entries =
            g_strconcat(samples[i / 2], i % 2 ? ";gear_cutting=formate" : "", NULL);
        g_autoptr(FsResult) result = make_good_pair(entries);
        g_assert_nonnull(result);
        const FsBlank *blank = &result->members[FS_GEAR]->process.blank;
        if (i >= 2)
            assert_near(result->contact->backlash * fs_blank_outer_pitch_radius(blank),
                        backlashes[i / 2], 1e-3);
        g_assert_cmpfloat(
            fmin(result->contact->root_clearances[0], result->contact->root_clearances[1]), >, 0);
    }
}

static void test_seeded(void)
{
    const char *asked = g_getenv("FLANKSCOPE_DESIGNS");
    const int count = asked ? (int)g_ascii_strtoll(asked, NULL, 10) : SANITIZED ? 20 : 200;
    g_autoptr(GRand) random = g_rand_new_with_seed(23509);
    int good = 0;
    for (int i = 0; i < count; i++) {
        const int teeth = g_rand_int_range(random, 10, 26);
        const int gear = (int)lround(teeth * g_rand_double_range(random, 1, 8));
        const int shaft = g_rand_int_range(random, 45, 136);
        const int spiral = g_rand_int_range(random, 0, 46);
        const int microns = (int)exp(g_rand_double_range(random, log(500), log(20000)));
        g_autofree char *entries = g_strdup_printf(
            "pinion_teeth=%d;gear_teeth=%d;shaft_angle=%d;spiral_angle=%d;module=%d um;hand=%s",
            teeth, gear, shaft, spiral, microns, i % 2 ? "left" : "right");
        g_autoptr(FsResult) result = make_good_pair(entries);
        good += result != NULL;
    }
    g_test_message("%d of %d pairs are good", good, count);
    g_assert_cmpfloat(good, >=, 0.95 * count);
}

static void assert_closed_members(const FsResult *result)
{
    for (int i = 0; i < result->member_count; i++) {
        g_autoptr(FsMesh) mesh = fs_solid_closed(result->members[i]);
        g_assert_cmpfloat(assert_closed_gear(mesh), >, 0);
    }
}

/* Each of these has broken another gear generator. */
static void test_awkward_pairs(void)
{
    static const char *const pairs[] = {
        "pinion_teeth=13;gear_teeth=44;module=9",
        "pinion_teeth=6;gear_teeth=60;spiral_angle=0",
        "pinion_teeth=36;gear_teeth=36;pressure_angle=40",
        "pinion_teeth=12;gear_teeth=30;module=2;face_width=10",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) form = fill_form(pairs[i]);
        g_autoptr(FsOutcome) outcome = fs_bevel_family.create(form, NULL, &error);
        g_assert_no_error(error);
        g_autoptr(FsResult) result = fs_result_new(outcome->design, FS_DEFAULT_GRID, NULL, NULL);
        for (guint k = 0; k < result->warnings->len; k++)
            g_test_message("%s: %s", pairs[i],
                           g_array_index(result->warnings, FsWarning, k).message);
        g_assert_nonnull(result->contact);
        g_assert_cmpfloat(result->contact->backlash, >, 0);
        assert_closed_members(result);
    }
}

/* The cone distance of this mitre pair is 42.43 mm. */
/* The film is a sixteenth of this module, and leaves no room for the crowning of a short pattern.
 */
static void test_fine_teeth(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) form = fill_form("module=0.1");
    g_autoptr(FsOutcome) outcome = fs_bevel_family.create(form, NULL, &error);
    g_assert_no_error(error);
    g_assert_nonnull(strstr(outcome->shortfalls->pdata[0], "pattern's length"));
    g_autoptr(FsResult) result = fs_result_new(outcome->design, FS_DEFAULT_GRID, NULL, NULL);
    g_assert_cmpfloat(result->contact->backlash, >, 0);
}

static void test_blame(void)
{
    static const char *const cases[][2] = {
        {"backlash=100;pressure_angle=22", "pair.backlash"},
        {"shaft_angle=170", "pair.shaft_angle"},
        {"offset=20;process=hobbing;blade_groups=200", "pair.blade_groups"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) form = fill_form(cases[i][0]);
        g_assert_null(fs_bevel_family.create(form, NULL, &error));
        g_assert_cmpstr(fs_error_get_setting(error), ==, cases[i][1]);
    }
}

static void test_wide_mitre(void)
{
    int made = 0;
    for (int width = 12; width <= 44; width += 4) {
        g_autoptr(GError) error = NULL;
        g_autofree char *entries =
            g_strdup_printf("pinion_teeth=20;gear_teeth=20;module=3;face_width=%d", width);
        g_autoptr(FsDesign) form = fill_form(entries);
        g_autoptr(FsOutcome) outcome = fs_bevel_family.create(form, NULL, &error);
        g_test_message("%d mm: %s", width, error ? error->message : "made");
        if (!outcome)
            continue;
        g_autoptr(FsResult) result = fs_result_new(outcome->design, FS_DEFAULT_GRID, NULL, NULL);
        assert_near(fs_design_number(outcome->design, "gear", "pitch_angle"), G_PI_4, 1e-9);
        assert_closed_members(result);
        g_assert_cmpint(width, <, 42);
        made++;
    }
    g_assert_cmpint(made, >=, 3);
}

static double foot_height(const FsTooth *tooth, int side, int col)
{
    return fs_blank_meridian(&tooth->process.blank, fs_tooth_point(tooth, side, 0, col)->position)
        .height;
}

static void check_intent(const FsResult *before, FsMeshSide side, FsIntent intent)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsOutcome) outcome = fs_bevel_family.intend(before, side, &intent, NULL, &error);
    g_assert_no_error(error);
    for (guint i = 0; i < outcome->shortfalls->len; i++)
        g_test_message("%s", (const char *)outcome->shortfalls->pdata[i]);
    g_autoptr(FsResult) after = fs_result_new(outcome->design, FS_DEFAULT_GRID, before, NULL);
    const FsIntent reached = fs_intent_of(&after->contact->sides[side]);
    assert_near(reached.centre.x, intent.centre.x, 0.02);
    assert_near(reached.centre.y, intent.centre.y, 0.04);
    assert_near(reached.length, intent.length, 0.03);
    assert_near(reached.bias, intent.bias, fs_radians(3));
    assert_near(reached.transmission_error, intent.transmission_error,
                0.1 * intent.transmission_error);

    g_assert_true(after->members[FS_GEAR] == before->members[FS_GEAR]);
    assert_near(after->contact->backlash, before->contact->backlash, 1e-6);
    assert_near(after->contact->sides[1 - side].transmission_error,
                before->contact->sides[1 - side].transmission_error, 1e-8);
    for (int col = 0; col < FS_DEFAULT_COLS; col++)
        assert_near(foot_height(after->members[FS_PINION], (int)side, col),
                    foot_height(before->members[FS_PINION], (int)side, col),
                    0.01 * before->members[FS_PINION]->depth);
}

static void test_intent(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    check_intent(result, FS_DRIVE, (FsIntent){{0.4, 0.55}, 0.45, fs_radians(30), 25e-6});
    check_intent(result, FS_COAST, (FsIntent){{0.62, 0.55}, 0.35, fs_radians(15), 60e-6});
    for (gsize i = 1; i < 3; i++) {
        g_autoptr(FsResult) hypoid = make_good_pair(samples[i]);
        FsIntent intent = fs_intent_of(&hypoid->contact->sides[FS_DRIVE]);
        intent.centre.x = 0.42;
        intent.length = 0.35;
        intent.transmission_error *= 1.5;
        check_intent(hypoid, FS_DRIVE, intent);
    }
}

static void test_intent_out_of_reach(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    const FsIntent intent = {{0.1, 0.5}, 0.8, 0, 30e-6};
    g_autoptr(FsOutcome) outcome = fs_bevel_family.intend(result, FS_COAST, &intent, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(outcome->shortfalls->len, >, 0);

    FsProgress progress = {0};
    fs_progress_cancel(&progress);
    g_assert_null(fs_bevel_family.intend(result, FS_COAST, &intent, &progress, &error));
    g_assert_error(error, FS_ERROR, FS_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/new-pair/iso-blanks", test_iso_blanks);
    g_test_add_func("/new-pair/defaults", test_defaults);
    g_test_add_func("/new-pair/iso-pairs", test_iso_pairs);
    g_test_add_func("/new-pair/awkward", test_awkward_pairs);
    g_test_add_func("/new-pair/fine-teeth", test_fine_teeth);
    g_test_add_func("/new-pair/blame", test_blame);
    g_test_add_func("/new-pair/wide-mitre", test_wide_mitre);
    g_test_add_func("/new-pair/intent", test_intent);
    g_test_add_func("/new-pair/intent-out-of-reach", test_intent_out_of_reach);
    g_test_add_func("/new-pair/seeded", test_seeded);
    return g_test_run();
}
