#include "app/application.h"
#include "app/verb.h"
#include "model/lesson/lesson.h"

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    const char *source = command->operands[0];
    if (source && fs_lesson_is_source(source) && command->assignments && *command->assignments)
        return fs_command_misused(error, "--set changes a design, and not a lesson.");
    return fs_application_run(source, (const char *const *)command->assignments, error);
}

const FsVerb fs_verb_window = {
    .name = "flankscope",
    .operands = "[DESIGN]",
    .summary = "Open the window",
    .max_operands = 1,
    .run = run,
};
