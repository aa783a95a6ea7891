/* The cradle machine in the 3D view, and its settings as dimensions. */
#pragma once

#include "model/families/bevel/bevel.h"
#include "model/view/dimension.h"
#include "model/view/posture.h"

#define FS_BEVEL_STAGE_INDEXING FS_STAGE_OWN

/* The machine of one cut, as it stands in an exhibit. */
typedef struct {
    FsExhibit *exhibit;
    const FsTooth *tooth;
    const FsBevelBlank *blank;
    const FsBevelCut *cut;
    FsPosture posture;
    double hand;         /* −1 where all is mirrored, else 1 */
    double blade_height; /* from the tip plane to the face of the head */
} FsBevelMachine;

/* Of the view's cut. It points into `member`, which it fills. */
FsBevelMachine fs_bevel_machine_of(FsExhibit *exhibit, FsBevelMember *member);

/* From one of its frames to the world. */
FsPose fs_bevel_frame(const FsBevelMachine *machine, FsBevelFrame frame);

/* The family's `furnish`. */
void fs_bevel_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit);

/* The head with its blades, and the work's spindle. */
void fs_bevel_add_head(const FsBevelMachine *machine);

/* All the blades of the head, or only the one that is cutting. */
void fs_bevel_add_blades(const FsBevelMachine *machine);
void fs_bevel_add_cutting_blade(const FsBevelMachine *machine);

/* The distances from the cutter's axis between which the blades stand. */
FsRange fs_bevel_blade_radii(const FsBevelMachine *machine);

/* How the setting of one key is drawn. */
typedef struct {
    const char *key;
    void (*draw)(const FsBevelMachine *machine, FsDrafter *drafter);
} FsBevelDraft;

/* Each ends with one that has no key. */
extern const FsBevelDraft fs_bevel_blank_drafts[];
extern const FsBevelDraft fs_bevel_blade_drafts[];
extern const FsBevelDraft fs_bevel_machine_drafts[];
