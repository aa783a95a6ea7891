/* The export dialog, under the real pointer and keyboard. */
#include "tests/support/designs.h"
#include "tests/window/user.h"

/* The modal window that stands over another, or NULL. */
static GtkWindow *window_over(GtkWindow *parent)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) == parent &&
            gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

/* Presses Export…, and answers the file chooser. Returns the dialog. */
static GtkWindow *export_as(const FsUser *user, const char *text, const char *name)
{
    FS_AWAIT(fs_user_find_dialog(user));
    GtkWindow *dialog = fs_user_find_dialog(user);
    fs_user_answer(user, text, "Export…");
    FS_AWAIT(window_over(dialog));
    GtkWindow *chooser = window_over(dialog);
    g_autofree char *filename = g_build_filename(user->screen->folder, name, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), filename);
    gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
    return dialog;
}

static void test_dialog(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, "example:undercut-9");
    g_autofree char *table = g_build_filename(user.screen->folder, "grid.csv", NULL);
    g_autofree char *picture = g_build_filename(user.screen->folder, "view.png", NULL);
    g_autofree char *frame = g_build_filename(user.screen->folder, "roll-0001.png", NULL);

    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.export", "s", "grid");
    export_as(&user, "Margin at the heel", "grid.csv");
    FS_AWAIT(!fs_user_find_dialog(&user));
    g_autofree char *text = contents_of(table);
    ASSERT_SAYS(text, "\nconvex,4,8,");

    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.export-view", NULL);
    export_as(&user, "Width", "view.png");
    FS_AWAIT(!fs_user_find_dialog(&user));
    cairo_surface_t *image = cairo_image_surface_create_from_png(picture);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1920);
    cairo_surface_destroy(image);

    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.export", "s", "frames");
    GtkWindow *dialog = export_as(&user, "Frames", "roll.png");
    FS_AWAIT(fs_user_find_text(dialog, "Stop"));
    g_signal_emit_by_name(
        gtk_widget_get_ancestor(fs_user_find_text(dialog, "Stop"), GTK_TYPE_BUTTON), "clicked");
    FS_AWAIT(!fs_user_find_text(dialog, "Stop"));
    g_assert_false(g_file_test(frame, G_FILE_TEST_EXISTS));
    fs_user_answer(&user, "Frames", "Cancel");
    FS_AWAIT(!fs_user_find_dialog(&user));
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 800);
    g_test_add_data_func("/window/export", screen, test_dialog);
    return g_test_run();
}
