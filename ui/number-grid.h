/* The cells of a vector or a table setting, with a table's buttons. The cell that had the focus
 * last becomes the binding's `cell`.
 *
 * Signal "acted": void (*)(FsNumberGrid *, const GError *, gpointer), after a cell was chosen or
 * an edit was tried. */
#pragma once

#include <gtk/gtk.h>

#include "app/binding.h"

#define FS_TYPE_NUMBER_GRID (fs_number_grid_get_type())
G_DECLARE_FINAL_TYPE(FsNumberGrid, fs_number_grid, FS, NUMBER_GRID, GtkBox)

/* The binding is borrowed, and is dead once it has no document. */
GtkWidget *fs_number_grid_new(FsBinding *binding);

void fs_number_grid_refresh(FsNumberGrid *self);

/* Enters what has been typed but not yet confirmed. */
void fs_number_grid_commit(FsNumberGrid *self);
