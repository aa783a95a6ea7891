#include "ui/plot-picture.h"

#include "model/parallel.h"
#include "ui/canvas.h"

/* Pictures that are being painted. Each thread takes the next that nobody has begun. */
typedef struct {
    GPtrArray *pictures;
    gint next;      /* atomic */
    FsAside *aside; /* or NULL */
} Pile;

struct FsPlotPicture {
    FsPlot *plot;
    FsPlotPage page; /* with an interned typeface */
    int scale;

    FsTypeCase *type; /* with fonts of its own, so that any thread may paint it */
    Pile *pile;       /* that it lies in, or NULL; until it is finished, the rest is the pile's */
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

static void paint_from(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Pile *pile = data;
    for (guint i; (i = (guint)g_atomic_int_add(&pile->next, 1)) < pile->pictures->len;) {
        FsPlotPicture *picture = pile->pictures->pdata[i];
        const FsPlotPage *page = &picture->page;
        cairo_t *cr =
            fs_canvas_begin((cairo_rectangle_t){0, 0, page->width, page->height}, picture->scale);
        picture->frame = fs_plot_paint(cr, picture->plot, page, picture->type);
        picture->node = fs_canvas_end(cr);
    }
}

static void finish_pile(Pile *pile)
{
    paint_from(pile, NULL);
    g_clear_pointer(&pile->aside, fs_aside_join);
    for (guint i = 0; i < pile->pictures->len; i++)
        ((FsPlotPicture *)pile->pictures->pdata[i])->pile = NULL;
    g_ptr_array_unref(pile->pictures);
    g_free(pile);
}

static Pile *pile_new(GPtrArray *pictures)
{
    Pile *pile = g_new(Pile, 1);
    *pile = (Pile){.pictures = g_ptr_array_ref(pictures)};
    for (guint i = 0; i < pictures->len; i++)
        ((FsPlotPicture *)pictures->pdata[i])->pile = pile;
    return pile;
}

static void forget(FsPlotPicture *picture)
{
    if (picture->pile)
        finish_pile(picture->pile);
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
    return !picture->pile && !picture->node;
}

void fs_plot_pictures_begin(GPtrArray *pictures)
{
    if (pictures->len == 0)
        return;
    Pile *pile = pile_new(pictures);
    pile->aside = fs_aside_start(paint_from, pile);
}

GskRenderNode *fs_plot_picture_finish(FsPlotPicture *picture, FsPlotFrame *frame)
{
    if (!picture->pile && !picture->node) {
        g_autoptr(GPtrArray) alone = g_ptr_array_new();
        g_ptr_array_add(alone, picture);
        pile_new(alone);
    }
    if (picture->pile)
        finish_pile(picture->pile);
    *frame = picture->frame;
    return picture->node;
}
