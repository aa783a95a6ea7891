/* Development of a pinion's flank: aims at an ease-off, fits the cut to it, analyses the contact
 * that it gives, and corrects the aim, as a gear shop does with a test machine. */
#pragma once

#include "model/contact/fit.h"
#include "model/contact/intent.h"

typedef struct {
    FsTooth *teeth[FS_PAIR]; /* the pinion as the freedom's start cuts it; borrowed */
    FsAssembly assembly;
    FsMeshSide side;
    const FsFreedom *freedom;
    FsIntent intent;
    double lead; /* to keep at the peak, which keeps the backlash */

    /* For a new pair: the height of the pattern and its bias are chosen to keep the path on the
     * flanks, and the root is brought to the nominal one instead of staying where it is. */
    bool fresh;

    FsProgress *progress;
    FsRange shares; /* of the whole search that this part makes */
} FsDevelopment;

/* Gives the best settings found, which may still fall short. Fails with FS_ERROR_MESH if it finds
 * none that can be cut and mesh, or with FS_ERROR_CANCELLED. */
gboolean fs_develop(const FsDevelopment *development, FsFreeValues *values, GError **error);
