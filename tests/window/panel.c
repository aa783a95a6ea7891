/* The settings panel in the main window, under the real pointer and keyboard. */
#include "model/design/examples.h"
#include "tests/window/user.h"
#include "ui/setting-row.h"
#include "ui/settings-panel.h"

#define SAVED_ANGLE 10.7444

static GtkWidget *panel_of(const FsUser *user)
{
    return fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL);
}

static GtkWidget *blade_angle_control(const FsUser *user, GType type)
{
    GtkWidget *label = fs_user_find_text(panel_of(user), "Blade angle");
    GtkWidget *row = gtk_widget_get_ancestor(label, FS_TYPE_SETTING_ROW);
    FS_AWAIT(fs_user_find_type(row, type) &&
             gtk_widget_get_width(fs_user_find_type(row, type)) > 0);
    return fs_user_find_type(row, type);
}

static double blade_angle(const FsUser *user, const char *section)
{
    return fs_degrees(
        fs_design_number(fs_document_get_design(user->document), section, "blade_angle"));
}

static bool concave_is(const FsUser *user, double degrees)
{
    return fabs(blade_angle(user, "pinion.concave") - degrees) < 1e-9;
}

/* Takes the knob from the present angle to about `to`. */
static void drag(const FsUser *user, GtkWidget *slider, double to)
{
    GtkAdjustment *range = gtk_range_get_adjustment(GTK_RANGE(slider));
    const double low = gtk_adjustment_get_lower(range);
    const double pixels = gtk_widget_get_width(slider) / (gtk_adjustment_get_upper(range) - low);
    const double middle = gtk_widget_get_height(slider) / 2.0;
    const double from = blade_angle(user, "pinion.concave");
    fs_user_point(slider, (from - low) * pixels, middle);
    fs_screen_send("mousedown 1");
    for (int i = 1; i <= 3; i++) {
        const double angle = fs_mix(from, to, i / 3.0);
        fs_user_point(slider, (angle - low) * pixels, middle);
        FS_AWAIT(fabs(blade_angle(user, "pinion.concave") - angle) * pixels < 4);
    }
    fs_screen_send("mouseup 1");
    g_bytes_unref(fs_user_look(user));
}

static void test_slider(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    GtkWidget *slider = blade_angle_control(&user, GTK_TYPE_SCALE);
    drag(&user, slider, 15);
    const double first = blade_angle(&user, "pinion.concave");
    drag(&user, slider, 19);
    const double second = blade_angle(&user, "pinion.concave");
    fs_screen_send("key Right Right Right");
    FS_AWAIT(concave_is(&user, second + 0.3));

    const double steps[] = {second, first, SAVED_ANGLE};
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        fs_document_undo(user.document);
        g_assert_true(concave_is(&user, steps[i]));
    }
    g_assert_false(fs_document_can_undo(user.document));

    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(
        GTK_SCROLLED_WINDOW(fs_user_find_type(panel_of(&user), GTK_TYPE_SCROLLED_WINDOW)));
    fs_screen_send("click 5");
    FS_AWAIT(gtk_adjustment_get_value(scroll) > 0);
    g_assert_false(fs_document_get_modified(user.document));
    fs_user_end(&user);
}

static void test_typing(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    GtkWidget *entry = blade_angle_control(&user, GTK_TYPE_ENTRY);
    fs_user_click(entry);
    FS_AWAIT(gtk_editable_get_selection_bounds(GTK_EDITABLE(entry), NULL, NULL));
    fs_screen_send("key 9 5 Return");
    FS_AWAIT(fs_user_find_text(panel_of(&user), "95 is out of range"));
    g_assert_false(fs_document_get_modified(user.document));
    fs_screen_send("key Escape");
    FS_AWAIT(!fs_user_find_text(panel_of(&user), "out of range"));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(entry)), ==, "10.7444°");

    fs_screen_send("key ctrl+a 1 2 comma 5 Tab");
    FS_AWAIT(concave_is(&user, 12.5));
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(entry)), ==, "12.5°");
    fs_user_click(blade_angle_control(&user, GTK_TYPE_BUTTON));
    FS_AWAIT(!fs_document_get_modified(user.document));

    fs_user_click(fs_user_find_text(panel_of(&user), "Both"));
    FS_AWAIT(!fs_settings_panel_get_flank(FS_SETTINGS_PANEL(panel_of(&user))));
    fs_settings_panel_reveal(FS_SETTINGS_PANEL(panel_of(&user)), "pinion.cut.blade_angle");
    fs_screen_send("key 1 8 Return");
    FS_AWAIT(concave_is(&user, 18));
    fs_screen_send("key 2 0 Return");
    FS_AWAIT(concave_is(&user, 20));
    g_assert_cmpfloat_with_epsilon(blade_angle(&user, "pinion.convex"), 20, 1e-9);
    fs_user_end(&user);
}

static void test_fault_out_of_sight(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    FsSettingsPanel *panel = FS_SETTINGS_PANEL(panel_of(&user));
    fs_user_edit(&user, "gear.convex.radial_distance", "900");
    const GError *error = fs_user_settle(&user)->error;
    g_assert_nonnull(error);
    g_autofree char *message = g_strdup(error->message);
    FS_AWAIT(fs_user_find_text(panel, "Show") &&
             gtk_widget_get_width(fs_user_find_text(panel, "Show")) > 0);
    fs_user_click(fs_user_find_text(panel, "Show"));
    FS_AWAIT(!fs_user_find_text(panel, "Show"));

    g_assert_cmpstr(fs_settings_panel_get_page(panel), ==, "gear");
    g_assert_cmpstr(fs_settings_panel_get_flank(panel), ==, "convex");
    GtkWidget *row =
        gtk_widget_get_ancestor(fs_user_find_text(panel, message), FS_TYPE_SETTING_ROW);
    g_assert_cmpstr(fs_setting_row_get_path(FS_SETTING_ROW(row)), ==,
                    "gear.convex.radial_distance");
    fs_document_undo(user.document);
    FS_AWAIT(!fs_user_find_text(panel, message));
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/panel/slider", screen, test_slider);
    g_test_add_data_func("/panel/typing", screen, test_typing);
    g_test_add_data_func("/panel/fault-out-of-sight", screen, test_fault_out_of_sight);
    return g_test_run();
}
