/* The window among others on a desktop: its gallery, drops, and what it keeps between runs. */
#include <glib/gstdio.h>

#include "app/rescue.h"
#include "model/design/examples.h"
#include "tests/window/user.h"
#include "ui/session.h"

#define QUESTION "had unsaved changes"

static char *write_example(const FsScreen *screen, const char *example, const char *name)
{
    char *filename = g_build_filename(screen->folder, name, NULL);
    g_autoptr(FsDesign) design = fs_design_load(example, NULL, NULL);
    g_assert_true(fs_design_write(design, filename, NULL));
    return filename;
}

static const char *name_on_show(const FsUser *user)
{
    return fs_design_get_name(fs_document_get_design(user->document));
}

static void test_gallery(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.gallery", NULL);
    FS_AWAIT(fs_user_find_dialog(&user));
    GtkWidget *gallery = gtk_window_get_child(fs_user_find_dialog(&user));
    g_auto(GStrv) names = fs_example_names();
    for (GStrv name = names; *name; name++) {
        g_autofree char *summary = fs_example_summary(*name);
        g_assert_cmpstr(summary, !=, "");
        g_assert_nonnull(fs_user_find_text(gallery, summary));
    }
    FS_AWAIT(gtk_picture_get_paintable(GTK_PICTURE(fs_user_find_type(gallery, GTK_TYPE_PICTURE))));

    GtkWidget *label = fs_user_find_text(gallery, "Hypoid 13/42");
    g_signal_emit_by_name(gtk_widget_get_ancestor(label, GTK_TYPE_BUTTON), "clicked");
    g_assert_cmpstr(name_on_show(&user), ==, "Hypoid 13/42");
    g_assert_null(fs_user_find_dialog(&user));
    fs_user_end(&user);
}

static void note_flag(gboolean *flag)
{
    *flag = TRUE;
}

/* Drags a file out of a small window at the top left, as a file manager offers it. */
static void drop_file(const FsUser *user, const char *filename)
{
    g_autofree char *uri = g_filename_to_uri(filename, NULL, NULL);
    char *line = g_strconcat(uri, "\r\n", NULL);
    g_autoptr(GBytes) list = g_bytes_new_take(line, strlen(line));
    g_autoptr(GdkContentProvider) content =
        gdk_content_provider_new_for_bytes("text/uri-list", list);
    GtkWidget *manager = g_object_new(GTK_TYPE_WINDOW, "decorated", FALSE, NULL);
    GtkEventController *source = g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL);
    gboolean ended = FALSE;
    g_signal_connect_swapped(source, "drag-end", G_CALLBACK(note_flag), &ended);
    gtk_widget_add_controller(manager, source);
    gtk_window_present(GTK_WINDOW(manager));
    g_bytes_unref(fs_screen_grab_still(user->screen, manager));

    fs_screen_send("mousemove 20 20 mousedown 1");
    const gint64 start = g_get_monotonic_time();
    GdkDrag *drag = NULL;
    for (int step = 0; !drag || !gdk_drag_get_selected_action(drag); step++) {
        fs_screen_send("mousemove %d %d", (drag ? 600 : 60) + step % 2, drag ? 300 : 60);
        while (g_main_context_pending(NULL))
            fs_screen_spin(start, "the drag");
        fs_screen_spin(start, "the drag");
        drag = gtk_drag_source_get_drag(GTK_DRAG_SOURCE(source));
    }
    fs_screen_send("mouseup 1");
    FS_AWAIT(ended);
    gtk_window_destroy(GTK_WINDOW(manager));
}

static void test_drop_and_recent(gconstpointer screen)
{
    g_autofree char *filename = write_example(screen, "example:gear-51", "my gear ü.flank");
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    drop_file(&user, filename);
    FS_AWAIT(g_strcmp0(fs_document_get_filename(user.document), filename) == 0);

    /* As the file chooser lists an export. */
    g_autofree char *picture = g_build_filename(((const FsScreen *)screen)->folder, "a.png", NULL);
    g_autofree char *uri = g_filename_to_uri(picture, NULL, NULL);
    g_assert_true(g_file_set_contents(picture, "", 0, NULL));
    gtk_recent_manager_add_full(
        gtk_recent_manager_get_default(), uri,
        &(GtkRecentData){.mime_type = "image/png", .app_name = "Flankscope", .app_exec = "true"});

    fs_window_open(user.window, FS_DEFAULT_EXAMPLE);
    GtkWidget *recent =
        fs_user_find_type(gtk_window_get_titlebar(GTK_WINDOW(user.window)), GTK_TYPE_MENU_BUTTON);
    gtk_menu_button_popup(GTK_MENU_BUTTON(recent));
    FS_AWAIT(fs_user_find_text(recent, "my gear ü.flank"));
    g_assert_null(fs_user_find_text(recent, "a.png"));
    g_signal_emit_by_name(gtk_widget_get_parent(fs_user_find_text(recent, "my gear")), "clicked");
    g_assert_cmpstr(fs_document_get_filename(user.document), ==, filename);
    fs_user_end(&user);
}

static FsWindow *remembering_window(FsDocument *document)
{
    FsWindow *window = fs_window_new(document);
    fs_window_remember_layout(window);
    return window;
}

static GtkPaned *first_paned(const FsUser *user)
{
    return GTK_PANED(fs_user_find_type(user->window, GTK_TYPE_PANED));
}

static void show_and_end(FsUser *user, void (*act)(const FsUser *))
{
    g_autoptr(FsDesign) design = fs_design_load("example:gear-51", NULL, NULL);
    user->document = fs_document_new(design);
    user->window = remembering_window(user->document);
    g_object_add_weak_pointer(G_OBJECT(user->window), (gpointer *)&user->window);
    gtk_window_present(GTK_WINDOW(user->window));
    g_bytes_unref(fs_user_look(user));
    act(user);
    fs_user_end(user);
    g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", FALSE, NULL);
}

static void arrange(const FsUser *user)
{
    GtkWidget *window = GTK_WIDGET(user->window);
    gtk_widget_activate_action(window, "win.units", "s", "inch");
    gtk_widget_activate_action(window, "win.dark", NULL);
    gtk_widget_activate_action(window, "win.show-plots", NULL);
    gtk_paned_set_position(first_paned(user), 360);
    gtk_window_set_default_size(GTK_WINDOW(window), 1100, 640);
    FS_AWAIT(gtk_widget_get_width(window) <= 1100);
    g_bytes_unref(fs_user_look(user));
}

static void check_arrangement(const FsUser *user)
{
    int width = 0;
    int height = 0;
    gboolean dark = FALSE;
    gtk_window_get_default_size(GTK_WINDOW(user->window), &width, &height);
    g_object_get(gtk_settings_get_default(), "gtk-application-prefer-dark-theme", &dark, NULL);
    g_assert_true(dark);
    g_assert_cmpint(width, ==, 1100);
    g_assert_cmpint(height, ==, 640);
    g_assert_cmpint(gtk_paned_get_position(first_paned(user)), ==, 360);
    g_assert_null(fs_user_find_text(user->window, "Flank map"));
    g_assert_cmpint(fs_user_settle(user)->exhibit->view.units, ==, FS_UNITS_INCH);
}

/* The first window starts from a damaged file. */
static void test_layout(gconstpointer screen)
{
    g_autofree char *path = fs_state_path("window.ini");
    g_assert_true(g_file_set_contents(
        path, "[window]\nwidth=-4\nheight=tall\nunits='ell'\ndark=7\nplots-width=99999999999\n", -1,
        NULL));
    FsUser user = {.screen = screen};
    show_and_end(&user, arrange);
    show_and_end(&user, check_arrangement);
    g_unlink(path);
}

static int count_copies(void)
{
    g_autofree char *path = fs_state_path("unsaved");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    int count = 0;
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        count += !g_str_has_suffix(name, ".lock");
    return count;
}

static GSubprocess *launch_edited(const char *design, const char *assignment)
{
    const int before = count_copies();
    GSubprocess *program = g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, g_getenv("FLANKSCOPE"),
                                            design, "--set", assignment, NULL);
    FS_AWAIT(count_copies() > before);
    return program;
}

static void crash(GSubprocess *program)
{
    g_subprocess_force_exit(program);
    g_assert_true(g_subprocess_wait(program, NULL, NULL));
}

static void test_crash(gconstpointer screen)
{
    g_autofree char *filename = write_example(screen, "example:gear-51", "crashed.flank");
    g_autoptr(GSubprocess) first = launch_edited(filename, "gear.teeth=52");
    g_autoptr(GSubprocess) second = launch_edited("example:gear-51", "design.name=Second");
    crash(first);

    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    fs_window_guard_work(user.window);
    fs_window_offer_rescue(user.window);
    g_assert_null(fs_orphan_claim());
    fs_user_answer(&user, QUESTION, "Later");
    fs_window_offer_rescue(user.window);
    fs_user_answer(&user, "crashed.flank", "Restore");
    g_assert_cmpint(fs_design_integer(fs_document_get_design(user.document), "gear", "teeth"), ==,
                    52);
    g_assert_cmpstr(fs_document_get_filename(user.document), ==, filename);
    g_assert_true(fs_document_get_modified(user.document));

    /* The work of the program that still runs is not on offer. */
    g_assert_null(fs_user_find_dialog(&user));
    g_assert_cmpint(count_copies(), ==, 2);
    crash(second);
    fs_window_offer_rescue(user.window);
    fs_user_answer(&user, "“Second”", "Discard");
    g_assert_cmpint(count_copies(), ==, 1);
    fs_user_end(&user);
    g_assert_cmpint(count_copies(), ==, 0);
}

/* Ends the window, but leaves its copies as a kill would: on the disk, and locked by nobody. */
static void end_abruptly(FsUser *user)
{
    g_autofree char *path = fs_state_path("unsaved");
    g_autofree char *aside = fs_state_path("aside");
    g_assert_cmpint(g_rename(path, aside), ==, 0);
    fs_user_end(user);
    g_assert_cmpint(g_rename(aside, path), ==, 0);
}

static void begin_guarded(FsUser *user, const FsScreen *screen)
{
    fs_user_begin(user, screen, "example:gear-51");
    fs_window_guard_work(user->window);
}

static void test_lesson_crash(gconstpointer screen)
{
    g_autofree char *design = write_example(screen, "example:spur", "beside.flank");
    g_autofree char *moved = g_strconcat(design, ".moved", NULL);
    g_autofree char *filename =
        g_build_filename(((const FsScreen *)screen)->folder, "mine.lesson", NULL);
    static const char head[] = "[lesson]\nformat = 1\ntitle = Mine\n\n";
    static const char first[] = "title = First\ndesign = beside.flank ; a remark\n\n";
    static const char second[] = "title = Second\ndesign = example:spur\n\n";
    g_autofree char *text = g_strconcat(head, "[step.1]\n", first, "[step.2]\n", second, NULL);
    g_autofree char *swapped = g_strconcat(head, "[step.1]\n", second, "[step.2]\n", first, NULL);
    g_assert_true(g_file_set_contents(filename, text, -1, NULL));

    FsUser user;
    begin_guarded(&user, screen);
    fs_user_edit(&user, "gear.teeth", "52");
    fs_window_open(user.window, filename);
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.lesson-later", NULL);
    FS_AWAIT(count_copies() == 2);
    end_abruptly(&user);

    begin_guarded(&user, screen);
    g_assert_cmpint(g_rename(design, moved), ==, 0);
    fs_window_offer_rescue(user.window);
    fs_user_answer(&user, QUESTION, "Later");
    fs_user_answer(&user, "beside.flank", "Later");
    g_assert_null(fs_user_find_dialog(&user));

    g_assert_cmpint(g_rename(moved, design), ==, 0);
    fs_window_offer_rescue(user.window);
    fs_user_answer(&user, QUESTION, "Restore");
    fs_user_answer(&user, "the lesson “Mine”", "Restore");
    FS_AWAIT(fs_user_find_text(user.window, "• Mine") && fs_user_find_text(user.window, "Second"));
    FsDesign *own = fs_document_get_design(fs_document_get_own(user.document));
    g_assert_cmpint(fs_design_integer(own, "gear", "teeth"), ==, 52);
    g_assert_cmpint(count_copies(), ==, 2);

    g_autofree char *before = NULL;
    g_autofree char *after = NULL;
    g_assert_true(g_file_get_contents(filename, &before, NULL, NULL));
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.lesson-save", NULL);
    g_assert_true(g_file_get_contents(filename, &after, NULL, NULL));
    g_assert_cmpstr(before, ==, text);
    g_assert_cmpstr(after, ==, swapped);
    g_assert_cmpint(count_copies(), ==, 1);
    fs_user_end(&user);
    g_assert_cmpint(count_copies(), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/session/gallery", screen, test_gallery);
    g_test_add_data_func("/session/drop-and-recent", screen, test_drop_and_recent);
    g_test_add_data_func("/session/layout", screen, test_layout);
    g_test_add_data_func("/session/crash", screen, test_crash);
    g_test_add_data_func("/session/lesson-crash", screen, test_lesson_crash);
    return g_test_run();
}
