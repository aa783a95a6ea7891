/* The background thread that turns designs and views into pictures. */
#pragma once

#include "app/frame.h"

typedef struct FsWorker FsWorker;

/* Borrows the frame. It may free the worker. */
typedef void (*FsFrameFunc)(FsFrame *frame, gpointer data);

/* `deliver` runs in the main context that is the caller's thread default. */
FsWorker *fs_worker_new(FsFrameFunc deliver, gpointer data);

/* Waits for the frame in hand, and delivers nothing more. */
void fs_worker_free(FsWorker *worker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsWorker, fs_worker_free)

/* Never waits. A request replaces any that has not been started, so some get no frame; the newest
 * always does, and frames come in order. Returns the serial number that its frame will bear. */
guint64 fs_worker_request(FsWorker *worker, FsDesign *design, const FsView *view);

/* Waits for the newest request's frame until `deadline` of g_get_monotonic_time, and then delivers
 * whatever frame there is. */
void fs_worker_await(FsWorker *worker, gint64 deadline);
