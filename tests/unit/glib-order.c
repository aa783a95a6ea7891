/* Tells ThreadSanitizer of the order that GLib makes between threads. GLib's locks are futexes and
 * its reference counts lie in code that is not instrumented, so the sanitizer sees neither. The
 * linker puts each function here in place of GLib's, and it declares just the order that the real
 * one gives. */
#include <glib.h>

void tsan_acquire(const volatile void *address) __asm__("__tsan_acquire");
void tsan_release(const volatile void *address) __asm__("__tsan_release");

/* Declares real_NAME and begins the definition of what stands in for NAME. */
#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

WRAP(void, g_mutex_lock, GMutex *mutex)
{
    real_g_mutex_lock(mutex);
    tsan_acquire(mutex);
}

WRAP(void, g_mutex_unlock, GMutex *mutex)
{
    tsan_release(mutex);
    real_g_mutex_unlock(mutex);
}

WRAP(void, g_cond_wait, GCond *cond, GMutex *mutex)
{
    tsan_release(mutex);
    real_g_cond_wait(cond, mutex);
    tsan_acquire(mutex);
}

WRAP(gboolean, g_cond_wait_until, GCond *cond, GMutex *mutex, gint64 deadline)
{
    tsan_release(mutex);
    const gboolean signalled = real_g_cond_wait_until(cond, mutex, deadline);
    tsan_acquire(mutex);
    return signalled;
}

WRAP(gboolean, g_once_init_enter, volatile void *location)
{
    const gboolean first = real_g_once_init_enter(location);
    tsan_acquire(location);
    return first;
}

WRAP(void, g_once_init_leave, volatile void *location, gsize result)
{
    tsan_release(location);
    real_g_once_init_leave(location, result);
}

/* Whoever drops the last reference comes after all who dropped one before. The lock, which the
 * sanitizer does not see, keeps the declaration and the real count in step. */
static GMutex counting;
static _Thread_local int depth;

static void begin_unref(const void *counted)
{
    if (depth++ == 0)
        real_g_mutex_lock(&counting);
    tsan_release(counted);
    tsan_acquire(counted);
}

static void end_unref(void)
{
    if (--depth == 0)
        real_g_mutex_unlock(&counting);
}

WRAP(void, g_atomic_rc_box_release_full, gpointer box, GDestroyNotify clear)
{
    begin_unref(box);
    real_g_atomic_rc_box_release_full(box, clear);
    end_unref();
}

WRAP(void, g_array_unref, GArray *array)
{
    begin_unref(array);
    real_g_array_unref(array);
    end_unref();
}
