/* A check button for each layer, with its colour as a key. */
#pragma once

#include <gtk/gtk.h>

/* It works through the actions "view.layer-NAME". */
GtkWidget *fs_layers_panel_new(void);
