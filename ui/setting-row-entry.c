/* The typed value of a setting's row. */
#include "ui/setting-row-private.h"

#define ENTRY_LETTERS 12
#define MOST_ENTRY_LETTERS 18

static bool is_long_list(const FsSettingRow *self)
{
    return self->binding.setting->type == FS_SETTING_LIST &&
           fs_binding_numbers(&self->binding).count > 1;
}

/* Of a list as it is shown, where one blank follows each number. */
static guint start_of_number(const char *text, int index)
{
    const char *start = text;
    for (; index > 0 && strchr(start, ' '); index--)
        start = strchr(start, ' ') + 1;
    return (guint)(start - text);
}

/* Underlines the number of a list that the slider moves. */
static void mark_cell(FsSettingRow *self)
{
    g_autoptr(PangoAttrList) marks = pango_attr_list_new();
    if (is_long_list(self)) {
        PangoAttribute *line = pango_attr_underline_new(PANGO_UNDERLINE_SINGLE);
        line->start_index = start_of_number(self->shown, self->binding.cell);
        line->end_index = line->start_index + (guint)strcspn(self->shown + line->start_index, " ");
        pango_attr_list_insert(marks, line);
    }
    gtk_entry_set_attributes(GTK_ENTRY(self->entry), marks);
}

void fs_setting_row_refresh_entry(FsSettingRow *self, const char *difference)
{
    g_autofree char *text = difference ? g_strdup("") : fs_binding_text(&self->binding, 0);
    if (g_strcmp0(difference, gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry))) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), difference);
    if (g_strcmp0(text, self->shown) == 0)
        return;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    if (fs_setting_has_slider(self->binding.setting))
        gtk_editable_set_max_width_chars(
            GTK_EDITABLE(self->entry), (int)CLAMP(strlen(text), ENTRY_LETTERS, MOST_ENTRY_LETTERS));
    g_free(self->shown);
    self->shown = g_steal_pointer(&text);
    if (self->binding.setting->type == FS_SETTING_LIST)
        mark_cell(self);
    fs_setting_row_show_outcome(self, NULL);
}

static bool has_typing(FsSettingRow *self)
{
    return self->binding.document && self->shown &&
           !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self->entry)), self->shown);
}

void fs_setting_row_drop_typing(FsSettingRow *self)
{
    self->refreshing = true;
    if (has_typing(self))
        gtk_editable_set_text(GTK_EDITABLE(self->entry), self->shown);
    self->refreshing = false;
}

void fs_setting_row_commit(FsSettingRow *self)
{
    if (self->grid)
        fs_number_grid_commit(self->grid);
    if (!has_typing(self))
        return;
    g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry)));
    g_autoptr(GError) error = NULL;
    if (fs_binding_type(&self->binding, text, &error))
        fs_setting_row_drop_typing(self);
    fs_setting_row_show_outcome(self, error);
}

static bool is_focused(const FsSettingRow *self)
{
    return (gtk_widget_get_state_flags(self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

static gboolean select_value(gpointer row)
{
    FsSettingRow *self = row;
    if (self->binding.document && !has_typing(self) && is_focused(self))
        gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
    return G_SOURCE_REMOVE;
}

/* Typing replaces the value. The click that brings the focus has yet to place the cursor. */
static void on_entry_entered(FsSettingRow *self)
{
    g_idle_add_full(G_PRIORITY_HIGH, select_value, g_object_ref(self), g_object_unref);
}

static void on_entry_activated(FsSettingRow *self)
{
    fs_setting_row_commit(self);
    select_value(self);
}

static void on_entry_left(FsSettingRow *self)
{
    fs_setting_row_commit(self);
    fs_setting_row_drop_typing(self);
    fs_setting_row_end_gesture(self);
    self->refreshing = true;
    gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, 0);
    self->refreshing = false;
}

static int steps_of_key(guint key)
{
    switch (key) {
    case GDK_KEY_Up:
        return 1;
    case GDK_KEY_Down:
        return -1;
    case GDK_KEY_Page_Up:
        return FS_STEPS_IN_A_PAGE;
    case GDK_KEY_Page_Down:
        return -FS_STEPS_IN_A_PAGE;
    default:
        return 0;
    }
}

static gboolean on_entry_key(FsSettingRow *self, guint key)
{
    if (key == GDK_KEY_Escape && (has_typing(self) || self->refusal)) {
        fs_setting_row_drop_typing(self);
        fs_setting_row_show_outcome(self, NULL);
        return GDK_EVENT_STOP;
    }
    if (steps_of_key(key) == 0 || !fs_setting_has_slider(self->binding.setting))
        return GDK_EVENT_PROPAGATE;
    fs_setting_row_commit(self);
    const FsSliderState slide = fs_binding_slide(&self->binding);
    fs_setting_row_move_to(self, slide.value + steps_of_key(key) * slide.step);
    select_value(self);
    return GDK_EVENT_STOP;
}

/* The slider of a list moves the number that the cursor was last put in. */
static void on_cursor(FsSettingRow *self)
{
    GtkEditable *entry = GTK_EDITABLE(self->entry);
    if (self->refreshing || !self->binding.document || !is_long_list(self) || has_typing(self) ||
        gtk_editable_get_selection_bounds(entry, NULL, NULL) || !is_focused(self))
        return;
    const guint cursor = (guint)gtk_editable_get_position(entry);
    int cell = fs_binding_numbers(&self->binding).count - 1;
    while (start_of_number(self->shown, cell) > cursor)
        cell--;
    if (cell == self->binding.cell)
        return;
    self->binding.cell = cell;
    fs_setting_row_end_gesture(self);
    mark_cell(self);
    fs_setting_row_refresh_slider(self);
}

void fs_setting_row_bind_entry(GtkWidgetClass *class)
{
    gtk_widget_class_bind_template_callback(class, on_entry_activated);
    gtk_widget_class_bind_template_callback(class, on_cursor);
    gtk_widget_class_bind_template_callback(class, on_entry_entered);
    gtk_widget_class_bind_template_callback(class, on_entry_key);
    gtk_widget_class_bind_template_callback(class, on_entry_left);
}
