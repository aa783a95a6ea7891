/* The slider of a setting's row. */
#include "ui/setting-row-private.h"

void fs_setting_row_refresh_slider(FsSettingRow *self)
{
    const FsSliderState slide = fs_binding_slide(&self->binding);
    GtkAdjustment *adjustment = gtk_range_get_adjustment(GTK_RANGE(self->slider));
    const bool same_range = gtk_adjustment_get_lower(adjustment) == slide.range.min &&
                            gtk_adjustment_get_upper(adjustment) == slide.range.max;
    if (same_range || self->pointer_down)
        gtk_adjustment_set_value(adjustment, slide.value);
    else
        gtk_adjustment_configure(adjustment, slide.value, slide.range.min, slide.range.max,
                                 slide.step, FS_STEPS_IN_A_PAGE * slide.step, 0);
}

void fs_setting_row_end_gesture(FsSettingRow *self)
{
    if (self->binding.document)
        fs_document_end_gesture(self->binding.document);
}

void fs_setting_row_move_to(FsSettingRow *self, double value)
{
    g_autoptr(GError) error = NULL;
    fs_binding_move(&self->binding, value, &error);
    fs_setting_row_show_outcome(self, error);
}

/* A drag lands on round figures. A key keeps the last digits, so that the opposite key leads back,
 * and may step past the slider's end. */
static gboolean on_slide(FsSettingRow *self, GtkScrollType how, double value)
{
    const FsSliderState slide = fs_binding_slide(&self->binding);
    if (how == GTK_SCROLL_JUMP || self->binding.setting->type == FS_SETTING_INTEGER) {
        const double power = pow(10, slide.decimals);
        value = round(value * power) / power;
    }
    if (how == GTK_SCROLL_JUMP) {
        GtkAdjustment *adjustment = gtk_range_get_adjustment(GTK_RANGE(self->slider));
        value = fmin(fmax(value, gtk_adjustment_get_lower(adjustment)),
                     gtk_adjustment_get_upper(adjustment));
    }
    fs_setting_row_move_to(self, value);
    return GDK_EVENT_STOP;
}

static gboolean on_slider_event(FsSettingRow *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    const bool down = type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
    if (down || type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL) {
        self->pointer_down = down;
        fs_setting_row_end_gesture(self);
        fs_setting_row_refresh_slider(self);
    }
    return GDK_EVENT_PROPAGATE;
}

/* The wheel is for the panel. */
void fs_setting_row_set_up_slider(FsSettingRow *self)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(self->slider);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller),
                                                       GTK_PHASE_NONE);
    }
}

void fs_setting_row_bind_slider(GtkWidgetClass *class)
{
    gtk_widget_class_bind_template_callback(class, fs_setting_row_end_gesture);
    gtk_widget_class_bind_template_callback(class, on_slide);
    gtk_widget_class_bind_template_callback(class, on_slider_event);
}
