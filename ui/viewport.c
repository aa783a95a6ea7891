#include "model/translate.h"
#include "render/api.h"
#include "render/program.h"
#include "ui/viewport-private.h"

#define SETTLE_MILLISECONDS 220
#define LEAST_SIZE 160
#define MESSAGE_WIDTH 420

enum {
    PROPERTY_ORTHOGRAPHIC = 1,
};

G_DEFINE_FINAL_TYPE(FsViewport, fs_viewport, GTK_TYPE_WIDGET)

static FsShot shot_of(FsViewport *self)
{
    FsCamera camera = self->camera;
    camera.width /= camera.magnification;
    camera.height /= camera.magnification;
    return (FsShot){self->scene, camera,
                    camera.magnification * gtk_widget_get_scale_factor(GTK_WIDGET(self)),
                    .theme = self->theme};
}

void fs_viewport_redraw(FsViewport *self)
{
    gtk_gl_area_queue_render(GTK_GL_AREA(self->area));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean on_settled(gpointer data)
{
    FsViewport *self = data;
    self->settling = 0;
    fs_viewport_redraw(self);
    return G_SOURCE_REMOVE;
}

bool fs_viewport_hurries(const FsViewport *self)
{
    return self->renderer && fs_renderer_hurries(self->renderer);
}

void fs_viewport_redraw_moving(FsViewport *self)
{
    g_clear_handle_id(&self->settling, g_source_remove);
    if (fs_viewport_hurries(self))
        self->settling =
            g_timeout_add_full(G_PRIORITY_LOW, SETTLE_MILLISECONDS, on_settled, self, NULL);
    fs_viewport_redraw(self);
}

void fs_viewport_set_theme(FsViewport *self, FsTheme theme)
{
    self->theme = theme;
    fs_viewport_redraw(self);
}

void fs_viewport_set_magnification(FsViewport *self, double magnification)
{
    FsCamera lens = self->camera;
    lens.magnification = magnification;
    fs_viewport_set_lens(self, lens);
}

void fs_viewport_emit_picked(FsViewport *self, const FsPick *pick)
{
    g_signal_emit_by_name(self, "picked", pick);
}

/* OpenGL */

static void set_failure(FsViewport *self, const GError *error)
{
    g_clear_pointer(&self->failure, g_free);
    if (error)
        self->failure = g_strdup_printf(_("The 3D view cannot be shown, because OpenGL is not "
                                          "usable here. Everything else still works.\n\n%s"),
                                        error->message);
}

static GdkGLContext *on_create_context(GtkGLArea *area)
{
    static const GdkGLAPI allowed[] = {
        [FS_GL_API_ANY] = GDK_GL_API_GL | GDK_GL_API_GLES,
        [FS_GL_API_DESKTOP] = GDK_GL_API_GL,
        [FS_GL_API_ES] = GDK_GL_API_GLES,
    };
    g_autoptr(GError) error = NULL;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(area)));
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context) {
        gdk_gl_context_set_allowed_apis(context, allowed[fs_gl_api_from_environment()]);
        if (gdk_gl_context_realize(context, &error))
            return g_steal_pointer(&context);
    }
    gtk_gl_area_set_error(area, error);
    /* Or the area's own handler would try again. */
    g_signal_stop_emission_by_name(area, "create-context");
    return NULL;
}

static void on_realize(GtkGLArea *area, FsViewport *self)
{
    g_autoptr(GError) error = NULL;
    if (gtk_gl_area_get_error(area)) {
        error = g_error_copy(gtk_gl_area_get_error(area));
    } else {
        gtk_gl_area_make_current(area);
        self->renderer = fs_renderer_new(&error);
    }
    set_failure(self, error);
    fs_viewport_redraw(self);
}

static void on_unrealize(GtkGLArea *area, FsViewport *self)
{
    if (!self->renderer)
        return;
    gtk_gl_area_make_current(area);
    g_clear_pointer(&self->renderer, fs_renderer_free);
}

static gboolean on_render(FsViewport *self)
{
    FsShot shot = shot_of(self);
    shot.hasty = self->settling != 0;
    g_autoptr(GError) error = NULL;
    fs_renderer_show(self->renderer, &shot, &error);
    set_failure(self, error);
    return TRUE;
}

const char *fs_viewport_get_failure(FsViewport *self)
{
    return self->failure;
}

const FsCamera *fs_viewport_get_camera(FsViewport *self)
{
    return &self->camera;
}

/* The widget */

static void snapshot_failure(FsViewport *self, GtkSnapshot *snapshot)
{
    const int width = MIN((int)self->camera.width - 24, MESSAGE_WIDTH);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), self->failure);
    pango_layout_set_width(layout, width * PANGO_SCALE);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);

    const FsColour ink = fs_role_colour(FS_ROLE_INK, self->theme);
    gtk_snapshot_translate(snapshot,
                           &GRAPHENE_POINT_INIT((float)floor((self->camera.width - width) / 2),
                                                (float)floor((self->camera.height - height) / 2)));
    gtk_snapshot_append_layout(snapshot, layout,
                               &(GdkRGBA){(float)ink.red, (float)ink.green, (float)ink.blue, 1});
}

static void fs_viewport_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    FsViewport *self = FS_VIEWPORT(widget);
    const FsShot shot = shot_of(self);
    if (self->renderer)
        gtk_widget_snapshot_child(widget, self->area, snapshot);
    if (self->failure)
        snapshot_failure(self, snapshot);
    else if (self->scene)
        fs_viewport_snapshot_overlay(self, snapshot, &shot);
}

static void fs_viewport_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    FsViewport *self = FS_VIEWPORT(widget);
    gtk_widget_allocate(self->area, width, height, baseline, NULL);
    FsCamera camera = self->camera;
    if (width < 1 || height < 1 || (camera.width == width && camera.height == height))
        return;
    camera.width = width;
    camera.height = height;
    fs_viewport_set_lens(self, camera);
}

static void fs_viewport_get_property(GObject *object, guint id G_GNUC_UNUSED, GValue *value,
                                     GParamSpec *spec G_GNUC_UNUSED)
{
    g_value_set_boolean(value, FS_VIEWPORT(object)->camera.orthographic);
}

static void fs_viewport_set_property(GObject *object, guint id G_GNUC_UNUSED, const GValue *value,
                                     GParamSpec *spec G_GNUC_UNUSED)
{
    FsViewport *self = FS_VIEWPORT(object);
    FsCamera camera = self->camera;
    camera.orthographic = g_value_get_boolean(value);
    fs_viewport_set_lens(self, camera);
}

static void fs_viewport_dispose(GObject *object)
{
    FsViewport *self = FS_VIEWPORT(object);
    g_clear_handle_id(&self->settling, g_source_remove);
    g_clear_pointer(&self->area, gtk_widget_unparent);
    g_clear_pointer(&self->scene, fs_scene_unref);
    fs_viewport_clear_overlay(self);
    g_clear_pointer(&self->failure, g_free);
    G_OBJECT_CLASS(fs_viewport_parent_class)->dispose(object);
}

static void fs_viewport_class_init(FsViewportClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->dispose = fs_viewport_dispose;
    object_class->get_property = fs_viewport_get_property;
    object_class->set_property = fs_viewport_set_property;
    g_object_class_install_property(
        object_class, PROPERTY_ORTHOGRAPHIC,
        g_param_spec_boolean("orthographic", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    g_signal_new("picked", FS_TYPE_VIEWPORT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->snapshot = fs_viewport_snapshot;
    widget_class->size_allocate = fs_viewport_size_allocate;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void fs_viewport_init(FsViewport *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->camera =
        (FsCamera){.width = LEAST_SIZE, .height = LEAST_SIZE, .span = 1, .magnification = 1};
    self->area = gtk_gl_area_new();
    gtk_gl_area_set_auto_render(GTK_GL_AREA(self->area), FALSE);
    g_signal_connect(self->area, "create-context", G_CALLBACK(on_create_context), NULL);
    g_signal_connect_after(self->area, "realize", G_CALLBACK(on_realize), self);
    g_signal_connect(self->area, "unrealize", G_CALLBACK(on_unrealize), self);
    g_signal_connect_swapped(self->area, "render", G_CALLBACK(on_render), self);
    gtk_widget_set_parent(self->area, widget);

    gtk_widget_set_size_request(widget, LEAST_SIZE, LEAST_SIZE);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("3D view"), -1);
    fs_viewport_add_controllers(self);
}
