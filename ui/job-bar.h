/* Runs one job at a time off the main loop. Once that has taken a while it shows how far it has
 * come, beside a button that stops it. */
#pragma once

#include <gtk/gtk.h>

#include "app/job.h"

#define FS_TYPE_JOB_BAR (fs_job_bar_get_type())
G_DECLARE_FINAL_TYPE(FsJobBar, fs_job_bar, FS, JOB_BAR, GtkBox)

FsJobBar *fs_job_bar_new(void);

/* Takes `input`, and drops the job that is running. */
void fs_job_bar_start(FsJobBar *self, const FsJobKind *kind, gpointer input, gpointer owner);

/* Cancels the job, whose `done` is then never called. */
void fs_job_bar_drop(FsJobBar *self);
bool fs_job_bar_is_busy(FsJobBar *self);
