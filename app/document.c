#include "app/document.h"

#include "model/design/examples.h"

#define MAX_UNDO_STEPS 1000

typedef enum {
    PROP_FILENAME = 1,
    PROP_MODIFIED,
    PROP_CAN_UNDO,
    PROP_CAN_REDO,
} Property;

struct _FsDocument {
    GObject parent_instance;
    GPtrArray *history; /* FsDesign, oldest first; never empty */
    guint current;
    char *gesture; /* that made the current step, while it may still go on */
    FsDesign *saved;
    bool mended; /* the file cannot be read without the assignments that it was opened with */
    bool adopted;
    char *filename;
    FsDocument *own; /* holds all of the above while the document is lent; else NULL */
    FsUnits units;
};

G_DEFINE_FINAL_TYPE(FsDocument, fs_document, G_TYPE_OBJECT)

static void notify_state(FsDocument *self)
{
    g_object_notify(G_OBJECT(self), "modified");
    g_object_notify(G_OBJECT(self), "can-undo");
    g_object_notify(G_OBJECT(self), "can-redo");
}

static void announce(FsDocument *self)
{
    g_signal_emit_by_name(self, "changed");
    notify_state(self);
}

static void announce_opened(FsDocument *self)
{
    g_signal_emit_by_name(self, "opened");
    announce(self);
    g_object_notify(G_OBJECT(self), "filename");
}

static void remember_saved(FsDocument *self, FsDesign *design, const char *filename)
{
    FsDesign *saved = fs_design_ref(design);
    char *name = filename ? g_canonicalize_filename(filename, NULL) : NULL;
    g_clear_pointer(&self->saved, fs_design_unref);
    g_free(self->filename);
    self->saved = saved;
    self->filename = name;
    self->mended = false;
    self->adopted = false;
    fs_document_end_gesture(self);
}

static void start_history(FsDocument *self, FsDesign *design)
{
    g_ptr_array_set_size(self->history, 0);
    g_ptr_array_add(self->history, fs_design_ref(design));
    self->current = 0;
}

FsDocument *fs_document_new(FsDesign *design)
{
    FsDocument *self = g_object_new(FS_TYPE_DOCUMENT, NULL);
    start_history(self, design);
    remember_saved(self, design, NULL);
    return self;
}

gboolean fs_document_open(FsDocument *self, const char *source, const char *const *assignments,
                          GError **error)
{
    g_autoptr(FsDesign) design = fs_design_load(source, assignments, error);
    if (!design)
        return FALSE;
    g_autoptr(FsDesign) stored =
        assignments && *assignments ? fs_design_load(source, NULL, NULL) : fs_design_ref(design);
    start_history(self, design);
    remember_saved(self, stored ? stored : design, fs_example_name_in(source) ? NULL : source);
    self->mended = !stored;
    announce_opened(self);
    return TRUE;
}

void fs_document_adopt(FsDocument *self, FsDesign *design)
{
    start_history(self, design);
    remember_saved(self, design, NULL);
    self->adopted = true;
    announce_opened(self);
}

#define SWAP(type, field)                                                                          \
    do {                                                                                           \
        type kept = self->field;                                                                   \
        self->field = other->field;                                                                \
        other->field = kept;                                                                       \
    } while (0)

static void swap_contents(FsDocument *self, FsDocument *other)
{
    fs_document_end_gesture(self);
    SWAP(GPtrArray *, history);
    SWAP(guint, current);
    SWAP(FsDesign *, saved);
    SWAP(bool, mended);
    SWAP(bool, adopted);
    SWAP(char *, filename);
}

void fs_document_lend(FsDocument *self, FsDesign *design)
{
    g_autoptr(FsDocument) other = fs_document_new(design);
    swap_contents(self, other);
    if (!self->own)
        self->own = g_steal_pointer(&other);
    announce_opened(self);
}

void fs_document_take_back(FsDocument *self)
{
    g_autoptr(FsDocument) own = g_steal_pointer(&self->own);
    swap_contents(self, own);
    announce_opened(self);
}

FsDocument *fs_document_get_own(FsDocument *self)
{
    return self->own ? self->own : self;
}

bool fs_document_is_new(FsDocument *self)
{
    return self->adopted;
}

gboolean fs_document_save(FsDocument *self, const char *filename, GError **error)
{
    const char *target = filename ? filename : self->filename;
    g_return_val_if_fail(target, FALSE);
    if (!fs_design_write(fs_document_get_design(self), target, error))
        return FALSE;
    remember_saved(self, fs_document_get_design(self), target);
    notify_state(self);
    g_object_notify(G_OBJECT(self), "filename");
    return TRUE;
}

void fs_document_restore(FsDocument *self, FsDesign *design, const char *filename)
{
    if (filename && fs_document_open(self, filename, NULL, NULL))
        fs_document_edit(self, design, NULL);
    else
        fs_document_adopt(self, design);
}

void fs_document_choose_units(FsDocument *self, FsUnits units)
{
    self->units = units;
    announce(self);
}

FsUnits fs_document_get_units(FsDocument *self)
{
    return fs_document_get_notation(self).inch ? FS_UNITS_INCH : FS_UNITS_MM;
}

FsNotation fs_document_get_notation(FsDocument *self)
{
    FsNotation notation = fs_design_get_notation(fs_document_get_design(self));
    if (self->units != FS_UNITS_OWN)
        notation.inch = self->units == FS_UNITS_INCH;
    return notation;
}

FsDesign *fs_document_get_design(FsDocument *self)
{
    return g_ptr_array_index(self->history, self->current);
}

FsDesign *fs_document_get_saved_design(FsDocument *self)
{
    return self->saved;
}

const char *fs_document_get_filename(FsDocument *self)
{
    return self->filename;
}

bool fs_document_get_modified(FsDocument *self)
{
    return self->mended || self->adopted ||
           !fs_design_equal(fs_document_get_design(self), self->saved);
}

void fs_document_edit(FsDocument *self, FsDesign *design, const char *gesture)
{
    if (fs_design_equal(design, fs_document_get_design(self)))
        return;
    g_autoptr(FsDesign) kept = fs_design_ref(design);
    g_autofree char *step = g_strdup(gesture);
    if (gesture && g_strcmp0(gesture, self->gesture) == 0)
        self->current--;
    fs_document_end_gesture(self);
    g_ptr_array_set_size(self->history, (gint)self->current + 1);

    /* A gesture that comes back to where it began leaves no step. */
    if (!fs_design_equal(design, fs_document_get_design(self))) {
        g_ptr_array_add(self->history, g_steal_pointer(&kept));
        self->gesture = g_steal_pointer(&step);
    }
    if (self->history->len > MAX_UNDO_STEPS + 1)
        g_ptr_array_remove_index(self->history, 0);
    self->current = self->history->len - 1;
    announce(self);
}

void fs_document_end_gesture(FsDocument *self)
{
    g_clear_pointer(&self->gesture, g_free);
}

bool fs_document_can_undo(FsDocument *self)
{
    return self->current > 0;
}

bool fs_document_can_redo(FsDocument *self)
{
    return self->current + 1 < self->history->len;
}

static void go_to(FsDocument *self, guint step)
{
    fs_document_end_gesture(self);
    self->current = step;
    announce(self);
}

void fs_document_undo(FsDocument *self)
{
    if (fs_document_can_undo(self))
        go_to(self, self->current - 1);
}

void fs_document_redo(FsDocument *self)
{
    if (fs_document_can_redo(self))
        go_to(self, self->current + 1);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    FsDocument *self = FS_DOCUMENT(object);
    switch ((Property)id) {
    case PROP_FILENAME:
        g_value_set_string(value, self->filename);
        break;
    case PROP_MODIFIED:
        g_value_set_boolean(value, fs_document_get_modified(self));
        break;
    case PROP_CAN_UNDO:
        g_value_set_boolean(value, fs_document_can_undo(self));
        break;
    case PROP_CAN_REDO:
        g_value_set_boolean(value, fs_document_can_redo(self));
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void finalize(GObject *object)
{
    FsDocument *self = FS_DOCUMENT(object);
    g_ptr_array_unref(self->history);
    g_clear_pointer(&self->saved, fs_design_unref);
    g_free(self->gesture);
    g_free(self->filename);
    g_clear_object(&self->own);
    G_OBJECT_CLASS(fs_document_parent_class)->finalize(object);
}

static void install_flag(GObjectClass *object_class, Property id, const char *name)
{
    g_object_class_install_property(
        object_class, id, g_param_spec_boolean(name, NULL, NULL, FALSE, G_PARAM_READABLE));
}

static void fs_document_class_init(FsDocumentClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    g_object_class_install_property(
        object_class, PROP_FILENAME,
        g_param_spec_string("filename", NULL, NULL, NULL, G_PARAM_READABLE));
    install_flag(object_class, PROP_MODIFIED, "modified");
    install_flag(object_class, PROP_CAN_UNDO, "can-undo");
    install_flag(object_class, PROP_CAN_REDO, "can-redo");
    g_signal_new("changed", FS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("opened", FS_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void fs_document_init(FsDocument *self)
{
    self->history = g_ptr_array_new_with_free_func((GDestroyNotify)fs_design_unref);
}
