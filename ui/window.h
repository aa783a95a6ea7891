/* The main window. It has the action groups "win" and "view"; ui/shortcuts.c lists their keys. */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"
#include "app/frame.h"

#define FS_CANNOT_OPEN "Cannot open the design"

#define FS_TYPE_WINDOW (fs_window_get_type())
G_DECLARE_FINAL_TYPE(FsWindow, fs_window, FS, WINDOW, GtkApplicationWindow)

FsWindow *fs_window_new(FsDocument *document);

/* Opens a file or "example:NAME", after a question if work would be lost. A design that cannot be
 * read gets a dialog, and nothing changes. A lesson is opened as one. */
void fs_window_open(FsWindow *self, const char *source);

/* The frame on show; NULL while one for a newer design or view is still to come. */
const FsFrame *fs_window_get_settled_frame(FsWindow *self);
