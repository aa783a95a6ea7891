/* A gear family declares its settings, builds edges, chains and blanks from them, and names what
 * it offers. Nothing outside its folder knows one family from another. */
#pragma once

#include "model/contact/engagement.h"
#include "model/design/design.h"

#define FS_MAX_MEMBERS 2

typedef struct FsResult FsResult;
typedef struct FsView FsView;
typedef struct FsExhibit FsExhibit;
typedef struct FsReport FsReport;

/* What a design asks to have cut. */
typedef struct {
    FsProcess members[FS_MAX_MEMBERS]; /* the pinion first */
    int count;
    bool paired; /* the two members mesh, as `assembly` places them */
    FsAssembly assembly;
} FsPlan;

struct FsFamily {
    const char *kind; /* as in [design] kind */
    const char *label;
    const FsSettingSection *sections;
    int section_count;

    /* Fills a zeroed plan, or fails with FS_ERROR_CUT or FS_ERROR_SETTING. */
    gboolean (*plan)(const FsDesign *design, FsPlan *plan, GError **error);

    /* The rest are optional. */

    /* Adds the family's own dimensions. */
    void (*report)(const FsResult *result, FsReport *report);

    /* Adds the family's own things to a 3D view: its machine, its tools, its dimensions. */
    void (*furnish)(const FsResult *result, const FsView *view, FsExhibit *exhibit);
};

/* NULL-terminated. */
const FsFamily *const *fs_families(void);

/* NULL if there is no such kind. */
const FsFamily *fs_family_find(const char *kind);
