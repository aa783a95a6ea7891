#include "ui/plot-column.h"

struct _FsPlotColumn {
    GtkBox parent_instance;

    FsViewState *state;  /* the window's */
    GtkWidget *scroller; /* an ancestor */
};

G_DEFINE_FINAL_TYPE(FsPlotColumn, fs_plot_column, GTK_TYPE_BOX)

static bool is_in_sight(const FsPlotColumn *self, GtkWidget *card)
{
    graphene_rect_t bounds;
    return gtk_widget_get_mapped(card) &&
           gtk_widget_compute_bounds(card, self->scroller, &bounds) &&
           bounds.origin.y + bounds.size.height > 0 &&
           bounds.origin.y < (float)gtk_widget_get_height(self->scroller);
}

void fs_plot_column_begin_painting(FsPlotColumn *self)
{
    g_autoptr(GPtrArray) stale = g_ptr_array_new();
    for (GtkWidget *card = gtk_widget_get_first_child(GTK_WIDGET(self)); card;
         card = gtk_widget_get_next_sibling(card)) {
        FsPlotArea *area = fs_plot_card_get_area(FS_PLOT_CARD(card));
        FsPlotPicture *picture = is_in_sight(self, card) ? fs_plot_area_order_picture(area) : NULL;
        if (picture)
            g_ptr_array_add(stale, picture);
    }
    fs_plot_pictures_begin(stale);
}

/* GTK would ask for every card, in sight or not. Its layout may have changed some since the paint
 * began. */
static void fs_plot_column_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    fs_plot_column_begin_painting(FS_PLOT_COLUMN(widget));
    for (GtkWidget *card = gtk_widget_get_first_child(widget); card;
         card = gtk_widget_get_next_sibling(card))
        if (is_in_sight(FS_PLOT_COLUMN(widget), card))
            gtk_widget_snapshot_child(widget, card, snapshot);
}

static void fs_plot_column_class_init(FsPlotColumnClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = fs_plot_column_snapshot;
}

static void fs_plot_column_init(FsPlotColumn *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "plots");
}

void fs_plot_column_bind(FsPlotColumn *self, FsViewState *state, GtkScrolledWindow *scroller)
{
    static const char *const signals[] = {"changed", "value-changed"};
    self->state = state;
    self->scroller = GTK_WIDGET(scroller);
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_connect_object(gtk_scrolled_window_get_vadjustment(scroller), signals[i],
                                G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

void fs_plot_column_show(FsPlotColumn *self, const GPtrArray *plots, FsTheme theme)
{
    GtkWidget *card = gtk_widget_get_first_child(GTK_WIDGET(self));
    for (guint i = 0; i < plots->len; i++) {
        if (!card) {
            card = fs_plot_card_new(self->state, false);
            gtk_box_append(GTK_BOX(self), card);
        }
        fs_plot_card_show(FS_PLOT_CARD(card), plots->pdata[i], theme);
        card = gtk_widget_get_next_sibling(card);
    }
    while (card) {
        GtkWidget *next = gtk_widget_get_next_sibling(card);
        gtk_box_remove(GTK_BOX(self), card);
        card = next;
    }
}

void fs_plot_column_reset_zooms(FsPlotColumn *self)
{
    for (GtkWidget *card = gtk_widget_get_first_child(GTK_WIDGET(self)); card;
         card = gtk_widget_get_next_sibling(card))
        fs_plot_area_reset_zoom(fs_plot_card_get_area(FS_PLOT_CARD(card)));
}
