/* The window's life, and the loop from document and view through the worker to the widgets. */
#include "model/view/display.h"
#include "ui/layers-panel.h"
#include "ui/style.h"
#include "ui/window-private.h"

/* The longest that a paint waits for the worker: the time to the next refresh. */
#define PATIENCE_MS 16

G_DEFINE_FINAL_TYPE(FsWindow, fs_window, GTK_TYPE_APPLICATION_WINDOW)

FsView fs_window_get_view(FsWindow *self)
{
    FsView view = fs_view_state_get(self->state);
    view.units = fs_document_get_units(self->document);
    return view;
}

static void request(FsWindow *self)
{
    FsView view = fs_window_get_view(self);
    const FsFamily *family = fs_design_get_family(fs_document_get_design(self->document));
    if (family != self->family) {
        self->family = family;
        fs_view_adopt(&view, family);
        fs_view_state_set(self->state, &view);
    }

    if (self->worker) {
        self->requested =
            fs_worker_request(self->worker, fs_document_get_design(self->document), &view);
    }
}

static void on_edited(FsWindow *self)
{
    self->edited = g_get_monotonic_time();
    request(self);
}

/* The paint that moves a slider would begin before the design is cut, and the picture would follow
 * a whole refresh later. So it waits, unless the last design took far too long: a paint that does
 * not wait takes a core from the worker, which then seems slower than it is. */
static void on_before_paint(FsWindow *self)
{
    const FsFrame *last = self->frame;
    if (self->worker && last && last->solve_ms + last->display_ms < 2 * PATIENCE_MS)
        fs_worker_await(self->worker, self->edited + PATIENCE_MS * G_TIME_SPAN_MILLISECOND);
    fs_plot_column_begin_painting(self->plots);
}

static void on_realize(GtkWidget *window)
{
    g_signal_connect_object(gtk_widget_get_frame_clock(window), "before-paint",
                            G_CALLBACK(on_before_paint), window, G_CONNECT_SWAPPED);
}

static void on_opened(FsWindow *self)
{
    self->opened = self->requested + 1;
}

static void show_picture(FsWindow *self)
{
    const FsFrame *frame = self->frame;
    const bool fresh = self->opened && frame->serial >= self->opened && !frame->error;
    if (fresh) {
        self->opened = 0;
        fs_viewport_reframe_next(self->viewport);
        fs_window_reframe_plots(self);
    }
    fs_viewport_set_scene(self->viewport, frame->scene);
    fs_timeline_show(self->timeline, frame->plots);
    fs_window_update_toolbar(self);
    fs_window_update_export(self);
    fs_window_enable(self, "custom",
                     !frame->error && frame->result->member_count > 0 &&
                         !fs_document_is_lent(self->document));
    fs_window_update_subject(self, fresh);
    fs_window_update_pair(self, fresh);
    fs_window_update_tools(self);
}

/* Whoever asks for this wants to see the 3D view, and not a plot in its place. */
static bool changes_scenery(const FsView *before, const FsView *after)
{
    return before->stage != after->stage || before->close_up != after->close_up;
}

static void on_frame(FsFrame *frame, gpointer data)
{
    FsWindow *self = data;
    if (frame->serial < self->course.awaited)
        return;
    g_autoptr(FsFrame) last = g_steal_pointer(&self->frame);
    self->frame = fs_frame_ref(frame);
    if (!last || last->design != frame->design)
        fs_settings_panel_show_error(self->panel, frame->error);
    fs_status_bar_show(self->status, frame);
    gtk_widget_set_visible(self->stale, frame->error && frame->result);
    if (frame->result)
        show_picture(self);
    if (last && last->result && changes_scenery(&last->exhibit->view, &frame->exhibit->view))
        g_action_group_activate_action(G_ACTION_GROUP(self), "shrink", NULL);
    fs_window_update_step(self);
    fs_window_update_plots(self);
}

static void follow_theme(FsWindow *self)
{
    self->theme = fs_style_get_theme(gtk_widget_get_settings(GTK_WIDGET(self)));
    fs_viewport_set_theme(self->viewport, self->theme);
    fs_window_update_plots(self);
}

/* A menu hands the keyboard back to the picture, or Space would open it again and not play. */
static void tend_menus(FsWindow *self, GtkWidget *widget)
{
    if (GTK_IS_MENU_BUTTON(widget)) {
        GtkPopover *popover = gtk_menu_button_get_popover(GTK_MENU_BUTTON(widget));
        gtk_popover_set_has_arrow(popover, FALSE);
        g_signal_connect_swapped(popover, "closed", G_CALLBACK(fs_window_focus_centre), self);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        tend_menus(self, child);
}

static void fs_window_dispose(GObject *object)
{
    FsWindow *self = FS_WINDOW(object);
    /* It watches the display's settings, which outlive the window. */
    if (self->worker)
        g_action_map_remove_action(G_ACTION_MAP(self), "dark");
    g_clear_pointer(&self->worker, fs_worker_free);
    g_clear_pointer(&self->tool, fs_tool_free);
    g_clear_pointer(&self->frame, fs_frame_unref);
    G_OBJECT_CLASS(fs_window_parent_class)->dispose(object);
}

static void fs_window_finalize(GObject *object)
{
    FsWindow *self = FS_WINDOW(object);
    g_clear_object(&self->document);
    g_clear_object(&self->state);
    g_free(self->errand_source);
    g_clear_pointer(&self->new_pair, fs_outcome_free);
    g_clear_pointer(&self->new_form, fs_design_unref);
    fs_course_clear(&self->course);
    g_free(self->enlarged_name);
    g_free(self->export_beside);
    g_free(self->export_labels);
    G_OBJECT_CLASS(fs_window_parent_class)->finalize(object);
}

static void fs_window_class_init(FsWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = fs_window_dispose;
    G_OBJECT_CLASS(class)->finalize = fs_window_finalize;
    g_type_ensure(FS_TYPE_PLOT_COLUMN);
    g_type_ensure(FS_TYPE_SETTINGS_PANEL);
    g_type_ensure(FS_TYPE_STATUS_BAR);
    g_type_ensure(FS_TYPE_TIMELINE);
    g_type_ensure(FS_TYPE_VIEWPORT);
    gtk_widget_class_set_template_from_resource(widget, "/flankscope/ui/window.ui");
    gtk_widget_class_bind_template_child(widget, FsWindow, title);
    gtk_widget_class_bind_template_child(widget, FsWindow, subtitle);
    gtk_widget_class_bind_template_child(widget, FsWindow, recent);
    gtk_widget_class_bind_template_child(widget, FsWindow, export_menu);
    gtk_widget_class_bind_template_child(widget, FsWindow, colouring_menu);
    gtk_widget_class_bind_template_child(widget, FsWindow, directions_menu);
    gtk_widget_class_bind_template_child(widget, FsWindow, lessons_menu);
    gtk_widget_class_bind_template_child(widget, FsWindow, left);
    gtk_widget_class_bind_template_child(widget, FsWindow, right);
    gtk_widget_class_bind_template_child(widget, FsWindow, panel);
    gtk_widget_class_bind_template_child(widget, FsWindow, layers);
    gtk_widget_class_bind_template_child(widget, FsWindow, stages);
    gtk_widget_class_bind_template_child(widget, FsWindow, close_up);
    gtk_widget_class_bind_template_child(widget, FsWindow, colouring);
    gtk_widget_class_bind_template_child(widget, FsWindow, centre);
    gtk_widget_class_bind_template_child(widget, FsWindow, viewport);
    gtk_widget_class_bind_template_child(widget, FsWindow, stale);
    gtk_widget_class_bind_template_child(widget, FsWindow, plots);
    gtk_widget_class_bind_template_child(widget, FsWindow, timeline);
    gtk_widget_class_bind_template_child(widget, FsWindow, status);
}

static void fs_window_init(FsWindow *self)
{
    fs_style_install(gtk_widget_get_display(GTK_WIDGET(self)));
    gtk_widget_init_template(GTK_WIDGET(self));
    self->state = fs_view_state_new();
    self->layer_list = fs_layers_panel_new();
    gtk_expander_set_child(self->layers, self->layer_list);
    fs_timeline_bind(self->timeline, self->state);
    fs_window_fit_screen(self);
    g_signal_connect(self, "realize", G_CALLBACK(on_realize), NULL);
}

static void watch(FsWindow *self, gpointer object, const char *signal, void (*react)(FsWindow *))
{
    g_signal_connect_object(object, signal, G_CALLBACK(react), self, G_CONNECT_SWAPPED);
}

FsWindow *fs_window_new(FsDocument *document)
{
    FsWindow *self = g_object_new(FS_TYPE_WINDOW, NULL);
    self->document = g_object_ref(document);
    fs_settings_panel_set_document(self->panel, document);
    fs_window_set_up_commands(self);
    fs_window_set_up_lessons(self);
    fs_window_set_up_files(self);
    fs_window_set_up_recent(self);
    fs_window_set_up_units(self);
    fs_window_set_up_export(self);
    fs_window_set_up_toolbar(self);
    fs_window_set_up_subject(self);
    fs_window_set_up_plots(self);
    fs_window_set_up_pair(self);
    fs_window_set_up_tools(self);

    tend_menus(self, GTK_WIDGET(self));

    GtkSettings *settings = gtk_widget_get_settings(GTK_WIDGET(self));
    watch(self, settings, "notify::gtk-application-prefer-dark-theme", follow_theme);
    watch(self, settings, "notify::gtk-theme-name", follow_theme);
    watch(self, document, "opened", on_opened);
    watch(self, document, "changed", on_edited);
    watch(self, self->state, "changed", request);
    follow_theme(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->viewport));

    self->worker = fs_worker_new(on_frame, self);
    on_opened(self);
    request(self);
    return self;
}

const FsFrame *fs_window_get_settled_frame(FsWindow *self)
{
    return self->frame && self->frame->serial == self->requested ? self->frame : NULL;
}

FsResult *fs_window_get_result(FsWindow *self)
{
    return self->frame ? self->frame->result : NULL;
}
