/* Asks for the words and the sliders of a step. */
#pragma once

#include <gtk/gtk.h>

#include "model/lesson/lesson.h"

typedef struct {
    const char *lesson_title;
    const FsStep *words; /* its title, text, sliders and dimension */
    bool fresh;          /* it is a new step */
    bool capture;        /* it takes the design and the view on show */
} FsStepDraft;

/* On failure the dialog stays, with the message. */
typedef gboolean (*FsStepTaker)(GtkWindow *parent, const FsStepDraft *draft, GError **error);

/* `design` offers the sliders. */
void fs_step_dialog_present(GtkWindow *parent, const FsDesign *design, const FsStepDraft *draft,
                            FsStepTaker take);
