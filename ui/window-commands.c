/* The actions that belong to no other job of the window, and the means to make and offer any. */
#include "model/translate.h"
#include "ui/about.h"
#include "ui/shortcuts.h"
#include "ui/window-private.h"

void fs_window_enable(FsWindow *self, const char *action, bool enabled)
{
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), action)), enabled);
}

void fs_window_add_property_action(FsWindow *self, const char *action, gpointer object,
                                   const char *property)
{
    g_autoptr(GPropertyAction) bound = g_property_action_new(action, object, property);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(bound));
}

void fs_menu_append_choice(GMenu *menu, const char *label, const char *action, const char *target)
{
    g_autoptr(GString) plain = g_string_new(_(label));
    g_string_replace(plain, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

/* What is being typed becomes a step first, and so is what gets undone. */
static void on_undo(FS_ACTION_PARAMETERS(window))
{
    fs_settings_panel_commit(FS_WINDOW(window)->panel);
    fs_document_undo(FS_WINDOW(window)->document);
}

static void on_redo(FS_ACTION_PARAMETERS(window))
{
    fs_document_redo(FS_WINDOW(window)->document);
}

static void on_play(FS_ACTION_PARAMETERS(window))
{
    fs_timeline_toggle_play(FS_WINDOW(window)->timeline);
}

static void on_step_roll(GSimpleAction *action G_GNUC_UNUSED, GVariant *steps, gpointer window)
{
    fs_timeline_step(FS_WINDOW(window)->timeline, g_variant_get_int32(steps));
}

static void on_fullscreen(FS_ACTION_PARAMETERS(window))
{
    g_object_set(window, "fullscreened", !gtk_window_is_fullscreen(window), NULL);
}

static void on_shortcuts(FS_ACTION_PARAMETERS(window))
{
    fs_shortcuts_present(window);
}

static void on_about(FS_ACTION_PARAMETERS(window))
{
    fs_about_present(window);
}

void fs_window_set_up_commands(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "undo", .activate = on_undo},
        {.name = "redo", .activate = on_redo},
        {.name = "play", .activate = on_play},
        {.name = "step-roll", .activate = on_step_roll, .parameter_type = "i"},
        {.name = "fullscreen", .activate = on_fullscreen},
        {.name = "shortcuts", .activate = on_shortcuts},
        {.name = "about", .activate = on_about},
    };
    GActionMap *map = G_ACTION_MAP(self);
    g_action_map_add_action_entries(map, entries, G_N_ELEMENTS(entries), self);
    g_object_bind_property(self->document, "can-undo", g_action_map_lookup_action(map, "undo"),
                           "enabled", G_BINDING_SYNC_CREATE);
    g_object_bind_property(self->document, "can-redo", g_action_map_lookup_action(map, "redo"),
                           "enabled", G_BINDING_SYNC_CREATE);
    fs_window_add_property_action(self, "dark", gtk_widget_get_settings(GTK_WIDGET(self)),
                                  "gtk-application-prefer-dark-theme");
    fs_window_add_property_action(self, "show-settings", self->left, "visible");
    fs_window_add_property_action(self, "show-plots", self->right, "visible");
    fs_window_add_property_action(self, "show-layers", self->layers, "expanded");
    gtk_widget_insert_action_group(GTK_WIDGET(self), "view",
                                   fs_view_state_get_actions(self->state));
    fs_shortcuts_install(GTK_WIDGET(self));
}
