#include "model/design/design-private.h"
#include "model/design/examples.h"
#include "model/error.h"
#include "model/families/family.h"
#include "model/file.h"

#define LIMITS ((FsIniLimits){FS_MAX_DESIGN_SIZE, FS_MAX_DESIGN_LINES})

static FsDesign *parse_and_assign(GBytes *bytes, const char *origin, const char *const *assignments,
                                  GError **error)
{
    g_autoptr(FsIni) ini = fs_ini_parse(bytes, origin, LIMITS, error);
    if (!ini || (assignments && !fs_design_assign(ini, assignments, error)))
        return NULL;
    return fs_design_from_ini(g_steal_pointer(&ini), NULL, error);
}

FsDesign *fs_design_parse(GBytes *bytes, const char *origin, GError **error)
{
    return parse_and_assign(bytes, origin, NULL, error);
}

FsDesign *fs_design_new_form(const FsFamily *form)
{
    FsIni *ini = fs_ini_new(form->label);
    fs_ini_set(ini, FS_DESIGN_SECTION, "format", G_STRINGIFY(FS_FORMAT));
    fs_ini_set(ini, FS_DESIGN_SECTION, "kind", form->kind);
    return fs_design_from_ini(ini, form, NULL);
}

static FsDesign *read_and_assign(const char *filename, const char *const *assignments,
                                 GError **error)
{
    g_autoptr(GBytes) bytes = fs_file_read(filename, FS_MAX_DESIGN_SIZE, error);
    g_autofree char *origin = g_filename_display_name(filename);
    return bytes ? parse_and_assign(bytes, origin, assignments, error) : NULL;
}

FsDesign *fs_design_read(const char *filename, GError **error)
{
    return read_and_assign(filename, NULL, error);
}

FsDesign *fs_design_load(const char *source, const char *const *assignments, GError **error)
{
    const char *example = fs_example_name_in(source);
    if (!example)
        return read_and_assign(source, assignments, error);
    g_autoptr(GBytes) bytes = fs_example_bytes(example, error);
    return bytes ? parse_and_assign(bytes, source, assignments, error) : NULL;
}

char *fs_design_to_text(const FsDesign *design)
{
    return fs_ini_to_text(design->ini);
}

GBytes *fs_design_to_bytes(const FsDesign *design)
{
    return fs_ini_to_bytes(design->ini);
}

/* No file is replaced by one that has outgrown the limits, and so would not open. */
gboolean fs_design_write(const FsDesign *design, const char *filename, GError **error)
{
    g_autoptr(GBytes) bytes = fs_design_to_bytes(design);
    g_autoptr(FsIni) reread = fs_ini_parse(bytes, "The design", LIMITS, error);
    return reread && fs_file_replace(filename, bytes, error);
}

FsDesign *fs_design_ref(FsDesign *design)
{
    return (g_atomic_rc_box_acquire)(design);
}

static void design_clear(gpointer data)
{
    FsDesign *design = data;
    fs_ini_free(design->ini);
    g_free(design->name);
    g_array_unref(design->slots);
    g_free(design->held);
    g_array_unref(design->numbers);
}

void fs_design_unref(FsDesign *design)
{
    g_atomic_rc_box_release_full(design, design_clear);
}

const FsFamily *fs_design_get_family(const FsDesign *design)
{
    return design->family;
}

const char *fs_design_get_name(const FsDesign *design)
{
    return design->name;
}

FsNotation fs_design_get_notation(const FsDesign *design)
{
    return design->notation;
}

const GArray *fs_design_get_slots(const FsDesign *design)
{
    return design->slots;
}

bool fs_design_has_page(const FsDesign *design, const char *page)
{
    for (int i = -1; i < design->family->section_count; i++) {
        const FsSettingSection *section =
            i < 0 ? fs_schema_design_section() : &design->family->sections[i];
        if (!g_str_equal(section->page, page) ||
            !fs_design_meets(design, section->when, section->name))
            continue;
        if (section->standing || section->when.key ||
            fs_ini_find(design->ini, fs_section_name(section->name, MIN(section->limit, 1)).text,
                        NULL) ||
            (section->shared && fs_ini_find(design->ini, section->shared, NULL)))
            return true;
    }
    return false;
}

int fs_design_count(const FsDesign *design, const char *section)
{
    for (guint i = design->slots->len; i > 0; i--) {
        const FsSlot *slot = &g_array_index(design->slots, FsSlot, i - 1);
        if (slot->number > 0 && g_str_equal(slot->section->name, section))
            return slot->number;
    }
    return 0;
}

static int index_of(const FsDesign *design, const char *section, const char *key)
{
    const int index = fs_schema_find(design->slots, 0, section, key);
    if (index < 0)
        g_error("%s.%s is in no setting table", section, key);
    return index;
}

static const FsHeld *held_by(const FsDesign *design, const char *section, const char *key)
{
    return &design->held[index_of(design, section, key)];
}

bool fs_design_meets(const FsDesign *design, FsWhen when, const char *within)
{
    if (!when.key)
        return true;
    const char *section = when.section ? when.section : within;
    return (when.choices & FS_CHOICE(fs_design_choice(design, section, when.key))) &&
           fs_design_applies(
               design, &g_array_index(design->slots, FsSlot, index_of(design, section, when.key)));
}

bool fs_design_applies(const FsDesign *design, const FsSlot *slot)
{
    const FsSectionName name = fs_section_name(slot->section->name, slot->number);
    return fs_design_meets(design, slot->section->when, name.text) &&
           fs_design_meets(design, slot->group->when, name.text) &&
           fs_design_meets(design, slot->setting->when, name.text);
}

static FsNumbers numbers_of(const FsDesign *design, const FsHeld *held)
{
    return (FsNumbers){&g_array_index(design->numbers, double, held->first), held->count};
}

static const char *text_of(const FsHeld *held)
{
    return held->line ? held->line->value : "";
}

FsNumbers fs_design_list(const FsDesign *design, const char *section, const char *key)
{
    return numbers_of(design, held_by(design, section, key));
}

double fs_design_number_or(const FsDesign *design, const char *section, const char *key,
                           double if_open)
{
    const FsNumbers numbers = fs_design_list(design, section, key);
    return numbers.count > 0 ? numbers.values[0] : if_open;
}

double fs_design_number(const FsDesign *design, const char *section, const char *key)
{
    return fs_design_number_or(design, section, key, 0);
}

double fs_design_automatic(const FsDesign *design, const char *section, const char *key)
{
    const FsSetting *setting =
        g_array_index(design->slots, FsSlot, index_of(design, section, key)).setting;
    const double chosen = setting->open && design->family->automatic
                              ? design->family->automatic(design, section, key)
                              : (double)NAN;
    return isfinite(chosen)
               ? chosen
               : fs_value_from_table(
                     setting, CLAMP(setting->fallback, setting->range.min, setting->range.max));
}

bool fs_design_is_open(const FsDesign *design, const char *section, const char *key)
{
    return fs_design_list(design, section, key).count == 0;
}

FsVec3 fs_design_vector(const FsDesign *design, const char *section, const char *key)
{
    const double *values = fs_design_list(design, section, key).values;
    return (FsVec3){values[0], values[1], values[2]};
}

int fs_design_integer(const FsDesign *design, const char *section, const char *key)
{
    return (int)fs_design_number(design, section, key);
}

int fs_design_choice(const FsDesign *design, const char *section, const char *key)
{
    return fs_design_integer(design, section, key);
}

const char *fs_design_text(const FsDesign *design, const char *section, const char *key)
{
    return text_of(held_by(design, section, key));
}

bool fs_design_equal(const FsDesign *a, const FsDesign *b)
{
    if (a == b || a->family != b->family || a->slots->len != b->slots->len)
        return a == b;
    for (guint i = 0; i < a->slots->len; i++) {
        const FsSlot *slot = &g_array_index(a->slots, FsSlot, i);
        if (slot->setting != g_array_index(b->slots, FsSlot, i).setting)
            return false;
        /* The family stands for the kind, in whatever letter case that is written. */
        if (slot->section == fs_schema_design_section() && g_str_equal(slot->setting->key, "kind"))
            continue;
        const bool same =
            slot->setting->type == FS_SETTING_TEXT
                ? g_str_equal(text_of(&a->held[i]), text_of(&b->held[i]))
                : fs_numbers_equal(numbers_of(a, &a->held[i]), numbers_of(b, &b->held[i]));
        if (!same)
            return false;
    }
    return true;
}
