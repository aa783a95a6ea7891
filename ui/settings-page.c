#include "ui/settings-page.h"

#include "model/families/family.h"
#include "model/translate.h"
#include "ui/list-tools.h"
#include "ui/parts.h"

#define PROP_POINTED 1

struct _FsSettingsPage {
    GtkBox parent_instance;
    GPtrArray *rows;    /* FsSettingRow, which their groups own */
    GPtrArray *groups;  /* GtkExpander, one for each row */
    GHashTable *turned; /* the labels of the groups that are not folded as they were at first */
    GPtrArray *adders;  /* GtkButton, one for each numbered section */
    FsSettingRow *hovered, *focused;
};

G_DEFINE_FINAL_TYPE(FsSettingsPage, fs_settings_page, GTK_TYPE_BOX)

static void track(FsSettingsPage *self, FsSettingRow **field, GtkEventController *controller,
                  bool inside)
{
    FsSettingRow *row = FS_SETTING_ROW(gtk_event_controller_get_widget(controller));
    if (inside ? !g_ptr_array_find(self->rows, row, NULL) : *field != row)
        return;
    *field = inside ? row : NULL;
    g_object_notify(G_OBJECT(self), "pointed");
}

static void on_hover(GtkEventControllerMotion *motion, GParamSpec *spec G_GNUC_UNUSED,
                     FsSettingsPage *self)
{
    track(self, &self->hovered, GTK_EVENT_CONTROLLER(motion),
          gtk_event_controller_motion_contains_pointer(motion));
}

static void on_focus(GtkEventControllerFocus *focus, GParamSpec *spec G_GNUC_UNUSED,
                     FsSettingsPage *self)
{
    track(self, &self->focused, GTK_EVENT_CONTROLLER(focus),
          gtk_event_controller_focus_contains_focus(focus));
}

static void watch(FsSettingsPage *self, GtkWidget *row, GtkEventController *controller,
                  const char *signal, GCallback callback)
{
    g_signal_connect_object(controller, signal, callback, self, 0);
    gtk_widget_add_controller(row, controller);
}

static void add_row(FsSettingsPage *self, GtkWidget *group, FsBinding binding)
{
    GtkWidget *row = fs_setting_row_new(binding);
    watch(self, row, gtk_event_controller_motion_new(), "notify::contains-pointer",
          G_CALLBACK(on_hover));
    watch(self, row, gtk_event_controller_focus_new(), "notify::contains-focus",
          G_CALLBACK(on_focus));
    gtk_box_append(GTK_BOX(gtk_expander_get_child(GTK_EXPANDER(group))), row);
    g_ptr_array_add(self->rows, row);
    g_ptr_array_add(self->groups, group);
}

static void on_folded(GtkWidget *group, GParamSpec *spec G_GNUC_UNUSED, FsSettingsPage *self)
{
    const char *label = gtk_widget_get_name(group);
    if (!g_hash_table_remove(self->turned, label))
        g_hash_table_add(self->turned, g_strdup(label));
}

static void entitle(GtkWidget *group, const char *note)
{
    GtkWidget *title =
        gtk_widget_get_first_child(gtk_expander_get_label_widget(GTK_EXPANDER(group)));
    g_autofree char *markup =
        g_markup_printf_escaped("<b>%s</b>  <span alpha='60%%'>%s</span>",
                                _(gtk_widget_get_name(group)), note ? _(note) : "");
    if (!g_str_equal(markup, gtk_label_get_label(GTK_LABEL(title))))
        gtk_label_set_markup(GTK_LABEL(title), markup);
}

static GtkWidget *add_group(FsSettingsPage *self, const char *label, const char *note, bool folded)
{
    GtkWidget *heading = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(heading),
                   g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 8, NULL));
    GtkWidget *group = g_object_new(GTK_TYPE_EXPANDER, "label-widget", heading, NULL);
    gtk_expander_set_child(GTK_EXPANDER(group), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_expander_set_expanded(GTK_EXPANDER(group),
                              folded == (bool)g_hash_table_contains(self->turned, label));
    gtk_widget_set_name(group, label);
    entitle(group, note);
    g_signal_connect_object(group, "notify::expanded", G_CALLBACK(on_folded), self, 0);
    gtk_box_append(GTK_BOX(self), group);
    return group;
}

static void add_sections(FsSettingsPage *self, FsBinding binding)
{
    const FsSettingSection *section = binding.sections[0];
    for (int g = 0; g < section->count; g++) {
        const FsSettingGroup *table = &section->groups[g];
        GtkWidget *group =
            add_group(self, table->label, binding.count > 1 ? "both flanks" : section->flank,
                      table->advanced);
        for (int i = 0; i < table->count; i++) {
            binding.setting = &table->settings[i];
            add_row(self, group, binding);
        }
    }
}

/* All the groups of one section of a list stand under one heading. */
static void add_list(FsSettingsPage *self, FsBinding binding)
{
    const FsSettingSection *section = binding.sections[0];
    const int count = fs_design_count(fs_document_get_design(binding.document), section->name);
    for (binding.number = 1; binding.number <= count; binding.number++) {
        g_autofree char *label =
            g_strdup_printf("%s %d", _(section->groups[0].label), binding.number);
        GtkWidget *group = add_group(self, label, NULL, section->groups[0].advanced);
        gtk_box_append(GTK_BOX(gtk_expander_get_label_widget(GTK_EXPANDER(group))),
                       fs_list_tools_new(binding.document, section, binding.number));
        for (int g = 0; g < section->count; g++) {
            for (int i = 0; i < section->groups[g].count; i++) {
                binding.setting = &section->groups[g].settings[i];
                add_row(self, group, binding);
            }
        }
    }
    GtkWidget *adder = fs_list_adder_new(binding.document, section);
    g_object_set_data(G_OBJECT(adder), "section", (gpointer)section);
    g_ptr_array_add(self->adders, adder);
    gtk_box_append(GTK_BOX(self), adder);
}

/* The other keys of [design] say how to read the file, and are not for editing. */
static void add_name(FsSettingsPage *self, FsDocument *document)
{
    g_autoptr(GArray) slots = fs_schema_slots(NULL);
    const FsSlot name =
        g_array_index(slots, FsSlot, fs_schema_find(slots, 0, FS_DESIGN_SECTION, "name"));
    add_row(self, add_group(self, "Design", NULL, true),
            (FsBinding){document, name.setting, {name.section}, .count = 1});
}

static void forget_rows(FsSettingsPage *self)
{
    g_ptr_array_set_size(self->rows, 0);
    g_ptr_array_set_size(self->groups, 0);
    g_ptr_array_set_size(self->adders, 0);
    self->hovered = self->focused = NULL;
}

/* The flank's groups come first, next to the switch that chooses it. */
void fs_settings_page_show(FsSettingsPage *self, FsDocument *document, const char *page,
                           const char *flank)
{
    forget_rows(self);
    fs_box_empty(GTK_BOX(self));

    const FsFamily *family = fs_design_get_family(fs_document_get_design(document));
    FsBinding flanks = {.document = document};
    for (int i = 0; i < family->section_count && flanks.count < FS_SIDES; i++) {
        const FsSettingSection *section = &family->sections[i];
        if (g_strcmp0(section->page, page) == 0 && section->flank &&
            (!flank || g_str_equal(section->flank, flank)))
            flanks.sections[flanks.count++] = section;
    }
    if (flanks.count > 0)
        add_sections(self, flanks);
    for (int i = 0; i < family->section_count; i++) {
        const FsSettingSection *section = &family->sections[i];
        if (g_strcmp0(section->page, page) == 0 && !section->flank)
            (section->limit > 0 ? add_list : add_sections)(
                self, (FsBinding){.document = document, .sections = {section}, .count = 1});
    }
    add_name(self, document);
    fs_settings_page_refresh(self, fs_document_get_design(document));
    g_object_notify(G_OBJECT(self), "pointed");
}

/* A section of a list is known by its first text or choice that says anything. */
static char *note_of(const FsBinding *binding)
{
    const FsSettingType type = binding->setting->type;
    g_autofree char *text =
        type == FS_SETTING_TEXT || type == FS_SETTING_CHOICE ? fs_binding_text(binding, 0) : NULL;
    return text && *text ? g_steal_pointer(&text) : NULL;
}

/* Returns the index of the first row of the next group. */
static guint refresh_group(FsSettingsPage *self, guint index)
{
    GtkWidget *group = self->groups->pdata[index];
    g_autofree char *note = NULL;
    bool any = false;
    for (; index < self->rows->len && self->groups->pdata[index] == group; index++) {
        const FsBinding *binding = fs_setting_row_get_binding(self->rows->pdata[index]);
        const bool applies = fs_binding_applies(binding);
        gtk_widget_set_visible(self->rows->pdata[index], applies);
        if (applies)
            fs_setting_row_refresh(self->rows->pdata[index]);
        any = any || applies;
        if (applies && binding->number > 0 && !note)
            note = note_of(binding);
    }
    if (fs_setting_row_get_binding(self->rows->pdata[index - 1])->number > 0)
        entitle(group, note);
    gtk_widget_set_visible(group, any);
    return index;
}

void fs_settings_page_refresh(FsSettingsPage *self, const FsDesign *design)
{
    for (guint i = 0; i < self->rows->len;)
        i = refresh_group(self, i);
    for (guint i = 0; i < self->adders->len; i++) {
        const FsSettingSection *section = g_object_get_data(self->adders->pdata[i], "section");
        gtk_widget_set_visible(self->adders->pdata[i],
                               fs_design_meets(design, section->when, NULL));
    }
}

const GPtrArray *fs_settings_page_get_rows(FsSettingsPage *self)
{
    return self->rows;
}

FsSettingRow *fs_settings_page_find(FsSettingsPage *self, const char *path)
{
    FsSettingRow *first = NULL;
    for (guint i = 0; i < self->rows->len; i++) {
        const FsBinding *binding = fs_setting_row_get_binding(self->rows->pdata[i]);
        if (!fs_binding_lies_in(binding, path) || !gtk_widget_get_visible(self->rows->pdata[i]))
            continue;
        if (fs_binding_is_modified(binding))
            return self->rows->pdata[i];
        first = first ? first : self->rows->pdata[i];
    }
    return first;
}

FsSettingRow *fs_settings_page_get_pointed(FsSettingsPage *self)
{
    return self->hovered ? self->hovered : self->focused;
}

FsSettingRow *fs_settings_page_get_focused(FsSettingsPage *self)
{
    return self->focused;
}

void fs_settings_page_unfold(FsSettingsPage *self, FsSettingRow *row)
{
    guint index = 0;
    if (g_ptr_array_find(self->rows, row, &index))
        gtk_expander_set_expanded(self->groups->pdata[index], TRUE);
}

static void get_property(GObject *object, guint id G_GNUC_UNUSED, GValue *value,
                         GParamSpec *spec G_GNUC_UNUSED)
{
    g_value_set_object(value, fs_settings_page_get_pointed(FS_SETTINGS_PAGE(object)));
}

static void dispose(GObject *object)
{
    forget_rows(FS_SETTINGS_PAGE(object));
    G_OBJECT_CLASS(fs_settings_page_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    FsSettingsPage *self = FS_SETTINGS_PAGE(object);
    g_ptr_array_unref(self->rows);
    g_ptr_array_unref(self->groups);
    g_ptr_array_unref(self->adders);
    g_hash_table_unref(self->turned);
    G_OBJECT_CLASS(fs_settings_page_parent_class)->finalize(object);
}

static void fs_settings_page_class_init(FsSettingsPageClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = get_property;
    object_class->dispose = dispose;
    object_class->finalize = finalize;
    g_object_class_install_property(
        object_class, PROP_POINTED,
        g_param_spec_object("pointed", NULL, NULL, FS_TYPE_SETTING_ROW, G_PARAM_READABLE));
}

static void fs_settings_page_init(FsSettingsPage *self)
{
    self->rows = g_ptr_array_new();
    self->groups = g_ptr_array_new();
    self->adders = g_ptr_array_new();
    self->turned = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
