/* Design by intent. Every search starts from the design that the tool found, and replaces the last
 * one's outcome, so that all of them are one undo step. */
#include "model/contact/intent-figures.h"
#include "model/error.h"
#include "model/search/knob.h"
#include "model/translate.h"
#include "ui/measure-field.h"
#include "ui/tool.h"

#define GESTURE "design by intent"

typedef struct {
    FsResult *start;
    FsMeshSide side;
    FsIntent intent;
} Wish;

typedef struct {
    FsTool tool;
    Wish wish;
    FsDesign *shown; /* what the document holds unless someone else has edited it */
    bool waiting;    /* the wish has changed since the running search began */
    bool filling;    /* the fields are being set from the wish */
    GtkLabel *heading;
    GtkSpinButton *fields[FS_INTENT_FIGURES];
} Intent;

static void free_wish(gpointer wish)
{
    fs_result_unref(((Wish *)wish)->start);
    g_free(wish);
}

static gpointer grant(gpointer input, FsProgress *progress, GError **error)
{
    const Wish *wish = input;
    return fs_design_get_family(wish->start->design)
        ->intend(wish->start, wish->side, &wish->intent, progress, error);
}

static void put(Intent *self, FsDesign *design)
{
    fs_document_edit(self->tool.document, design, GESTURE);
    fs_design_unref(self->shown);
    self->shown = fs_design_ref(fs_document_get_design(self->tool.document));
}

/* Each number of a list gets a line. */
static int add_change(const FsTool *tool, GtkGrid *grid, int row, const FsChange *change)
{
    const FsSetting *setting = change->knob.setting;
    const char *gap = setting->type == FS_SETTING_LIST ? " " : "\n";
    g_autofree char *from = g_strdelimit(fs_tool_restate(tool, change->from), gap, '\n');
    g_autofree char *to = g_strdelimit(fs_tool_restate(tool, change->to), gap, '\n');
    fs_grid_add_line(grid, row, (const char *const[]){setting->label, from, to, NULL}, NULL);
    return row + 1;
}

static void show_outcome(Intent *self, const FsOutcome *outcome)
{
    FsTool *tool = &self->tool;
    fs_tool_begin_findings(tool, outcome->shortfalls->len ? NULL : "All of it was reached.", NULL);
    for (guint i = 0; i < outcome->shortfalls->len; i++)
        fs_tool_add_note(tool, outcome->shortfalls->pdata[i], "caution");

    g_autoptr(GArray) changes = fs_design_changes(self->wish.start->design, outcome->design);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 1, NULL);
    const char *section = "";
    int row = 0;
    for (guint i = 0; i < changes->len; i++) {
        const FsChange *change = &g_array_index(changes, FsChange, i);
        if (!g_str_equal(section, change->knob.section.text)) {
            section = change->knob.section.text;
            g_autofree char *title = g_strdelimit(g_strdup(section), ".", ' ');
            title[0] = g_ascii_toupper(title[0]);
            fs_grid_add_line(grid, row++, (const char *const[]){title, "From", "To", NULL},
                             "heading");
        }
        row = add_change(tool, grid, row, change);
    }
    gtk_widget_add_css_class(GTK_WIDGET(grid), "changes");
    gtk_box_append(tool->findings, GTK_WIDGET(grid));
}

static void search(Intent *self);

static void on_granted(gpointer owner, gpointer output, const GError *error)
{
    Intent *self = owner;
    g_autoptr(FsOutcome) outcome = output;
    if (fs_document_get_design(self->tool.document) != self->shown)
        return;
    if (outcome) {
        put(self, outcome->design);
        show_outcome(self, outcome);
    } else {
        g_autofree char *message =
            g_strdup_printf(_("%s The design stays as it is."), error->message);
        fs_tool_begin_findings(&self->tool, message, "alarm");
    }
    if (self->waiting && !g_error_matches(error, FS_ERROR, FS_ERROR_CANCELLED))
        search(self);
}

/* A search that is running may finish, so that the pattern follows a drag that never rests. */
static void search(Intent *self)
{
    static const FsJobKind kind = {grant, free_wish, (GDestroyNotify)fs_outcome_free,
                                   .done = on_granted};
    self->waiting = fs_job_bar_is_busy(self->tool.job);
    if (self->waiting)
        return;
    fs_result_ref(self->wish.start);
    fs_job_bar_start(self->tool.job, &kind, g_memdup2(&self->wish, sizeof self->wish), self);
}

static void show_wish(Intent *self)
{
    self->filling = true;
    for (int i = 0; i < FS_INTENT_FIGURES; i++)
        gtk_spin_button_set_value(self->fields[i], fs_intent_get(self->wish.intent, i));
    self->filling = false;
    FsView view = fs_view_state_get(self->tool.state);
    view.pair.aiming = true;
    view.pair.aim = self->wish.intent.centre;
    view.pair.aim_length = self->wish.intent.length;
    fs_view_state_set(self->tool.state, &view);
}

static void on_field(Intent *self, GtkSpinButton *field)
{
    const double value = gtk_spin_button_get_value(field);
    for (int i = 0; i < FS_INTENT_FIGURES && !self->filling && self->shown; i++) {
        if (field != self->fields[i])
            continue;
        fs_intent_set(&self->wish.intent, i, value);
        show_wish(self);
        search(self);
    }
}

void fs_tool_intent_aim(FsTool *tool, FsMeridian place)
{
    Intent *self = (Intent *)tool;
    if (!self->shown)
        return;
    const FsMeshing *meshing = &self->wish.start->contact->sides[self->wish.side];
    const FsVec2 shares = fs_chart_shares(&meshing->engagement.charts[FS_GEAR], place);
    for (int i = FS_INTENT_FACE; i <= FS_INTENT_HEIGHT; i++) {
        const FsRange range = fs_intent_figure(i)->range;
        const double wanted = round(100 * (i == FS_INTENT_FACE ? shares.x : shares.y));
        fs_intent_set(&self->wish.intent, i, CLAMP(wanted, range.min, range.max));
    }
    show_wish(self);
    search(self);
}

static void forget(Intent *self)
{
    fs_job_bar_drop(self->tool.job);
    fs_document_end_gesture(self->tool.document);
    g_clear_pointer(&self->wish.start, fs_result_unref);
    g_clear_pointer(&self->shown, fs_design_unref);
}

static void follow(FsTool *tool, FsResult *result)
{
    Intent *self = (Intent *)tool;
    const FsMeshSide side = fs_view_state_get(tool->state).pair.side;
    if (result->design == self->shown && side == self->wish.side)
        return;
    forget(self);
    gtk_widget_set_sensitive(GTK_WIDGET(tool->controls), result->contact != NULL);
    fs_tool_begin_findings(tool, result->contact ? NULL : result->contact_error->message, "alarm");
    if (!result->contact)
        return;
    self->wish = (Wish){fs_result_ref(result), side, fs_intent_of(&result->contact->sides[side])};
    self->shown = fs_design_ref(result->design);
    gtk_label_set_label(self->heading, side == FS_DRIVE ? _("Drive side") : _("Coast side"));
    show_wish(self);
}

static void on_cancel(Intent *self)
{
    if (self->shown == fs_document_get_design(self->tool.document))
        put(self, self->wish.start->design);
    gtk_widget_activate_action(self->tool.pane, "win.close-tool", NULL);
}

static FsMeasure measure_of(int index)
{
    const FsIntentFigure *figure = fs_intent_figure(index);
    FsIntent one = {0};
    fs_intent_set(&one, index, 1);
    const double radians = one.bias + one.transmission_error;
    return (FsMeasure){figure->range, 1, figure->unit, radians > 0 ? FS_UNIT_ANGLE : FS_UNIT_NONE,
                       radians};
}

static void add_field(Intent *self, GtkGrid *grid, int index)
{
    const FsIntentFigure *figure = fs_intent_figure(index);
    g_autofree char *label = g_strdup_printf("%s, %s", _(figure->label), figure->unit);
    GtkWidget *fault = fs_fault_new();
    GtkSpinButton *field = fs_measure_field_new(measure_of(index), 1, fault);
    g_object_set(field, "width-chars", 5, "max-width-chars", 5, "tooltip-text", _(figure->help),
                 "margin-bottom", 3, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(field), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    g_signal_connect_swapped(field, "value-changed", G_CALLBACK(on_field), self);
    fs_grid_add_line(grid, 2 * index, (const char *const[]){label, NULL}, NULL);
    gtk_grid_attach(grid, GTK_WIDGET(field), 1, 2 * index, 1, 1);
    gtk_grid_attach(grid, fault, 0, 2 * index + 1, 2, 1);
    self->fields[index] = field;
}

static void build(FsTool *tool)
{
    Intent *self = (Intent *)tool;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    for (int i = 0; i < FS_INTENT_FIGURES; i++)
        add_field(self, grid, i);

    GtkBox *buttons = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    GtkWidget *cancel = g_object_new(GTK_TYPE_BUTTON, "label", _("Cancel"), "tooltip-text",
                                     _("Go back to the design as it was"), NULL);
    self->heading = GTK_LABEL(fs_note_new("", "heading"));
    g_signal_connect_swapped(cancel, "clicked", G_CALLBACK(on_cancel), self);
    gtk_box_append(buttons, GTK_WIDGET(self->heading));
    gtk_box_append(buttons, cancel);
    gtk_box_append(buttons, g_object_new(GTK_TYPE_BUTTON, "label", _("Keep"), "action-name",
                                         "win.close-tool", NULL));
    gtk_box_append(tool->controls, GTK_WIDGET(buttons));
    gtk_box_append(tool->controls,
                   fs_note_new("Drag the ring on the gear's pattern, or set a figure. The pinion's "
                               "settings follow.",
                               "aside"));
    gtk_box_append(tool->controls, GTK_WIDGET(grid));
}

static void clear(FsTool *tool)
{
    forget((Intent *)tool);
    FsView view = fs_view_state_get(tool->state);
    view.pair.aiming = false;
    fs_view_state_set(tool->state, &view);
}

const FsToolKind fs_tool_intent = {
    .title = "Design by intent",
    .size = sizeof(Intent),
    .for_pair = true,
    .tall = true,
    .build = build,
    .follow = follow,
    .clear = clear,
};
