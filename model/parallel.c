#define _GNU_SOURCE /* for the affinity of threads */

#include "model/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

struct FsAside {
    pthread_t thread;
    GFunc job;
    gpointer argument;
#ifdef __GLIBC__
    cpu_set_t cores; /* that the caller may use */
#endif
};

static gpointer run_task(gpointer data)
{
    const FsAside *task = data;
#ifdef __GLIBC__
    (void)sched_setaffinity(0, sizeof task->cores, &task->cores);
#endif
    task->job(task->argument, NULL);
    return NULL;
}

/* A job takes a millisecond or two, and a scheduler may leave a new thread queued behind its parent
 * for as long. So it starts on another core, and is then free to move. False if there is none. */
static bool choose_core(FsAside *task, pthread_attr_t *attributes)
{
#ifdef __GLIBC__
    const int own = sched_getcpu();
    if (own >= 0 && sched_getaffinity(0, sizeof task->cores, &task->cores) == 0) {
        cpu_set_t others = task->cores;
        CPU_CLR((size_t)own, &others);
        return CPU_COUNT(&others) > 0 &&
               pthread_attr_setaffinity_np(attributes, sizeof others, &others) == 0;
    }
#endif
    (void)task, (void)attributes;
    return g_get_num_processors() > 1;
}

FsAside *fs_aside_start(GFunc job, gpointer argument)
{
    pthread_attr_t attributes;
    if (g_strcmp0(g_getenv("FLANKSCOPE_THREADS"), "1") == 0 || pthread_attr_init(&attributes) != 0)
        return NULL;
    FsAside *task = g_new(FsAside, 1);
    *task = (FsAside){.job = job, .argument = argument};
    if (!choose_core(task, &attributes) ||
        pthread_create(&task->thread, &attributes, run_task, task) != 0)
        g_clear_pointer(&task, g_free);
    pthread_attr_destroy(&attributes);
    return task;
}

void fs_aside_join(FsAside *task)
{
    pthread_join(task->thread, NULL);
    g_free(task);
}

void fs_run_both(GFunc job, gpointer first, gpointer second)
{
    FsAside *task = fs_aside_start(job, second);
    job(first, NULL);
    if (task)
        fs_aside_join(task);
    else
        job(second, NULL);
}
