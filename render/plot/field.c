/* A plot's field of colours. A page of vectors gets Cairo's mesh gradient. Cairo draws every cell
 * of that as a Bézier patch, which is too slow to follow a slider, so an image is shaded here, in
 * triangles. */
#include "model/geometry/polygon.h"
#include "render/plot/brush.h"

#define SHADES 512
/* Lets a pixel on an edge belong to the triangles on both sides of it. */
#define EDGE_SLACK 1e-6

static void add_patch(cairo_pattern_t *mesh, const FsPlotFrame *frame, const FsField *field,
                      const FsFieldCell *cell)
{
    cairo_mesh_pattern_begin_patch(mesh);
    for (unsigned i = 0; i < 4; i++) {
        const FsVec2 at = fs_plot_frame_to_page(frame, cell->corners[i].at);
        const FsColour colour = fs_colour_scale_colour(&field->scale, cell->corners[i].share);
        cairo_mesh_pattern_line_to(mesh, at.x, at.y);
        cairo_mesh_pattern_set_corner_color_rgb(mesh, i, colour.red, colour.green, colour.blue);
    }
    cairo_mesh_pattern_end_patch(mesh);
}

static void paint_mesh(cairo_t *cr, const FsPlotFrame *frame, const FsField *field)
{
    cairo_pattern_t *mesh = cairo_pattern_create_mesh();
    for (int row = 0; row + 1 < field->rows; row++) {
        for (int col = 0; col + 1 < field->cols; col++) {
            const FsFieldCell cell = fs_field_cell(field, row, col);
            add_patch(mesh, frame, field, &cell);
        }
    }
    cairo_set_source(cr, mesh);
    cairo_paint(cr);
    cairo_pattern_destroy(mesh);
}

typedef struct {
    guint32 *pixels;
    int width, height;
    guint32 shades[SHADES]; /* of the scale, at even steps */
    guint32 unpainted;
} Raster;

/* A function of the pixel: constant + slope · (x, y). */
typedef struct {
    double constant;
    FsVec2 slope;
} Plane;

static guint32 pixel_of(FsColour colour)
{
    return 0xff000000U | (guint32)lround(255 * colour.red) << 16U |
           (guint32)lround(255 * colour.green) << 8U | (guint32)lround(255 * colour.blue);
}

/* The barycentric weights of the corners. False if the triangle has no area. */
static bool weigh_corners(const FsFieldNode corners[3], Plane weights[3])
{
    const double per_area = 1 / fs_twice_area(corners[0].at, corners[1].at, corners[2].at);
    for (int i = 0; i < 3; i++) {
        const FsVec2 from = corners[(i + 1) % 3].at;
        const FsVec2 to = corners[(i + 2) % 3].at;
        const FsVec2 slope = {(from.y - to.y) * per_area, (to.x - from.x) * per_area};
        weights[i] = (Plane){-slope.x * from.x - slope.y * from.y, slope};
    }
    return isfinite(per_area) && per_area != 0;
}

/* The stretch of a row in which no weight is negative. */
static FsRange span_of(const Plane weights[3], int y, int width)
{
    FsRange span = {0, width - 1};
    for (int i = 0; i < 3; i++) {
        const double start = weights[i].constant + weights[i].slope.y * y + EDGE_SLACK;
        if (weights[i].slope.x > 0)
            span.min = MAX(span.min, -start / weights[i].slope.x);
        else if (weights[i].slope.x < 0)
            span.max = MIN(span.max, -start / weights[i].slope.x);
    }
    return span;
}

/* The corners are in pixels, with the middle of each pixel at whole numbers. */
static void shade_triangle(const Raster *raster, const FsFieldNode corners[3])
{
    Plane weights[3];
    if (!weigh_corners(corners, weights))
        return;
    FsRange rows = FS_EMPTY_RANGE;
    Plane shade = {0};
    bool painted = true;
    for (int i = 0; i < 3; i++) {
        const double index = SHADES * corners[i].share;
        rows = (FsRange){MIN(rows.min, corners[i].at.y), MAX(rows.max, corners[i].at.y)};
        shade.constant += index * weights[i].constant;
        shade.slope.x += index * weights[i].slope.x;
        shade.slope.y += index * weights[i].slope.y;
        painted = painted && index >= 0;
    }
    const int top = (int)ceil(CLAMP(rows.min, 0, raster->height));
    for (int y = top; y <= rows.max && y < raster->height; y++) {
        const FsRange span = span_of(weights, y, raster->width);
        guint32 *row = raster->pixels + (gsize)y * (gsize)raster->width;
        for (int x = (int)ceil(MIN(span.min, raster->width)); x <= span.max; x++) {
            const double index = shade.constant + shade.slope.x * x + shade.slope.y * y;
            row[x] = painted ? raster->shades[(int)CLAMP(index, 0, SHADES - 1)] : raster->unpainted;
        }
    }
}

static void shade_field(Raster *raster, const FsPlotFrame *frame, const FsField *field)
{
    const FsPlotFrame in_pixels = {{-0.5, -0.5, raster->width, raster->height}, frame->x, frame->y};
    for (int i = 0; i < SHADES; i++)
        raster->shades[i] = pixel_of(fs_colour_scale_colour(&field->scale, (i + 0.5) / SHADES));
    raster->unpainted = pixel_of(fs_colour_scale_colour(&field->scale, FS_UNPAINTED));
    for (int row = 0; row + 1 < field->rows; row++) {
        for (int col = 0; col + 1 < field->cols; col++) {
            FsFieldCell cell = fs_field_cell(field, row, col);
            FsFieldNode *corners = cell.corners;
            for (int i = 0; i < 4; i++)
                corners[i].at = fs_plot_frame_to_page(&in_pixels, corners[i].at);
            shade_triangle(raster, corners);
            corners[1] = corners[0];
            shade_triangle(raster, corners + 1);
        }
    }
}

static void paint_image(cairo_t *cr, const FsPlotFrame *frame, const FsField *field)
{
    const FsBox box = frame->box;
    FsVec2 scale;
    cairo_surface_get_device_scale(cairo_get_target(cr), &scale.x, &scale.y);
    Raster raster = {.width = (int)ceil(box.width * scale.x),
                     .height = (int)ceil(box.height * scale.y)};
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster.width, raster.height);
    raster.pixels = (guint32 *)cairo_image_surface_get_data(image);
    if (raster.pixels)
        shade_field(&raster, frame, field);
    cairo_surface_mark_dirty(image);
    cairo_surface_set_device_scale(image, raster.width / box.width, raster.height / box.height);
    cairo_set_source_surface(cr, image, box.left, box.top);
    cairo_paint(cr);
    cairo_surface_destroy(image);
}

void fs_paint_field(const FsBrush *brush, const FsPlotFrame *frame, const FsField *field)
{
    if (cairo_surface_get_type(cairo_get_target(brush->cr)) == CAIRO_SURFACE_TYPE_IMAGE)
        paint_image(brush->cr, frame, field);
    else
        paint_mesh(brush->cr, frame, field);
}
