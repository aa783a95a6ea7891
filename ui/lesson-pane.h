/* One step of a lesson: its words, its sliders, and the buttons that lead on. They call the
 * window's actions "win.lesson-…".
 *
 * Signal "pointed": void (*)(FsLessonPane *, const char *path, gpointer), when the pointer comes to
 * a slider. */
#pragma once

#include <gtk/gtk.h>

#include "app/document.h"
#include "model/lesson/lesson.h"

#define FS_TYPE_LESSON_PANE (fs_lesson_pane_get_type())
G_DECLARE_FINAL_TYPE(FsLessonPane, fs_lesson_pane, FS, LESSON_PANE, GtkBox)

FsLessonPane *fs_lesson_pane_new(FsDocument *document);

/* The document must hold the step's design. The sliders go when it opens another. */
void fs_lesson_pane_show(FsLessonPane *self, const FsLesson *lesson, int index);
void fs_lesson_pane_entitle(FsLessonPane *self, const FsLesson *lesson, bool modified);

/* A sentence under the sliders, or NULL for none. */
void fs_lesson_pane_set_message(FsLessonPane *self, const char *message);
