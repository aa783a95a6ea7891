/* The Pair stage's own strip of controls, and how the stage and the settings panel follow each
 * other. */
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/window-private.h"

#define PAIR_PAGE "pair"

static bool is_on_pair_page(FsWindow *self)
{
    return g_strcmp0(fs_settings_panel_get_page(self->panel), PAIR_PAGE) == 0;
}

/* A member's page leaves the stage as it is: the pattern is what its settings are tuned by. */
static void accord_stage(FsWindow *self, const FsResult *result, FsView *view)
{
    const FsAccord *last = &self->accord;
    const bool entered = view->stage == FS_STAGE_PAIR && !last->staged;
    if (entered || (is_on_pair_page(self) && !last->paged)) {
        fs_settings_panel_set_page(self->panel, PAIR_PAGE);
        view->stage = FS_STAGE_PAIR;
        view->member = last->staged ? view->member : FS_GEAR;
    } else if (view->stage != FS_STAGE_PAIR && last->staged && is_on_pair_page(self)) {
        view->member = last->member;
        fs_settings_panel_set_page(self->panel, result->members[last->member]->process.name);
    }
}

/* The flank that the panel edits, or −1. */
static int panel_flank(FsWindow *self, const FsTooth *tooth)
{
    const char *flank = fs_settings_panel_get_flank(self->panel);
    return flank ? fs_tooth_find_side(tooth, flank) : -1;
}

/* Choosing a flank chooses the side on which it works; after all else the flank follows the side.
 */
static void accord_side(FsWindow *self, const FsResult *result, int member, FsPairView *pair)
{
    const FsAccord *last = &self->accord;
    const FsTooth *tooth = result->members[member];
    const int flank = panel_flank(self, tooth);
    const int driven = result->plan.assembly.drive_sides[member];
    if (flank >= 0 && flank != last->flank && member == last->member && !last->paged)
        pair->side = flank == driven ? FS_DRIVE : FS_COAST;
    else if (flank >= 0)
        fs_settings_panel_set_flank(
            self->panel, tooth->process.side_names[pair->side == FS_DRIVE ? driven : 1 - driven]);
}

void fs_window_accord_pair(FsWindow *self)
{
    const FsResult *result = fs_window_get_result(self);
    FsAccord *accord = &self->accord;
    if (accord->settling || !result)
        return;
    if (!result->plan.paired || !fs_stage_is_offered(FS_STAGE_PAIR, result)) {
        *accord = (FsAccord){0};
        return;
    }
    accord->settling = true;
    FsView view = fs_view_state_get(self->state);
    accord_stage(self, result, &view);
    const char *page = fs_settings_panel_get_page(self->panel);
    const int member = page ? fs_result_find_member(result, page) : -1;
    if (member >= 0 && view.stage == FS_STAGE_PAIR)
        accord_side(self, result, member, &view.pair);
    fs_view_state_set(self->state, &view);
    *accord = (FsAccord){.staged = view.stage == FS_STAGE_PAIR,
                         .paged = is_on_pair_page(self),
                         .member = member >= 0 ? member : accord->member,
                         .flank = member >= 0 ? panel_flank(self, result->members[member]) : -1};
}

static void on_pin(GSimpleAction *action, GVariant *pinned, gpointer window)
{
    FsWindow *self = window;
    FsView view = fs_view_state_get(self->state);
    view.pair.ghost = g_variant_get_boolean(pinned) ? fs_window_get_result(self) : NULL;
    g_simple_action_set_state(action, pinned);
    fs_view_state_set(self->state, &view);
}

static void on_next_mate(FS_ACTION_PARAMETERS(window))
{
    FsView view = fs_view_state_get(FS_WINDOW(window)->state);
    const bool glassy = view.close_up && view.pair.mate == FS_MATE_SOLID;
    view.pair.mate = (view.pair.mate + (glassy ? 2 : 1)) % FS_MATE_LOOK_COUNT;
    fs_view_state_set(FS_WINDOW(window)->state, &view);
}

static void greet_new_pair(FsWindow *self)
{
    g_autoptr(FsOutcome) outcome = g_steal_pointer(&self->new_pair);
    g_autoptr(GString) message = g_string_new(_("The pair meshes, but is not all that was asked."));
    if (outcome->design != self->frame->design)
        return;
    gtk_widget_activate_action(GTK_WIDGET(self), "view.stage", "s", "pair");
    fs_settings_panel_set_page(self->panel, PAIR_PAGE);
    for (guint i = 0; i < outcome->shortfalls->len; i++)
        g_string_append_printf(message, "\n\n%s", (const char *)outcome->shortfalls->pdata[i]);
    if (outcome->shortfalls->len > 0)
        fs_dialog_tell(GTK_WINDOW(self), "The new pair falls short", message->str);
}

void fs_window_update_pair(FsWindow *self, bool fresh)
{
    const FsView *view = &self->frame->exhibit->view;
    const bool staged = view->stage == FS_STAGE_PAIR;
    gtk_widget_set_visible(self->pair_bar, staged);
    fs_window_enable(self, "pin", staged && (view->pair.ghost || self->frame->result->contact));
    fs_window_enable(self, "next-mate", staged);
    if (fresh && self->new_pair)
        greet_new_pair(self);
}

static GtkWidget *add_button(GtkWidget *box, GType type, const char *label, const char *action,
                             const char *tooltip)
{
    GtkWidget *button = g_object_new(type, "label", _(label), "tooltip-text", _(tooltip),
                                     "focus-on-click", FALSE, NULL);
    if (action)
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    gtk_box_append(GTK_BOX(box), button);
    return button;
}

/* A tool that the design does not have is not shown. */
static void add_tool_button(GtkWidget *box, const char *label, const char *action,
                            const char *tooltip)
{
    GtkWidget *button = add_button(box, GTK_TYPE_BUTTON, label, action, tooltip);
    g_object_bind_property(button, "sensitive", button, "visible", G_BINDING_SYNC_CREATE);
}

static GtkWidget *pair_bar_new(void)
{
    GtkWidget *bar = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
    GtkWidget *sides = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(bar, "view-bar");
    gtk_widget_add_css_class(sides, "linked");
    add_button(sides, GTK_TYPE_TOGGLE_BUTTON, "Drive", "view.mesh-side::drive",
               "The flanks that touch when running forward (S)");
    add_button(sides, GTK_TYPE_TOGGLE_BUTTON, "Coast", "view.mesh-side::coast",
               "The other two flanks (S)");
    gtk_box_append(GTK_BOX(bar), sides);

    g_autoptr(GMenu) menu = g_menu_new();
    for (FsMateLook look = 0; look < FS_MATE_LOOK_COUNT; look++) {
        const FsTerm *term = fs_mate_look_term(look);
        fs_menu_append_choice(menu, term->label, "view.mate", term->name);
    }
    g_menu_append(menu, _("Look at the other member"), "win.other-member");
    GtkWidget *mate =
        add_button(bar, GTK_TYPE_MENU_BUTTON, "Mate", NULL, "See the contact through the mate (H)");
    g_object_set(mate, "menu-model", menu, "hexpand", TRUE, "halign", GTK_ALIGN_START, NULL);
    add_button(bar, GTK_TYPE_TOGGLE_BUTTON, "Pin", "win.pin",
               "Keep this result as a ghost, to compare with (B)");
    add_tool_button(bar, "V-H check", "win.vh-check",
                    "The displacements that carry the pattern to toe and heel (V)");
    add_tool_button(bar, "Intent…", "win.intent",
                    "Say where the teeth should touch, and get the pinion's settings (I)");
    return bar;
}

void fs_window_set_up_pair(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "pin", .state = "false", .change_state = on_pin},
        {.name = "next-mate", .activate = on_next_mate},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_enable(self, "pin", false);
    GtkWidget *view_bar = gtk_widget_get_parent(GTK_WIDGET(self->stages));
    self->pair_bar = pair_bar_new();
    gtk_box_insert_child_after(GTK_BOX(gtk_widget_get_parent(view_bar)), self->pair_bar, view_bar);
    g_signal_connect_object(self->state, "changed", G_CALLBACK(fs_window_accord_pair), self,
                            G_CONNECT_SWAPPED);
}
