#include "app/verb.h"
#include "model/design/words.h"
#include "model/families/custom/custom.h"

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    if (!fs_words_has_extension(command->output, FS_DESIGN_EXTENSION))
        return fs_command_misused(
            error,
            "custom writes a design, so the file's name must end in " FS_DESIGN_EXTENSION ".");
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    FsSelection selection;
    if (!result || !fs_command_select(command, result, &selection, error))
        return FALSE;
    g_autoptr(FsDesign) design = fs_custom_from_member(result, selection.member, error);
    return design && fs_design_write(design, command->output, error);
}

const FsVerb fs_verb_custom = {
    .name = "custom",
    .operands = "DESIGN",
    .summary = "Write one member as a custom machine",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_OUTPUT | FS_TAKES_SELECTION,
    .run = run,
};
