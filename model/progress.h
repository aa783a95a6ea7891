/* How far a long job has come, shared with the thread that waits for it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Starts as all zeros. Use the functions, which take NULL too. */
typedef struct {
    gint cancelled;
    gint thousandths;
    int part, parts; /* the job's own */
} FsProgress;

void fs_progress_cancel(FsProgress *progress);
bool fs_progress_is_cancelled(FsProgress *progress);
double fs_progress_get(FsProgress *progress);

/* From now on, shares are of this one of so many equal parts, counted from 0. */
void fs_progress_begin_part(FsProgress *progress, int part, int parts);

/* Fails with FS_ERROR_CANCELLED once the job has been cancelled. */
gboolean fs_progress_set(FsProgress *progress, double share, GError **error);
