#include "app/verb.h"
#include "model/design/examples.h"

static gboolean run(FsCommand *command, GError **error)
{
    return fs_command_parse(command, NULL, error) &&
           fs_command_print_list(fs_example_names(), error);
}

const FsVerb fs_verb_examples = {
    .name = "examples",
    .operands = "",
    .summary = "List the built-in designs",
    .run = run,
};
