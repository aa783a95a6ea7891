#include "model/export/selection.h"

#include "model/design/words.h"
#include "model/error.h"

/* `names` is NULL-terminated, and the first is the default. */
static gboolean choose(const char *name, const char *const *names, const char *what, int *index,
                       GError **error)
{
    for (*index = 0; names[*index]; ++*index)
        if (!name || g_ascii_strcasecmp(name, names[*index]) == 0)
            return TRUE;
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    g_autofree char *known = fs_words_either(names);
    return fs_fail(error, FS_ERROR_REQUEST, NULL, "This design has no %s “%s”: choose %s.", what,
                   shown, known);
}

gboolean fs_selection_resolve(const FsResult *result, const char *member, const char *flank,
                              const char *side, FsSelection *selection, GError **error)
{
    if (result->member_count == 0) {
        *selection = (FsSelection){0};
        return !(member || flank || side) ||
               fs_fail(
                   error, FS_ERROR_REQUEST, NULL,
                   "This design has no toothed member, and so no member, flank or side to choose.");
    }
    const char *members[FS_MAX_MEMBERS + 1] = {NULL};
    for (int i = 0; i < result->member_count; i++)
        members[i] = result->members[i]->process.name;
    if (!member)
        member = fs_design_get_family(result->design)->default_member;
    if (!choose(member, members, "member", &selection->member, error))
        return FALSE;

    const FsProcess *process = &result->members[selection->member]->process;
    const char *const flanks[] = {process->side_names[0], process->side_names[1], NULL};
    const char *const sides[] = {"drive", "coast", NULL};
    int pair_side = 0;
    if (!choose(flank, flanks, "flank", &selection->side, error) ||
        !choose(side, sides, "side", &pair_side, error))
        return FALSE;
    selection->coast = pair_side == 1;
    return TRUE;
}
