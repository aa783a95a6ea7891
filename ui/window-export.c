/* The Export menu, and the dialog that takes the options and waits for the file. */
#include "model/error.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/parts.h"
#include "ui/window-private.h"

#define DIALOG_KEY "fs-export"

typedef struct {
    FsExportChoice choice;
    FsFrame *frame;
    char *filename;
    GApplication *application; /* held, so that a file being written is finished; or NULL */
} Job;

/* Lives as long as its window. */
typedef struct {
    FsWindow *parent;
    GtkWindow *window;
    FsFrame *frame; /* as on show when the dialog opened */
    FsExportForm *form;
    GtkWidget *go, *fault;
    FsJobBar *bar;
    char *filename;
} Dialog;

static void free_job(gpointer data)
{
    Job *job = data;
    if (job->application)
        g_application_release(job->application);
    fs_frame_unref(job->frame);
    g_free(job->filename);
    g_free(job);
}

static gpointer run_job(gpointer input, FsProgress *progress, GError **error)
{
    const Job *job = input;
    FsExportRequest request = job->choice.request;
    request.design = job->frame->design;
    request.result = job->frame->result;
    request.filming = &job->choice.filming;
    request.progress = progress;
    if (!fs_export_write(job->choice.format, &request, job->filename, error))
        return NULL;
    g_autofree char *file = g_filename_display_name(job->filename);
    g_autofree char *first = fs_frame_filename(file, 0);
    if (job->choice.format->heeds & FS_HEEDS_FRAMES)
        return g_strdup_printf(_("Exported %d frames, from %s on"), job->choice.filming.frames,
                               first);
    return g_strdup_printf(_("Exported as %s"), file);
}

static void set_busy(const Dialog *dialog, bool busy)
{
    gtk_widget_set_sensitive(GTK_WIDGET(dialog->form), !busy);
    gtk_widget_set_sensitive(dialog->go, !busy);
    fs_fault_show(dialog->fault, NULL);
}

static void on_done(gpointer owner, gpointer output, const GError *error)
{
    const Dialog *dialog = owner;
    g_autofree char *news = output;
    set_busy(dialog, false);
    if (news) {
        fs_status_bar_announce(dialog->parent->status, news);
        gtk_window_destroy(dialog->window);
    } else if (!g_error_matches(error, FS_ERROR, FS_ERROR_CANCELLED)) {
        fs_fault_show(dialog->fault, error->message);
    }
}

static void start_job(GtkWindow *window)
{
    static const FsJobKind kind = {run_job, free_job, g_free, on_done, .lasting = true};
    Dialog *dialog = g_object_get_data(G_OBJECT(window), DIALOG_KEY);
    Job *job = g_new(Job, 1);
    *job = (Job){dialog->parent->export_choice, fs_frame_ref(dialog->frame),
                 g_strdup(dialog->filename),
                 G_APPLICATION(gtk_window_get_application(GTK_WINDOW(dialog->parent)))};
    if (job->application)
        g_application_hold(job->application);
    set_busy(dialog, true);
    fs_job_bar_start(dialog->bar, &kind, job, dialog);
}

/* The file chooser has asked about the name as typed, and not about the numbered ones. */
static void on_file_chosen(GtkWindow *window, const char *filename)
{
    static const FsAnswer answers[] = {{"_Replace", "destructive-action", start_job},
                                       {"_Cancel", NULL, NULL}};
    Dialog *dialog = g_object_get_data(G_OBJECT(window), DIALOG_KEY);
    const FsExportChoice *choice = &dialog->parent->export_choice;
    g_free(dialog->filename);
    dialog->filename = g_strdup(filename);
    g_free(dialog->parent->export_beside);
    dialog->parent->export_beside = g_strdup(filename);
    for (int i = 0; (choice->format->heeds & FS_HEEDS_FRAMES) && i < choice->filming.frames; i++) {
        g_autofree char *frame = fs_frame_filename(filename, i);
        if (!g_file_test(frame, G_FILE_TEST_EXISTS))
            continue;
        g_autofree char *shown = g_filename_display_basename(frame);
        g_autofree char *message = g_strdup_printf(_("The folder already holds %s."), shown);
        fs_dialog_ask(window, "Replace the frames?", message, answers, G_N_ELEMENTS(answers));
        return;
    }
    start_job(window);
}

static char *suggest_name(const Dialog *dialog, const FsExportChoice *choice)
{
    const FsExportFormat *format = choice->format;
    g_autofree char *stem = fs_window_dup_file_stem(dialog->parent);
    const char *content = format->content ? format->content->name : NULL;
    if (!format->needs_result)
        return g_strconcat(stem, "-copy", NULL);
    if (format->heeds & FS_HEEDS_PLOT)
        return g_strjoin("-", stem, choice->request.plot, NULL);
    if (!format->needs_member)
        return g_strjoin("-", stem, content, NULL);
    const FsTooth *tooth = dialog->frame->result->members[choice->request.selection.member];
    return g_strjoin("-", stem, tooth->process.name,
                     g_strcmp0(content, "gear") == 0 ? NULL : content, NULL);
}

static void on_go(Dialog *dialog)
{
    FsWindow *self = dialog->parent;
    if (!fs_export_form_commit(dialog->form))
        return;
    self->export_choice = fs_export_form_get(dialog->form);
    const FsExportFormat *format = self->export_choice.format;
    if (format->needs_result && dialog->frame->error) {
        on_done(dialog, NULL, dialog->frame->error);
        return;
    }
    g_autofree char *name = suggest_name(dialog, &self->export_choice);
    const char *beside =
        self->export_beside ? self->export_beside : fs_document_get_filename(self->document);
    const FsFileQuestion question = {
        "Export", format->summary, format->extension, name, beside, on_file_chosen,
    };
    fs_dialog_choose_file(dialog->window, &question);
}

static void free_dialog(gpointer data)
{
    Dialog *dialog = data;
    fs_frame_unref(dialog->frame);
    g_free(dialog->filename);
    g_free(dialog);
}

/* The options last chosen, about what is on show. The frame holds all that its view points to. */
static FsExportChoice present_choice(FsWindow *self, const FsFrame *frame, const char *plot)
{
    FsExportChoice choice = self->export_choice;
    const FsCamera *camera = fs_viewport_get_camera(self->viewport);
    choice.request.view = frame->exhibit ? frame->exhibit->view : fs_view_default();
    choice.request.view.pointed[0] = '\0';
    choice.request.plot = plot;
    choice.filming.camera = *camera;
    choice.filming.framed = camera->span > 0 && camera->height > 0;
    choice.filming.theme = self->theme;
    return choice;
}

static void open_dialog(FsWindow *self, const char *key, const char *plot)
{
    if (!self->frame)
        return;
    /* The window may not have caught up with the last edit yet. */
    fs_settings_panel_commit(self->panel);
    const FsView view = fs_window_get_view(self);
    FsFrame *frame = fs_frame_new(0, fs_document_get_design(self->document), &view, self->frame);
    const FsExportChoice choice = present_choice(self, frame, plot);
    Dialog *dialog = g_new(Dialog, 1);
    *dialog = (Dialog){self, fs_dialog_new(GTK_WINDOW(self), "Export"), frame,
                       fs_export_form_new(frame, key, &choice), .bar = fs_job_bar_new()};
    g_object_set_data_full(G_OBJECT(dialog->window), DIALOG_KEY, dialog, free_dialog);
    g_signal_connect_object(dialog->window, "unmap", G_CALLBACK(fs_job_bar_drop), dialog->bar,
                            G_CONNECT_SWAPPED);
    dialog->fault = fs_fault_new();
    GtkBox *content = fs_dialog_add_content(dialog->window, 16);
    gtk_box_append(content, GTK_WIDGET(dialog->form));
    gtk_box_append(content, dialog->fault);
    gtk_box_append(content, GTK_WIDGET(dialog->bar));
    dialog->go = fs_dialog_add_buttons(dialog->window, content, "_Export…");
    g_signal_connect_swapped(dialog->go, "clicked", G_CALLBACK(on_go), dialog);

    gtk_window_set_focus(dialog->window, dialog->go);
    gtk_window_present(dialog->window);
}

static void on_export(GSimpleAction *action G_GNUC_UNUSED, GVariant *key, gpointer window)
{
    open_dialog(window, g_variant_get_string(key, NULL), FS_WINDOW(window)->enlarged_name);
}

static void on_export_plot(GSimpleAction *action G_GNUC_UNUSED, GVariant *plot, gpointer window)
{
    open_dialog(window, fs_content_plot.name, g_variant_get_string(plot, NULL));
}

static void on_export_view(FS_ACTION_PARAMETERS(window))
{
    open_dialog(window, "view", NULL);
}

void fs_window_update_export(FsWindow *self)
{
    fs_window_enable(self, "export-view", fs_window_get_result(self));
    if (!self->frame)
        return;
    g_autoptr(GPtrArray) formats = fs_frame_list_formats(self->frame);
    g_autoptr(GString) labels = g_string_new(NULL);
    for (guint i = 0; i < formats->len; i++)
        g_string_append(labels, ((const FsExportFormat *)formats->pdata[i])->summary);
    if (g_strcmp0(labels->str, self->export_labels) == 0)
        return;
    g_free(self->export_labels);
    self->export_labels = g_strdup(labels->str);
    g_menu_remove_all(self->export_menu);
    const char *last = NULL;
    for (guint i = 0; i < formats->len; i++) {
        const FsExportFormat *format = formats->pdata[i];
        g_autofree char *label =
            format->content ? g_strconcat(_(format->content->label), "…", NULL)
                            : g_strdup_printf("%s (%s)…", _(format->summary), format->extension);
        label[0] = g_ascii_toupper(label[0]);
        if (g_strcmp0(last, fs_export_content_key(format)) != 0)
            fs_menu_append_choice(self->export_menu, label, "win.export",
                                  fs_export_content_key(format));
        last = fs_export_content_key(format);
    }
}

void fs_window_set_up_export(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "export", .activate = on_export, .parameter_type = "s"},
        {.name = "export-plot", .activate = on_export_plot, .parameter_type = "s"},
        {.name = "export-view", .activate = on_export_view},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    self->export_choice = (FsExportChoice){
        .request = {.tolerance = FS_DEFAULT_CHORD,
                    .grid = FS_MEASURING_GRID,
                    .margins = FS_DEFAULT_MARGINS},
        .filming = {.size = {1920, 1200}, .frames = FS_DEFAULT_FRAMES},
    };
    fs_window_update_export(self);
}
