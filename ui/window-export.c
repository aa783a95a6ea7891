/* The Export menu: the view as a picture, and every format of the registry. */
#include "ui/dialogs.h"
#include "ui/window-private.h"

typedef struct {
    const FsExportFormat *format;
    char *filename;
    FsDesign *design;
    FsResult *known; /* the last that could be cut, perhaps of another design; or NULL */
    FsView view;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_free(job->filename);
    fs_design_unref(job->design);
    g_clear_pointer(&job->known, fs_result_unref);
    g_free(job);
}

static void report(FsWindow *self, const char *filename, const GError *error)
{
    g_autofree char *file = g_filename_display_name(filename);
    g_autofree char *news = g_strdup_printf("Exported as %s", file);
    if (error)
        fs_dialog_tell(GTK_WINDOW(self), "Cannot Export", error->message);
    else
        fs_status_bar_announce(self->status, news);
}

/* The design is cut again here, so that the picture of an earlier one is never what gets out. */
static gboolean write_file(const Job *job, GError **error)
{
    g_autoptr(FsResult) result = NULL;
    FsView view = job->view;
    if (job->format->needs_result) {
        result = fs_result_new(job->design, FS_DEFAULT_GRID, job->known, error);
        if (!result)
            return FALSE;
        view = fs_view_clamp(&view, result);
    }
    const FsExportRequest request = {
        .design = job->design,
        .result = result,
        .selection = {.member = view.member, .side = view.side},
    };
    return fs_export_write(job->format, &request, job->filename, error);
}

static void run_job(GTask *task, gpointer window G_GNUC_UNUSED, gpointer job,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
    GError *error = NULL;
    if (write_file(job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *window, GAsyncResult *task, gpointer application)
{
    const Job *job = g_task_get_task_data(G_TASK(task));
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(task), &error);
    if (gtk_widget_get_mapped(GTK_WIDGET(window)))
        report(FS_WINDOW(window), job->filename, error);
    if (application)
        g_application_release(application);
}

static void export_to(GtkWindow *window, const char *filename)
{
    FsWindow *self = FS_WINDOW(window);
    FsResult *known = fs_window_get_result(self);
    Job *job = g_new(Job, 1);
    *job = (Job){self->export_format, g_strdup(filename),
                 fs_design_ref(fs_document_get_design(self->document)),
                 known ? fs_result_ref(known) : NULL, fs_view_state_get(self->state)};

    /* The file is finished even if the window is closed meanwhile. */
    GtkApplication *application = gtk_window_get_application(window);
    if (application)
        g_application_hold(G_APPLICATION(application));
    g_autoptr(GTask) task = g_task_new(self, NULL, on_written, application);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, run_job);
}

static void choose_file(FsWindow *self, const char *type, const char *extension, const char *part,
                        void (*chosen)(GtkWindow *, const char *))
{
    g_autofree char *stem = fs_window_dup_file_stem(self);
    g_autofree char *name = g_strjoin("-", stem, part, NULL);
    const FsFileQuestion question = {
        "Export", type, extension, name, fs_document_get_filename(self->document), chosen,
    };
    fs_dialog_choose_file(GTK_WINDOW(self), &question);
}

static void on_export(GSimpleAction *action G_GNUC_UNUSED, GVariant *extension, gpointer window)
{
    FsWindow *self = window;
    const FsExportFormat *format = fs_export_format_for(
        fs_document_get_design(self->document), g_variant_get_string(extension, NULL), NULL);
    const FsFrame *frame = self->frame;
    if (!format || !frame)
        return;
    if (format->needs_result && frame->error) {
        fs_dialog_tell(window, "Cannot Export", frame->error->message);
        return;
    }
    fs_settings_panel_commit(self->panel);
    self->export_format = format;
    const FsTooth *tooth = format->needs_result ? fs_exhibit_tooth(frame->exhibit) : NULL;
    const char *other = format->needs_result ? NULL : "copy";
    choose_file(self, format->summary, format->extension, tooth ? tooth->process.name : other,
                export_to);
}

static void export_view_to(GtkWindow *window, const char *filename)
{
    g_autoptr(GError) error = NULL;
    fs_viewport_write_png(FS_WINDOW(window)->viewport, filename, &error);
    report(FS_WINDOW(window), filename, error);
}

static void on_export_view(FS_ACTION_PARAMETERS(window))
{
    choose_file(window, "PNG pictures", ".png", NULL, export_view_to);
}

static void list_formats(FsWindow *self)
{
    const FsResult *result = fs_window_get_result(self);
    g_autoptr(GPtrArray) formats = fs_export_formats_of(fs_document_get_design(self->document));
    g_autoptr(GString) labels = g_string_new(NULL);
    for (guint i = formats->len; i > 0; i--) {
        const FsExportFormat *format = formats->pdata[i - 1];
        if (format->needs_member && result && result->member_count == 0)
            g_ptr_array_remove_index(formats, i - 1);
        else
            g_string_append(labels, format->summary);
    }
    if (g_strcmp0(labels->str, self->export_labels) == 0)
        return;
    g_free(self->export_labels);
    self->export_labels = g_strdup(labels->str);
    g_menu_remove_all(self->export_menu);
    for (guint i = 0; i < formats->len; i++) {
        const FsExportFormat *format = formats->pdata[i];
        g_autofree char *label = g_strdup_printf("%s (%s)…", format->summary, format->extension);
        fs_menu_append_choice(self->export_menu, label, "win.export", format->extension);
    }
}

void fs_window_update_export(FsWindow *self)
{
    list_formats(self);
    fs_window_enable(self, "export-view", fs_window_get_result(self));
}

void fs_window_set_up_export(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "export-view", .activate = on_export_view},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_update_export(self);
}
