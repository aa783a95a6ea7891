#include "app/view-options.h"
#include "model/design/words.h"
#include "render/export/formats.h"

static gboolean check_extension(const char *filename, GError **error)
{
    return fs_words_has_extension(filename, ".png") ||
           fs_command_misused(error, "render writes a PNG, so the file's name must end in .png.");
}

static gboolean run(FsCommand *command, GError **error)
{
    g_auto(FsViewOptions) options = {0};
    GOptionEntry own[FS_VIEW_OPTION_COUNT + 1] = {0};
    fs_view_options_list(&options, own);
    FsFilming filming = {0};
    FsExportRequest request = {.filming = &filming};
    if (!fs_command_parse(command, own, error) || !check_extension(command->output, error) ||
        !fs_view_options_read(&options, &request.view, &filming, error))
        return FALSE;
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    request.result = result;
    if (!result || !fs_view_options_apply(&options, command, &request, error))
        return FALSE;
    request.design = result->design;
    g_autoptr(GPtrArray) formats = fs_all_formats_of(result->design);
    const FsExportFormat *format =
        fs_export_choose(formats, command->output, options.frames ? "frames" : "view", error);
    return format && fs_export_write(format, &request, command->output, error);
}

const FsVerb fs_verb_render = {
    .name = "render",
    .operands = "DESIGN",
    .summary = "Draw the 3D view as a PNG",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_OUTPUT | FS_TAKES_SELECTION | FS_TAKES_GRID,
    .describe = fs_view_options_describe,
    .run = run,
};
