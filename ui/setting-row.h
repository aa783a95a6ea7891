/* One setting in the side panel: its label, typed value or choice, slider and reset. */
#pragma once

#include <gtk/gtk.h>

#include "app/binding.h"

#define FS_TYPE_SETTING_ROW (fs_setting_row_get_type())
G_DECLARE_FINAL_TYPE(FsSettingRow, fs_setting_row, FS, SETTING_ROW, GtkWidget)

GtkWidget *fs_setting_row_new(FsBinding binding);
const FsBinding *fs_setting_row_get_binding(FsSettingRow *self);

/* That of its first section. */
const char *fs_setting_row_get_path(FsSettingRow *self);

/* Shows the document's value. Cheap if that has not changed. */
void fs_setting_row_refresh(FsSettingRow *self);

/* Enters what has been typed but not yet confirmed. */
void fs_setting_row_commit(FsSettingRow *self);

/* A sentence under the setting, or NULL for none. */
void fs_setting_row_set_message(FsSettingRow *self, const char *message);
