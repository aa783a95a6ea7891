/* The examples with their pictures, family by family. */
#pragma once

#include <gtk/gtk.h>

/* Choosing one closes the gallery and activates the parent's "win.example". */
void fs_gallery_present(GtkWindow *parent);
