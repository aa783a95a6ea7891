#include "app/verb.h"
#include "model/export/table.h"

static gboolean run(FsCommand *command, GError **error)
{
    g_autofree char *at = NULL;
    gboolean plane = FALSE;
    const GOptionEntry own[] = {fs_option_at(&at), fs_option_plane(&plane), {0}};
    FsTableRequest request = {.section = 0.5};
    if (!fs_command_parse(command, own, error) ||
        (at && !fs_command_read_number("--at", at, FS_SHARES, &request.section, error)))
        return FALSE;
    g_autoptr(FsDesign) design = fs_command_load(command, error);
    const FsTableKind *kind =
        design ? fs_table_kind_find(design, command->operands[1], error) : NULL;
    if (kind && kind->default_rows > 0 && !command->rows_given)
        command->size.rows = kind->default_rows;
    g_autoptr(FsResult) result = kind ? fs_result_new(design, command->size, NULL, error) : NULL;
    request.result = result;
    request.section_kind = plane ? FS_SECTION_PLANE : FS_SECTION_BACK_CONE;
    return result && fs_command_select(command, result, &request.selection, error) &&
           fs_table_write(kind, &request, stdout, error);
}

static char *describe(void)
{
    GString *text = g_string_new("Tables:\n");
    for (const FsTableKind *const *kind = fs_table_kinds(); *kind; kind++)
        fs_help_append_item(text, (*kind)->name, (*kind)->summary);
    for (const FsFamily *const *family = fs_families(); *family; family++) {
        if ((*family)->tables)
            g_string_append_printf(text, "\nOf kind = %s:\n", (*family)->kind);
        for (const FsTableKind *const *kind = (*family)->tables; kind && *kind; kind++)
            fs_help_append_item(text, (*kind)->name, (*kind)->summary);
    }
    return g_string_free(text, FALSE);
}

const FsVerb fs_verb_table = {
    .name = "table",
    .operands = "DESIGN TABLE",
    .summary = "Print a table as CSV",
    .min_operands = 2,
    .max_operands = 2,
    .takes = FS_TAKES_SELECTION | FS_TAKES_GRID,
    .describe = describe,
    .run = run,
};
