/* A check button for each layer, with its colour as a key. */
#pragma once

#include <gtk/gtk.h>

#include "model/view/view.h"

/* It works through the actions "view.layer-NAME". */
GtkWidget *fs_layers_panel_new(void);

/* Lists the layers that the stage offers. Returns whether there are any. */
bool fs_layers_panel_show(GtkWidget *panel, const FsResult *result, FsStage stage);
