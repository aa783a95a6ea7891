#include "ui/new-pair.h"

#include "app/typed.h"
#include "model/error.h"
#include "model/search/knob.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/job-bar.h"
#include "ui/parts.h"

#define DECIMALS 6
#define COLUMNS 3

typedef struct {
    FsKnob knob;
    GtkWidget *input; /* an entry, or a drop-down for a choice */
    GtkWidget *fault;
} Field;

typedef struct {
    const FsFamily *family;
    FsDesign *form;
} Order;

typedef struct {
    Order order; /* with the form that is being made, or NULL */
    FsNewPairFunc made;
    FsUnits units;
    GtkWindow *window;
    GArray *fields; /* Field */
    GtkWidget *body, *fault, *create;
    FsJobBar *job;
} Dialog;

static FsNotation notation_of(const Dialog *self)
{
    return (FsNotation){.inch = self->units == FS_UNITS_INCH};
}

static void free_dialog(gpointer data)
{
    Dialog *self = data;
    g_clear_pointer(&self->order.form, fs_design_unref);
    g_array_unref(self->fields);
    g_free(self);
}

static void free_order(gpointer order)
{
    fs_design_unref(((Order *)order)->form);
    g_free(order);
}

static gpointer create(gpointer input, FsProgress *progress, GError **error)
{
    const Order *order = input;
    return order->family->create(order->form, progress, error);
}

static void blame(const Field *field, const char *message, bool focus)
{
    GtkWidget *fold = gtk_widget_get_ancestor(field->input, GTK_TYPE_REVEALER);
    if (fold)
        gtk_revealer_set_reveal_child(GTK_REVEALER(fold), TRUE);
    fs_fault_show(field->fault, message);
    gtk_widget_add_css_class(field->input, "error");
    if (focus)
        gtk_widget_grab_focus(field->input);
}

static void on_edited(GtkWidget *input, GParamSpec *property G_GNUC_UNUSED, GtkWidget *fault)
{
    fs_fault_show(fault, NULL);
    gtk_widget_remove_css_class(input, "error");
}

static void set_busy(Dialog *self, bool busy)
{
    /* An entry must lose the focus before it is disabled, or its cursor blinks on. */
    if (busy)
        gtk_window_set_focus(self->window, NULL);
    gtk_widget_set_sensitive(self->body, !busy);
    gtk_widget_set_sensitive(self->create, !busy);
}

static void on_created(gpointer owner, gpointer outcome, const GError *error)
{
    Dialog *self = owner;
    g_autoptr(FsDesign) form = g_steal_pointer(&self->order.form);
    if (outcome) {
        GtkWindow *parent = gtk_window_get_transient_for(self->window);
        const FsNewPairFunc made = self->made;
        gtk_window_destroy(self->window);
        made(parent, form, outcome);
        return;
    }
    set_busy(self, false);
    g_autofree char *message = fs_units_restate(self->units, error->message);
    for (guint i = 0; i < self->fields->len; i++) {
        const Field *field = &g_array_index(self->fields, Field, i);
        if (g_strcmp0(field->knob.path, fs_error_get_setting(error)) == 0) {
            blame(field, message, true);
            return;
        }
    }
    fs_fault_show(self->fault, message);
}

/* NULL for a figure that is left open. */
static char *text_of(const Field *field)
{
    const FsSetting *setting = field->knob.setting;
    if (setting->type == FS_SETTING_CHOICE)
        return g_strdup(setting->choices[gtk_drop_down_get_selected(GTK_DROP_DOWN(field->input))]);
    g_autofree char *text = fs_typed_trim(gtk_editable_get_text(GTK_EDITABLE(field->input)));
    return fs_setting_may_be_open(setting) &&
                   (!*text || g_ascii_strcasecmp(text, FS_OPEN_WORD) == 0)
               ? NULL
               : g_steal_pointer(&text);
}

/* NULL if any field is at fault; each of those says why. */
static FsDesign *read_form(Dialog *self)
{
    g_autoptr(FsDesign) form = fs_design_new_form(self->order.family->form);
    bool sound = true;
    for (guint i = 0; i < self->fields->len; i++) {
        const Field *field = &g_array_index(self->fields, Field, i);
        g_autofree char *typed = text_of(field);
        g_autoptr(GError) error = NULL;
        g_autofree char *text =
            typed ? fs_value_transcribe(field->knob.setting, field->knob.path, typed,
                                        notation_of(self), fs_design_get_notation(form), &error)
                  : NULL;
        FsDesign *next = text ? fs_design_with_text(form, field->knob.path, text, &error) : NULL;
        on_edited(field->input, NULL, field->fault);
        if (error)
            blame(field, fs_typed_explain(error, field->knob.setting->key), sound);
        sound = sound && !error;
        if (next) {
            fs_design_unref(form);
            form = next;
        }
    }
    return sound ? g_steal_pointer(&form) : NULL;
}

static void on_create(Dialog *self)
{
    static const FsJobKind kind = {create, free_order, (GDestroyNotify)fs_outcome_free,
                                   .done = on_created};
    if (fs_job_bar_is_busy(self->job))
        return;
    fs_fault_show(self->fault, NULL);
    self->order.form = read_form(self);
    if (!self->order.form)
        return;
    set_busy(self, true);
    fs_design_ref(self->order.form);
    fs_job_bar_start(self->job, &kind, g_memdup2(&self->order, sizeof self->order), self);
}

static GtkWidget *input_new(const FsKnob *knob, const FsDesign *form, FsNotation notation,
                            GtkWidget *fault)
{
    const FsSetting *setting = knob->setting;
    if (setting->type == FS_SETTING_CHOICE) {
        GtkWidget *choice = gtk_drop_down_new_from_strings(setting->choices);
        gtk_drop_down_set_selected(GTK_DROP_DOWN(choice),
                                   (guint)fs_design_choice(form, knob->section.text, setting->key));
        g_signal_connect_object(choice, "notify::selected", G_CALLBACK(on_edited), fault, 0);
        return choice;
    }
    const FsNumbers numbers = fs_design_list(form, knob->section.text, setting->key);
    g_autofree char *text =
        numbers.count > 0
            ? fs_quantity_format_rounded(numbers.values[0] / fs_unit_scale(setting->unit, notation),
                                         DECIMALS)
            : g_strdup("");
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", text, "placeholder-text",
                     fs_setting_may_be_open(setting) ? FS_OPEN_WORD : NULL, "width-chars", 6,
                     "max-width-chars", 6, "activates-default", TRUE, NULL);
    g_signal_connect_object(entry, "notify::text", G_CALLBACK(on_edited), fault, 0);
    return entry;
}

static void add_field(Dialog *self, GtkBox *column, FsSlot slot, const FsDesign *form)
{
    Field field = {fs_knob_of(slot), .fault = fs_fault_new()};
    const char *unit = fs_unit_symbol(slot.setting->unit, notation_of(self));
    g_autofree char *name = g_strconcat(_(slot.setting->label), *unit ? ", " : "", unit, NULL);
    field.input = input_new(&field.knob, form, notation_of(self), field.fault);
    gtk_widget_set_size_request(field.input, 116, -1);

    GtkBox *row =
        g_object_new(GTK_TYPE_BOX, "spacing", 10, "tooltip-text", _(slot.setting->help), NULL);
    gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "hexpand", TRUE,
                                     "mnemonic-widget", field.input, NULL));
    gtk_box_append(row, field.input);
    gtk_box_append(column, GTK_WIDGET(row));
    gtk_box_append(column, field.fault);
    g_array_append_val(self->fields, field);
}

static GtkWidget *columns_new(GtkBox *columns[COLUMNS])
{
    GtkWidget *all = g_object_new(GTK_TYPE_BOX, "spacing", 28, "homogeneous", TRUE, NULL);
    for (int i = 0; i < COLUMNS; i++) {
        columns[i] = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
        gtk_box_append(GTK_BOX(all), GTK_WIDGET(columns[i]));
    }
    return all;
}

/* The group runs across all columns, under a fold. Its fields stay in the dialog while folded. */
static void add_folded(Dialog *self, FsSlot slot, const FsDesign *form)
{
    GtkBox *columns[COLUMNS];
    GtkWidget *expander = gtk_expander_new(_(slot.group->label));
    GtkWidget *fold = g_object_new(GTK_TYPE_REVEALER, "child", columns_new(columns),
                                   "transition-duration", 0, NULL);
    g_object_bind_property(expander, "expanded", fold, "reveal-child", G_BINDING_BIDIRECTIONAL);
    gtk_box_append(GTK_BOX(self->body), expander);
    gtk_box_append(GTK_BOX(self->body), fold);
    for (int i = 0; i < slot.group->count; i++) {
        slot.setting = &slot.group->settings[i];
        add_field(self, columns[i * COLUMNS / slot.group->count], slot, form);
    }
}

/* Each open group goes to the column that is shortest so far. */
static void add_groups(Dialog *self, const FsDesign *form)
{
    GtkBox *columns[COLUMNS];
    int lengths[COLUMNS] = {0};
    gtk_box_append(GTK_BOX(self->body), columns_new(columns));
    const GArray *slots = fs_design_get_slots(form);
    int column = 0;
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot slot = g_array_index(slots, FsSlot, i);
        const bool first = slot.setting == slot.group->settings;
        if (slot.section == fs_schema_design_section())
            continue;
        if (slot.group->advanced) {
            if (first)
                add_folded(self, slot, form);
            continue;
        }
        if (first) {
            for (int k = 0; k < COLUMNS; k++)
                column = lengths[k] < lengths[column] ? k : column;
            gtk_box_append(columns[column], fs_note_new(slot.group->label, "heading"));
        }
        add_field(self, columns[column], slot, form);
        lengths[column]++;
    }
}

static GtkWidget *footer_new(Dialog *self)
{
    GtkBox *footer = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
    g_autofree char *advice = g_strdup_printf(
        _("A figure left at “%s” is chosen for you; its tooltip says how."), FS_OPEN_WORD);
    GtkWidget *hint = fs_note_new(advice, "aside");
    self->job = fs_job_bar_new();
    g_object_bind_property(self->job, "visible", hint, "visible", G_BINDING_INVERT_BOOLEAN);
    gtk_box_append(footer, hint);
    gtk_box_append(footer, GTK_WIDGET(self->job));
    self->create = fs_dialog_add_buttons(self->window, footer, "C_reate");
    g_signal_connect_swapped(self->create, "clicked", G_CALLBACK(on_create), self);
    return GTK_WIDGET(footer);
}

void fs_new_pair_present(GtkWindow *parent, const FsFamily *family, const FsDesign *form,
                         FsUnits units, FsNewPairFunc made)
{
    Dialog *self = g_new(Dialog, 1);
    *self = (Dialog){.order = {family, NULL},
                     .made = made,
                     .units = units,
                     .window = fs_dialog_new(parent, family->form->label),
                     .fields = g_array_new(FALSE, FALSE, sizeof(Field)),
                     .body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10),
                     .fault = fs_fault_new()};
    g_object_set_data_full(G_OBJECT(self->window), "fs-new-pair", self, free_dialog);
    add_groups(self, form);
    gtk_widget_add_css_class(self->body, "form");

    GtkBox *content = fs_dialog_add_content(self->window, 10);
    gtk_box_append(content, self->body);
    gtk_box_append(content, self->fault);
    gtk_box_append(content, footer_new(self));
    g_signal_connect_object(self->window, "unmap", G_CALLBACK(fs_job_bar_drop), self->job,
                            G_CONNECT_SWAPPED);

    gtk_window_present(self->window);
}
