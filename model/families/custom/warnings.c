/* What an open sheet must be read with. */
#include "model/families/custom/machine.h"

void fs_custom_warn(FsResult *result)
{
    const FsSheet *sheet = fs_custom_sheet(result);
    const char *found = fs_custom_goal(result->design) == FS_FIND_TOOL ? "tool" : "part";
    if (sheet->areas[FS_SHEET_REAL] + sheet->areas[FS_SHEET_CUT_AWAY] == 0)
        fs_warn(result->warnings, "fictitious", "edge",
                "The whole envelope is fictitious, so no %s has it: is the material on the other "
                "hand of the edge?",
                found);
    else if (sheet->undercut->len > 0)
        fs_warn(result->warnings, "undercut", "edge",
                "The %s is undercut: the envelope crosses itself, and loses its loop.", found);
    else if (sheet->areas[FS_SHEET_FICTITIOUS] > 0)
        fs_warn(result->warnings, "fictitious", "edge",
                "Some of the envelope is fictitious, and is never left on the %s.", found);
    if (sheet->overrun && sheet->trim != FS_TRIM_ALL)
        fs_warn(result->warnings, "recut", "setup",
                "At other rolls the motion passes through some of the %s's surface as shown: "
                "trim = all takes that off.",
                found);
    else if (sheet->overrun && !sheet->trimmed)
        fs_warn(result->warnings, "recut", "setup",
                "At other rolls the motion passes through some of the %s's surface as shown, and "
                "it comes by too often for trim = all: narrow the range of the sweep or the roll.",
                found);
}
