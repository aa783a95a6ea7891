#include "tests/fuzz/readers.h"

#include "model/design/examples.h"
#include "model/families/family.h"
#include "model/lesson/lesson-private.h"

#define ORIGIN "input"
#define TOOL FS_EXAMPLE_PREFIX "thread-chaser"

/* Long enough for any message with a few excerpts; the user's text is never quoted whole. */
#define MAX_MESSAGE 1500

/* Returns whether there was an error. */
static bool check_outcome(gconstpointer result, const GError *error)
{
    g_assert_true((result == NULL) == (error != NULL));
    if (error) {
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        g_assert_true(g_str_has_suffix(error->message, "."));
        g_assert_cmpuint(strlen(error->message), <, MAX_MESSAGE);
        g_assert_null(strpbrk(error->message, "\n\r\x1b"));
    }
    return error != NULL;
}

static void check_saves(const FsDesign *design)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) saved = fs_design_to_bytes(design);
    g_autoptr(FsDesign) back = fs_design_parse(saved, ORIGIN, &error);
    g_assert_no_error(error);
    g_assert_true(fs_design_equal(design, back));
    g_autofree char *text = fs_design_to_text(design);
    g_autofree char *text_back = fs_design_to_text(back);
    g_assert_cmpstr(text_back, ==, text);
}

/* Writing a setting's own numbers over it changes nothing. */
static void check_rewrites(const FsDesign *design, guint choice)
{
    const guint index = choice % design->slots->len;
    const FsSlot *slot = &g_array_index(design->slots, FsSlot, index);
    const FsSectionName section = fs_section_name(slot->section->name, slot->number);
    if (slot->setting->type == FS_SETTING_TEXT || !design->held[index].line)
        return;
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_strconcat(section.text, ".", slot->setting->key, NULL);
    g_autoptr(FsDesign) same = fs_design_with_numbers(
        design, path, fs_design_list(design, section.text, slot->setting->key), &error);
    g_assert_no_error(error);
    g_assert_true(fs_design_equal(design, same));
    check_saves(same);
}

static void check_reorders(const FsDesign *design, const char *section)
{
    const int count = fs_design_count(design, section);
    if (count < 2)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) swapped = fs_design_with_swapped(design, section, 1, count, &error);
    g_assert_no_error(error);
    g_autoptr(FsDesign) back = fs_design_with_swapped(swapped, section, count, 1, &error);
    g_assert_no_error(error);
    g_assert_true(fs_design_equal(design, back));
    g_autoptr(FsDesign) fewer = fs_design_with_removed(swapped, section, 1, &error);
    g_assert_no_error(error);
    g_assert_cmpint(fs_design_count(fewer, section), ==, count - 1);
    check_saves(fewer);
}

static void check_design(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = fs_design_parse(input, ORIGIN, &error);
    if (check_outcome(design, error)) {
        g_assert_true(g_str_has_prefix(error->message, ORIGIN));
        return;
    }
    for (guint i = 0; i < design->numbers->len; i++)
        g_assert_true(isfinite(g_array_index(design->numbers, double, i)));
    check_saves(design);
    check_rewrites(design, g_bytes_hash(input));
    for (int i = 0; i < design->family->section_count; i++)
        check_reorders(design, design->family->sections[i].name);
}

/* The fuzzer is kept from the machine's own files. */
static bool names_a_folder(const FsIni *ini)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (g_strcmp0(line->key, "design") == 0 && strpbrk(line->value, "/\\"))
            return true;
    }
    return false;
}

static FsLesson *parse_lesson(GBytes *bytes, GError **error)
{
    g_autoptr(FsIni) ini = fs_ini_parse(bytes, ORIGIN, FS_LESSON_LIMITS, error);
    if (!ini || names_a_folder(ini))
        return NULL;
    return fs_lesson_from_ini(g_steal_pointer(&ini), "no-such-folder/" ORIGIN, error);
}

static void check_same_step(const FsStep *a, const FsStep *b)
{
    g_assert_cmpstr(a->title, ==, b->title);
    g_assert_cmpstr(a->text, ==, b->text);
    g_assert_true(fs_design_equal(a->design, b->design));
}

static void check_lesson(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsLesson) lesson = parse_lesson(input, &error);
    if ((!lesson && !error) || check_outcome(lesson, error) || fs_lesson_count(lesson) == 0)
        return;
    const int last = fs_lesson_count(lesson) - 1;
    g_autoptr(FsLesson) swapped = fs_lesson_with_swapped(lesson, 0, last, &error);
    g_assert_no_error(error);
    g_autoptr(GBytes) saved = fs_ini_to_bytes(swapped->ini);
    g_autoptr(FsLesson) back = parse_lesson(saved, &error);
    g_assert_no_error(error);
    g_assert_cmpint(fs_lesson_count(back), ==, last + 1);
    for (int i = 0; i <= last; i++)
        check_same_step(fs_lesson_step(back, i),
                        fs_lesson_step(lesson, i == 0 || i == last ? last - i : i));
}

/* The rows that were read, written as plainly as can be, are read alike. */
static void check_csv(GBytes *input)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) tool = fs_design_load(TOOL, NULL, NULL);
    g_autoptr(FsDesign) design = fs_design_with_csv(tool, "part.points", input, ORIGIN, &error);
    if (check_outcome(design, error)) {
        g_assert_true(g_str_has_prefix(error->message, ORIGIN));
        return;
    }
    check_saves(design);
    const FsNumbers rows = fs_design_list(design, "part", "points");
    GString *text = g_string_new("x,y,arc\n");
    for (int i = 0; i < rows.count; i++) {
        char number[G_ASCII_DTOSTR_BUF_SIZE];
        g_string_append(text, g_ascii_dtostr(number, sizeof number, rows.values[i]));
        g_string_append_c(text, i % 3 == 2 ? '\n' : ',');
    }
    g_autoptr(GBytes) plain = g_string_free_to_bytes(text);
    g_autoptr(FsDesign) again = fs_design_with_csv(tool, "part.points", plain, ORIGIN, &error);
    g_assert_no_error(error);
    g_assert_true(fs_design_equal(design, again));
}

/* As the window does, with its display in inches. */
static void check_typed(const FsDesign *design, const char *assignment)
{
    g_auto(GStrv) halves = g_strsplit(assignment, "=", 2);
    const FsSetting *setting =
        g_strv_length(halves) == 2 ? fs_design_setting_at(design, halves[0], NULL) : NULL;
    if (!setting || !g_utf8_validate(assignment, -1, NULL))
        return;
    g_autoptr(GError) error = NULL;
    g_autofree char *text = fs_value_transcribe(
        setting, setting->key, halves[1], (FsNotation){.inch = true}, design->notation, &error);
    g_autoptr(FsDesign) edited = text ? fs_design_with_text(design, halves[0], text, &error) : NULL;
    if (!check_outcome(edited, error))
        check_saves(edited);
}

/* The name of an example, then what follows each --set, a line each. None names a file. */
static void check_set(GBytes *input)
{
    g_autofree char *text = g_strndup(g_bytes_get_data(input, NULL), g_bytes_get_size(input));
    g_auto(GStrv) lines = g_strsplit(text ? g_strchomp(text) : "", "\n", -1);
    if (!text || !lines[0] || strstr(text, "=@"))
        return;
    g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, lines[0], NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = fs_design_load(source, (const char *const *)lines + 1, &error);
    if (!check_outcome(design, error))
        check_saves(design);
    g_autoptr(FsDesign) example = fs_design_load(source, NULL, NULL);
    for (GStrv line = lines + 1; example && *line; line++)
        check_typed(example, *line);
}

const FsFuzzedReader *fs_fuzzed_readers(void)
{
    static const FsFuzzedReader readers[] = {{"design", check_design},
                                             {"lesson", check_lesson},
                                             {"csv", check_csv},
                                             {"set", check_set},
                                             {0}};
    return readers;
}
