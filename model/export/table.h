/* Named tables of a result, written as CSV: one header line, a decimal point in every locale, and
 * lengths in millimetres and angles in degrees. */
#pragma once

#include <stdio.h>

#include "model/envelope/section.h"
#include "model/export/selection.h"

/* Rows go to the stream as they are made, so a fine grid needs no memory of its own. */
typedef struct FsTable FsTable;

typedef struct {
    const FsResult *result;
    FsSelection selection;
    FsSectionKind section_kind;
    double section; /* 0 at the toe to 1 at the heel */
} FsTableRequest;

struct FsTableKind {
    const char *name;
    const char *summary;
    const char *columns; /* the header line */
    int default_rows;    /* 0 for those of the default grid */

    /* Adds the cells, row by row. If it fails before the first, nothing is written. */
    gboolean (*fill)(const FsTableRequest *request, FsTable *table, GError **error);
    FsWhen when; /* under which a family offers it */
};

/* The common tables, which need a member. NULL-terminated. */
const FsTableKind *const *fs_table_kinds(void);

/* The family's own, or else a common one. Fails with FS_ERROR_REQUEST, and lists the design's. */
const FsTableKind *fs_table_kind_find(const FsDesign *design, const char *name, GError **error);

/* Fails with FS_ERROR_FILE if the stream does not take it all, and with FS_ERROR_CUT in place of
 * writing a number that is not finite. */
gboolean fs_table_write(const FsTableKind *kind, const FsTableRequest *request, FILE *stream,
                        GError **error);

/* A row ends with its last column. A word needs no quoting. */
void fs_table_add_number(FsTable *table, double number);
void fs_table_add_vector(FsTable *table, FsVec3 vector);
void fs_table_add_word(FsTable *table, const char *word);
