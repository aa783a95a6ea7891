#include "ui/lesson-pane.h"

#include "model/translate.h"
#include "ui/parts.h"
#include "ui/setting-row.h"

struct _FsLessonPane {
    GtkBox parent_instance;
    FsDocument *document;
    GtkLabel *lesson_title, *title, *text, *message, *counter;
    GtkBox *sliders;
    GtkWidget *again;
    GtkScrolledWindow *scroller;
};

G_DEFINE_FINAL_TYPE(FsLessonPane, fs_lesson_pane, GTK_TYPE_BOX)

static void refresh(FsLessonPane *self)
{
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->sliders)); row;
         row = gtk_widget_get_next_sibling(row)) {
        const bool applies = fs_binding_applies(fs_setting_row_get_binding(FS_SETTING_ROW(row)));
        gtk_widget_set_visible(row, applies);
        if (applies)
            fs_setting_row_refresh(FS_SETTING_ROW(row));
    }
}

static void on_opened(FsLessonPane *self)
{
    fs_box_empty(self->sliders);
    gtk_widget_set_visible(self->again, gtk_widget_get_visible(GTK_WIDGET(self->counter)));
}

static void on_enter(FsLessonPane *self, double x G_GNUC_UNUSED, double y G_GNUC_UNUSED,
                     GtkEventController *motion)
{
    FsSettingRow *row = FS_SETTING_ROW(gtk_event_controller_get_widget(motion));
    g_signal_emit_by_name(self, "pointed", fs_setting_row_get_path(row));
}

/* A shared section stands for both flanks. */
static void add_slider(FsLessonPane *self, const char *path)
{
    const GArray *slots = fs_design_get_slots(fs_document_get_design(self->document));
    const char *key = strrchr(path, '.') + 1;
    g_autofree char *section = g_strndup(path, (gsize)(key - 1 - path));
    FsBinding binding = {.document = self->document};
    for (int i = fs_schema_find(slots, 0, section, key); i >= 0 && binding.count < FS_SIDES;
         i = fs_schema_find(slots, i + 1, section, key)) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        binding.setting = slot->setting;
        binding.number = slot->number;
        binding.sections[binding.count++] = slot->section;
    }
    if (binding.count == 0)
        return;
    GtkWidget *row = fs_setting_row_new(binding);
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_enter), self);
    gtk_widget_add_controller(row, motion);
    gtk_box_append(self->sliders, row);
}

void fs_lesson_pane_show(FsLessonPane *self, const FsLesson *lesson, int index)
{
    const int count = fs_lesson_count(lesson);
    const FsStep *step = count > 0 ? fs_lesson_step(lesson, index) : NULL;
    g_autofree char *counter = g_strdup_printf(_("%d of %d"), index + 1, count);
    gtk_label_set_text(self->counter, counter);
    gtk_widget_set_visible(GTK_WIDGET(self->counter), step != NULL);
    gtk_label_set_text(self->title, step ? step->title : _("No steps yet"));
    gtk_label_set_text(self->text, step ? step->text
                                        : _("Set the design and the view as the class should see "
                                            "them. Then press + to capture them as a step."));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    gtk_widget_set_visible(self->again, FALSE);
    fs_lesson_pane_set_message(self, NULL);
    fs_box_empty(self->sliders);
    for (GStrv path = step ? step->sliders : NULL; path && *path; path++)
        add_slider(self, *path);
    refresh(self);
}

void fs_lesson_pane_entitle(FsLessonPane *self, const FsLesson *lesson, bool modified)
{
    g_autofree char *title = g_strconcat(modified ? "• " : "", fs_lesson_get_title(lesson), NULL);
    gtk_label_set_text(self->lesson_title, title);
}

void fs_lesson_pane_set_message(FsLessonPane *self, const char *message)
{
    fs_fault_show(GTK_WIDGET(self->message), message);
}

static void fs_lesson_pane_finalize(GObject *object)
{
    g_object_unref(FS_LESSON_PANE(object)->document);
    G_OBJECT_CLASS(fs_lesson_pane_parent_class)->finalize(object);
}

static void fs_lesson_pane_class_init(FsLessonPaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = fs_lesson_pane_finalize;
    g_signal_new("pointed", FS_TYPE_LESSON_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget, "/flankscope/ui/lesson-pane.ui");
    gtk_widget_class_bind_template_child(widget, FsLessonPane, lesson_title);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, title);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, text);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, message);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, counter);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, sliders);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, again);
    gtk_widget_class_bind_template_child(widget, FsLessonPane, scroller);
}

static void fs_lesson_pane_init(FsLessonPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

FsLessonPane *fs_lesson_pane_new(FsDocument *document)
{
    FsLessonPane *self = g_object_new(FS_TYPE_LESSON_PANE, NULL);
    self->document = g_object_ref(document);
    g_signal_connect_object(document, "opened", G_CALLBACK(on_opened), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "notify::modified", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED);
    return self;
}
