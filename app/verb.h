/* The verbs of the command line, and what they share. A verb is one file and a line in main.c. */
#pragma once

#include "model/export/selection.h"
#include "model/search/knob.h"

typedef enum {
    FS_EXIT_DONE = 0,
    FS_EXIT_FAILED = 1, /* the design cannot be read or cut, or the output cannot be written */
    FS_EXIT_USAGE = 2,
} FsExitStatus;

/* What a verb takes from the shared options. Every verb takes --set. */
typedef enum {
    FS_TAKES_SELECTION = 1 << 0,     /* --member, --flank and --side */
    FS_TAKES_GRID = 1 << 1,          /* --rows and --cols */
    FS_TAKES_OUTPUT = 1 << 2,        /* -o, which it then cannot do without */
    FS_TAKES_DESIGN_OUTPUT = 1 << 3, /* -o, in place of standard output: see fs_command_deliver */
} FsTakes;

#define FS_SHARES ((FsRange){0, 1})

typedef struct FsVerb FsVerb;

/* One run of a verb. What was not given is NULL or has its default. */
typedef struct {
    const FsVerb *verb;
    GStrv words; /* the command line, with the program's name and without the verb's */

    /* Set by fs_command_parse. */
    GStrv operands; /* never NULL */
    GStrv assignments;
    char *member, *flank, *side;
    FsGridSize size;
    bool rows_given, cols_given;
    char *output;
} FsCommand;

struct FsVerb {
    const char *name;
    const char *operands; /* for the usage line: "DESIGN TABLE" */
    const char *summary;
    int min_operands, max_operands;
    unsigned takes; /* FsTakes */

    /* Optional: more for the end of --help. */
    char *(*describe)(void);

    /* Starts with fs_command_parse. G_OPTION_ERROR and FS_ERROR_REQUEST are wrong usage. */
    gboolean (*run)(FsCommand *command, GError **error);
};

/* Reads the shared options and the verb's `own`, which may be NULL. --help ends the program. */
gboolean fs_command_parse(FsCommand *command, const GOptionEntry *own, GError **error);
void fs_command_clear(FsCommand *command);

/* The design that the first operand names, with --set applied. */
FsDesign *fs_command_load(const FsCommand *command, GError **error);

/* That design, cut on the grid that was asked for. */
FsResult *fs_command_solve(const FsCommand *command, GError **error);

/* What --member, --flank and --side choose. */
gboolean fs_command_select(const FsCommand *command, const FsResult *result, FsSelection *selection,
                           GError **error);

/* Writes UTF-8 to standard output, and fails if it does not get there. */
gboolean fs_command_print(const char *text, GError **error);

/* Likewise, a word a line. Takes `words`. */
gboolean fs_command_print_list(GStrv words, GError **error);

/* Writes a message to standard error. It may quote arguments that are not UTF-8. */
void fs_command_say(const char *message);

/* Writes the design to -o or standard output, and each of the sentences to standard error. */
gboolean fs_command_deliver(const FsCommand *command, const FsDesign *design,
                            const GPtrArray *notes, GError **error);

/* Lists on standard error the settings that differ. */
void fs_command_tell_changes(const FsDesign *before, const FsDesign *after);

/* These two read an option's value, and fail with G_OPTION_ERROR. */
gboolean fs_command_read_number(const char *option, const char *text, FsRange range, double *number,
                                GError **error);
gboolean fs_command_find_knob(const FsDesign *design, const char *path, FsKnob *knob,
                              GError **error);

/* The entries for --at, which fills a string, and --plane, which fills a flag. */
GOptionEntry fs_option_at(char **at);
GOptionEntry fs_option_plane(gboolean *plane);

/* Fails with G_OPTION_ERROR. Returns FALSE. */
gboolean fs_command_misused(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* One line of a list in --help. */
void fs_help_append_item(GString *help, const char *name, const char *summary);

extern const FsVerb fs_verb_window;
extern const FsVerb fs_verb_examples;
extern const FsVerb fs_verb_lessons;
extern const FsVerb fs_verb_settings;
extern const FsVerb fs_verb_report;
extern const FsVerb fs_verb_table;
extern const FsVerb fs_verb_render;
extern const FsVerb fs_verb_export;
extern const FsVerb fs_verb_custom;
extern const FsVerb fs_verb_sweep;
extern const FsVerb fs_verb_new;
extern const FsVerb fs_verb_intend;
extern const FsVerb fs_verb_remove_undercut;
