/* The side panel of settings, made from the family's tables and bound to a document. It scrolls by
 * itself, and wants to be about 300 px wide.
 *
 * Read-only string properties, which notify: "page", "flank" and "pointed". */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"

#define FS_TYPE_SETTINGS_PANEL (fs_settings_panel_get_type())
G_DECLARE_FINAL_TYPE(FsSettingsPanel, fs_settings_panel, FS, SETTINGS_PANEL, GtkWidget)

/* The panel is empty until it has a document. */

void fs_settings_panel_set_document(FsSettingsPanel *self, FsDocument *document);

/* Enters a value that has been typed but not yet confirmed. Call it before saving or closing. */
void fs_settings_panel_commit(FsSettingsPanel *self);

/* "pinion", "gear" or "pair". A page that the design lacks is ignored. */
const char *fs_settings_panel_get_page(FsSettingsPanel *self);
void fs_settings_panel_set_page(FsSettingsPanel *self, const char *page);

/* "concave" or "convex"; NULL while both are edited at once, or if the family has no such
 * sections. */
const char *fs_settings_panel_get_flank(FsSettingsPanel *self);
void fs_settings_panel_set_flank(FsSettingsPanel *self, const char *flank);

/* The path of the setting under the pointer, or else of the one with the focus, or NULL. While both
 * flanks are edited it is that of the first. */
const char *fs_settings_panel_get_pointed(FsSettingsPanel *self);

/* Shows the message beside the setting or section that `error` blames, or at the foot of the panel
 * if that is out of sight. NULL takes it away. */
void fs_settings_panel_show_error(FsSettingsPanel *self, const GError *error);

/* Brings a setting into view and gives it the focus. `path` may also be a section. */
void fs_settings_panel_reveal(FsSettingsPanel *self, const char *path);
