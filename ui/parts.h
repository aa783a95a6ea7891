/* Small widgets that panes and dialogs share. Each translates the text that it is given. */
#pragma once

#include <gtk/gtk.h>

/* A label that wraps to whatever width it is given. `style` is a CSS class or NULL. */
GtkWidget *fs_note_new(const char *text, const char *style);

/* A note that says what is wrong. It is hidden while its message is NULL, as at first. */
GtkWidget *fs_fault_new(void);
void fs_fault_show(GtkWidget *fault, const char *message);

/* A line of a table: a name, and then cells of figures. `texts` is NULL-terminated. */
void fs_grid_add_line(GtkGrid *grid, int row, const char *const *texts, const char *style);

/* Gives a control with no lettering of its own a tooltip, which is also its name for a screen
 * reader. Returns the control. */
GtkWidget *fs_control_name(GtkWidget *control, const char *name);

void fs_box_empty(GtkBox *box);
