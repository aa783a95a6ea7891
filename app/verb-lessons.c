#include "app/verb.h"
#include "model/lesson/lesson.h"

static void append_step(GString *text, int number, const FsStep *step)
{
    g_string_append_printf(text, "\n%d. %s\n%s\nDesign: %s\n", number, step->title, step->text,
                           fs_design_get_name(step->design));
    for (GStrv path = step->sliders; *path; path++)
        g_string_append_printf(text, "Slider: %s\n", *path);
}

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    if (!command->operands[0])
        return fs_command_print_list(fs_lesson_names(), error);
    g_autoptr(FsLesson) lesson = fs_lesson_load(command->operands[0], error);
    if (!lesson)
        return FALSE;
    g_autoptr(GString) text = g_string_new(fs_lesson_get_title(lesson));
    g_string_append_c(text, '\n');
    for (int i = 0; i < fs_lesson_count(lesson); i++)
        append_step(text, i + 1, fs_lesson_step(lesson, i));
    return fs_command_print(text->str, error);
}

const FsVerb fs_verb_lessons = {
    .name = "lessons",
    .operands = "[LESSON]",
    .summary = "List the built-in lessons, or check and print one",
    .max_operands = 1,
    .run = run,
};
