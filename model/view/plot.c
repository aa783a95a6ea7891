#include "model/view/plot.h"

#include "model/geometry/polygon.h"
#include "model/translate.h"
#include "model/view/figure.h"

static void clear_series(gpointer series)
{
    fs_curves_unref(((FsSeries *)series)->curves);
}

static void clear_fact(gpointer fact)
{
    g_free(((FsFact *)fact)->text);
}

FsPlot *fs_plot_new(const char *name, const char *title)
{
    FsPlot *plot = g_atomic_rc_box_new0(FsPlot);
    plot->name = name;
    plot->title = title;
    plot->x = plot->y = (FsPlotAxis){.label = "", .unit = "", .range = FS_EMPTY_RANGE};
    plot->series = g_array_new(FALSE, FALSE, sizeof(FsSeries));
    plot->facts = g_array_new(FALSE, FALSE, sizeof(FsFact));
    plot->tags = g_array_new(FALSE, FALSE, sizeof(FsTag));
    g_array_set_clear_func(plot->series, clear_series);
    g_array_set_clear_func(plot->facts, clear_fact);
    return plot;
}

FsPlot *fs_plot_ref(FsPlot *plot)
{
    return g_atomic_rc_box_acquire(plot);
}

static void clear_plot(gpointer data)
{
    FsPlot *plot = data;
    g_free(plot->subtitle);
    g_free(plot->notice);
    g_free(plot->field.nodes);
    g_array_unref(plot->series);
    g_array_unref(plot->facts);
    g_array_unref(plot->tags);
}

void fs_plot_unref(FsPlot *plot)
{
    g_atomic_rc_box_release_full(plot, clear_plot);
}

void fs_plot_set_flank_axes(FsPlot *plot)
{
    plot->x = FS_FACE_AXIS;
    plot->y = (FsPlotAxis){"Height", "mm", FS_EMPTY_RANGE, NULL, NULL};
}

FsCurves *fs_plot_add_series(FsPlot *plot, const char *label, FsRole role, FsStroke stroke)
{
    const FsSeries series = {label, role, stroke, fs_curves_new()};
    g_array_append_val(plot->series, series);
    return series.curves;
}

void fs_plot_trace(FsCurves *curves, FsVec2 point)
{
    if (isfinite(point.x) && isfinite(point.y))
        fs_curves_add(curves, fs_vec3(point.x, point.y, 0));
    else
        fs_curves_break(curves);
}

void fs_plot_trace_segment(FsCurves *curves, FsVec2 from, FsVec2 to)
{
    fs_plot_trace(curves, from);
    fs_plot_trace(curves, to);
    fs_curves_break(curves);
}

void fs_plot_include(FsPlot *plot, FsVec2 point)
{
    plot->x.range = fs_range_with(plot->x.range, point.x);
    plot->y.range = fs_range_with(plot->y.range, point.y);
}

void fs_plot_add_fact(FsPlot *plot, const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const FsFact fact = {label, g_strdup_vprintf(_(format), arguments)};
    va_end(arguments);
    g_array_append_val(plot->facts, fact);
}

void fs_plot_restate(FsPlot *plot)
{
    fs_units_restate_in_place(plot->units, &plot->subtitle);
    fs_units_restate_in_place(plot->units, &plot->notice);
    for (guint i = 0; i < plot->facts->len; i++)
        fs_units_restate_in_place(plot->units, &g_array_index(plot->facts, FsFact, i).text);
    fs_colour_scale_restate(&plot->field.scale, plot->units);
}

FsFieldCell fs_field_cell(const FsField *field, int row, int col)
{
    const FsFieldNode *low = &field->nodes[row * field->cols + col];
    const FsFieldNode *high = low + field->cols;
    FsFieldCell cell = {{low[0], low[1], high[1], high[0]}};
    for (int i = 1; i < 4; i++) {
        FsFieldNode *corner = &cell.corners[i];
        if (field->scale.kind != FS_SCALE_SIGNED)
            *corner = (FsFieldNode){corner->at, low->value, low->share};
        else if (i >= 2 && row + 1 == field->seam_row)
            *corner = (FsFieldNode){corner->at, low[3 - i].value, low[3 - i].share};
    }
    return cell;
}

static bool sample_triangle(FsFieldNode a, FsFieldNode b, FsFieldNode c, FsVec2 point,
                            FsFieldNode *sample)
{
    const double slack = 1e-12;
    const double whole = fs_twice_area(a.at, b.at, c.at);
    if (whole == 0)
        return false;
    const double toward_b = fs_twice_area(a.at, point, c.at) / whole;
    const double toward_c = fs_twice_area(a.at, b.at, point) / whole;
    if (toward_b < -slack || toward_c < -slack || toward_b + toward_c > 1 + slack)
        return false;
    *sample = (FsFieldNode){
        point, a.value + toward_b * (b.value - a.value) + toward_c * (c.value - a.value),
        a.share + toward_b * (b.share - a.share) + toward_c * (c.share - a.share)};
    return true;
}

bool fs_field_sample(const FsField *field, FsVec2 point, FsFieldNode *sample)
{
    for (int row = 0; row + 1 < field->rows; row++) {
        for (int col = 0; col + 1 < field->cols; col++) {
            const FsFieldCell cell = fs_field_cell(field, row, col);
            const FsFieldNode *corners = cell.corners;
            if (sample_triangle(corners[0], corners[1], corners[2], point, sample) ||
                sample_triangle(corners[0], corners[2], corners[3], point, sample))
                return true;
        }
    }
    return false;
}

char *fs_plot_read_out(const FsPlot *plot, FsVec2 point, int decimals)
{
    const FsShownUnit x = fs_units_show(plot->units, plot->x.unit);
    const FsShownUnit y = fs_units_show(plot->units, plot->y.unit);
    decimals += x.factor < 1 || y.factor < 1 ? 1 : 0;
    GString *text = g_string_new(fs_figure_fixed(x.factor * point.x, decimals).text);
    if (!g_str_equal(x.symbol, y.symbol))
        g_string_append_printf(text, " %s", x.symbol);
    g_string_append_printf(text, ", %s %s", fs_figure_fixed(y.factor * point.y, decimals).text,
                           y.symbol);

    const FsColourScale *scale = &plot->field.scale;
    FsFieldNode sample;
    if (!fs_field_sample(&plot->field, point, &sample) || sample.share < 0)
        return g_string_free(text, FALSE);
    if (scale->kind == FS_SCALE_SIGNED) {
        const FsShownUnit unit = fs_units_show(plot->units, scale->unit);
        g_string_append_printf(text, ": %s %s",
                               fs_figure_significant(unit.factor * sample.value, 3).text,
                               unit.symbol);
    } else if (scale->kind == FS_SCALE_CLASSES) {
        const int index = MIN((int)(sample.share * scale->swatch_count), scale->swatch_count - 1);
        g_string_append_printf(text, ": %s", _(scale->swatches[index].label));
    }
    return g_string_free(text, FALSE);
}

char *fs_plot_facts_to_text(const FsPlot *plot)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < plot->facts->len; i++) {
        const FsFact *fact = fs_plot_fact(plot, i);
        g_string_append_printf(text, "%s\t%s\n", fact->label, fact->text);
    }
    return g_string_free(text, FALSE);
}

void fs_plot_add_seen(FsPlot *plot, const FsPose *frame, FsSeries series, bool framed)
{
    g_autoptr(FsCurves) curves = series.curves;
    if (curves->points->len == 0)
        return;
    FsCurves *into = fs_plot_add_series(plot, series.label, series.role, series.stroke);
    for (guint i = 0; i < fs_curves_count(curves); i++) {
        const FsPolyline line = fs_curves_line(curves, i);
        for (guint k = 0; k < line.count; k++) {
            const FsVec2 point = {fs_dot(line.points[k], frame->x),
                                  fs_dot(line.points[k], frame->y)};
            fs_plot_trace(into, point);
            if (framed)
                fs_plot_include(plot, point);
        }
        fs_curves_break(into);
    }
}
