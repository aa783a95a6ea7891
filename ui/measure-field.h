/* A spin button that reads what is typed as a file's number is read. Text that it refuses stays in
 * it, with the reason in a note, and the value is then the last good one. */
#pragma once

#include <gtk/gtk.h>

#include "app/typed.h"

/* `fault` is from fs_fault_new. */
GtkSpinButton *fs_measure_field_new(FsMeasure measure, double step, GtkWidget *fault);

/* Enters what has been typed. Returns whether it was taken. */
gboolean fs_measure_field_commit(GtkSpinButton *field);
