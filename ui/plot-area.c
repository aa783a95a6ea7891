#include "ui/plot-area.h"

#include "model/translate.h"

/* In logical pixels. */
#define GRIP_REACH 6.0
#define HANDLE_REACH 12.0
#define CLICK_SLOP 4.0
#define KEY_PAN 24.0
#define PLAIN_WIDTH 420.0 /* beyond which the type grows with the plot */

#define MOST_GROWTH 1.2
#define ZOOM_STEP 1.25

typedef enum {
    DRAG_UNDECIDED, /* still a click */
    DRAG_PAN,
    DRAG_GRIP,
    DRAG_HANDLE,
} Drag;

struct _FsPlotArea {
    GtkWidget parent_instance;
    FsPlot *plot;
    FsTheme theme;
    FsZoom zoom;
    FsPlotFrame frame;
    FsPlotPicture *picture;
    bool claims_wheel;

    bool hovered;
    FsVec2 pointer;

    Drag drag;
    FsVec2 start;
    bool on_handle; /* was the start */
    FsZoom start_zoom;
    double start_share;
};

G_DEFINE_FINAL_TYPE(FsPlotArea, fs_plot_area, GTK_TYPE_WIDGET)

void fs_plot_area_set_zoom(FsPlotArea *self, FsZoom zoom)
{
    self->zoom = zoom;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "changed");
}

static bool has_diagram(const FsPlotArea *self)
{
    return self->plot && !self->plot->notice && self->frame.box.width > 0;
}

static bool is_on_diagram(const FsPlotArea *self, FsVec2 pixel)
{
    return has_diagram(self) && fs_box_holds(self->frame.box, pixel);
}

static bool is_on_grip(const FsPlotArea *self, FsVec2 pixel)
{
    if (!is_on_diagram(self, pixel) || !self->plot->grip.slide)
        return false;
    const FsVec2 a = fs_plot_frame_to_page(&self->frame, self->plot->grip.from);
    const FsVec2 b = fs_plot_frame_to_page(&self->frame, self->plot->grip.to);
    return fabs((b.x - a.x) * (pixel.y - a.y) - (b.y - a.y) * (pixel.x - a.x)) <=
           GRIP_REACH * hypot(b.x - a.x, b.y - a.y);
}

static bool is_on_handle(const FsPlotArea *self, FsVec2 pixel)
{
    if (!is_on_diagram(self, pixel) || !self->plot->handle.action)
        return false;
    const FsVec2 at = fs_plot_frame_to_page(&self->frame, self->plot->handle.at);
    return hypot(pixel.x - at.x, pixel.y - at.y) <= HANDLE_REACH;
}

static void on_motion(FsPlotArea *self, double x, double y)
{
    self->hovered = true;
    self->pointer = (FsVec2){x, y};
    const char *cursor = is_on_diagram(self, self->pointer) ? "crosshair" : NULL;
    if (is_on_handle(self, self->pointer))
        cursor = "move";
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    is_on_grip(self, self->pointer) ? "col-resize" : cursor);
    g_signal_emit_by_name(self, "changed");
}

static void on_leave(FsPlotArea *self)
{
    self->hovered = false;
    g_signal_emit_by_name(self, "changed");
}

static void on_drag_begin(FsPlotArea *self, double x, double y)
{
    self->start = (FsVec2){x, y};
    self->on_handle = is_on_handle(self, self->start);
    self->drag = DRAG_UNDECIDED;
    self->start_zoom = self->zoom;
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(FsPlotArea *self, double dx, double dy)
{
    if (!has_diagram(self) || (self->drag == DRAG_UNDECIDED && !is_on_diagram(self, self->start)))
        return;
    if (self->drag == DRAG_UNDECIDED && hypot(dx, dy) > CLICK_SLOP) {
        self->drag = self->on_handle                 ? DRAG_HANDLE
                     : is_on_grip(self, self->start) ? DRAG_GRIP
                                                     : DRAG_PAN;
        self->start_share = self->plot->grip.share;
    }
    const FsPlotFrame *frame = &self->frame;
    if (self->drag == DRAG_PAN) {
        fs_plot_area_set_zoom(self, fs_zoom_pan(self->start_zoom, frame->box, (FsVec2){dx, dy}));
    } else if (self->drag == DRAG_HANDLE && self->plot->handle.action) {
        const FsVec2 at =
            fs_plot_frame_to_plot(frame, (FsVec2){self->start.x + dx, self->start.y + dy});
        gtk_widget_activate_action(GTK_WIDGET(self), self->plot->handle.action, "(dd)", at.x, at.y);
    } else if (self->drag == DRAG_GRIP && self->plot->grip.slide) {
        const double moved = dx * fs_range_length(frame->x) / frame->box.width;
        g_signal_emit_by_name(self, "slid", self->start_share + moved / self->plot->grip.travel);
    }
}

static void on_drag_end(FsPlotArea *self)
{
    if (self->drag != DRAG_UNDECIDED || !is_on_diagram(self, self->start))
        return;
    const FsVec2 point = fs_plot_frame_to_plot(&self->frame, self->start);
    FsFieldNode sample;
    if (fs_field_sample(&self->plot->field, point, &sample))
        g_signal_emit_by_name(self, "clicked", &point);
}

static void on_press(FsPlotArea *self, int presses, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                     GtkGestureSingle *gesture)
{
    if (presses == 2 || gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_SECONDARY)
        fs_plot_area_reset_zoom(self);
}

static gboolean on_scroll(FsPlotArea *self, double dx G_GNUC_UNUSED, double dy,
                          GtkEventController *controller)
{
    const bool control =
        gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK;
    if (!is_on_diagram(self, self->pointer) || !(control || self->claims_wheel))
        return FALSE;
    fs_plot_area_set_zoom(self, fs_zoom_about(self->zoom, self->frame.box, self->pointer,
                                              pow(ZOOM_STEP, -CLAMP(dy, -1, 1))));
    return TRUE;
}

static void on_pinch_begin(FsPlotArea *self)
{
    self->start_zoom = self->zoom;
}

static void on_pinch(FsPlotArea *self, double factor, GtkGesture *gesture)
{
    FsVec2 centre;
    if (has_diagram(self) && gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y))
        fs_plot_area_set_zoom(self,
                              fs_zoom_about(self->start_zoom, self->frame.box, centre, factor));
}

static gboolean on_key(FsPlotArea *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType state)
{
    if (!has_diagram(self) || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    const FsBox box = self->frame.box;
    const FsVec2 centre = {box.left + box.width / 2, box.top + box.height / 2};
    const FsVec2 pan = {KEY_PAN * ((key == GDK_KEY_Left) - (key == GDK_KEY_Right)),
                        KEY_PAN * ((key == GDK_KEY_Up) - (key == GDK_KEY_Down))};
    if (pan.x != 0 || pan.y != 0)
        fs_plot_area_set_zoom(self, fs_zoom_pan(self->zoom, box, pan));
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        fs_plot_area_set_zoom(self, fs_zoom_about(self->zoom, box, centre, ZOOM_STEP));
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        fs_plot_area_set_zoom(self, fs_zoom_about(self->zoom, box, centre, 1 / ZOOM_STEP));
    else if (key == GDK_KEY_Home || key == GDK_KEY_0)
        fs_plot_area_reset_zoom(self);
    else
        return FALSE;
    return TRUE;
}

/* The size of the widget's font, in logical pixels. */
static double font_pixels(const PangoFontDescription *font)
{
    const double size = pango_units_to_double(pango_font_description_get_size(font));
    return pango_font_description_get_size_is_absolute(font) ? size : size * 96 / 72;
}

static bool has_picture(FsPlotArea *self)
{
    return self->plot && gtk_widget_get_width(GTK_WIDGET(self)) > 0 &&
           gtk_widget_get_height(GTK_WIDGET(self)) > 0;
}

FsPlotPicture *fs_plot_area_order_picture(FsPlotArea *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    if (!has_picture(self))
        return NULL;
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(widget));
    const FsPlotPage page = {
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .theme = self->theme,
        .zoom = self->zoom,
        .typeface = pango_font_description_get_family(font),
        .em = font_pixels(font) * CLAMP(gtk_widget_get_width(widget) / PLAIN_WIDTH, 1, MOST_GROWTH),
        .thick = gtk_widget_has_css_class(GTK_WIDGET(gtk_widget_get_root(widget)), "presenting"),
    };
    return fs_plot_picture_order(self->picture, self->plot, &page,
                                 gtk_widget_get_scale_factor(widget))
               ? self->picture
               : NULL;
}

static void fs_plot_area_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    FsPlotArea *self = FS_PLOT_AREA(widget);
    if (!has_picture(self))
        return;
    fs_plot_area_order_picture(self);
    gtk_snapshot_append_node(snapshot, fs_plot_picture_finish(self->picture, &self->frame));
}

static void fs_plot_area_finalize(GObject *object)
{
    g_clear_pointer(&FS_PLOT_AREA(object)->plot, fs_plot_unref);
    fs_plot_picture_free(FS_PLOT_AREA(object)->picture);
    G_OBJECT_CLASS(fs_plot_area_parent_class)->finalize(object);
}

static void fs_plot_area_class_init(FsPlotAreaClass *class)
{
    G_OBJECT_CLASS(class)->finalize = fs_plot_area_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = fs_plot_area_snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("clicked", FS_TYPE_PLOT_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_POINTER);
    g_signal_new("slid", FS_TYPE_PLOT_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
    g_signal_new("changed", FS_TYPE_PLOT_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static GtkEventController *listen_to(FsPlotArea *self, gpointer controller, const char *signal,
                                     GCallback callback)
{
    g_signal_connect_swapped(controller, signal, callback, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

static void fs_plot_area_init(FsPlotArea *self)
{
    self->zoom = FS_NO_ZOOM;
    self->picture = fs_plot_picture_new();
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);

    GtkEventController *motion =
        listen_to(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);

    GtkEventController *drag =
        listen_to(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);

    GtkEventController *click =
        listen_to(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_press));
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);

    GtkEventController *pinch =
        listen_to(self, gtk_gesture_zoom_new(), "begin", G_CALLBACK(on_pinch_begin));
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);

    listen_to(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
              G_CALLBACK(on_scroll));
    listen_to(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
}

void fs_plot_area_set_plot(FsPlotArea *self, FsPlot *plot)
{
    if (plot == self->plot)
        return;
    const bool same = self->plot && g_str_equal(self->plot->name, plot->name);
    g_clear_pointer(&self->plot, fs_plot_unref);
    self->plot = fs_plot_ref(plot);
    if (!same) {
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       _(plot->title), -1);
    }
    fs_plot_area_set_zoom(self, same ? self->zoom : FS_NO_ZOOM);
}

const FsPlot *fs_plot_area_get_plot(FsPlotArea *self)
{
    return self->plot;
}

void fs_plot_area_set_theme(FsPlotArea *self, FsTheme theme)
{
    if (theme != self->theme)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->theme = theme;
}

void fs_plot_area_claim_wheel(FsPlotArea *self)
{
    self->claims_wheel = true;
}

bool fs_plot_area_is_zoomed(FsPlotArea *self)
{
    return self->zoom.factor != 1 || self->zoom.shift.x != 0 || self->zoom.shift.y != 0;
}

FsZoom fs_plot_area_get_zoom(FsPlotArea *self)
{
    return self->zoom;
}

void fs_plot_area_reset_zoom(FsPlotArea *self)
{
    fs_plot_area_set_zoom(self, FS_NO_ZOOM);
}

FsPlotFrame fs_plot_area_get_frame(FsPlotArea *self)
{
    return self->frame;
}

char *fs_plot_area_dup_readout(FsPlotArea *self)
{
    if (!self->hovered || !is_on_diagram(self, self->pointer))
        return NULL;
    const FsPlotFrame *frame = &self->frame;
    const double per_pixel = fmin(fs_range_length(frame->x) / frame->box.width,
                                  fs_range_length(frame->y) / frame->box.height);
    return fs_plot_read_out(self->plot, fs_plot_frame_to_plot(frame, self->pointer),
                            CLAMP((int)round(-log10(per_pixel) + 0.3), 0, 9));
}
