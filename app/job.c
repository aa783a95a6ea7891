#include "app/job.h"

#include "app/doorbell.h"

struct FsJob {
    FsJobKind kind;
    gpointer input, owner;
    bool dropped;
    GSource *doorbell;
    GThread *thread;
    FsProgress progress;

    /* The thread's, until it has been joined. */
    gpointer output;
    GError *error;
};

static gpointer run(gpointer data)
{
    FsJob *job = data;
    job->output = job->kind.run(job->input, &job->progress, &job->error);
    fs_doorbell_ring(job->doorbell);
    return NULL;
}

static gboolean finish(gpointer data)
{
    g_thread_join(((FsJob *)data)->thread);
    FsJob job = *(FsJob *)data;
    g_free(data);
    fs_doorbell_free(job.doorbell);

    /* A stop that came too late for a search still counts. */
    if (job.output &&
        (job.dropped || (!job.kind.lasting && !fs_progress_set(&job.progress, 1, &job.error))))
        job.kind.free_output(g_steal_pointer(&job.output));
    if (!job.dropped)
        job.kind.done(job.owner, job.output, job.error);
    job.kind.free_input(job.input);
    g_clear_error(&job.error);
    return G_SOURCE_REMOVE;
}

FsJob *fs_job_start(const FsJobKind *kind, gpointer input, gpointer owner)
{
    FsJob *job = g_new(FsJob, 1);
    *job = (FsJob){*kind, input, owner, .doorbell = fs_doorbell_new(finish, job)};
    job->thread = g_thread_new("job", run, job);
    return job;
}

double fs_job_get_progress(FsJob *job)
{
    return fs_progress_get(&job->progress);
}

void fs_job_stop(FsJob *job)
{
    fs_progress_cancel(&job->progress);
}

void fs_job_drop(FsJob *job)
{
    job->dropped = true;
    fs_job_stop(job);
}
