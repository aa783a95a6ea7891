/* A step's design. The sections [step.N.SECTION] are changes to the design that the step names, or
 * the whole of it if it names none. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/lesson/lesson-private.h"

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

static FsDesign *read_changed(const FsLesson *lesson, const char *source, const FsIni *changes,
                              GError **error)
{
    g_autofree char *place = locate(lesson, source);
    /* Whoever opens a lesson has not chosen to wait for a terminal or a pipe. */
    if (!fs_example_name_in(place) && g_file_test(place, G_FILE_TEST_EXISTS) &&
        !g_file_test(place, G_FILE_TEST_IS_REGULAR)) {
        g_autofree char *shown = g_filename_display_name(place);
        fs_fail(error, FS_ERROR_FILE, NULL, "Cannot read %s: it is not an ordinary file.", shown);
        return NULL;
    }
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < changes->lines->len; i++) {
        const FsIniLine *line = fs_ini_line(changes, i);
        if (!line->key)
            continue;
        /* No other = may end the path, and the blank keeps an @ from naming a file. */
        g_autofree char *section = g_strdelimit(g_strdup(line->section), "=", '?');
        g_autofree char *assignment = g_strdup_printf("%s.%s= %s", section, line->key, line->value);
        g_strv_builder_add(builder, assignment);
    }
    g_auto(GStrv) assignments = g_strv_builder_end(builder);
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

FsDesign *fs_step_read_design(const FsLesson *lesson, int number, const FsIni *parts,
                              GError **error)
{
    const FsIni *ini = lesson->ini;
    const FsSectionName step = fs_section_name(FS_STEP_SECTION, number);
    const char *source = fs_design_text(lesson->form, step.text, "design");
    g_autofree char *own = g_strconcat(step.text, "." FS_DESIGN_SECTION, NULL);
    g_autoptr(GError) fault = NULL;
    FsDesign *design = NULL;
    if (*source)
        design = read_changed(lesson, source, parts, &fault);
    else if (fs_ini_find(ini, own, NULL))
        design = fs_design_from_ini(fs_ini_copy(parts), NULL, &fault);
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
