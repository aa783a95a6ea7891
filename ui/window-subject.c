/* Which member, flank and point the view is about: the settings panel and the picture agree. */
#include "model/view/display.h"
#include "ui/window-private.h"

static void follow_panel(FsWindow *self)
{
    const FsResult *result = fs_window_get_result(self);
    if (!result || self->accord.settling)
        return;
    fs_window_accord_pair(self);
    const char *page = fs_settings_panel_get_page(self->panel);
    const char *flank = fs_settings_panel_get_flank(self->panel);
    const char *pointed = fs_settings_panel_get_pointed(self->panel);
    const FsView before = fs_view_state_get(self->state);
    FsView view = fs_view_clamp(&before, result);

    const int member = page ? fs_result_find_member(result, page) : -1;
    if (member >= 0)
        view.member = member;
    const FsTooth *tooth = result->members[view.member];
    const int side = flank && tooth ? fs_tooth_find_side(tooth, flank) : -1;
    if (side >= 0)
        view.side = side;
    if (view.probing && view.member != before.member)
        fs_plots_centre_probe(result, &view);
    g_strlcpy(view.pointed, pointed ? pointed : self->course.dimension, sizeof view.pointed);
    fs_view_state_set(self->state, &view);
}

/* A panel that edits both flanks at once goes on doing so. */
static void turn_to(FsWindow *self, int member, int side)
{
    const FsProcess *process = &fs_window_get_result(self)->members[member]->process;
    if (member != fs_view_state_get(self->state).member && !self->accord.paged)
        fs_settings_panel_set_page(self->panel, process->name);
    if (fs_settings_panel_get_flank(self->panel) && !self->accord.staged)
        fs_settings_panel_set_flank(self->panel, process->side_names[side]);
    FsView view = fs_view_state_get(self->state);
    view.member = member;
    view.side = side;
    fs_view_state_set(self->state, &view);
}

static void on_picked(FsWindow *self, const FsPick *pick)
{
    const FsResult *result = fs_window_get_result(self);
    FsView view = self->frame->exhibit->view;
    const FsOwnStage *own = fs_own_stage(result, view.stage);
    if (pick->hit && own && own->pick) {
        own->pick(result, &view, pick->point);
        fs_view_state_set(self->state, &view);
        return;
    }
    int side = 0;
    FsMeridian place;
    if (!pick->hit || result->member_count == 0 || view.stage == FS_STAGE_PAIR ||
        !fs_tooth_locate(result->members[pick->member], pick->point, &side, &place))
        return;
    turn_to(self, pick->member, side);
    view = fs_view_state_get(self->state);
    view.probing = view.picked = true;
    view.probe = place;
    fs_view_state_set(self->state, &view);
}

static void set_probing(FsWindow *self, bool probing)
{
    const FsResult *result = fs_window_get_result(self);
    FsView view = fs_view_state_get(self->state);
    view.probing = false;
    if (probing && result)
        fs_plots_centre_probe(result, &view);
    fs_view_state_set(self->state, &view);
}

static void on_probe(FS_ACTION_PARAMETERS(window))
{
    set_probing(window, !fs_view_state_get(FS_WINDOW(window)->state).probing);
}

static void on_other_member(FS_ACTION_PARAMETERS(window))
{
    const FsResult *result = fs_window_get_result(window);
    const FsView view = fs_view_state_get(FS_WINDOW(window)->state);
    if (result && result->member_count > 0)
        turn_to(window, (view.member + 1) % result->member_count, view.side);
}

static void on_other_flank(FS_ACTION_PARAMETERS(window))
{
    FsView view = fs_view_state_get(FS_WINDOW(window)->state);
    const FsResult *result = fs_window_get_result(window);
    view.pair.side = view.pair.side == FS_DRIVE ? FS_COAST : FS_DRIVE;
    if (view.stage == FS_STAGE_PAIR)
        fs_view_state_set(FS_WINDOW(window)->state, &view);
    else if (result && result->member_count > 0)
        turn_to(window, view.member, (view.side + 1) % FS_SIDES);
}

static void on_finding(FsWindow *self, const char *path)
{
    fs_window_close_tool(self);
    gtk_widget_set_visible(self->left, TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->panel), TRUE);
    fs_settings_panel_reveal(self->panel, path);
}

void fs_window_update_subject(FsWindow *self, bool fresh)
{
    follow_panel(self);
    if (fresh)
        set_probing(self, true);
}

void fs_window_set_up_subject(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "probe", .activate = on_probe},
        {.name = "other-member", .activate = on_other_member},
        {.name = "other-flank", .activate = on_other_flank},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect_object(self->panel, "notify", G_CALLBACK(follow_panel), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->viewport, "picked", G_CALLBACK(on_picked), self);
    g_signal_connect_swapped(self->status, "chosen", G_CALLBACK(on_finding), self);
}
