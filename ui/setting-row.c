#include "ui/setting-row.h"

#include "model/translate.h"
#include "ui/number-grid.h"

#define STEPS_IN_A_PAGE 10
#define ENTRY_LETTERS 11
#define MOST_ENTRY_LETTERS 18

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

G_DEFINE_FINAL_TYPE(FsSettingRow, fs_setting_row, GTK_TYPE_WIDGET)

static bool has_slider(const FsSetting *setting)
{
    return setting->type != FS_SETTING_CHOICE && setting->type != FS_SETTING_TEXT;
}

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
    gtk_label_set_text(GTK_LABEL(self->message), message ? message : "");
    gtk_widget_set_visible(self->message, message != NULL);
    set_css_class(self->entry, "error", message != NULL);
}

void fs_setting_row_set_message(FsSettingRow *self, const char *message)
{
    replace_message(self, &self->fault, message);
}

/* The row stands for the path with which the reader's message begins. */
static void show_outcome(FsSettingRow *self, const GError *error)
{
    const char *text = error ? error->message : NULL;
    g_autofree char *lead = g_strconcat(".", self->binding.setting->key, " = ", NULL);
    const char *found = text ? strstr(text, lead) : NULL;
    replace_message(self, &self->refusal, found ? found + strlen(lead) : text);
}

static void refresh_entry(FsSettingRow *self, const char *difference)
{
    g_autofree char *text = difference ? g_strdup("") : fs_binding_text(&self->binding, 0);
    if (g_strcmp0(difference, gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry))) != 0)
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), difference);
    if (g_strcmp0(text, self->shown) == 0)
        return;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    if (has_slider(self->binding.setting))
        gtk_editable_set_max_width_chars(
            GTK_EDITABLE(self->entry), (int)CLAMP(strlen(text), ENTRY_LETTERS, MOST_ENTRY_LETTERS));
    g_free(self->shown);
    self->shown = g_steal_pointer(&text);
    show_outcome(self, NULL);
}

static void refresh_slider(FsSettingRow *self)
{
    const FsSlide slide = fs_binding_slide(&self->binding);
    GtkAdjustment *adjustment = gtk_range_get_adjustment(GTK_RANGE(self->slider));
    const bool same_range = gtk_adjustment_get_lower(adjustment) == slide.range.min &&
                            gtk_adjustment_get_upper(adjustment) == slide.range.max;
    if (same_range || self->pointer_down)
        gtk_adjustment_set_value(adjustment, slide.value);
    else
        gtk_adjustment_configure(adjustment, slide.value, slide.range.min, slide.range.max,
                                 slide.step, STEPS_IN_A_PAGE * slide.step, 0);
}

void fs_setting_row_refresh(FsSettingRow *self)
{
    const FsBinding *binding = &self->binding;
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
        refresh_entry(self, difference);
    }
    if (has_slider(binding->setting))
        refresh_slider(self);
    self->refreshing = false;

    const bool modified = fs_binding_is_modified(binding);
    gtk_widget_set_visible(self->reset, modified);
    set_css_class(GTK_WIDGET(self), "modified", modified);
}

static bool has_typing(FsSettingRow *self)
{
    return self->binding.document && self->shown &&
           !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self->entry)), self->shown);
}

static void drop_typing(FsSettingRow *self)
{
    if (has_typing(self))
        gtk_editable_set_text(GTK_EDITABLE(self->entry), self->shown);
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
        drop_typing(self);
    show_outcome(self, error);
}

static void end_gesture(FsSettingRow *self)
{
    if (self->binding.document)
        fs_document_end_gesture(self->binding.document);
}

static gboolean select_value(gpointer row)
{
    FsSettingRow *self = row;
    if (self->binding.document && !has_typing(self) &&
        (gtk_widget_get_state_flags(self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN))
        gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
    return G_SOURCE_REMOVE;
}

/* Typing replaces the value. The click that brings the focus has yet to place the cursor. */
static void on_entry_entered(FsSettingRow *self)
{
    g_idle_add_full(G_PRIORITY_HIGH, select_value, g_object_ref(self), g_object_unref);
}

static void on_entry_left(FsSettingRow *self)
{
    fs_setting_row_commit(self);
    drop_typing(self);
    end_gesture(self);
    gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, 0);
}

static void move_to(FsSettingRow *self, double value)
{
    g_autoptr(GError) error = NULL;
    fs_binding_move(&self->binding, value, &error);
    show_outcome(self, error);
}

static int steps_of_key(guint key)
{
    switch (key) {
    case GDK_KEY_Up:
        return 1;
    case GDK_KEY_Down:
        return -1;
    case GDK_KEY_Page_Up:
        return STEPS_IN_A_PAGE;
    case GDK_KEY_Page_Down:
        return -STEPS_IN_A_PAGE;
    default:
        return 0;
    }
}

static gboolean on_entry_key(FsSettingRow *self, guint key)
{
    if (key == GDK_KEY_Escape && (has_typing(self) || self->refusal)) {
        drop_typing(self);
        show_outcome(self, NULL);
        return GDK_EVENT_STOP;
    }
    if (steps_of_key(key) == 0 || !has_slider(self->binding.setting))
        return GDK_EVENT_PROPAGATE;
    fs_setting_row_commit(self);
    const FsSlide slide = fs_binding_slide(&self->binding);
    move_to(self, slide.value + steps_of_key(key) * slide.step);
    return GDK_EVENT_STOP;
}

/* A drag lands on round figures. A key keeps the last digits, so that the opposite key leads back,
 * and may step past the slider's end. */
static gboolean on_slide(FsSettingRow *self, GtkScrollType how, double value)
{
    const FsSlide slide = fs_binding_slide(&self->binding);
    if (how == GTK_SCROLL_JUMP || self->binding.setting->type == FS_SETTING_INTEGER) {
        const double power = pow(10, slide.decimals);
        value = round(value * power) / power;
    }
    if (how == GTK_SCROLL_JUMP) {
        GtkAdjustment *adjustment = gtk_range_get_adjustment(GTK_RANGE(self->slider));
        value = fmin(fmax(value, gtk_adjustment_get_lower(adjustment)),
                     gtk_adjustment_get_upper(adjustment));
    }
    move_to(self, value);
    return GDK_EVENT_STOP;
}

static gboolean on_slider_event(FsSettingRow *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    const bool down = type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
    if (down || type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL) {
        self->pointer_down = down;
        end_gesture(self);
        refresh_slider(self);
    }
    return GDK_EVENT_PROPAGATE;
}

static void on_choice(FsSettingRow *self)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice));
    if (self->refreshing || !self->binding.document || index == GTK_INVALID_LIST_POSITION)
        return;
    g_autoptr(GError) error = NULL;
    fs_binding_type(&self->binding, self->binding.setting->choices[index], &error);
    show_outcome(self, error);
}

/* The button is about to vanish, and must not take the keyboard's place with it. */
static void on_reset(FsSettingRow *self)
{
    if (gtk_widget_has_focus(self->reset))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    g_autoptr(GError) error = NULL;
    drop_typing(self);
    fs_binding_reset(&self->binding, &error);
    show_outcome(self, error);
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
    GtkWidget *under = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    g_autofree char *markup =
        under && gtk_widget_get_ancestor(under, GTK_TYPE_BUTTON) == self->reset
            ? g_markup_printf_escaped(_("Go back to the saved value, %s"), *saved ? saved : "none")
            : g_markup_printf_escaped("<b>%s</b>\n%s\n<small><tt>%s</tt>  ·  %s</small>",
                                      _(setting->label), _(setting->help), setting->key, range);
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

/* The wheel is for the panel. */
static void ignore_scrolling(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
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
    gtk_widget_set_visible(self->slider, has_slider(setting));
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
    end_gesture(self);
    refresh_slider(self);
    show_outcome(self, error);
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
    gtk_widget_class_bind_template_callback(widget_class, fs_setting_row_commit);
    gtk_widget_class_bind_template_callback(widget_class, end_gesture);
    gtk_widget_class_bind_template_callback(widget_class, on_choice);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_key);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_left);
    gtk_widget_class_bind_template_callback(widget_class, on_reset);
    gtk_widget_class_bind_template_callback(widget_class, on_slide);
    gtk_widget_class_bind_template_callback(widget_class, on_slider_event);
    gtk_widget_class_bind_template_callback(widget_class, on_tooltip);
}

static void fs_setting_row_init(FsSettingRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    ignore_scrolling(self->slider);
}
