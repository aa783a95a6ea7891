/* What the cut found, or why it failed, and how long it took. A click lists every finding.
 *
 * Signal "chosen": void (*)(FsStatusBar *, const char *path, gpointer), with the setting or section
 * that the finding clicked concerns. */
#pragma once

#include <gtk/gtk.h>

#include "app/frame.h"

#define FS_TYPE_STATUS_BAR (fs_status_bar_get_type())
G_DECLARE_FINAL_TYPE(FsStatusBar, fs_status_bar, FS, STATUS_BAR, GtkBox)

void fs_status_bar_show(FsStatusBar *self, FsFrame *frame);

/* Says that something has been done, for a few seconds or until the design changes. */
void fs_status_bar_announce(FsStatusBar *self, const char *news);
