/* A long table has entries only for the rows in sight, and scrolls its numbers through them. */
#include "ui/number-grid.h"

#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/parts.h"

#define ROWS_IN_SIGHT 10
#define IMPORTER "fs-importing-grid" /* on the window, while a file is being chosen */

struct _FsNumberGrid {
    GtkBox parent_instance;
    FsBinding *binding;
    int width;
    GPtrArray *entries, *numbers; /* GtkWidget: the cells in sight, and the labels of their rows */
    GtkAdjustment *scroll;
    GtkWidget *scrollbar;
    int top;    /* the first row in sight */
    int typing; /* the entry that holds an unconfirmed value, or −1 */
    bool refreshing;
};

G_DEFINE_FINAL_TYPE(FsNumberGrid, fs_number_grid, GTK_TYPE_BOX)

static int count_rows(const FsNumberGrid *self)
{
    return fs_binding_numbers(self->binding).count / self->width;
}

void fs_number_grid_refresh(FsNumberGrid *self)
{
    const int rows = count_rows(self);
    self->refreshing = true;
    self->binding->cell = MAX(MIN(self->binding->cell, rows * self->width - 1), 0);
    self->top = MAX(MIN(self->top, rows - ROWS_IN_SIGHT), 0);
    gtk_adjustment_configure(self->scroll, self->top, 0, rows, 1, ROWS_IN_SIGHT, ROWS_IN_SIGHT);
    gtk_widget_set_visible(self->scrollbar, rows > ROWS_IN_SIGHT);
    for (int i = 0; i < (int)self->entries->len; i++) {
        GtkWidget *entry = self->entries->pdata[i];
        const int cell = self->top * self->width + i;
        g_autofree char *text = fs_binding_cell_text(self->binding, cell);
        gtk_widget_set_visible(entry, text != NULL);
        gtk_widget_set_css_classes(
            entry, (const char *[]){cell == self->binding->cell ? "chosen" : NULL, NULL});
        if (text && i != self->typing &&
            !g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(entry))))
            gtk_editable_set_text(GTK_EDITABLE(entry), text);
    }
    for (int i = 0; i < (int)self->numbers->len; i++) {
        g_autofree char *number = g_strdup_printf("%d", self->top + i + 1);
        gtk_label_set_text(self->numbers->pdata[i], number);
        gtk_widget_set_visible(self->numbers->pdata[i], self->top + i < rows);
    }
    self->refreshing = false;
}

static void conclude(FsNumberGrid *self, const GError *error)
{
    if (!self->binding->document)
        return;
    fs_number_grid_refresh(self);
    g_signal_emit_by_name(self, "acted", error);
}

void fs_number_grid_commit(FsNumberGrid *self)
{
    const int entry = self->typing;
    self->typing = -1;
    if (entry < 0 || !self->binding->document)
        return;
    g_autoptr(GError) error = NULL;
    fs_binding_type_cell(self->binding, self->top * self->width + entry,
                         gtk_editable_get_text(self->entries->pdata[entry]), &error);
    conclude(self, error);
}

static int index_of(const FsNumberGrid *self, gpointer entry)
{
    guint index = 0;
    g_ptr_array_find(self->entries, entry, &index);
    return (int)index;
}

static void on_typed(FsNumberGrid *self, GtkEditable *entry)
{
    if (!self->refreshing)
        self->typing = index_of(self, entry);
}

/* What is typed next replaces the value. */
static void on_activated(FsNumberGrid *self, GtkEditable *entry)
{
    fs_number_grid_commit(self);
    gtk_editable_select_region(entry, 0, -1);
}

static void on_entered(FsNumberGrid *self, GtkEventController *focus)
{
    self->binding->cell =
        self->top * self->width + index_of(self, gtk_event_controller_get_widget(focus));
    conclude(self, NULL);
}

static void on_left(FsNumberGrid *self, GtkEventController *focus)
{
    fs_number_grid_commit(self);
    gtk_editable_select_region(GTK_EDITABLE(gtk_event_controller_get_widget(focus)), 0, 0);
}

static void go_to_row(FsNumberGrid *self, int row)
{
    row = MAX(MIN(row, count_rows(self) - 1), 0);
    self->binding->cell = row * self->width + self->binding->cell % self->width;
    self->top = CLAMP(self->top, row - ROWS_IN_SIGHT + 1, row);
    fs_number_grid_refresh(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static gboolean on_key(FsNumberGrid *self, guint key)
{
    const int step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (key == GDK_KEY_Escape && self->typing >= 0) {
        self->typing = -1;
    } else if (step != 0 && self->numbers->len > 0) {
        fs_number_grid_commit(self);
        go_to_row(self, self->binding->cell / self->width + step);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    conclude(self, NULL);
    return GDK_EVENT_STOP;
}

static void on_scrolled(FsNumberGrid *self)
{
    if (self->refreshing || !self->binding->document)
        return;
    const int top = (int)lround(gtk_adjustment_get_value(self->scroll));
    fs_number_grid_commit(self);
    self->top = top;
    fs_number_grid_refresh(self);
}

static gboolean on_wheel(FsNumberGrid *self, double dx G_GNUC_UNUSED, double dy)
{
    const int top = self->top;
    gtk_adjustment_set_value(self->scroll, top + 2 * dy);
    return self->top != top;
}

static void on_button(FsNumberGrid *self, GObject *button)
{
    const FsRowEdit edit = (FsRowEdit)GPOINTER_TO_INT(g_object_get_data(button, "edit"));
    fs_number_grid_commit(self);
    int row = self->binding->cell / self->width;
    g_autoptr(GError) error = NULL;
    fs_binding_edit_row(self->binding, edit, &row, &error);
    go_to_row(self, row);
    conclude(self, error);
}

static void import_from(GtkWindow *window, const char *filename)
{
    g_autoptr(FsNumberGrid) self = g_object_steal_data(G_OBJECT(window), IMPORTER);
    g_autoptr(GError) error = NULL;
    if (self && gtk_widget_get_root(GTK_WIDGET(self))) {
        fs_binding_import(self->binding, filename, &error);
        conclude(self, error);
    }
}

static void on_import(FsNumberGrid *self)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    const FsFileQuestion question = {"Read a table",
                                     "CSV files",
                                     ".csv",
                                     NULL,
                                     fs_document_get_filename(self->binding->document),
                                     import_from};
    g_object_set_data_full(G_OBJECT(window), IMPORTER, g_object_ref(self), g_object_unref);
    fs_dialog_choose_file(window, &question);
}

static GtkWidget *new_entry(FsNumberGrid *self, const char *column)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "xalign", 1.0, "width-chars", 3, "max-width-chars", 3,
                     "hexpand", TRUE, "enable-undo", FALSE, "truncate-multiline", TRUE, NULL);
    g_autofree char *name = g_strconcat(_(self->binding->setting->label), ", ", _(column), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_entered), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), self);
    gtk_widget_add_controller(entry, focus);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_activated), self);
    g_ptr_array_add(self->entries, entry);
    return entry;
}

static GtkWidget *new_caption(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "css-classes",
                        (const char *[]){"dim-label", NULL}, NULL);
}

static void lay_out_vector(FsNumberGrid *self, GtkGrid *grid)
{
    static const char *const names[] = {"x", "y", "z"};
    for (int i = 0; i < (int)G_N_ELEMENTS(names); i++) {
        gtk_grid_attach(grid, new_caption(names[i]), 2 * i, 0, 1, 1);
        gtk_grid_attach(grid, new_entry(self, names[i]), 2 * i + 1, 0, 1, 1);
    }
    gtk_grid_set_column_spacing(grid, 4);
}

static void lay_out_table(FsNumberGrid *self, GtkGrid *grid)
{
    const char *const *columns = self->binding->setting->columns;
    for (int i = 0; i < self->width; i++)
        gtk_grid_attach(grid, new_caption(_(columns[i])), i + 1, 0, 1, 1);
    for (int row = 1; row <= ROWS_IN_SIGHT; row++) {
        GtkWidget *number = new_caption("");
        g_object_set(number, "xalign", 1.0, "margin-end", 5, "width-chars", 2, NULL);
        g_ptr_array_add(self->numbers, number);
        gtk_grid_attach(grid, number, 0, row, 1, 1);
        for (int i = 0; i < self->width; i++)
            gtk_grid_attach(grid, new_entry(self, columns[i]), i + 1, row, 1, 1);
    }
    gtk_widget_add_css_class(GTK_WIDGET(grid), "table");
}

static GtkWidget *new_buttons(FsNumberGrid *self)
{
    static const char *const faces[][2] = {
        [FS_ROW_ADD] = {"list-add-symbolic", "Add a row after the chosen one"},
        [FS_ROW_REMOVE] = {"list-remove-symbolic", "Remove the chosen row"},
        [FS_ROW_RAISE] = {"go-up-symbolic", "Move the chosen row up"},
        [FS_ROW_LOWER] = {"go-down-symbolic", "Move the chosen row down"},
    };
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "tools");
    for (int edit = 0; edit < (int)G_N_ELEMENTS(faces); edit++) {
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "icon-name", faces[edit][0], "has-frame", FALSE, NULL);
        g_object_set_data(G_OBJECT(button), "edit", GINT_TO_POINTER(edit));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_button), self);
        gtk_box_append(GTK_BOX(box), fs_control_name(button, faces[edit][1]));
    }
    GtkWidget *import = g_object_new(GTK_TYPE_BUTTON, "label", _("Read CSV…"), "tooltip-text",
                                     _("Replace the rows by those of a file"), "has-frame", FALSE,
                                     "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    g_signal_connect_swapped(import, "clicked", G_CALLBACK(on_import), self);
    gtk_box_append(GTK_BOX(box), import);
    return box;
}

static void listen(FsNumberGrid *self, GtkWidget *grid, GtkEventController *controller,
                   const char *signal, GCallback callback)
{
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(controller, signal, callback, self);
    gtk_widget_add_controller(grid, controller);
}

GtkWidget *fs_number_grid_new(FsBinding *binding)
{
    FsNumberGrid *self =
        g_object_new(FS_TYPE_NUMBER_GRID, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
    const bool table = binding->setting->type == FS_SETTING_TABLE;
    self->binding = binding;
    self->width = table ? fs_setting_width(binding->setting) : 3;
    GtkWidget *grid = gtk_grid_new();
    (table ? lay_out_table : lay_out_vector)(self, GTK_GRID(grid));
    gtk_grid_attach(GTK_GRID(grid), self->scrollbar, 2 * self->width, 1, 1, ROWS_IN_SIGHT);
    listen(self, grid, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    listen(self, grid, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
           "scroll", G_CALLBACK(on_wheel));
    gtk_box_append(GTK_BOX(self), grid);
    if (table)
        gtk_box_append(GTK_BOX(self), new_buttons(self));
    return GTK_WIDGET(self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    const FsNumberGrid *self = FS_NUMBER_GRID(widget);
    const int entry = self->binding->cell - self->top * self->width;
    return gtk_widget_grab_focus(
        self->entries->pdata[CLAMP(entry, 0, (int)self->entries->len - 1)]);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(FS_NUMBER_GRID(object)->entries);
    g_ptr_array_unref(FS_NUMBER_GRID(object)->numbers);
    G_OBJECT_CLASS(fs_number_grid_parent_class)->finalize(object);
}

static void fs_number_grid_class_init(FsNumberGridClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GTK_WIDGET_CLASS(klass)->grab_focus = grab_focus;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "numbergrid");
    g_signal_new("acted", FS_TYPE_NUMBER_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
}

static void fs_number_grid_init(FsNumberGrid *self)
{
    self->entries = g_ptr_array_new();
    self->numbers = g_ptr_array_new();
    self->typing = -1;
    self->scroll = gtk_adjustment_new(0, 0, 0, 1, 1, 0);
    self->scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, self->scroll);
    g_signal_connect_swapped(self->scroll, "value-changed", G_CALLBACK(on_scrolled), self);
}
