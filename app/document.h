/* The design being worked on, with its file and its history. It belongs to the main thread.
 *
 * Signals: "changed" whenever the design is another one, by an edit, an undo or an open; and
 * "opened", just before that, when it is another design altogether.
 * Read-only properties, which notify: "filename", "modified", "can-undo" and "can-redo". */
#pragma once

#include <glib-object.h>

#include "model/design/design.h"
#include "model/view/units.h"

#define FS_TYPE_DOCUMENT (fs_document_get_type())
G_DECLARE_FINAL_TYPE(FsDocument, fs_document, FS, DOCUMENT, GObject)

/* An unmodified document with no file. */
FsDocument *fs_document_new(FsDesign *design);

/* Takes `source` and `assignments` as fs_design_load does, and forgets the history. An example has
 * no file; assignments count as unsaved work. On failure nothing changes. */
gboolean fs_document_open(FsDocument *self, const char *source, const char *const *assignments,
                          GError **error);

/* Starts afresh on a design that was just made, and so counts as unsaved work. */
void fs_document_adopt(FsDocument *self, FsDesign *design);

/* Holds `design`, as an example, in place of the user's own, which is set aside with its file and
 * its history until it is taken back. To lend it again drops only what was lent. */
void fs_document_lend(FsDocument *self, FsDesign *design);
void fs_document_take_back(FsDocument *self);

/* The user's own work, to be read: what is set aside, or else the document itself. */
FsDocument *fs_document_get_own(FsDocument *self);

static inline bool fs_document_is_lent(FsDocument *self)
{
    return fs_document_get_own(self) != self;
}

/* Whether it was adopted, and has not been saved since. */
bool fs_document_is_new(FsDocument *self);

/* Writes to `filename`, which becomes the document's file; NULL stands for the file that it has. */
gboolean fs_document_save(FsDocument *self, const char *filename, GError **error);

/* Puts back work that was never saved, as an edit of `filename`. If that is NULL or cannot be read
 * any more, the design is adopted. */
void fs_document_restore(FsDocument *self, FsDesign *design, const char *filename);

/* The units in which lengths are shown and typed; the file keeps its own. With FS_UNITS_OWN, as at
 * first, they are those of the file. Setting them emits "changed". */
void fs_document_choose_units(FsDocument *self, FsUnits units);

/* Never FS_UNITS_OWN. */
FsUnits fs_document_get_units(FsDocument *self);

/* The design's notation, in those units. */
FsNotation fs_document_get_notation(FsDocument *self);

FsDesign *fs_document_get_design(FsDocument *self);

/* The design as it was last opened or saved. */
FsDesign *fs_document_get_saved_design(FsDocument *self);

/* NULL if the design has no file yet. */
const char *fs_document_get_filename(FsDocument *self);
bool fs_document_get_modified(FsDocument *self);

/* Makes `design` the current one. Edits in a row that name the same `gesture`, such as the path of
 * the setting that is being dragged, make one undo step until fs_document_end_gesture. With NULL
 * the edit is a step of its own. An edit that changes no value is dropped. */
void fs_document_edit(FsDocument *self, FsDesign *design, const char *gesture);
void fs_document_end_gesture(FsDocument *self);

bool fs_document_can_undo(FsDocument *self);
bool fs_document_can_redo(FsDocument *self);
void fs_document_undo(FsDocument *self);
void fs_document_redo(FsDocument *self);
