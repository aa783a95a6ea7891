#include "app/verb.h"
#include "model/contact/intent-figures.h"
#include "model/error.h"

typedef struct {
    char *texts[FS_INTENT_FIGURES];
} Wishes;

static void clear_wishes(Wishes *wishes)
{
    for (int i = 0; i < FS_INTENT_FIGURES; i++)
        g_free(wishes->texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Wishes, clear_wishes)

static gboolean read_wishes(const Wishes *wishes, FsIntent *intent, GError **error)
{
    for (int i = 0; i < FS_INTENT_FIGURES; i++) {
        const FsIntentFigure *figure = fs_intent_figure(i);
        g_autofree char *option = g_strconcat("--", figure->name, NULL);
        double value = 0;
        if (!wishes->texts[i])
            continue;
        if (!fs_command_read_number(option, wishes->texts[i], figure->range, &value, error))
            return FALSE;
        fs_intent_set(intent, i, value);
    }
    return TRUE;
}

static gboolean run(FsCommand *command, GError **error)
{
    g_auto(Wishes) wishes = {0};
    GOptionEntry own[FS_INTENT_FIGURES + 2] = {{"side", 0, 0, G_OPTION_ARG_FILENAME, &command->side,
                                                "drive, the default, or coast", "NAME"}};
    for (int i = 0; i < FS_INTENT_FIGURES; i++) {
        const FsIntentFigure *figure = fs_intent_figure(i);
        own[i + 1] = (GOptionEntry){figure->name, 0,  0, G_OPTION_ARG_FILENAME, &wishes.texts[i],
                                    figure->help, "N"};
    }
    if (!fs_command_parse(command, own, error))
        return FALSE;
    g_autoptr(FsResult) result = fs_command_solve(command, error);
    FsSelection selection;
    if (!result || !fs_command_select(command, result, &selection, error) ||
        !fs_result_get_contact(result, error))
        return FALSE;
    const FsFamily *family = fs_design_get_family(result->design);
    if (!family->intend)
        return fs_fail(error, FS_ERROR_REQUEST, NULL, "There is no design by intent for kind = %s.",
                       family->kind);

    const FsMeshSide side = selection.coast ? FS_COAST : FS_DRIVE;
    FsIntent intent = fs_intent_of(&result->contact->sides[side]);
    if (!read_wishes(&wishes, &intent, error))
        return FALSE;
    g_autoptr(FsOutcome) outcome = family->intend(result, side, &intent, NULL, error);
    if (!outcome)
        return FALSE;
    fs_command_tell_changes(result->design, outcome->design);
    return fs_command_deliver(command, outcome->design, outcome->shortfalls, error);
}

static char *describe(void)
{
    return g_strdup("A figure that is left out stays as it is.\n");
}

const FsVerb fs_verb_intend = {
    .name = "intend",
    .operands = "DESIGN",
    .summary = "Set the pinion for a wanted contact",
    .min_operands = 1,
    .max_operands = 1,
    .takes = FS_TAKES_DESIGN_OUTPUT,
    .describe = describe,
    .run = run,
};
