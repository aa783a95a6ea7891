/* Copies of unsaved work, which outlive a crash. They lie in the user's state folder. The window
 * that writes one holds a lock on it, which the kernel drops when the process dies; so a copy that
 * can be locked has been left behind, however many windows and processes there are. */
#pragma once

#include "app/document.h"
#include "model/lesson/lesson.h"

typedef struct FsRescue FsRescue;

/* Keeps a copy while the document is modified, a moment behind its last change. */
FsRescue *fs_rescue_new(FsDocument *document);

/* Keeps a copy of this lesson too, from now on. NULL once no lesson has unsaved changes. */
void fs_rescue_set_lesson(FsRescue *rescue, FsLesson *lesson);

/* Brings the copies up to date at once. False if one cannot be written. */
bool fs_rescue_flush(FsRescue *rescue);

/* Removes the copies: the user has saved the work or given it up. */
void fs_rescue_free(FsRescue *rescue);

/* It has a design, a lesson, or the reason why it cannot be read. */
typedef struct {
    FsDesign *design;
    FsLesson *lesson;
    GError *fault;
    char *filename; /* that it is an edit of, or NULL */
    GDateTime *time;
    char *path; /* of the copy */
    int lock;
} FsOrphan;

/* A copy that was left behind, or NULL; designs come before lessons. Nobody else gets it until it
 * is freed. */
FsOrphan *fs_orphan_claim(void);

void fs_orphan_delete(const FsOrphan *orphan);
void fs_orphan_free(FsOrphan *orphan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsOrphan, fs_orphan_free)

/* The path of `name` in the program's state folder, which is made if need be. */
char *fs_state_path(const char *name);
