#include "model/export/plot-data.h"

#include "model/design/words.h"
#include "model/error.h"
#include "model/export/csv.h"
#include "model/view/plots.h"

/* Adds the names of the stage's plots to the list. */
static FsPlot *find_on_stage(const FsExportRequest *request, FsStage stage, GPtrArray *names)
{
    FsResult *result = (FsResult *)request->result;
    if (!fs_stage_is_offered(stage, result))
        return NULL;
    FsView view = request->view;
    view.stage = stage;
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    for (guint i = 0; i < plots->plots->len; i++) {
        FsPlot *plot = plots->plots->pdata[i];
        if (request->plot && g_ascii_strcasecmp(plot->name, request->plot) == 0)
            return fs_plot_ref(plot);
        if (!g_ptr_array_find_with_equal_func(names, plot->name, g_str_equal, NULL))
            g_ptr_array_add(names, (gpointer)plot->name);
    }
    return NULL;
}

FsPlot *fs_export_find_plot(const FsExportRequest *request, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(FsPlot) plot = find_on_stage(request, request->view.stage, names);
    for (FsStage stage = 0; stage < FS_MAX_STAGES && !plot; stage++)
        plot = find_on_stage(request, stage, names);
    if (plot && !plot->notice)
        return g_steal_pointer(&plot);
    if (plot) {
        fs_fail(error, FS_ERROR_CUT, NULL, "The plot %s is empty. %s", plot->name, plot->notice);
        return NULL;
    }
    g_ptr_array_add(names, NULL);
    g_autofree char *known = fs_words_either((const char *const *)names->pdata);
    g_autofree char *shown = g_utf8_make_valid(request->plot ? request->plot : "", -1);
    /* A pair that cannot mesh lacks the plots of its contact. */
    const GError *cause = request->result->contact_error;
    if (request->plot)
        fs_fail(error, FS_ERROR_REQUEST, NULL, "This design has no plot “%s”: choose %s.%s%s",
                shown, known, cause ? " " : "", cause ? cause->message : "");
    else
        fs_fail(error, FS_ERROR_REQUEST, NULL, "Choose a plot: %s.", known);
    return NULL;
}

static void add_heading(GString *csv, const char *label, const char *unit, const char *otherwise)
{
    const bool measured = label && unit && *unit;
    g_autofree char *text = measured ? g_strdup_printf("%s (%s)", label, unit)
                                     : g_strdup(label && *label ? label : otherwise);
    fs_csv_add_label(csv, text);
}

/* All but the last cell. */
static void begin_row(GString *csv, const char *series, double line, FsVec2 at)
{
    fs_csv_add_label(csv, series);
    fs_csv_add_number(csv, line);
    fs_csv_add_number(csv, at.x);
    fs_csv_add_number(csv, at.y);
}

static void add_series(GString *csv, const FsSeries *series, guint index)
{
    g_autofree char *name =
        series->label ? g_strdup(series->label) : g_strdup_printf("series %u", index);
    for (guint i = 0; i < fs_curves_count(series->curves); i++) {
        const FsPolyline line = fs_curves_line(series->curves, i);
        for (guint k = 0; k < line.count; k++) {
            begin_row(csv, name, i, (FsVec2){line.points[k].x, line.points[k].y});
            fs_csv_add_text(csv, NULL);
            fs_csv_end_row(csv);
        }
    }
}

static void add_field(GString *csv, const FsField *field)
{
    for (int i = 0; field->nodes && i < field->rows * field->cols; i++) {
        const FsFieldNode *node = &field->nodes[i];
        const int row = i / field->cols;
        const int classes = field->scale.kind == FS_SCALE_CLASSES ? field->scale.swatch_count : 0;
        begin_row(csv, "field", row, node->at);
        if (node->share == FS_UNPAINTED)
            fs_csv_add_text(csv, NULL);
        else if (classes > 0)
            fs_csv_add_label(
                csv, field->scale.swatches[MIN((int)(node->share * classes), classes - 1)].label);
        else
            fs_csv_add_number(csv, node->value);
        fs_csv_end_row(csv);
    }
}

GBytes *fs_export_plot_data(const FsExportRequest *request, GError **error)
{
    g_autoptr(FsPlot) plot = fs_export_find_plot(request, error);
    if (!plot)
        return NULL;
    GString *csv = g_string_new("series,line,");
    add_heading(csv, plot->x.label, plot->x.unit, "x");
    add_heading(csv, plot->y.label, plot->y.unit, "y");
    add_heading(csv, plot->field.scale.title, plot->field.scale.unit, "value");
    fs_csv_end_row(csv);
    for (guint i = 0; i < plot->series->len; i++)
        add_series(csv, fs_plot_series(plot, i), i);
    add_field(csv, &plot->field);
    for (guint i = 0; i < plot->facts->len; i++) {
        begin_row(csv, fs_plot_fact(plot, i)->label, (double)NAN, (FsVec2){NAN, NAN});
        fs_csv_add_label(csv, fs_plot_fact(plot, i)->text);
        fs_csv_end_row(csv);
    }
    return g_string_free_to_bytes(csv);
}
