#include "model/search/remedy.h"

#include "model/error.h"

/* The scan goes out from a small share of the slider's reach to several reaches, in growing steps.
 */
#define FIRST_STEP (1.0 / 32)
#define FARTHEST 8.0
#define GROWTH 1.6
/* A change is found to about this share of the reach. */
#define FINENESS 1e-3

/* In grains: a clear stretch that ends where the member cannot be cut is missed if narrower. */
#define NARROWEST_STRETCH 30.0

/* In tooth depths. A flank with no undercut, though its edge runs this far past the cusp, is no
 * cure: the space has closed up above the place of the undercut. */
#define SHAM_MARGIN 0.02

/* Undercut is judged column by column, so few rows do. */
#define SEARCH_GRID ((FsGridSize){9, FS_DEFAULT_COLS})

typedef enum {
    UNDERCUT,
    CLEAR,
    SPOILT, /* the member cannot be cut, or not to its depth */
} Finding;

/* Values are counted in grains: the round number, in the file's unit, to which a change is found.
 */
typedef struct {
    const FsResult *result;
    int member, side;
    FsKnob knob;
    double grain;
} Search;

static double reach_of(const FsKnob *knob, double value)
{
    const FsSetting *setting = knob->setting;
    const double reach =
        fmax(fs_value_from_table(setting, setting->reach), setting->relative_reach * fabs(value));
    return reach > 0 ? reach
                     : fs_value_from_table(setting, setting->range.max - setting->range.min) / 2;
}

static double grain_of(const FsKnob *knob, const FsDesign *design)
{
    if (knob->setting->type == FS_SETTING_INTEGER)
        return 1;
    const double scale = fs_unit_scale(knob->setting->unit, fs_design_get_notation(design));
    const double reach = reach_of(knob, fs_knob_get(knob, design));
    return scale * pow(10, floor(log10(FINENESS * reach / scale)));
}

static FsDesign *design_at(const Search *search, double grains)
{
    const FsDesign *design = search->result->design;
    const double scale = fs_unit_scale(search->knob.setting->unit, fs_design_get_notation(design));
    g_autofree char *digits = fs_quantity_format_rounded(grains * search->grain / scale, 12);
    return fs_knob_turn(&search->knob, design, scale * g_ascii_strtod(digits, NULL), NULL);
}

/* Takes `changed`. NULL if there is none, or it is refused. */
static FsPlan *plan_of(const Search *search, FsDesign *changed)
{
    g_autoptr(FsDesign) design = changed;
    g_autofree FsPlan *plan = g_new0(FsPlan, 1);
    return design && fs_design_get_family(design)->plan(design, plan, NULL) &&
                   plan->count == search->result->member_count
               ? g_steal_pointer(&plan)
               : NULL;
}

static FsPlan *plan_at(const Search *search, double grains)
{
    return plan_of(search, design_at(search, grains));
}

static Finding look(const Search *search, double grains)
{
    g_autofree FsPlan *plan = plan_at(search, grains);
    g_autoptr(FsTooth) tooth =
        plan ? fs_tooth_new(&plan->members[search->member], SEARCH_GRID, NULL) : NULL;
    if (!tooth)
        return SPOILT;
    const FsVerdict verdict = fs_tooth_verdict(tooth, search->side);
    if (verdict.undercut)
        return UNDERCUT;
    return verdict.has_margin && verdict.margin < -SHAM_MARGIN * tooth->depth ? SPOILT : CLEAR;
}

/* The search in one direction. */
typedef struct {
    double undercut; /* the farthest value known to be so */
    double beyond;   /* the nearest past it that is not */
    Finding finding; /* there; UNDERCUT while there is none */
} Front;

static void step_out(const Search *search, Front *front, double grains)
{
    const bool whole = search->knob.setting->type == FS_SETTING_INTEGER;
    front->beyond = grains;
    front->finding = look(search, grains);
    if (front->finding == UNDERCUT)
        front->undercut = grains;

    /* A clear stretch may lie just short of the values that cannot be cut, so those are bisected
     * too. */
    while (front->finding != UNDERCUT &&
           fabs(front->beyond - front->undercut) >
               (front->finding == CLEAR || whole ? 1 + 1e-6 : NARROWEST_STRETCH)) {
        const double middle = round((front->beyond + front->undercut) / 2);
        const Finding finding = look(search, middle);
        if (finding == UNDERCUT) {
            front->undercut = middle;
        } else {
            front->beyond = middle;
            front->finding = finding;
        }
    }
}

static bool has_warning(const GArray *warnings, const FsWarning *wanted)
{
    for (guint i = 0; i < warnings->len; i++) {
        const FsWarning *warning = &g_array_index(warnings, FsWarning, i);
        if (g_str_equal(warning->code, wanted->code) &&
            g_strcmp0(warning->section, wanted->section) == 0)
            return true;
    }
    return false;
}

static void find_side_effect(const FsResult *before, FsRemedy *remedy)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FsResult) after = fs_result_new(remedy->design, FS_DEFAULT_GRID, before, &error);
    remedy->ruinous = !after || (before->contact && !after->contact);
    if (remedy->ruinous)
        remedy->side_effect = g_strdup(after ? "The pair no longer meshes." : error->message);
    for (guint i = 0; after && !remedy->side_effect && i < after->warnings->len; i++) {
        const FsWarning *warning = &g_array_index(after->warnings, FsWarning, i);
        if (!has_warning(before->warnings, warning))
            remedy->side_effect = g_strdup(warning->message);
    }
}

static FsRemedy find_remedy(const Search *search)
{
    FsRemedy remedy = {search->knob, .from = fs_knob_get(&search->knob, search->result->design)};
    const double start = remedy.from / search->grain;
    const double reach = reach_of(&search->knob, remedy.from) / search->grain;
    Front fronts[2] = {{start, 0, UNDERCUT}, {start, 0, UNDERCUT}};
    const Front *best = NULL;
    for (int k = 0; !best && FIRST_STEP * pow(GROWTH, k - 1) < FARTHEST; k++) {
        const double away = fmax(reach * fmin(FIRST_STEP * pow(GROWTH, k), FARTHEST), 1);
        for (int up = 0; up < 2; up++) {
            Front *front = &fronts[up];
            if (front->finding == UNDERCUT)
                step_out(search, front, round(start + (up ? away : -away)));
            if (front->finding == CLEAR &&
                (!best || fabs(front->beyond - start) < fabs(best->beyond - start)))
                best = front;
        }
    }
    remedy.searched =
        (FsRange){fronts[0].undercut * search->grain, fronts[1].undercut * search->grain};
    if (best) {
        remedy.design = design_at(search, best->beyond);
        remedy.to = fs_knob_get(&search->knob, remedy.design);
        find_side_effect(search->result, &remedy);
    }
    return remedy;
}

static bool changes_member(const Search *search, const FsPlan *plan)
{
    return !fs_process_equal(&plan->members[search->member],
                             &search->result->plan.members[search->member]);
}

static bool shapes_member(const Search *search)
{
    const double start = fs_knob_get(&search->knob, search->result->design) / search->grain;
    for (int step = -1; step <= 1; step += 2) {
        g_autofree FsPlan *plan = plan_at(search, round(start) + step);
        if (plan && changes_member(search, plan))
            return true;
    }
    return false;
}

/* A family may only guess at what an open setting comes to, and no least change starts from a
 * guess. */
static bool knows_start(const Search *search)
{
    FsDesign *design = search->result->design;
    if (!fs_design_is_open(design, search->knob.section.text, search->knob.setting->key))
        return true;
    g_autofree FsPlan *plan = plan_of(
        search, fs_knob_turn(&search->knob, design, fs_knob_get(&search->knob, design), NULL));
    return plan && !changes_member(search, plan);
}

/* A key that the flanks share starts from the value that this one has. */
static FsKnob knob_on_flank(const FsResult *result, int member, int side, FsKnob knob)
{
    const char *own = result->members[member]->process.sections[side];
    const GArray *slots = fs_design_get_slots(result->design);
    const int index = fs_schema_find(slots, 0, own, knob.setting->key);
    const char *shared = index < 0 ? NULL : g_array_index(slots, FsSlot, index).section->shared;
    if (shared && g_str_has_prefix(knob.path, shared))
        knob.section = fs_section_name(own, 0);
    return knob;
}

static Search search_by(const FsResult *result, int member, int side, FsKnob knob)
{
    knob = knob_on_flank(result, member, side, knob);
    return (Search){result, member, side, knob, grain_of(&knob, result->design)};
}

GArray *fs_remedy_knobs(const FsResult *result, int member, int side, bool usual)
{
    GArray *knobs = g_array_new(FALSE, FALSE, sizeof(FsKnob));
    const char *flank = result->members[member]->process.side_names[side];
    const GArray *slots = fs_design_get_slots(result->design);
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot slot = g_array_index(slots, FsSlot, i);
        if (slot.section == fs_schema_design_section() || !fs_setting_is_numeric(slot.setting) ||
            !fs_design_has_page(result->design, slot.section->page) ||
            (slot.section->flank && !g_str_equal(slot.section->flank, flank)) ||
            (usual && slot.group->advanced))
            continue;
        const Search search = search_by(result, member, side, fs_knob_of(slot));
        if (knows_start(&search) && shapes_member(&search))
            g_array_append_val(knobs, search.knob);
    }
    return knobs;
}

static void clear_remedy(gpointer data)
{
    FsRemedy *remedy = data;
    g_clear_pointer(&remedy->design, fs_design_unref);
    g_free(remedy->side_effect);
}

static double cost_of(const FsRemedy *remedy)
{
    if (!remedy->design)
        return HUGE_VAL;
    return fabs(remedy->to - remedy->from) / reach_of(&remedy->knob, remedy->from) +
           2 * FARTHEST * ((remedy->side_effect != NULL) + remedy->ruinous);
}

static gint compare_costs(gconstpointer a, gconstpointer b)
{
    return (cost_of(a) > cost_of(b)) - (cost_of(a) < cost_of(b));
}

GArray *fs_remedies_find(const FsResult *result, int member, int side, const GArray *knobs,
                         FsProgress *progress, GError **error)
{
    const FsTooth *tooth = result->members[member];
    if (!fs_tooth_verdict(tooth, side).undercut) {
        fs_fail(error, FS_ERROR_REQUEST, NULL, "The %s's %s flank is not undercut.",
                tooth->process.name, tooth->process.side_names[side]);
        return NULL;
    }
    g_autoptr(GArray) remedies = g_array_new(FALSE, FALSE, sizeof(FsRemedy));
    g_array_set_clear_func(remedies, clear_remedy);
    for (guint i = 0; i < knobs->len; i++) {
        const Search search = search_by(result, member, side, g_array_index(knobs, FsKnob, i));
        const FsRemedy remedy = find_remedy(&search);
        g_array_append_val(remedies, remedy);
        if (!fs_progress_set(progress, (i + 1.0) / knobs->len, error))
            return NULL;
    }
    g_array_sort(remedies, compare_costs);
    return g_steal_pointer(&remedies);
}

char *fs_remedy_describe_failure(const FsRemedy *remedy, const FsDesign *design)
{
    if (remedy->searched.min == remedy->searched.max)
        return g_strdup("No other value nearby gives a design that can be cut.");
    g_autofree char *low = fs_knob_describe(&remedy->knob, design, remedy->searched.min);
    g_autofree char *high = fs_knob_describe(&remedy->knob, design, remedy->searched.max);
    return g_strdup_printf("No value from %s to %s clears the undercut.", low, high);
}
