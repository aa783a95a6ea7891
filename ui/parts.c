#include "ui/parts.h"

#include "model/translate.h"

GtkWidget *fs_note_new(const char *text, const char *style)
{
    GtkWidget *note = g_object_new(GTK_TYPE_LABEL, "label", _(text), "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE,
                                   "xalign", 0.0, NULL);
    if (style)
        gtk_widget_add_css_class(note, style);
    return note;
}

GtkWidget *fs_fault_new(void)
{
    GtkWidget *fault = fs_note_new("", "alarm");
    gtk_widget_set_visible(fault, FALSE);
    return fault;
}

void fs_fault_show(GtkWidget *fault, const char *message)
{
    gtk_label_set_text(GTK_LABEL(fault), message ? _(message) : "");
    gtk_widget_set_visible(fault, message != NULL);
}

void fs_grid_add_line(GtkGrid *grid, int row, const char *const *texts, const char *style)
{
    for (int i = 0; texts[i]; i++) {
        GtkWidget *cell = g_object_new(
            GTK_TYPE_LABEL, "label", _(texts[i]), "xalign", i == 0 ? 0.0 : 1.0, "hexpand", i == 0,
            "ellipsize", i == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "tooltip-text",
            i == 0 && *texts[i] ? _(texts[i]) : NULL, NULL);
        gtk_widget_add_css_class(cell, "figures");
        if (style)
            gtk_widget_add_css_class(cell, style);
        gtk_grid_attach(grid, cell, i, row, 1, 1);
    }
}

GtkWidget *fs_control_name(GtkWidget *control, const char *name)
{
    gtk_widget_set_tooltip_text(control, _(name));
    gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, _(name),
                                   -1);
    return control;
}

void fs_box_empty(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}
