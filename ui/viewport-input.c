/* Pointer, touchpad and keyboard for the viewport. */
#include "render/view-cube.h"
#include "ui/viewport-private.h"

#define CLICK_SLOP 4.0 /* pixels that a click may wander */
#define WHEEL_ZOOM 1.18
#define KEY_ZOOM 1.25
#define KEY_STEP 24.0 /* pixels of drag that an arrow key stands for */

static FsVec3 anchor_at(const FsViewport *self, FsVec2 place)
{
    return self->scene ? fs_pick(self->scene, &self->camera, place).world : self->camera.target;
}

static void drag_by(FsViewport *self, FsVec2 step, bool panning)
{
    fs_viewport_take_camera(self);
    if (panning)
        fs_camera_pan(&self->camera, step);
    else
        fs_camera_orbit(&self->camera, step);
}

static void zoom_by(FsViewport *self, double factor, FsVec3 anchor)
{
    fs_viewport_take_camera(self);
    fs_camera_zoom(&self->camera, factor, anchor);
}

static void click(FsViewport *self, FsVec2 place)
{
    if (!self->scene || self->failure)
        return;
    const FsVec3 cell = fs_view_cube_cell(&self->camera, place);
    if (fs_length(cell) > 0) {
        fs_viewport_look_along(self, cell);
    } else {
        const FsPick pick = fs_pick(self->scene, &self->camera, place);
        fs_viewport_emit_picked(self, &pick);
    }
}

static bool is_primary(GtkGestureDrag *drag)
{
    return gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag)) <= GDK_BUTTON_PRIMARY;
}

static void on_drag_begin(GtkGestureDrag *drag, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                          FsViewport *self)
{
    const GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag));
    self->grip = (FsGrip){.panning = !is_primary(drag) || (held & GDK_SHIFT_MASK) != 0};
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(FsViewport *self, double x, double y)
{
    FsGrip *grip = &self->grip;
    grip->moved = grip->moved || hypot(x, y) > CLICK_SLOP;
    if (!grip->moved || grip->zoom > 0)
        return;
    drag_by(self, (FsVec2){x - grip->done.x, y - grip->done.y}, grip->panning);
    grip->done = (FsVec2){x, y};
}

static void on_drag_end(GtkGestureDrag *drag, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                        FsViewport *self)
{
    FsVec2 start;
    if (!self->grip.moved && !self->grip.panning &&
        gtk_gesture_drag_get_start_point(drag, &start.x, &start.y))
        click(self, start);
}

static void on_drag_cancel(FsViewport *self)
{
    self->grip.moved = true;
}

static void on_pinch_begin(GtkGesture *pinch, GdkEventSequence *sequence G_GNUC_UNUSED,
                           FsViewport *self)
{
    self->grip = (FsGrip){.moved = true, .zoom = 1, .centre = self->pointer};
    gtk_gesture_get_bounding_box_center(pinch, &self->grip.centre.x, &self->grip.centre.y);
    self->grip.anchor = anchor_at(self, self->grip.centre);
}

static void on_pinch(GtkGesture *pinch, double zoom, FsViewport *self)
{
    FsGrip *grip = &self->grip;
    if (zoom <= 0 || grip->zoom <= 0)
        return;
    FsVec2 centre = grip->centre;
    gtk_gesture_get_bounding_box_center(pinch, &centre.x, &centre.y);
    drag_by(self, (FsVec2){centre.x - grip->centre.x, centre.y - grip->centre.y}, true);
    zoom_by(self, zoom / grip->zoom, grip->anchor);
    grip->zoom = zoom;
    grip->centre = centre;
}

static gboolean on_scroll(FsViewport *self, double dx G_GNUC_UNUSED, double dy)
{
    /* A touchpad may count pixels where a wheel counts notches. */
    zoom_by(self, pow(WHEEL_ZOOM, -CLAMP(dy, -1.5, 1.5)), anchor_at(self, self->pointer));
    return TRUE;
}

static void light_cell(FsViewport *self, FsVec3 cell)
{
    if (fs_distance(cell, self->lit_cell) == 0)
        return;
    self->lit_cell = cell;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), fs_length(cell) > 0 ? "pointer" : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(FsViewport *self, double x, double y)
{
    self->pointer = (FsVec2){x, y};
    light_cell(self, self->failure ? FS_ORIGIN : fs_view_cube_cell(&self->camera, self->pointer));
}

static void on_leave(FsViewport *self)
{
    light_cell(self, FS_ORIGIN);
}

static FsVec2 arrow_step(guint key)
{
    return (FsVec2){KEY_STEP * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left)),
                    KEY_STEP * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up))};
}

static gboolean on_key(FsViewport *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType held)
{
    if ((held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return FALSE;
    const gunichar letter = gdk_keyval_to_unicode(key);
    const FsVec2 step = arrow_step(key);
    if (step.x != 0 || step.y != 0)
        drag_by(self, step, (held & GDK_SHIFT_MASK) != 0);
    else if (letter == '+' || letter == '=')
        zoom_by(self, KEY_ZOOM, self->camera.target);
    else if (letter == '-')
        zoom_by(self, 1 / KEY_ZOOM, self->camera.target);
    else if (key == GDK_KEY_Home)
        fs_viewport_look_from(self, FS_STANDARD_VIEW_HOME);
    else
        return FALSE;
    return TRUE;
}

void fs_viewport_add_controllers(FsViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
}
