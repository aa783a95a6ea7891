#include "ui/list-tools.h"

#include "app/binding.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/parts.h"

typedef struct {
    FsDocument *document;
    const char *section;
    int number;
    FsRowEdit edit;
} Errand;

static void free_errand(gpointer errand, GClosure *closure G_GNUC_UNUSED)
{
    g_object_unref(((Errand *)errand)->document);
    g_free(errand);
}

static FsDesign *edited(const Errand *errand, GError **error)
{
    const FsDesign *design = fs_document_get_design(errand->document);
    if (errand->edit == FS_ROW_ADD)
        return fs_design_with_added(design, errand->section, error);
    if (errand->edit == FS_ROW_REMOVE)
        return fs_design_with_removed(design, errand->section, errand->number, error);
    return fs_design_with_swapped(design, errand->section, errand->number,
                                  errand->number + (errand->edit == FS_ROW_RAISE ? -1 : 1), error);
}

static void on_clicked(GtkWidget *button, const Errand *errand)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) design = edited(errand, &error);
    if (design)
        fs_document_edit(errand->document, design, NULL);
    else
        fs_dialog_tell(GTK_WINDOW(gtk_widget_get_root(button)), "Cannot change the list",
                       error->message);
}

static GtkWidget *new_button(Errand errand, const char *tooltip, bool sensitive)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "sensitive", sensitive,
                                     "valign", GTK_ALIGN_CENTER, NULL);
    g_object_ref(errand.document);
    g_signal_connect_data(button, "clicked", G_CALLBACK(on_clicked),
                          g_memdup2(&errand, sizeof errand), free_errand, 0);
    return fs_control_name(button, tooltip);
}

GtkWidget *fs_list_tools_new(FsDocument *document, const FsSettingSection *section, int number)
{
    const int count = fs_design_count(fs_document_get_design(document), section->name);
    const struct {
        FsRowEdit edit;
        const char *icon, *tooltip;
        bool sensitive;
    } tools[] = {
        {FS_ROW_RAISE, "go-up-symbolic", "Move up", number > 1},
        {FS_ROW_LOWER, "go-down-symbolic", "Move down", number < count},
        {FS_ROW_REMOVE, "list-remove-symbolic", "Remove", true},
    };
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(box, "tools");
    for (gsize i = 0; i < G_N_ELEMENTS(tools); i++) {
        GtkWidget *button = new_button((Errand){document, section->name, number, tools[i].edit},
                                       tools[i].tooltip, tools[i].sensitive);
        gtk_button_set_icon_name(GTK_BUTTON(button), tools[i].icon);
        gtk_box_append(GTK_BOX(box), button);
    }
    return box;
}

GtkWidget *fs_list_adder_new(FsDocument *document, const FsSettingSection *section)
{
    const int count = fs_design_count(fs_document_get_design(document), section->name);
    g_autofree char *noun = g_utf8_strdown(_(section->groups[0].label), -1);
    g_autofree char *label = g_strdup_printf(_("+  Add %s"), noun);
    g_autofree char *tooltip = g_strdup_printf(_("Add one at the end, up to %d"), section->limit);
    GtkWidget *button = new_button((Errand){document, section->name, 0, FS_ROW_ADD}, tooltip,
                                   count < section->limit);
    gtk_button_set_label(GTK_BUTTON(button), label);
    gtk_widget_add_css_class(button, "adder");
    return button;
}
