#include "ui/switcher.h"

#include <stdbool.h>

#include "model/translate.h"
#include "ui/parts.h"

struct _FsSwitcher {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(FsSwitcher, fs_switcher, GTK_TYPE_BOX)

static void on_clicked(FsSwitcher *self, GtkWidget *button)
{
    g_autofree char *name = g_strdup(gtk_widget_get_name(button));
    g_signal_emit_by_name(self, "chosen", name);
}

static bool has_buttons(FsSwitcher *self, const char *const *names)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self));
    for (; button && *names; button = gtk_widget_get_next_sibling(button), names++)
        if (!g_str_equal(gtk_widget_get_name(button), *names))
            return false;
    return !button && !*names;
}

static void make_buttons(FsSwitcher *self, const char *const *names)
{
    fs_box_empty(GTK_BOX(self));
    for (; *names; names++) {
        g_autofree char *label = g_strdup_printf("%c%s", g_ascii_toupper(**names), *names + 1);
        GtkWidget *button = gtk_toggle_button_new_with_label(_(g_strdelimit(label, "_", ' ')));
        gtk_widget_set_name(button, *names);
        gtk_toggle_button_set_group(
            GTK_TOGGLE_BUTTON(button),
            GTK_TOGGLE_BUTTON(gtk_widget_get_first_child(GTK_WIDGET(self))));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), self);
        gtk_box_append(GTK_BOX(self), button);
    }
}

void fs_switcher_show(FsSwitcher *self, const char *const *names, const char *chosen)
{
    if (!has_buttons(self, names))
        make_buttons(self, names);
    gtk_widget_set_visible(GTK_WIDGET(self), names[0] && names[1]);
    for (GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self)); button;
         button = gtk_widget_get_next_sibling(button))
        if (g_strcmp0(gtk_widget_get_name(button), chosen) == 0)
            gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
}

static void fs_switcher_class_init(FsSwitcherClass *klass)
{
    g_signal_new("chosen", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void fs_switcher_init(FsSwitcher *self)
{
    gtk_box_set_homogeneous(GTK_BOX(self), TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
}
