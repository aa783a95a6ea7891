/* How the process of a window keeps its memory. */
#pragma once

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Every edit frees a few megabytes and asks for as many. The GNU C library would hand them back to
 * the kernel in between, and the page faults would then take a tenth of the time to a frame. */
static inline void fs_heap_keep_freed_memory(void)
{
#ifdef __GLIBC__
    const int megabyte = 1024 * 1024;
    mallopt(M_MMAP_THRESHOLD, 16 * megabyte);
    mallopt(M_TRIM_THRESHOLD, 32 * megabyte);
#endif
}
