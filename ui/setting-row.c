#include "app/typed.h"
#include "model/translate.h"
#include "ui/parts.h"
#include "ui/setting-row-private.h"

G_DEFINE_FINAL_TYPE(FsSettingRow, fs_setting_row, GTK_TYPE_WIDGET)

static void set_css_class(GtkWidget *widget, const char *name, bool set)
{
    if (set)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

static void replace_message(FsSettingRow *self, char **field, const char *text)
{
    if (g_strcmp0(*field, text) == 0)
        return;
    g_free(*field);
    *field = g_strdup(text);
    const char *message = self->refusal ? self->refusal : self->fault;
    fs_fault_show(self->message, message);
    set_css_class(self->entry, "error", message != NULL);
}

void fs_setting_row_set_message(FsSettingRow *self, const char *message)
{
    replace_message(self, &self->fault, message);
}

/* The row stands for the path with which the reader's message begins. */
void fs_setting_row_show_outcome(FsSettingRow *self, const GError *error)
{
    replace_message(self, &self->refusal,
                    error ? fs_typed_explain(error, self->binding.setting->key) : NULL);
}

void fs_setting_row_refresh(FsSettingRow *self)
{
    const FsBinding *binding = &self->binding;
    if (binding->setting->type == FS_SETTING_LIST)
        self->binding.cell = MAX(MIN(binding->cell, fs_binding_numbers(binding).count - 1), 0);
    g_autofree char *difference = fs_binding_describe_difference(binding);
    self->refreshing = true;
    if (binding->setting->type == FS_SETTING_CHOICE) {
        const int choice = (int)fs_binding_numbers(binding).values[0];
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->choice),
                                   difference ? GTK_INVALID_LIST_POSITION : (guint)choice);
    } else if (self->grid) {
        fs_number_grid_refresh(self->grid);
        gtk_widget_set_visible(self->slider, fs_binding_numbers(binding).count > 0);
    } else {
        fs_setting_row_refresh_entry(self, difference);
    }
    if (fs_setting_has_slider(binding->setting))
        fs_setting_row_refresh_slider(self);
    self->refreshing = false;

    const bool modified = fs_binding_is_modified(binding);
    gtk_widget_set_visible(self->reset, modified);
    set_css_class(GTK_WIDGET(self), "modified", modified);
}

static void on_choice(FsSettingRow *self)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice));
    if (self->refreshing || !self->binding.document || index == GTK_INVALID_LIST_POSITION)
        return;
    g_autoptr(GError) error = NULL;
    fs_binding_type(&self->binding, self->binding.setting->choices[index], &error);
    fs_setting_row_show_outcome(self, error);
}

/* The button is about to vanish, and must not take the keyboard's place with it. */
static void on_reset(FsSettingRow *self)
{
    if (gtk_widget_has_focus(self->reset))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    g_autoptr(GError) error = NULL;
    fs_setting_row_drop_typing(self);
    fs_binding_reset(&self->binding, &error);
    fs_setting_row_show_outcome(self, error);
}

static gboolean on_tooltip(FsSettingRow *self, int x, int y, gboolean by_keyboard G_GNUC_UNUSED,
                           GtkTooltip *tooltip)
{
    if (self->pointer_down)
        return FALSE;
    const FsSetting *setting = self->binding.setting;
    g_autofree char *saved = fs_binding_saved_text(&self->binding);
    g_autofree char *range =
        fs_value_describe_range(setting, fs_document_get_notation(self->binding.document));
    const char *advice =
        setting->type == FS_SETTING_LIST && setting->max_count > 1
            ? _(" Type them with blanks between; the slider moves the one that you click.")
            : "";
    GtkWidget *under = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    g_autofree char *markup =
        under && gtk_widget_get_ancestor(under, GTK_TYPE_BUTTON) == self->reset
            ? g_markup_printf_escaped(_("Go back to the saved value, %s"),
                                      *saved ? saved : _("none"))
            : g_markup_printf_escaped("<b>%s</b>\n%s%s\n<small><tt>%s</tt>  ·  %s</small>",
                                      _(setting->label), _(setting->help), advice, setting->key,
                                      range);
    gtk_tooltip_set_markup(tooltip, markup);
    return TRUE;
}

/* In a symbol, what follows "_" is a subscript. */
static char *title_markup(const FsSetting *setting)
{
    if (!setting->symbol)
        return g_markup_escape_text(_(setting->label), -1);
    g_auto(GStrv) parts = g_strsplit(setting->symbol, "_", 2);
    return g_markup_printf_escaped("%s <span alpha='60%%'><i>%s</i><span size='x-small' "
                                   "rise='-1500'>%s</span></span>",
                                   _(setting->label), parts[0] ? parts[0] : "",
                                   parts[0] && parts[1] ? parts[1] : "");
}

static void describe(GtkWidget *control, const char *name, const FsSetting *setting)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _(setting->help), -1);
}

static void fit_controls(FsSettingRow *self, const FsSetting *setting)
{
    g_autofree char *title = title_markup(setting);
    g_autofree char *reset = g_strdup_printf(_("Reset %s"), _(setting->label));
    gtk_label_set_markup(GTK_LABEL(self->label), title);
    describe(self->reset, reset, setting);
    describe(self->entry, _(setting->label), setting);
    describe(self->choice, _(setting->label), setting);
    describe(self->slider, _(setting->label), setting);

    const bool chosen = setting->type == FS_SETTING_CHOICE;
    gtk_widget_set_visible(self->choice, chosen);
    gtk_widget_set_visible(self->entry, !chosen);
    gtk_widget_set_visible(self->slider, fs_setting_has_slider(setting));
    if (chosen) {
        g_autoptr(GtkStringList) choices = gtk_string_list_new(setting->choices);
        gtk_drop_down_set_model(GTK_DROP_DOWN(self->choice), G_LIST_MODEL(choices));
    }
    if (setting->type == FS_SETTING_TEXT) {
        gtk_editable_set_max_width_chars(GTK_EDITABLE(self->entry), 22);
        gtk_editable_set_alignment(GTK_EDITABLE(self->entry), 0);
    }
}

static void on_grid(FsSettingRow *self, const GError *error)
{
    fs_setting_row_end_gesture(self);
    fs_setting_row_refresh_slider(self);
    fs_setting_row_show_outcome(self, error);
}

/* The cells have no room for the unit. */
static void add_grid(FsSettingRow *self)
{
    const FsNotation notation = fs_document_get_notation(self->binding.document);
    GtkWidget *unit = gtk_label_new(fs_unit_symbol(self->binding.setting->unit, notation));
    GtkWidget *grid = fs_number_grid_new(&self->binding);
    gtk_widget_add_css_class(unit, "dim-label");
    gtk_box_append(GTK_BOX(gtk_widget_get_parent(self->entry)), unit);
    gtk_widget_insert_before(grid, GTK_WIDGET(self), self->slider);
    gtk_widget_set_visible(self->entry, FALSE);
    g_signal_connect_swapped(grid, "acted", G_CALLBACK(on_grid), self);
    self->grid = FS_NUMBER_GRID(grid);
}

GtkWidget *fs_setting_row_new(FsBinding binding)
{
    FsSettingRow *self = g_object_new(FS_TYPE_SETTING_ROW, NULL);
    fit_controls(self, binding.setting);
    g_object_ref(binding.document);
    self->binding = binding;
    self->path = fs_binding_path(&binding, 0);
    if (binding.setting->type == FS_SETTING_VECTOR || binding.setting->type == FS_SETTING_TABLE)
        add_grid(self);
    gtk_widget_set_name(GTK_WIDGET(self), binding.setting->key);
    fs_setting_row_refresh(self);
    return GTK_WIDGET(self);
}

const FsBinding *fs_setting_row_get_binding(FsSettingRow *self)
{
    return &self->binding;
}

const char *fs_setting_row_get_path(FsSettingRow *self)
{
    return self->path;
}

static gboolean grab_focus(GtkWidget *widget)
{
    FsSettingRow *self = FS_SETTING_ROW(widget);
    if (self->grid)
        return gtk_widget_grab_focus(GTK_WIDGET(self->grid));
    return gtk_widget_grab_focus(gtk_widget_get_visible(self->entry) ? self->entry : self->choice);
}

static void dispose(GObject *object)
{
    g_clear_object(&FS_SETTING_ROW(object)->binding.document);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(fs_setting_row_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    FsSettingRow *self = FS_SETTING_ROW(object);
    g_free(self->path);
    g_free(self->shown);
    g_free(self->fault);
    g_free(self->refusal);
    G_OBJECT_CLASS(fs_setting_row_parent_class)->finalize(object);
}

static void fs_setting_row_class_init(FsSettingRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_css_name(widget_class, "settingrow");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, "/flankscope/ui/setting-row.ui");
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, label);
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, reset);
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, entry);
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, choice);
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, slider);
    gtk_widget_class_bind_template_child(widget_class, FsSettingRow, message);
    gtk_widget_class_bind_template_callback(widget_class, on_choice);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
    gtk_widget_class_bind_template_callback(widget_class, on_tooltip);
    fs_setting_row_bind_entry(widget_class);
    fs_setting_row_bind_slider(widget_class);
}

static void fs_setting_row_init(FsSettingRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    fs_setting_row_set_up_slider(self);
}
