/* The keyboard: one table makes both the bindings and the window that lists them. */
#pragma once

#include <gtk/gtk.h>

/* The widget with the focus sees keys first, but for undo and redo, so a text entry keeps its own.
 */
void fs_shortcuts_install(GtkWidget *window);

void fs_shortcuts_present(GtkWindow *parent);
