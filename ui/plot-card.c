#include "ui/plot-card.h"

#include "model/translate.h"
#include "ui/parts.h"
#include "ui/style.h"

/* The least heights of a plot, in logical pixels. */
#define NOTICE_HEIGHT 52
#define FACT_HEIGHT 16
#define PLOT_HEIGHT 136
#define TRUE_SCALE_HEIGHT 180

#define LETTERS_IN_LINE 48 /* of a notice in the narrowest column */

struct _FsPlotCard {
    GtkBox parent_instance;
    FsViewState *state;
    bool enlarged;
    GtkLabel *title, *subtitle, *low_end, *high_end;
    GtkWidget *reset, *copy, *export, *enlarge, *section_controls, *section_kinds;
    GtkAdjustment *section;
    FsPlotArea *area;
};

G_DEFINE_FINAL_TYPE(FsPlotCard, fs_plot_card, GTK_TYPE_BOX)

static void show_header(FsPlotCard *self)
{
    const FsPlot *plot = fs_plot_area_get_plot(self->area);
    if (!plot)
        return;
    g_autofree char *readout = fs_plot_area_dup_readout(self->area);
    const char *subtitle = readout ? readout : _(plot->subtitle);
    gtk_label_set_label(self->title, _(plot->title));
    gtk_label_set_label(self->subtitle, subtitle ? subtitle : "");
    gtk_widget_set_visible(self->reset, fs_plot_area_is_zoomed(self->area));
}

static gboolean spell_out(GtkLabel *label, int x G_GNUC_UNUSED, int y G_GNUC_UNUSED,
                          gboolean by_keyboard G_GNUC_UNUSED, GtkTooltip *tooltip)
{
    gtk_tooltip_set_text(tooltip, gtk_label_get_text(label));
    return pango_layout_is_ellipsized(gtk_label_get_layout(label));
}

static void on_copy(FsPlotCard *self)
{
    g_autofree char *text = fs_plot_facts_to_text(fs_plot_area_get_plot(self->area));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
}

static void on_export(FsPlotCard *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.export-plot", "s",
                               fs_plot_area_get_plot(self->area)->name);
}

static void on_enlarge(FsPlotCard *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "win.enlarge", "s",
                               fs_plot_area_get_plot(self->area)->name);
}

static void on_clicked(FsPlotCard *self, const FsVec2 *point)
{
    const FsPlot *plot = fs_plot_area_get_plot(self->area);
    FsView view = fs_view_state_get(self->state);
    if (plot->pick)
        plot->pick(&view, *point);
    fs_view_state_set(self->state, &view);
}

static void on_slid(FsPlotCard *self, double share)
{
    FsView view = fs_view_state_get(self->state);
    fs_plot_area_get_plot(self->area)->grip.slide(&view, share);
    fs_view_state_set(self->state, &view);
}

static void on_section(FsPlotCard *self)
{
    FsView view = fs_view_state_get(self->state);
    view.section = gtk_adjustment_get_value(self->section);
    fs_view_state_set(self->state, &view);
}

static void follow_view(FsPlotCard *self)
{
    gtk_adjustment_set_value(self->section, fs_view_state_get(self->state).section);
}

static void fs_plot_card_finalize(GObject *object)
{
    g_object_unref(FS_PLOT_CARD(object)->state);
    G_OBJECT_CLASS(fs_plot_card_parent_class)->finalize(object);
}

static void fs_plot_card_class_init(FsPlotCardClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = fs_plot_card_finalize;
    g_type_ensure(FS_TYPE_PLOT_AREA);
    gtk_widget_class_set_template_from_resource(widget, "/flankscope/ui/plot-card.ui");
    gtk_widget_class_bind_template_child(widget, FsPlotCard, title);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, subtitle);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, low_end);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, high_end);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, reset);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, copy);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, export);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, enlarge);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, section_controls);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, section_kinds);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, section);
    gtk_widget_class_bind_template_child(widget, FsPlotCard, area);
    gtk_widget_class_bind_template_callback(widget, fs_plot_area_reset_zoom);
    gtk_widget_class_bind_template_callback(widget, show_header);
    gtk_widget_class_bind_template_callback(widget, spell_out);
    gtk_widget_class_bind_template_callback(widget, on_copy);
    gtk_widget_class_bind_template_callback(widget, on_export);
    gtk_widget_class_bind_template_callback(widget, on_enlarge);
    gtk_widget_class_bind_template_callback(widget, on_clicked);
    gtk_widget_class_bind_template_callback(widget, on_slid);
    gtk_widget_class_bind_template_callback(widget, on_section);
}

static void fs_plot_card_init(FsPlotCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *fs_plot_card_new(FsViewState *state, bool enlarged)
{
    FsPlotCard *self = g_object_new(FS_TYPE_PLOT_CARD, NULL);
    self->state = g_object_ref(state);
    self->enlarged = enlarged;
    g_signal_connect_object(state, "changed", G_CALLBACK(follow_view), self, G_CONNECT_SWAPPED);
    follow_view(self);
    if (enlarged) {
        gtk_widget_add_css_class(GTK_WIDGET(self), "enlarged");
        gtk_button_set_icon_name(GTK_BUTTON(self->enlarge), "window-close-symbolic");
        fs_control_name(self->enlarge, "Back to the 3D view (Esc)");
        fs_plot_area_claim_wheel(self->area);
    }
    return GTK_WIDGET(self);
}

static int notice_height(const FsPlot *plot)
{
    return MAX(NOTICE_HEIGHT, FACT_HEIGHT * (2 + (int)strlen(plot->notice) / LETTERS_IN_LINE));
}

void fs_plot_card_show(FsPlotCard *self, FsPlot *plot, FsTheme theme)
{
    fs_plot_area_set_theme(self->area, theme);
    fs_plot_area_set_plot(self->area, plot);
    gtk_widget_set_visible(self->section_controls, plot->sectional);
    gtk_widget_set_visible(self->section_kinds, !plot->planar && !plot->one_kind);
    gtk_label_set_label(self->low_end, plot->planar ? _("First plane") : _("Toe"));
    gtk_label_set_label(self->high_end, plot->planar ? _("Last plane") : _("Heel"));

    /* A section keeps its height while it misses the tooth, so that its slider stays put. */
    const bool folded = plot->notice && !plot->sectional && !self->enlarged;
    const bool table = fs_plot_is_table(plot);
    const int height = table             ? FACT_HEIGHT * ((int)plot->facts->len + 1)
                       : plot->sectional ? TRUE_SCALE_HEIGHT
                                         : PLOT_HEIGHT;
    GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self)));
    const double growth = window ? fs_style_get_magnification(window) : 1;
    gtk_widget_set_size_request(GTK_WIDGET(self->area), -1,
                                (int)(growth * (folded ? notice_height(plot) : height)));
    gtk_widget_set_vexpand(GTK_WIDGET(self), self->enlarged || !(folded || table));

    /* Before an audience the subtitle needs the room. */
    gtk_widget_set_visible(self->copy, growth == 1 && plot->facts->len > 0);
    gtk_widget_set_visible(self->export, growth == 1 && !plot->notice);
    gtk_widget_set_visible(self->enlarge, !folded);
}

FsPlotArea *fs_plot_card_get_area(FsPlotCard *self)
{
    return self->area;
}
