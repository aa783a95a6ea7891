/* Remove undercut: of the flank on show, or else of the first that has any. */
#include "model/search/remedy.h"
#include "model/translate.h"
#include "ui/tool.h"

typedef struct {
    FsResult *result;
    int member, side; /* −1 if no flank is undercut */
    GArray *knobs;
} Order;

typedef struct {
    FsTool tool;
    Order order; /* with every knob that shapes the flank */
    GtkLabel *heading;
    GtkDropDown *choice; /* the usual settings, and then each knob */
    bool filling;
} Undercut;

static void clear_order(Order *order)
{
    g_clear_pointer(&order->result, fs_result_unref);
    g_clear_pointer(&order->knobs, g_array_unref);
}

static void free_order(gpointer order)
{
    clear_order(order);
    g_free(order);
}

static gpointer run(gpointer input, FsProgress *progress, GError **error)
{
    Order *order = input;
    if (!order->knobs)
        order->knobs = fs_remedy_knobs(order->result, order->member, order->side, true);
    return fs_remedies_find(order->result, order->member, order->side, order->knobs, progress,
                            error);
}

static void on_chosen(FsTool *tool, GObject *button)
{
    gtk_widget_set_sensitive(GTK_WIDGET(tool->findings), FALSE);
    fs_document_edit(tool->document, g_object_get_data(button, "design"), NULL);
}

static char *describe(const FsTool *tool, const FsKnob *knob, const FsDesign *design, double value)
{
    g_autofree char *text = fs_knob_describe(knob, design, value);
    return fs_tool_restate(tool, text);
}

static GtkWidget *offer_new(FsTool *tool, const FsRemedy *remedy, const FsDesign *design)
{
    const FsKnob *knob = &remedy->knob;
    g_autofree char *from = describe(tool, knob, design, remedy->from);
    g_autofree char *to = describe(tool, knob, design, remedy->to);
    g_autofree char *size = describe(tool, knob, design, fabs(remedy->to - remedy->from));
    g_autofree char *change = g_strconcat(remedy->to > remedy->from ? "+" : "−", size, NULL);
    g_autofree char *values = g_strconcat(from, " → ", to, NULL);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, NULL);
    fs_grid_add_line(grid, 0, (const char *const[]){knob->setting->label, change, NULL}, "heading");
    gtk_grid_attach(grid, fs_note_new(values, "aside"), 0, 1, 2, 1);
    g_autofree char *side_effect = fs_tool_restate(tool, remedy->side_effect);
    if (side_effect)
        gtk_grid_attach(grid, fs_note_new(side_effect, "caution"), 0, 2, 2, 1);

    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", grid, NULL);
    gtk_widget_add_css_class(button, "offer");
    g_object_set_data_full(G_OBJECT(button), "design", fs_design_ref(remedy->design),
                           (GDestroyNotify)fs_design_unref);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_chosen), tool);
    return button;
}

static void on_found(gpointer owner, gpointer output, const GError *error)
{
    FsTool *tool = owner;
    const FsDesign *design = ((Undercut *)owner)->order.result->design;
    g_autoptr(GArray) remedies = output;
    fs_tool_begin_findings(tool, error ? error->message : NULL, "alarm");
    for (guint i = 0; remedies && i < remedies->len; i++) {
        const FsRemedy *remedy = &g_array_index(remedies, FsRemedy, i);
        g_autofree char *failure = fs_remedy_describe_failure(remedy, design);
        g_autofree char *note = g_strconcat(_(remedy->knob.setting->label), ". ", failure, NULL);
        if (remedy->design)
            gtk_box_append(tool->findings, offer_new(tool, remedy, design));
        else
            fs_tool_add_note(tool, note, "aside");
    }
}

static void search(Undercut *self)
{
    static const FsJobKind kind = {run, free_order, (GDestroyNotify)g_array_unref,
                                   .done = on_found};
    const guint chosen = gtk_drop_down_get_selected(self->choice);
    if (self->filling || !self->order.knobs)
        return;
    Order *order = g_new(Order, 1);
    *order = (Order){fs_result_ref(self->order.result), self->order.member, self->order.side, NULL};
    if (chosen > 0 && chosen <= self->order.knobs->len) {
        order->knobs = g_array_new(FALSE, FALSE, sizeof(FsKnob));
        g_array_append_val(order->knobs, g_array_index(self->order.knobs, FsKnob, chosen - 1));
    }
    fs_tool_begin_findings(&self->tool, "Searching…", "aside");
    fs_job_bar_start(self->tool.job, &kind, order, self);
}

static void list_knobs(Undercut *self)
{
    const GArray *knobs = self->order.knobs;
    g_autoptr(GtkStringList) labels =
        gtk_string_list_new((const char *const[]){_("The usual settings"), NULL});
    for (guint i = 0; i < knobs->len; i++)
        gtk_string_list_append(labels, _(g_array_index(knobs, FsKnob, i).setting->label));
    self->filling = true;
    gtk_drop_down_set_model(self->choice, G_LIST_MODEL(labels));
    self->filling = false;
}

static Order choose_flank(FsResult *result, const FsView *view)
{
    const int count = result->member_count * FS_SIDES;
    for (int i = 0; i < count; i++) {
        const int member = (view->member + i / FS_SIDES) % result->member_count;
        const int side = (view->side + i) % FS_SIDES;
        if (fs_tooth_verdict(result->members[member], side).undercut)
            return (Order){result, member, side, NULL};
    }
    return (Order){result, -1, -1, NULL};
}

static void follow(FsTool *tool, FsResult *result)
{
    Undercut *self = (Undercut *)tool;
    const FsView view = fs_view_state_get(tool->state);
    const Order order = choose_flank(result, &view);
    if (result == self->order.result && order.member == self->order.member &&
        order.side == self->order.side)
        return;
    fs_job_bar_drop(tool->job);
    clear_order(&self->order);
    self->order = order;
    fs_result_ref(result);
    gtk_widget_set_sensitive(GTK_WIDGET(tool->findings), TRUE);
    gtk_widget_set_visible(GTK_WIDGET(tool->controls), order.member >= 0);
    if (order.member < 0) {
        fs_tool_begin_findings(tool, "No flank is undercut now.", NULL);
        return;
    }
    const FsProcess *process = &result->members[order.member]->process;
    g_autofree char *heading =
        g_strdup_printf(_("The %s's %s flank"), process->name, process->side_names[order.side]);
    gtk_label_set_label(self->heading, heading);
    self->order.knobs = fs_remedy_knobs(result, order.member, order.side, false);
    list_knobs(self);
    search(self);
}

static void build(FsTool *tool)
{
    Undercut *self = (Undercut *)tool;
    self->heading = GTK_LABEL(fs_note_new("", "heading"));
    self->choice =
        GTK_DROP_DOWN(fs_control_name(gtk_drop_down_new(NULL, NULL), "The setting to change"));
    g_signal_connect_swapped(self->choice, "notify::selected", G_CALLBACK(search), self);
    gtk_box_append(tool->controls, GTK_WIDGET(self->heading));
    gtk_box_append(
        tool->controls,
        fs_note_new("The least change of one setting that clears it. Click one to make it.",
                    "aside"));
    gtk_box_append(tool->controls, GTK_WIDGET(self->choice));
}

static void clear(FsTool *tool)
{
    Undercut *self = (Undercut *)tool;
    g_signal_handlers_disconnect_by_data(self->choice, self);
    clear_order(&self->order);
}

const FsToolKind fs_tool_undercut = {
    .title = "Remove undercut",
    .size = sizeof(Undercut),
    .tall = true,
    .build = build,
    .follow = follow,
    .clear = clear,
};
