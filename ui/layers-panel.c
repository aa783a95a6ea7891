#include "ui/layers-panel.h"

#include "model/translate.h"
#include "model/view/display.h"
#include "ui/parts.h"
#include "ui/style.h"
#include "ui/view-state.h"

static GtkWidget *layer_row(FsLayer layer, const FsResult *result)
{
    const FsTerm *term = fs_layer_term_in(layer, result);
    g_autofree char *name = fs_view_state_layer_action(layer);
    g_autofree char *action = g_strconcat("view.", name, NULL);
    g_autofree char *tooltip = layer <= FS_LAYER_AXODES
                                   ? g_strdup_printf("%s (Alt+%u)", _(term->help), layer + 1)
                                   : g_strdup(_(term->help));
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(term->label),
                                              "action-name", action, "tooltip-text", tooltip,
                                              "hexpand", TRUE, "focus-on-click", FALSE, NULL));
    gtk_box_append(GTK_BOX(row), fs_style_key_new(fs_layer_role_in(layer, result)));
    return row;
}

GtkWidget *fs_layers_panel_new(void)
{
    GtkWidget *panel = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(panel, "layer-list");
    return panel;
}

bool fs_layers_panel_show(GtkWidget *panel, const FsResult *result, FsStage stage)
{
    g_autoptr(GString) listed = g_string_new(NULL);
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++)
        if (fs_layer_is_offered(layer, stage, result))
            g_string_append_printf(listed, "%u %s ", layer, fs_layer_term_in(layer, result)->label);
    if (g_strcmp0(listed->str, gtk_widget_get_name(panel)) != 0) {
        gtk_widget_set_name(panel, listed->str);
        fs_box_empty(GTK_BOX(panel));
        for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++)
            if (fs_layer_is_offered(layer, stage, result))
                gtk_box_append(GTK_BOX(panel), layer_row(layer, result));
    }
    return listed->len > 0;
}
