/* Opening, saving and closing, and the question before work is lost. */
#include "model/families/custom/custom.h"
#include "model/translate.h"
#include "ui/dialogs.h"
#include "ui/gallery.h"
#include "ui/new-pair.h"
#include "ui/window-private.h"

const char *fs_title_of(const FsDesign *design)
{
    const char *name = fs_design_get_name(design);
    return name && *name ? name : _("Untitled");
}

static void show_title(FsWindow *self)
{
    const char *filename = fs_document_get_filename(self->document);
    g_autofree char *file = filename ? g_filename_display_basename(filename) : NULL;
    g_autofree char *title =
        g_strconcat(fs_title_of(fs_document_get_design(self->document)),
                    fs_document_get_modified(self->document) ? " •" : "", NULL);
    g_autofree char *whole = g_strconcat(title, " – Flankscope", NULL);
    gtk_label_set_label(self->title, title);
    gtk_label_set_label(self->subtitle, file                                  ? file
                                        : fs_document_is_new(self->document)  ? _("Not saved yet")
                                        : fs_document_is_lent(self->document) ? _("Lesson")
                                                                              : _("Example"));
    if (g_strcmp0(whole, gtk_window_get_title(GTK_WINDOW(self))) != 0)
        gtk_window_set_title(GTK_WINDOW(self), whole);
}

char *fs_window_dup_file_stem(FsWindow *self)
{
    const char *filename = fs_document_get_filename(self->document);
    if (!filename)
        return fs_file_stem_for(fs_title_of(fs_document_get_design(self->document)));

    char *stem = g_filename_display_basename(filename);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return stem;
}

/* The design is cut again, so that the picture of an earlier one is never what is copied. */
static void turn_custom(FsWindow *self)
{
    g_autoptr(GError) error = NULL;
    const FsView view = fs_view_state_get(self->state);
    g_autoptr(FsResult) result = fs_result_new(fs_document_get_design(self->document),
                                               FS_DEFAULT_GRID, fs_window_get_result(self), &error);
    g_autoptr(FsDesign) design =
        result ? fs_custom_from_member(result, fs_view_clamp(&view, result).member, &error) : NULL;
    if (design)
        fs_document_adopt(self->document, design);
    else
        fs_dialog_tell(GTK_WINDOW(self), "Cannot make a custom machine", error->message);
}

static void run_errand(GtkWindow *window)
{
    FsWindow *self = FS_WINDOW(window);
    const FsErrand errand = self->errand;
    g_autoptr(GError) error = NULL;
    self->errand = FS_ERRAND_NONE;
    if (errand == FS_ERRAND_CLOSE)
        gtk_window_destroy(window);
    else if (errand == FS_ERRAND_CUSTOM)
        turn_custom(self);
    else if (errand == FS_ERRAND_NEW)
        fs_document_adopt(self->document, self->new_pair->design);
    else if (errand == FS_ERRAND_OPEN &&
             !fs_document_open(self->document, self->errand_source, NULL, &error))
        fs_dialog_tell(window, FS_CANNOT_OPEN, error->message);
}

static void save_to(GtkWindow *window, const char *filename)
{
    FsWindow *self = FS_WINDOW(window);
    g_autoptr(GError) error = NULL;
    if (!fs_document_save(self->document, filename, &error)) {
        fs_dialog_tell(window, "Cannot save the design", error->message);
        return;
    }
    g_autofree char *file = g_filename_display_name(fs_document_get_filename(self->document));
    g_autofree char *news = g_strdup_printf(_("Saved as %s"), file);
    fs_status_bar_announce(self->status, news);
    run_errand(window);
}

static FsFileQuestion design_question(FsWindow *self, const char *title,
                                      void (*chosen)(GtkWindow *, const char *))
{
    return (FsFileQuestion){
        .title = title,
        .type = "Flankscope designs",
        .extension = FS_DESIGN_EXTENSION,
        .beside = fs_document_get_filename(self->document),
        .chosen = chosen,
    };
}

static void save_as(FsWindow *self)
{
    g_autofree char *stem = fs_window_dup_file_stem(self);
    FsFileQuestion question = design_question(self, "Save the design", save_to);
    question.name = stem;
    fs_dialog_choose_file(GTK_WINDOW(self), &question);
}

static void save(GtkWindow *window)
{
    if (fs_document_get_filename(FS_WINDOW(window)->document))
        save_to(window, NULL);
    else
        save_as(FS_WINDOW(window));
}

/* Runs it at once if no work would be lost, and else asks first. */
static void begin_errand(FsWindow *self, FsErrand errand)
{
    self->errand = errand;
    if (!fs_document_get_modified(self->document)) {
        run_errand(GTK_WINDOW(self));
        return;
    }
    g_autofree char *message =
        g_strdup_printf(_("“%s” has changes that will be lost unless you save them."),
                        fs_title_of(fs_document_get_design(self->document)));
    fs_dialog_ask_to_save(GTK_WINDOW(self), "Save the changes?", message, run_errand, save);
}

void fs_window_open(FsWindow *self, const char *source)
{
    if (fs_lesson_is_source(source)) {
        fs_window_open_lesson(self, source);
        return;
    }
    fs_window_show_own(self);
    fs_settings_panel_commit(self->panel);
    g_free(self->errand_source);
    self->errand_source = g_strdup(source);

    /* Nobody should be asked to give up work for a file that will not open. */
    g_autoptr(GError) error = NULL;
    g_autoptr(FsDesign) trial =
        fs_document_get_modified(self->document) ? fs_design_load(source, NULL, &error) : NULL;
    if (error)
        fs_dialog_tell(GTK_WINDOW(self), FS_CANNOT_OPEN, error->message);
    else
        begin_errand(self, FS_ERRAND_OPEN);
}

static void on_custom(FS_ACTION_PARAMETERS(window))
{
    FsWindow *self = window;
    fs_settings_panel_commit(self->panel);
    begin_errand(self, FS_ERRAND_CUSTOM);
}

static gboolean on_close_request(FsWindow *self)
{
    fs_settings_panel_commit(self->panel);
    if (!fs_document_get_modified(self->document))
        return FALSE;
    begin_errand(self, FS_ERRAND_CLOSE);
    return TRUE;
}

static void open_chosen(GtkWindow *window, const char *filename)
{
    fs_window_open(FS_WINDOW(window), filename);
}

static void on_open(FS_ACTION_PARAMETERS(window))
{
    const FsFileQuestion question = design_question(window, "Open a design", open_chosen);
    fs_dialog_choose_file(window, &question);
}

static void take_new_pair(GtkWindow *window, FsDesign *form, FsOutcome *outcome)
{
    FsWindow *self = FS_WINDOW(window);
    fs_window_show_own(self);
    g_clear_pointer(&self->new_form, fs_design_unref);
    g_clear_pointer(&self->new_pair, fs_outcome_free);
    self->new_form = fs_design_ref(form);
    self->new_pair = outcome;
    begin_errand(self, FS_ERRAND_NEW);
}

/* Of the open design's family if that can make one, and else of the first that can. */
static void on_new_pair(FS_ACTION_PARAMETERS(window))
{
    FsWindow *self = window;
    const FsFamily *maker = fs_design_get_family(fs_document_get_design(self->document));
    for (const FsFamily *const *family = fs_families(); *family && !maker->create; family++)
        maker = *family;
    const bool known = self->new_form && fs_design_get_family(self->new_form) == maker->form;
    g_autoptr(FsDesign) form =
        known ? fs_design_ref(self->new_form) : fs_design_new_form(maker->form);
    fs_settings_panel_commit(self->panel);
    fs_new_pair_present(window, maker, form, fs_document_get_units(self->document), take_new_pair);
}

static void on_example(GSimpleAction *action G_GNUC_UNUSED, GVariant *source, gpointer window)
{
    fs_window_open(window, g_variant_get_string(source, NULL));
}

/* A save that the user asks for must not go on with an errand that they called off. */
static void begin_plain_save(FsWindow *self)
{
    fs_settings_panel_commit(self->panel);
    self->errand = FS_ERRAND_NONE;
}

static void on_save(FS_ACTION_PARAMETERS(window))
{
    begin_plain_save(window);
    save(window);
}

static void on_save_as(FS_ACTION_PARAMETERS(window))
{
    begin_plain_save(window);
    save_as(window);
}

static gboolean on_drop(FsWindow *self, const GValue *value)
{
    const char *filename = g_file_peek_path(g_value_get_object(value));
    if (filename)
        fs_window_open(self, filename);
    return filename != NULL;
}

static void on_gallery(FS_ACTION_PARAMETERS(window))
{
    fs_gallery_present(window);
}

void fs_window_set_up_files(FsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "custom", .activate = on_custom},
        {.name = "new-pair", .activate = on_new_pair},
        {.name = "open", .activate = on_open},
        {.name = "example", .activate = on_example, .parameter_type = "s"},
        {.name = "gallery", .activate = on_gallery},
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));

    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    g_signal_connect_object(self->document, "notify", G_CALLBACK(show_title), self,
                            G_CONNECT_SWAPPED);
    show_title(self);
}
