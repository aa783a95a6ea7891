/* One setting of a document as a control sees it: in the document's units, for one section or for
 * both flanks at once. It knows no GTK. */
#pragma once

#include "app/document.h"
#include "model/envelope/tooth.h"

typedef struct {
    FsDocument *document;
    const FsSetting *setting;
    const FsSettingSection *sections[FS_SIDES];
    int count;  /* of sections */
    int number; /* of a numbered section; else 0 */
    int cell;   /* which number of a list, vector or table the slider moves */
} FsBinding;

/* What a slider needs. For both flanks it has the first one's value. */
typedef struct {
    double value;
    FsRange range; /* about the saved value, and wide enough for the present one */
    double step;   /* of one key press */
    int decimals;  /* to which a drag is rounded */
} FsSliderState;

FsSliderState fs_binding_slide(const FsBinding *binding);

/* Those of the first section. */
FsNumbers fs_binding_numbers(const FsBinding *binding);

/* Whether the design's choices leave the setting any say. */
bool fs_binding_applies(const FsBinding *binding);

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

/* One number of a vector or a table, without its unit; NULL past the last. */
char *fs_binding_cell_text(const FsBinding *binding, int cell);
gboolean fs_binding_type_cell(const FsBinding *binding, int cell, const char *text, GError **error);

typedef enum {
    FS_ROW_ADD,
    FS_ROW_REMOVE,
    FS_ROW_RAISE,
    FS_ROW_LOWER,
} FsRowEdit;

/* `row` counts from 0, and follows the row that is added or moved. */
gboolean fs_binding_edit_row(const FsBinding *binding, FsRowEdit edit, int *row, GError **error);

/* Fills a table from a CSV file. */
gboolean fs_binding_import(const FsBinding *binding, const char *filename, GError **error);
