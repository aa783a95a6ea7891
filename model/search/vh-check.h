/* The V-H check of a testing machine: the displacements of the pinion, V across the two axes and H
 * along its own, that carry the gear's pattern toward the toe and the heel at an unchanged height.
 * Large ones mean a pair that forgives its housing. */
#pragma once

#include "model/result.h"

typedef enum {
    FS_VH_TOE,
    FS_VH_HEEL,
    FS_VH_ENDS,
} FsVhEnd;

typedef struct {
    bool reached;     /* if not, the rest is of the nearest that the pattern came */
    FsVec2 shift;     /* V and H, from the design's own mounting */
    FsVec2 centre;    /* of the pattern on the gear, as in FsPattern's shares */
    FsResult *result; /* so mounted */
} FsVhPosition;

/* Immutable and reference-counted. */
typedef struct {
    FsResult *start;
    FsMeshSide side;
    FsVhPosition ends[FS_VH_ENDS];
} FsVhCheck;

/* Whether the design is a pair that has both displacements among its settings. */
bool fs_vh_check_is_offered(const FsResult *result);

/* Fails with FS_ERROR_REQUEST if it is not offered, and with FS_ERROR_MESH if there is no pattern.
 */
FsVhCheck *fs_vh_check_new(FsResult *result, FsMeshSide side, FsProgress *progress, GError **error);
FsVhCheck *fs_vh_check_ref(FsVhCheck *check);
void fs_vh_check_unref(FsVhCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsVhCheck, fs_vh_check_unref)

/* V and H from the toe position to the heel position, without their signs. */
FsVec2 fs_vh_check_total(const FsVhCheck *check);

/* Whether the design differs from the one that was checked in nothing but V and H. */
bool fs_vh_check_holds_for(const FsVhCheck *check, const FsDesign *design);

/* Adds it to a report that has the pair's contact. */
void fs_vh_check_report(const FsVhCheck *check, FsReport *report);
