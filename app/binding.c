#include "app/binding.h"

#include "app/typed.h"
#include "model/families/family.h"
#include "model/translate.h"

#define SHOWN_DECIMALS 7
#define SHOWN_FIGURES 7 /* so many leave room for the unit in an entry */
#define LEAST_STEPS 40  /* key presses from one end of a slider to the other */

static FsDesign *current(const FsBinding *binding)
{
    return fs_document_get_design(binding->document);
}

static FsSectionName name_of(const FsBinding *binding, int section)
{
    return fs_section_name(binding->sections[section]->name, binding->number);
}

/* A design of another family has no such setting, and so nothing to go back to. Nor has one whose
 * list is longer or shorter. */
static FsDesign *saved(const FsBinding *binding)
{
    FsDesign *design = fs_document_get_saved_design(binding->document);
    const char *list = binding->sections[0]->name;
    return fs_design_get_family(design) == fs_design_get_family(current(binding)) &&
                   (binding->number == 0 ||
                    fs_design_count(design, list) == fs_design_count(current(binding), list))
               ? design
               : current(binding);
}

static double scale_of(const FsBinding *binding)
{
    return fs_unit_scale(binding->setting->unit, fs_document_get_notation(binding->document));
}

static FsNumbers numbers_in(const FsBinding *binding, const FsDesign *design, int section)
{
    return fs_design_list(design, name_of(binding, section).text, binding->setting->key);
}

FsNumbers fs_binding_numbers(const FsBinding *binding)
{
    return numbers_in(binding, current(binding), 0);
}

bool fs_binding_applies(const FsBinding *binding)
{
    const GArray *slots = fs_design_get_slots(current(binding));
    const int index = fs_schema_find(slots, 0, name_of(binding, 0).text, binding->setting->key);
    return index >= 0 && fs_design_applies(current(binding), &g_array_index(slots, FsSlot, index));
}

/* The number that the slider moves. One that is left open starts from what it comes to, or else
 * from its fallback. */
static double first_in(const FsBinding *binding, const FsDesign *design, int section)
{
    const FsNumbers numbers = numbers_in(binding, design, section);
    if (binding->cell < numbers.count)
        return numbers.values[binding->cell] / scale_of(binding);
    return fs_design_automatic(design, name_of(binding, section).text, binding->setting->key) /
           scale_of(binding);
}

static double from_table(const FsBinding *binding, double figure)
{
    return fs_value_from_table(binding->setting, figure) / scale_of(binding);
}

static FsRange valid_range(const FsBinding *binding)
{
    const FsRange range = binding->setting->range;
    return (FsRange){from_table(binding, range.min), from_table(binding, range.max)};
}

FsSliderState fs_binding_slide(const FsBinding *binding)
{
    const FsSetting *setting = binding->setting;
    const double home = first_in(binding, saved(binding), 0);
    const double reach =
        fmax(from_table(binding, setting->reach), setting->relative_reach * fabs(home));
    FsSliderState slide = {.value = first_in(binding, current(binding), 0),
                           .range = valid_range(binding)};
    if (reach > 0) {
        /* A value typed far away gets a stretch of its own, as fine as that around the saved one.
         * The stretches lie at whole steps, so that a drag never moves the one that it is in. */
        const double away = fabs(slide.value - home) / (2 * reach);
        const double middle = home + copysign(2 * reach * ceil(away - 0.5001), slide.value - home);
        slide.range =
            (FsRange){fmax(slide.range.min, middle - reach), fmin(slide.range.max, middle + reach)};
    }
    slide.range = fs_range_with(slide.range, slide.value);

    const double span = reach > 0 ? 2 * reach : slide.range.max - slide.range.min;
    const int power = (int)floor(log10(fmax(span, 1e-6) / LEAST_STEPS) + 1e-9);
    const bool whole = setting->type == FS_SETTING_INTEGER;
    slide.step = whole ? 1 : pow(10, power);
    slide.decimals = whole ? 0 : MAX(1 - power, 0);
    return slide;
}

static int decimals_for(const FsSetting *setting, double figure)
{
    const int whole = (int)log10(fmax(fabs(figure), 1)) + 1;
    if (setting->unit == FS_UNIT_NONE)
        return SHOWN_DECIMALS;
    return MAX(SHOWN_FIGURES - whole, 0);
}

static char *text_in(const FsBinding *binding, const FsDesign *design, int section)
{
    const FsSetting *setting = binding->setting;
    const FsNotation notation = fs_document_get_notation(binding->document);
    const FsNumbers numbers = numbers_in(binding, design, section);
    if (setting->type == FS_SETTING_TEXT)
        return g_strdup(fs_design_text(design, name_of(binding, section).text, setting->key));
    if (setting->type == FS_SETTING_TABLE)
        return g_strdup_printf(_("%d rows"), numbers.count / fs_setting_width(setting));
    if (setting->type == FS_SETTING_CHOICE ||
        (numbers.count == 0 && fs_setting_may_be_open(setting)))
        return fs_value_format(setting, numbers, notation);

    GString *text = g_string_new(numbers.count > 0 ? "" : "0");
    for (int i = 0; i < numbers.count; i++) {
        const double figure = numbers.values[i] / scale_of(binding);
        g_autofree char *digits = fs_quantity_format_rounded(figure, decimals_for(setting, figure));
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "", digits);
    }
    g_string_append(text, setting->unit == FS_UNIT_LENGTH ? " " : "");
    g_string_append(text, fs_unit_symbol(setting->unit, notation));
    return g_string_free(text, FALSE);
}

char *fs_binding_text(const FsBinding *binding, int section)
{
    return text_in(binding, current(binding), section);
}

char *fs_binding_saved_text(const FsBinding *binding)
{
    g_autofree char *first = text_in(binding, saved(binding), 0);
    g_autofree char *last = text_in(binding, saved(binding), binding->count - 1);
    return g_str_equal(first, last) ? g_steal_pointer(&first)
                                    : g_strdup_printf(_("%s and %s"), first, last);
}

static bool same_value(const FsBinding *binding, const FsDesign *a, int in_a, const FsDesign *b,
                       int in_b)
{
    const char *key = binding->setting->key;
    if (binding->setting->type == FS_SETTING_TEXT)
        return g_str_equal(fs_design_text(a, name_of(binding, in_a).text, key),
                           fs_design_text(b, name_of(binding, in_b).text, key));
    return fs_numbers_equal(numbers_in(binding, a, in_a), numbers_in(binding, b, in_b));
}

static bool sections_agree(const FsBinding *binding)
{
    return same_value(binding, current(binding), 0, current(binding), binding->count - 1);
}

static char *brief_text(const FsBinding *binding, int section)
{
    const FsSettingType type = binding->setting->type;
    if (type == FS_SETTING_CHOICE || type == FS_SETTING_TEXT)
        return fs_binding_text(binding, section);
    const double value = first_in(binding, current(binding), section);
    return fs_quantity_format_rounded(value, fabs(value) >= 100 ? 1 : fabs(value) >= 10 ? 2 : 3);
}

char *fs_binding_describe_difference(const FsBinding *binding)
{
    if (sections_agree(binding))
        return NULL;
    g_autofree char *first = brief_text(binding, 0);
    g_autofree char *second = brief_text(binding, 1);
    return g_strconcat(first, " | ", second, NULL);
}

bool fs_binding_is_modified(const FsBinding *binding)
{
    for (int i = 0; i < binding->count; i++)
        if (!same_value(binding, current(binding), i, saved(binding), i))
            return true;
    return false;
}

char *fs_binding_path(const FsBinding *binding, int section)
{
    return g_strconcat(name_of(binding, section).text, ".", binding->setting->key, NULL);
}

bool fs_binding_lies_in(const FsBinding *binding, const char *path)
{
    const char *dot = strrchr(path, '.');
    const bool keyed = dot && g_str_equal(dot + 1, binding->setting->key);
    g_autofree char *name = keyed ? g_strndup(path, (gsize)(dot - path)) : g_strdup(path);
    const int number = fs_schema_number_in(binding->sections[0], name);
    for (int i = 0; i < binding->count && (number == 0 || number == binding->number); i++)
        if (fs_schema_section_reads(binding->sections[i], name))
            return true;
    return false;
}

/* Replaces `*design`. A value for both flanks goes to the section that they share. */
static gboolean put(const FsBinding *binding, FsDesign **design, int section, bool both,
                    const char *text, GError **error)
{
    const FsSettingSection *target = binding->sections[section];
    g_autofree char *path =
        g_strconcat(both && target->shared ? target->shared : name_of(binding, section).text, ".",
                    binding->setting->key, NULL);
    FsDesign *changed = fs_design_with_text(*design, path, text, error);
    if (!changed)
        return FALSE;
    fs_design_unref(*design);
    *design = changed;
    return TRUE;
}

/* `texts` has one for each section. */
static gboolean apply(const FsBinding *binding, const char *const *texts, bool continuing,
                      GError **error)
{
    g_autoptr(FsDesign) design = fs_design_ref(current(binding));
    const bool both = binding->count > 1 && g_strcmp0(texts[0], texts[1]) == 0;
    const int count = both && binding->sections[0]->shared ? 1 : MIN(binding->count, FS_SIDES);
    for (int i = 0; i < count; i++)
        if (!put(binding, &design, i, both, texts[i], error))
            return FALSE;
    g_autofree char *gesture = continuing ? fs_binding_path(binding, 0) : NULL;
    fs_document_edit(binding->document, design, gesture);
    return TRUE;
}

gboolean fs_binding_type(const FsBinding *binding, const char *text, GError **error)
{
    g_autofree char *path = fs_binding_path(binding, 0);
    g_autofree char *typed =
        binding->setting->type == FS_SETTING_TEXT ? g_strdup(text) : fs_typed_trim(text);
    g_autofree char *filed = fs_value_transcribe(binding->setting, path, typed,
                                                 fs_document_get_notation(binding->document),
                                                 fs_design_get_notation(current(binding)), error);
    return filed && apply(binding, (const char *const[FS_SIDES]){filed, filed}, false, error);
}

static char *moved_text(const FsBinding *binding, int section, double shift)
{
    const FsRange valid = valid_range(binding);
    const double value = first_in(binding, current(binding), section) + shift;
    g_autofree char *digits = fs_quantity_format_rounded(value, 9);
    const double rounded = g_ascii_strtod(digits, NULL);

    const FsNumbers old = numbers_in(binding, current(binding), section);
    g_autoptr(GArray) numbers = g_array_new(FALSE, TRUE, sizeof(double));
    g_array_append_vals(numbers, old.values, (guint)old.count);
    g_array_set_size(numbers, MAX(numbers->len, (guint)binding->cell + 1));
    double *values = &g_array_index(numbers, double, 0);
    values[binding->cell] = CLAMP(rounded, valid.min, valid.max) * scale_of(binding);
    const FsNotation filed = fs_design_get_notation(current(binding));
    if (scale_of(binding) != fs_unit_scale(binding->setting->unit, filed))
        values[binding->cell] = fs_quantity_tidy(values[binding->cell]);
    return fs_value_format(binding->setting, (FsNumbers){values, (int)numbers->len}, filed);
}

gboolean fs_binding_move(const FsBinding *binding, double value, GError **error)
{
    const double shift = value - first_in(binding, current(binding), 0);
    g_auto(GStrv) texts = g_new0(char *, FS_SIDES + 1);
    for (int i = 0; i < binding->count; i++)
        texts[i] = moved_text(binding, i, shift);
    return apply(binding, (const char *const *)texts, true, error);
}

gboolean fs_binding_reset(const FsBinding *binding, GError **error)
{
    const FsSetting *setting = binding->setting;
    g_auto(GStrv) texts = g_new0(char *, FS_SIDES + 1);
    for (int i = 0; i < binding->count; i++)
        texts[i] = setting->type == FS_SETTING_TEXT
                       ? text_in(binding, saved(binding), i)
                       : fs_value_format(setting, numbers_in(binding, saved(binding), i),
                                         fs_design_get_notation(current(binding)));
    return apply(binding, (const char *const *)texts, false, error);
}
