/* The window's modal questions and messages. None blocks the main loop. */
#pragma once

#include <gtk/gtk.h>

/* A modal window that Escape closes, with no content yet. */
GtkWindow *fs_dialog_new(GtkWindow *parent, const char *title);

/* Gives it a column for its content, with margins. */
GtkBox *fs_dialog_add_content(GtkWindow *dialog, int spacing);

/* Adds Cancel and the dialog's default button to `box`, and returns the latter. */
GtkWidget *fs_dialog_add_buttons(GtkWindow *dialog, GtkBox *box, const char *label);

void fs_dialog_tell(GtkWindow *parent, const char *heading, const char *message);

typedef struct {
    const char *label;                 /* with a mnemonic */
    const char *style;                 /* a CSS class, or NULL */
    void (*chosen)(GtkWindow *parent); /* or NULL */
} FsAnswer;

/* The last answer is the default. Escape gives none. */
void fs_dialog_ask(GtkWindow *parent, const char *heading, const char *message,
                   const FsAnswer *answers, guint count);

/* Asks whether to save work that is about to be lost. */
void fs_dialog_ask_to_save(GtkWindow *parent, const char *heading, const char *message,
                           void (*discard)(GtkWindow *parent), void (*save)(GtkWindow *parent));

typedef struct {
    const char *title;
    const char *type;      /* of file, in words */
    const char *extension; /* ".flank" */
    const char *name;      /* offered for a file to write; NULL chooses a file to read */
    const char *beside;    /* a file in whose folder to start, or NULL */
    void (*chosen)(GtkWindow *parent, const char *filename);
} FsFileQuestion;

void fs_dialog_choose_file(GtkWindow *parent, const FsFileQuestion *question);

/* A name to offer for the file of something that has this title. */
char *fs_file_stem_for(const char *title);
