/* How a thread calls on the main loop. */
#pragma once

#include <glib.h>

/* An attached source, which calls `answer` in the caller's thread-default context after each ring.
 * Rings that come before it has answered count as one. */
GSource *fs_doorbell_new(GSourceFunc answer, gpointer data);

/* Any thread may ring. */
static inline void fs_doorbell_ring(GSource *doorbell)
{
    g_source_set_ready_time(doorbell, 0);
}

/* `answer` may call it. */
void fs_doorbell_free(GSource *doorbell);
