/* Removing undercut: the smallest change of one setting, up or down, that clears a flank of it. */
#pragma once

#include "model/result.h"
#include "model/search/knob.h"

typedef struct {
    FsKnob knob;
    FsDesign *design;  /* with the change; NULL if none clears the flank */
    double from, to;   /* `to` only with a design */
    FsRange searched;  /* the values over which the member could be cut and was looked at */
    char *side_effect; /* the first warning that the change brings, or NULL */
    bool ruinous;      /* the rest of the design can no longer be cut, or no longer meshes */
} FsRemedy;

/* An array of FsKnob: the numeric settings that shape one flank of a member. With `usual`, only
 * those that a panel shows unfolded. */
GArray *fs_remedy_knobs(const FsResult *result, int member, int side, bool usual);

/* An array with an FsRemedy for each knob: first those that work with no side effect, the smallest
 * change for its slider first, and last those that do not work. Fails with FS_ERROR_REQUEST if the
 * flank is not undercut. */
GArray *fs_remedies_find(const FsResult *result, int member, int side, const GArray *knobs,
                         FsProgress *progress, GError **error);

/* The sentence for a remedy that has no design. */
char *fs_remedy_describe_failure(const FsRemedy *remedy, const FsDesign *design);
