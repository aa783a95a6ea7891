#include "app/verb.h"
#include "model/design/examples.h"

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    g_auto(GStrv) names = fs_example_names();
    g_autofree char *lines = g_strjoinv("\n", names);
    return fs_command_print(lines, error) && fs_command_print("\n", error);
}

const FsVerb fs_verb_examples = {
    .name = "examples",
    .operands = "",
    .summary = "List the built-in designs",
    .run = run,
};
