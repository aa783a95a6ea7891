/* The choice of millimetres or inches. */
#include "ui/window-private.h"

static void on_units(GSimpleAction *action, GVariant *choice, gpointer window)
{
    static const char *const names[] = {
        [FS_UNITS_OWN] = "file", [FS_UNITS_MM] = "mm", [FS_UNITS_INCH] = "inch"};
    FsWindow *self = window;
    for (FsUnits units = 0; units < G_N_ELEMENTS(names); units++) {
        if (!g_str_equal(g_variant_get_string(choice, NULL), names[units]))
            continue;
        fs_settings_panel_commit(self->panel);
        fs_window_close_tool(self);
        g_simple_action_set_state(action, choice);
        fs_document_choose_units(self->document, units);
    }
}

static void on_other_units(FS_ACTION_PARAMETERS(window))
{
    const bool inch = fs_document_get_units(FS_WINDOW(window)->document) == FS_UNITS_INCH;
    g_action_group_change_action_state(window, "units", g_variant_new_string(inch ? "mm" : "inch"));
}

void fs_window_set_up_units(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "units", .parameter_type = "s", .state = "'file'", .change_state = on_units},
        {.name = "other-units", .activate = on_other_units},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
