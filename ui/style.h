/* The program's look: its style sheet, in the palette's colours, and its icon. */
#pragma once

#include <gtk/gtk.h>

#include "model/view/palette.h"

#define FS_APPLICATION_ID "org.flankscope.Flankscope"

/* Once for each display; more calls do nothing. From then on the sheet follows the theme. */
void fs_style_install(GdkDisplay *display);

FsTheme fs_style_get_theme(GtkSettings *settings);

/* How much larger the type is in a window with the classes "presenting" and "tall". */
double fs_style_get_magnification(GtkWidget *window);

/* A short bar in the colour of a role. */
GtkWidget *fs_style_key_new(FsRole role);
