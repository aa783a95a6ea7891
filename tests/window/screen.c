#include "tests/window/screen.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/prctl.h>

#define PATIENCE (60 * G_TIME_SPAN_SECOND)
#define POLL_MICROSECONDS 2000

/* With these GLib takes posix_spawn. After a fork, every page of the window would fault again. */
#define WITHOUT_FORK (G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_CLOEXEC_PIPES)

/* Words of the header of an X window dump, which are big-endian. */
enum {
    XWD_HEADER_SIZE = 0,
    XWD_BYTES_PER_LINE = 12,
    XWD_COLOURS = 19,
};
#define XWD_COLOUR_SIZE 12

static void end_with_parent(gpointer data G_GNUC_UNUSED)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

/* Returns the name of the display. The server prints its number once it is ready. With Composite it
 * would copy windows to the screen only when it is idle, and a grab could come too early. */
static char *start_server(const FsScreen *screen)
{
    g_autofree char *size = g_strdup_printf("%dx%dx24", screen->width, screen->height);
    const char *words[] = {"Xvfb",   "-displayfd",   "1",          "-screen",   "0",         size,
                           "-fbdir", screen->folder, "-nocursor",  "-noreset",  "-nolisten", "tcp",
                           "-dpi",   "96",           "-extension", "Composite", NULL};
    g_autoptr(GError) error = NULL;
    int output = -1;
    g_spawn_async_with_pipes(NULL, (char **)words, NULL,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                 G_SPAWN_STDERR_TO_DEV_NULL,
                             end_with_parent, NULL, NULL, NULL, &output, NULL, &error);
    g_assert_no_error(error);

    g_autoptr(GIOChannel) channel = g_io_channel_unix_new(output);
    g_autofree char *number = NULL;
    g_io_channel_read_line(channel, &number, NULL, NULL, &error);
    g_assert_no_error(error);
    g_assert_nonnull(number);
    return g_strconcat(":", g_strstrip(number), NULL);
}

FsScreen *fs_screen_start(int width, int height)
{
    FsScreen *screen = g_new(FsScreen, 1);
    *screen = (FsScreen){g_dir_make_tmp("flankscope-XXXXXX", NULL), NULL, width, height};
    g_assert_nonnull(screen->folder);
    screen->pixels = g_build_filename(screen->folder, "Xvfb_screen0", NULL);

    g_autofree char *display = start_server(screen);
    g_setenv("DISPLAY", display, TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GTK_A11Y", "test", TRUE);
    g_setenv("GTK_IM_MODULE", "gtk-im-context-simple", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
    const char *const homes[] = {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                 "XDG_STATE_HOME"};
    for (gsize i = 0; i < G_N_ELEMENTS(homes); i++)
        g_setenv(homes[i], screen->folder, TRUE);
    g_unsetenv("GTK_THEME");
    g_unsetenv("GDK_SCALE");
    gtk_disable_setlocale();
    gtk_init();
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, NULL);
    return screen;
}

static void remove_tree(const char *path)
{
    if (g_unlink(path) == 0)
        return;
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *entry = g_build_filename(path, name, NULL);
        remove_tree(entry);
    }
    g_rmdir(path);
}

void fs_screen_free(FsScreen *screen)
{
    remove_tree(screen->folder);
    g_free(screen->folder);
    g_free(screen->pixels);
    g_free(screen);
}

graphene_point_t fs_screen_locate(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0;
    double top = 0;
    graphene_point_t point;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_compute_point(widget, GTK_WIDGET(native),
                                           &GRAPHENE_POINT_INIT((float)x, (float)y), &point));
    return GRAPHENE_POINT_INIT(point.x + (float)left, point.y + (float)top);
}

GBytes *fs_screen_grab(const FsScreen *screen, GtkWidget *widget)
{
    gdk_display_sync(gtk_widget_get_display(widget));
    g_autoptr(GMappedFile) file = g_mapped_file_new(screen->pixels, FALSE, NULL);
    const char *dump = g_mapped_file_get_contents(file);
    const guint32 *header = (const guint32 *)dump;
    const gsize stride = GUINT32_FROM_BE(header[XWD_BYTES_PER_LINE]);
    const char *pixels = dump + GUINT32_FROM_BE(header[XWD_HEADER_SIZE]) +
                         (gsize)GUINT32_FROM_BE(header[XWD_COLOURS]) * XWD_COLOUR_SIZE;

    const graphene_point_t corner = fs_screen_locate(widget, 0, 0);
    const int left = (int)corner.x;
    const int top = (int)corner.y;
    const int width = gtk_widget_get_width(widget);
    const int height = gtk_widget_get_height(widget);
    g_assert_cmpint(left + width, <=, screen->width);
    g_assert_cmpint(top + height, <=, screen->height);

    GByteArray *rows = g_byte_array_new();
    for (int y = top; y < top + height; y++)
        g_byte_array_append(rows, (const guint8 *)pixels + y * stride + (gsize)left * 4, width * 4);
    return g_byte_array_free_to_bytes(rows);
}

static void raise_flag(gboolean *flag)
{
    *flag = TRUE;
}

void fs_screen_await_paint(GtkWidget *widget)
{
    gboolean painted = FALSE;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(widget);
    const gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);
    gtk_widget_queue_draw(widget);
    FS_AWAIT(painted);
    g_signal_handler_disconnect(clock, handler);
}

GBytes *fs_screen_grab_still(const FsScreen *screen, GtkWidget *widget)
{
    FS_AWAIT(gtk_widget_get_mapped(widget) && gtk_widget_get_width(widget) > 0);
    g_autoptr(GBytes) last = NULL;
    for (const gint64 start = g_get_monotonic_time();; fs_screen_spin(start, "a still picture")) {
        fs_screen_await_paint(widget);
        GBytes *now = fs_screen_grab(screen, widget);
        if (last && g_bytes_equal(last, now))
            return now;
        g_clear_pointer(&last, g_bytes_unref);
        last = now;
    }
}

void fs_screen_send(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) argv = NULL;
    int status = 0;
    if (g_shell_parse_argv(command, NULL, &argv, &error) &&
        g_spawn_sync(NULL, argv, NULL, WITHOUT_FORK, NULL, NULL, NULL, NULL, &status, &error))
        g_spawn_check_wait_status(status, &error);
    g_assert_no_error(error);
}

bool fs_screen_has_window(const char *title)
{
    const char *words[] = {"xdotool", "search", "--onlyvisible", "--name", title, NULL};
    g_autofree char *found = NULL;
    g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, WITHOUT_FORK, NULL, NULL, &found, NULL,
                               NULL, NULL));
    return *found != '\0';
}

void fs_screen_spin(gint64 since, const char *condition)
{
    if (g_get_monotonic_time() - since > PATIENCE)
        g_error("Waited in vain for %s", condition);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(POLL_MICROSECONDS);
}
