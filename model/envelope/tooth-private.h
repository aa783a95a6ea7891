/* The steps of cutting a tooth. */
#pragma once

#include "model/envelope/space.h"

/* What came of a section, or of all. */
typedef struct {
    FsCutStatus status;
    int culprit; /* the side to blame, or −1 for both */
    double face;
} FsCutFault;

/* Sets FS_ERROR_CUT to a sentence for the user, and returns FALSE. */
gboolean fs_cut_fault_report(FsCutFault fault, const FsProcess *process, GError **error);

/* Fills the tooth's grid over its face, from a space that is seeded in the middle. Of several
 * faults it gives the one met first from there toward the toe, and else toward the heel. */
FsCutFault fs_tooth_cut_columns(FsTooth *tooth, FsSpace *space);
