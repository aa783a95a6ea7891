#include "ui/step-dialog.h"

#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/parts.h"

typedef struct {
    GtkWindow *window;
    GtkGrid *grid;
    int rows;
    GtkWidget *lesson_title, *title, *text, *dimension, *capture, *fault;
    GtkWidget *sliders[FS_MAX_SLIDERS];
    GPtrArray *paths; /* of each entry of the sliders' lists; the first is "" */
    bool fresh;
    FsStepTaker take;
} Dialog;

static void dialog_free(gpointer data)
{
    Dialog *dialog = data;
    g_ptr_array_unref(dialog->paths);
    g_free(dialog);
}

static void on_accept(Dialog *dialog)
{
    g_auto(FsStep) words = {0};
    g_autoptr(GStrvBuilder) sliders = g_strv_builder_new();
    for (int i = 0; i < FS_MAX_SLIDERS; i++) {
        const guint chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(dialog->sliders[i]));
        if (chosen > 0 && chosen < dialog->paths->len)
            g_strv_builder_add(sliders, dialog->paths->pdata[chosen]);
    }
    words.sliders = g_strv_builder_end(sliders);
    if (*words.sliders && gtk_check_button_get_active(GTK_CHECK_BUTTON(dialog->dimension)))
        g_strlcpy(words.view.pointed, *words.sliders, sizeof words.view.pointed);
    g_object_get(dialog->title, "text", &words.title, NULL);
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(dialog->text)), "text", &words.text, NULL);

    const FsStepDraft draft = {gtk_editable_get_text(GTK_EDITABLE(dialog->lesson_title)), &words,
                               dialog->fresh,
                               gtk_check_button_get_active(GTK_CHECK_BUTTON(dialog->capture))};
    g_autoptr(GError) error = NULL;
    if (dialog->take(gtk_window_get_transient_for(dialog->window), &draft, &error)) {
        gtk_window_destroy(dialog->window);
        return;
    }
    fs_fault_show(dialog->fault, error->message);
}

static void offer(Dialog *dialog, GtkStringList *labels, const char *section,
                  const FsSetting *setting)
{
    char *path = g_strconcat(section, ".", setting->key, NULL);
    if (g_ptr_array_find_with_equal_func(dialog->paths, path, g_str_equal, NULL)) {
        g_free(path);
        return;
    }
    g_ptr_array_add(dialog->paths, path);
    gtk_string_list_take(labels, g_strdup_printf("%s  ·  %s", _(setting->label), section));
}

static GtkStringList *list_settings(Dialog *dialog, const FsDesign *design)
{
    GtkStringList *labels = gtk_string_list_new((const char *const[]){_("None"), NULL});
    g_ptr_array_add(dialog->paths, g_strdup(""));
    const GArray *slots = fs_design_get_slots(design);
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        if (slot->section == fs_schema_design_section() || slot->setting->type == FS_SETTING_TEXT ||
            !fs_design_applies(design, slot) || !fs_design_has_page(design, slot->section->page))
            continue;
        offer(dialog, labels, fs_section_name(slot->section->name, slot->number).text,
              slot->setting);
        if (slot->section->shared)
            offer(dialog, labels, slot->section->shared, slot->setting);
    }
    return labels;
}

static GtkWidget *add_row(Dialog *dialog, const char *name, GtkWidget *control)
{
    if (name) {
        gtk_grid_attach(dialog->grid,
                        g_object_new(GTK_TYPE_LABEL, "label", _(name), "xalign", 1.0,
                                     "use-underline", TRUE, "mnemonic-widget", control, NULL),
                        0, dialog->rows, 1, 1);
    }
    gtk_grid_attach(dialog->grid, control, 1, dialog->rows++, 1, 1);
    return control;
}

static GtkWidget *entry_new(const char *text)
{
    return g_object_new(GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, "width-chars", 48,
                        NULL);
}

static GtkWidget *check_new(const char *label, bool active)
{
    return g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _(label), "use-underline", TRUE, "active",
                        active, NULL);
}

static void add_text(Dialog *dialog, const char *text)
{
    dialog->text = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab",
                                FALSE, "left-margin", 8, "right-margin", 8, "top-margin", 6, NULL);
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(GTK_TEXT_VIEW(dialog->text)), text, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(dialog->text), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Text"), -1);
    add_row(dialog, "Text",
            g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", dialog->text, "has-frame", TRUE,
                         "min-content-height", 140, NULL));
}

/* GTK opens a drop-down with the focus on its list, where typing would not search. */
static void search_on_typing(GtkWidget *widget)
{
    if (GTK_IS_SEARCH_ENTRY(widget))
        gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(widget),
                                                gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        search_on_typing(child);
}

static void add_sliders(Dialog *dialog, const FsDesign *design, GStrv paths)
{
    static const char *const names[FS_MAX_SLIDERS] = {"_Slider", "Seco_nd slider"};
    g_autoptr(GtkStringList) labels = list_settings(dialog, design);
    for (int i = 0; i < FS_MAX_SLIDERS; i++) {
        guint chosen = 0;
        if (paths && *paths)
            g_ptr_array_find_with_equal_func(dialog->paths, *paths++, g_str_equal, &chosen);
        GtkWidget *list =
            gtk_drop_down_new(G_LIST_MODEL(g_object_ref(labels)),
                              gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string"));
        g_object_set(list, "enable-search", TRUE, "selected", chosen, NULL);
        search_on_typing(list);
        dialog->sliders[i] = add_row(dialog, names[i], list);
    }
}

void fs_step_dialog_present(GtkWindow *parent, const FsDesign *design, const FsStepDraft *draft,
                            FsStepTaker take)
{
    const FsStep *words = draft->words;
    Dialog *dialog = g_new(Dialog, 1);
    *dialog = (Dialog){
        .window = fs_dialog_new(parent, draft->fresh ? "Capture a step" : "Edit the step"),
        .grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 12, NULL),
        .paths = g_ptr_array_new_with_free_func(g_free),
        .fresh = draft->fresh,
        .take = take,
    };
    g_object_set_data_full(G_OBJECT(dialog->window), "fs-step-dialog", dialog, dialog_free);
    GtkBox *content = fs_dialog_add_content(dialog->window, 16);
    gtk_box_append(content, GTK_WIDGET(dialog->grid));

    dialog->lesson_title = add_row(dialog, "_Lesson", entry_new(draft->lesson_title));
    dialog->title = add_row(dialog, "_Title", entry_new(words->title));
    add_text(dialog, words->text);
    add_sliders(dialog, design, words->sliders);
    dialog->dimension = add_row(
        dialog, NULL, check_new("Draw the first slider as a _dimension", *words->view.pointed));
    dialog->capture =
        add_row(dialog, NULL, check_new("Take the design and the _view on show", draft->capture));
    gtk_widget_set_visible(dialog->capture, !draft->fresh);
    dialog->fault = add_row(dialog, NULL, fs_fault_new());
    GtkWidget *accept =
        fs_dialog_add_buttons(dialog->window, content, draft->fresh ? "_Add" : "_Apply");
    g_signal_connect_swapped(accept, "clicked", G_CALLBACK(on_accept), dialog);

    gtk_widget_grab_focus(dialog->title);
    gtk_window_present(dialog->window);
}
