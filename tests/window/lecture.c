/* Giving and making lessons in the real window. */
#include "model/lesson/lesson.h"
#include "tests/window/user.h"
#include "ui/lesson-pane.h"
#include "ui/plot-area.h"
#include "ui/setting-row.h"
#include "ui/settings-panel.h"
#include "ui/status-bar.h"
#include "ui/timeline.h"
#include "ui/viewport.h"

static void act(const FsUser *user, const char *action)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(user->window), action));
    g_action_group_activate_action(G_ACTION_GROUP(user->window), action, NULL);
}

static int count_sliders(GtkWidget *pane)
{
    int count = 0;
    for (GtkWidget *row = fs_user_find_type(pane, FS_TYPE_SETTING_ROW); row;
         row = gtk_widget_get_next_sibling(row))
        count += gtk_widget_get_visible(row);
    return count;
}

static void check_step(const FsUser *user, const FsStep *step)
{
    FsTimeline *timeline = FS_TIMELINE(fs_user_find_type(user->window, FS_TYPE_TIMELINE));
    GtkWidget *pane = fs_user_find_type(user->window, FS_TYPE_LESSON_PANE);
    FS_AWAIT(fs_user_find_text(pane, step->text));
    FS_AWAIT(!step->playing || fs_timeline_is_playing(timeline));
    if (step->playing)
        act(user, "play");
    const FsFrame *frame = fs_user_settle(user);
    const FsView *view = &frame->exhibit->view;
    g_assert_no_error(frame->error);
    g_assert_true(fs_design_equal(frame->design, step->design));
    g_assert_true(step->view.stage == FS_STAGE_TOOTH || view->stage == step->view.stage);
    g_assert_cmpint(view->member, ==, step->view.member);
    g_assert_true(view->stage == FS_STAGE_PAIR || view->side == step->view.side);
    g_assert_cmpmem(view->layers, sizeof view->layers, step->view.layers, sizeof view->layers);
    g_assert_cmpstr(view->pointed, ==, step->view.pointed);
    g_assert_cmpint(view->probing, ==, step->view.probing);
    g_assert_cmpint(view->pair.ghost != NULL, ==, step->pinned);
    g_assert_cmpint(count_sliders(pane), ==, g_strv_length(step->sliders));
    for (GStrv name = step->plots; name && *name; name++)
        g_assert_nonnull(fs_plots_find(frame->plots, *name));
    g_assert_cmpint(!fs_user_find_type(user->window, FS_TYPE_VIEWPORT), ==, step->plot != NULL);
    if (step->plot) {
        FsPlotArea *area = FS_PLOT_AREA(fs_user_find_type(user->window, FS_TYPE_PLOT_AREA));
        g_assert_cmpstr(fs_plot_area_get_plot(area)->name, ==, step->plot);
    }
}

/* The first lesson is given with the keys. */
static void give_lessons(const FsUser *user)
{
    g_auto(GStrv) names = fs_lesson_names();
    g_assert_cmpuint(g_strv_length(names), ==, 8);
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_LESSON_PREFIX, *name, NULL);
        g_autoptr(FsLesson) lesson = fs_lesson_load(source, NULL);
        g_assert_cmpint(fs_lesson_count(lesson), >=, 5);
        fs_window_open(user->window, source);
        for (int i = 0; i < fs_lesson_count(lesson); i++) {
            if (i > 0 && name == names)
                fs_screen_send("key %s", i % 2 ? "Right" : "Next");
            else if (i > 0)
                act(user, "lesson-on");
            check_step(user, fs_lesson_step(lesson, i));
        }
    }
}

/* The settings stay out of a lesson's way, until a warning leads to them. */
static void check_panel(const FsUser *user)
{
    fs_window_open(user->window, FS_LESSON_PREFIX "cusp");
    fs_user_settle(user);
    act(user, "remove-undercut");
    act(user, "close-tool");
    g_assert_null(fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL));
    g_signal_emit_by_name(fs_user_find_type(user->window, FS_TYPE_STATUS_BAR), "chosen", "pinion");
    g_assert_nonnull(fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL));
}

static void add_step(const FsUser *user)
{
    act(user, "lesson-add");
    fs_user_answer(user, "Title", "Add");
    FS_AWAIT(!fs_user_find_dialog(user));
}

/* What was captured comes back, after the view and the design have been changed. */
static void make_lesson(const FsUser *user)
{
    FsViewport *viewport = FS_VIEWPORT(fs_user_find_type(user->window, FS_TYPE_VIEWPORT));
    fs_viewport_look_from(viewport, FS_STANDARD_VIEW_LEFT);
    const FsCamera camera = *fs_viewport_get_camera(viewport);
    g_autoptr(FsFrame) captured = fs_frame_ref((FsFrame *)fs_user_settle(user));
    add_step(user);
    fs_viewport_look_from(viewport, FS_STANDARD_VIEW_TOP);
    fs_user_edit(user, "pinion.teeth", "11");
    gtk_widget_activate_action(GTK_WIDGET(user->window), "view.stage", "s", "machine");
    fs_user_settle(user);
    add_step(user);

    act(user, "lesson-back");
    const FsFrame *frame = fs_user_settle(user);
    g_assert_true(fs_design_equal(frame->design, captured->design));
    g_assert_cmpint(frame->exhibit->view.stage, ==, FS_STAGE_TOOTH);
    g_assert_cmpfloat_with_epsilon(fs_viewport_get_camera(viewport)->azimuth, camera.azimuth, 1e-6);
    g_assert_cmpfloat(fs_distance(fs_viewport_get_camera(viewport)->target, camera.target), <,
                      1e-4);
    act(user, "lesson-remove");
    fs_user_answer(user, "Step 1", "Remove");
    g_assert_cmpint(fs_user_settle(user)->exhibit->view.stage, ==, FS_STAGE_MACHINE);
}

static void test_lecture(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, "example:undercut-9");
    fs_user_edit(&user, "pinion.teeth", "10");
    g_autoptr(FsFrame) own = fs_frame_ref((FsFrame *)fs_user_settle(&user));

    act(&user, "present");
    give_lessons(&user);
    act(&user, "stop-presenting");
    check_panel(&user);
    act(&user, "lesson-leave");
    g_assert_true(fs_user_settle(&user)->design == own->design);
    g_assert_true(fs_view_equal(&fs_user_settle(&user)->exhibit->view, &own->exhibit->view));
    g_assert_true(fs_document_get_modified(user.document) && fs_document_can_undo(user.document));

    make_lesson(&user);
    gtk_window_close(GTK_WINDOW(user.window));
    fs_user_answer(&user, "New lesson", "Discard");
    fs_user_answer(&user, "Undercut pinion", "Cancel");
    g_assert_cmpint(fs_design_integer(fs_user_settle(&user)->design, "pinion", "teeth"), ==, 11);
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_data_func("/lecture/give-and-make", screen, test_lecture);
    return g_test_run();
}
