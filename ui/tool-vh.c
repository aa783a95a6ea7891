/* The V-H check of the side on show. Its result lives in the view, for the plots to draw. */
#include "model/translate.h"
#include "model/view/figure.h"
#include "ui/tool.h"

typedef struct {
    FsResult *result;
    FsMeshSide side;
} Order;

typedef struct {
    FsTool tool;
    Order order; /* that was last followed */
} Vh;

static void free_order(gpointer order)
{
    fs_result_unref(((Order *)order)->result);
    g_free(order);
}

static gpointer run(gpointer input, FsProgress *progress, GError **error)
{
    const Order *order = input;
    return fs_vh_check_new(order->result, order->side, progress, error);
}

static void set_check(FsTool *tool, FsVhCheck *check)
{
    FsView view = fs_view_state_get(tool->state);
    view.pair.vh_check = check;
    fs_view_state_set(tool->state, &view);
}

static void on_mount(FsTool *tool, GObject *button)
{
    const FsResult *result = g_object_get_data(button, "result");
    fs_document_edit(tool->document, result->design, NULL);
}

/* `result` is NULL for a line that is no mounting. */
static void add_line(FsTool *tool, GtkGrid *grid, int row, const char *name, FsVec2 shift,
                     FsResult *result)
{
    const FsNotation notation = fs_document_get_notation(tool->document);
    const double scale = fs_unit_scale(FS_UNIT_LENGTH, notation);
    const int decimals = notation.inch ? 4 : 3;
    const FsFigure v = fs_figure_fixed(shift.x / scale, decimals);
    const FsFigure h = fs_figure_fixed(shift.y / scale, decimals);
    fs_grid_add_line(grid, row, (const char *const[]){name, v.text, h.text, NULL},
                     result ? NULL : "heading");
    if (!result)
        return;
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Apply"), "tooltip-text",
                     _("Set the mounting errors to this"), "focus-on-click", FALSE, NULL);
    g_object_set_data_full(G_OBJECT(button), "result", fs_result_ref(result),
                           (GDestroyNotify)fs_result_unref);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_mount), tool);
    gtk_grid_attach(grid, button, 3, row, 1, 1);
}

static void show_check(FsTool *tool, const FsVhCheck *check)
{
    const char *unit = fs_unit_symbol(FS_UNIT_LENGTH, fs_document_get_notation(tool->document));
    g_autofree char *v = g_strconcat("ΔV, ", unit, NULL);
    g_autofree char *h = g_strconcat("ΔH, ", unit, NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 3, NULL);
    fs_grid_add_line(grid, 0,
                     (const char *const[]){check->side == FS_DRIVE ? "Drive" : "Coast", v, h, NULL},
                     "aside");
    fs_tool_begin_findings(tool, NULL, NULL);
    gtk_box_append(tool->findings, GTK_WIDGET(grid));
    add_line(tool, grid, 2, "Start", (FsVec2){0, 0}, check->start);
    add_line(tool, grid, 4, "Total", fs_vh_check_total(check), NULL);
    for (int end = 0; end < FS_VH_ENDS; end++) {
        const FsVhPosition *position = &check->ends[end];
        const char *name = end == FS_VH_TOE ? _("Toe") : _("Heel");
        g_autofree char *label = g_strdup_printf("%s, %.0f%%", name, 100 * position->centre.x);
        g_autofree char *note =
            g_strdup_printf(_("%s: no mounting brings the pattern nearer at its height."), name);
        add_line(tool, grid, 1 + 2 * end, label, position->shift, position->result);
        if (!position->reached)
            gtk_box_append(tool->findings, fs_note_new(note, "caution"));
    }
}

static void on_checked(gpointer tool, gpointer output, const GError *error)
{
    g_autoptr(FsVhCheck) check = output;
    set_check(tool, check);
    if (check)
        show_check(tool, check);
    else
        fs_tool_begin_findings(tool, error->message, "alarm");
    gtk_widget_set_sensitive(GTK_WIDGET(((FsTool *)tool)->findings), TRUE);
}

static void follow(FsTool *tool, FsResult *result)
{
    static const FsJobKind kind = {run, free_order, (GDestroyNotify)fs_vh_check_unref,
                                   .done = on_checked};
    Vh *self = (Vh *)tool;
    const FsPairView pair = fs_view_state_get(tool->state).pair;
    if (result == self->order.result && pair.side == self->order.side)
        return;
    g_clear_pointer(&self->order.result, fs_result_unref);
    self->order = (Order){fs_result_ref(result), pair.side};
    if (pair.vh_check && pair.vh_check->side == pair.side &&
        fs_vh_check_holds_for(pair.vh_check, result->design))
        return;

    /* The old figures stay until there are new ones, so that the sliders below stay put. */
    set_check(tool, NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(tool->findings), FALSE);
    fs_result_ref(result);
    fs_job_bar_start(tool->job, &kind, g_memdup2(&self->order, sizeof self->order), tool);
}

static void build(FsTool *tool)
{
    gtk_box_append(tool->controls,
                   fs_note_new("The changes of offset and pinion position that carry the pattern "
                               "along the face, at one height.",
                               "aside"));
}

static void clear(FsTool *tool)
{
    g_clear_pointer(&((Vh *)tool)->order.result, fs_result_unref);
    set_check(tool, NULL);
}

const FsToolKind fs_tool_vh = {
    .title = "V-H check",
    .size = sizeof(Vh),
    .for_pair = true,
    .build = build,
    .follow = follow,
    .clear = clear,
};
