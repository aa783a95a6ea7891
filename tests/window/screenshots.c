/* Makes the manual's screenshots in the folder that its argument names. */
#include "model/design/examples.h"
#include "tests/window/user.h"

static void shoot(const FsUser *user, const char *folder, const char *name)
{
    GtkWidget *window = GTK_WIDGET(user->window);
    fs_user_settle(user);
    g_autoptr(GBytes) pixels = fs_screen_grab_still(user->screen, window);
    g_autofree char *filename = g_build_filename(folder, name, NULL);
    const int width = gtk_widget_get_width(window);
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (unsigned char *)g_bytes_get_data(pixels, NULL), CAIRO_FORMAT_RGB24, width,
        gtk_widget_get_height(window), 4 * width);
    g_assert_cmpint(cairo_surface_write_to_png(image, filename), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(image);
    g_print("%s\n", filename);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 2);
    g_autoptr(FsScreen) screen = fs_screen_start(1440, 810);
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    shoot(&user, argv[1], "window.png");

    GtkWidget *window = GTK_WIDGET(user.window);
    gtk_widget_activate_action(window, "win.dark", NULL);
    gtk_widget_activate_action(window, "win.show-layers", NULL);
    gtk_widget_activate_action(window, "view.stage", "s", "machine");
    shoot(&user, argv[1], "window-machine.png");
    gtk_widget_activate_action(window, "win.dark", NULL);
    gtk_widget_activate_action(window, "win.example", "s", "example:hypoid-pair");
    fs_user_settle(&user);
    gtk_widget_activate_action(window, "win.vh-check", NULL);
    FS_AWAIT(fs_user_settle(&user)->plots->view.pair.vh_check);
    shoot(&user, argv[1], "window-pair.png");
    fs_window_open(user.window, "lesson:cusp");
    gtk_widget_activate_action(window, "win.present", NULL);
    gtk_widget_activate_action(window, "win.lesson-on", NULL);
    shoot(&user, argv[1], "lesson.png");
    fs_user_end(&user);
    return 0;
}
