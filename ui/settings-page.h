/* The settings of one page, in groups that fold. Its read-only property "pointed" notifies. */
#pragma once

#include "ui/setting-row.h"

#define FS_TYPE_SETTINGS_PAGE (fs_settings_page_get_type())
G_DECLARE_FINAL_TYPE(FsSettingsPage, fs_settings_page, FS, SETTINGS_PAGE, GtkBox)

/* Makes the rows anew. A `flank` of NULL edits all at once. Groups stay folded as they were. */
void fs_settings_page_show(FsSettingsPage *self, FsDocument *document, const char *page,
                           const char *flank);

/* Shows the values of a design with the same lists, and hides what does not apply. */
void fs_settings_page_refresh(FsSettingsPage *self, const FsDesign *design);

/* FsSettingRow, from the top. */
const GPtrArray *fs_settings_page_get_rows(FsSettingsPage *self);

/* The row of a setting. Of a section, its first row that is modified, or else its first. NULL if
 * the page has neither. */
FsSettingRow *fs_settings_page_find(FsSettingsPage *self, const char *path);

/* Each may be NULL. The pointed row is that under the pointer, or else that with the focus. */
FsSettingRow *fs_settings_page_get_pointed(FsSettingsPage *self);
FsSettingRow *fs_settings_page_get_focused(FsSettingsPage *self);

/* Unfolds the row's group. */
void fs_settings_page_unfold(FsSettingsPage *self, FsSettingRow *row);
