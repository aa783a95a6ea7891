#include "app/report-json.h"
#include "app/verb.h"

static gboolean run(FsCommand *command, GError **error)
{
    gboolean json = FALSE;
    const GOptionEntry own[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print JSON in place of text", NULL}, {0}};
    if (!fs_command_parse(command, own, error))
        return FALSE;
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    if (!result)
        return FALSE;
    g_autoptr(FsReport) report = fs_report_new(result);
    g_autofree char *text = json ? fs_report_to_json(report) : fs_report_to_text(report);
    return fs_command_print(text, error);
}

const FsVerb fs_verb_report = {
    .name = "report",
    .operands = "DESIGN",
    .summary = "Print dimensions, undercut and warnings",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_GRID,
    .run = run,
};
