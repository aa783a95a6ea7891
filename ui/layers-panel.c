#include "ui/layers-panel.h"

#include "model/view/view.h"
#include "ui/style.h"

static GtkWidget *layer_row(FsLayer layer)
{
    const FsTerm *term = fs_layer_term(layer);
    g_autofree char *action = g_strconcat("view.layer-", term->name, NULL);
    g_autofree char *tooltip = g_strdup_printf("%s (Alt+%u)", term->help, layer + 1);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_CHECK_BUTTON, "label", term->label,
                                              "action-name", action, "tooltip-text", tooltip,
                                              "hexpand", TRUE, "focus-on-click", FALSE, NULL));
    gtk_box_append(GTK_BOX(row), fs_style_key_new(fs_layer_role(layer)));
    return row;
}

GtkWidget *fs_layers_panel_new(void)
{
    GtkWidget *panel = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(panel, "layer-list");
    for (FsLayer layer = 0; layer < FS_LAYER_COUNT; layer++)
        gtk_box_append(GTK_BOX(panel), layer_row(layer));
    return panel;
}
