#include "ui/shortcuts.h"

#include "model/translate.h"
#include "render/standard-view.h"
#include "ui/dialogs.h"

typedef struct {
    const char *title;
    const char *keys;   /* a shortcut trigger; with no action, words to show as they are */
    const char *action; /* detailed; NULL for what is bound elsewhere */
} Shortcut;

/* A row with no keys is a heading, and one with no title starts a new column. */
static const Shortcut shortcuts[] = {
    {"Design", NULL, NULL},
    {"New pair", "<Control>n", "win.new-pair"},
    {"Open", "<Control>o", "win.open"},
    {"Examples", "<Control><Shift>o", "win.gallery"},
    {"Save", "<Control>s", "win.save"},
    {"Save as", "<Control><Shift>s", "win.save-as"},
    {"Export the view as PNG", "<Control>e", "win.export-view"},
    {"Undo", "<Control>z", "win.undo"},
    {"Redo", "<Control><Shift>z|<Control>y", "win.redo"},
    {"Quit", "<Control>q|<Control>w", "window.close"},
    {"Window", NULL, NULL},
    {"Settings", "F9", "win.show-settings"},
    {"Plots", "<Shift>F9", "win.show-plots"},
    {"List of layers", "l", "win.show-layers"},
    {"Full screen", "F11", "win.fullscreen"},
    {"Dark style", "<Control>d", "win.dark"},
    {"Millimetres or inches", "<Control>i", "win.other-units"},
    {"Menu", "F10", NULL},
    {"These shortcuts", "F1|<Control>question", "win.shortcuts"},
    {"Lessons", NULL, NULL},
    {"Step back and on", "← →, or Page Up and Down", NULL},
    {"Capture a step", "<Control>Return", "win.lesson-add"},
    {"Present", "F5|<Shift>F5", "win.present"},
    {NULL, NULL, NULL},
    {"What is shown", NULL, NULL},
    {"Tooth", "t", "view.stage::tooth"},
    {"Machine", "m", "view.stage::machine"},
    {"Pair", "r", "view.stage::pair"},
    {"Next stage", "n", "win.next-stage"},
    {"Close-up or whole gear", "c", "view.close-up"},
    {"Other member", "g", "win.other-member"},
    {"Other flank or side", "s", "win.other-flank"},
    {"Next colouring", "k", "view.next-colouring"},
    {"Layers", "Alt+1 … 9", NULL},
    {"Probe on or off", "p", "win.probe"},
    {"Roll and section", NULL, NULL},
    {"Play or pause", "space", "win.play"},
    {"Roll back", "comma", "win.step-roll(-1)"},
    {"Roll on", "period", "win.step-roll(1)"},
    {"Section toward the toe", "bracketleft", "view.step-section(-1)"},
    {"Section toward the heel", "bracketright", "view.step-section(1)"},
    {"Pair", NULL, NULL},
    {"Solid, glass or hidden mate", "h", "win.next-mate"},
    {"Pin or unpin the result", "b", "win.pin"},
    {NULL, NULL, NULL},
    {"3D view", NULL, NULL},
    {"Orbit", "Drag, or arrows", NULL},
    {"Pan", "Shift+drag, or Shift+arrows", NULL},
    {"Zoom", "Wheel, pinch, or + and −", NULL},
    {"Fit", "f", "win.fit"},
    {"Home and standard views", "0 … 6", NULL},
    {"Orthographic", "o", "win.orthographic"},
    {"Plots", NULL, NULL},
    {"Enlarge the next plot", "e", "win.enlarge-next"},
    {"Back to the 3D view", "Escape", "win.shrink"},
    {"Pan", "Drag, or arrows", NULL},
    {"Zoom", "Ctrl+wheel, or + and −", NULL},
    {"Show the whole plot", "Double click, or Home", NULL},
    {"Tools", NULL, NULL},
    {"Design by intent", "i", "win.intent"},
    {"V-H check", "v", "win.vh-check"},
    {"Remove undercut", "u", "win.remove-undercut"},
    {"Close the tool", "Escape", "win.close-tool"},
};

static void bind(GtkShortcutController *controller, const char *keys, const char *detailed)
{
    g_autofree char *action = NULL;
    g_autoptr(GVariant) target = NULL;
    g_auto(GStrv) triggers = g_strsplit(keys, "|", -1);
    g_action_parse_detailed_name(detailed, &action, &target, NULL);

    /* A menu shows the key that was bound last. */
    for (guint i = g_strv_length(triggers); i-- > 0;) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(triggers[i]),
                                                 gtk_named_action_new(action));
        gtk_shortcut_set_arguments(shortcut, target);
        gtk_shortcut_controller_add_shortcut(controller, shortcut);
    }
}

static void bind_numbered(GtkShortcutController *controller, const char *modifier, unsigned number,
                          const char *prefix, const FsTerm *term)
{
    g_autofree char *keys = g_strdup_printf("%s%u", modifier, number);
    g_autofree char *action = g_strconcat(prefix, term->name, NULL);
    bind(controller, keys, action);
}

static GtkShortcutController *add_controller(GtkWidget *window, GtkPropagationPhase phase)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(controller, phase);
    gtk_widget_add_controller(window, controller);
    return GTK_SHORTCUT_CONTROLLER(controller);
}

/* An entry swallows these keys even with nothing of its own to undo. */
static bool comes_first(const char *action)
{
    return g_str_equal(action, "win.undo") || g_str_equal(action, "win.redo");
}

void fs_shortcuts_install(GtkWidget *window)
{
    GtkShortcutController *first = add_controller(window, GTK_PHASE_CAPTURE);
    GtkShortcutController *controller = add_controller(window, GTK_PHASE_BUBBLE);
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        const char *action = shortcuts[i].action;
        if (action)
            bind(comes_first(action) ? first : controller, shortcuts[i].keys, action);
    }
    bind(controller, "Escape", "win.stop-presenting");
    for (FsLayer layer = 0; layer <= FS_LAYER_AXODES; layer++)
        bind_numbered(controller, "<Alt>", layer + 1, "view.layer-", fs_layer_term(layer));
    for (FsStandardView view = 0; view < FS_STANDARD_VIEW_COUNT; view++)
        bind_numbered(controller, "", view, "win.look-from::", fs_standard_view_term(view));
}

static char *spell_keys(const Shortcut *shortcut)
{
    if (!shortcut->action)
        return g_strdup(_(shortcut->keys));
    g_autofree char *first = g_strndup(shortcut->keys, strcspn(shortcut->keys, "|"));
    guint key = 0;
    GdkModifierType modifiers = 0;
    gtk_accelerator_parse(first, &key, &modifiers);
    return gtk_accelerator_get_label(key, modifiers);
}

static GtkWidget *row_new(const Shortcut *shortcut)
{
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(shortcut->title), "xalign", 0.0,
                                    "hexpand", TRUE, NULL);
    if (!shortcut->keys) {
        gtk_widget_add_css_class(title, "heading");
        return title;
    }
    g_autofree char *keys = spell_keys(shortcut);
    GtkWidget *cap = gtk_label_new(keys);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 16);
    gtk_widget_add_css_class(cap, "key");
    gtk_box_append(GTK_BOX(row), title);
    gtk_box_append(GTK_BOX(row), cap);
    return row;
}

void fs_shortcuts_present(GtkWindow *parent)
{
    GtkWidget *columns = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 36);
    GtkWidget *column = NULL;
    gtk_widget_add_css_class(columns, "shortcuts");
    for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (!column || !shortcuts[i].title) {
            column = gtk_box_new(GTK_ORIENTATION_VERTICAL, 5);
            gtk_box_append(GTK_BOX(columns), column);
        }
        if (shortcuts[i].title)
            gtk_box_append(GTK_BOX(column), row_new(&shortcuts[i]));
    }
    GtkWindow *dialog = fs_dialog_new(parent, "Shortcuts");
    gtk_window_set_child(dialog, columns);
    gtk_window_present(dialog);
}
