#include "ui/export-form.h"

#include "model/translate.h"
#include "ui/measure-field.h"
#include "ui/parts.h"

typedef enum {
    TOLERANCE,
    PLACE,
    ROWS,
    COLS,
    TOE,
    HEEL,
    ROOT,
    TIP,
    WIDTH,
    HEIGHT,
    FRAMES,
    NUMBER_COUNT,
} Number;

#define HEEDS_KEY "fs-heeds"
#define ROW_HEIGHT 34 /* of a control, beside which its label stays when a fault appears below */

struct _FsExportForm {
    GtkBox parent_instance;
    FsExportChoice choice;
    GPtrArray *formats;
    GPtrArray *contents; /* the first format of each */
    GPtrArray *types;    /* the formats of the chosen content */
    GPtrArray *plots;    /* their names */
    int members;
    GtkSizeGroup *labels;
    GtkLabel *help;
    GtkDropDown *content, *type, *member, *plot, *section_kind;
    GtkSpinButton *numbers[NUMBER_COUNT];
};

G_DEFINE_FINAL_TYPE(FsExportForm, fs_export_form, GTK_TYPE_BOX)

static gboolean has_key(gconstpointer format, gconstpointer key)
{
    return g_str_equal(fs_export_content_key(format), key);
}

static void append_choice(GtkDropDown *list, const char *label)
{
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(list)), _(label));
}

static void on_type(FsExportForm *self)
{
    const guint index = gtk_drop_down_get_selected(self->type);
    if (index >= self->types->len)
        return;
    self->choice.format = self->types->pdata[index];
    const unsigned heeds =
        self->choice.format->heeds & (self->members > 1 ? ~0U : ~(unsigned)FS_HEEDS_MEMBER);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self)); row;
         row = gtk_widget_get_next_sibling(row)) {
        const unsigned own = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), HEEDS_KEY));
        gtk_widget_set_visible(row, own == 0 || (own & heeds));
    }
}

static void on_content(FsExportForm *self)
{
    const FsExportFormat *first = self->contents->pdata[gtk_drop_down_get_selected(self->content)];
    const FsExportFormat *before = self->choice.format;
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint chosen = 0;
    g_ptr_array_set_size(self->types, 0);
    for (guint i = 0; i < self->formats->len; i++) {
        const FsExportFormat *format = self->formats->pdata[i];
        if (!has_key(format, fs_export_content_key(first)))
            continue;
        g_autofree char *label = g_strdup_printf("%s (%s)", _(format->summary), format->extension);
        chosen = format == before ? self->types->len : chosen;
        g_ptr_array_add(self->types, (gpointer)format);
        gtk_string_list_append(labels, format->content ? label : format->extension);
    }
    gtk_label_set_label(self->help, first->content ? _(first->content->help) : "");
    gtk_drop_down_set_model(self->type, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(self->type, chosen);
    gtk_widget_set_sensitive(GTK_WIDGET(self->type), self->types->len > 1);
    on_type(self);
}

static void add_labelled(FsExportForm *self, const char *text, gpointer control, GtkWidget *holder,
                         unsigned heeds)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 16);
    GtkWidget *label = gtk_label_new_with_mnemonic(_(text));
    g_object_set(label, "xalign", 0.0, "valign", GTK_ALIGN_START, "height-request", ROW_HEIGHT,
                 NULL);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), control);
    gtk_size_group_add_widget(self->labels, label);
    gtk_widget_set_hexpand(holder, TRUE);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(GTK_BOX(row), holder);
    g_object_set_data(G_OBJECT(row), HEEDS_KEY, GUINT_TO_POINTER(heeds));
    gtk_box_append(GTK_BOX(self), row);
}

static void add_row(FsExportForm *self, const char *text, gpointer control, unsigned heeds)
{
    add_labelled(self, text, control, control, heeds);
}

static GtkDropDown *add_list(FsExportForm *self, const char *label, unsigned heeds)
{
    GtkWidget *list = gtk_drop_down_new_from_strings((const char *const[]){NULL});
    add_row(self, label, list, heeds);
    return GTK_DROP_DOWN(list);
}

/* Millimetres in the unit of the tolerance. */
static double length_scale(const FsExportForm *self)
{
    return 1 / fs_units_show(self->choice.request.view.units, "mm").factor;
}

static void add_numbers(FsExportForm *self)
{
    const FsExportRequest *request = &self->choice.request;
    const FsFilming *filming = &self->choice.filming;
    const bool inch = request->view.units == FS_UNITS_INCH;
    const double scale = length_scale(self);
    const FsMeasure chord = {{FS_CHORD_RANGE.min / scale, FS_CHORD_RANGE.max / scale},
                             inch ? 6 : 4,
                             NULL,
                             FS_UNIT_LENGTH,
                             scale};
    const FsMeasure place = {{0, 100}, 1, .symbol = "%"};
    const FsMeasure margin = {{0, 100 * FS_MARGIN_RANGE.max}, 1, .symbol = "%"};
    const FsMeasure lines = {.range = {2, FS_MAX_GRID_LINES}};
    const FsMeasure pixels = {FS_PICTURE_SIZES, .symbol = "px"};
    const struct {
        const char *label;
        unsigned heeds;
        FsMeasure measure;
        double step, value;
    } rows[NUMBER_COUNT] = {
        {inch ? "Chordal t_olerance, in" : "Chordal t_olerance, mm", FS_HEEDS_TOLERANCE, chord,
         inch ? 1e-4 : 1e-3, request->tolerance / scale},
        {"From the t_oe, %", FS_HEEDS_SECTION, place, 5, 100 * request->view.section},
        {"_Rows, root to tip", FS_HEEDS_GRID, lines, 1, request->grid.rows},
        {"Co_lumns, toe to heel", FS_HEEDS_GRID, lines, 1, request->grid.cols},
        {"Margin at the t_oe, %", FS_HEEDS_GRID, margin, 1, 100 * request->margins.toe},
        {"Margin at the _heel, %", FS_HEEDS_GRID, margin, 1, 100 * request->margins.heel},
        {"Mar_gin at the root, %", FS_HEEDS_GRID, margin, 1, 100 * request->margins.root},
        {"Margin at the t_ip, %", FS_HEEDS_GRID, margin, 1, 100 * request->margins.tip},
        {"Wi_dth, pixels", FS_HEEDS_SIZE, pixels, 10, filming->size.width},
        {"_Height, pixels", FS_HEEDS_SIZE, pixels, 10, filming->size.height},
        {"F_rames", FS_HEEDS_FRAMES, {.range = FS_FRAME_COUNTS}, 1, filming->frames},
    };
    for (int i = 0; i < NUMBER_COUNT; i++) {
        GtkWidget *holder = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
        GtkWidget *fault = fs_fault_new();
        self->numbers[i] = fs_measure_field_new(rows[i].measure, rows[i].step, fault);
        gtk_spin_button_set_value(self->numbers[i], rows[i].value);
        gtk_box_append(GTK_BOX(holder), GTK_WIDGET(self->numbers[i]));
        gtk_box_append(GTK_BOX(holder), fault);
        add_labelled(self, rows[i].label, self->numbers[i], holder, rows[i].heeds);
    }
}

static void add_subjects(FsExportForm *self, const FsFrame *frame)
{
    const FsExportRequest *request = &self->choice.request;
    self->member = add_list(self, "_Member", FS_HEEDS_MEMBER);
    self->members = frame->result ? frame->result->member_count : 0;
    for (int i = 0; i < self->members; i++) {
        g_autofree char *name = g_strdup(frame->result->members[i]->process.name);
        name[0] = g_ascii_toupper(name[0]);
        append_choice(self->member, name);
    }
    gtk_drop_down_set_selected(self->member, (guint)request->view.member);

    self->plot = add_list(self, "_Plot", FS_HEEDS_PLOT);
    for (guint i = 0; frame->plots && i < frame->plots->plots->len; i++) {
        const FsPlot *plot = frame->plots->plots->pdata[i];
        if (plot->notice)
            continue;
        append_choice(self->plot, plot->title);
        if (g_strcmp0(plot->name, request->plot) == 0)
            gtk_drop_down_set_selected(self->plot, self->plots->len);
        g_ptr_array_add(self->plots, (gpointer)plot->name);
    }

    self->section_kind = add_list(self, "_Section by", FS_HEEDS_SECTION);
    append_choice(self->section_kind, "Back cone, unrolled");
    append_choice(self->section_kind, "Plane square to the axis");
    gtk_drop_down_set_selected(self->section_kind, request->view.section_kind);
}

static void fs_export_form_finalize(GObject *object)
{
    FsExportForm *self = FS_EXPORT_FORM(object);
    g_ptr_array_unref(self->formats);
    g_ptr_array_unref(self->contents);
    g_ptr_array_unref(self->types);
    g_ptr_array_unref(self->plots);
    g_object_unref(self->labels);
    G_OBJECT_CLASS(fs_export_form_parent_class)->finalize(object);
}

static void fs_export_form_class_init(FsExportFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = fs_export_form_finalize;
}

static void fs_export_form_init(FsExportForm *self)
{
    self->contents = g_ptr_array_new();
    self->types = g_ptr_array_new();
    self->plots = g_ptr_array_new();
    self->labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    self->content = add_list(self, "_What", 0);
    self->help = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "width-chars", 34,
                              "max-width-chars", 34, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->help), "dim-label");
    add_row(self, "", self->help, 0);
    self->type = add_list(self, "_Format", 0);
}

FsExportForm *fs_export_form_new(const FsFrame *frame, const char *key,
                                 const FsExportChoice *choice)
{
    FsExportForm *self = g_object_new(FS_TYPE_EXPORT_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", 8, NULL);
    self->choice = *choice;
    self->formats = fs_frame_list_formats(frame);
    for (guint i = 0; i < self->formats->len; i++) {
        const FsExportFormat *format = self->formats->pdata[i];
        if (g_ptr_array_find_with_equal_func(self->contents, fs_export_content_key(format), has_key,
                                             NULL))
            continue;
        append_choice(self->content, format->content ? format->content->label : format->summary);
        if (has_key(format, key))
            gtk_drop_down_set_selected(self->content, self->contents->len);
        g_ptr_array_add(self->contents, (gpointer)format);
    }
    add_subjects(self, frame);
    add_numbers(self);
    g_signal_connect_swapped(self->content, "notify::selected", G_CALLBACK(on_content), self);
    g_signal_connect_swapped(self->type, "notify::selected", G_CALLBACK(on_type), self);
    on_content(self);
    return self;
}

bool fs_export_form_commit(FsExportForm *self)
{
    for (int i = 0; i < NUMBER_COUNT; i++) {
        GtkWidget *field = GTK_WIDGET(self->numbers[i]);
        if (gtk_widget_is_visible(field) && !fs_measure_field_commit(self->numbers[i])) {
            gtk_widget_grab_focus(field);
            return false;
        }
    }
    return true;
}

FsExportChoice fs_export_form_get(FsExportForm *self)
{
    double values[NUMBER_COUNT];
    for (int i = 0; i < NUMBER_COUNT; i++)
        values[i] = gtk_spin_button_get_value(self->numbers[i]);
    FsExportChoice choice = self->choice;
    FsExportRequest *request = &choice.request;
    if (self->members > 0 && (choice.format->heeds & FS_HEEDS_MEMBER))
        request->view.member = (int)gtk_drop_down_get_selected(self->member);
    if (self->plots->len > 0)
        request->plot = self->plots->pdata[gtk_drop_down_get_selected(self->plot)];
    if (choice.format->heeds & FS_HEEDS_SECTION) {
        request->view.section = values[PLACE] / 100;
        request->view.section_kind = (FsSectionKind)gtk_drop_down_get_selected(self->section_kind);
    }
    request->selection = (FsSelection){request->view.member, request->view.side,
                                       request->view.pair.side == FS_COAST};
    request->tolerance =
        CLAMP(values[TOLERANCE] * length_scale(self), FS_CHORD_RANGE.min, FS_CHORD_RANGE.max);
    request->grid = (FsGridSize){(int)values[ROWS], (int)values[COLS]};
    request->margins =
        (FsMargins){values[TOE] / 100, values[HEEL] / 100, values[ROOT] / 100, values[TIP] / 100};
    choice.filming.size = (FsPixelSize){(int)values[WIDTH], (int)values[HEIGHT]};
    choice.filming.frames = (int)values[FRAMES];
    return choice;
}
