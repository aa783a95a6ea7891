/* Finding a lesson, and checking its text as a whole. */
#include "model/design/words.h"
#include "model/error.h"
#include "model/file.h"
#include "model/lesson/lesson-private.h"
#include "model/translate.h"
#include "resources/examples-resource.h"

#define FOLDER "/lessons/"
#define NAMELESS "The lesson" /* stands for its file in messages */

/* A built-in lesson is the resource N-NAME.lesson, for its place N in the course. */
static char *name_in(const char *file)
{
    const char *name = strchr(file, '-') + 1;
    return g_strndup(name, strlen(name) - strlen(FS_LESSON_EXTENSION));
}

GStrv fs_lesson_names(void)
{
    g_auto(GStrv) files = g_resource_enumerate_children(fs_examples_get_resource(), FOLDER,
                                                        G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    GStrv names = g_new0(char *, g_strv_length(files) + 1);
    for (GStrv file = files; *file; file++)
        names[g_ascii_strtoll(*file, NULL, 10) - 1] = name_in(*file);
    return names;
}

static GBytes *built_in(const char *name, GError **error)
{
    g_auto(GStrv) names = fs_lesson_names();
    for (int i = 0; names[i]; i++) {
        g_autofree char *path = g_strdup_printf(FOLDER "%d-%s" FS_LESSON_EXTENSION, i + 1, name);
        if (g_str_equal(name, names[i]))
            return g_resource_lookup_data(fs_examples_get_resource(), path,
                                          G_RESOURCE_LOOKUP_FLAGS_NONE, error);
    }
    g_autofree char *shown = fs_words_excerpt(name);
    fs_fail(error, FS_ERROR_FILE, NULL, "There is no lesson “%s”; the nearest is %s.", shown,
            fs_words_nearest(name, (const char *const *)names));
    return NULL;
}

char *fs_lesson_title_of(const char *name)
{
    g_autoptr(GBytes) bytes = built_in(name, NULL);
    g_autoptr(FsIni) ini = fs_ini_parse(bytes, name, FS_LESSON_LIMITS, NULL);
    return g_strdup(fs_ini_find(ini, FS_LESSON_SECTION, "title")->value);
}

bool fs_lesson_is_source(const char *source)
{
    return g_str_has_prefix(source, FS_LESSON_PREFIX) ||
           fs_words_has_extension(source, FS_LESSON_EXTENSION);
}

int fs_step_number_in(const char *section)
{
    if (!section || !g_str_has_prefix(section, FS_STEP_SECTION "."))
        return 0;
    const char *digits = section + strlen(FS_STEP_SECTION ".");
    char *end = NULL;
    const guint64 number = g_ascii_strtoull(digits, &end, 10);
    return *digits > '0' && number <= FS_MAX_STEPS && (!*end || *end == '.') ? (int)number : 0;
}

const char *fs_step_part_in(const char *section)
{
    const char *dot =
        fs_step_number_in(section) ? strchr(section + strlen(FS_STEP_SECTION "."), '.') : NULL;
    return dot ? dot + 1 : NULL;
}

static gboolean check_format(const FsIni *ini, GError **error)
{
    if (fs_ini_find(ini, FS_LESSON_SECTION, NULL))
        return fs_design_check_format(ini, FS_LESSON_SECTION, FS_LESSON_FORMAT, error);
    fs_fail(error, FS_ERROR_FILE, FS_LESSON_SECTION,
            "There is no [lesson] section with format and title, so this is not a lesson.");
    return fs_ini_blame(ini, NULL, error);
}

/* In prose, "so; and" or "tooth #2" is hardly meant to start a comment. */
static bool is_cut_short(const FsIniLine *line)
{
    const char *rest = line->text + line->value_end;
    const char *mark = rest + strcspn(rest, "#;");
    return line->key && (g_str_equal(line->key, "title") || g_str_equal(line->key, "text")) &&
           *line->value && line->text[line->value_start] != '"' && *mark &&
           (mark == rest || (*mark == '#' && g_ascii_isdigit(mark[1])));
}

static gboolean check_part(const FsIni *ini, const FsIniLine *line, GError **error)
{
    if (line->key) {
        g_autofree char *path = g_strconcat(line->section, ".", line->key, NULL);
        return fs_design_check_unique(ini, line, path, error);
    }
    const FsSectionName step = fs_section_name(FS_STEP_SECTION, fs_step_number_in(line->section));
    g_autofree char *shown = fs_words_excerpt(line->section);
    return fs_ini_find(ini, step.text, NULL) ||
           fs_fail(error, FS_ERROR_SETTING, line->section, "There is a [%s], but no [%s].", shown,
                   step.text);
}

/* What the tables cannot check. */
static gboolean check_line(const FsIni *ini, const FsIniLine *line, GError **error)
{
    if (g_strcmp0(line->section, FS_DESIGN_SECTION) == 0)
        return fs_fail(error, FS_ERROR_SETTING, line->section,
                       "In a lesson a design belongs to a step: write [step.1.design].");
    if (fs_step_part_in(line->section))
        return check_part(ini, line, error);
    if (!is_cut_short(line))
        return TRUE;
    g_autofree char *shown = fs_words_excerpt(line->section);
    return fs_fail(error, FS_ERROR_SETTING, line->section,
                   "%s.%s could be read two ways: put it in quotation marks if the ; or # "
                   "belongs to it, or put blanks around the mark if it starts a comment.",
                   shown, line->key);
}

/* An FsIni for the lesson's own sections, and then one for the design sections of each step. */
static GPtrArray *split_parts(const FsIni *ini, GError **error)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)fs_ini_free);
    g_ptr_array_add(parts, fs_ini_copy_empty(ini));
    for (int number = 1; number <= FS_MAX_STEPS; number++)
        g_ptr_array_add(parts, fs_ini_new(fs_section_name(FS_STEP_SECTION, number).text));
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        const char *part = fs_step_part_in(line->section);
        if (!check_line(ini, line, error)) {
            fs_ini_blame(ini, line, error);
            return NULL;
        }
        fs_ini_append(parts->pdata[part ? fs_step_number_in(line->section) : 0], line, part);
    }
    return g_steal_pointer(&parts);
}

static gboolean read_steps(FsLesson *lesson, const GPtrArray *parts, GError **error)
{
    guint lines = lesson->ini->lines->len;
    g_array_set_size(lesson->steps, (guint)fs_design_count(lesson->form, FS_STEP_SECTION));
    for (int number = 1; number <= fs_lesson_count(lesson); number++) {
        FsStep *step = &g_array_index(lesson->steps, FsStep, number - 1);
        const FsIni *own = parts->pdata[number];
        step->design = fs_step_read_design(lesson, number, own, error);
        if (!step->design || !fs_step_read(lesson, number, step, error))
            return FALSE;
        lines += MAX(step->design->ini->lines->len, own->lines->len) - own->lines->len;
        if (lines > FS_LESSON_LIMITS.lines)
            return fs_fail(error, FS_ERROR_FILE, NULL,
                           "%s has more than %u lines, with the designs that its steps name.",
                           lesson->ini->origin, FS_LESSON_LIMITS.lines);
    }
    return TRUE;
}

FsLesson *fs_lesson_from_ini(FsIni *ini, const char *filename, GError **error)
{
    g_autoptr(FsLesson) lesson = g_atomic_rc_box_new0(FsLesson);
    lesson->ini = ini;
    lesson->filename = filename ? g_canonicalize_filename(filename, NULL) : NULL;
    lesson->steps = g_array_new(FALSE, TRUE, sizeof(FsStep));
    g_array_set_clear_func(lesson->steps, (GDestroyNotify)fs_step_clear);
    g_autoptr(GPtrArray) parts = check_format(ini, error) ? split_parts(ini, error) : NULL;
    if (!parts)
        return NULL;
    lesson->form = fs_design_from_ini(fs_ini_copy(parts->pdata[0]), fs_lesson_form(), error);
    return lesson->form && read_steps(lesson, parts, error) ? g_steal_pointer(&lesson) : NULL;
}

/* Takes `bytes`, which is NULL if they could not be had. Messages call them `name`. */
static FsLesson *parse(GBytes *bytes, const char *name, const char *filename, GError **error)
{
    g_autoptr(GBytes) text = bytes;
    g_autofree char *origin = g_filename_display_name(name);
    FsIni *ini = text ? fs_ini_parse(text, origin, FS_LESSON_LIMITS, error) : NULL;
    return ini ? fs_lesson_from_ini(ini, filename, error) : NULL;
}

FsLesson *fs_lesson_load(const char *source, GError **error)
{
    if (g_str_has_prefix(source, FS_LESSON_PREFIX))
        return parse(built_in(source + strlen(FS_LESSON_PREFIX), error), source, NULL, error);
    return parse(fs_file_read(source, FS_LESSON_LIMITS.bytes, error), source, source, error);
}

/* Once it has been read, messages no longer speak of the copy. */
FsLesson *fs_lesson_read_copy(const char *copy, const char *filename, GError **error)
{
    FsLesson *lesson =
        parse(fs_file_read(copy, FS_LESSON_LIMITS.bytes, error), copy, filename, error);
    if (lesson) {
        g_free(lesson->ini->origin);
        lesson->ini->origin = g_filename_display_name(filename ? filename : NAMELESS);
    }
    return lesson;
}

gboolean fs_lesson_write_copy(const FsLesson *lesson, const char *copy, GError **error)
{
    g_autoptr(GBytes) bytes = fs_ini_to_bytes(lesson->ini);
    return fs_file_replace(copy, bytes, error);
}

FsLesson *fs_lesson_new(void)
{
    FsIni *ini = fs_ini_new(NAMELESS);
    fs_ini_set(ini, FS_LESSON_SECTION, "format", G_STRINGIFY(FS_LESSON_FORMAT));
    fs_ini_set(ini, FS_LESSON_SECTION, "title", _("New lesson"));
    return fs_lesson_from_ini(ini, NULL, NULL);
}

FsLesson *fs_lesson_ref(FsLesson *lesson)
{
    return (g_atomic_rc_box_acquire)(lesson);
}

static void lesson_clear(gpointer data)
{
    FsLesson *lesson = data;
    fs_ini_free(lesson->ini);
    g_free(lesson->filename);
    g_clear_pointer(&lesson->form, fs_design_unref);
    g_array_unref(lesson->steps);
}

void fs_lesson_unref(FsLesson *lesson)
{
    g_atomic_rc_box_release_full(lesson, lesson_clear);
}

const char *fs_lesson_get_title(const FsLesson *lesson)
{
    return fs_design_text(lesson->form, FS_LESSON_SECTION, "title");
}

const char *fs_lesson_get_filename(const FsLesson *lesson)
{
    return lesson->filename;
}

int fs_lesson_count(const FsLesson *lesson)
{
    return (int)lesson->steps->len;
}

const FsStep *fs_lesson_step(const FsLesson *lesson, int index)
{
    return &g_array_index(lesson->steps, FsStep, index);
}
