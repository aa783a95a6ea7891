#include "ui/plot-picture.h"

#include "model/parallel.h"
#include "ui/canvas.h"

struct FsPlotPicture {
    FsPlot *plot;
    FsPlotPage page; /* with an interned typeface */
    int scale;

    FsTypeCase *type; /* with fonts of its own, so that any thread may paint it */
    cairo_t *canvas;  /* while it is being painted */
    GskRenderNode *node;
    FsPlotFrame frame;
};

FsPlotPicture *fs_plot_picture_new(void)
{
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    FsPlotPicture *picture = g_new0(FsPlotPicture, 1);
    picture->type = fs_type_case_new(fonts);
    return picture;
}

static void forget(FsPlotPicture *picture)
{
    g_clear_pointer(&picture->plot, fs_plot_unref);
    g_clear_pointer(&picture->node, gsk_render_node_unref);
}

void fs_plot_picture_free(FsPlotPicture *picture)
{
    forget(picture);
    fs_type_case_free(picture->type);
    g_free(picture);
}

static bool pages_equal(const FsPlotPage *a, const FsPlotPage *b)
{
    return a->width == b->width && a->height == b->height && a->theme == b->theme &&
           a->zoom.factor == b->zoom.factor && a->zoom.shift.x == b->zoom.shift.x &&
           a->zoom.shift.y == b->zoom.shift.y && g_strcmp0(a->typeface, b->typeface) == 0 &&
           a->em == b->em && a->thick == b->thick;
}

bool fs_plot_picture_order(FsPlotPicture *picture, FsPlot *plot, const FsPlotPage *page, int scale)
{
    if (plot != picture->plot || scale != picture->scale || !pages_equal(page, &picture->page)) {
        forget(picture);
        picture->plot = fs_plot_ref(plot);
        picture->page = *page;
        picture->page.typeface = g_intern_string(page->typeface);
        picture->scale = scale;
    }
    return !picture->node;
}

typedef struct {
    FsPlotPicture *const *pictures;
    gint count;
    gint next; /* atomic */
} Pile;

static void paint_from(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Pile *pile = data;
    for (gint i; (i = g_atomic_int_add(&pile->next, 1)) < pile->count;) {
        FsPlotPicture *picture = pile->pictures[i];
        const FsPlotPage *page = &picture->page;
        picture->canvas =
            fs_canvas_begin((cairo_rectangle_t){0, 0, page->width, page->height}, picture->scale);
        picture->frame = fs_plot_paint(picture->canvas, picture->plot, page, picture->type);
    }
}

void fs_plot_pictures_paint(FsPlotPicture *const *pictures, guint count)
{
    Pile pile = {pictures, (gint)count, 0};
    if (count > 1)
        fs_run_both(paint_from, &pile, &pile);
    else
        paint_from(&pile, NULL);
    for (guint i = 0; i < count; i++)
        pictures[i]->node = fs_canvas_end(g_steal_pointer(&pictures[i]->canvas));
}

GskRenderNode *fs_plot_picture_get_node(const FsPlotPicture *picture)
{
    return picture->node;
}

FsPlotFrame fs_plot_picture_get_frame(const FsPlotPicture *picture)
{
    return picture->frame;
}
