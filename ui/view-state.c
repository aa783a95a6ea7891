#include "ui/view-state.h"

#define LAYER_PREFIX "layer-"
#define SECTION_STEP 0.05

struct _FsViewState {
    GObject parent_instance;
    FsView view;
    GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE(FsViewState, fs_view_state, G_TYPE_OBJECT)

char *fs_view_state_stage_target(FsStage stage)
{
    return stage < FS_STAGE_OWN ? g_strdup(fs_stage_term(stage)->name)
                                : g_strdup_printf("own-%u", stage - FS_STAGE_OWN);
}

char *fs_view_state_layer_action(FsLayer layer)
{
    return layer < FS_LAYER_OWN ? g_strconcat(LAYER_PREFIX, fs_layer_term(layer)->name, NULL)
                                : g_strdup_printf(LAYER_PREFIX "own-%u", layer - FS_LAYER_OWN);
}

static void show(FsViewState *self, const char *name, GVariant *state)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);
    g_simple_action_set_state(G_SIMPLE_ACTION(action), state);
}

static void show_all(FsViewState *self)
{
    const FsView *view = &self->view;
    show(self, "stage", g_variant_new_take_string(fs_view_state_stage_target(view->stage)));
    show(self, "colouring", g_variant_new_string(fs_colouring_term(view->colouring)->name));
    show(self, "section-kind", g_variant_new_string(fs_section_kind_names[view->section_kind]));
    show(self, "mesh-side", g_variant_new_string(fs_mesh_side_name(view->pair.side)));
    show(self, "pair-colouring",
         g_variant_new_string(fs_pair_colouring_term(view->pair.colouring)->name));
    show(self, "mate", g_variant_new_string(fs_mate_look_term(view->pair.mate)->name));
    show(self, "close-up", g_variant_new_boolean(view->close_up));
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++) {
        g_autofree char *name = fs_view_state_layer_action(layer);
        show(self, name, g_variant_new_boolean(view->layers[layer]));
    }
}

static FsStage find_stage(const char *name, FsStage otherwise)
{
    for (FsStage stage = 0; stage < FS_MAX_STAGES; stage++) {
        g_autofree char *target = fs_view_state_stage_target(stage);
        if (g_str_equal(name, target))
            return stage;
    }
    return otherwise;
}

static void choose(FsView *view, const char *action, const char *name)
{
    FsPairView *pair = &view->pair;
    if (g_str_equal(action, "stage"))
        view->stage = find_stage(name, view->stage);
    else if (g_str_equal(action, "colouring"))
        view->colouring = (FsColouring)fs_term_find(fs_colouring_term(0), FS_COLOURING_COUNT, name,
                                                    (int)view->colouring);
    else if (g_str_equal(action, "section-kind"))
        view->section_kind = g_str_equal(name, fs_section_kind_names[FS_SECTION_PLANE])
                                 ? FS_SECTION_PLANE
                                 : FS_SECTION_BACK_CONE;
    else if (g_str_equal(action, "mesh-side"))
        pair->side = g_str_equal(name, fs_mesh_side_name(FS_COAST)) ? FS_COAST : FS_DRIVE;
    else if (g_str_equal(action, "pair-colouring"))
        pair->colouring = (FsPairColouring)fs_term_find(
            fs_pair_colouring_term(0), FS_PAIR_COLOURING_COUNT, name, (int)pair->colouring);
    else if (g_str_equal(action, "mate"))
        pair->mate = (FsMateLook)fs_term_find(fs_mate_look_term(0), FS_MATE_LOOK_COUNT, name,
                                              (int)pair->mate);
}

static void switch_to(FsView *view, const char *action, bool on)
{
    if (g_str_equal(action, "close-up"))
        view->close_up = on;
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++) {
        g_autofree char *name = fs_view_state_layer_action(layer);
        if (g_str_equal(action, name))
            view->layers[layer] = on;
    }
}

static void on_change(GSimpleAction *action, GVariant *state, gpointer self)
{
    const char *name = g_action_get_name(G_ACTION(action));
    FsView view = fs_view_state_get(self);
    if (g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN))
        switch_to(&view, name, g_variant_get_boolean(state));
    else
        choose(&view, name, g_variant_get_string(state, NULL));
    fs_view_state_set(self, &view);
}

static void on_next_colouring(GSimpleAction *action G_GNUC_UNUSED, GVariant *none G_GNUC_UNUSED,
                              gpointer self)
{
    FsView view = fs_view_state_get(self);
    if (view.stage == FS_STAGE_PAIR)
        view.pair.colouring = (view.pair.colouring + 1) % FS_PAIR_COLOURING_COUNT;
    else
        view.colouring = (view.colouring + 1) % FS_COLOURING_COUNT;
    fs_view_state_set(self, &view);
}

static void on_step_section(GSimpleAction *action G_GNUC_UNUSED, GVariant *steps, gpointer self)
{
    FsView view = fs_view_state_get(self);
    view.section = fmin(fmax(view.section + SECTION_STEP * g_variant_get_int32(steps), 0), 1);
    fs_view_state_set(self, &view);
}

static void fs_view_state_finalize(GObject *object)
{
    g_object_unref(FS_VIEW_STATE(object)->actions);
    fs_view_release(&FS_VIEW_STATE(object)->view);
    G_OBJECT_CLASS(fs_view_state_parent_class)->finalize(object);
}

static void fs_view_state_class_init(FsViewStateClass *class)
{
    G_OBJECT_CLASS(class)->finalize = fs_view_state_finalize;
    g_signal_new("changed", FS_TYPE_VIEW_STATE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void fs_view_state_init(FsViewState *self)
{
    static const GActionEntry entries[] = {
        {.name = "stage", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "colouring", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "section-kind", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "mesh-side", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "pair-colouring", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "mate", .parameter_type = "s", .state = "''", .change_state = on_change},
        {.name = "close-up", .state = "false", .change_state = on_change},
        {.name = "next-colouring", .activate = on_next_colouring},
        {.name = "step-section", .activate = on_step_section, .parameter_type = "i"},
    };
    self->view = fs_view_default();
    self->actions = g_simple_action_group_new();
    GActionMap *map = G_ACTION_MAP(self->actions);
    g_action_map_add_action_entries(map, entries, G_N_ELEMENTS(entries), self);
    for (FsLayer layer = 0; layer < FS_MAX_LAYERS; layer++) {
        g_autofree char *name = fs_view_state_layer_action(layer);
        const GActionEntry entry = {.name = name, .state = "false", .change_state = on_change};
        g_action_map_add_action_entries(map, &entry, 1, self);
    }
    show_all(self);
}

FsViewState *fs_view_state_new(void)
{
    return g_object_new(FS_TYPE_VIEW_STATE, NULL);
}

FsView fs_view_state_get(FsViewState *self)
{
    return self->view;
}

void fs_view_state_set(FsViewState *self, const FsView *view)
{
    if (fs_view_equal(view, &self->view))
        return;
    FsView old = self->view;
    self->view = fs_view_hold(*view);
    fs_view_release(&old);
    show_all(self);
    g_signal_emit_by_name(self, "changed");
}

GActionGroup *fs_view_state_get_actions(FsViewState *self)
{
    return G_ACTION_GROUP(self->actions);
}
