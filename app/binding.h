/* One setting of a document as a control sees it: in the file's own units, for one section or for
 * both flanks at once. It knows no GTK. */
#pragma once

#include "app/document.h"
#include "model/envelope/tooth.h"

typedef struct {
    FsDocument *document;
    const FsSetting *setting;
    const FsSettingSection *sections[FS_SIDES];
    int count; /* of sections */
} FsBinding;

/* What a slider needs. For a list it moves the first number, and for both flanks the first one. */
typedef struct {
    double value;
    FsRange range; /* about the saved value, and wide enough for the present one */
    double step;   /* of one key press */
    int decimals;  /* to which a drag is rounded */
} FsSlide;

FsSlide fs_binding_slide(const FsBinding *binding);

/* The value in one of the sections, with its unit, as it could be typed. */
char *fs_binding_text(const FsBinding *binding, int section);
char *fs_binding_saved_text(const FsBinding *binding);

/* The values of all the sections, in few digits. NULL if they are the same. */
char *fs_binding_describe_difference(const FsBinding *binding);
bool fs_binding_is_modified(const FsBinding *binding);

/* Whether `path`, a setting or a section, is this setting or holds it. */
bool fs_binding_lies_in(const FsBinding *binding, const char *path);
char *fs_binding_path(const FsBinding *binding, int section);

/* Gives every section this value, as one undo step. */
gboolean fs_binding_type(const FsBinding *binding, const char *text, GError **error);

/* Takes the slider to `value`. A second flank keeps its distance from the first. Moves in a row
 * make one undo step, until fs_document_end_gesture. */
gboolean fs_binding_move(const FsBinding *binding, double value, GError **error);

/* Gives each section its saved value. */
gboolean fs_binding_reset(const FsBinding *binding, GError **error);
