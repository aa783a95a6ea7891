#pragma once

#include <glib.h>

/* Runs the job on both arguments, on two threads where there are two cores, and waits for both. The
 * two must share nothing that either changes; then the result is the same on any number of threads.
 * FLANKSCOPE_THREADS=1 keeps it on the caller's. */
void fs_run_both(GFunc job, gpointer first, gpointer second);

/* A job that runs on another core while the caller goes on. */
typedef struct FsAside FsAside;

/* NULL where fs_run_both would keep to one thread; the job is then not run. */
FsAside *fs_aside_start(GFunc job, gpointer argument);

/* Waits for the job's end, and frees the task. */
void fs_aside_join(FsAside *task);
