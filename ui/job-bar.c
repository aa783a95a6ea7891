#include "ui/job-bar.h"

#include "model/translate.h"

#define TICK_MILLISECONDS 100
#define QUIET_TICKS 3

struct _FsJobBar {
    GtkBox parent_instance;
    GtkProgressBar *progress;
    FsJob *job; /* or NULL */
    FsJobDone done;
    gpointer owner;
    guint ticker;
    int ticks;
};

G_DEFINE_FINAL_TYPE(FsJobBar, fs_job_bar, GTK_TYPE_BOX)

static void forget_job(FsJobBar *self)
{
    self->job = NULL;
    g_clear_handle_id(&self->ticker, g_source_remove);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void on_done(gpointer bar, gpointer output, const GError *error)
{
    FsJobBar *self = bar;
    forget_job(self);
    self->done(self->owner, output, error);
}

static gboolean on_tick(gpointer data)
{
    FsJobBar *self = data;
    gtk_progress_bar_set_fraction(self->progress, fs_job_get_progress(self->job));
    gtk_widget_set_visible(GTK_WIDGET(self), ++self->ticks >= QUIET_TICKS);
    return G_SOURCE_CONTINUE;
}

static void on_stop(FsJobBar *self)
{
    if (self->job)
        fs_job_stop(self->job);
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
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Progress"), -1);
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
    FsJobKind own = *kind;
    own.done = on_done;
    fs_job_bar_drop(self);
    self->job = fs_job_start(&own, input, self);
    self->done = kind->done;
    self->owner = owner;
    self->ticks = 0;
    self->ticker = g_timeout_add(TICK_MILLISECONDS, on_tick, self);
}

void fs_job_bar_drop(FsJobBar *self)
{
    if (!self->job)
        return;
    fs_job_drop(self->job);
    forget_job(self);
}

bool fs_job_bar_is_busy(FsJobBar *self)
{
    return self->job != NULL;
}
