/* Usage: screenshots FOLDER [NAME]...
 * Makes the manual's pictures there, or those named, and prints their files' names. */
#include "tests/window/user.h"

#define MOST_ACTIONS 4

typedef struct {
    const char *name;
    const char *example;
    const char *actions[MOST_ACTIONS]; /* detailed */
} Screenshot;

static const Screenshot screenshots[] = {
    {"window", "spiral-13-44", {NULL}},
    {"window-machine", "spiral-13-44", {"win.dark", "win.show-layers", "view.stage::machine"}},
    {"window-pair", "hypoid-pair", {"win.vh-check"}},
    {"gallery", "spiral-13-44", {"win.gallery"}},
    {"lesson", "spiral-13-44", {"win.example::lesson:cusp", "win.present", "win.lesson-on"}},
    {"bevel", "gear-51", {"view.stage::machine"}},
    {"hobbing", "hobbed-14", {"view.stage::machine"}},
    {"cylindrical", "helical-pair", {"view.stage::machine"}},
    {"novikov", "novikov", {NULL}},
    {"face", "face-coupling", {"view.stage::machine"}},
    {"hyperboloid", "hyperboloid-pair", {"view.stage::pair"}},
    {"tool", "form-mill", {NULL}},
    {"custom", "long-1", {NULL}},
};

static void activate(const FsUser *user, const char *detailed)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_assert_true(g_action_parse_detailed_name(detailed, &name, &target, NULL));
    g_assert_true(gtk_widget_activate_action_variant(GTK_WIDGET(user->window), name, target));
    fs_user_settle(user);
    if (g_str_equal(name, "win.vh-check"))
        FS_AWAIT(fs_user_settle(user)->plots->view.pair.vh_check);
}

static bool has_all_pictures(GtkWidget *widget)
{
    bool all = !GTK_IS_PICTURE(widget) || gtk_picture_get_paintable(GTK_PICTURE(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && all;
         child = gtk_widget_get_next_sibling(child))
        all = has_all_pictures(child);
    return all;
}

static void write_picture(const FsScreen *screen, GtkWidget *window, const char *filename)
{
    FS_AWAIT(has_all_pictures(window));
    g_autoptr(GBytes) pixels = fs_screen_grab_still(screen, window);
    const int width = gtk_widget_get_width(window);
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (unsigned char *)g_bytes_get_data(pixels, NULL), CAIRO_FORMAT_RGB24, width,
        gtk_widget_get_height(window), 4 * width);
    g_assert_cmpint(cairo_surface_write_to_png(image, filename), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(image);
    g_print("%s\n", filename);
}

static void shoot(const FsScreen *screen, const Screenshot *screenshot, const char *folder)
{
    g_autofree char *source = g_strconcat("example:", screenshot->example, NULL);
    g_autofree char *filename = g_strdup_printf("%s/%s.png", folder, screenshot->name);
    FsUser user;
    fs_user_begin(&user, screen, source);
    fs_screen_send("mousemove %d 20", screen->width * 3 / 4);
    for (int i = 0; i < MOST_ACTIONS && screenshot->actions[i]; i++)
        activate(&user, screenshot->actions[i]);
    GtkWindow *dialog = fs_user_find_dialog(&user);
    write_picture(screen, dialog ? GTK_WIDGET(dialog) : GTK_WIDGET(user.window), filename);
    fs_user_end(&user);
    g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", FALSE, NULL);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, >=, 2);
    g_autoptr(FsScreen) screen = fs_screen_start(1440, 810);
    for (gsize i = 0; i < G_N_ELEMENTS(screenshots); i++)
        if (argc == 2 || g_strv_contains((const char *const *)argv + 2, screenshots[i].name))
            shoot(screen, &screenshots[i], argv[1]);
    return 0;
}
