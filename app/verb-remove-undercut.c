#include "app/verb.h"
#include "model/error.h"
#include "model/export/csv.h"
#include "model/search/remedy.h"

/* With neither --member nor --flank, or with one of them, the first flank that is undercut. */
static void prefer_undercut(const FsCommand *command, const FsResult *result,
                            FsSelection *selection)
{
    for (int i = 0; i < result->member_count * FS_SIDES; i++) {
        const int member = command->member ? selection->member : i / FS_SIDES;
        const int side = command->flank ? selection->side : i % FS_SIDES;
        if (fs_tooth_verdict(result->members[member], side).undercut) {
            *selection = (FsSelection){.member = member, .side = side};
            return;
        }
    }
}

static gboolean list(const FsResult *result, FsSelection flank, bool all, GError **error)
{
    g_autoptr(GArray) knobs = fs_remedy_knobs(result, flank.member, flank.side, !all);
    g_autoptr(GArray) remedies =
        fs_remedies_find(result, flank.member, flank.side, knobs, NULL, error);
    if (!remedies)
        return FALSE;
    g_autoptr(GString) csv = g_string_new("setting,clears,from,to,change,message\n");
    for (guint i = 0; i < remedies->len; i++) {
        const FsRemedy *remedy = &g_array_index(remedies, FsRemedy, i);
        const double scale = fs_unit_scale(remedy->knob.setting->unit, (FsNotation){0});
        const double to = remedy->design ? remedy->to : (double)NAN;
        g_autofree char *failure = fs_remedy_describe_failure(remedy, result->design);
        fs_csv_add_text(csv, remedy->knob.path);
        fs_csv_add_number(csv, remedy->design != NULL);
        fs_csv_add_number(csv, remedy->from / scale);
        fs_csv_add_number(csv, to / scale);
        fs_csv_add_number(csv, (to - remedy->from) / scale);
        fs_csv_add_text(csv, remedy->design ? remedy->side_effect : failure);
        fs_csv_end_row(csv);
    }
    return fs_command_print(csv->str, error);
}

static gboolean apply(const FsCommand *command, const FsResult *result, FsSelection flank,
                      const char *path, GError **error)
{
    g_autoptr(GArray) knobs = g_array_new(FALSE, TRUE, sizeof(FsKnob));
    g_array_set_size(knobs, 1);
    if (!fs_command_find_knob(result->design, path, &g_array_index(knobs, FsKnob, 0), error))
        return FALSE;
    g_autoptr(GArray) remedies =
        fs_remedies_find(result, flank.member, flank.side, knobs, NULL, error);
    if (!remedies)
        return FALSE;
    const FsRemedy *remedy = &g_array_index(remedies, FsRemedy, 0);
    if (!remedy->design) {
        g_autofree char *failure = fs_remedy_describe_failure(remedy, result->design);
        return fs_fail(error, FS_ERROR_CUT, NULL, "%s: %s", remedy->knob.path, failure);
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    if (remedy->side_effect)
        g_ptr_array_add(notes, remedy->side_effect);
    fs_command_tell_changes(result->design, remedy->design);
    return fs_command_deliver(command, remedy->design, notes, error);
}

static gboolean run(FsCommand *command, GError **error)
{
    g_autofree char *path = NULL;
    gboolean all = FALSE;
    const GOptionEntry own[] = {
        {"by", 0, 0, G_OPTION_ARG_FILENAME, &path, "Change this setting, and write the design",
         "SECTION.KEY"},
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, "List every setting that shapes the flank", NULL},
        {0}};
    if (!fs_command_parse(command, own, error))
        return FALSE;
    if (command->output && !path)
        return fs_command_misused(error, "-o writes a design, and so needs --by SECTION.KEY.");
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    FsSelection flank;
    if (!result || !fs_command_select(command, result, &flank, error))
        return FALSE;
    if (result->member_count == 0)
        return fs_fail(error, FS_ERROR_REQUEST, NULL, "This design has no flank to be undercut.");
    prefer_undercut(command, result, &flank);
    return path ? apply(command, result, flank, path, error) : list(result, flank, all, error);
}

const FsVerb fs_verb_remove_undercut = {
    .name = "remove-undercut",
    .operands = "DESIGN",
    .summary = "Find the least changes that clear undercut",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_SELECTION | FS_TAKES_DESIGN_OUTPUT,
    .run = run,
};
