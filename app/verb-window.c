#include "app/verb.h"
#include "model/error.h"

static gboolean run(FsCommand *command, GError **error)
{
    return fs_command_parse(command, NULL, error) &&
           fs_fail(error, FS_ERROR_FILE, NULL, "This build has no window.");
}

const FsVerb fs_verb_window = {
    .name = "flankscope",
    .operands = "[DESIGN]",
    .summary = "Open the window",
    .max_operands = 1,
    .run = run,
};
