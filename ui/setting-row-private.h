/* What the files of a setting's row share. */
#pragma once

#include "ui/number-grid.h"
#include "ui/setting-row.h"

#define FS_STEPS_IN_A_PAGE 10

struct _FsSettingRow {
    GtkWidget parent_instance;
    GtkWidget *label, *reset, *entry, *choice, *slider, *message;
    FsNumberGrid *grid; /* in place of the entry, for a vector or a table */
    FsBinding binding;  /* holds a reference to its document, until the row is disposed of */
    char *path;
    char *shown;       /* the value that the entry was last given */
    char *fault;       /* why the design cannot be cut */
    char *refusal;     /* why the last input was not taken; it goes before the fault */
    bool refreshing;   /* the controls are changing, but not by the user's hand */
    bool pointer_down; /* on the slider */
};

static inline bool fs_setting_has_slider(const FsSetting *setting)
{
    return setting->type != FS_SETTING_CHOICE && setting->type != FS_SETTING_TEXT;
}

/* Says why the last input was not taken; NULL if it was. */
void fs_setting_row_show_outcome(FsSettingRow *self, const GError *error);

/* Each binds the template's callbacks for one control. */
void fs_setting_row_bind_entry(GtkWidgetClass *class);
void fs_setting_row_bind_slider(GtkWidgetClass *class);

/* `difference` is from fs_binding_describe_difference. */
void fs_setting_row_refresh_entry(FsSettingRow *self, const char *difference);
void fs_setting_row_drop_typing(FsSettingRow *self);

void fs_setting_row_set_up_slider(FsSettingRow *self);
void fs_setting_row_refresh_slider(FsSettingRow *self);
void fs_setting_row_move_to(FsSettingRow *self, double value);
void fs_setting_row_end_gesture(FsSettingRow *self);
