/* From the settings of a custom design to its cuts. */
#pragma once

#include "model/families/custom/custom.h"
#include "model/families/custom/settings.h"

FsCustomGoal fs_custom_goal(const FsDesign *design);

/* Of [setup]; `name` is "sweep" or "roll". */
FsRange fs_custom_range(const FsDesign *design, const char *name);

/* The side's cut, prepared; for the inverse problem, that of the part through the reversed chain.
 */
gboolean fs_custom_cut(const FsDesign *design, int side, FsCut *cut, GError **error);
gboolean fs_custom_process(const FsDesign *design, FsProcess *process, GError **error);

/* The section that gives one axis of the side's chain. */
FsSectionName fs_custom_axis_section(const FsDesign *design, int side, int index);

/* The planes of the sections: z of `frame` is their normal, and x and y are the plot's axes. */
typedef struct {
    FsPose frame;
    FsRange travel; /* along the normal */
} FsCustomSections;

FsCustomSections fs_custom_sections_of(const FsResult *result);

static inline FsCondition fs_custom_plane(const FsCustomSections *sections, double share)
{
    return fs_in_plane(sections->frame.z, fs_range_at(sections->travel, share));
}

/* Fails with FS_ERROR_SETTING if the vector is zero, or runs along `other`, which may be zero. It
 * is made a unit vector square to `other`. */
gboolean fs_custom_direction(const FsDesign *design, const char *section, const char *key,
                             FsVec3 other, FsVec3 *direction, GError **error);

/* `size` sets the stretch of u that a corner takes; 0 chooses one. */
gboolean fs_custom_edge(const FsDesign *design, int side, double size, FsEdge *edge,
                        GError **error);

/* Adds the warnings of its sheet. */
void fs_custom_warn(FsResult *result);
