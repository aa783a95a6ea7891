/* The part of a result that a table, a picture or an export is about. */
#pragma once

#include "model/result.h"

typedef struct {
    int member; /* index into the result */
    int side;   /* the flank, as an index into that member */
    bool coast; /* the pair's coast side in place of its drive side */
} FsSelection;

/* From the names that the user gives, in any letter case; NULL takes the family's usual member, its
 * first flank and the drive side. Fails with FS_ERROR_REQUEST, and says what there is. */
gboolean fs_selection_resolve(const FsResult *result, const char *member, const char *flank,
                              const char *side, FsSelection *selection, GError **error);
