/* Design files as they come from people, from Windows and from earlier versions. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/result.h"
#include "tests/support/designs.h"

static void assert_same_as_small(const char *text)
{
    g_autoptr(FsDesign) clean = design_of(SMALL_DESIGN);
    g_autoptr(FsDesign) design = design_of(text);
    g_assert_true(fs_design_equal(design, clean));
}

static void test_values(void)
{
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN "edge_radius = 0.8\n");
    g_assert_cmpstr(fs_design_get_name(design), ==, "Small");
    g_assert_cmpint(fs_design_integer(design, "pinion", "teeth"), ==, 13);
    g_assert_cmpfloat(fs_design_number(design, "pinion.concave", "blade_angle"), ==,
                      fs_radians(11));
    g_assert_cmpfloat(fs_design_number(design, "pinion.concave", "edge_radius"), ==, 1.2);
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "edge_radius"), ==, 0.8);
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "work_offset"), ==, 0);
    g_assert_cmpint(fs_design_list(design, "pinion.convex", "modified_roll").count, ==, 0);
    g_assert_true(fs_design_has_page(design, "pinion"));
    g_assert_false(fs_design_has_page(design, "gear"));
}

static void test_typing(void)
{
    static const char *const changes[][2] = {
        {"\n", "\r\n"},
        {"\n", "\r"},
        {"\n", " \t\n\n  "},
        {"\n", " ; a = [b]\n"},
        {" = ", "="},
        {" = ", "\u00A0=\t"},
        {"[pinion.cut]", "[ Pinion . CUT ]"},
        {"teeth", "TEETH"},
        {"left", "Left"},
        {"bevel", "BEVEL"},
        {"cradle_angle", "[pinion.cut]\ncradle_angle"},
        {"= 62", "= 6,2 cm"},
        {"= 62", "= 6,2 СМ"},
        {"= 62", "= ６２．０\u3000ｍｍ"},
        {"bevel", "ｂｅｖｅｌ"},
        {"[pinion.cut]", "[ｐｉｎｉｏｎ．Ｃｕｔ]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *text = replaced(SMALL_DESIGN, changes[i][0], changes[i][1]);
        assert_same_as_small(text);
    }
}

static FsDesign *design_in(const char *encoding, const char *text)
{
    gsize size = 0;
    char *data = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    g_autoptr(GError) error = NULL;
    FsDesign *design = fs_design_parse(bytes, encoding, &error);
    g_assert_no_error(error);
    return design;
}

static void test_unicode(void)
{
    const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    g_autofree char *marked = replaced("\uFEFF" SMALL_DESIGN, "Small", "Шестерня ø");
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(encodings); i++) {
        g_autoptr(FsDesign) design =
            design_in(encodings[i / 2], i % 2 ? g_utf8_next_char(marked) : marked);
        g_assert_cmpstr(fs_design_get_name(design), ==, "Шестерня ø");
    }
}

static void test_code_pages(void)
{
    static const char *const names[][2] = {
        {"WINDOWS-1252", "Kegelräder, Größe 3"},
        {"WINDOWS-1252", "Pignon à denture spéciale"},
        {"WINDOWS-1252", "Piñón cónico"},
        {"WINDOWS-1252", "Pinhão, relação 13/44"},
        {"WINDOWS-1252", "Ø 120, 3 mm³"},
        {"WINDOWS-1250", "Koło zębate stożkowe"},
        {"WINDOWS-1250", "Zębnik"},
        {"WINDOWS-1250", "Frąckowiak"},
        {"WINDOWS-1250", "Kuželové soukolí, přímé zuby"},
        {"WINDOWS-1251", "Шестерня"},
        {"WINDOWS-1251", "Ось 13/44"},
        {"WINDOWS-1251", "Конічне колесо"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *text = replaced(SMALL_DESIGN "cutter_tilt = 2°\n", "Small", names[i][1]);
        g_autoptr(FsDesign) design = design_in(names[i][0], text);
        g_assert_cmpstr(fs_design_get_name(design), ==, names[i][1]);
        g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "cutter_tilt"), ==,
                          fs_radians(2));
    }
}

static void test_stray_byte(void)
{
    g_autofree char *text = replaced(SMALL_DESIGN "cutter_tilt = 2\xB0\n", "Small", "Größe");
    g_autoptr(FsDesign) design = design_of(text);
    g_assert_cmpstr(fs_design_get_name(design), ==, "Größe");
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "cutter_tilt"), ==, fs_radians(2));
}

static void test_inches(void)
{
    g_autoptr(FsDesign) design = design_of("[design]\nunits = Inch\n" SMALL_DESIGN
                                           "helical_motion = 0.5 -1\nwork_offset = 3 mm\n");
    const FsNumbers motion = fs_design_list(design, "pinion.convex", "helical_motion");
    g_assert_cmpfloat(fs_design_number(design, "pinion", "face_width"), ==, 62 * 25.4);
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "work_offset"), ==, 3);
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "ratio_of_roll"), ==, 3.5);
    g_assert_true(fs_numbers_equal(motion, (FsNumbers){(const double[]){12.7, -25.4}, 2}));
}

static void test_commas(void)
{
    g_autofree char *doubtful = replaced(SMALL_DESIGN, "= 151", "= 1,000");
    g_autoptr(GError) error = NULL;
    g_assert_null(parse_text(doubtful, &error));
    ASSERT_SAYS(error->message, "small.flank:26: pinion.convex.point_radius = 1,000 could be read");

    g_autofree char *settled = replaced(doubtful, "153.5", "153,5");
    g_autoptr(FsDesign) design = design_of(settled);
    g_assert_cmpfloat(fs_design_number(design, "pinion.convex", "point_radius"), ==, 1);
    g_autoptr(FsDesign) changed = edited(design, "pinion.concave.point_radius", "154");
    g_assert_cmpfloat(fs_design_number(changed, "pinion.convex", "point_radius"), ==, 1);
}

static void test_messages(void)
{
    static const struct {
        const char *old, *with, *place, *says;
    } cases[] = {
        {"face_width", "face_widht", ":10: ", "nearest known one is face_width"},
        {"face_width", "blade_angle", ":10: ", "belongs in [pinion.cut]"},
        {"face_width", "teeth", ":10: ", "pinion.teeth is repeated: line 7"},
        {"face_width =", "face_width", ":10: ", "“face_width 62” is not"},
        {"face_width", "#", ":6: ", "face_width is missing from [pinion]"},
        {"= 62", "= nan", ":10: ", "pinion.face_width = nan is not a number"},
        {"= 62", "= -62", ":10: ", "pinion.face_width = -62 is out of range"},
        {"left", "both", ":8: ", "pinion.hand = both must be "},
        {"[pinion.convex]", "[pinion.konvex]", ":25: ", "nearest known one is [pinion.convex]"},
        {"[pinion.convex]", "[pinion.convex", ":25: ", "is not a [section]"},
        {"format = 1", "format = 2\nnovelty = 1", ":3: ", "design.format = 2 is newer"},
        {"format = 1", "", ":2: ", "format is missing"},
        {"bevel", "worm", ":4: ", "design.kind = worm is unknown"},
        {"bevel", "", ":2: ", "kind is missing"},
        {"kind", "knid", ":4: ", "nearest known one is kind"},
        {"[design]", "", ":3: ", "before the first [section]"},
        {SMALL_DESIGN, "", ": ", "no [design] section"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = replaced(SMALL_DESIGN, cases[i].old, cases[i].with);
        g_autofree char *place = g_strconcat("small.flank", cases[i].place, NULL);
        g_autoptr(GError) error = NULL;
        g_assert_null(parse_text(text, &error));
        ASSERT_SAYS(error->message, place);
        ASSERT_SAYS(error->message, cases[i].says);
    }
}

static void test_unreadable_files(void)
{
    g_autofree char *filler = g_strnfill(FS_MAX_DESIGN_SIZE + 1, '#');
    g_autofree char *large = scratch_file("large.flank", filler);
    g_autofree char *blanks = g_strnfill(FS_MAX_DESIGN_LINES + 1, '\n');
    g_autofree char *tall = scratch_file("tall.flank", blanks);
    g_autofree char *absent = scratch_file("absent.flank", NULL);
    g_autofree char *binary = scratch_file("binary.flank", NULL);
    g_assert_true(g_file_set_contents(binary, "PK\3\4\0\0\1", 7, NULL));
    const char *const cases[][2] = {
        {large, "larger than 1024 KiB"},      {"/dev/zero", "larger than 1024 KiB"},
        {tall, "more than 100000 lines"},     {absent, "absent.flank"},
        {binary, "not a text file"},          {".", "Cannot read"},
        {"example:spiral-13", "spiral-13-44"}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(fs_design_load(cases[i][0], NULL, &error));
        g_assert_error(error, FS_ERROR, FS_ERROR_FILE);
        ASSERT_SAYS(error->message, cases[i][1]);
    }
}

static void test_assignments_mend(void)
{
    g_autofree char *lacking = replaced(SMALL_DESIGN, "kind = bevel", "");
    g_autofree char *text = replaced(lacking, "= 62", "= wide");
    g_autofree char *filename = scratch_file("broken.flank", text);
    const char *const assignments[] = {"Pinion.Face_Width = 62", "design.kind=bevel", NULL};
    g_autoptr(FsDesign) design = fs_design_load(filename, assignments, NULL);
    g_autoptr(FsDesign) clean = design_of(SMALL_DESIGN);
    g_assert_true(design && fs_design_equal(design, clean));
}

static void test_assignment_in_code_page(void)
{
    const char *const assignments[] = {"gear.helix_angle=20\xB0",
                                       "design.name=Gr\xF6\xDF"
                                       "e",
                                       NULL};
    g_autoptr(FsDesign) design = fs_design_load("example:spur", assignments, NULL);
    g_assert_cmpstr(fs_design_get_name(design), ==, "Größe");
    g_assert_cmpfloat(fs_design_number(design, "gear", "helix_angle"), ==, fs_radians(20));
}

/* Whatever is done to a file, it is refused in words, or else read and saved without change. */
static void test_damage(void)
{
    static const char marks[] = "\0\n\r \"#;=[].,-e0'\xB0\xC2\xFF";
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 3000; i++) {
        char text[] = SMALL_DESIGN;
        for (int k = 0; k <= i % 3; k++)
            text[g_rand_int_range(random, 0, sizeof text)] =
                marks[g_rand_int_range(random, 0, sizeof marks)];
        g_autoptr(GBytes) bytes = g_bytes_new(text, sizeof text - (gsize)(i % 5));
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) design = fs_design_parse(bytes, "damaged", &error);
        g_autoptr(GBytes) saved = design ? fs_design_to_bytes(design) : NULL;
        g_autoptr(FsDesign) back = saved ? fs_design_parse(saved, "saved", NULL) : NULL;
        g_assert_true(design ? back && fs_design_equal(design, back)
                             : g_utf8_validate(error->message, -1, NULL));
    }
}

/* The fixture is never edited: it stands for the files that users have saved. */
static void test_format_1(void)
{
    const char *filename = g_test_get_filename(G_TEST_DIST, "fixtures", "format-1.flank", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = fs_design_read(filename, &error);
    g_assert_no_error(error);
    g_autofree char *original = contents_of(filename);
    g_autofree char *text = fs_design_to_text(design);
    g_assert_cmpstr(text, ==, original);

    /* GLib's own reader gives the figures. */
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(file, filename, G_KEY_FILE_NONE, NULL));
    g_key_file_set_list_separator(file, ' ');
    g_autoptr(GArray) slots = fs_schema_slots(fs_design_get_family(design));
    int compared = 0;
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot slot = g_array_index(slots, FsSlot, i);
        const char *key = slot.setting->key;
        const bool own = g_key_file_has_key(file, slot.section->name, key, NULL);
        gsize count = 0;
        g_autofree double *figures = g_key_file_get_double_list(
            file, own || !slot.section->shared ? slot.section->name : slot.section->shared, key,
            &count, NULL);
        for (gsize k = 0; k < count; k++, compared++)
            figures[k] = slot.setting->unit == FS_UNIT_ANGLE ? fs_radians(figures[k]) : figures[k];
        g_assert_true(count == 0 ||
                      fs_numbers_equal(fs_design_list(design, slot.section->name, key),
                                       (FsNumbers){figures, (int)count}));
    }
    g_assert_cmpint(compared, ==, 90);
    g_assert_cmpstr(fs_design_get_name(design), ==, "Every key of format 1");
    g_assert_cmpint(fs_design_choice(design, "pinion", "hand"), !=,
                    fs_design_choice(design, "gear", "hand"));
}

static void test_examples(void)
{
    g_auto(GStrv) names = fs_example_names();
    g_assert_true(
        g_strv_contains((const char *const *)names, fs_example_name_in(FS_DEFAULT_EXAMPLE)));
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, *name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) design = fs_design_load(source, NULL, &error);
        g_assert_no_error(error);
        g_assert_cmpstr(fs_design_text(design, "design", "name"), !=, "");
    }
}

static void test_keys_are_distinct(void)
{
    for (const FsFamily *const *family = fs_families(); *family; family++) {
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (int i = 0; i < (*family)->section_count; i++) {
            const FsSettingSection *section = &(*family)->sections[i];
            for (const FsSettingGroup *group = section->groups;
                 group < section->groups + section->count; group++) {
                for (int k = 0; k < group->count; k++) {
                    if (!g_hash_table_add(
                            seen, g_strconcat(section->name, ".", group->settings[k].key, NULL)))
                        g_error("%s has %s.%s twice", (*family)->kind, section->name,
                                group->settings[k].key);
                }
            }
        }
    }
}

/* These files are never edited: each must open whole, and be cut, in every release. */
static void test_format_1_kinds(void)
{
    const char *folder = g_test_get_filename(G_TEST_DIST, "fixtures", "format-1-kinds", NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    int count = 0;
    for (const char *name = g_dir_read_name(files); name; name = g_dir_read_name(files)) {
        g_autoptr(GError) error = NULL;
        g_autofree char *filename = g_build_filename(folder, name, NULL);
        g_autoptr(FsDesign) design = fs_design_read(filename, &error);
        g_assert_no_error(error);
        g_autofree char *original = contents_of(filename);
        g_autofree char *text = fs_design_to_text(design);
        g_assert_cmpstr(text, ==, original);
        fs_result_unref(fs_result_new(design, FS_DEFAULT_GRID, NULL, &error));
        g_assert_no_error(error);
        count++;
    }
    g_assert_cmpint(count, ==, 8);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reading/values", test_values);
    g_test_add_func("/reading/typing", test_typing);
    g_test_add_func("/reading/unicode", test_unicode);
    g_test_add_func("/reading/code-pages", test_code_pages);
    g_test_add_func("/reading/stray-byte", test_stray_byte);
    g_test_add_func("/reading/inches", test_inches);
    g_test_add_func("/reading/commas", test_commas);
    g_test_add_func("/reading/messages", test_messages);
    g_test_add_func("/reading/unreadable-files", test_unreadable_files);
    g_test_add_func("/reading/assignments-mend", test_assignments_mend);
    g_test_add_func("/reading/assignment-in-code-page", test_assignment_in_code_page);
    g_test_add_func("/reading/damage", test_damage);
    g_test_add_func("/reading/format-1", test_format_1);
    g_test_add_func("/reading/examples", test_examples);
    g_test_add_func("/reading/format-1-kinds", test_format_1_kinds);
    g_test_add_func("/reading/keys-are-distinct", test_keys_are_distinct);
    return run_in_scratch_folder();
}
