/* The document's history and file, and what the controls of a setting do to it. */
#include "app/binding.h"
#include "app/typed.h"
#include "model/families/tool/tool.h"
#include "tests/support/designs.h"

static FsDocument *document_of(const char *text)
{
    g_autoptr(FsDesign) design = design_of(text);
    return fs_document_new(design);
}

static double value_in(FsDocument *document, const char *section, const char *key)
{
    return fs_design_number(fs_document_get_design(document), section, key);
}

static double width(FsDocument *document)
{
    return value_in(document, "pinion", "face_width");
}

static void set_width(FsDocument *document, const char *text, const char *gesture)
{
    g_autoptr(FsDesign) design =
        edited(fs_document_get_design(document), "pinion.face_width", text);
    fs_document_edit(document, design, gesture);
}

static void count_up(int *count)
{
    ++*count;
}

static void test_undo_and_redo(void)
{
    g_autoptr(FsDocument) document = document_of(SMALL_DESIGN);
    int changes = 0;
    g_signal_connect_swapped(document, "changed", G_CALLBACK(count_up), &changes);
    set_width(document, "62.0", NULL);
    g_assert_false(fs_document_can_undo(document));
    set_width(document, "60", NULL);
    set_width(document, "58", NULL);
    g_assert_true(fs_document_get_modified(document));
    fs_document_undo(document);
    fs_document_undo(document);
    fs_document_undo(document);
    g_assert_cmpfloat(width(document), ==, 62);
    g_assert_false(fs_document_get_modified(document));
    fs_document_redo(document);
    g_assert_cmpfloat(width(document), ==, 60);
    set_width(document, "50", NULL);
    g_assert_false(fs_document_can_redo(document));
    g_assert_cmpint(changes, ==, 6);
}

static void test_a_drag_is_one_step(void)
{
    g_autoptr(FsDocument) document = document_of(SMALL_DESIGN);
    const char *const drags[][3] = {{"61", "62", "60"}, {"59", "58", "57"}, {"56", "55", "57"}};
    for (gsize i = 0; i < G_N_ELEMENTS(drags); i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(drags[i]); k++)
            set_width(document, drags[i][k], "drag");
        fs_document_end_gesture(document);
    }
    fs_document_undo(document);
    g_assert_cmpfloat(width(document), ==, 60);
    fs_document_undo(document);
    g_assert_cmpfloat(width(document), ==, 62);
    g_assert_false(fs_document_can_undo(document));
}

static void test_open_and_save(void)
{
    g_autoptr(FsDocument) document = document_of(SMALL_DESIGN);
    g_autofree char *filename = scratch_file("work.flank", NULL);
    g_autofree char *nowhere = scratch_file("no/folder.flank", NULL);
    set_width(document, "60", NULL);
    g_assert_false(fs_document_open(document, filename, NULL, NULL));
    g_assert_false(fs_document_save(document, nowhere, NULL));
    g_assert_null(fs_document_get_filename(document));
    g_assert_true(fs_document_get_modified(document));

    g_assert_true(fs_document_save(document, filename, NULL));
    g_assert_false(fs_document_get_modified(document));
    fs_document_undo(document);
    g_assert_true(fs_document_get_modified(document));

    g_assert_true(
        fs_document_open(document, filename, (const char *const[]){"pinion.teeth=14", NULL}, NULL));
    g_assert_cmpfloat(width(document), ==, 60);
    g_assert_cmpstr(fs_document_get_filename(document), ==, filename);
    g_assert_true(fs_document_get_modified(document));
    g_assert_false(fs_document_can_redo(document));
}

/* Binds the key in every section that reads `section`. */
static FsBinding bind(FsDocument *document, const char *section, const char *key)
{
    g_autoptr(GArray) slots =
        fs_schema_slots(fs_design_get_family(fs_document_get_design(document)));
    FsBinding binding = {.document = document};
    for (int i = fs_schema_find(slots, 0, section, key); i >= 0;
         i = fs_schema_find(slots, i + 1, section, key)) {
        binding.setting = g_array_index(slots, FsSlot, i).setting;
        binding.sections[binding.count++] = g_array_index(slots, FsSlot, i).section;
    }
    return binding;
}

static void assert_shows(const FsBinding *binding, int section, const char *expected)
{
    g_autofree char *text = fs_binding_text(binding, section);
    g_assert_cmpstr(text, ==, expected);
}

static void test_both_flanks(void)
{
    g_autoptr(FsDocument) document = document_of(SMALL_DESIGN);
    const FsBinding both = bind(document, "pinion.cut", "blade_angle");
    g_assert_true(fs_binding_move(&both, 11.1, NULL));
    g_assert_true(fs_binding_move(&both, 12.3, NULL));
    assert_shows(&both, 0, "12.3°");
    assert_shows(&both, 1, "18.3°");
    g_assert_true(fs_binding_type(&both, "20°30'", NULL));
    assert_shows(&both, 1, "20.5°");
    g_assert_null(fs_binding_describe_difference(&both));
    g_assert_false(fs_binding_type(&both, "steep", NULL));

    g_assert_true(fs_binding_reset(&both, NULL));
    g_autofree char *text = fs_design_to_text(fs_document_get_design(document));
    g_assert_cmpstr(text, ==, SMALL_DESIGN);
    for (int i = 0; i < 3; i++)
        fs_document_undo(document);
    g_assert_false(fs_document_can_undo(document) || fs_binding_is_modified(&both));
}

static void test_list_in_inches(void)
{
    g_autoptr(FsDocument) document =
        document_of("[design]\nunits = inch\n" SMALL_DESIGN "helical_motion = 0.5 -1\n");
    const FsBinding binding = bind(document, "pinion.convex", "helical_motion");
    g_assert_cmpfloat(fs_binding_slide(&binding).value, ==, 0.5);
    g_assert_true(fs_binding_move(&binding, 0.25, NULL));
    assert_shows(&binding, 0, "0.25 -1 in");
    g_assert_cmpfloat(value_in(document, "pinion.convex", "helical_motion"), ==, 6.35);
}

/* Each end of each slider is a valid value, and reset leads back from it. */
static void test_every_slider(void)
{
    g_autoptr(FsDocument) document = document_of(SMALL_DESIGN);
    g_autoptr(GArray) slots =
        fs_schema_slots(fs_design_get_family(fs_document_get_design(document)));
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot slot = g_array_index(slots, FsSlot, i);
        if (!g_str_equal(slot.section->page, "pinion") || slot.setting->type == FS_SETTING_CHOICE)
            continue;
        const FsBinding binding = bind(document, slot.section->name, slot.setting->key);
        const FsSliderState slide = fs_binding_slide(&binding);
        g_assert_cmpfloat(slide.range.max - slide.range.min, >=, slide.step);
        for (int end = 0; end < 2; end++) {
            const double power = pow(10, slide.decimals);
            const double value = end ? floor(slide.range.max * power) / power
                                     : ceil(slide.range.min * power) / power;
            g_assert_true(fs_binding_move(&binding, value, NULL));
            g_assert_cmpfloat_with_epsilon(fs_binding_slide(&binding).value, value, 1e-9);
            g_assert_cmpfloat(fs_binding_slide(&binding).range.min, ==, slide.range.min);
        }
        g_assert_true(fs_binding_reset(&binding, NULL));
        g_assert_false(fs_document_get_modified(document));
    }
}

/* To take hold of the slider of a setting that is left open must not change the tool. */
static void check_open_slider(FsDocument *document, const FsSlot *slot, const FsTool *tool)
{
    const FsBinding binding = bind(document, slot->section->name, slot->setting->key);
    g_assert_true(fs_binding_move(&binding, fs_binding_slide(&binding).value, NULL));
    g_assert_true(fs_binding_is_modified(&binding));
    g_autoptr(FsResult) result =
        fs_result_new(fs_document_get_design(document), FS_DEFAULT_GRID, NULL, NULL);
    const FsToolStation *before = fs_tool_station_of_point(tool, 1);
    const FsToolStation *after = fs_tool_station_of_point(fs_tool_of(result), 1);
    g_assert_cmpfloat(fs_distance(after->edge, before->edge), <, 1e-6);
    g_assert_cmpfloat_with_epsilon(after->relief.x, before->relief.x, 1e-6);
    g_assert_true(fs_binding_reset(&binding, NULL));
}

static void test_open_sliders(void)
{
    const char *const sources[] = {"example:form-mill", "example:spline-rack"};
    const char *const open[] = {"part.base_x=auto",
                                "part.base_y=auto",
                                "tool.relief_radius=auto",
                                "motion.center_distance=auto",
                                "motion.crossing_angle=auto",
                                "motion.centroid_radius=auto",
                                NULL};
    int count = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(FsDesign) design = fs_design_load(sources[i], open, NULL);
        g_autoptr(FsDocument) document = fs_document_new(design);
        g_autoptr(FsResult) result = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
        const GArray *slots = fs_design_get_slots(design);
        for (guint k = 0; k < slots->len; k++) {
            const FsSlot *slot = &g_array_index(slots, FsSlot, k);
            if (slot->setting->open && fs_design_applies(design, slot)) {
                check_open_slider(document, slot, fs_tool_of(result));
                count++;
            }
        }
    }
    g_assert_cmpint(count, >=, G_N_ELEMENTS(open) - 1);
}

static void test_typed_measures(void)
{
    const FsMeasure inches = {{0, 2}, 4, NULL, FS_UNIT_LENGTH, 25.4};
    const FsMeasure microradians = {{0, 1e4}, 1, "µrad", FS_UNIT_ANGLE, 1e-6};
    const FsMeasure share = {{-100, 100}, 1, .symbol = "%"};
    const FsMeasure pixels = {{1, 9999}, .symbol = "px"};
    const struct {
        const FsMeasure *measure;
        const char *text;
        double value;
        const char *refusal;
    } cases[] = {
        {&inches, "0,5", 0.5, NULL},
        {&inches, "\u00a012,7 MM ; half", 0.5, NULL},
        {&inches, "254 µm", 0.01, NULL},
        {&inches, "6 cm", 0, "out of range"},
        {&inches, "1°", 0, "not a length"},
        {&microradians, "25", 25, NULL},
        {&microradians, "0,02 mrad", 20, NULL},
        {&microradians, "1,234", 0, "two ways"},
        {&share, "−12,5 %", -12.5, NULL},
        {&share, "nan", 0, "not a number"},
        {&share, " # none", 0, "is needed"},
        {&share, "1 2", 0, "one number"},
        {&pixels, "640px", 640, NULL},
        {&pixels, "1,920", 0, "two ways"},
        {&pixels, "1.5", 0, "whole"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;
        g_assert_cmpint(fs_typed_read(cases[i].measure, cases[i].text, &value, &error), ==,
                        !cases[i].refusal);
        g_assert_cmpfloat_with_epsilon(value, cases[i].value, 1e-9);
        g_assert_true(!cases[i].refusal || (error && strstr(error->message, cases[i].refusal)));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/document/undo-and-redo", test_undo_and_redo);
    g_test_add_func("/document/a-drag-is-one-step", test_a_drag_is_one_step);
    g_test_add_func("/document/open-and-save", test_open_and_save);
    g_test_add_func("/binding/both-flanks", test_both_flanks);
    g_test_add_func("/binding/list-in-inches", test_list_in_inches);
    g_test_add_func("/binding/every-slider", test_every_slider);
    g_test_add_func("/binding/open-sliders", test_open_sliders);
    g_test_add_func("/typed/measures", test_typed_measures);
    return run_in_scratch_folder();
}
