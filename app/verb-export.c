#include "app/verb.h"
#include "model/export/export.h"

static gboolean run(FsCommand *command, GError **error)
{
    if (!fs_command_parse(command, NULL, error))
        return FALSE;
    g_autoptr(FsDesign) design = fs_command_load(command, error);
    const FsExportFormat *format =
        design ? fs_export_format_for(design, command->output, error) : NULL;
    if (!format)
        return FALSE;

    FsExportRequest request = {.design = design};
    g_autoptr(FsResult) result = NULL;
    if (format->needs_result) {
        result = fs_result_new(design, command->size, NULL, error);
        if (!result || !fs_command_select(command, result, &request.selection, error))
            return FALSE;
        request.result = result;
    }
    return fs_export_write(format, &request, command->output, error);
}

static char *describe(void)
{
    GString *text = g_string_new("The extension of FILE picks the format:\n");
    for (const FsExportFormat *format = fs_export_formats(); format->extension; format++)
        fs_help_append_item(text, format->extension, format->summary);
    for (const FsFamily *const *family = fs_families(); *family; family++) {
        if ((*family)->formats)
            g_string_append_printf(text, "\nOf kind = %s:\n", (*family)->kind);
        for (const FsExportFormat *const *own = (*family)->formats; own && *own; own++)
            fs_help_append_item(text, (*own)->extension, (*own)->summary);
    }
    return g_string_free(text, FALSE);
}

const FsVerb fs_verb_export = {
    .name = "export",
    .operands = "DESIGN",
    .summary = "Write the gear or the design to a file",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_OUTPUT | FS_TAKES_SELECTION | FS_TAKES_GRID,
    .describe = describe,
    .run = run,
};
