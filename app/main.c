#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>

#include "app/verb.h"
#include "model/design/words.h"
#include "model/error.h"

#define PROGRAM "flankscope"

/* Any other first word leaves the command line to the window. */
static const FsVerb *const verbs[] = {
    &fs_verb_examples, &fs_verb_settings, &fs_verb_report,          &fs_verb_table,
    &fs_verb_render,   &fs_verb_export,   &fs_verb_custom,          &fs_verb_sweep,
    &fs_verb_new,      &fs_verb_intend,   &fs_verb_remove_undercut, &fs_verb_lessons,
};

/* The program's text is UTF-8 in every locale; GLib would turn ° and µ into question marks. */
static void print_unconverted(const char *text)
{
    (void)fputs(text, stdout);
}

static gboolean print_help(GError **error)
{
    g_autoptr(GString) help = g_string_new("Flankscope shows how gear teeth come out of the "
                                           "machine.\n\nUsage:\n");
    g_string_append_printf(help, "  " PROGRAM " %-27s%s\n", fs_verb_window.operands,
                           fs_verb_window.summary);
    for (gsize i = 0; i < G_N_ELEMENTS(verbs); i++) {
        g_autofree char *usage =
            g_strconcat(verbs[i]->name, " ", verbs[i]->operands,
                        verbs[i]->takes & FS_TAKES_OUTPUT ? " -o FILE" : "", NULL);
        g_string_append_printf(help, "  " PROGRAM " %-27s%s\n", usage, verbs[i]->summary);
    }
    g_string_append(
        help,
        "  " PROGRAM " VERB --help                List the options of a verb\n"
        "  " PROGRAM " --version                  Print the version\n\n"
        "DESIGN is a .flank file or example:NAME. --set SECTION.KEY=VALUE changes one of its\n"
        "settings, and may be repeated. LESSON is a .lesson file or lesson:NAME, which the\n"
        "window also opens.\n\n"
        "Exit status: 0 done, 1 the design cannot be read or cut, 2 wrong usage.\n");
    return fs_command_print(help->str, error);
}

static const FsVerb *find_verb(const char *word)
{
    for (gsize i = 0; i < G_N_ELEMENTS(verbs); i++)
        if (g_strcmp0(word, verbs[i]->name) == 0)
            return verbs[i];
    return NULL;
}

/* A bare word that names no file was meant for a verb. */
static gboolean check_not_a_verb(const char *word, GError **error)
{
    if (!word || *word == '-' || strpbrk(word, "./:") || g_file_test(word, G_FILE_TEST_EXISTS))
        return TRUE;
    const char *names[G_N_ELEMENTS(verbs) + 1] = {NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(verbs); i++)
        names[i] = verbs[i]->name;
    return fs_command_misused(error, "“%s” is neither a verb nor a file; the nearest verb is %s.",
                              word, fs_words_nearest(word, names));
}

static gboolean run(char **argv, GError **error)
{
    const char *first = argv[1];
    const FsVerb *verb = find_verb(first);
    g_autofree char *name = g_strjoin(" ", PROGRAM, verb ? verb->name : NULL, NULL);
    g_set_prgname(name);
    if (first && g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, first))
        return print_help(error);
    if (g_strcmp0(first, "--version") == 0)
        return fs_command_print(PROGRAM " " FS_VERSION "\n", error);
    if (!verb && !check_not_a_verb(first, error))
        return FALSE;

    FsCommand command = {.verb = verb ? verb : &fs_verb_window,
                         .words = g_strdupv(verb ? argv + 1 : argv)};
    const gboolean done = command.verb->run(&command, error);
    fs_command_clear(&command);
    return done;
}

int main(int argc, char **argv)
{
    if (argc < 1)
        return FS_EXIT_USAGE;
    gsl_set_error_handler_off();
    /* A file that outgrows the user's limit is then a failed write, like any other. */
    (void)signal(SIGXFSZ, SIG_IGN);
    g_set_print_handler(print_unconverted);

    g_autoptr(GError) error = NULL;
    if (run(argv, &error))
        return FS_EXIT_DONE;
    fs_command_say(error->message);
    if (error->domain == G_OPTION_ERROR)
        (void)fprintf(stderr, "Try “%s --help”.\n", g_get_prgname());
    return error->domain == G_OPTION_ERROR || g_error_matches(error, FS_ERROR, FS_ERROR_REQUEST)
               ? FS_EXIT_USAGE
               : FS_EXIT_FAILED;
}
