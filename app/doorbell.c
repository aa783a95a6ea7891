#include "app/doorbell.h"

static gboolean dispatch(GSource *doorbell, GSourceFunc answer, gpointer data)
{
    g_source_set_ready_time(doorbell, -1);
    return answer(data);
}

GSource *fs_doorbell_new(GSourceFunc answer, gpointer data)
{
    static const GSourceFuncs funcs = {.dispatch = dispatch};
    GSource *doorbell = g_source_new((GSourceFuncs *)&funcs, sizeof(GSource));
    g_source_set_callback(doorbell, answer, data, NULL);
    g_source_attach(doorbell, g_main_context_get_thread_default());
    return doorbell;
}

void fs_doorbell_free(GSource *doorbell)
{
    g_source_destroy(doorbell);
    g_source_unref(doorbell);
}
