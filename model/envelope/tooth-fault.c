#include "model/envelope/tooth-private.h"
#include "model/error.h"
#include "model/translate.h"

gboolean fs_cut_fault_report(FsCutFault fault, const FsProcess *process, GError **error)
{
    const double share = fs_range_share(process->blank.face, fault.face);
    const char *end = share < 0.5 ? "toward the toe" : "toward the heel";
    const char *where = _(fabs(share - 0.5) < 0.17 ? "in the middle of the face" : end);
    const char *member = process->name;
    const char *side = process->side_names[MAX(fault.culprit, 0)];
    const char *blame = process->sections[MAX(fault.culprit, 0)];
    switch (fault.status) {
    case FS_CUT_UNREACHED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The cutter of the %s's %s flank does not pass across the blank %s: check "
                       "its radius and position against the face.",
                       member, side, where);
    case FS_CUT_FOOTLESS:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The blade of the %s's %s flank forms no root %s: the end of its tip has no "
                       "deepest place in the roll. Check the cutter's position, the roll, and the "
                       "slope of the tip.",
                       member, side, where);
    case FS_CUT_SHALLOW:
        return fs_fail(
            error, FS_ERROR_CUT, blame,
            "The cutter of the %s's %s flank passes above the blank %s and cuts nothing.", member,
            side, where);
    case FS_CUT_SAME_SIDE:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "Both blades of the %s cut the same side of the tooth space %s: the two "
                       "cuts have opposite hands.",
                       member, where);
    case FS_CUT_CLOSED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The two flanks of the %s cross %s and leave no tooth space between them.",
                       member, where);
    case FS_CUT_NO_TOOTH:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The %s's tooth space is wider than a pitch %s, so no tooth is left.",
                       member, where);
    case FS_CUT_SEVERED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "Undercut from both sides cuts through the %s's teeth %s.", member, where);
    default:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The blade cannot generate the %s's %s flank up to the tip %s: the envelope "
                       "ends or turns back. Check the blade angle and the roll.",
                       member, side, where);
    }
}
