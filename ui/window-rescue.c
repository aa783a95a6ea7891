/* Offers back the work that a crash has left unsaved. */
#include "app/rescue.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/session.h"
#include "ui/window-private.h"

#define RESCUE_KEY "fs-rescue"
#define ORPHAN_KEY "fs-orphan" /* that is on offer */

static void end_guard(GObject *window)
{
    g_object_set_data(window, RESCUE_KEY, NULL);
    g_object_set_data(window, ORPHAN_KEY, NULL);
}

void fs_window_guard_work(FsWindow *self)
{
    g_object_set_data_full(G_OBJECT(self), RESCUE_KEY, fs_rescue_new(self->document),
                           (GDestroyNotify)fs_rescue_free);
    g_signal_connect(self, "unrealize", G_CALLBACK(end_guard), NULL);
}

static void on_later(GtkWindow *window)
{
    g_object_set_data(G_OBJECT(window), ORPHAN_KEY, NULL);
}

static void on_discard(GtkWindow *window)
{
    fs_orphan_delete(g_object_get_data(G_OBJECT(window), ORPHAN_KEY));
    fs_window_offer_rescue(FS_WINDOW(window));
}

static FsWindow *open_beside(FsWindow *self, FsDesign *design)
{
    g_autoptr(FsDocument) document = fs_document_new(design);
    FsWindow *other = fs_window_new(document);
    gtk_window_set_application(GTK_WINDOW(other), gtk_window_get_application(GTK_WINDOW(self)));
    fs_window_remember_layout(other);
    fs_window_guard_work(other);
    gtk_window_present(GTK_WINDOW(other));
    return other;
}

/* It displaces nothing but an untouched example or its own file. The old copy goes only once the
 * new one is there. */
static void on_restore(GtkWindow *window)
{
    FsWindow *self = FS_WINDOW(window);
    const FsOrphan *orphan = g_object_get_data(G_OBJECT(window), ORPHAN_KEY);
    fs_window_show_own(self);
    const char *filename = fs_document_get_filename(self->document);
    const bool vacant = !fs_document_get_modified(self->document) &&
                        (!filename || g_strcmp0(filename, orphan->filename) == 0);
    FsWindow *home = vacant ? self : open_beside(self, orphan->design);
    fs_document_restore(home->document, orphan->design, orphan->filename);
    if (!fs_rescue_flush(g_object_get_data(G_OBJECT(home), RESCUE_KEY)))
        return;
    fs_orphan_delete(orphan);
    on_later(window);
    fs_window_offer_rescue(home);
}

void fs_window_offer_rescue(FsWindow *self)
{
    static const FsAnswer answers[] = {
        {"_Later", NULL, on_later},
        {"_Discard", "destructive-action", on_discard},
        {"_Restore", "suggested-action", on_restore},
    };
    FsOrphan *orphan = fs_orphan_claim();
    g_object_set_data_full(G_OBJECT(self), ORPHAN_KEY, orphan,
                           orphan ? (GDestroyNotify)fs_orphan_free : NULL);
    if (!orphan)
        return;
    const char *name = fs_design_get_name(orphan->design);
    g_autofree char *time = g_date_time_format(orphan->time, "%Y-%m-%d %H:%M");
    g_autofree char *file = orphan->filename ? g_filename_display_name(orphan->filename) : NULL;
    g_autofree char *message = g_strdup_printf(
        _("Flankscope ended while “%s” had unsaved changes. The last was made on %s.%s%s"),
        name && *name ? name : _("Untitled"), time, file ? "\n\n" : "", file ? file : "");
    fs_dialog_ask(GTK_WINDOW(self), "Restore unsaved work?", message, answers,
                  G_N_ELEMENTS(answers));
}
