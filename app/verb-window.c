#include "app/application.h"
#include "app/verb.h"

static gboolean run(FsCommand *command, GError **error)
{
    return fs_command_parse(command, NULL, error) &&
           fs_application_run(command->operands[0], (const char *const *)command->assignments,
                              error);
}

const FsVerb fs_verb_window = {
    .name = "flankscope",
    .operands = "[DESIGN]",
    .summary = "Open the window",
    .max_operands = 1,
    .run = run,
};
