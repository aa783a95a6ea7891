#include "ui/job-bar.h"

#include "model/translate.h"

#define TICK_MILLISECONDS 100
#define QUIET_TICKS 3

typedef struct {
    const FsJobKind *kind;
    gpointer input, owner;
    FsProgress progress;
    FsJobBar *bar; /* NULL once dropped; of the main thread only */
} Job;

struct _FsJobBar {
    GtkBox parent_instance;
    GtkProgressBar *progress;
    Job *job; /* which its task owns; or NULL */
    guint ticker;
    int ticks;
};

G_DEFINE_FINAL_TYPE(FsJobBar, fs_job_bar, GTK_TYPE_BOX)

static void free_job(gpointer data)
{
    Job *job = data;
    job->kind->free_input(job->input);
    g_free(job);
}

static void run_job(GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                    GCancellable *cancellable G_GNUC_UNUSED)
{
    Job *job = data;
    GError *error = NULL;
    gpointer output = job->kind->run(job->input, &job->progress, &error);
    if (output)
        g_task_return_pointer(task, output, job->kind->free_output);
    else
        g_task_return_error(task, error);
}

static void on_finished(GObject *source G_GNUC_UNUSED, GAsyncResult *task, gpointer data)
{
    Job *job = data;
    if (!job->bar)
        return;
    /* A Stop that came too late for the search still counts. */
    g_autoptr(GError) error = NULL;
    gpointer output = job->kind->lasting || fs_progress_set(&job->progress, 1, &error)
                          ? g_task_propagate_pointer(G_TASK(task), &error)
                          : NULL;
    fs_job_bar_drop(job->bar);
    job->kind->done(job->owner, output, error);
}

static gboolean on_tick(gpointer data)
{
    FsJobBar *self = data;
    gtk_progress_bar_set_fraction(self->progress, fs_progress_get(&self->job->progress));
    gtk_widget_set_visible(GTK_WIDGET(self), ++self->ticks >= QUIET_TICKS);
    return G_SOURCE_CONTINUE;
}

static void on_stop(FsJobBar *self)
{
    if (self->job)
        fs_progress_cancel(&self->job->progress);
}

static void fs_job_bar_dispose(GObject *object)
{
    fs_job_bar_drop(FS_JOB_BAR(object));
    G_OBJECT_CLASS(fs_job_bar_parent_class)->dispose(object);
}

static void fs_job_bar_class_init(FsJobBarClass *class)
{
    G_OBJECT_CLASS(class)->dispose = fs_job_bar_dispose;
}

static void fs_job_bar_init(FsJobBar *self)
{
    GtkWidget *stop = gtk_button_new_with_label(_("Stop"));
    self->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    g_signal_connect_swapped(stop, "clicked", G_CALLBACK(on_stop), self);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->progress));
    gtk_box_append(GTK_BOX(self), stop);
    gtk_widget_add_css_class(GTK_WIDGET(self), "job-bar");
}

FsJobBar *fs_job_bar_new(void)
{
    return g_object_new(FS_TYPE_JOB_BAR, "spacing", 10, "visible", FALSE, NULL);
}

void fs_job_bar_start(FsJobBar *self, const FsJobKind *kind, gpointer input, gpointer owner)
{
    fs_job_bar_drop(self);
    self->job = g_new(Job, 1);
    *self->job = (Job){kind, input, owner, .bar = self};
    self->ticks = 0;
    self->ticker = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_finished, self->job);
    g_task_set_task_data(task, self->job, free_job);
    g_task_run_in_thread(task, run_job);
}

void fs_job_bar_drop(FsJobBar *self)
{
    if (!self->job)
        return;
    on_stop(self);
    self->job->bar = NULL;
    self->job = NULL;
    g_clear_handle_id(&self->ticker, g_source_remove);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

bool fs_job_bar_is_busy(FsJobBar *self)
{
    return self->job != NULL;
}
