#include "app/application.h"

#include <locale.h>
#include <stdio.h>

#include "app/heap.h"
#include "model/design/examples.h"
#include "model/error.h"
#include "model/lesson/lesson.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/session.h"
#include "ui/style.h"
#include "ui/window.h"

typedef struct {
    FsDocument *document;
    const GError *problem; /* with the design that was asked for, or NULL */
    const char *lesson;    /* to open, or NULL */
} Launch;

static void on_activate(GtkApplication *application, const Launch *launch)
{
    GtkWindow *window = GTK_WINDOW(fs_window_new(launch->document));
    gtk_window_set_application(window, application);
    fs_window_remember_layout(FS_WINDOW(window));
    fs_window_guard_work(FS_WINDOW(window));
    gtk_window_present(window);
    if (launch->lesson)
        fs_window_open(FS_WINDOW(window), launch->lesson);
    if (launch->problem)
        fs_dialog_tell(window, FS_CANNOT_OPEN, launch->problem->message);
    else
        fs_window_offer_rescue(FS_WINDOW(window));
}

static void take_up_language(void)
{
    const char *folder = g_getenv("FLANKSCOPE_LOCALEDIR");
    (void)setlocale(LC_ALL, "");
    /* Entries, plots and files have a decimal point in every language, so the messages do too. */
    (void)setlocale(LC_NUMERIC, "C");
    gtk_disable_setlocale();
    bindtextdomain(FS_TEXT_DOMAIN, folder ? folder : FS_LOCALEDIR);
    bind_textdomain_codeset(FS_TEXT_DOMAIN, "UTF-8");
    textdomain(FS_TEXT_DOMAIN);
}

gboolean fs_application_run(const char *source, const char *const *assignments, GError **error)
{
    fs_heap_keep_freed_memory();
    take_up_language();
    const char *lesson = source && fs_lesson_is_source(source) ? g_steal_pointer(&source) : NULL;
    g_autoptr(FsDesign) example = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, error);
    if (!example)
        return FALSE;
    g_autoptr(FsDocument) document = fs_document_new(example);
    g_autoptr(GError) problem = NULL;
    if (!fs_document_open(document, source ? source : FS_DEFAULT_EXAMPLE, assignments, &problem))
        (void)fprintf(stderr, "flankscope: %s\n", problem->message);

    g_set_application_name("Flankscope");
    if (!gtk_init_check()) {
        return fs_fail(error, FS_ERROR_FILE, NULL,
                       "There is no display to open the window on. The verbs that "
                       "'flankscope --help' lists need none.");
    }

    Launch launch = {document, problem, lesson};
    g_autoptr(GtkApplication) application =
        gtk_application_new(FS_APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), &launch);
    if (!g_application_register(G_APPLICATION(application), NULL, error))
        return FALSE;
    g_application_run(G_APPLICATION(application), 0, NULL);
    return TRUE;
}
