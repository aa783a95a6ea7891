#include "app/report-json.h"
#include "app/verb.h"
#include "model/search/vh-check.h"

static gboolean add_vh_checks(FsResult *result, FsReport *report, GError **error)
{
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
        g_autoptr(FsVhCheck) check = fs_vh_check_new(result, side, NULL, error);
        if (!check)
            return FALSE;
        fs_vh_check_report(check, report);
    }
    return TRUE;
}

static gboolean run(FsCommand *command, GError **error)
{
    gboolean json = FALSE;
    gboolean vh = FALSE;
    const GOptionEntry own[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print JSON in place of text", NULL},
        {"vh", 0, 0, G_OPTION_ARG_NONE, &vh, "Add the V-H check of both sides of a pair", NULL},
        {0}};
    if (!fs_command_parse(command, own, error))
        return FALSE;
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    if (!result)
        return FALSE;
    g_autoptr(FsReport) report = fs_report_new(result);
    if (vh && !add_vh_checks(result, report, error))
        return FALSE;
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
