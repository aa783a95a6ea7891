/* Offers back the work that a crash has left unsaved. */
#include "model/design/examples.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/session.h"
#include "ui/window-private.h"

static void end_guard(FsWindow *self)
{
    g_clear_pointer(&self->rescue, fs_rescue_free);
    g_clear_pointer(&self->orphans, g_ptr_array_unref);
}

void fs_window_guard_work(FsWindow *self)
{
    self->rescue = fs_rescue_new(self->document);
    g_signal_connect(self, "unrealize", G_CALLBACK(end_guard), NULL);
}

static const FsOrphan *on_offer(const FsWindow *self)
{
    return self->orphans->pdata[self->orphans->len - 1];
}

static void on_later(GtkWindow *window)
{
    fs_window_offer_rescue(FS_WINDOW(window));
}

static void on_discard(GtkWindow *window)
{
    fs_orphan_delete(on_offer(FS_WINDOW(window)));
    fs_window_offer_rescue(FS_WINDOW(window));
}

static FsWindow *open_beside(FsWindow *self)
{
    g_autoptr(FsDesign) example = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, NULL);
    g_autoptr(FsDocument) document = fs_document_new(example);
    FsWindow *other = fs_window_new(document);
    gtk_window_set_application(GTK_WINDOW(other), gtk_window_get_application(GTK_WINDOW(self)));
    fs_window_remember_layout(other);
    fs_window_guard_work(other);
    gtk_window_present(GTK_WINDOW(other));
    return other;
}

/* Work displaces nothing but what is built in and untouched, or its own file. */
static bool gives_way(bool modified, const char *filename, const FsOrphan *orphan)
{
    return !modified && (!filename || g_strcmp0(filename, orphan->filename) == 0);
}

/* Each returns the window that has the work now. */
static FsWindow *restore_design(FsWindow *self, const FsOrphan *orphan)
{
    FsDocument *own = fs_document_get_own(self->document);
    FsWindow *home = gives_way(fs_document_get_modified(own), fs_document_get_filename(own), orphan)
                         ? self
                         : open_beside(self);
    fs_window_show_own(home);
    fs_document_restore(home->document, orphan->design, orphan->filename);
    return home;
}

static FsWindow *restore_lesson(FsWindow *self, const FsOrphan *orphan)
{
    const FsCourse *course = &self->course;
    const char *filename = course->lesson ? fs_lesson_get_filename(course->lesson) : NULL;
    FsWindow *home = gives_way(course->modified, filename, orphan) ? self : open_beside(self);
    fs_window_begin_lesson(home, orphan->lesson, true);
    return home;
}

/* The old copy goes only once the new one is there. */
static void on_restore(GtkWindow *window)
{
    FsWindow *self = FS_WINDOW(window);
    const FsOrphan *orphan = on_offer(self);
    FsWindow *home = orphan->design ? restore_design(self, orphan) : restore_lesson(self, orphan);
    if (fs_rescue_flush(home->rescue))
        fs_orphan_delete(orphan);
    home->orphans = g_steal_pointer(&self->orphans);
    fs_window_offer_rescue(home);
}

static char *describe(const FsOrphan *orphan)
{
    g_autofree char *time = g_date_time_format(orphan->time, "%Y-%m-%d %H:%M");
    GString *text = g_string_new(NULL);
    if (orphan->design) {
        g_string_printf(
            text, _("Flankscope ended while “%s” had unsaved changes. The last was made on %s."),
            fs_title_of(orphan->design), time);
    } else if (orphan->lesson) {
        g_string_printf(text,
                        _("Flankscope ended while the lesson “%s” had unsaved changes. The last "
                          "was made on %s."),
                        fs_lesson_get_title(orphan->lesson), time);
    } else {
        g_string_printf(text, _("Flankscope ended on %s with work that cannot be read now.\n\n%s"),
                        time, orphan->fault->message);
    }
    if (orphan->filename) {
        g_autofree char *file = g_filename_display_name(orphan->filename);
        g_string_append_printf(text, "\n\n%s", file);
    }
    return g_string_free(text, FALSE);
}

/* What has been asked about stays claimed, and so is passed over, until nothing else is left. */
void fs_window_offer_rescue(FsWindow *self)
{
    static const FsAnswer choices[] = {
        {"_Later", NULL, on_later},
        {"_Discard", "destructive-action", on_discard},
        {"_Restore", "suggested-action", on_restore},
    };
    static const FsAnswer regrets[] = {
        {"_Discard", "destructive-action", on_discard},
        {"_Later", NULL, on_later},
    };
    FsOrphan *orphan = fs_orphan_claim();
    if (!orphan) {
        g_clear_pointer(&self->orphans, g_ptr_array_unref);
        return;
    }
    if (!self->orphans)
        self->orphans = g_ptr_array_new_with_free_func((GDestroyNotify)fs_orphan_free);
    g_ptr_array_add(self->orphans, orphan);

    g_autofree char *message = describe(orphan);
    if (orphan->fault)
        fs_dialog_ask(GTK_WINDOW(self), "Cannot restore unsaved work", message, regrets,
                      G_N_ELEMENTS(regrets));
    else
        fs_dialog_ask(GTK_WINDOW(self), "Restore unsaved work?", message, choices,
                      G_N_ELEMENTS(choices));
}
