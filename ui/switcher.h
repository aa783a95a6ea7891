/* A row of joined buttons, of which one is down. Its signal "chosen" carries the name of the one
 * that the user has pressed. */
#pragma once

#include <gtk/gtk.h>

#define FS_TYPE_SWITCHER (fs_switcher_get_type())
G_DECLARE_FINAL_TYPE(FsSwitcher, fs_switcher, FS, SWITCHER, GtkBox)

/* `names` is NULL-terminated, and gives the labels too. With fewer than two the switcher hides. */
void fs_switcher_show(FsSwitcher *self, const char *const *names, const char *chosen);
