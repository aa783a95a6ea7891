/* The column of plots, and the one that is enlarged in place of the 3D view. */
#include "ui/window-private.h"

/* Those that a lesson's step names, or all if this stage has none of them. */
static GPtrArray *choose_plots(FsWindow *self, const FsPlots *all)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    for (GStrv name = self->course.plots; name && *name; name++)
        if (fs_plots_find(all, *name))
            g_ptr_array_add(chosen, fs_plots_find(all, *name));
    return g_ptr_array_ref(chosen->len > 0 ? chosen : all->plots);
}

void fs_window_update_plots(FsWindow *self)
{
    if (!self->frame)
        return;
    const FsPlots *plots = self->frame->plots;
    if (!plots) {
        gtk_stack_set_visible_child_name(self->centre, "nothing");
        return;
    }
    g_autoptr(GPtrArray) chosen = choose_plots(self, plots);
    fs_plot_column_show(self->plots, chosen, self->theme);
    FsPlot *enlarged = self->enlarged_name ? fs_plots_find(plots, self->enlarged_name) : NULL;
    if (enlarged)
        fs_plot_card_show(self->enlarged, enlarged, self->theme);
    gtk_stack_set_visible_child_name(self->centre, enlarged ? "plot" : "picture");
}

void fs_window_reframe_plots(FsWindow *self)
{
    fs_plot_column_reset_zooms(self->plots);
    fs_plot_area_reset_zoom(fs_plot_card_get_area(self->enlarged));
}

void fs_window_focus_centre(FsWindow *self)
{
    GtkWidget *plot = GTK_WIDGET(fs_plot_card_get_area(self->enlarged));
    gtk_widget_grab_focus(gtk_widget_get_mapped(plot) ? plot : GTK_WIDGET(self->viewport));
}

void fs_window_enlarge(FsWindow *self, const char *name)
{
    g_free(self->enlarged_name);
    self->enlarged_name = g_strdup(name);
    fs_window_enable(self, "shrink", name);
    fs_window_update_plots(self);
    fs_window_focus_centre(self);
}

static void on_enlarge(GSimpleAction *action G_GNUC_UNUSED, GVariant *plot, gpointer window)
{
    const char *name = g_variant_get_string(plot, NULL);
    fs_window_enlarge(window, g_strcmp0(name, FS_WINDOW(window)->enlarged_name) == 0 ? NULL : name);
}

static void on_enlarge_next(FS_ACTION_PARAMETERS(window))
{
    FsWindow *self = window;
    if (!fs_window_get_result(self))
        return;
    GPtrArray *plots = self->frame->plots->plots;
    guint index = 0;
    if (self->enlarged_name &&
        g_ptr_array_find(plots, fs_plots_find(self->frame->plots, self->enlarged_name), &index))
        index++;
    while (index < plots->len && ((const FsPlot *)plots->pdata[index])->notice)
        index++;
    const FsPlot *next = index < plots->len ? g_ptr_array_index(plots, index) : NULL;
    fs_window_enlarge(self, next ? next->name : NULL);
}

static void on_shrink(FS_ACTION_PARAMETERS(window))
{
    fs_window_enlarge(window, NULL);
}

void fs_window_set_up_plots(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "enlarge", .activate = on_enlarge, .parameter_type = "s"},
        {.name = "enlarge-next", .activate = on_enlarge_next},
        {.name = "shrink", .activate = on_shrink},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_enable(self, "shrink", false);
    fs_plot_column_bind(self->plots, self->state, GTK_SCROLLED_WINDOW(self->right));
    self->enlarged = FS_PLOT_CARD(fs_plot_card_new(self->state, true));
    gtk_stack_add_named(self->centre, GTK_WIDGET(self->enlarged), "plot");
}
