/* What the files of this folder share. As in a design, the text is the truth. */
#pragma once

#include "model/design/design-private.h"
#include "model/lesson/lesson.h"

#define FS_LESSON_SECTION "lesson"
#define FS_STEP_SECTION "step"
#define FS_LESSON_FORMAT 1
#define FS_MAX_STEPS 99

/* Room for every step to carry the largest design. The lines of designs that steps name count. */
#define FS_LESSON_LIMITS ((FsIniLimits){16 * (gsize)FS_MAX_DESIGN_SIZE, 400000})

/* How a line break is written in a step's text, and a list with nothing in it. */
#define FS_LINE_BREAK "\\n"
#define FS_NONE_WORD "none"

struct FsLesson {
    FsIni *ini;
    char *filename;
    FsDesign *form; /* the values of [lesson] and of each [step.N] */
    GArray *steps;  /* FsStep */
};

/* The tables of those sections. */
const FsFamily *fs_lesson_form(void);

/* Takes `ini`. `filename` may be NULL. */
FsLesson *fs_lesson_from_ini(FsIni *ini, const char *filename, GError **error);

/* N of [step.N] or [step.N.SECTION]; else 0. */
int fs_step_number_in(const char *section);

/* SECTION of [step.N.SECTION], a section of that step's design; else NULL. */
const char *fs_step_part_in(const char *section);

/* `number` counts from 1. `parts` holds the step's [step.N.SECTION] as [SECTION]. */
FsDesign *fs_step_read_design(const FsLesson *lesson, int number, const FsIni *parts,
                              GError **error);

/* Fills in a step that has its design. On failure `step` must still be cleared. */
gboolean fs_step_read(const FsLesson *lesson, int number, FsStep *step, GError **error);
