#include "tests/sweep/trial.h"

#include "model/design/examples.h"

enum {
    ALONE_EVERY = 3,
    MOST_MOVED = 6,
    FIGURES = 5,
    /* A prime, so that a short run steps over all of a family's sections. */
    SLOT_STRIDE = 7919,
};

/* How far a number is moved. */
typedef enum {
    TO_LEAST,
    TO_GREATEST,
    WITHIN_SLIDER,
    BEYOND_SLIDER,
    ANYWHERE,
} Throw;

static Throw pick_throw(GRand *random)
{
    const double lot = g_rand_double(random);
    if (lot < 0.04)
        return lot < 0.02 ? TO_LEAST : TO_GREATEST;
    if (lot < 0.12)
        return ANYWHERE;
    return lot < 0.3 ? BEYOND_SLIDER : WITHIN_SLIDER;
}

/* Even over a narrow range, and even in the logarithm over a wide one. */
static double anywhere_in(FsRange range, GRand *random)
{
    const double greatest = fmax(fabs(range.min), fabs(range.max));
    if (greatest <= 360)
        return fs_range_at(range, g_rand_double(random));
    const double least = fmax(range.min, 0.01);
    const double size = least * pow(greatest / least, g_rand_double(random));
    return range.min < 0 && g_rand_boolean(random) ? -size : size;
}

/* In the units of a file. */
static double throw_number(const FsSetting *setting, double from, Throw throw, GRand *random)
{
    FsRange range = setting->range;
    if (throw == TO_LEAST || throw == TO_GREATEST)
        return throw == TO_LEAST ? range.min : range.max;
    double reach = fmax(setting->reach, setting->relative_reach * fabs(from));
    if (setting->type == FS_SETTING_TABLE)
        reach = fmax(fabs(from) / 10, 1);
    reach *= throw == BEYOND_SLIDER ? 5 : 1;
    if (throw == ANYWHERE || reach == 0)
        return anywhere_in(range, random);
    range = (FsRange){fmax(range.min, from - reach), fmin(range.max, from + reach)};
    return fs_range_at(range, g_rand_double(random));
}

static double tidy(const FsSetting *setting, double value)
{
    if (setting->type == FS_SETTING_INTEGER)
        value = round(value);
    else if (value != 0)
        value = copysign(fs_round_figures(fabs(value), FIGURES), value);
    return CLAMP(value, setting->range.min, setting->range.max);
}

/* The numbers that a setting has now, with room for one more in a list, and a curve in a table that
 * is empty. */
static GArray *numbers_of(const FsDesign *design, const char *section, const FsSetting *setting,
                          GRand *random)
{
    const FsFamily *family = fs_design_get_family(design);
    const FsNumbers own = fs_design_list(design, section, setting->key);
    GArray *numbers = g_array_new(FALSE, TRUE, sizeof(double));
    g_array_append_vals(numbers, own.values, (guint)own.count);
    if (setting->type == FS_SETTING_TABLE) {
        const guint width = (guint)fs_setting_width(setting);
        for (guint row = 0; own.count == 0 && row < 4; row++) {
            g_array_set_size(numbers, (row + 1) * width);
            double *cells = &g_array_index(numbers, double, numbers->len - width);
            cells[0] = 3.0 * row;
            cells[1] = row * row / 5.0;
        }
    } else if (own.count == 0 && fs_setting_may_be_open(setting) && family->automatic) {
        const double automatic = family->automatic(design, section, setting->key);
        g_array_append_vals(numbers, isfinite(automatic) ? &automatic : &setting->fallback, 1);
    } else if (setting->type == FS_SETTING_LIST && own.count < setting->max_count &&
               g_rand_int_range(random, 0, 3) == 0) {
        g_array_set_size(numbers,
                         (guint)g_rand_int_range(random, own.count, setting->max_count) + 1);
    }
    g_array_set_size(numbers, MAX(numbers->len, 1));
    return numbers;
}

/* One of the setting's numbers is moved, and the others stay. */
static char *moved_text(const FsDesign *design, const char *section, const FsSetting *setting,
                        Throw throw, GRand *random)
{
    if (setting->type == FS_SETTING_CHOICE) {
        const int count = (int)g_strv_length((GStrv)setting->choices);
        const int step = g_rand_int_range(random, 1, MAX(count, 2));
        return g_strdup(
            setting->choices[(fs_design_choice(design, section, setting->key) + step) % count]);
    }
    g_autoptr(GArray) numbers = numbers_of(design, section, setting, random);
    double *value =
        &g_array_index(numbers, double, g_rand_int_range(random, 0, (gint32)numbers->len));
    const double from = *value / fs_value_from_table(setting, 1);
    *value =
        fs_value_from_table(setting, tidy(setting, throw_number(setting, from, throw, random)));
    return fs_value_format(setting, (FsNumbers){(double *)numbers->data, (int)numbers->len},
                           fs_design_get_notation(design));
}

static void load(Trial *trial)
{
    g_clear_pointer(&trial->design, fs_design_unref);
    g_clear_error(&trial->error);
    trial->design = fs_design_load(trial->source, (const char *const *)trial->assignments->pdata,
                                   &trial->error);
}

static void assign(Trial *trial, const char *section, const char *key, const char *text)
{
    g_free(trial->moved);
    trial->moved = g_strconcat(section, ".", key, NULL);
    g_ptr_array_insert(trial->assignments, (gint)trial->assignments->len - 1,
                       g_strconcat(trial->moved, "=", text, NULL));
}

/* Makes the choice that a setting needs in order to apply. */
static void meet(Trial *trial, const FsDesign *design, FsWhen when, const char *within)
{
    if (fs_design_meets(design, when, within))
        return;
    const char *section = when.section ? when.section : within;
    const GArray *slots = fs_design_get_slots(design);
    const FsSetting *setting =
        g_array_index(slots, FsSlot, fs_schema_find(slots, 0, section, when.key)).setting;
    int choice = 0;
    do
        choice = g_rand_int_range(trial->random, 0, (gint32)g_strv_length((GStrv)setting->choices));
    while (!(when.choices & FS_CHOICE(choice)));
    assign(trial, section, when.key, setting->choices[choice]);
}

static bool is_blank(FsNumbers numbers)
{
    return numbers.count == 0 || (numbers.count == 1 && numbers.values[0] == 0);
}

/* A choice brings other settings in. As in the window, those that are required get their fallbacks.
 * Those that are 0 or empty are mostly moved too, or few of these designs would make sense. */
static void fill_in(Trial *trial, FsDesign *before, guint first_new, const FsSetting *moved)
{
    g_autoptr(FsDesign) after = fs_design_ref(before);
    for (guint i = first_new; after && i + 1 < trial->assignments->len; i++) {
        g_auto(GStrv) halves = g_strsplit(g_ptr_array_index(trial->assignments, i), "=", 2);
        g_autoptr(FsDesign) last = after;
        after = fs_design_with_text(last, halves[0], halves[1], NULL);
    }
    const GArray *slots = after ? fs_design_get_slots(after) : NULL;
    for (guint i = 0; slots && i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const FsSetting *setting = slot->setting;
        const FsSectionName section = fs_section_name(slot->section->name, slot->number);
        if (!fs_design_applies(after, slot) || fs_design_applies(before, slot) || setting == moved)
            continue;
        const FsNumbers numbers = fs_design_list(after, section.text, setting->key);
        g_autofree char *text = NULL;
        if (setting->required)
            text = fs_value_format(setting, numbers, fs_design_get_notation(after));
        else if (setting->when.key && !setting->open && setting->type != FS_SETTING_CHOICE &&
                 is_blank(numbers) && g_rand_int_range(trial->random, 0, 4) > 0)
            text = moved_text(after, section.text, setting, WITHIN_SLIDER, trial->random);
        if (text)
            assign(trial, section.text, setting->key, text);
    }
}

static void move(Trial *trial, const FsSlot *slot, Throw throw)
{
    g_autoptr(FsDesign) design = fs_design_ref(trial->design);
    const guint first_new = trial->assignments->len - 1;
    const FsSectionName section = fs_section_name(slot->section->name, slot->number);
    meet(trial, design, slot->group->when, section.text);
    meet(trial, design, slot->setting->when, section.text);
    meet(trial, design, slot->section->when, section.text);
    g_autofree char *text = moved_text(design, section.text, slot->setting, throw, trial->random);
    const bool both = slot->section->shared && g_rand_boolean(trial->random);
    assign(trial, both ? slot->section->shared : section.text, slot->setting->key, text);
    if (slot->setting->type == FS_SETTING_CHOICE || !fs_design_applies(design, slot))
        fill_in(trial, design, first_new, slot->setting);
    load(trial);
}

/* FsSlot: all but text, on the pages that the design has. */
static GArray *movable_slots(const FsDesign *design)
{
    const GArray *slots = fs_design_get_slots(design);
    GArray *movable = g_array_new(FALSE, FALSE, sizeof(FsSlot));
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        if (slot->setting->type != FS_SETTING_TEXT && slot->section != fs_schema_design_section() &&
            (fs_design_has_page(design, slot->section->page) || slot->section->standing))
            g_array_append_val(movable, *slot);
    }
    return movable;
}

static void move_alone(Trial *trial, guint32 turn)
{
    g_autoptr(GArray) slots = movable_slots(trial->design);
    const guint32 lap = turn / slots->len;
    const guint index = (guint)((guint64)(turn + 1) * SLOT_STRIDE % slots->len);
    move(trial, &g_array_index(slots, FsSlot, index), (Throw)((lap + index) % (ANYWHERE + 1)));
}

static const FsSlot *pick_slot(const GArray *slots, GRand *random)
{
    return &g_array_index(slots, FsSlot, g_rand_int_range(random, 0, (gint32)slots->len));
}

/* Settings that apply already are favoured. */
static void move_together(Trial *trial)
{
    GRand *random = trial->random;
    for (int left = g_rand_int_range(random, 2, MOST_MOVED + 1); left > 0 && trial->design;
         left--) {
        g_autoptr(GArray) slots = movable_slots(trial->design);
        const FsSlot *slot = pick_slot(slots, random);
        if (!fs_design_applies(trial->design, slot))
            slot = pick_slot(slots, random);
        move(trial, slot, pick_throw(random));
    }
}

const char *trial_example(GStrv examples, guint32 seed)
{
    return examples[seed % g_strv_length(examples)];
}

Trial *trial_new(GStrv examples, guint32 seed)
{
    Trial *trial = g_new0(Trial, 1);
    trial->source = g_strconcat(FS_EXAMPLE_PREFIX, trial_example(examples, seed), NULL);
    trial->assignments = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(trial->assignments, NULL);
    trial->random = g_rand_new_with_seed(seed);
    trial->size = FS_DEFAULT_GRID;
    if (g_rand_int_range(trial->random, 0, 3) > 0) {
        trial->size.rows = g_rand_int_range(trial->random, 5, 18);
        trial->size.cols = g_rand_int_range(trial->random, 2, 10);
    }
    load(trial);
    g_assert_no_error(trial->error);
    const guint32 turn = seed / g_strv_length(examples);
    if (turn % ALONE_EVERY == 0)
        move_alone(trial, turn / ALONE_EVERY);
    else
        move_together(trial);
    return trial;
}

void trial_free(Trial *trial)
{
    g_free(trial->source);
    g_ptr_array_unref(trial->assignments);
    g_free(trial->moved);
    g_rand_free(trial->random);
    g_clear_pointer(&trial->design, fs_design_unref);
    g_clear_error(&trial->error);
    g_free(trial);
}

char *trial_command(const Trial *trial)
{
    GString *line = g_string_new("flankscope report ");
    g_string_append(line, trial->source);
    for (guint i = 0; i + 1 < trial->assignments->len; i++) {
        const char *assignment = g_ptr_array_index(trial->assignments, i);
        g_string_append_printf(line, strchr(assignment, ' ') ? " --set '%s'" : " --set %s",
                               assignment);
    }
    if (trial->size.rows != FS_DEFAULT_ROWS)
        g_string_append_printf(line, " --rows %d --cols %d", trial->size.rows, trial->size.cols);
    return g_string_free(line, FALSE);
}
