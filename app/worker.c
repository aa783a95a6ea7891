#include "app/worker.h"

#include "app/doorbell.h"

typedef struct {
    guint64 serial;
    FsDesign *design; /* NULL once the thread has taken it */
    FsView view;
} Request;

struct FsWorker {
    GThread *thread;
    GSource *doorbell; /* rung to have `finished` delivered */
    FsFrameFunc deliver;
    gpointer data;
    guint64 delivered; /* the serial of the last frame */

    GMutex lock; /* guards the rest */
    GCond wake, done;
    Request request;
    FsFrame *finished;
    bool stopping;
};

/* False when it is time to stop. */
static bool take_request(FsWorker *worker, Request *request)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    while (!worker->request.design && !worker->stopping)
        g_cond_wait(&worker->wake, &worker->lock);
    if (worker->stopping)
        return false;
    *request = worker->request;
    worker->request = (Request){.serial = request->serial};
    return true;
}

/* Puts `frame` in the hatch, and returns what lay there. */
static FsFrame *exchange(FsWorker *worker, FsFrame *frame)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    FsFrame *old = worker->finished;
    worker->finished = frame;
    g_cond_signal(&worker->done);
    return old;
}

static gpointer work(gpointer data)
{
    FsWorker *worker = data;
    g_autoptr(FsFrame) last = NULL;
    Request request;
    while (take_request(worker, &request)) {
        FsFrame *frame = fs_frame_new(request.serial, request.design, &request.view, last);
        fs_design_unref(request.design);
        fs_view_release(&request.view);
        FsFrame *unseen = exchange(worker, fs_frame_ref(frame));
        fs_doorbell_ring(worker->doorbell);
        g_clear_pointer(&unseen, fs_frame_unref);
        g_clear_pointer(&last, fs_frame_unref);
        last = frame;
    }
    return NULL;
}

static gboolean hand_over(gpointer data)
{
    FsWorker *worker = data;
    g_autoptr(FsFrame) frame = exchange(worker, NULL);
    if (frame) {
        worker->delivered = frame->serial;
        worker->deliver(frame, worker->data);
    }
    return G_SOURCE_CONTINUE;
}

FsWorker *fs_worker_new(FsFrameFunc deliver, gpointer data)
{
    FsWorker *worker = g_new0(FsWorker, 1);
    worker->deliver = deliver;
    worker->data = data;
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->wake);
    g_cond_init(&worker->done);
    worker->doorbell = fs_doorbell_new(hand_over, worker);
    worker->thread = g_thread_new("solver", work, worker);
    return worker;
}

void fs_worker_free(FsWorker *worker)
{
    g_mutex_lock(&worker->lock);
    worker->stopping = true;
    g_cond_signal(&worker->wake);
    g_mutex_unlock(&worker->lock);
    g_thread_join(worker->thread);

    fs_doorbell_free(worker->doorbell);
    g_clear_pointer(&worker->request.design, fs_design_unref);
    fs_view_release(&worker->request.view);
    g_clear_pointer(&worker->finished, fs_frame_unref);
    g_cond_clear(&worker->wake);
    g_cond_clear(&worker->done);
    g_mutex_clear(&worker->lock);
    g_free(worker);
}

guint64 fs_worker_request(FsWorker *worker, FsDesign *design, const FsView *view)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
    g_clear_pointer(&worker->request.design, fs_design_unref);
    fs_view_release(&worker->request.view);
    worker->request =
        (Request){worker->request.serial + 1, fs_design_ref(design), fs_view_hold(*view)};
    g_cond_signal(&worker->wake);
    return worker->request.serial;
}

static bool has_answered(const FsWorker *worker)
{
    return (worker->finished ? worker->finished->serial : worker->delivered) ==
           worker->request.serial;
}

void fs_worker_await(FsWorker *worker, gint64 deadline)
{
    g_mutex_lock(&worker->lock);
    while (!has_answered(worker) && g_cond_wait_until(&worker->done, &worker->lock, deadline))
        continue;
    g_mutex_unlock(&worker->lock);
    hand_over(worker);
}
