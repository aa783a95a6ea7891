#include "model/families/hyperboloid/findings.h"

#include "model/error.h"

/* Each is set once, under the lock. */
typedef struct {
    GRecMutex lock;
    FsTooth *teeth[FS_MAX_MEMBERS];
    FsMilling *millings[FS_MAX_MEMBERS];
    FsDiskPath *disk_paths[FS_MAX_MEMBERS];
} Later;

typedef struct {
    FsFindings base;
    FsInterference interference;
    Later *later;
} Findings;

static Later *later_of(const FsResult *result)
{
    return ((const Findings *)result->findings)->later;
}

const FsInterference *fs_hyperboloid_interference(const FsResult *result)
{
    return &((const Findings *)result->findings)->interference;
}

const FsTooth *fs_hyperboloid_milled_tooth(const FsResult *result, int member)
{
    Later *later = later_of(result);
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&later->lock);
    const bool usual = result->size.rows == FS_DEFAULT_ROWS && result->size.cols == FS_DEFAULT_COLS;
    if (!usual && !later->teeth[member])
        later->teeth[member] = fs_tooth_new(&result->plan.members[member], FS_DEFAULT_GRID, NULL);
    return later->teeth[member] ? later->teeth[member] : result->members[member];
}

/* A length that is left open is doubled until the holder clears the gear. */
static FsMilling *mill(const FsDesign *design, const FsTooth *tooth)
{
    enum {
        DOUBLINGS = 2
    };
    FsEndMill tool = fs_end_mill_of(design);
    FsMilling *milling = fs_milling_new(tooth, &tool);
    for (int i = 0;
         i < DOUBLINGS && fs_design_is_open(design, "tool", "length") && milling->error &&
         g_strcmp0(fs_error_get_setting(milling->error), "tool.length") == 0;
         i++) {
        fs_milling_free(milling);
        tool.length *= 2;
        milling = fs_milling_new(tooth, &tool);
    }
    return milling;
}

const FsMilling *fs_hyperboloid_milling(const FsResult *result, int member)
{
    Later *later = later_of(result);
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&later->lock);
    if (!later->millings[member])
        later->millings[member] = mill(result->design, fs_hyperboloid_milled_tooth(result, member));
    return later->millings[member];
}

const FsDiskPath *fs_hyperboloid_disk_path(const FsResult *result, int member)
{
    Later *later = later_of(result);
    g_autoptr(GRecMutexLocker) locker = g_rec_mutex_locker_new(&later->lock);
    if (!later->disk_paths[member] && !result->members[member]->process.cuts[0].rolls)
        later->disk_paths[member] =
            fs_disk_path_new(result->design, fs_hyperboloid_milled_tooth(result, member));
    return later->disk_paths[member];
}

static void clear_findings(FsFindings *base)
{
    Later *later = ((Findings *)base)->later;
    for (int member = 0; member < FS_MAX_MEMBERS; member++) {
        g_clear_pointer(&later->teeth[member], fs_tooth_unref);
        g_clear_pointer(&later->millings[member], fs_milling_free);
        g_free(later->disk_paths[member]);
    }
    g_rec_mutex_clear(&later->lock);
    g_free(later);
}

gboolean fs_hyperboloid_find(FsResult *result, const FsResult *previous G_GNUC_UNUSED,
                             GError **error G_GNUC_UNUSED)
{
    result->findings = fs_findings_new(sizeof(Findings), clear_findings);
    Findings *own = (Findings *)result->findings;
    own->later = g_new0(Later, 1);
    g_rec_mutex_init(&own->later->lock);

    const FsEndMill tool = fs_end_mill_of(result->design);
    g_autoptr(GError) misfit = NULL;
    if (!fs_job_check_size(&(FsFlankJob){fs_hyperboloid_gear(result), &tool, 0}, &misfit))
        fs_warn(result->warnings, "tool_size", "tool", "%s", misfit->message);
    if (fs_hyperboloid_of(result->design).mate == FS_MATE_SWEPT)
        own->interference = fs_interference_of(result);
    if (own->interference.depth > 0)
        fs_warn(
            result->warnings, "interference", "pair",
            "The two swept members are not conjugate: at their nominal ratio the pinion enters the "
            "gear by %.2g mm, %.3g mm from its throat.",
            own->interference.depth, fabs(own->interference.place.z));
    return TRUE;
}
