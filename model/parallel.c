#define _GNU_SOURCE /* for the affinity of threads */

#include "model/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

typedef struct {
    GFunc job;
    gpointer argument;
#ifdef __GLIBC__
    cpu_set_t cores; /* that the caller may use */
#endif
} Task;

static gpointer run_task(gpointer data)
{
    const Task *task = data;
#ifdef __GLIBC__
    (void)sched_setaffinity(0, sizeof task->cores, &task->cores);
#endif
    task->job(task->argument, NULL);
    return NULL;
}

/* A job takes a millisecond or two, and a scheduler may leave a new thread queued behind its parent
 * for as long. So it starts on another core, and is then free to move. False if there is none. */
static bool choose_core(Task *task, pthread_attr_t *attributes)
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

static bool start(Task *task, pthread_t *thread)
{
    pthread_attr_t attributes;
    if (g_strcmp0(g_getenv("FLANKSCOPE_THREADS"), "1") == 0 || pthread_attr_init(&attributes) != 0)
        return false;
    const bool started =
        choose_core(task, &attributes) && pthread_create(thread, &attributes, run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void fs_run_both(GFunc job, gpointer first, gpointer second)
{
    Task task = {.job = job, .argument = second};
    pthread_t thread;
    const bool started = start(&task, &thread);
    job(first, NULL);
    if (started)
        pthread_join(thread, NULL);
    else
        job(second, NULL);
}
