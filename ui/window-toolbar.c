/* The strip over the 3D view: stage, colouring and camera. */
#include "model/translate.h"
#include "model/view/display.h"
#include "ui/layers-panel.h"
#include "ui/window-private.h"

static void on_fit(FS_ACTION_PARAMETERS(window))
{
    fs_viewport_fit(FS_WINDOW(window)->viewport);
}

static void on_look_from(GSimpleAction *action G_GNUC_UNUSED, GVariant *name, gpointer window)
{
    const int view = fs_term_find(fs_standard_view_term(0), FS_STANDARD_VIEW_COUNT,
                                  g_variant_get_string(name, NULL), FS_STANDARD_VIEW_HOME);
    fs_viewport_look_from(FS_WINDOW(window)->viewport, (FsStandardView)view);
}

static void on_next_stage(FS_ACTION_PARAMETERS(window))
{
    const FsResult *result = fs_window_get_result(window);
    FsView view = fs_view_state_get(FS_WINDOW(window)->state);
    if (!result)
        return;
    view.stage = fs_view_clamp(&view, result).stage;
    do
        view.stage = (view.stage + 1) % FS_MAX_STAGES;
    while (!fs_stage_is_offered(view.stage, result));
    fs_view_state_set(FS_WINDOW(window)->state, &view);
}

static GtkWidget *stage_button(FsStage stage)
{
    return g_object_new(GTK_TYPE_TOGGLE_BUTTON, "action-name", "view.stage", "action-target",
                        g_variant_new_take_string(fs_view_state_stage_target(stage)),
                        "focus-on-click", FALSE, "visible", FALSE, NULL);
}

static void offer_stages(FsWindow *self, const FsResult *result)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->stages));
    for (FsStage stage = 0; stage < FS_MAX_STAGES; stage++) {
        const FsTerm *term =
            fs_stage_is_offered(stage, result) ? fs_stage_term_in(stage, result) : NULL;
        gtk_widget_set_visible(button, term != NULL);
        if (term && g_strcmp0(_(term->help), gtk_widget_get_tooltip_text(button)) != 0)
            g_object_set(button, "label", _(term->label), "tooltip-text", _(term->help), NULL);
        button = gtk_widget_get_next_sibling(button);
    }
}

/* Only the controls that the stage heeds are shown. */
static void offer_controls(FsWindow *self, const FsExhibit *exhibit)
{
    const FsStage stage = exhibit->view.stage;
    const FsOwnStage *own = fs_own_stage(exhibit->result, stage);
    offer_stages(self, exhibit->result);
    gtk_widget_set_visible(self->close_up, !own || own->close_up);
    gtk_widget_set_visible(GTK_WIDGET(self->colouring), !own || own->coloured);
    gtk_widget_set_visible(GTK_WIDGET(self->layers),
                           fs_layers_panel_show(self->layer_list, exhibit->result, stage));
}

/* A pair has colourings of its own. */
static void list_colourings(FsWindow *self, bool pair)
{
    const FsTerm *terms = pair ? fs_pair_colouring_term(0) : fs_colouring_term(0);
    const int count = pair ? FS_PAIR_COLOURING_COUNT : FS_COLOURING_COUNT;
    if (g_menu_model_get_n_items(G_MENU_MODEL(self->colouring_menu)) == count)
        return;
    g_menu_remove_all(self->colouring_menu);
    for (int i = 0; i < count; i++)
        fs_menu_append_choice(self->colouring_menu, terms[i].label,
                              pair ? "view.pair-colouring" : "view.colouring", terms[i].name);
}

void fs_window_update_toolbar(FsWindow *self)
{
    const FsView view = fs_view_state_get(self->state);
    const bool pair = view.stage == FS_STAGE_PAIR;
    const char *colouring = pair ? fs_pair_colouring_term(view.pair.colouring)->label
                                 : fs_colouring_term(view.colouring)->label;
    list_colourings(self, pair);
    if (fs_window_get_result(self))
        offer_controls(self, self->frame->exhibit);
    gtk_label_set_label(GTK_LABEL(gtk_menu_button_get_child(self->colouring)), _(colouring));
}

void fs_window_set_up_toolbar(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "fit", .activate = on_fit},
        {.name = "next-stage", .activate = on_next_stage},
        {.name = "look-from", .activate = on_look_from, .parameter_type = "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_add_property_action(self, "orthographic", self->viewport, "orthographic");

    for (FsStage stage = 0; stage < FS_MAX_STAGES; stage++)
        gtk_box_append(self->stages, stage_button(stage));
    for (FsStandardView view = 0; view < FS_STANDARD_VIEW_COUNT; view++) {
        const FsTerm *term = fs_standard_view_term(view);
        fs_menu_append_choice(self->directions_menu, term->label, "win.look-from", term->name);
    }
    fs_window_update_toolbar(self);
}
