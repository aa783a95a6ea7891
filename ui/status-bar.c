#include "ui/status-bar.h"

#include "model/error.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "ui/parts.h"

#define NEWS_SECONDS 5

struct _FsStatusBar {
    GtkBox parent_instance;
    GtkMenuButton *button;
    GtkImage *icon;
    GtkLabel *message, *more, *timing;
    GtkBox *list;
    FsFrame *frame;
    guint news_timer;
};

G_DEFINE_FINAL_TYPE(FsStatusBar, fs_status_bar, GTK_TYPE_BOX)

static const FsWarning *warning_at(const FsResult *result, guint index)
{
    return &g_array_index(result->warnings, FsWarning, index);
}

static const char *all_sound(const FsFrame *frame)
{
    return frame->result->member_count > 0
               ? _("Cut clean: no undercut, pointed tooth or stock left.")
               : _("No warnings.");
}

/* One about the flank or the pair on show, if there is any. */
static const FsWarning *foremost_warning(const FsFrame *frame)
{
    const FsView *view = &frame->exhibit->view;
    const FsTooth *tooth = frame->result->members[view->member];
    for (guint i = 0; tooth && i < frame->result->warnings->len; i++) {
        const FsWarning *warning = warning_at(frame->result, i);
        const char *shown =
            view->stage == FS_STAGE_PAIR ? "pair" : tooth->process.sections[view->side];
        if (g_strcmp0(warning->section, shown) == 0)
            return warning;
    }
    return warning_at(frame->result, 0);
}

static FsUnits units_of(const FsStatusBar *self)
{
    return self->frame && self->frame->exhibit ? self->frame->exhibit->view.units : FS_UNITS_OWN;
}

static void say(FsStatusBar *self, const char *icon, const char *style, const char *message,
                guint others)
{
    g_autofree char *more = g_strdup_printf(_("%u more"), others);
    if (!gtk_widget_has_css_class(GTK_WIDGET(self->button), style)) {
        gtk_image_set_from_icon_name(self->icon, icon);
        gtk_widget_set_css_classes(GTK_WIDGET(self->button), (const char *[]){style, NULL});
    }
    g_autofree char *shown = fs_units_restate(units_of(self), message);
    gtk_label_set_label(self->message, shown);
    gtk_label_set_label(self->more, more);
    gtk_widget_set_visible(GTK_WIDGET(self->more), others > 0);
}

static void show_findings(FsStatusBar *self)
{
    const FsFrame *frame = self->frame;
    g_clear_handle_id(&self->news_timer, g_source_remove);
    if (!frame)
        return;
    if (frame->error) {
        say(self, "dialog-error-symbolic", "failed", frame->error->message, 0);
    } else if (frame->result->warnings->len > 0) {
        say(self, "dialog-warning-symbolic", "warned", foremost_warning(frame)->message,
            frame->result->warnings->len - 1);
    } else {
        say(self, "object-select-symbolic", "sound", all_sound(frame), 0);
    }
}

static void on_finding(FsStatusBar *self, GObject *button)
{
    const char *path = g_object_get_data(button, "path");
    gtk_menu_button_popdown(self->button);
    if (path)
        g_signal_emit_by_name(self, "chosen", path);
}

static void add_finding(FsStatusBar *self, const char *message, const char *path)
{
    g_autofree char *shown = fs_units_restate(units_of(self), message);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", shown, "wrap", TRUE, "max-width-chars",
                                    70, "xalign", 0.0, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);
    g_object_set_data_full(G_OBJECT(button), "path", g_strdup(path), g_free);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_finding), self);
    gtk_box_append(self->list, button);
}

static void fill_list(FsStatusBar *self)
{
    const FsFrame *frame = self->frame;
    fs_box_empty(self->list);
    if (!frame)
        return;
    if (frame->error) {
        add_finding(self, frame->error->message, fs_error_get_setting(frame->error));
        return;
    }
    for (guint i = 0; i < frame->result->warnings->len; i++) {
        const FsWarning *warning = warning_at(frame->result, i);
        add_finding(self, warning->message, warning->section);
    }
    if (frame->result->warnings->len == 0)
        add_finding(self, all_sound(frame), NULL);
}

static gboolean explain_timing(FsStatusBar *self, int x G_GNUC_UNUSED, int y G_GNUC_UNUSED,
                               gboolean by_keyboard G_GNUC_UNUSED, GtkTooltip *tooltip)
{
    if (!self->frame || self->frame->error)
        return FALSE;
    g_autofree char *text =
        g_strdup_printf(_("The last edit was solved in %s ms.\nThe last view was made in %s ms."),
                        fs_figure_fixed(self->frame->solve_ms, 1).text,
                        fs_figure_fixed(self->frame->display_ms, 1).text);
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

static void fs_status_bar_dispose(GObject *object)
{
    FsStatusBar *self = FS_STATUS_BAR(object);
    g_clear_handle_id(&self->news_timer, g_source_remove);
    g_clear_pointer(&self->frame, fs_frame_unref);
    G_OBJECT_CLASS(fs_status_bar_parent_class)->dispose(object);
}

static void fs_status_bar_class_init(FsStatusBarClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = fs_status_bar_dispose;
    g_signal_new("chosen", FS_TYPE_STATUS_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget, "/flankscope/ui/status-bar.ui");
    gtk_widget_class_bind_template_child(widget, FsStatusBar, button);
    gtk_widget_class_bind_template_child(widget, FsStatusBar, icon);
    gtk_widget_class_bind_template_child(widget, FsStatusBar, message);
    gtk_widget_class_bind_template_child(widget, FsStatusBar, more);
    gtk_widget_class_bind_template_child(widget, FsStatusBar, timing);
    gtk_widget_class_bind_template_child(widget, FsStatusBar, list);
    gtk_widget_class_bind_template_callback(widget, fill_list);
    gtk_widget_class_bind_template_callback(widget, explain_timing);
}

static void fs_status_bar_init(FsStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void fs_status_bar_show(FsStatusBar *self, FsFrame *frame)
{
    const bool edited = !self->frame || self->frame->design != frame->design;
    fs_frame_ref(frame);
    g_clear_pointer(&self->frame, fs_frame_unref);
    self->frame = frame;
    if (edited || !self->news_timer)
        show_findings(self);

    g_autofree char *timing = g_strdup_printf("%s ms", fs_figure_fixed(frame->solve_ms, 1).text);
    gtk_label_set_label(self->timing, frame->error ? "" : timing);
}

static gboolean end_news(gpointer self)
{
    show_findings(self);
    return G_SOURCE_REMOVE;
}

void fs_status_bar_announce(FsStatusBar *self, const char *news)
{
    g_clear_handle_id(&self->news_timer, g_source_remove);
    self->news_timer = g_timeout_add_seconds(NEWS_SECONDS, end_news, self);
    say(self, "object-select-symbolic", "sound", _(news), 0);
}
