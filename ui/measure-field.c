#include "ui/measure-field.h"

#include "ui/parts.h"

#define READER_KEY "fs-reader"

typedef struct {
    FsMeasure measure;
    GtkWidget *fault;
    char *shown; /* the text that stands for the value */
    double value;
} Reader;

static void free_reader(gpointer data)
{
    Reader *reader = data;
    g_object_unref(reader->fault);
    g_free(reader->shown);
    g_free(reader);
}

static bool is_refused(GtkSpinButton *field)
{
    return gtk_widget_has_css_class(GTK_WIDGET(field), "error");
}

static void show_refusal(GtkSpinButton *field, const Reader *reader, const GError *error)
{
    fs_fault_show(reader->fault, error ? error->message : NULL);
    if (error)
        gtk_widget_add_css_class(GTK_WIDGET(field), "error");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(field), "error");
}

/* GTK also reads the text back when nothing was typed, which must not round the value. */
static int on_input(GtkSpinButton *field, double *value, const Reader *reader)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(field));
    g_autoptr(GError) error = NULL;
    *value = gtk_spin_button_get_value(field);
    if (g_strcmp0(text, reader->shown) != 0)
        fs_typed_read(&reader->measure, text, value, &error);
    show_refusal(field, reader, error);
    return TRUE;
}

static gboolean on_output(GtkSpinButton *field, Reader *reader)
{
    const double value = gtk_spin_button_get_value(field);
    if (is_refused(field) && value == reader->value)
        return TRUE;
    show_refusal(field, reader, NULL);
    g_free(reader->shown);
    reader->shown = fs_quantity_format_rounded(value, reader->measure.decimals);
    reader->value = value;
    if (!g_str_equal(reader->shown, gtk_editable_get_text(GTK_EDITABLE(field))))
        gtk_editable_set_text(GTK_EDITABLE(field), reader->shown);
    return TRUE;
}

GtkSpinButton *fs_measure_field_new(FsMeasure measure, double step, GtkWidget *fault)
{
    GtkSpinButton *field =
        GTK_SPIN_BUTTON(gtk_spin_button_new_with_range(measure.range.min, measure.range.max, step));
    Reader *reader = g_new(Reader, 1);
    *reader = (Reader){.measure = measure, .fault = g_object_ref(fault)};
    g_object_set_data_full(G_OBJECT(field), READER_KEY, reader, free_reader);
    gtk_spin_button_set_numeric(field, FALSE);
    g_signal_connect(field, "input", G_CALLBACK(on_input), reader);
    g_signal_connect(field, "output", G_CALLBACK(on_output), reader);
    on_output(field, reader);
    return field;
}

gboolean fs_measure_field_commit(GtkSpinButton *field)
{
    gtk_spin_button_update(field);
    return !is_refused(field);
}
