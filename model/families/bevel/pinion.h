/* Machine settings of a bevel pinion that give a wanted contact. */
#pragma once

#include "model/contact/develop.h"
#include "model/families/bevel/bevel.h"

/* Changes the pinion's cut for the development's side. Its pinion and freedom are filled in here.
 * The cutter's tilt changes only if `tilting` is set.
 */
gboolean fs_bevel_develop(FsBevelMember *pinion, FsDevelopment development, bool tilting,
                          GError **error);

/* Turns the pinion's flank of that side until the gear has this much free turn. */
gboolean fs_bevel_set_backlash(FsBevelMember *pinion, FsTooth *gear, const FsAssembly *assembly,
                               FsMeshSide side, double backlash, GError **error);

FsTooth *fs_bevel_tooth(const FsBevelMember *member, GError **error);

FsOutcome *fs_bevel_intend(const FsResult *result, FsMeshSide side, const FsIntent *intent,
                           FsProgress *progress, GError **error);
