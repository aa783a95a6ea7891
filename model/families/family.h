/* A gear family declares its settings, builds edges, chains and blanks from them, and names what
 * it offers. Nothing outside its folder knows one family from another. */
#pragma once

#include "model/contact/intent.h"
#include "model/design/design.h"

#define FS_MAX_MEMBERS 2

typedef struct FsResult FsResult;
typedef struct FsView FsView;
typedef struct FsExhibit FsExhibit;
typedef struct FsReport FsReport;
typedef struct FsFindings FsFindings;
typedef struct FsDisplay FsDisplay;
typedef struct FsTableKind FsTableKind;
typedef struct FsExportFormat FsExportFormat;

/* What a design asks to have cut. */
typedef struct {
    FsProcess members[FS_MAX_MEMBERS]; /* the pinion first */
    int count;
    bool paired; /* the two members mesh, as `assembly` places them */
    FsAssembly assembly;
} FsPlan;

/* What a setting that is left open comes to. */
typedef struct {
    const char *key;
    double value;
} FsChosen;

/* For a family's `automatic`. The list ends with one that has no key, whose value holds for all
 * others. */
static inline double fs_chosen_value(const FsChosen *chosen, const char *key)
{
    while (chosen->key && !g_str_equal(chosen->key, key))
        chosen++;
    return chosen->value;
}

struct FsFamily {
    const char *kind; /* as in [design] kind */
    const char *label;
    const FsSettingSection *sections;
    int section_count;

    /* Fills a zeroed plan, or fails with FS_ERROR_CUT or FS_ERROR_SETTING. It may have no member.
     */
    gboolean (*plan)(const FsDesign *design, FsPlan *plan, GError **error);

    /* The rest are optional. */

    /* What a setting that is left open comes to, so that its slider can start there. */
    double (*automatic)(const FsDesign *design, const char *section, const char *key);

    /* The name of the member that is meant when none is named; NULL for the first. */
    const char *default_member;

    /* Computes the family's own findings, once the members and their contact are there: it sets
     * `result->findings`, and may add warnings. `previous` is of this family, or NULL. */
    gboolean (*find)(FsResult *result, const FsResult *previous, GError **error);

    /* Its own stages, layers and plots: see model/view/display.h. */
    const FsDisplay *display;

    /* NULL-terminated. Each goes before a common one of the same name or extension. */
    const FsTableKind *const *tables;
    const FsExportFormat *const *formats;

    /* Adds the family's own dimensions. */
    void (*report)(const FsResult *result, FsReport *report);

    /* Adds the family's own things to a 3D view: its machine, its tools, its dimensions. */
    void (*furnish)(const FsResult *result, const FsView *view, FsExhibit *exhibit);

    /* Makes a whole design from a few numbers. They are the settings of `form`, a family of its own
     * that has only tables: start from fs_design_new_form. Slow enough for a thread. */
    const FsFamily *form;
    FsOutcome *(*create)(const FsDesign *form, FsProgress *progress, GError **error);

    /* Changes the pinion's settings so that one side's contact is as intended, and keeps its root
     * line and the backlash. Likewise slow. */
    FsOutcome *(*intend)(const FsResult *result, FsMeshSide side, const FsIntent *intent,
                         FsProgress *progress, GError **error);
};

/* NULL-terminated. */
const FsFamily *const *fs_families(void);

/* NULL if there is no such kind. */
const FsFamily *fs_family_find(const char *kind);
