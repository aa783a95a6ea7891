/* What is installed beside the program, the units of display, and the copies of unsaved work. */
#include <glib/gstdio.h>

#include "app/binding.h"
#include "app/rescue.h"
#include "model/design/examples.h"
#include "model/families/family.h"
#include "model/view/exhibit.h"
#include "model/view/plots.h"

#define DATA "\"$G_TEST_SRCDIR\"/../resources/desktop/org.flankscope.Flankscope"
#define INCH 25.4

/* What a script prints. It must succeed; $1 is a folder of the test's own. */
static char *shell(const char *script)
{
    const char *words[] = {"sh", "-ec", script, "sh", g_get_user_data_dir(), NULL};
    char *out = NULL;
    int status = 0;
    g_mkdir_with_parents(g_get_user_data_dir(), 0700);
    g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                               NULL, &status, NULL));
    if (status != 0)
        g_error("%s failed: %s", script, out);
    return out;
}

static bool has_tool(const char *name)
{
    g_autofree char *path = g_find_program_in_path(name);
    if (!path)
        g_test_skip_printf("%s is not installed.", name);
    return path != NULL;
}

static void test_entry(void)
{
    if (!has_tool("desktop-file-validate"))
        return;
    g_autofree char *complaints = shell("desktop-file-validate " DATA ".desktop");
    g_assert_cmpstr(complaints, ==, "");
}

/* The project has no home page, and newer versions of the validator warn of that. */
static void test_metainfo(void)
{
    if (!has_tool("appstreamcli"))
        return;
    g_autofree char *report = shell("appstreamcli validate --no-net " DATA ".metainfo.xml || true");
    g_assert_nonnull(strstr(report, "Validation"));
    g_assert_false(
        g_regex_match_simple("^[EW]: (?!.*url-homepage-missing)", report, G_REGEX_MULTILINE, 0));
}

static void test_mime(void)
{
    if (!has_tool("update-mime-database"))
        return;
    g_autofree char *globs =
        shell("mkdir -p \"$1/mime/packages\"; cp " DATA ".mime.xml \"$1/mime/packages\"\n"
              "XDG_DATA_HOME=$1 update-mime-database \"$1/mime\"; cat \"$1/mime/globs\"\n"
              "for type in $(cat \"$1/mime/types\"); do\n"
              "  grep -q \"^MimeType=.*$type;\" " DATA ".desktop\n"
              "  grep -q \">$type<\" " DATA ".metainfo.xml\n"
              "done");
    g_assert_nonnull(strstr(globs, "application/x-flankscope-design:*" FS_DESIGN_EXTENSION "\n"));
    g_assert_nonnull(strstr(globs, "application/x-flankscope-lesson:*.lesson\n"));
}

static void test_man_page(void)
{
    if (!has_tool("groff"))
        return;
    g_autofree char *page =
        shell("\"$G_TEST_SRCDIR\"/../resources/desktop/write-man-page \"$FLANKSCOPE\" | "
              "groff -k -man -ww -Tutf8 -P-cbou -rLL=200n 2>&1");
    g_assert_null(strstr(page, "warning:"));
    const char *const wanted[] = {"Exit status: 0", "\n   remove-undercut\n", "--size=WxH",
                                  "--set=SECTION.KEY=VALUE", "Draw the 3D view as a PNG"};
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
        g_assert_nonnull(strstr(page, wanted[i]));
}

static void test_restate(void)
{
    static const struct {
        FsUnits units;
        const char *text, *restated;
    } cases[] = {
        {FS_UNITS_INCH, "up to 25.4 mm.", "up to 1.000 in."},
        {FS_UNITS_INCH, "−12,7 mm too thick", "−0.500 in too thick"},
        {FS_UNITS_INCH, "25.4  −50.8  0.0 mm", "1.000  −2.000  0.000 in"},
        {FS_UNITS_INCH, "Axis 1  25.4 mm", "Axis 1  1.000 in"},
        {FS_UNITS_INCH, "0.254 mm  (0.508)", "0.01000 in  (0.02000)"},
        {FS_UNITS_INCH, "lines at 127, 254 µm", "lines at 5.00, 10.00 thou"},
        {FS_UNITS_INCH, "−1e−3 /mm²", "−0.65 /in²"},
        {FS_UNITS_INCH, "0.100 /mm", "2.54 /in"},
        {FS_UNITS_INCH, "12 teeth, 3° and 5 mmol", "12 teeth, 3° and 5 mmol"},
        {FS_UNITS_MM, "S = 1.500 in", "S = 38.10 mm"},
        {FS_UNITS_MM, "row 3 in the table", "row 3 in the table"},
        {FS_UNITS_OWN, "25.4 mm or 1 in", "25.4 mm or 1 in"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *restated = fs_units_restate(cases[i].units, cases[i].text);
        g_assert_cmpstr(restated, ==, cases[i].restated);
    }
}

static void assert_imperial(const char *text)
{
    if (text && g_regex_match_simple("[0-9] /?(mm|µm)", text, 0, 0))
        g_error("“%s” is metric", text);
}

static void assert_plot_imperial(const FsPlot *plot)
{
    assert_imperial(plot->subtitle);
    for (guint i = 0; i < plot->facts->len; i++)
        assert_imperial(fs_plot_fact(plot, i)->text);
    const char *const units[] = {plot->x.unit, plot->y.unit, plot->field.scale.unit};
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        const char *shown = units[i] ? fs_units_show(plot->units, units[i]).symbol : "";
        if (strstr(shown, "mm") || strstr(shown, "µm"))
            g_error("The unit %s of the plot %s has no counterpart", shown, plot->name);
    }
}

/* The first example of each family, on each of its stages. */
static void test_no_millimetre_is_left(void)
{
    g_auto(GStrv) names = fs_example_names();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, *name, NULL);
        g_autoptr(FsDesign) design = fs_design_load(source, NULL, NULL);
        if (!g_hash_table_add(seen, (gpointer)fs_design_get_family(design)))
            continue;
        g_autoptr(FsResult) result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
        FsView view = fs_view_default();
        view.units = FS_UNITS_INCH;
        fs_plots_centre_probe(result, &view);
        for (view.stage = 0; view.stage < FS_MAX_STAGES; view.stage++) {
            if (!fs_stage_is_offered(view.stage, result))
                continue;
            g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
            assert_imperial(plots->clock.text);
            for (guint i = 0; i < plots->plots->len; i++)
                assert_plot_imperial(plots->plots->pdata[i]);
        }
    }
}

static FsDocument *document_of(const char *source, const char *const *assignments)
{
    g_autoptr(FsDesign) design = fs_design_load(source, assignments, NULL);
    return fs_document_new(design);
}

static FsBinding bind(FsDocument *document, const char *section, const char *key)
{
    const GArray *slots = fs_design_get_slots(fs_document_get_design(document));
    const FsSlot slot = g_array_index(slots, FsSlot, fs_schema_find(slots, 0, section, key));
    return (FsBinding){document, slot.setting, {slot.section}, .count = 1};
}

static void assert_shown_and_filed(const FsBinding *binding, const char *shown, const char *line)
{
    g_autofree char *text = fs_binding_text(binding, 0);
    g_autofree char *file = fs_design_to_text(fs_document_get_design(binding->document));
    g_assert_cmpstr(text, ==, shown);
    g_assert_nonnull(strstr(file, line));
}

static void test_typing(void)
{
    g_autoptr(FsDocument) document = document_of(FS_DEFAULT_EXAMPLE, NULL);
    const FsBinding width = bind(document, "gear", "face_width");
    fs_document_choose_units(document, FS_UNITS_INCH);
    g_assert_false(fs_document_get_modified(document));
    g_assert_true(fs_binding_type(&width, "1.5", NULL));
    assert_shown_and_filed(&width, "1.5 in", "face_width = 38.1\n");
    g_assert_true(fs_binding_type(&width, "50.8 mm", NULL));
    assert_shown_and_filed(&width, "2 in", "face_width = 50.8\n");
    g_assert_true(fs_binding_move(&width, 2.3, NULL));
    assert_shown_and_filed(&width, "2.3 in", "face_width = 58.42\n");

    g_autoptr(GError) error = NULL;
    g_assert_false(fs_binding_type(&width, "-1", &error));
    g_assert_true(g_regex_match_simple("[0-9] in", error->message, 0, 0));
    g_assert_true(fs_binding_reset(&width, NULL));
    g_assert_false(fs_document_get_modified(document));
}

static void test_inch_file(void)
{
    const char *const inch[] = {"design.units=inch", NULL};
    g_autoptr(FsDocument) document = document_of("example:spline-rack", inch);
    g_assert_cmpint(fs_document_get_units(document), ==, FS_UNITS_INCH);
    fs_document_choose_units(document, FS_UNITS_MM);
    g_assert_false(fs_document_get_notation(document).inch);

    const FsSetting length = {.unit = FS_UNIT_LENGTH, .range = {0, 100}};
    g_autofree char *filed =
        fs_value_transcribe(&length, "a.b", "50.8", fs_document_get_notation(document),
                            fs_design_get_notation(fs_document_get_design(document)), NULL);
    g_assert_cmpstr(filed, ==, "2");
}

static void test_legend(void)
{
    g_autoptr(FsDesign) design = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, NULL);
    g_autoptr(FsResult) result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
    FsView view = fs_view_default();
    view.units = FS_UNITS_INCH;
    view.colouring = FS_COLOURING_K1;
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    const FsColourScale *scale = &exhibit->scale;
    const double lettered = g_ascii_strtod(scale->ticks[scale->tick_count - 1].text, NULL);
    g_assert_cmpfloat_with_epsilon(lettered, INCH * scale->positive.max, 0.005 * lettered);
}

static char *forms_of(const char *const *assignments, FsUnits units)
{
    g_autoptr(FsDesign) design = fs_design_load("example:spur", assignments, NULL);
    g_autoptr(FsResult) result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
    FsView view = fs_view_default();
    view.units = units;
    fs_plots_centre_probe(result, &view);
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    g_autofree char *facts = fs_plot_facts_to_text(fs_plots_find(plots, "probe"));
    return g_strdup(strstr(facts, "E F G"));
}

/* A gear of 2 in has the same figures in inches as one of 2 mm has in millimetres. */
static void test_forms(void)
{
    const char *const small[] = {"gear.helix_angle=15", "gear.face_width=20", NULL};
    const char *const large[] = {"gear.helix_angle=15", "gear.face_width=20", "design.units=inch",
                                 NULL};
    g_autofree char *metric = forms_of(small, FS_UNITS_MM);
    g_autofree char *imperial = forms_of(large, FS_UNITS_INCH);
    g_assert_nonnull(metric);
    g_assert_cmpstr(imperial, ==, metric);
}

static void test_copy_of_work(void)
{
    g_autoptr(FsDocument) document = document_of(FS_DEFAULT_EXAMPLE, NULL);
    const FsBinding width = bind(document, "gear", "face_width");
    FsRescue *rescue = fs_rescue_new(document);
    g_assert_true(fs_binding_type(&width, "41", NULL));
    g_assert_true(fs_rescue_flush(rescue));
    g_assert_null(fs_orphan_claim());

    g_autofree char *path = fs_state_path("unsaved");
    g_assert_cmpint(g_rmdir(path), !=, 0);
    fs_document_undo(document);
    g_assert_cmpint(g_rmdir(path), ==, 0);
    fs_document_redo(document);
    g_assert_true(fs_rescue_flush(rescue));
    fs_rescue_free(rescue);
    g_assert_cmpint(g_rmdir(path), ==, 0);
}

int main(int argc, char **argv)
{
    /* GLib 2.74 leaks when it isolates these itself. */
    g_autofree char *home = g_dir_make_tmp("flankscope-home-XXXXXX", NULL);
    g_assert_nonnull(home);
    g_setenv("XDG_DATA_HOME", home, TRUE);
    g_setenv("XDG_STATE_HOME", home, TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/desktop/entry", test_entry);
    g_test_add_func("/desktop/metainfo", test_metainfo);
    g_test_add_func("/desktop/mime", test_mime);
    g_test_add_func("/desktop/man-page", test_man_page);
    g_test_add_func("/units/restate", test_restate);
    g_test_add_func("/units/no-millimetre-is-left", test_no_millimetre_is_left);
    g_test_add_func("/units/typing", test_typing);
    g_test_add_func("/units/inch-file", test_inch_file);
    g_test_add_func("/units/legend", test_legend);
    g_test_add_func("/units/forms", test_forms);
    g_test_add_func("/rescue/copy-of-work", test_copy_of_work);
    const int status = g_test_run();
    const char *removal[] = {"rm", "-r", home, NULL};
    g_spawn_sync(NULL, (char **)removal, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                 NULL);
    return status;
}
