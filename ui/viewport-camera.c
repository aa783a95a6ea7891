/* When and how the viewport's camera moves by itself. */
#include "ui/viewport-private.h"

#define GLIDE_MICROSECONDS 260000.0

static const FsFraming *framing_of(const FsViewport *self)
{
    return &fs_scene_get_exhibit(self->scene)->framing;
}

static void stop_glide(FsViewport *self)
{
    if (self->glide.tick)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->glide.tick);
    self->glide.tick = 0;
}

static gboolean on_glide_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED)
{
    FsViewport *self = FS_VIEWPORT(widget);
    FsGlide *glide = &self->glide;
    const double elapsed = (double)(gdk_frame_clock_get_frame_time(clock) - glide->start);
    const double share = CLAMP(elapsed / GLIDE_MICROSECONDS, 0, 1);
    self->camera = fs_camera_between(&glide->from, &glide->to, share * share * (3 - 2 * share));
    fs_viewport_redraw_moving(self);
    if (share < 1)
        return G_SOURCE_CONTINUE;
    glide->tick = 0;
    return G_SOURCE_REMOVE;
}

static FsCamera destination(const FsViewport *self)
{
    return self->glide.tick ? self->glide.to : self->camera;
}

static void jump_to(FsViewport *self, FsCamera camera)
{
    stop_glide(self);
    self->camera = camera;
    fs_viewport_redraw(self);
}

static void glide_to(FsViewport *self, FsCamera camera)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean animate = FALSE;
    g_object_get(gtk_widget_get_settings(widget), "gtk-enable-animations", &animate, NULL);
    if (!animate || !gtk_widget_get_mapped(widget)) {
        jump_to(self, camera);
        return;
    }
    stop_glide(self);
    self->glide = (FsGlide){gtk_widget_add_tick_callback(widget, on_glide_tick, NULL, NULL),
                            g_get_monotonic_time(), self->camera, camera};
}

static FsCamera fitted(FsViewport *self, FsCamera camera, bool at_home)
{
    if (at_home)
        fs_camera_look_along(&camera, framing_of(self)->toward);
    fs_camera_fit(&camera, framing_of(self));
    self->fitted = true;
    self->placed = false;
    self->at_home = at_home;
    return camera;
}

void fs_viewport_take_camera(FsViewport *self)
{
    self->fitted = false;
    self->placed = false;
    self->at_home = false;
    stop_glide(self);
    fs_viewport_redraw_moving(self);
}

void fs_viewport_fit(FsViewport *self)
{
    if (self->scene)
        glide_to(self, fitted(self, destination(self), self->at_home));
}

void fs_viewport_look_along(FsViewport *self, FsVec3 toward)
{
    FsCamera camera = destination(self);
    fs_camera_look_along(&camera, toward);
    if (self->scene)
        glide_to(self, fitted(self, camera, false));
}

void fs_viewport_look_from(FsViewport *self, FsStandardView view)
{
    if (view != FS_STANDARD_VIEW_HOME)
        fs_viewport_look_along(self, fs_standard_view_toward(view));
    else if (self->scene)
        glide_to(self, fitted(self, destination(self), true));
}

FsViewpoint fs_viewport_get_viewpoint(FsViewport *self)
{
    const FsCamera camera = destination(self);
    if (self->placed)
        return self->viewpoint;
    if (!self->scene || self->at_home)
        return (FsViewpoint){NAN, NAN, 1, {NAN, NAN, NAN}, camera.orthographic};
    return fs_camera_get_viewpoint(&camera, framing_of(self));
}

void fs_viewport_set_viewpoint(FsViewport *self, FsViewpoint viewpoint)
{
    g_object_set(self, "orthographic", viewpoint.orthographic, NULL);
    FsCamera camera = destination(self);
    fs_camera_set_viewpoint(&camera, viewpoint, framing_of(self));
    self->viewpoint = viewpoint;
    self->fitted = viewpoint.zoom == 1 && isnan(viewpoint.target.x);
    self->at_home = self->fitted && isnan(viewpoint.azimuth) && isnan(viewpoint.elevation);
    self->placed = !self->fitted;
    glide_to(self, camera);
}

void fs_viewport_reframe_next(FsViewport *self)
{
    self->reframe = true;
}

/* A side chosen by a click is in sight already, and one chosen by its name may not be. */
static bool turns_to_other_side(const FsView *before, const FsView *after)
{
    const bool clicked = after->probing && (after->probe.face != before->probe.face ||
                                            after->probe.height != before->probe.height);
    return after->side != before->side && !clicked;
}

/* Anywhere in the window, as while a slider is dragged. To ask takes a trip to the server. */
static bool is_button_held(FsViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GdkSeat *seat = gdk_display_get_default_seat(gtk_widget_get_display(widget));
    GdkDevice *pointer = seat ? gdk_seat_get_pointer(seat) : NULL;
    GdkModifierType held = 0;
    if (pointer && gtk_widget_get_mapped(widget))
        gdk_surface_get_device_position(gtk_native_get_surface(gtk_widget_get_native(widget)),
                                        pointer, NULL, NULL, &held);
    return (held & GDK_BUTTON1_MASK) != 0;
}

void fs_viewport_set_scene(FsViewport *self, FsScene *scene)
{
    g_autoptr(FsScene) old = self->scene;
    self->scene = fs_scene_ref(scene);
    const FsExhibit *before = old ? fs_scene_get_exhibit(old) : NULL;
    const FsExhibit *after = fs_scene_get_exhibit(scene);
    if (self->reframe || !before || before->framing.subject != after->framing.subject)
        jump_to(self, fitted(self, self->camera, true));
    else if (self->at_home && turns_to_other_side(&before->view, &after->view))
        fs_viewport_look_from(self, FS_STANDARD_VIEW_HOME);
    self->reframe = false;
    if (before && fs_viewport_hurries(self) &&
        (before->view.time != after->view.time || is_button_held(self)))
        fs_viewport_redraw_moving(self);
    else
        fs_viewport_redraw(self);
}

void fs_viewport_set_lens(FsViewport *self, FsCamera lens)
{
    FsCamera camera = destination(self);
    camera.width = lens.width;
    camera.height = lens.height;
    camera.orthographic = lens.orthographic;
    camera.magnification = lens.magnification;
    if (self->fitted && self->scene)
        fs_camera_fit(&camera, framing_of(self));
    self->viewpoint.orthographic = lens.orthographic;
    if (self->placed)
        fs_camera_set_viewpoint(&camera, self->viewpoint, framing_of(self));
    jump_to(self, camera);
}
