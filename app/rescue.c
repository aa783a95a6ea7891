/* STEM.flank is an ordinary design. STEM.lock is locked, and holds the name of its file. */
#include "app/rescue.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "model/file.h"

#define FOLDER "unsaved"
#define LOCK_EXTENSION ".lock"
#define MAX_FILENAME 65536 /* bytes */

/* Long enough that a drag is not held up by the disk. */
#define DELAY_MS 700

struct FsRescue {
    FsDocument *document;
    char *stem;
    int lock; /* −1 while there is no copy */
    guint timer;
};

char *fs_state_path(const char *name)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "flankscope", NULL);
    g_mkdir_with_parents(folder, 0700);
    return g_build_filename(folder, name, NULL);
}

/* −1 if another holds it. */
static int take_lock(const char *stem)
{
    g_autofree char *path = g_strconcat(stem, LOCK_EXTENSION, NULL);
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    close(lock);
    return -1;
}

static void remove_files(const char *stem)
{
    g_autofree char *copy = g_strconcat(stem, FS_DESIGN_EXTENSION, NULL);
    g_autofree char *lock = g_strconcat(stem, LOCK_EXTENSION, NULL);
    g_unlink(copy);
    g_unlink(lock);
}

static void drop_copy(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    if (rescue->lock < 0)
        return;
    remove_files(rescue->stem);
    close(rescue->lock);
    rescue->lock = -1;
}

/* The name is written over itself, so that a kill or a full disk cannot take it away. */
static bool note_filename(int lock, const char *filename)
{
    const size_t length = filename ? strlen(filename) : 0;
    return (length == 0 || pwrite(lock, filename, length, 0) == (ssize_t)length) &&
           ftruncate(lock, (off_t)length) == 0;
}

static char *recall_filename(const char *stem)
{
    g_autofree char *lock = g_strconcat(stem, LOCK_EXTENSION, NULL);
    g_autoptr(GBytes) name = fs_file_read(lock, MAX_FILENAME, NULL);
    const gsize length = name ? g_bytes_get_size(name) : 0;
    return length > 0 ? g_strndup(g_bytes_get_data(name, NULL), length) : NULL;
}

bool fs_rescue_flush(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    FsDocument *own = fs_document_get_own(rescue->document);
    if (!fs_document_get_modified(own))
        return true;
    g_autofree char *folder = g_path_get_dirname(rescue->stem);
    g_autofree char *copy = g_strconcat(rescue->stem, FS_DESIGN_EXTENSION, NULL);
    if (rescue->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        rescue->lock = take_lock(rescue->stem);
    return rescue->lock >= 0 && note_filename(rescue->lock, fs_document_get_filename(own)) &&
           fs_design_write(fs_document_get_design(own), copy, NULL);
}

static gboolean on_quiet(gpointer data)
{
    FsRescue *rescue = data;
    rescue->timer = 0;
    fs_rescue_flush(rescue);
    return G_SOURCE_REMOVE;
}

static void follow(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    if (fs_document_get_modified(fs_document_get_own(rescue->document)))
        rescue->timer = g_timeout_add(DELAY_MS, on_quiet, rescue);
    else
        drop_copy(rescue);
}

FsRescue *fs_rescue_new(FsDocument *document)
{
    g_autofree char *folder = fs_state_path(FOLDER);
    g_autofree char *name = g_uuid_string_random();
    FsRescue *rescue = g_new(FsRescue, 1);
    *rescue = (FsRescue){g_object_ref(document), g_build_filename(folder, name, NULL), -1, 0};
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(follow), rescue);
    follow(rescue);
    return rescue;
}

void fs_rescue_free(FsRescue *rescue)
{
    drop_copy(rescue);
    g_signal_handlers_disconnect_by_data(rescue->document, rescue);
    g_object_unref(rescue->document);
    g_free(rescue->stem);
    g_free(rescue);
}

/* A copy that cannot be read stays where it is: a later version may have written it. */
static FsOrphan *claim(const char *copy)
{
    g_autoptr(FsOrphan) orphan = g_new0(FsOrphan, 1);
    GStatBuf status;
    orphan->stem = g_strndup(copy, strlen(copy) - strlen(FS_DESIGN_EXTENSION));
    orphan->lock = take_lock(orphan->stem);
    if (orphan->lock < 0 || g_stat(copy, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    orphan->design = fs_design_read(copy, NULL);
    orphan->time = g_date_time_new_from_unix_local(status.st_mtime);
    orphan->filename = recall_filename(orphan->stem);
    return orphan->design && orphan->time ? g_steal_pointer(&orphan) : NULL;
}

FsOrphan *fs_orphan_claim(void)
{
    g_autofree char *path = fs_state_path(FOLDER);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    FsOrphan *orphan = NULL;
    for (const char *name; !orphan && folder && (name = g_dir_read_name(folder));) {
        g_autofree char *copy = g_build_filename(path, name, NULL);
        if (g_str_has_suffix(name, FS_DESIGN_EXTENSION))
            orphan = claim(copy);
    }
    return orphan;
}

void fs_orphan_delete(const FsOrphan *orphan)
{
    remove_files(orphan->stem);
}

void fs_orphan_free(FsOrphan *orphan)
{
    if (orphan->lock >= 0)
        close(orphan->lock);
    g_clear_pointer(&orphan->design, fs_design_unref);
    g_clear_pointer(&orphan->time, g_date_time_unref);
    g_free(orphan->filename);
    g_free(orphan->stem);
    g_free(orphan);
}
