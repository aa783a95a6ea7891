/* A new pair, its mounting and its intent, under the real pointer and keyboard. */
#include "tests/window/user.h"
#include "ui/plot-area.h"
#include "ui/setting-row.h"

static FsVec2 centre_of(const FsFrame *frame)
{
    return frame->result->contact->sides[FS_DRIVE].patterns[FS_GEAR].shares;
}

static bool is_laid_out(GtkWidget *widget)
{
    return widget && gtk_widget_get_width(widget) > 0;
}

static void make_pair(const FsUser *user)
{
    fs_screen_send("key ctrl+n");
    FS_AWAIT(fs_user_find_dialog(user));
    GtkWindow *dialog = fs_user_find_dialog(user);
    GtkWidget *teeth = fs_user_find_type(dialog, GTK_TYPE_ENTRY);
    gtk_editable_set_text(GTK_EDITABLE(teeth), "1");
    fs_user_answer(user, "Pinion teeth", "Create");
    GtkWidget *fault = gtk_widget_get_next_sibling(gtk_widget_get_parent(teeth));
    FS_AWAIT(fs_user_find_text(fault, "out of range"));

    gtk_editable_set_text(GTK_EDITABLE(teeth), "17");
    fs_user_answer(user, "Pinion teeth", "Create");
    FS_AWAIT(fs_document_is_new(user->document));
    FS_AWAIT(fs_user_settle(user)->exhibit->view.stage == FS_STAGE_PAIR);
    g_assert_cmpint(fs_user_settle(user)->result->members[FS_PINION]->process.teeth, ==, 17);
    g_assert_true(fs_document_get_modified(user->document));
    g_assert_false(fs_document_can_undo(user->document));
    g_bytes_unref(fs_user_look(user));
}

static void slide_mounting(const FsUser *user)
{
    g_autoptr(FsFrame) before = fs_frame_ref((FsFrame *)fs_user_settle(user));
    GtkWidget *row = gtk_widget_get_ancestor(fs_user_find_text(user->window, "Offset error"),
                                             FS_TYPE_SETTING_ROW);
    GtkWidget *slider = fs_user_find_type(row, GTK_TYPE_SCALE);
    const double middle = gtk_widget_get_height(slider) / 2.0;
    fs_user_point(slider, 0.5 * gtk_widget_get_width(slider), middle);
    fs_screen_send("mousedown 1");
    fs_user_point(slider, 0.6 * gtk_widget_get_width(slider), middle);
    FS_AWAIT(fabs(centre_of(fs_user_settle(user)).x - centre_of(before).x) > 0.02);

    const FsFrame *after = fs_user_settle(user);
    for (guint member = 0; member < FS_PAIR; member++)
        g_assert_true(after->result->members[member] == before->result->members[member]);
    g_assert_true(fs_exhibit_prop(after->exhibit, 0)->shape->mesh ==
                  fs_exhibit_prop(before->exhibit, 0)->shape->mesh);
    fs_screen_send("mouseup 1");
    g_bytes_unref(fs_user_look(user));
    fs_document_undo(user->document);
    g_bytes_unref(fs_user_look(user));
}

static void point_at_pattern(const FsUser *user, GtkWidget *area, FsVec2 shares)
{
    const FsMeshing *drive = &fs_user_settle(user)->result->contact->sides[FS_DRIVE];
    const FsMeridian place = fs_chart_place(&drive->engagement.charts[FS_GEAR], shares);
    const FsPlotFrame frame = fs_plot_area_get_frame(FS_PLOT_AREA(area));
    const FsVec2 pixel = fs_plot_frame_to_page(&frame, (FsVec2){place.face, place.height});
    fs_user_point(area, pixel.x, pixel.y);
}

static void drag_intent(const FsUser *user)
{
    g_autoptr(FsDesign) start = fs_design_ref(fs_document_get_design(user->document));
    GtkWidget *area = fs_user_find_type(user->window, FS_TYPE_PLOT_AREA);
    point_at_pattern(user, area, centre_of(fs_user_settle(user)));
    fs_screen_send("mousedown 1");
    for (int i = 1; i <= 2; i++) {
        const double face = 0.5 - 0.07 * i;
        point_at_pattern(user, area, (FsVec2){face, 0.5});
        FS_AWAIT(fabs(centre_of(fs_user_settle(user)).x - face) < 0.025);
    }
    fs_screen_send("mouseup 1");
    FS_AWAIT(is_laid_out(fs_user_find_text(user->window, "Radial distance")));
    fs_screen_send("key ctrl+z");
    FS_AWAIT(!fs_document_can_undo(user->document));
    g_assert_true(fs_document_get_design(user->document) == start);
}

static void test_develop_a_pair(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, "example:undercut-9");
    make_pair(&user);
    slide_mounting(&user);
    drag_intent(&user);
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/pair/new-mounting-intent", screen, test_develop_a_pair);
    return g_test_run();
}
