/* The 3D view under the real pointer and keyboard. */
#include "ui/viewport.h"
#include "render/view-cube.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"
#include "tests/window/screen.h"

typedef struct {
    GtkWindow *window;
    FsViewport *viewport;
    const FsCamera *camera;
    FsResult *result;
    FsScene *scene;
    FsPick pick;
} Rig;

static void on_picked(Rig *rig, const FsPick *pick)
{
    rig->pick = *pick;
}

static void show(Rig *rig, const FsView *view)
{
    g_clear_pointer(&rig->scene, fs_scene_unref);
    rig->scene = scene_of(rig->result, view);
    fs_viewport_set_scene(rig->viewport, rig->scene);
}

static void open_rig(Rig *rig, gconstpointer screen)
{
    rig->window = GTK_WINDOW(gtk_window_new());
    rig->viewport = g_object_new(FS_TYPE_VIEWPORT, NULL);
    rig->camera = fs_viewport_get_camera(rig->viewport);
    rig->result = example_result("undercut-9", NULL);
    g_signal_connect_swapped(rig->viewport, "picked", G_CALLBACK(on_picked), rig);
    show(rig, &(FsView){.close_up = true});
    gtk_window_set_decorated(rig->window, FALSE);
    gtk_window_set_default_size(rig->window, 480, 360);
    gtk_window_set_child(rig->window, GTK_WIDGET(rig->viewport));
    gtk_window_present(rig->window);
    g_bytes_unref(fs_screen_grab_still(screen, GTK_WIDGET(rig->viewport)));
    g_assert_null(fs_viewport_get_failure(rig->viewport));
}

static void close_rig(Rig *rig, gconstpointer screen G_GNUC_UNUSED)
{
    gtk_window_destroy(rig->window);
    fs_scene_unref(rig->scene);
    fs_result_unref(rig->result);
}

static void test_pointer(Rig *rig, gconstpointer screen G_GNUC_UNUSED)
{
    const FsVec3 point = flank_point(rig->result->members[0], 0, 0.5, 0.3)->position;
    const FsVec3 world = fs_pose_point(&fs_scene_get_exhibit(rig->scene)->work, point);
    const FsCamera home = *rig->camera;
    FsVec2 place;
    FsVec2 after;
    g_assert_true(fs_camera_project(&home, world, &place));
    fs_screen_send("mousemove %.0f %.0f click 1", place.x, place.y);
    FS_AWAIT(rig->pick.hit);
    g_assert_cmpfloat(fs_distance(rig->pick.point, point), <, 4 * home.span / home.height);

    fs_screen_send("click 4 click 4");
    FS_AWAIT(rig->camera->span < home.span);
    g_assert_true(fs_camera_project(rig->camera, world, &after));
    g_assert_cmpfloat(hypot(after.x - place.x, after.y - place.y), <, 1);

    rig->pick.hit = false;
    fs_screen_send("mousedown 2 mousemove_relative 40 0 mouseup 2");
    FS_AWAIT(fs_camera_project(rig->camera, world, &after) && after.x > place.x + 30);
    g_assert_cmpfloat(rig->camera->azimuth, ==, home.azimuth);
    fs_screen_send("mousedown 1 mousemove_relative 40 0 mouseup 1");
    FS_AWAIT(rig->camera->azimuth < home.azimuth);

    /* An edit leaves the camera where it is, and another subject sends it home. */
    const FsCamera moved = *rig->camera;
    show(rig, &(FsView){.close_up = true, .colouring = FS_COLOURING_KIND});
    g_assert_true(rig->camera->azimuth == moved.azimuth && rig->camera->span == moved.span);
    show(rig, &(FsView){0});
    g_assert_cmpfloat(rig->camera->span, >, home.span);
    g_assert_false(rig->pick.hit);
}

static void test_standard_views(Rig *rig, gconstpointer screen G_GNUC_UNUSED)
{
    const double home = rig->camera->azimuth;
    fs_viewport_look_from(rig->viewport, FS_STANDARD_VIEW_FRONT);
    g_assert_true(rig->camera->azimuth == 0 && rig->camera->elevation == 0);
    const cairo_rectangle_t cube = fs_view_cube_box(rig->camera);
    fs_screen_send("mousemove %.0f %.0f click 1", cube.x + cube.width / 2 + 21,
                   cube.y + cube.height / 2);
    FS_AWAIT(fabs(rig->camera->azimuth - G_PI_4) < 1e-12);
    fs_screen_send("key Home");
    FS_AWAIT(rig->camera->azimuth == home);
}

static void test_second_realize(Rig *rig, gconstpointer screen)
{
    g_autoptr(GtkWidget) widget = g_object_ref(GTK_WIDGET(rig->viewport));
    fs_screen_send("mousemove 600 400");
    g_autoptr(GBytes) first = fs_screen_grab_still(screen, widget);
    gtk_window_set_child(rig->window, NULL);
    g_assert_false(gtk_widget_get_realized(widget));
    gtk_window_set_child(rig->window, widget);
    g_autoptr(GBytes) second = fs_screen_grab_still(screen, widget);
    g_assert_true(g_bytes_equal(first, second));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(640, 480);
    g_test_add("/viewport/second-realize", Rig, screen, open_rig, test_second_realize, close_rig);
    g_test_add("/viewport/pointer", Rig, screen, open_rig, test_pointer, close_rig);
    g_test_add("/viewport/standard-views", Rig, screen, open_rig, test_standard_views, close_rig);
    return g_test_run();
}
