#include "model/progress.h"

#include "model/error.h"

void fs_progress_cancel(FsProgress *progress)
{
    if (progress)
        g_atomic_int_set(&progress->cancelled, 1);
}

bool fs_progress_is_cancelled(FsProgress *progress)
{
    return progress && g_atomic_int_get(&progress->cancelled);
}

double fs_progress_get(FsProgress *progress)
{
    return progress ? g_atomic_int_get(&progress->thousandths) / 1000.0 : 0;
}

void fs_progress_begin_part(FsProgress *progress, int part, int parts)
{
    if (progress) {
        progress->part = part;
        progress->parts = parts;
    }
}

gboolean fs_progress_set(FsProgress *progress, double share, GError **error)
{
    if (!progress)
        return TRUE;
    const double whole = (progress->part + share) / MAX(progress->parts, 1);
    g_atomic_int_set(&progress->thousandths, (gint)(1000 * MAX(whole, fs_progress_get(progress))));
    return !fs_progress_is_cancelled(progress) ||
           fs_fail(error, FS_ERROR_CANCELLED, NULL, "The work was cancelled.");
}
