#define _GNU_SOURCE /* for O_TMPFILE */

#include "model/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <stdbool.h>
#include <unistd.h>

#include "model/error.h"

#define MAX_LINKS 40
#define CHUNK 16384 /* bytes */
#define PIPE_PATIENCE_MS 1000
#define PIPE_RETRY_MS 10

typedef int Descriptor;
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(Descriptor, close, -1)

static gboolean cannot_read(const char *filename, const char *reason, GError **error)
{
    g_autofree char *shown = g_filename_display_name(filename);
    return fs_fail(error, FS_ERROR_FILE, NULL, "Cannot read %s: %s.", shown, reason);
}

static gboolean cannot_write(const char *filename, const char *reason, GError **error)
{
    g_autofree char *shown = g_filename_display_name(filename);
    return fs_fail(error, FS_ERROR_FILE, NULL, "Cannot write %s: %s.", shown, reason);
}

/* Opened without blocking, a pipe that no writer has come to reads as empty. */
static bool await_writer(int file)
{
    return poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, PIPE_PATIENCE_MS) != 0;
}

/* Up to the end, or to the first chunk past `limit`. False with errno. */
static bool read_into(GByteArray *data, int file, gsize limit)
{
    while (data->len <= limit) {
        guint8 chunk[CHUNK];
        const ssize_t size = read(file, chunk, sizeof chunk);
        if (size > 0)
            g_byte_array_append(data, chunk, (guint)size);
        else if (size == 0 || errno != EINTR)
            return size == 0;
    }
    return true;
}

GBytes *fs_file_read(const char *filename, gsize limit, GError **error)
{
    g_auto(Descriptor) file = open(filename, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    g_autoptr(GByteArray) data = g_byte_array_new();
    g_autofree char *too_large = g_strdup_printf("it is larger than %zu KiB", limit / 1024);
    const bool heard = file >= 0 && await_writer(file);
    if (file < 0 || fcntl(file, F_SETFL, 0) != 0 || !read_into(data, file, limit))
        cannot_read(filename, g_strerror(errno), error);
    else if (data->len > limit)
        cannot_read(filename, too_large, error);
    else if (data->len == 0 && !heard)
        cannot_read(filename, "it is a pipe that nothing writes to", error);
    else
        return g_byte_array_free_to_bytes(g_steal_pointer(&data));
    return NULL;
}

/* False with errno. */
static bool write_all(int file, GBytes *contents)
{
    gsize left = 0;
    for (const char *data = g_bytes_get_data(contents, &left); left > 0;) {
        const ssize_t size = write(file, data, left);
        if (size < 0 && errno != EINTR)
            return false;
        data += MAX(size, 0);
        left -= (gsize)MAX(size, 0);
    }
    return true;
}

/* Fails with ENXIO if a pipe has no reader. */
static int open_in_place(const char *filename)
{
    for (int waited = 0;; waited += PIPE_RETRY_MS) {
        const int file = open(filename, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (file >= 0 || errno != ENXIO || waited >= PIPE_PATIENCE_MS)
            return file;
        g_usleep(PIPE_RETRY_MS * G_TIME_SPAN_MILLISECOND);
    }
}

/* A pipe or a device has no old contents to keep, and must not be replaced by a file. */
static gboolean write_in_place(const char *filename, mode_t mode, GBytes *contents, GError **error)
{
    g_auto(Descriptor) file = open_in_place(filename);
    if (file < 0 && errno == ENXIO && S_ISFIFO(mode))
        return cannot_write(filename, "it is a pipe that nothing reads", error);
    return (file >= 0 && fcntl(file, F_SETFL, 0) == 0 && write_all(file, contents)) ||
           cannot_write(filename, g_strerror(errno), error);
}

/* The file at the end of a chain of links, which need not exist yet. NULL if there is no end. */
static char *follow_links(const char *filename)
{
    g_autofree char *path = g_strdup(filename);
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link(path, NULL);
        if (!link)
            return g_steal_pointer(&path);
        g_autofree char *folder = g_path_get_dirname(path);
        g_free(path);
        path = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return NULL;
}

/* Gives a new file its contents, and the owner and permissions of `old`, if there is one. Only root
 * can give a file away, but anyone may keep a group; some file systems keep neither. */
static bool fill(int file, GBytes *contents, const GStatBuf *old)
{
    if (old) {
        if (fchown(file, old->st_uid, old->st_gid) != 0 &&
            fchown(file, (uid_t)-1, old->st_gid) != 0)
            g_debug("The file gets a new owner");
        (void)fchmod(file, old->st_mode & 0777);
    }
    return write_all(file, contents) && (fsync(file) == 0 || errno == EINVAL);
}

/* Where the system can, the file has no name until it is whole, so a kill leaves nothing behind. */
static bool draft_unnamed(const char *folder, const char *draft, GBytes *contents,
                          const GStatBuf *old)
{
#ifdef O_TMPFILE
    g_auto(Descriptor) file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    g_autofree char *unnamed = g_strdup_printf("/proc/self/fd/%d", file);
    return file >= 0 && fill(file, contents, old) &&
           linkat(AT_FDCWD, unnamed, AT_FDCWD, draft, AT_SYMLINK_FOLLOW) == 0;
#else
    (void)folder, (void)draft, (void)contents, (void)old;
    return false;
#endif
}

/* False with errno. A network file system may report a full disk only when the file is closed. */
static bool draft_named(const char *draft, GBytes *contents, const GStatBuf *old)
{
    const int file = open(draft, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (file < 0)
        return false;
    const bool filled = fill(file, contents, old);
    return close(file) == 0 && filled;
}

/* The draft's name is not made from the target's, which may be as long as a name can be. Returns
 * errno, or 0. */
static int swap_in(const char *target, GBytes *contents, const GStatBuf *old)
{
    g_autofree char *folder = g_path_get_dirname(target);
    g_autofree char *uuid = g_uuid_string_random();
    g_autofree char *draft = g_strconcat(folder, G_DIR_SEPARATOR_S ".flankscope-", uuid, NULL);
    if (!(draft_unnamed(folder, draft, contents, old) || draft_named(draft, contents, old)) ||
        g_rename(draft, target) != 0) {
        const int cause = errno;
        g_unlink(draft);
        return cause;
    }
    /* So that the new name outlasts a power cut too. */
    g_auto(Descriptor) entries = open(folder, O_RDONLY | O_CLOEXEC);
    (void)fsync(entries);
    return 0;
}

gboolean fs_file_replace(const char *filename, GBytes *contents, GError **error)
{
    GStatBuf old;
    const bool exists = g_stat(filename, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_in_place(filename, old.st_mode, contents, error);
    if (exists && g_access(filename, W_OK) != 0)
        return cannot_write(filename, g_strerror(errno), error);
    g_autofree char *target = follow_links(filename);
    const int cause = target ? swap_in(target, contents, exists ? &old : NULL) : ELOOP;
    if (exists && cause == EACCES)
        return cannot_write(filename, "its folder is read-only", error);
    return cause == 0 || cannot_write(filename, g_strerror(cause), error);
}
