/* Recent files, kept in the desktop's own list. */
#include "model/translate.h"
#include "ui/window-private.h"

#define APPLICATION "Flankscope"
#define MEDIA_TYPE "application/x-flankscope-"
#define MOST_RECENT 10

void fs_note_recent_file(const char *filename)
{
    g_autofree char *uri = filename ? g_filename_to_uri(filename, NULL, NULL) : NULL;
    if (!uri)
        return;
    char design[] = MEDIA_TYPE "design";
    char lesson[] = MEDIA_TYPE "lesson";
    char name[] = APPLICATION;
    char command[] = "flankscope %f";
    const GtkRecentData data = {.mime_type = fs_lesson_is_source(filename) ? lesson : design,
                                .app_name = name,
                                .app_exec = command};
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static void note_file(FsWindow *self)
{
    fs_note_recent_file(fs_document_get_filename(self->document));
}

static gint compare_ages(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void append_file(GMenu *menu, const char *uri)
{
    g_autofree char *filename = g_filename_from_uri(uri, NULL, NULL);
    if (!filename || !g_file_test(filename, G_FILE_TEST_IS_REGULAR))
        return;
    g_autofree char *folder = g_path_get_dirname(filename);
    g_autofree char *file_name = g_filename_display_basename(filename);
    g_autofree char *folder_name = g_filename_display_basename(folder);
    g_autofree char *label = g_strdup_printf("%s – %s", file_name, folder_name);
    fs_menu_append_choice(menu, label, "win.open-recent", uri);
}

/* GTK's file chooser lists whatever was exported too, under the same application. */
static bool is_own(GtkRecentInfo *item)
{
    const char *uri = gtk_recent_info_get_uri(item);
    return gtk_recent_info_has_application(item, APPLICATION) &&
           (g_str_has_prefix(gtk_recent_info_get_mime_type(item), MEDIA_TYPE) ||
            g_str_has_suffix(uri, FS_DESIGN_EXTENSION) || fs_lesson_is_source(uri));
}

static void list_files(GtkMenuButton *button, gpointer data G_GNUC_UNUSED)
{
    GMenuModel *menu = gtk_menu_button_get_menu_model(button);
    g_autolist(GtkRecentInfo) items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), compare_ages);
    g_menu_remove_all(G_MENU(menu));
    for (GList *item = items; item && g_menu_model_get_n_items(menu) < MOST_RECENT;
         item = item->next)
        if (is_own(item->data))
            append_file(G_MENU(menu), gtk_recent_info_get_uri(item->data));

    /* An item whose action does not exist is greyed out. */
    if (g_menu_model_get_n_items(menu) == 0)
        g_menu_append(G_MENU(menu), _("No recent files"), "win.none");
}

static void on_recent(GSimpleAction *action G_GNUC_UNUSED, GVariant *uri, gpointer window)
{
    g_autofree char *filename = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
    if (filename)
        fs_window_open(window, filename);
}

void fs_window_set_up_recent(FsWindow *self)
{
    static const GActionEntry entry = {
        .name = "open-recent", .activate = on_recent, .parameter_type = "s"};
    g_action_map_add_action_entries(G_ACTION_MAP(self), &entry, 1, self);
    gtk_menu_button_set_create_popup_func(self->recent, list_files, NULL, NULL);
    g_signal_connect_object(self->document, "notify::filename", G_CALLBACK(note_file), self,
                            G_CONNECT_SWAPPED);
    note_file(self);
}
