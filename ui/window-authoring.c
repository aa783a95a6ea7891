/* Making a lesson: capturing, editing, moving and removing its steps. */
#include "model/error.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/step-dialog.h"
#include "ui/window-private.h"

static FsLesson *with_capture(FsWindow *self, const FsLesson *lesson, int index,
                              const FsStep *words, GError **error)
{
    const FsResult *result = fs_window_get_result(self);
    if (!result || result->design != fs_document_get_design(self->document)) {
        fs_fail(error, FS_ERROR_CUT, NULL, "A step needs a design that has been cut. %s",
                self->frame && self->frame->error ? self->frame->error->message : "Try again.");
        return NULL;
    }
    g_auto(FsStep) step = {.title = g_strdup(words->title),
                           .text = g_strdup(words->text),
                           .sliders = g_strdupv(words->sliders)};
    fs_window_capture(self, &step);
    g_strlcpy(step.view.pointed, words->view.pointed, sizeof step.view.pointed);
    return fs_lesson_with_step(lesson, index, &step, result, error);
}

static FsLesson *with_draft(FsWindow *self, const FsStepDraft *draft, int index, GError **error)
{
    const FsLesson *lesson = self->course.lesson;
    if (draft->fresh)
        return with_capture(self, lesson, index, draft->words, error);
    if (!draft->capture)
        return fs_lesson_with_words(lesson, index, draft->words, error);
    g_autoptr(FsLesson) shorter = fs_lesson_without_step(lesson, index, error);
    return shorter ? with_capture(self, shorter, index, draft->words, error) : NULL;
}

/* What was captured is on show already, and may be the user's own design, which then stays. */
static gboolean take_draft(GtkWindow *window, const FsStepDraft *draft, GError **error)
{
    FsWindow *self = FS_WINDOW(window);
    FsCourse *course = &self->course;
    const int index = MIN(course->index + draft->fresh, fs_lesson_count(course->lesson));
    g_autoptr(FsLesson) edited = with_draft(self, draft, index, error);
    g_autoptr(FsLesson) lesson =
        edited ? fs_lesson_with_title(edited, draft->lesson_title, error) : NULL;
    if (!lesson)
        return FALSE;
    course->index = index;
    fs_window_take_lesson(self, lesson, draft->capture ? FS_STAY : index, true);
    fs_lesson_pane_show(course->pane, lesson, index);
    return TRUE;
}

static void on_add(FS_ACTION_PARAMETERS(window))
{
    FsWindow *self = window;
    if (!self->course.lesson)
        g_action_group_activate_action(window, "lesson-new", NULL);
    fs_settings_panel_commit(self->panel);
    const FsLesson *lesson = self->course.lesson;
    g_auto(FsStep) words = {.title = g_strdup_printf(_("Step %d"), fs_lesson_count(lesson) + 1),
                            .text = g_strdup("")};
    const FsStepDraft draft = {fs_lesson_get_title(lesson), &words, .fresh = true, .capture = true};
    fs_step_dialog_present(window, fs_document_get_design(self->document), &draft, take_draft);
}

static void on_edit(FS_ACTION_PARAMETERS(window))
{
    const FsCourse *course = &FS_WINDOW(window)->course;
    const FsStep *step = fs_lesson_step(course->lesson, course->index);
    const FsStepDraft draft = {fs_lesson_get_title(course->lesson), step, false, false};
    fs_step_dialog_present(window, step->design, &draft, take_draft);
}

/* Takes `edited`, which is NULL if the edit failed. */
static void take_edit(FsWindow *self, FsLesson *edited, int index, const GError *error)
{
    g_autoptr(FsLesson) lesson = edited;
    if (lesson)
        fs_window_take_lesson(self, lesson, MAX(MIN(index, fs_lesson_count(lesson) - 1), 0), true);
    else
        fs_dialog_tell(GTK_WINDOW(self), "Cannot change the lesson", error->message);
}

static void move(FsWindow *self, int index)
{
    g_autoptr(GError) error = NULL;
    FsLesson *lesson =
        fs_lesson_with_swapped(self->course.lesson, self->course.index, index, &error);
    take_edit(self, lesson, index, error);
}

static void on_earlier(FS_ACTION_PARAMETERS(window))
{
    move(window, FS_WINDOW(window)->course.index - 1);
}

static void on_later(FS_ACTION_PARAMETERS(window))
{
    move(window, FS_WINDOW(window)->course.index + 1);
}

static void remove_step(GtkWindow *window)
{
    FsWindow *self = FS_WINDOW(window);
    g_autoptr(GError) error = NULL;
    FsLesson *lesson = fs_lesson_without_step(self->course.lesson, self->course.index, &error);
    take_edit(self, lesson, self->course.index, error);
    if (fs_lesson_count(self->course.lesson) == 0)
        gtk_widget_set_visible(GTK_WIDGET(self->panel), TRUE);
}

static void on_remove(FS_ACTION_PARAMETERS(window))
{
    static const FsAnswer answers[] = {
        {"_Remove", "destructive-action", remove_step},
        {"_Keep", NULL, NULL},
    };
    const FsCourse *course = &FS_WINDOW(window)->course;
    g_autofree char *message =
        g_strdup_printf(_("“%s” will be taken out of the lesson, with its text."),
                        fs_lesson_step(course->lesson, course->index)->title);
    fs_dialog_ask(window, "Remove the step?", message, answers, G_N_ELEMENTS(answers));
}

void fs_window_set_up_authoring(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "lesson-add", .activate = on_add},
        {.name = "lesson-edit", .activate = on_edit},
        {.name = "lesson-earlier", .activate = on_earlier},
        {.name = "lesson-later", .activate = on_later},
        {.name = "lesson-remove", .activate = on_remove},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
