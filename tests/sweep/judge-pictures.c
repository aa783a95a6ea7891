/* What is made from a result must be finite too. */
#include "model/error.h"
#include "model/export/report.h"
#include "model/export/table.h"
#include "model/view/display.h"
#include "tests/sweep/judge.h"

/* One design in so many has its pictures judged: some take longer than the result. */
enum {
    JUDGED_EVERY = 2
};

bool is_finite_mesh(const FsMesh *mesh)
{
    double sum = 0;
    for (guint i = 0; mesh && i < mesh->vertices->len; i++) {
        const FsVertex *vertex = fs_mesh_vertex(mesh, i);
        sum += fs_dot(vertex->position, vertex->normal) + vertex->k1 + vertex->k2;
    }
    return isfinite(sum);
}

static bool is_finite_curves(const FsCurves *curves)
{
    double sum = 0;
    for (guint i = 0; curves && i < curves->points->len; i++)
        sum += fs_length(g_array_index(curves->points, FsVec3, i));
    return isfinite(sum);
}

static FsView pick_view(const FsResult *result, const Trial *trial)
{
    FsView view = fs_view_default();
    fs_view_adopt(&view, fs_design_get_family(result->design));
    do
        view.stage = (FsStage)pick(trial->random, FS_MAX_STAGES);
    while (!fs_stage_is_offered(view.stage, result));
    for (int i = 0; i < FS_MAX_LAYERS; i++)
        view.layers[i] = view.layers[i] || pick(trial->random, 4) == 0;
    view.member = g_rand_boolean(trial->random);
    view.side = g_rand_boolean(trial->random);
    view.time = pick(trial->random, 9) / 8.0;
    g_strlcpy(view.pointed, trial->moved, sizeof view.pointed);
    fs_plots_centre_probe(result, &view);
    return view;
}

static bool judge_stage(FsResult *result, const Trial *trial, Verdict *verdict)
{
    const FsView view = pick_view(result, trial);
    const char *stage = fs_stage_term_in(view.stage, result)->name;
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    if (!isfinite(fs_framing_ball(&exhibit->framing).radius + fs_length(exhibit->framing.toward)))
        return fault(verdict, "a stage is not finite", "%s: its framing", stage);
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        if (!isfinite(fs_length(fs_pose_point(&prop->pose, fs_vec3(1, 1, 1)))) ||
            (prop->shape &&
             !(is_finite_mesh(prop->shape->mesh) && is_finite_curves(prop->shape->curves))))
            return fault(verdict, "a stage is not finite", "%s: prop %u, of role %d", stage, i,
                         prop->role);
    }
    return true;
}

static bool judge_plots(FsResult *result, const Trial *trial, Verdict *verdict)
{
    const FsView view = pick_view(result, trial);
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    for (guint i = 0; i < plots->plots->len; i++) {
        const FsPlot *plot = g_ptr_array_index(plots->plots, i);
        for (guint k = 0; k < plot->series->len; k++) {
            if (!is_finite_curves(fs_plot_series(plot, k)->curves))
                return fault(verdict, "a plot is not finite", "%s, series %u", plot->name, k);
        }
    }
    return true;
}

static bool judge_report(FsResult *result, const Trial *trial G_GNUC_UNUSED, Verdict *verdict)
{
    g_autoptr(FsReport) report = fs_report_new(result);
    for (guint i = 0; i < report->figures->len; i++) {
        const FsFigure *figure = &g_array_index(report->figures, FsFigure, i);
        if (figure->type == FS_FIGURE_NUMBER && !isfinite(figure->number))
            return fault(verdict, "a figure is not finite", "%s", figure->path);
    }
    return true;
}

/* One of the family's own. It may be refused, as a tool path is whose tool collides. */
static bool judge_table(FsResult *result, const Trial *trial, Verdict *verdict)
{
    const FsTableKind *const *kinds = fs_design_get_family(result->design)->tables;
    guint count = 0;
    while (kinds && kinds[count])
        count++;
    const FsTableKind *kind =
        count ? fs_table_kind_find(result->design, kinds[pick(trial->random, count)]->name, NULL)
              : NULL;
    FsTableRequest request = {.result = result, .section = 0.5};
    if (!kind || !fs_selection_resolve(result, NULL, NULL, NULL, &request.selection, NULL))
        return true;
    g_autoptr(GError) error = NULL;
    FILE *stream = fopen("/dev/null", "w");
    const bool written = fs_table_write(kind, &request, stream, &error);
    fclose(stream);
    if (!written && strstr(error->message, "finite"))
        return fault(verdict, "a table is not finite", "%s: %s", kind->name, error->message);
    if (!written && error->code != FS_ERROR_REQUEST) {
        kind_of_message(error->message, verdict->remark, sizeof verdict->remark);
        g_snprintf(verdict->detail, sizeof verdict->detail, "%s: %s", kind->name, error->message);
    }
    return true;
}

bool judge_pictures(FsResult *result, const Trial *trial, Verdict *verdict)
{
    static bool (*const judges[])(FsResult *, const Trial *, Verdict *) = {
        judge_stage, judge_plots, judge_report, judge_table};
    const guint lot = pick(trial->random, JUDGED_EVERY * G_N_ELEMENTS(judges));
    return lot >= G_N_ELEMENTS(judges) || judges[lot](result, trial, verdict);
}
