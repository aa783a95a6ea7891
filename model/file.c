#include "model/file.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

#include "model/error.h"

#define MAX_LINKS 40

static gboolean fail(GError **error, const char *action, const char *filename, const char *reason)
{
    g_autofree char *shown = g_filename_display_name(filename);
    return fs_fail(error, FS_ERROR_FILE, NULL, "Cannot %s %s: %s.", action, shown, reason);
}

GBytes *fs_file_read(const char *filename, gsize limit, GError **error)
{
    FILE *stream = fopen(filename, "rb");
    if (!stream) {
        fail(error, "read", filename, g_strerror(errno));
        return NULL;
    }
    g_autofree char *data = g_malloc(limit + 1);
    const gsize size = fread(data, 1, limit + 1, stream);
    const int cause = ferror(stream) ? errno : 0;
    (void)fclose(stream);
    if (cause == 0 && size <= limit)
        return g_bytes_new(data, size);

    g_autofree char *too_large = g_strdup_printf("it is larger than %zu KiB", limit / 1024);
    fail(error, "read", filename, cause != 0 ? g_strerror(cause) : too_large);
    return NULL;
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

/* A pipe or a device has no old contents to keep, and must not be replaced by a file. */
static gboolean write_in_place(const char *filename, GBytes *contents, GError **error)
{
    FILE *stream = fopen(filename, "wb");
    if (!stream)
        return fail(error, "write", filename, g_strerror(errno));
    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    const bool whole = size == 0 || fwrite(data, 1, size, stream) == size;
    if (fclose(stream) != 0 || !whole)
        return fail(error, "write", filename, g_strerror(errno));
    return TRUE;
}

/* GLib's message names its temporary file; the system's reason follows the last colon. */
static const char *reason_of(const GError *failure)
{
    const char *colon = g_strrstr(failure->message, ": ");
    return colon ? colon + 2 : failure->message;
}

gboolean fs_file_replace(const char *filename, GBytes *contents, GError **error)
{
    GStatBuf old;
    const bool exists = g_stat(filename, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return write_in_place(filename, contents, error);
    if (exists && g_access(filename, W_OK) != 0)
        return fail(error, "write", filename, g_strerror(errno));
    g_autofree char *target = follow_links(filename);
    if (!target)
        return fail(error, "write", filename, g_strerror(ELOOP));

    gsize size = 0;
    const char *data = g_bytes_get_data(contents, &size);
    const mode_t mode = exists ? old.st_mode & 0777 : 0666;
    g_autoptr(GError) failure = NULL;
    if (!g_file_set_contents_full(target, data ? data : "", (gssize)size,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  (int)mode, &failure))
        return fail(error, "write", filename, reason_of(failure));

    /* The contents are safe by now. Only root can give a file away, but anyone may keep a group. */
    if (exists) {
        if (chown(target, old.st_uid, old.st_gid) != 0 && chown(target, (uid_t)-1, old.st_gid) != 0)
            g_debug("%s has a new owner", target);
        (void)chmod(target, mode);
    }
    return TRUE;
}
