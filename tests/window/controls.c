/* The window under the real pointer and keyboard. */
#include "model/design/examples.h"
#include "tests/window/user.h"
#include "ui/plot-area.h"
#include "ui/settings-panel.h"
#include "ui/viewport.h"

#define BLADE_ANGLE "pinion.concave.blade_angle"

static FsView shown(const FsUser *user)
{
    return fs_user_settle(user)->exhibit->view;
}

static double blade_angle(const FsDesign *design)
{
    return fs_degrees(fs_design_number(design, "pinion.concave", "blade_angle"));
}

static FsSettingsPanel *panel_of(const FsUser *user)
{
    return FS_SETTINGS_PANEL(fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL));
}

static void check_first_sight(const FsUser *user)
{
    const FsView view = shown(user);
    const FsProcess *process = &fs_user_settle(user)->result->members[view.member]->process;
    g_assert_cmpstr(process->name, ==, "pinion");
    g_assert_cmpstr(process->side_names[view.side], ==, "concave");
    g_assert_cmpint(view.colouring, ==, FS_COLOURING_GAUSSIAN);
    g_assert_true(view.layers[FS_LAYER_CUSP] && view.layers[FS_LAYER_UNDERCUT]);

    /* Pointing finds the setting only if it is in sight. */
    fs_user_point(fs_user_find_text(panel_of(user), "Blade angle"), 4, 4);
    FS_AWAIT(g_str_equal(shown(user).pointed, BLADE_ANGLE));
}

static void test_keyboard(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    check_first_sight(&user);

    fs_screen_send("key g");
    FS_AWAIT(shown(&user).member == 1);
    g_assert_cmpstr(fs_settings_panel_get_page(panel_of(&user)), ==, "gear");
    fs_screen_send("key g alt+4 period bracketleft");
    FS_AWAIT(shown(&user).section < 0.5);
    g_assert_cmpint(shown(&user).member, ==, 0);
    g_assert_true(shown(&user).layers[FS_LAYER_NET]);
    g_assert_cmpfloat(shown(&user).time, >, 0.5);

    /* Outside an entry, the point, the blank, e and g are all shortcuts. */
    const FsView before = shown(&user);
    fs_settings_panel_reveal(panel_of(&user), BLADE_ANGLE);
    FS_AWAIT(GTK_IS_EDITABLE(gtk_window_get_focus(GTK_WINDOW(user.window))));
    fs_screen_send("key ctrl+a 1 2 period 5 space d e g Return");
    FS_AWAIT(fs_document_get_modified(user.document));
    g_assert_cmpfloat_with_epsilon(blade_angle(fs_document_get_design(user.document)), 12.5, 1e-9);
    g_assert_cmpint(shown(&user).member, ==, before.member);
    g_assert_cmpfloat(shown(&user).time, ==, before.time);

    fs_screen_send("key ctrl+z");
    FS_AWAIT(!fs_document_get_modified(user.document));
    fs_user_end(&user);
}

static void point_in_plot(FsPlotArea *area, FsVec2 point)
{
    const FsPlotFrame frame = fs_plot_area_get_frame(area);
    const FsVec2 pixel = fs_plot_frame_to_page(&frame, point);
    fs_user_point(GTK_WIDGET(area), pixel.x, pixel.y);
}

static void test_flank_map(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.enlarge", "s", "flank-map");
    g_assert_null(fs_user_find_type(user.window, FS_TYPE_VIEWPORT));
    FsPlotArea *map = FS_PLOT_AREA(fs_user_find_type(user.window, FS_TYPE_PLOT_AREA));
    g_bytes_unref(fs_screen_grab_still(screen, GTK_WIDGET(map)));

    /* The example's face runs from 144.469 to 206.469, and a pixel is about 0.13 mm of it. */
    point_in_plot(map, (FsVec2){195, 4});
    fs_screen_send("click 1");
    FS_AWAIT(shown(&user).probe.face > 190);
    g_assert_cmpfloat_with_epsilon(shown(&user).probe.face, 195, 0.2);
    g_assert_cmpfloat_with_epsilon(shown(&user).probe.height, 4, 0.2);
    FS_AWAIT(fs_user_find_text(user.window, "1/mm²"));

    point_in_plot(map, (FsVec2){175.469, 2});
    fs_screen_send("mousedown 1");
    point_in_plot(map, (FsVec2){144.469 + 62 * 0.2, 2});
    fs_screen_send("mouseup 1");
    FS_AWAIT(shown(&user).section < 0.3);
    g_assert_cmpfloat_with_epsilon(shown(&user).section, 0.2, 0.005);

    fs_screen_send("click 4");
    FS_AWAIT(fs_plot_area_is_zoomed(map));
    fs_screen_send("key Home");
    FS_AWAIT(!fs_plot_area_is_zoomed(map));
    fs_screen_send("key Escape");
    FS_AWAIT(fs_user_find_type(user.window, FS_TYPE_VIEWPORT));
    fs_user_end(&user);
}

static void test_pick(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    fs_screen_send("key p c");
    FS_AWAIT(shown(&user).close_up);
    g_assert_false(shown(&user).probing);
    const FsCamera *camera =
        fs_viewport_get_camera(FS_VIEWPORT(fs_user_find_type(user.window, FS_TYPE_VIEWPORT)));
    fs_screen_send("key 1");
    FS_AWAIT(camera->azimuth == 0 && camera->elevation == 0);
    fs_screen_send("key 0 o");
    FS_AWAIT(camera->orthographic);
    g_bytes_unref(fs_user_look(&user));

    const FsExhibit *exhibit = fs_user_settle(&user)->exhibit;
    const FsMeridian place = {185, 6};
    GtkWidget *viewport = fs_user_find_type(user.window, FS_TYPE_VIEWPORT);
    FsPoint point;
    FsVec2 pixel;
    g_assert_true(fs_tooth_probe(exhibit->result->members[0], exhibit->view.side, place, &point));
    g_assert_true(fs_camera_project(camera, fs_pose_point(&exhibit->work, point.position), &pixel));
    fs_user_point(viewport, pixel.x, pixel.y);
    fs_screen_send("click 1");
    FS_AWAIT(shown(&user).probing);
    g_assert_cmpfloat_with_epsilon(shown(&user).probe.face, place.face, 0.5);
    g_assert_cmpfloat_with_epsilon(shown(&user).probe.height, place.height, 0.5);
    fs_user_end(&user);
}

/* The program itself, with a command line. */
static GSubprocess *launch(const char *design, const char *display)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autoptr(GError) error = NULL;
    g_subprocess_launcher_setenv(launcher, "DISPLAY", display, TRUE);
    GSubprocess *program =
        g_subprocess_launcher_spawn(launcher, &error, g_getenv("FLANKSCOPE"), design, NULL);
    g_assert_no_error(error);
    return program;
}

static void assert_ends(GSubprocess *program, int status, const char *message)
{
    g_autofree char *said = NULL;
    g_assert_true(g_subprocess_communicate_utf8(program, NULL, NULL, NULL, &said, NULL));
    g_test_message("%s", said);
    g_assert_nonnull(strstr(said, message));
    g_assert_true(g_subprocess_get_if_exited(program));
    g_assert_cmpint(g_subprocess_get_exit_status(program), ==, status);
}

static void test_launch(gconstpointer screen)
{
    g_autoptr(GSubprocess) blind = launch(NULL, "");
    assert_ends(blind, 1, "no display");

    g_autofree char *file =
        g_build_filename(((const FsScreen *)screen)->folder, "gone.flank", NULL);
    g_autoptr(GSubprocess) program = launch(file, g_getenv("DISPLAY"));
    FS_AWAIT(fs_screen_has_window(FS_CANNOT_OPEN) && fs_screen_has_window("13/44"));
    fs_screen_send("search --onlyvisible --name '" FS_CANNOT_OPEN "' windowfocus --sync");
    fs_screen_send("key Escape");
    FS_AWAIT(!fs_screen_has_window(FS_CANNOT_OPEN));
    fs_screen_send("search --onlyvisible --name 13/44 windowfocus --sync");
    fs_screen_send("key ctrl+q");
    assert_ends(program, 0, "gone.flank");
}

static void test_unsaved_work(gconstpointer screen)
{
    const char *const question = "will be lost";
    g_autofree char *file = g_build_filename(((const FsScreen *)screen)->folder, "my.flank", NULL);
    g_autoptr(FsDesign) example = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, NULL);
    g_assert_true(fs_design_write(example, file, NULL));
    FsUser user;
    fs_user_begin(&user, screen, file);

    fs_user_edit(&user, BLADE_ANGLE, "12");
    fs_screen_send("key ctrl+q");
    fs_user_answer(&user, question, "Cancel");
    fs_window_open(user.window, FS_DEFAULT_EXAMPLE);
    fs_user_answer(&user, question, "Cancel");
    g_assert_true(fs_document_get_modified(user.document));

    /* Saving now must not go on to open the example. */
    gtk_widget_activate_action(GTK_WIDGET(user.window), "win.save", NULL);
    g_assert_false(fs_document_get_modified(user.document));
    g_assert_cmpstr(fs_document_get_filename(user.document), ==, file);

    fs_user_edit(&user, BLADE_ANGLE, "13");
    fs_window_open(user.window, file);
    fs_user_answer(&user, question, "Discard");
    g_assert_cmpfloat_with_epsilon(blade_angle(fs_document_get_design(user.document)), 12, 1e-9);

    fs_user_edit(&user, BLADE_ANGLE, "14");
    gtk_window_close(GTK_WINDOW(user.window));
    fs_user_answer(&user, question, "Save");
    FS_AWAIT(!user.window);
    g_autoptr(FsDesign) saved = fs_design_read(file, NULL);
    g_assert_cmpfloat_with_epsilon(blade_angle(saved), 14, 1e-9);
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/controls/keyboard", screen, test_keyboard);
    g_test_add_data_func("/controls/flank-map", screen, test_flank_map);
    g_test_add_data_func("/controls/unsaved-work", screen, test_unsaved_work);
    g_test_add_data_func("/controls/pick", screen, test_pick);
    g_test_add_data_func("/controls/launch", screen, test_launch);
    return g_test_run();
}
