#include "tests/support/sliders.h"

#include "model/error.h"
#include "model/view/display.h"
#include "tests/support/solid-checks.h"

#define MOST_MOVED 4
#define WILD_SHARE 0.08
#define COARSE_GRID ((FsGridSize){13, 9})

static FsResult *try_example(const char *example, FsGridSize size, const char *assignments,
                             GError **error)
{
    g_autofree char *source = g_strconcat("example:", example, NULL);
    g_auto(GStrv) sets = g_strsplit(assignments, " ", 0);
    g_autoptr(FsDesign) design = fs_design_load(source, (const char *const *)sets, error);
    return design ? fs_result_new(design, size, NULL, error) : NULL;
}

FsResult *cut_example(const char *example, FsGridSize size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *assignments = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GError) error = NULL;
    FsResult *result = try_example(example, size, assignments, &error);
    if (!result)
        g_error("%s with %s: %s", example, assignments, error->message);
    return result;
}

void assert_refused(const char *example, const char *assignments, const char *blamed)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) result = try_example(example, COARSE_GRID, assignments, &error);
    g_assert_null(result);
    g_assert_cmpstr(fs_error_get_setting(error), ==, blamed);
}

bool has_warning(const FsResult *result, const char *code)
{
    for (guint i = 0; i < result->warnings->len; i++)
        if (g_str_equal(g_array_index(result->warnings, FsWarning, i).code, code))
            return true;
    return false;
}

double reported(const FsResult *result, const char *path)
{
    g_autoptr(FsReport) report = fs_report_new(result);
    const FsFigure *figure = fs_report_find(report, path);
    g_assert_true(figure && figure->type != FS_FIGURE_ABSENT);
    return figure->number;
}

/* In the units of a file. */
static double pick_value(const FsDesign *design, const FsSlot *slot, GRand *random)
{
    const FsSetting *setting = slot->setting;
    FsRange range = setting->range;
    if (setting->type == FS_SETTING_CHOICE)
        return g_rand_boolean(random);
    double value = fs_design_number_or(design, slot->section->name, setting->key, setting->reach);
    value = setting->unit == FS_UNIT_ANGLE ? fs_degrees(value) : value;
    const double reach = fmax(setting->reach, setting->relative_reach * fabs(value));
    if (reach > 0 && g_rand_double(random) > WILD_SHARE)
        range = (FsRange){fmax(range.min, value - reach), fmin(range.max, value + reach)};
    value = fs_range_at(range, pow(g_rand_double(random), range.max > 100 ? 3 : 1));
    return setting->type == FS_SETTING_INTEGER ? round(value) : value;
}

static FsDesign *move_sliders(FsDesign *start, GRand *random, GString *moves)
{
    FsDesign *design = fs_design_ref(start);
    for (int left = g_rand_int_range(random, 1, MOST_MOVED + 1); left > 0;) {
        const GArray *slots = fs_design_get_slots(design);
        const FsSlot *slot =
            &g_array_index(slots, FsSlot, g_rand_int_range(random, 0, (gint32)slots->len));
        if (g_str_equal(slot->section->name, FS_DESIGN_SECTION) ||
            slot->setting->type > FS_SETTING_CHOICE ||
            !fs_design_has_page(design, slot->section->page) || !fs_design_applies(design, slot))
            continue;
        g_autofree char *path = g_strconcat(slot->section->name, ".", slot->setting->key, NULL);
        double value = pick_value(design, slot, random);
        g_string_append_printf(moves, " --set %s=%.9g", path, value);
        value = slot->setting->unit == FS_UNIT_ANGLE ? fs_radians(value) : value;
        FsDesign *moved = fs_design_with_numbers(design, path, (FsNumbers){&value, 1}, NULL);
        g_assert_nonnull(moved);
        fs_design_unref(design);
        design = moved;
        left--;
    }
    return design;
}

static void assert_finite_curves(const FsCurves *curves)
{
    for (guint i = 0; curves && i < curves->points->len; i++)
        g_assert_true(isfinite(fs_length(g_array_index(curves->points, FsVec3, i))));
}

static void assert_finite_pictures(FsResult *result, GRand *random)
{
    FsView view = fs_view_default();
    fs_view_adopt(&view, fs_design_get_family(result->design));
    do
        view.stage = (FsStage)g_rand_int_range(random, 0, FS_MAX_STAGES);
    while (!fs_stage_is_offered(view.stage, result));
    view.member = g_rand_boolean(random);
    view.side = g_rand_boolean(random);
    view.time = g_rand_double(random);
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        g_assert_true(isfinite(fs_length(fs_pose_point(&prop->pose, fs_vec3(1, 1, 1)))));
        assert_finite_curves(prop->shape ? prop->shape->curves : NULL);
    }
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    for (guint i = 0; i < plots->plots->len; i++) {
        const FsPlot *plot = g_ptr_array_index(plots->plots, i);
        for (guint k = 0; k < plot->series->len; k++)
            assert_finite_curves(fs_plot_series(plot, k)->curves);
    }
}

double drag_sliders(const FsResult *start, int count, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    int sound = 0;
    for (int i = 0; i < count; i++) {
        g_autoptr(GString) moves = g_string_new(NULL);
        g_autoptr(FsDesign) design = move_sliders(start->design, random, moves);
        g_test_message("%s", moves->str);
        g_autoptr(GError) error = NULL;
        g_autoptr(FsResult) result = fs_result_new(design, COARSE_GRID, NULL, &error);
        if (!result) {
            g_test_message("refused: %s", error->message);
            g_assert_nonnull(fs_error_get_setting(error));
            continue;
        }
        if (result->contact_error)
            g_test_message("no mesh: %s", result->contact_error->message);
        for (int k = 0; k < result->member_count; k++) {
            if (result->members[k]->process.teeth > 60)
                continue;
            g_autoptr(FsMesh) solid = fs_solid_closed(result->members[k]);
            g_assert_cmpfloat(assert_closed_gear(solid), >, 0);
        }
        fs_report_free(fs_report_new(result));
        assert_finite_pictures(result, random);
        sound++;
    }
    return (double)sound / count;
}
