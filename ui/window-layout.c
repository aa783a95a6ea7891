/* The first layout of a window, and the one that is remembered. */
#include "ui/session.h"
#include "ui/window-private.h"

#define FILE_NAME "window.ini"
#define GROUP "window"
#define DARK "gtk-application-prefer-dark-theme"
#define CHOSE_STYLE_KEY "fs-chose-style"
#define LEAST_SIZE 200 /* in logical pixels; a smaller figure is damage */

/* In logical pixels. */
#define WIDEST_START 1680
#define TALLEST_START 1000
#define HEIGHT_FOR_LAYERS 880
#define SETTINGS_WIDTH 300
#define PLOTS_SHARE 0.3

/* The actions whose states are kept. */
static const char *const kept[] = {"show-settings", "show-plots", "show-layers", "units", "dark"};

GdkRectangle fs_window_get_screen(FsWindow *self)
{
    GdkDisplay *display = gtk_widget_get_display(GTK_WIDGET(self));
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self));
    g_autoptr(GdkMonitor) first = g_list_model_get_item(gdk_display_get_monitors(display), 0);
    GdkMonitor *own = surface ? gdk_display_get_monitor_at_surface(display, surface) : NULL;
    GdkRectangle screen = {0, 0, WIDEST_START, TALLEST_START};
    if (own || first)
        gdk_monitor_get_geometry(own ? own : first, &screen);
    return screen;
}

void fs_window_fit_screen(FsWindow *self)
{
    const GdkRectangle screen = fs_window_get_screen(self);
    const int width = MIN(screen.width, WIDEST_START);
    const int height = MIN(screen.height, TALLEST_START);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    gtk_expander_set_expanded(self->layers, height >= HEIGHT_FOR_LAYERS);

    gtk_paned_set_position(fs_paned_of(self->left), SETTINGS_WIDTH);
    gtk_paned_set_position(fs_paned_of(self->right),
                           (int)((1 - PLOTS_SHARE) * width) - SETTINGS_WIDTH);
}

static GKeyFile *read_layout(const char *path)
{
    GKeyFile *layout = g_key_file_new();
    g_key_file_load_from_file(layout, path, G_KEY_FILE_NONE, NULL);
    return layout;
}

/* A style that the user never chose goes on following the desktop's. */
static void note_states(FsWindow *self, GKeyFile *layout)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kept); i++) {
        g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), kept[i]);
        g_autofree char *text = g_variant_print(state, FALSE);
        if (!g_str_equal(kept[i], "dark") || g_object_get_data(G_OBJECT(self), CHOSE_STYLE_KEY))
            g_key_file_set_value(layout, GROUP, kept[i], text);
    }
}

static void note_width(GKeyFile *layout, const char *key, GtkWidget *side)
{
    if (gtk_widget_get_visible(side) && gtk_widget_get_width(side) > 0)
        g_key_file_set_integer(layout, GROUP, key, gtk_widget_get_width(side));
}

/* Full screen and a lesson are passing states, in which panes are put away for an audience. */
static void save_layout(FsWindow *self)
{
    GtkWindow *window = GTK_WINDOW(self);
    if (gtk_window_is_fullscreen(window) || self->course.lesson)
        return;
    g_autofree char *path = fs_state_path(FILE_NAME);
    g_autoptr(GKeyFile) layout = read_layout(path);
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_key_file_set_integer(layout, GROUP, "width", width);
    g_key_file_set_integer(layout, GROUP, "height", height);
    g_key_file_set_boolean(layout, GROUP, "maximized", gtk_window_is_maximized(window));
    note_width(layout, "settings-width", self->left);
    note_width(layout, "plots-width", self->right);
    note_states(self, layout);
    g_key_file_save_to_file(layout, path, NULL);
}

static void restore_states(FsWindow *self, GKeyFile *layout)
{
    GActionGroup *actions = G_ACTION_GROUP(self);
    for (gsize i = 0; i < G_N_ELEMENTS(kept); i++) {
        const GVariantType *type = g_action_group_get_action_state_type(actions, kept[i]);
        g_autofree char *text = g_key_file_get_value(layout, GROUP, kept[i], NULL);
        g_autoptr(GVariant) state = text ? g_variant_parse(type, text, NULL, NULL, NULL) : NULL;
        if (state)
            g_action_group_change_action_state(actions, kept[i], state);
    }
}

static int read_size(GKeyFile *layout, const char *key, int greatest, int otherwise)
{
    const int size = g_key_file_get_integer(layout, GROUP, key, NULL);
    return size >= LEAST_SIZE ? MIN(size, greatest) : otherwise;
}

/* The screen may be smaller than the last one. */
static void restore_sizes(FsWindow *self, GKeyFile *layout)
{
    const GdkRectangle screen = fs_window_get_screen(self);
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    const int first_left = gtk_paned_get_position(fs_paned_of(self->left));
    const int first_right = width - first_left - gtk_paned_get_position(fs_paned_of(self->right));
    width = read_size(layout, "width", screen.width, width);
    height = read_size(layout, "height", screen.height, height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_key_file_get_boolean(layout, GROUP, "maximized", NULL)) {
        gtk_window_maximize(GTK_WINDOW(self));
        width = screen.width;
    }
    const int left = read_size(layout, "settings-width", width / 2, first_left);
    const int right = read_size(layout, "plots-width", width / 2, first_right);
    gtk_paned_set_position(fs_paned_of(self->left), left);
    gtk_paned_set_position(fs_paned_of(self->right),
                           width - right - (gtk_widget_get_visible(self->left) ? left : 0));
}

static void on_style(GObject *window)
{
    g_object_set_data(window, CHOSE_STYLE_KEY, window);
}

void fs_window_remember_layout(FsWindow *self)
{
    g_autofree char *path = fs_state_path(FILE_NAME);
    g_autoptr(GKeyFile) layout = read_layout(path);
    restore_states(self, layout);
    restore_sizes(self, layout);
    g_signal_connect_object(gtk_widget_get_settings(GTK_WIDGET(self)), "notify::" DARK,
                            G_CALLBACK(on_style), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "unmap", G_CALLBACK(save_layout), NULL);
}
