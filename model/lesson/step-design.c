/* A step's design. The sections [step.N.SECTION] are changes to the design that the step names, or
 * the whole of it if it names none. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/lesson/lesson-private.h"

static bool is_part_of(const FsIniLine *line, int number)
{
    return fs_step_number_in(line->section) == number && fs_step_part_in(line->section);
}

static gboolean check_unique(const FsIni *ini, int number, GError **error)
{
    for (guint i = 0; i < ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(ini, i);
        if (!line->key || !is_part_of(line, number))
            continue;
        g_autofree char *path = g_strconcat(line->section, ".", line->key, NULL);
        if (!fs_design_check_unique(ini, line, path, error))
            return fs_ini_blame(ini, line, error);
    }
    return TRUE;
}

static FsDesign *read_whole(const FsIni *lesson, int number, GError **error)
{
    g_autoptr(GBytes) blank = g_bytes_new_static("\n", 1);
    FsIni *ini = fs_ini_parse(blank, fs_section_name(FS_STEP_SECTION, number).text, NULL);
    g_ptr_array_set_size(ini->lines, 0);
    for (guint i = 0; i < lesson->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(lesson, i);
        if (is_part_of(line, number) && line->key)
            fs_ini_set(ini, fs_step_part_in(line->section), line->key, line->value);
        else if (is_part_of(line, number))
            fs_ini_add_section(ini, fs_step_part_in(line->section), NULL);
    }
    return fs_design_from_ini(ini, NULL, error);
}

/* A file is sought from the lesson's folder, whichever slash its author's system has. */
static char *locate(const FsLesson *lesson, const char *source)
{
    g_autofree char *prefix = g_ascii_strdown(source, -1);
    if (fs_example_name_in(prefix))
        return g_steal_pointer(&prefix);
    g_autofree char *folder = g_path_get_dirname(lesson->filename ? lesson->filename : ".");
    g_autofree char *path = g_strdelimit(g_strdup(source), "\\", '/');
    return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
}

static FsDesign *read_changed(const FsLesson *lesson, int number, const char *source,
                              GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < lesson->ini->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(lesson->ini, i);
        if (!line->key || !is_part_of(line, number))
            continue;
        /* The blank keeps an @ from naming a file. */
        g_autofree char *assignment =
            g_strdup_printf("%s.%s= %s", fs_step_part_in(line->section), line->key, line->value);
        g_strv_builder_add(builder, assignment);
    }
    g_auto(GStrv) assignments = g_strv_builder_end(builder);
    g_autofree char *place = locate(lesson, source);
    return fs_design_load(place, (const char *const *)assignments, error);
}

/* The line of the setting at fault, or else of its section; or NULL. */
static const FsIniLine *find_blamed(const FsIni *ini, const char *step, const GError *error)
{
    if (!fs_error_get_setting(error))
        return NULL;
    g_autofree char *path = g_strconcat(step, ".", fs_error_get_setting(error), NULL);
    const FsIniLine *line = fs_ini_find(ini, path, NULL);
    char *dot = strrchr(path, '.');
    *dot = '\0';
    if (!line)
        line = fs_ini_find(ini, path, dot + 1);
    return line ? line : fs_ini_find(ini, path, NULL);
}

FsDesign *fs_step_read_design(const FsLesson *lesson, int number, GError **error)
{
    const FsIni *ini = lesson->ini;
    const FsSectionName step = fs_section_name(FS_STEP_SECTION, number);
    const char *source = fs_design_text(lesson->form, step.text, "design");
    g_autofree char *own = g_strconcat(step.text, "." FS_DESIGN_SECTION, NULL);
    if (!check_unique(ini, number, error))
        return NULL;

    g_autoptr(GError) fault = NULL;
    FsDesign *design = NULL;
    if (*source)
        design = read_changed(lesson, number, source, &fault);
    else if (fs_ini_find(ini, own, NULL))
        design = read_whole(ini, number, &fault);
    else
        fs_fail(&fault, FS_ERROR_SETTING, NULL, "[%s] needs the key design, or a section [%s].",
                step.text, own);
    if (design)
        return design;

    const FsIniLine *line = find_blamed(ini, step.text, fault);
    if (!line)
        line = fs_ini_find(ini, step.text, *source ? "design" : NULL);
    if (*source && !fs_step_part_in(line->section))
        g_prefix_error(&fault, "%s: ", own);
    g_propagate_error(error, g_steal_pointer(&fault));
    fs_ini_blame(ini, line, error);
    return NULL;
}
