#include "model/parallel.h"

#include <stdbool.h>

typedef struct {
    GFunc job;
    gpointer argument;
} Task;

static gpointer run_task(gpointer data)
{
    const Task *task = data;
    task->job(task->argument, NULL);
    return NULL;
}

void fs_run_both(GFunc job, gpointer first, gpointer second)
{
    Task task = {job, second};
    const bool alone =
        g_get_num_processors() < 2 || g_strcmp0(g_getenv("FLANKSCOPE_THREADS"), "1") == 0;
    GThread *thread = alone ? NULL : g_thread_try_new("solver", run_task, &task, NULL);
    job(first, NULL);
    if (thread)
        g_thread_join(thread);
    else
        run_task(&task);
}
