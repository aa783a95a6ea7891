/* A lesson: steps that each set a design and a view of it, and say a few words. It is INI text that
 * is read as a design is. Immutable and reference-counted. Steps count from 0 here, and from 1 in
 * the file. */
#pragma once

#include "model/view/view.h"
#include "model/view/viewpoint.h"

#define FS_LESSON_EXTENSION ".lesson"
#define FS_LESSON_PREFIX "lesson:"
#define FS_MAX_SLIDERS 2

typedef struct {
    char *title, *text;
    GStrv sliders; /* paths of settings */
    FsDesign *design;

    /* Its `pointed` is drawn as a dimension. A probe at NAN goes to the middle of the flank. */
    FsView view;
    FsViewpoint camera;
    bool playing;
    bool pinned; /* the result stays as a ghost while the sliders move */

    GStrv plots; /* those in the column; NULL for all */
    char *plot;  /* in place of the 3D view, or NULL */
    double plot_zoom;
    FsVec2 plot_shift; /* in whole views */
} FsStep;

void fs_step_clear(FsStep *step);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FsStep, fs_step_clear)

typedef struct FsLesson FsLesson;

/* The built-in ones, in the order of a course. Free with g_strfreev. */
GStrv fs_lesson_names(void);

/* Without reading its steps. */
char *fs_lesson_title_of(const char *name);

/* Whether `source` is "lesson:NAME" or has a lesson's extension. */
bool fs_lesson_is_source(const char *source);

/* `source` is the name of a file or "lesson:NAME". Every step and its design are checked. */
FsLesson *fs_lesson_load(const char *source, GError **error);

/* With no steps. */
FsLesson *fs_lesson_new(void);

FsLesson *fs_lesson_ref(FsLesson *lesson);
void fs_lesson_unref(FsLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsLesson, fs_lesson_unref)

const char *fs_lesson_get_title(const FsLesson *lesson);

/* NULL if it is built in or has not been saved. */
const char *fs_lesson_get_filename(const FsLesson *lesson);
int fs_lesson_count(const FsLesson *lesson);
const FsStep *fs_lesson_step(const FsLesson *lesson, int index);

/* Each returns a new lesson that keeps the user's comments, or NULL. */

FsLesson *fs_lesson_with_title(const FsLesson *lesson, const char *title, GError **error);

/* Inserts a step that carries its design whole. `result` is of that design, and names its parts. */
FsLesson *fs_lesson_with_step(const FsLesson *lesson, int index, const FsStep *step,
                              const FsResult *result, GError **error);

/* Takes only the title, the text, the sliders and the dimension of `step`. */
FsLesson *fs_lesson_with_words(const FsLesson *lesson, int index, const FsStep *step,
                               GError **error);
FsLesson *fs_lesson_without_step(const FsLesson *lesson, int index, GError **error);
FsLesson *fs_lesson_with_swapped(const FsLesson *lesson, int first, int second, GError **error);

/* Writes atomically, and returns the lesson as that file has it. In another folder, the designs of
 * files beside the lesson are copied into it. */
FsLesson *fs_lesson_save(const FsLesson *lesson, const char *filename, GError **error);

/* A copy has the text as it stands, wherever it lies. It is read back as the lesson of `filename`,
 * which may be NULL, and whose folder holds the designs that its steps name. */
gboolean fs_lesson_write_copy(const FsLesson *lesson, const char *copy, GError **error);
FsLesson *fs_lesson_read_copy(const char *copy, const char *filename, GError **error);
