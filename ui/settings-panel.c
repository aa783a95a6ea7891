#include "ui/settings-panel.h"

#include "model/error.h"
#include "model/families/family.h"
#include "ui/settings-page.h"
#include "ui/switcher.h"

#define BOTH "both"

typedef enum {
    PROP_PAGE = 1,
    PROP_FLANK,
    PROP_POINTED,
} Property;

struct _FsSettingsPanel {
    GtkWidget parent_instance;
    FsSwitcher *page_switcher, *flank_switcher;
    FsSettingsPage *settings;
    GtkWidget *scroller, *notice, *notice_text, *notice_button;
    FsDocument *document;
    const FsFamily *family;   /* whose rows are shown */
    const char *page, *flank; /* from its tables */
    bool both;
    FsUnits units; /* of the rows */
    GArray *slots; /* of the design for which the rows were made */
    GError *error;
};

G_DEFINE_FINAL_TYPE(FsSettingsPanel, fs_settings_panel, GTK_TYPE_WIDGET)

static void add_once(GPtrArray *names, const char *name)
{
    if (name && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

/* The design's pages, or the flanks of one of them. */
static GPtrArray *list_names(const FsDesign *design, const char *flanks_of)
{
    const FsFamily *family = fs_design_get_family(design);
    GPtrArray *names = g_ptr_array_new();
    for (int i = 0; i < family->section_count; i++) {
        const FsSettingSection *section = &family->sections[i];
        if (!flanks_of && fs_design_has_page(design, section->page))
            add_once(names, section->page);
        else if (g_strcmp0(section->page, flanks_of) == 0)
            add_once(names, section->flank);
    }
    return names;
}

/* The table's own string for `wanted`, or else for `former`, or else the first. */
static const char *pick(GPtrArray *names, const char *wanted, const char *former)
{
    guint index = 0;
    if ((wanted && g_ptr_array_find_with_equal_func(names, wanted, g_str_equal, &index)) ||
        (former && g_ptr_array_find_with_equal_func(names, former, g_str_equal, &index)))
        return names->pdata[index];
    return names->len > 0 ? names->pdata[0] : NULL;
}

static void show_names(FsSwitcher *switcher, GPtrArray *names, const char *chosen)
{
    g_ptr_array_add(names, NULL);
    fs_switcher_show(switcher, (const char *const *)names->pdata, chosen);
}

static bool in_sight(FsSettingsPanel *self, FsSettingRow *row)
{
    graphene_rect_t bounds;
    return row && gtk_widget_get_mapped(GTK_WIDGET(row)) &&
           gtk_widget_compute_bounds(GTK_WIDGET(row), self->scroller, &bounds) &&
           bounds.origin.y >= 0 &&
           bounds.origin.y + bounds.size.height <= (float)gtk_widget_get_height(self->scroller);
}

/* Where a whole section is blamed, a setting of it that has been changed is the likely cause, and
 * the one in hand most of all. */
static FsSettingRow *row_at_fault(FsSettingsPanel *self, const char *path)
{
    FsSettingRow *focused = fs_settings_page_get_focused(self->settings);
    FsSettingRow *const rows[] = {focused, fs_settings_page_find(self->settings, path)};
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        const FsBinding *binding = rows[i] ? fs_setting_row_get_binding(rows[i]) : NULL;
        if (!binding || !fs_binding_lies_in(binding, path))
            continue;
        const bool named = g_str_has_suffix(path, binding->setting->key);
        if (rows[i] == focused ? named || fs_binding_is_modified(binding)
                               : named && in_sight(self, rows[i]))
            return rows[i];
    }
    return NULL;
}

static void place_error(FsSettingsPanel *self)
{
    const char *path = self->error ? fs_error_get_setting(self->error) : NULL;
    g_autofree char *message =
        fs_units_restate(self->units, self->error ? self->error->message : "");
    const FsSettingRow *blamed = path ? row_at_fault(self, path) : NULL;
    const GPtrArray *rows = fs_settings_page_get_rows(self->settings);
    for (guint i = 0; i < rows->len; i++)
        fs_setting_row_set_message(rows->pdata[i], rows->pdata[i] == blamed ? message : NULL);
    gtk_widget_set_visible(self->notice, self->error && !blamed);
    gtk_widget_set_visible(self->notice_button, path != NULL);
    if (self->error)
        gtk_label_set_text(GTK_LABEL(self->notice_text), message);
}

/* The first of these slots that the rows were not made for, or NULL. */
static const FsSlot *first_change(const FsSettingsPanel *self, const GArray *slots)
{
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const FsSlot *old =
            self->slots && i < self->slots->len ? &g_array_index(self->slots, FsSlot, i) : NULL;
        if (!old || old->section != slot->section || old->setting != slot->setting)
            return slot;
    }
    return NULL;
}

/* A section that has just been added to a list is unfolded. */
static void make_rows(FsSettingsPanel *self, const GArray *slots)
{
    const FsSlot *added =
        self->slots && slots->len > self->slots->len ? first_change(self, slots) : NULL;
    g_clear_pointer(&self->slots, g_array_unref);
    self->slots = g_array_ref((GArray *)slots);
    fs_document_end_gesture(self->document);
    fs_settings_page_show(self->settings, self->document, self->page,
                          self->both ? NULL : self->flank);
    if (added && added->number > 0)
        fs_settings_page_unfold(
            self->settings,
            fs_settings_page_find(self->settings,
                                  fs_section_name(added->section->name, added->number).text));
    place_error(self);
}

/* Goes as near to this page and flank as the design allows. Rows are made only if they differ. */
static void go_to(FsSettingsPanel *self, const char *page, const char *flank, bool both)
{
    if (!self->document)
        return;
    const FsDesign *design = fs_document_get_design(self->document);
    g_autoptr(GPtrArray) pages = list_names(design, NULL);
    page = pick(pages, page, self->page);
    g_autoptr(GPtrArray) flanks = list_names(design, page);
    flank = flanks->len > 0 ? pick(flanks, flank, self->flank) : self->flank;
    if (flanks->len > 1)
        add_once(flanks, BOTH);
    show_names(self->page_switcher, pages, page);
    show_names(self->flank_switcher, flanks, both ? BOTH : flank);

    const bool new_page = g_strcmp0(page, self->page) != 0;
    const bool new_flank = g_strcmp0(flank, self->flank) != 0 || both != self->both;
    const GArray *slots = fs_design_get_slots(design);
    if (!new_page && !new_flank && self->family == fs_design_get_family(design) &&
        slots->len == self->slots->len && !first_change(self, slots) &&
        self->units == fs_document_get_units(self->document))
        return;
    self->units = fs_document_get_units(self->document);
    self->family = fs_design_get_family(design);
    self->page = page;
    self->flank = flank;
    self->both = both;
    make_rows(self, slots);
    if (new_page)
        g_object_notify(G_OBJECT(self), "page");
    if (new_flank)
        g_object_notify(G_OBJECT(self), "flank");
}

static void refresh(FsSettingsPanel *self)
{
    go_to(self, NULL, NULL, self->both);
    fs_settings_page_refresh(self->settings, fs_document_get_design(self->document));
}

static void forget_design(FsSettingsPanel *self)
{
    g_clear_pointer(&self->slots, g_array_unref);
    self->family = NULL;
}

static void release_document(FsSettingsPanel *self)
{
    if (self->document)
        g_signal_handlers_disconnect_by_data(self->document, self);
    g_clear_object(&self->document);
    forget_design(self);
}

/* "modified" is notified after every change, and after a save, which moves the saved values. */
void fs_settings_panel_set_document(FsSettingsPanel *self, FsDocument *document)
{
    g_object_ref(document);
    release_document(self);
    self->document = document;
    g_signal_connect_swapped(document, "notify::modified", G_CALLBACK(refresh), self);
    g_signal_connect_swapped(document, "opened", G_CALLBACK(forget_design), self);
    refresh(self);
}

void fs_settings_panel_commit(FsSettingsPanel *self)
{
    FsSettingRow *row = fs_settings_page_get_focused(self->settings);
    if (row)
        fs_setting_row_commit(row);
}

const char *fs_settings_panel_get_page(FsSettingsPanel *self)
{
    return self->page;
}

void fs_settings_panel_set_page(FsSettingsPanel *self, const char *page)
{
    if (g_strcmp0(page, self->page) != 0)
        fs_settings_panel_commit(self);
    go_to(self, page, NULL, self->both);
}

const char *fs_settings_panel_get_flank(FsSettingsPanel *self)
{
    return self->both ? NULL : self->flank;
}

void fs_settings_panel_set_flank(FsSettingsPanel *self, const char *flank)
{
    if (g_strcmp0(flank, fs_settings_panel_get_flank(self)) != 0)
        fs_settings_panel_commit(self);
    go_to(self, NULL, flank, flank == NULL);
}

static void on_flank_chosen(FsSettingsPanel *self, const char *name)
{
    fs_settings_panel_set_flank(self, g_str_equal(name, BOTH) ? NULL : name);
}

const char *fs_settings_panel_get_pointed(FsSettingsPanel *self)
{
    FsSettingRow *row = fs_settings_page_get_pointed(self->settings);
    return row ? fs_setting_row_get_path(row) : NULL;
}

static void on_pointed(FsSettingsPanel *self)
{
    if (self->document)
        g_object_notify(G_OBJECT(self), "pointed");
}

void fs_settings_panel_show_error(FsSettingsPanel *self, const GError *error)
{
    g_clear_error(&self->error);
    self->error = error ? g_error_copy(error) : NULL;
    place_error(self);
}

static const FsSettingSection *section_of(const FsFamily *family, const char *path)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *parent = g_strndup(path, dot ? (gsize)(dot - path) : 0);
    const char *const names[] = {path, parent};
    for (gsize n = 0; n < G_N_ELEMENTS(names); n++)
        for (int i = 0; i < family->section_count; i++)
            if (fs_schema_section_reads(&family->sections[i], names[n]))
                return &family->sections[i];
    return NULL;
}

/* A row that has just been made or unfolded has no place until the next frame is laid out. */
static gboolean scroll_to_row(GtkWidget *row, GdkFrameClock *clock G_GNUC_UNUSED, gpointer panel)
{
    FsSettingsPanel *self = panel;
    graphene_rect_t bounds;
    if (!gtk_widget_get_mapped(row) ||
        !gtk_widget_compute_bounds(row, GTK_WIDGET(self->settings), &bounds))
        return G_SOURCE_REMOVE;
    if (gtk_widget_get_height(row) == 0)
        return G_SOURCE_CONTINUE;
    gtk_adjustment_clamp_page(
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)),
        (double)bounds.origin.y, (double)(bounds.origin.y + 2 * bounds.size.height));
    return G_SOURCE_REMOVE;
}

void fs_settings_panel_reveal(FsSettingsPanel *self, const char *path)
{
    g_autofree char *wanted = g_strdup(path);
    const FsSettingSection *section = self->family ? section_of(self->family, wanted) : NULL;
    if (section && !fs_settings_page_find(self->settings, wanted))
        go_to(self, section->page, section->flank, self->both);
    FsSettingRow *row = fs_settings_page_find(self->settings, wanted);
    if (!row)
        return;
    fs_settings_page_unfold(self->settings, row);
    gtk_widget_grab_focus(GTK_WIDGET(row));
    gtk_widget_add_tick_callback(GTK_WIDGET(row), scroll_to_row, self, NULL);
    place_error(self);
}

static void on_show_fault(FsSettingsPanel *self)
{
    if (self->error && fs_error_get_setting(self->error))
        fs_settings_panel_reveal(self, fs_error_get_setting(self->error));
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    FsSettingsPanel *self = FS_SETTINGS_PANEL(object);
    switch ((Property)id) {
    case PROP_PAGE:
        g_value_set_string(value, fs_settings_panel_get_page(self));
        break;
    case PROP_FLANK:
        g_value_set_string(value, fs_settings_panel_get_flank(self));
        break;
    case PROP_POINTED:
        g_value_set_string(value, fs_settings_panel_get_pointed(self));
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void dispose(GObject *object)
{
    FsSettingsPanel *self = FS_SETTINGS_PANEL(object);
    release_document(self);
    g_clear_error(&self->error);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(fs_settings_panel_parent_class)->dispose(object);
}

static void install_name(GObjectClass *object_class, Property id, const char *name)
{
    g_object_class_install_property(object_class, id,
                                    g_param_spec_string(name, NULL, NULL, NULL, G_PARAM_READABLE));
}

static void fs_settings_panel_class_init(FsSettingsPanelClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = get_property;
    object_class->dispose = dispose;
    install_name(object_class, PROP_PAGE, "page");
    install_name(object_class, PROP_FLANK, "flank");
    install_name(object_class, PROP_POINTED, "pointed");
    g_type_ensure(FS_TYPE_SETTINGS_PAGE);
    g_type_ensure(FS_TYPE_SWITCHER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_css_name(widget_class, "settingspanel");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, "/flankscope/ui/settings-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, page_switcher);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, flank_switcher);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, settings);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, scroller);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, notice);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, notice_text);
    gtk_widget_class_bind_template_child(widget_class, FsSettingsPanel, notice_button);
    gtk_widget_class_bind_template_callback(widget_class, fs_settings_panel_set_page);
    gtk_widget_class_bind_template_callback(widget_class, on_flank_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_pointed);
    gtk_widget_class_bind_template_callback(widget_class, on_show_fault);
}

static void fs_settings_panel_init(FsSettingsPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
