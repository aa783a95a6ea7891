/* Opening, stepping through, saving and leaving a lesson. */
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/window-private.h"

static int count_steps(const FsWindow *self)
{
    return self->course.lesson ? fs_lesson_count(self->course.lesson) : 0;
}

static void offer_actions(FsWindow *self)
{
    const FsCourse *course = &self->course;
    const int count = count_steps(self);
    fs_window_enable(self, "lesson-back", course->index > 0);
    fs_window_enable(self, "lesson-earlier", course->index > 0);
    fs_window_enable(self, "lesson-on", course->index + 1 < count);
    fs_window_enable(self, "lesson-later", course->index + 1 < count);
    fs_window_enable(self, "lesson-again", count > 0);
    fs_window_enable(self, "lesson-edit", count > 0);
    fs_window_enable(self, "lesson-remove", count > 0);
    fs_window_enable(self, "lesson-leave", course->lesson);
}

static void go_to(FsWindow *self, int index)
{
    FsCourse *course = &self->course;
    course->index = index;
    if (count_steps(self) > 0)
        fs_window_show_step(self, fs_lesson_step(course->lesson, index));
    else
        fs_window_show_own(self);
    if (course->lesson)
        fs_lesson_pane_show(course->pane, course->lesson, index);
    offer_actions(self);
}

/* The settings give way to a lesson that has steps to show. */
static void make_room(FsWindow *self, const FsLesson *lesson)
{
    const bool stepped = lesson && fs_lesson_count(lesson) > 0;
    gtk_widget_set_visible(GTK_WIDGET(self->course.pane), lesson != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->panel), !stepped);
    gtk_widget_set_visible(self->left, TRUE);
    if (lesson)
        gtk_expander_set_expanded(self->layers, FALSE);
}

void fs_window_take_lesson(FsWindow *self, FsLesson *lesson, int index, bool modified)
{
    FsCourse *course = &self->course;
    g_autoptr(FsLesson) old = g_steal_pointer(&course->lesson);
    course->lesson = lesson ? fs_lesson_ref(lesson) : NULL;
    course->modified = modified;
    if (self->rescue)
        fs_rescue_set_lesson(self->rescue, modified ? lesson : NULL);
    if (lesson)
        fs_lesson_pane_entitle(course->pane, lesson, modified);
    if (lesson && !modified)
        fs_note_recent_file(fs_lesson_get_filename(lesson));

    /* A step that is still on its way belongs to the old lesson. */
    if (index == FS_STAY && course->coming && course->coming != &course->own)
        index = course->index;
    if (index != FS_STAY)
        go_to(self, index);
    offer_actions(self);
}

void fs_window_begin_lesson(FsWindow *self, FsLesson *lesson, bool modified)
{
    fs_window_close_tool(self);
    fs_window_take_lesson(self, lesson, 0, modified);
    make_room(self, lesson);
}

/* Goes on to the lesson that was asked for, or to none. */
static void run_errand(GtkWindow *window)
{
    FsWindow *self = FS_WINDOW(window);
    g_autoptr(FsLesson) next = g_steal_pointer(&self->course.next);
    const FsErrand errand = self->course.errand;
    self->course.errand = FS_ERRAND_NONE;
    if (errand == FS_ERRAND_NONE)
        return;
    fs_window_begin_lesson(self, next, false);
    if (errand == FS_ERRAND_CLOSE)
        gtk_window_close(window);
}

static void save_to(GtkWindow *window, const char *filename)
{
    FsWindow *self = FS_WINDOW(window);
    g_autoptr(GError) error = NULL;
    g_autoptr(FsLesson) saved = fs_lesson_save(self->course.lesson, filename, &error);
    if (!saved) {
        fs_dialog_tell(window, "Cannot save the lesson", error->message);
        return;
    }
    g_autofree char *file = g_filename_display_name(fs_lesson_get_filename(saved));
    g_autofree char *news = g_strdup_printf(_("Saved the lesson as %s"), file);
    fs_status_bar_announce(self->status, news);
    fs_window_take_lesson(self, saved, FS_STAY, false);
    run_errand(window);
}

static void choose_file(FsWindow *self, const char *name, void (*chosen)(GtkWindow *, const char *))
{
    const FsLesson *lesson = self->course.lesson;
    const FsFileQuestion question = {
        .title = name ? "Save the lesson" : "Open a lesson",
        .type = "Flankscope lessons",
        .extension = FS_LESSON_EXTENSION,
        .name = name,
        .beside = lesson ? fs_lesson_get_filename(lesson) : NULL,
        .chosen = chosen,
    };
    fs_dialog_choose_file(GTK_WINDOW(self), &question);
}

static void save_as(FsWindow *self)
{
    g_autofree char *stem = fs_file_stem_for(fs_lesson_get_title(self->course.lesson));
    choose_file(self, stem, save_to);
}

static void save(GtkWindow *window)
{
    const char *filename = fs_lesson_get_filename(FS_WINDOW(window)->course.lesson);
    if (filename)
        save_to(window, filename);
    else
        save_as(FS_WINDOW(window));
}

/* `next` is NULL for no lesson. */
static void leave_for(FsWindow *self, FsErrand errand, FsLesson *next)
{
    FsCourse *course = &self->course;
    g_clear_pointer(&course->next, fs_lesson_unref);
    course->next = next ? fs_lesson_ref(next) : NULL;
    course->errand = errand;
    if (!course->modified) {
        run_errand(GTK_WINDOW(self));
        return;
    }
    g_autofree char *message =
        g_strdup_printf(_("The lesson “%s” has changes that will be lost unless you save them."),
                        fs_lesson_get_title(course->lesson));
    fs_dialog_ask_to_save(GTK_WINDOW(self), "Save the lesson?", message, run_errand, save);
}

void fs_window_open_lesson(FsWindow *self, const char *source)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsLesson) lesson = fs_lesson_load(source, &error);
    if (lesson)
        leave_for(self, FS_ERRAND_OPEN, lesson);
    else
        fs_dialog_tell(GTK_WINDOW(self), "Cannot open the lesson", error->message);
}

/* The user's own design must be back before the question about it is asked. */
static gboolean on_close_request(FsWindow *self)
{
    if (self->course.modified) {
        leave_for(self, FS_ERRAND_CLOSE, NULL);
        return TRUE;
    }
    fs_window_show_own(self);
    return FALSE;
}

static void open_chosen(GtkWindow *window, const char *filename)
{
    fs_window_open_lesson(FS_WINDOW(window), filename);
}

static void on_open(FS_ACTION_PARAMETERS(window))
{
    choose_file(window, NULL, open_chosen);
}

static void on_built_in(GSimpleAction *action G_GNUC_UNUSED, GVariant *source, gpointer window)
{
    fs_window_open_lesson(window, g_variant_get_string(source, NULL));
}

static void on_new(FS_ACTION_PARAMETERS(window))
{
    g_autoptr(FsLesson) lesson = fs_lesson_new();
    leave_for(window, FS_ERRAND_OPEN, lesson);
}

static void on_leave(FS_ACTION_PARAMETERS(window))
{
    leave_for(window, FS_ERRAND_OPEN, NULL);
}

/* A save that the user asks for must not go on with an errand that they called off. */
static void on_save(GSimpleAction *action, GVariant *parameter G_GNUC_UNUSED, gpointer window)
{
    FsWindow *self = window;
    self->course.errand = FS_ERRAND_NONE;
    if (self->course.lesson && g_str_has_suffix(g_action_get_name(G_ACTION(action)), "-as"))
        save_as(self);
    else if (self->course.lesson)
        save(window);
}

static void on_back(FS_ACTION_PARAMETERS(window))
{
    go_to(window, FS_WINDOW(window)->course.index - 1);
}

static void on_again(FS_ACTION_PARAMETERS(window))
{
    go_to(window, FS_WINDOW(window)->course.index);
}

static void on_on(FS_ACTION_PARAMETERS(window))
{
    go_to(window, FS_WINDOW(window)->course.index + 1);
}

/* A clicker must work whatever has the focus. Only a menu keeps these keys, and typing the arrows.
 */
static gboolean on_key(FsWindow *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType held)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (count_steps(self) == 0 || (held & gtk_accelerator_get_default_mod_mask()) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return FALSE;
    const bool arrows = !GTK_IS_EDITABLE(focus);
    const bool on = key == GDK_KEY_Page_Down || (arrows && key == GDK_KEY_Right);
    const bool back = key == GDK_KEY_Page_Up || (arrows && key == GDK_KEY_Left);
    if (on || back)
        g_action_group_activate_action(G_ACTION_GROUP(self), on ? "lesson-on" : "lesson-back",
                                       NULL);
    return on || back;
}

static void list_lessons(GMenu *menu)
{
    g_auto(GStrv) names = fs_lesson_names();
    for (GStrv name = names; *name; name++) {
        g_autofree char *source = g_strconcat(FS_LESSON_PREFIX, *name, NULL);
        g_autofree char *title = fs_lesson_title_of(*name);
        fs_menu_append_choice(menu, title, "win.lesson", source);
    }
}

void fs_window_set_up_lessons(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "lesson", .activate = on_built_in, .parameter_type = "s"},
        {.name = "lesson-open", .activate = on_open},
        {.name = "lesson-new", .activate = on_new},
        {.name = "lesson-leave", .activate = on_leave},
        {.name = "lesson-save", .activate = on_save},
        {.name = "lesson-save-as", .activate = on_save},
        {.name = "lesson-back", .activate = on_back},
        {.name = "lesson-again", .activate = on_again},
        {.name = "lesson-on", .activate = on_on},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_add_property_action(self, "lesson-settings", self->panel, "visible");
    fs_window_set_up_steps(self);
    fs_window_set_up_authoring(self);
    fs_window_set_up_presenting(self);
    list_lessons(self->lessons_menu);
    offer_actions(self);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
}

void fs_course_clear(FsCourse *course)
{
    g_clear_pointer(&course->lesson, fs_lesson_unref);
    g_clear_pointer(&course->next, fs_lesson_unref);
    g_clear_pointer(&course->plots, g_strfreev);
    fs_step_clear(&course->own);
}
