/* Presentation mode: the full screen, with type and lines for the back row. */
#include "ui/style.h"
#include "ui/window-private.h"

#define TALL_SCREEN 1000 /* logical pixels */

/* Shares of the screen's width. */
#define LEFT_SHARE 0.29
#define RIGHT_SHARE 0.28

/* The plots' border follows the window's right edge, so it is their least width that is set. A
 * crowded toolbar must not narrow the lesson's text. */
static void enter(FsWindow *self)
{
    GtkWidget *window = GTK_WIDGET(self);
    const GdkRectangle screen = fs_window_get_screen(self);
    const bool tall = screen.height >= TALL_SCREEN;
    FsLayout *before = &self->course.layout;
    *before = (FsLayout){.left = gtk_paned_get_position(fs_paned_of(self->left)),
                         .fullscreen = gtk_window_is_fullscreen(GTK_WINDOW(self))};
    gtk_widget_get_size_request(self->right, &before->least_right, NULL);
    gtk_widget_add_css_class(window, "presenting");
    if (tall)
        gtk_widget_add_css_class(window, "tall");
    fs_viewport_set_magnification(self->viewport, fs_style_get_magnification(window));
    gtk_paned_set_position(fs_paned_of(self->left), (int)(LEFT_SHARE * screen.width));
    gtk_widget_set_size_request(self->right, (int)(RIGHT_SHARE * screen.width), -1);
    gtk_paned_set_shrink_start_child(fs_paned_of(self->right), TRUE);
    gtk_window_fullscreen(GTK_WINDOW(self));
}

static void leave(FsWindow *self)
{
    const FsLayout *before = &self->course.layout;
    gtk_widget_remove_css_class(GTK_WIDGET(self), "presenting");
    gtk_widget_remove_css_class(GTK_WIDGET(self), "tall");
    fs_viewport_set_magnification(self->viewport, 1);
    gtk_paned_set_position(fs_paned_of(self->left), before->left);
    gtk_widget_set_size_request(self->right, before->least_right, -1);
    gtk_paned_set_shrink_start_child(fs_paned_of(self->right), FALSE);
    if (!before->fullscreen)
        gtk_window_unfullscreen(GTK_WINDOW(self));
}

static void on_present(GSimpleAction *action, GVariant *state, gpointer window)
{
    FsWindow *self = window;
    const bool on = g_variant_get_boolean(state);
    if (on == gtk_widget_has_css_class(window, "presenting"))
        return;
    g_simple_action_set_state(action, state);
    (on ? enter : leave)(self);
    fs_window_enable(self, "stop-presenting", on);
    fs_window_update_plots(self);
    if (on)
        fs_status_bar_announce(self->status, "F5 ends the presentation");
}

static void stop(FsWindow *self)
{
    g_action_group_change_action_state(G_ACTION_GROUP(self), "present",
                                       g_variant_new_boolean(FALSE));
}

static void on_stop(FS_ACTION_PARAMETERS(window))
{
    stop(window);
}

static void on_fullscreened(FsWindow *self)
{
    if (gtk_window_is_fullscreen(GTK_WINDOW(self)))
        return;
    self->course.layout.fullscreen = false;
    stop(self);
}

void fs_window_set_up_presenting(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "present", .state = "false", .change_state = on_present},
        {.name = "stop-presenting", .activate = on_stop},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_enable(self, "stop-presenting", false);
    g_signal_connect(self, "notify::fullscreened", G_CALLBACK(on_fullscreened), NULL);
}
