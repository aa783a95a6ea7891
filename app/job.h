/* A search or an export on a thread of its own. All but its `run` belongs to the main thread. */
#pragma once

#include "model/progress.h"

/* Takes the output, which is NULL if there is an error. A stop gives FS_ERROR_CANCELLED. */
typedef void (*FsJobDone)(gpointer owner, gpointer output, const GError *error);

typedef struct {
    gpointer (*run)(gpointer input, FsProgress *progress, GError **error); /* on a thread */
    GDestroyNotify free_input, free_output;

    FsJobDone done;

    bool lasting; /* it leaves a file behind, so a stop that comes too late does not count */
} FsJobKind;

typedef struct FsJob FsJob;

/* Takes `input`. The job frees itself just before it calls `done`. */
FsJob *fs_job_start(const FsJobKind *kind, gpointer input, gpointer owner);

/* The share of the work that is done. */
double fs_job_get_progress(FsJob *job);

/* Neither waits. After a stop `done` is still called, and after a drop it never is. */
void fs_job_stop(FsJob *job);
void fs_job_drop(FsJob *job);
