/* With no OpenGL the window says so, and all but the 3D view goes on working. */
#include "model/design/examples.h"
#include "tests/window/user.h"
#include "ui/plot-area.h"
#include "ui/viewport.h"

static void test_no_gl(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    const char *failure =
        fs_viewport_get_failure(FS_VIEWPORT(fs_user_find_type(user.window, FS_TYPE_VIEWPORT)));
    g_assert_nonnull(failure);
    g_assert_nonnull(strstr(failure, "OpenGL"));

    GtkWidget *section = fs_user_find_type(user.window, FS_TYPE_PLOT_AREA);
    g_autoptr(GBytes) before = fs_screen_grab_still(screen, section);
    fs_user_edit(&user, "pinion.concave.blade_angle", "16");
    fs_user_settle(&user);
    g_autoptr(GBytes) after = fs_screen_grab_still(screen, section);
    g_assert_false(g_bytes_equal(before, after));
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    /* GTK 4.16 moved the switch, and complains of the old one. */
    if (gtk_get_minor_version() < 16)
        g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    else
        g_setenv("GDK_DISABLE", "gl,vulkan", TRUE);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/no-gl/says-so", screen, test_no_gl);
    return g_test_run();
}
