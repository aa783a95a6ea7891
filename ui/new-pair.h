/* The dialog that makes a pair from a family's form. */
#pragma once

#include <gtk/gtk.h>

#include "model/families/family.h"
#include "model/view/units.h"

/* Borrows the form as it was filled in, and takes the outcome. The dialog has closed by then. */
typedef void (*FsNewPairFunc)(GtkWindow *parent, FsDesign *form, FsOutcome *outcome);

/* `form` gives the values to start from. */
void fs_new_pair_present(GtkWindow *parent, const FsFamily *family, const FsDesign *form,
                         FsUnits units, FsNewPairFunc made);
