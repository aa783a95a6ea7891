#include "ui/timeline.h"

#define ROLL_SECONDS 8.0

struct _FsTimeline {
    GtkBox parent_instance;
    FsViewState *state;
    GtkButton *play;
    GtkAdjustment *time;
    GtkLabel *readout;
    guint ticker; /* 0 unless playing */
    gint64 last_tick;
};

G_DEFINE_FINAL_TYPE(FsTimeline, fs_timeline, GTK_TYPE_BOX)

static void go_to(FsTimeline *self, double time)
{
    FsView view = fs_view_state_get(self->state);
    view.time = CLAMP(time, 0, 1);
    fs_view_state_set(self->state, &view);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED)
{
    FsTimeline *self = FS_TIMELINE(widget);
    const gint64 now = gdk_frame_clock_get_frame_time(clock);
    const double seconds = self->last_tick ? (double)(now - self->last_tick) / G_USEC_PER_SEC : 0;
    self->last_tick = now;
    go_to(self, fmod(fs_view_state_get(self->state).time + seconds / ROLL_SECONDS, 1));
    return G_SOURCE_CONTINUE;
}

static void stop(FsTimeline *self)
{
    if (self->ticker)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->ticker);
    self->ticker = 0;
    gtk_button_set_icon_name(self->play, "media-playback-start-symbolic");
}

static gboolean on_scrub(FsTimeline *self, GtkScrollType scroll G_GNUC_UNUSED, double time)
{
    stop(self);
    go_to(self, time);
    return TRUE;
}

static void follow_view(FsTimeline *self)
{
    gtk_adjustment_set_value(self->time, fs_view_state_get(self->state).time);
}

static void fs_timeline_finalize(GObject *object)
{
    g_clear_object(&FS_TIMELINE(object)->state);
    G_OBJECT_CLASS(fs_timeline_parent_class)->finalize(object);
}

static void fs_timeline_class_init(FsTimelineClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = fs_timeline_finalize;
    gtk_widget_class_set_template_from_resource(widget, "/flankscope/ui/timeline.ui");
    gtk_widget_class_bind_template_child(widget, FsTimeline, play);
    gtk_widget_class_bind_template_child(widget, FsTimeline, time);
    gtk_widget_class_bind_template_child(widget, FsTimeline, readout);
    gtk_widget_class_bind_template_callback(widget, fs_timeline_toggle_play);
    gtk_widget_class_bind_template_callback(widget, on_scrub);
}

static void fs_timeline_init(FsTimeline *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_sensitive(GTK_WIDGET(self), FALSE);
}

void fs_timeline_bind(FsTimeline *self, FsViewState *state)
{
    self->state = g_object_ref(state);
    g_signal_connect_object(state, "changed", G_CALLBACK(follow_view), self, G_CONNECT_SWAPPED);
    follow_view(self);
}

void fs_timeline_show(FsTimeline *self, const FsPlots *shown)
{
    gtk_label_set_label(self->readout, shown->clock.text);
    gtk_widget_set_sensitive(GTK_WIDGET(self), shown->clock.runs);
    if (!shown->clock.runs)
        stop(self);
}

void fs_timeline_toggle_play(FsTimeline *self)
{
    if (self->ticker || !gtk_widget_get_sensitive(GTK_WIDGET(self))) {
        stop(self);
        return;
    }
    self->last_tick = 0;
    self->ticker = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    gtk_button_set_icon_name(self->play, "media-playback-pause-symbolic");
}

void fs_timeline_set_playing(FsTimeline *self, bool playing)
{
    if (playing != fs_timeline_is_playing(self))
        fs_timeline_toggle_play(self);
}

bool fs_timeline_is_playing(FsTimeline *self)
{
    return self->ticker != 0;
}

void fs_timeline_step(FsTimeline *self, int steps)
{
    stop(self);
    go_to(self, fs_view_state_get(self->state).time +
                    steps * gtk_adjustment_get_step_increment(self->time));
}
