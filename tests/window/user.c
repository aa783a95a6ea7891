#include "tests/window/user.h"

#include "ui/viewport.h"

void fs_user_begin(FsUser *user, const FsScreen *screen, const char *source)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = fs_design_load(source, NULL, &error);
    g_assert_no_error(error);
    *user = (FsUser){screen, fs_document_new(design), NULL};
    g_assert_true(fs_document_open(user->document, source, NULL, NULL));
    user->window = fs_window_new(user->document);
    g_object_add_weak_pointer(G_OBJECT(user->window), (gpointer *)&user->window);

    /* With no window manager the keys go to the window under the pointer, which waits on the title
     * bar, where it points at nothing. */
    fs_screen_send("mousemove 400 20");
    gtk_window_present(GTK_WINDOW(user->window));
    fs_user_settle(user);
    g_bytes_unref(fs_screen_grab_still(screen, GTK_WIDGET(user->window)));
}

void fs_user_end(FsUser *user)
{
    if (user->window)
        gtk_window_destroy(GTK_WINDOW(user->window));
    FS_AWAIT(!user->window);
    g_clear_object(&user->document);
}

const FsFrame *fs_user_settle(const FsUser *user)
{
    FS_AWAIT(fs_window_get_settled_frame(user->window));
    return fs_window_get_settled_frame(user->window);
}

GBytes *fs_user_look(const FsUser *user)
{
    fs_user_settle(user);
    return fs_screen_grab_still(user->screen, fs_user_find_type(user->window, FS_TYPE_VIEWPORT));
}

void fs_user_edit(const FsUser *user, const char *path, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design =
        fs_design_with_text(fs_document_get_design(user->document), path, text, &error);
    g_assert_no_error(error);
    fs_document_edit(user->document, design, NULL);
}

static GtkWidget *find(GtkWidget *widget, GType type, const char *text)
{
    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) &&
        (!text || strstr(gtk_label_get_text(GTK_LABEL(widget)), text)))
        return widget;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, type, text);
    return found;
}

GtkWidget *fs_user_find_type(gpointer root, GType type)
{
    return find(root, type, NULL);
}

GtkWidget *fs_user_find_text(gpointer root, const char *text)
{
    return find(root, GTK_TYPE_LABEL, text);
}

GtkWindow *fs_user_find_dialog(const FsUser *user)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) == GTK_WINDOW(user->window) &&
            gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

void fs_user_answer(const FsUser *user, const char *text, const char *answer)
{
    FS_AWAIT(fs_user_find_dialog(user));
    GtkWidget *content = gtk_window_get_child(fs_user_find_dialog(user));
    g_assert_nonnull(fs_user_find_text(content, text));
    GtkWidget *label = fs_user_find_text(gtk_widget_get_last_child(content), answer);
    g_assert_nonnull(label);
    g_signal_emit_by_name(gtk_widget_get_ancestor(label, GTK_TYPE_BUTTON), "clicked");
}

void fs_user_point(GtkWidget *widget, double x, double y)
{
    const graphene_point_t point = fs_screen_locate(widget, x, y);
    fs_screen_send("mousemove %ld %ld", lroundf(point.x), lroundf(point.y));
}

void fs_user_click(GtkWidget *widget)
{
    fs_user_point(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0);
    fs_screen_send("click 1");
}
