/* A copy is STEM.flank or STEM.lesson, with the text that a save would write. STEM.lock is locked,
 * and holds the name of the file that the copy is an edit of. */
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

typedef struct {
    char *path;
    int lock; /* −1 while there is no such file */
} Copy;

struct FsRescue {
    FsDocument *document;
    FsLesson *lesson; /* or NULL */
    Copy of_design, of_lesson;
    guint timer;
};

char *fs_state_path(const char *name)
{
    g_autofree char *folder = g_build_filename(g_get_user_state_dir(), "flankscope", NULL);
    g_mkdir_with_parents(folder, 0700);
    return g_build_filename(folder, name, NULL);
}

static char *lock_path(const char *copy)
{
    g_autofree char *stem = g_strndup(copy, (gsize)(strrchr(copy, '.') - copy));
    return g_strconcat(stem, LOCK_EXTENSION, NULL);
}

/* −1 if another holds it. */
static int take_lock(const char *copy)
{
    g_autofree char *path = lock_path(copy);
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    close(lock);
    return -1;
}

static void remove_files(const char *copy)
{
    g_autofree char *lock = lock_path(copy);
    g_unlink(copy);
    g_unlink(lock);
}

static Copy name_copy(const char *extension)
{
    g_autofree char *folder = fs_state_path(FOLDER);
    g_autofree char *stem = g_uuid_string_random();
    return (Copy){g_strconcat(folder, G_DIR_SEPARATOR_S, stem, extension, NULL), -1};
}

static void drop_copy(Copy *copy)
{
    if (copy->lock < 0)
        return;
    remove_files(copy->path);
    close(copy->lock);
    copy->lock = -1;
}

/* Returns whether the copy may now be written. The name of its file is written over itself, so that
 * a kill or a full disk cannot take it away. */
static bool prepare_copy(Copy *copy, const char *filename)
{
    g_autofree char *folder = g_path_get_dirname(copy->path);
    if (copy->lock < 0 && g_mkdir_with_parents(folder, 0700) == 0)
        copy->lock = take_lock(copy->path);
    const size_t length = filename ? strlen(filename) : 0;
    return copy->lock >= 0 &&
           (length == 0 || pwrite(copy->lock, filename, length, 0) == (ssize_t)length) &&
           ftruncate(copy->lock, (off_t)length) == 0;
}

static char *recall_filename(const char *copy)
{
    g_autofree char *lock = lock_path(copy);
    g_autoptr(GBytes) name = fs_file_read(lock, MAX_FILENAME, NULL);
    const gsize length = name ? g_bytes_get_size(name) : 0;
    return length > 0 ? g_strndup(g_bytes_get_data(name, NULL), length) : NULL;
}

static bool copy_design(FsRescue *rescue)
{
    FsDocument *own = fs_document_get_own(rescue->document);
    return !fs_document_get_modified(own) ||
           (prepare_copy(&rescue->of_design, fs_document_get_filename(own)) &&
            fs_design_write(fs_document_get_design(own), rescue->of_design.path, NULL));
}

static bool copy_lesson(FsRescue *rescue)
{
    return !rescue->lesson ||
           (prepare_copy(&rescue->of_lesson, fs_lesson_get_filename(rescue->lesson)) &&
            fs_lesson_write_copy(rescue->lesson, rescue->of_lesson.path, NULL));
}

bool fs_rescue_flush(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    const bool design_copied = copy_design(rescue);
    return copy_lesson(rescue) && design_copied;
}

static gboolean on_quiet(gpointer data)
{
    FsRescue *rescue = data;
    rescue->timer = 0;
    copy_design(rescue);
    return G_SOURCE_REMOVE;
}

static void follow(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    if (fs_document_get_modified(fs_document_get_own(rescue->document)))
        rescue->timer = g_timeout_add(DELAY_MS, on_quiet, rescue);
    else
        drop_copy(&rescue->of_design);
}

void fs_rescue_set_lesson(FsRescue *rescue, FsLesson *lesson)
{
    g_autoptr(FsLesson) old = rescue->lesson;
    rescue->lesson = lesson ? fs_lesson_ref(lesson) : NULL;
    if (lesson)
        copy_lesson(rescue);
    else
        drop_copy(&rescue->of_lesson);
}

FsRescue *fs_rescue_new(FsDocument *document)
{
    FsRescue *rescue = g_new(FsRescue, 1);
    *rescue = (FsRescue){g_object_ref(document), .of_design = name_copy(FS_DESIGN_EXTENSION),
                         .of_lesson = name_copy(FS_LESSON_EXTENSION)};
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(follow), rescue);
    follow(rescue);
    return rescue;
}

void fs_rescue_free(FsRescue *rescue)
{
    g_clear_handle_id(&rescue->timer, g_source_remove);
    drop_copy(&rescue->of_design);
    fs_rescue_set_lesson(rescue, NULL);
    g_signal_handlers_disconnect_by_data(rescue->document, rescue);
    g_object_unref(rescue->document);
    g_free(rescue->of_design.path);
    g_free(rescue->of_lesson.path);
    g_free(rescue);
}

static FsOrphan *claim(const char *copy)
{
    g_autoptr(FsOrphan) orphan = g_new0(FsOrphan, 1);
    GStatBuf status;
    orphan->path = g_strdup(copy);
    orphan->lock = take_lock(copy);
    if (orphan->lock < 0 || g_stat(copy, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    orphan->time = g_date_time_new_from_unix_local(status.st_mtime);
    orphan->filename = recall_filename(copy);
    if (g_str_has_suffix(copy, FS_LESSON_EXTENSION))
        orphan->lesson = fs_lesson_read_copy(copy, orphan->filename, &orphan->fault);
    else
        orphan->design = fs_design_read(copy, &orphan->fault);
    return orphan->time ? g_steal_pointer(&orphan) : NULL;
}

static FsOrphan *claim_any(const char *extension)
{
    g_autofree char *path = fs_state_path(FOLDER);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    FsOrphan *orphan = NULL;
    for (const char *name; !orphan && folder && (name = g_dir_read_name(folder));) {
        g_autofree char *copy = g_build_filename(path, name, NULL);
        if (g_str_has_suffix(name, extension))
            orphan = claim(copy);
    }
    return orphan;
}

FsOrphan *fs_orphan_claim(void)
{
    FsOrphan *orphan = claim_any(FS_DESIGN_EXTENSION);
    return orphan ? orphan : claim_any(FS_LESSON_EXTENSION);
}

void fs_orphan_delete(const FsOrphan *orphan)
{
    remove_files(orphan->path);
}

void fs_orphan_free(FsOrphan *orphan)
{
    if (orphan->lock >= 0)
        close(orphan->lock);
    g_clear_pointer(&orphan->design, fs_design_unref);
    g_clear_pointer(&orphan->lesson, fs_lesson_unref);
    g_clear_error(&orphan->fault);
    g_clear_pointer(&orphan->time, g_date_time_unref);
    g_free(orphan->filename);
    g_free(orphan->path);
    g_free(orphan);
}
