/* Opening and closing the tools, of which one at most is open. */
#include "ui/window-private.h"

void fs_window_close_tool(FsWindow *self)
{
    if (!self->tool)
        return;
    fs_window_focus_centre(self);
    fs_tool_free(g_steal_pointer(&self->tool));
    gtk_widget_set_visible(GTK_WIDGET(self->panel), self->panel_was_shown);
    fs_window_enable(self, "close-tool", false);
}

/* A tool must never work on a design that the document has left behind. */
static void inform_tool(FsWindow *self)
{
    FsResult *result = fs_window_get_result(self);
    const bool current = result->design == fs_document_get_design(self->document);
    if (current)
        self->tool->kind->follow(self->tool, result);
    if (current || self->frame->error)
        gtk_widget_set_sensitive(gtk_widget_get_last_child(self->tool->pane), current);
}

static void open_tool(FsWindow *self, const FsToolKind *kind)
{
    if (self->tool && self->tool->kind == kind)
        return;
    fs_settings_panel_commit(self->panel);
    fs_window_close_tool(self);
    if (kind->for_pair)
        gtk_widget_activate_action(GTK_WIDGET(self), "view.stage", "s", "pair");
    self->tool = fs_tool_new(kind, self->document, self->state);
    gtk_box_prepend(GTK_BOX(self->left), self->tool->pane);
    self->panel_was_shown = gtk_widget_get_visible(GTK_WIDGET(self->panel));
    gtk_widget_set_visible(GTK_WIDGET(self->panel), !kind->tall);
    gtk_widget_set_visible(self->left, TRUE);
    fs_window_enable(self, "close-tool", true);
    inform_tool(self);
}

static void on_intent(FS_ACTION_PARAMETERS(window))
{
    open_tool(window, &fs_tool_intent);
}

static void on_aim(GSimpleAction *action G_GNUC_UNUSED, GVariant *point, gpointer window)
{
    FsMeridian place;
    g_variant_get(point, "(dd)", &place.face, &place.height);
    open_tool(window, &fs_tool_intent);
    fs_tool_intent_aim(FS_WINDOW(window)->tool, place);
}

static void on_vh_check(FS_ACTION_PARAMETERS(window))
{
    open_tool(window, &fs_tool_vh);
}

static void on_remove_undercut(FS_ACTION_PARAMETERS(window))
{
    open_tool(window, &fs_tool_undercut);
}

static void on_close_tool(FS_ACTION_PARAMETERS(window))
{
    fs_window_close_tool(window);
}

static bool has_undercut(const FsResult *result)
{
    for (int i = 0; i < result->member_count * FS_SIDES; i++)
        if (fs_tooth_verdict(result->members[i / FS_SIDES], i % FS_SIDES).undercut)
            return true;
    return false;
}

static void offer_tools(FsWindow *self, const FsResult *result)
{
    const bool meshes = result && result->contact;
    const bool intends = meshes && fs_design_get_family(result->design)->intend;
    fs_window_enable(self, "intent", intends);
    fs_window_enable(self, "aim", intends);
    fs_window_enable(self, "vh-check", meshes && fs_vh_check_is_offered(result));
    fs_window_enable(self, "remove-undercut", result && has_undercut(result));
}

void fs_window_update_tools(FsWindow *self)
{
    offer_tools(self, self->frame->error ? NULL : self->frame->result);
    if (self->tool && self->tool->kind->for_pair &&
        fs_view_state_get(self->state).stage != FS_STAGE_PAIR)
        fs_window_close_tool(self);
    if (self->tool)
        inform_tool(self);
}

void fs_window_set_up_tools(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "intent", .activate = on_intent},
        {.name = "aim", .activate = on_aim, .parameter_type = "(dd)"},
        {.name = "vh-check", .activate = on_vh_check},
        {.name = "remove-undercut", .activate = on_remove_undercut},
        {.name = "close-tool", .activate = on_close_tool},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    fs_window_enable(self, "close-tool", false);
    offer_tools(self, NULL);
    g_signal_connect_object(self->document, "opened", G_CALLBACK(fs_window_close_tool), self,
                            G_CONNECT_SWAPPED);
}
