/* A series as a Cairo path. The time that a stroke takes grows with its corners, and most corners
 * of a computed curve are out of sight or too slight to see. */
#include "render/plot/brush.h"

/* How far a chord may pass from the points that it stands for: pixels of the page. */
#define CHORD_SLACK 0.05

typedef struct {
    cairo_t *cr;
    const FsVec2 *points;
    FsBox sight;
} Path;

/* A bit for each side of the box beyond which the point lies. */
static unsigned sides_beyond(FsBox box, FsVec2 point)
{
    return (point.x < box.left ? 1U : 0) | (point.x > box.left + box.width ? 2U : 0) |
           (point.y < box.top ? 4U : 0) | (point.y > box.top + box.height ? 8U : 0);
}

static double square_distance(FsVec2 point, FsVec2 from, FsVec2 to)
{
    const FsVec2 run = {to.x - from.x, to.y - from.y};
    const FsVec2 offset = {point.x - from.x, point.y - from.y};
    const double length = run.x * run.x + run.y * run.y;
    const double along = length > 0 ? (offset.x * run.x + offset.y * run.y) / length : 0;
    const double share = CLAMP(along, 0, 1);
    const FsVec2 miss = {offset.x - share * run.x, offset.y - share * run.y};
    return miss.x * miss.x + miss.y * miss.y;
}

static bool chord_serves(const Path *path, guint first, guint last)
{
    unsigned hidden = ~0U;
    bool near = true;
    for (guint i = first; i <= last && (hidden || near); i++) {
        hidden &= sides_beyond(path->sight, path->points[i]);
        near = near && square_distance(path->points[i], path->points[first], path->points[last]) <
                           CHORD_SLACK * CHORD_SLACK;
    }
    return hidden || near;
}

/* Each chord is lengthened by doubling for as long as it serves, and then by halves. */
static void add_chords(const Path *path, guint count)
{
    for (guint first = 0; first < count;) {
        cairo_line_to(path->cr, path->points[first].x, path->points[first].y);
        guint reach = 1;
        while (first + 2 * reach < count && chord_serves(path, first, first + 2 * reach))
            reach *= 2;
        for (guint more = reach / 2; more > 0; more /= 2)
            if (first + reach + more < count && chord_serves(path, first, first + reach + more))
                reach += more;
        first += reach;
    }
}

void fs_brush_trace(const FsBrush *brush, const FsPlotFrame *frame, const FsSeries *series)
{
    const FsBox box = frame->box;
    const double rim = brush->em;
    const FsBox sight = {box.left - rim, box.top - rim, box.width + 2 * rim, box.height + 2 * rim};
    g_autofree FsVec2 *points = g_new(FsVec2, series->curves->points->len);
    for (guint i = 0; i < fs_curves_count(series->curves); i++) {
        const FsPolyline line = fs_curves_line(series->curves, i);
        for (guint k = 0; k < line.count; k++)
            points[k] = fs_plot_frame_to_page(frame, (FsVec2){line.points[k].x, line.points[k].y});
        if (fs_stroke_is_marker(series->stroke)) {
            for (guint k = 0; k < line.count; k++)
                fs_brush_mark(brush, series, points[k]);
        } else {
            cairo_new_sub_path(brush->cr);
            add_chords(&(Path){brush->cr, points, sight}, line.count);
        }
    }
}
