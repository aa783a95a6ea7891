#include "render/plot/frame.h"

#define MARGIN 0.04
#define LEAST_FACTOR 0.2
#define GREATEST_FACTOR 500
#define MOST_TICKS 200

static double padded_span(FsRange range)
{
    return range.max > range.min ? fs_range_length(range) * (1 + 2 * MARGIN) : 1;
}

static FsRange zoomed(FsRange range, double span, double factor, double shift)
{
    const double middle = (range.max >= range.min ? fs_range_at(range, 0.5) : 0) + shift * span;
    const double half = span / factor / 2;
    return (FsRange){middle - half, middle + half};
}

FsPlotFrame fs_plot_frame(const FsPlot *plot, FsBox box, FsZoom zoom)
{
    box.width = MAX(box.width, 1);
    box.height = MAX(box.height, 1);
    FsVec2 span = {padded_span(plot->x.range), padded_span(plot->y.range)};
    if (plot->equal_scale) {
        const double per_pixel = MAX(span.x / box.width, span.y / box.height);
        span = (FsVec2){per_pixel * box.width, per_pixel * box.height};
    }
    return (FsPlotFrame){box, zoomed(plot->x.range, span.x, zoom.factor, zoom.shift.x),
                         zoomed(plot->y.range, span.y, zoom.factor, zoom.shift.y)};
}

FsVec2 fs_plot_frame_to_page(const FsPlotFrame *frame, FsVec2 point)
{
    const FsBox box = frame->box;
    return (FsVec2){box.left + box.width * (point.x - frame->x.min) / fs_range_length(frame->x),
                    box.top + box.height * (frame->y.max - point.y) / fs_range_length(frame->y)};
}

FsVec2 fs_plot_frame_to_plot(const FsPlotFrame *frame, FsVec2 pixel)
{
    const FsBox box = frame->box;
    return (FsVec2){fs_range_at(frame->x, (pixel.x - box.left) / box.width),
                    fs_range_at(frame->y, 1 - (pixel.y - box.top) / box.height)};
}

bool fs_box_holds(FsBox box, FsVec2 pixel)
{
    return pixel.x >= box.left && pixel.x <= box.left + box.width && pixel.y >= box.top &&
           pixel.y <= box.top + box.height;
}

FsZoom fs_zoom_about(FsZoom zoom, FsBox box, FsVec2 pixel, double factor)
{
    const double next = CLAMP(zoom.factor * factor, LEAST_FACTOR, GREATEST_FACTOR);
    const double change = 1 / zoom.factor - 1 / next;
    return (FsZoom){next,
                    {zoom.shift.x + change * ((pixel.x - box.left) / box.width - 0.5),
                     zoom.shift.y - change * ((pixel.y - box.top) / box.height - 0.5)}};
}

FsZoom fs_zoom_pan(FsZoom zoom, FsBox box, FsVec2 pixels)
{
    zoom.shift.x -= pixels.x / box.width / zoom.factor;
    zoom.shift.y += pixels.y / box.height / zoom.factor;
    return zoom;
}

FsTicks fs_ticks(FsRange range, double spacing)
{
    if (!(spacing > 0) || !(fs_range_length(range) / spacing < MOST_TICKS))
        return (FsTicks){0};
    const double decade = pow(10, floor(log10(spacing)));
    const double lead = spacing / decade;
    const double step = decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
    const double first = ceil(range.min / step);
    return (FsTicks){first, step, (int)(floor(range.max / step) - first) + 1,
                     MAX(0, (int)ceil(-log10(step) - 0.1))};
}
