#include "app/verb.h"
#include "model/design/reference.h"

static gboolean print_reference(const char *before, const FsFamily *family, GError **error)
{
    g_autofree char *text = fs_reference_markdown(family);
    return fs_command_print(before, error) && fs_command_print(text, error);
}

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    const char *kind = command->operands[0];
    if (kind) {
        const FsFamily *family = fs_family_find(kind);
        return family ? print_reference("", family, error)
                      : fs_command_misused(error, "There is no kind “%s”.", kind);
    }
    gboolean done = print_reference("# Settings\n\nThe keys of a design file, as `flankscope "
                                    "settings` prints them.\n\n",
                                    NULL, error);
    for (const FsFamily *const *family = fs_families(); done && *family; family++)
        done = print_reference("\n", *family, error);
    return done;
}

static char *describe(void)
{
    GString *text = g_string_new("Kinds:\n");
    for (const FsFamily *const *family = fs_families(); *family; family++)
        fs_help_append_item(text, (*family)->kind, (*family)->label);
    return g_string_free(text, FALSE);
}

const FsVerb fs_verb_settings = {
    .name = "settings",
    .operands = "[KIND]",
    .summary = "List the keys of a design file",
    .max_operands = 1,
    .describe = describe,
    .run = run,
};
