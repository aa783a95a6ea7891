#include "app/verb.h"

#include <errno.h>
#include <stdio.h>

#include "model/error.h"

/* Text is taken as bytes, like a file name, so that UTF-8 gets through in any locale. */
#define RAW G_OPTION_ARG_FILENAME

gboolean fs_command_misused(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
    va_end(arguments);
    return FALSE;
}

static gboolean read_lines(const char *option, const char *text, int *lines, GError **error)
{
    gint64 count = *lines;
    if (text && !g_ascii_string_to_signed(text, 10, 2, FS_MAX_GRID_LINES, &count, NULL))
        return fs_command_misused(error, "%s takes a whole number from 2 to %d, not “%s”.", option,
                                  FS_MAX_GRID_LINES, text);
    *lines = (int)count;
    return TRUE;
}

static gboolean check_arguments(const FsCommand *command, GError **error)
{
    const FsVerb *verb = command->verb;
    const int count = (int)g_strv_length(command->operands);
    if (count < verb->min_operands)
        return fs_command_misused(error, "%s needs %s.", verb->name, verb->operands);
    if (count > verb->max_operands)
        return fs_command_misused(error, "“%s” is one argument too many.",
                                  command->operands[verb->max_operands]);
    if ((verb->takes & FS_TAKES_OUTPUT) && !command->output)
        return fs_command_misused(error, "%s needs -o FILE.", verb->name);
    for (GStrv assignment = command->assignments; assignment && *assignment; assignment++) {
        const char *equals = strchr(*assignment, '=');
        if (!equals || !memchr(*assignment, '.', (gsize)(equals - *assignment)))
            return fs_command_misused(error, "--set takes SECTION.KEY=VALUE, not “%s”.",
                                      *assignment);
    }
    return TRUE;
}

static GOptionContext *context_for(const FsVerb *verb)
{
    GOptionContext *context = g_option_context_new(verb->operands);
    g_option_context_set_summary(context, verb->summary);
    g_autofree char *description = verb->describe ? verb->describe() : NULL;
    g_option_context_set_description(context, description);
    return context;
}

gboolean fs_command_parse(FsCommand *command, const GOptionEntry *own, GError **error)
{
    g_autofree char *rows = NULL;
    g_autofree char *cols = NULL;
    const GOptionEntry always[] = {
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &command->assignments,
         "Change a setting; may be repeated", "SECTION.KEY=VALUE"},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &command->operands, NULL, NULL},
        {0}};
    const GOptionEntry selection[] = {
        {"member", 0, 0, RAW, &command->member, "pinion or gear; the first by default", "NAME"},
        {"flank", 0, 0, RAW, &command->flank,
         "concave or convex, left or right; the first by default", "NAME"},
        {"side", 0, 0, RAW, &command->side, "Of a pair: drive, the default, or coast", "NAME"},
        {0}};
    const GOptionEntry grid[] = {
        {"rows", 0, 0, RAW, &rows,
         "Points from root to tip; " G_STRINGIFY(FS_DEFAULT_ROWS) " by default", "N"},
        {"cols", 0, 0, RAW, &cols,
         "Points from toe to heel; " G_STRINGIFY(FS_DEFAULT_COLS) " by default", "N"},
        {0}};
    const GOptionEntry output[] = {
        {"output", 'o', 0, RAW, &command->output, "The file to write", "FILE"}, {0}};

    const FsVerb *verb = command->verb;
    const GOptionEntry *const lists[] = {
        verb->takes & (FS_TAKES_OUTPUT | FS_TAKES_DESIGN_OUTPUT) ? output : NULL, always,
        verb->takes & FS_TAKES_SELECTION ? selection : NULL,
        verb->takes & FS_TAKES_GRID ? grid : NULL, own};
    g_autoptr(GOptionContext) context = context_for(verb);
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        if (lists[i])
            g_option_context_add_main_entries(context, lists[i], NULL);
    if (!g_option_context_parse_strv(context, &command->words, error))
        return FALSE;

    if (!command->operands)
        command->operands = g_new0(char *, 1);
    command->size = FS_DEFAULT_GRID;
    command->rows_given = rows != NULL;
    command->cols_given = cols != NULL;
    return check_arguments(command, error) &&
           read_lines("--rows", rows, &command->size.rows, error) &&
           read_lines("--cols", cols, &command->size.cols, error);
}

void fs_command_clear(FsCommand *command)
{
    g_strfreev(command->words);
    g_strfreev(command->operands);
    g_strfreev(command->assignments);
    g_free(command->member);
    g_free(command->flank);
    g_free(command->side);
    g_free(command->output);
}

FsDesign *fs_command_load(const FsCommand *command, GError **error)
{
    return fs_design_load(command->operands[0], (const char *const *)command->assignments, error);
}

FsResult *fs_command_solve(const FsCommand *command, GError **error)
{
    g_autoptr(FsDesign) design = fs_command_load(command, error);
    return design ? fs_result_new(design, command->size, NULL, error) : NULL;
}

gboolean fs_command_select(const FsCommand *command, const FsResult *result, FsSelection *selection,
                           GError **error)
{
    return fs_selection_resolve(result, command->member, command->flank, command->side, selection,
                                error);
}

gboolean fs_command_print(const char *text, GError **error)
{
    if (fputs(text, stdout) != EOF && fflush(stdout) != EOF)
        return TRUE;
    return fs_fail(error, FS_ERROR_FILE, NULL, "Cannot write the output: %s.", g_strerror(errno));
}

gboolean fs_command_print_list(GStrv words, GError **error)
{
    g_autofree char *lines = g_strjoinv("\n", words);
    g_strfreev(words);
    return fs_command_print(lines, error) && fs_command_print("\n", error);
}

void fs_command_say(const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    (void)fprintf(stderr, "flankscope: %s\n", valid);
}

gboolean fs_command_deliver(const FsCommand *command, const FsDesign *design,
                            const GPtrArray *notes, GError **error)
{
    for (guint i = 0; i < notes->len; i++)
        fs_command_say(notes->pdata[i]);
    if (command->output)
        return fs_design_write(design, command->output, error);
    g_autofree char *text = fs_design_to_text(design);
    return fs_command_print(text, error);
}

void fs_command_tell_changes(const FsDesign *before, const FsDesign *after)
{
    g_autoptr(GArray) changes = fs_design_changes(before, after);
    for (guint i = 0; i < changes->len; i++) {
        const FsChange *change = &g_array_index(changes, FsChange, i);
        (void)fprintf(stderr, "%s: %s → %s\n", change->knob.path, change->from, change->to);
    }
}

gboolean fs_command_read_number(const char *option, const char *text, FsRange range, double *number,
                                GError **error)
{
    const FsSetting setting = {.type = FS_SETTING_NUMBER, .range = range};
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(double));
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (!fs_value_parse(&setting, option, valid, (FsNotation){0}, numbers, NULL))
        return fs_command_misused(error, "%s takes a number from %g to %g, not “%s”.", option,
                                  range.min, range.max, valid);
    *number = g_array_index(numbers, double, 0);
    return TRUE;
}

gboolean fs_command_find_knob(const FsDesign *design, const char *path, FsKnob *knob,
                              GError **error)
{
    g_autoptr(GError) fault = NULL;
    return fs_knob_find(design, path, knob, &fault) ||
           fs_command_misused(error, "%s", fault->message);
}

GOptionEntry fs_option_at(char **at)
{
    return (GOptionEntry){
        "at",   0, 0, RAW, at, "Place of the section: 0 at the toe, 1 at the heel; 0.5 by default",
        "SHARE"};
}

GOptionEntry fs_option_plane(gboolean *plane)
{
    return (GOptionEntry){"plane", 0,
                          0,       G_OPTION_ARG_NONE,
                          plane,   "Section by a plane square to the axis, in place of a back cone",
                          NULL};
}

void fs_help_append_item(GString *help, const char *name, const char *summary)
{
    g_string_append_printf(help, "  %-16s %s\n", name, summary);
}
