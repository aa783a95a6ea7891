/* All that is computed from one design. Immutable and reference-counted; the window and the command
 * line show the same result. */
#pragma once

#include "model/contact/contact.h"
#include "model/families/family.h"
#include "model/warnings.h"

/* The first field of a family's own struct of findings. Immutable and reference-counted. */
struct FsFindings {
    void (*clear)(FsFindings *findings); /* frees what the struct holds; may be NULL */
};

/* A zeroed struct of `size` bytes. */
FsFindings *fs_findings_new(gsize size, void (*clear)(FsFindings *findings));
FsFindings *fs_findings_ref(FsFindings *findings);
void fs_findings_unref(FsFindings *findings);

struct FsResult {
    FsDesign *design;
    FsGridSize size;
    FsPlan plan;
    FsTooth *members[FS_MAX_MEMBERS]; /* the pinion first */
    FsRecut recuts[FS_MAX_MEMBERS][FS_SIDES];
    int member_count;      /* may be 0 */
    FsContact *contact;    /* NULL if the plan is no pair, or the pair cannot mesh */
    GError *contact_error; /* why it cannot */
    GArray *warnings;      /* FsWarning */
    FsFindings *findings;  /* the family's own, or NULL */
};

/* Takes over from `previous`, which may be NULL, every member whose process has not changed, so
 * an equal pointer means an equal tooth. */
FsResult *fs_result_new(FsDesign *design, FsGridSize size, const FsResult *previous,
                        GError **error);
FsResult *fs_result_ref(FsResult *result);
void fs_result_unref(FsResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsResult, fs_result_unref)

/* Fails with FS_ERROR_REQUEST if the design is no pair, and with FS_ERROR_MESH if it cannot mesh.
 */
const FsContact *fs_result_get_contact(const FsResult *result, GError **error);

/* The index of the member of that name, or −1. */
int fs_result_find_member(const FsResult *result, const char *name);
