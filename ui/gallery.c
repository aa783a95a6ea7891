#include "ui/gallery.h"

#include "app/thumbnails.h"
#include "model/design/examples.h"
#include "model/families/family.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/style.h"

#define COLUMNS 4
#define SHARE_OF_HEIGHT 0.8 /* of the parent's */
#define THUMBNAILS_KEY "fs-thumbnails"

static void on_chosen(GtkWidget *card)
{
    GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(card));
    GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(dialog));
    g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, gtk_widget_get_name(card), NULL);
    gtk_window_destroy(dialog);
    gtk_widget_activate_action(parent, "win.example", "s", source);
}

static GtkWidget *caption_new(const char *text, const char *style, int lines)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", lines > 1, "lines",
                     lines, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

/* The dialog knows each card's picture by the name of its example. */
static GtkWidget *card_new(GtkWindow *dialog, const char *example, const FsDesign *design)
{
    g_autofree char *summary = fs_example_summary(example);
    g_autofree char *tooltip = g_strconcat(summary, "\n\n" FS_EXAMPLE_PREFIX, example, NULL);
    const char *name = *fs_design_get_name(design) ? fs_design_get_name(design) : example;
    GtkWidget *picture = gtk_picture_new();
    g_object_set_data(G_OBJECT(dialog), example, picture);

    /* An overlay takes no size from its picture, which has two pixels for each logical one. */
    GtkWidget *frame =
        g_object_new(GTK_TYPE_OVERLAY, "width-request", FS_THUMBNAIL_WIDTH, "height-request",
                     FS_THUMBNAIL_HEIGHT, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture);
    GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_box_append(content, frame);
    gtk_box_append(content, caption_new(name, "heading", 2));
    gtk_box_append(content, caption_new(summary, "aside", 3));

    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", content, "has-frame", FALSE, "name",
                                   example, "tooltip-text", tooltip, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
    g_signal_connect(card, "clicked", G_CALLBACK(on_chosen), NULL);
    return card;
}

static GPtrArray *load_all(GStrv examples)
{
    GPtrArray *designs = g_ptr_array_new_with_free_func((GDestroyNotify)fs_design_unref);
    for (; *examples; examples++) {
        g_autofree char *source = g_strconcat(FS_EXAMPLE_PREFIX, *examples, NULL);
        g_ptr_array_add(designs, fs_design_load(source, NULL, NULL));
    }
    return designs;
}

/* Returns the examples in the order of their cards. */
static GStrv fill(GtkWindow *dialog, GtkGrid *grid)
{
    g_auto(GStrv) examples = fs_example_names();
    g_autoptr(GPtrArray) designs = load_all(examples);
    g_autoptr(GStrvBuilder) order = g_strv_builder_new();
    int row = 0;
    for (const FsFamily *const *family = fs_families(); *family; family++) {
        int count = 0;
        for (guint i = 0; i < designs->len; i++) {
            if (fs_design_get_family(designs->pdata[i]) != *family)
                continue;
            gtk_grid_attach(grid, card_new(dialog, examples[i], designs->pdata[i]), count % COLUMNS,
                            row + 1 + count / COLUMNS, 1, 1);
            g_strv_builder_add(order, examples[i]);
            count++;
        }
        if (count > 0)
            gtk_grid_attach(grid, caption_new(_((*family)->label), "family", 1), 0, row, COLUMNS,
                            1);
        row += 2 + count / COLUMNS;
    }
    return g_strv_builder_end(order);
}

static void show_picture(const char *example, GBytes *png, gpointer dialog)
{
    g_autoptr(GdkTexture) texture = png ? gdk_texture_new_from_bytes(png, NULL) : NULL;
    gtk_picture_set_paintable(g_object_get_data(dialog, example), GDK_PAINTABLE(texture));
}

static void stop_drawing(GObject *dialog)
{
    g_object_set_data(dialog, THUMBNAILS_KEY, NULL);
}

void fs_gallery_present(GtkWindow *parent)
{
    GtkWindow *dialog = fs_dialog_new(parent, "Examples");
    GtkWidget *grid = gtk_grid_new();
    g_auto(GStrv) examples = fill(dialog, GTK_GRID(grid));
    gtk_widget_add_css_class(grid, "gallery");
    const int height = (int)(SHARE_OF_HEIGHT * gtk_widget_get_height(GTK_WIDGET(parent)));
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", grid, "scroll-to-focus", TRUE, NULL);
    gtk_window_set_child(dialog,
                         g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport,
                                      "hscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling",
                                      FALSE, "height-request", height, NULL));

    const FsTheme theme = fs_style_get_theme(gtk_widget_get_settings(GTK_WIDGET(parent)));
    g_object_set_data_full(
        G_OBJECT(dialog), THUMBNAILS_KEY,
        fs_thumbnails_start((const char *const *)examples, theme, show_picture, dialog),
        (GDestroyNotify)fs_thumbnails_free);
    g_signal_connect(dialog, "unrealize", G_CALLBACK(stop_drawing), NULL);
    gtk_window_present(dialog);
}
