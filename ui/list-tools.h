/* What edits a numbered section as a whole: the buttons in the heading of each, and the one that
 * adds another. */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"

/* Moves this section up or down, or removes it. */
GtkWidget *fs_list_tools_new(FsDocument *document, const FsSettingSection *section, int number);

GtkWidget *fs_list_adder_new(FsDocument *document, const FsSettingSection *section);
