#include "ui/dialogs.h"

#include <string.h>

#include "model/translate.h"

#define CHOOSER_KEY "fs-file-chooser"

GtkWindow *fs_dialog_new(GtkWindow *parent, const char *title)
{
    GtkWindow *dialog = g_object_new(GTK_TYPE_WINDOW, "title", _(title), "transient-for", parent,
                                     "modal", TRUE, "destroy-with-parent", TRUE, "resizable", FALSE,
                                     "titlebar", gtk_header_bar_new(), NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);
    return dialog;
}

GtkBox *fs_dialog_add_content(GtkWindow *dialog, int spacing)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
    gtk_widget_add_css_class(content, "dialog-content");
    gtk_window_set_child(dialog, content);
    return GTK_BOX(content);
}

static GtkWidget *button_row_new(void)
{
    return g_object_new(GTK_TYPE_BOX, "spacing", 8, "homogeneous", TRUE, "halign", GTK_ALIGN_END,
                        "valign", GTK_ALIGN_CENTER, NULL);
}

GtkWidget *fs_dialog_add_buttons(GtkWindow *dialog, GtkBox *box, const char *label)
{
    GtkWidget *row = button_row_new();
    GtkWidget *cancel = gtk_button_new_with_mnemonic(_("_Cancel"));
    GtkWidget *accept = gtk_button_new_with_mnemonic(_(label));
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cancel), "window.close");
    gtk_widget_add_css_class(accept, "suggested-action");
    gtk_box_append(GTK_BOX(row), cancel);
    gtk_box_append(GTK_BOX(row), accept);
    gtk_box_append(box, row);
    gtk_window_set_default_widget(dialog, accept);
    return accept;
}

static void on_answer(GtkButton *button, const FsAnswer *clicked)
{
    const FsAnswer answer = *clicked;
    GtkWindow *dialog = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(button)));
    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    gtk_window_destroy(dialog);
    if (answer.chosen)
        answer.chosen(parent);
}

static void free_closure_data(gpointer data, GClosure *closure G_GNUC_UNUSED)
{
    g_free(data);
}

void fs_dialog_ask(GtkWindow *parent, const char *heading, const char *message,
                   const FsAnswer *answers, guint count)
{
    GtkWindow *dialog = fs_dialog_new(parent, heading);
    GtkBox *content = fs_dialog_add_content(dialog, 20);
    gtk_box_append(content,
                   g_object_new(GTK_TYPE_LABEL, "label", _(message), "wrap", TRUE, "wrap-mode",
                                PANGO_WRAP_WORD_CHAR, "width-chars", 44, "max-width-chars", 60,
                                "xalign", 0.0, "selectable", TRUE, NULL));
    GtkWidget *buttons = button_row_new();
    gtk_box_append(content, buttons);

    for (guint i = 0; i < count; i++) {
        GtkWidget *button = gtk_button_new_with_mnemonic(_(answers[i].label));
        if (answers[i].style)
            gtk_widget_add_css_class(button, answers[i].style);
        g_signal_connect_data(button, "clicked", G_CALLBACK(on_answer),
                              g_memdup2(&answers[i], sizeof *answers), free_closure_data, 0);
        gtk_box_append(GTK_BOX(buttons), button);
    }
    gtk_window_set_default_widget(dialog, gtk_widget_get_last_child(buttons));
    gtk_window_set_focus(dialog, gtk_widget_get_last_child(buttons));
    gtk_window_present(dialog);
}

void fs_dialog_tell(GtkWindow *parent, const char *heading, const char *message)
{
    const FsAnswer close = {"_Close", NULL, NULL};
    fs_dialog_ask(parent, heading, message, &close, 1);
}

void fs_dialog_ask_to_save(GtkWindow *parent, const char *heading, const char *message,
                           void (*discard)(GtkWindow *parent), void (*save)(GtkWindow *parent))
{
    const FsAnswer answers[] = {
        {"_Cancel", NULL, NULL},
        {"_Discard", "destructive-action", discard},
        {"_Save", "suggested-action", save},
    };
    fs_dialog_ask(parent, heading, message, answers, G_N_ELEMENTS(answers));
}

typedef struct {
    GtkWindow *parent;
    char extension[16]; /* to add to a name typed with none, or "" */
    void (*chosen)(GtkWindow *parent, const char *filename);
} Choice;

/* The chooser has asked about replacing only the name as typed, so a completed name is used only
 * where it replaces nothing. */
static char *complete_name(const char *filename, const char *extension)
{
    g_autofree char *base = g_path_get_basename(filename);
    g_autofree char *longer = g_strconcat(filename, extension, NULL);
    if (!*extension || strchr(base, '.') || g_file_test(longer, G_FILE_TEST_EXISTS))
        return g_strdup(filename);
    return g_steal_pointer(&longer);
}

static void on_chosen(GtkFileChooser *chooser, int response, const Choice *pending)
{
    const Choice choice = *pending;
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_object_set_data(G_OBJECT(choice.parent), CHOOSER_KEY, NULL);
    if (!file)
        return;
    if (!g_file_peek_path(file)) {
        fs_dialog_tell(choice.parent, "Not a local file", "Choose a file on a mounted disk.");
        return;
    }
    g_autofree char *filename = complete_name(g_file_peek_path(file), choice.extension);
    choice.chosen(choice.parent, filename);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *extension)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, _(name));
    if (extension)
        gtk_file_filter_add_suffix(filter, extension + 1);
    else
        gtk_file_filter_add_pattern(filter, "*");
    gtk_file_chooser_add_filter(chooser, filter);
}

char *fs_file_stem_for(const char *title)
{
    return g_strdelimit(g_utf8_strdown(title, -1), " /\\:*?\"<>|.,", '-');
}

void fs_dialog_choose_file(GtkWindow *parent, const FsFileQuestion *question)
{
    GtkFileChooserNative *native = gtk_file_chooser_native_new(
        _(question->title), parent,
        question->name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(native);
    add_filter(chooser, question->type, question->extension);
    add_filter(chooser, "All files", NULL);

    g_autofree char *path =
        question->beside ? g_path_get_dirname(question->beside) : g_get_current_dir();
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);

    Choice *choice = g_new0(Choice, 1);
    choice->parent = parent;
    choice->chosen = question->chosen;
    if (question->name) {
        g_autofree char *name = g_strconcat(question->name, question->extension, NULL);
        gtk_file_chooser_set_current_name(chooser, name);
        g_strlcpy(choice->extension, question->extension, sizeof choice->extension);
    }
    g_signal_connect_data(native, "response", G_CALLBACK(on_chosen), choice, free_closure_data, 0);

    /* GTK keeps no reference to a native dialog. */
    g_object_set_data_full(G_OBJECT(parent), CHOOSER_KEY, native, g_object_unref);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(native));
}
