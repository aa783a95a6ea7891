#include "model/search/vh-check.h"

#include "model/error.h"
#include "model/export/report.h"
#include "model/search/knob.h"

enum {
    MAX_STEPS = 40,
    MAX_HALVINGS = 7
};

/* In shares of the face and of the flank's height. */
#define AIM 2e-4
#define NEAR_ENOUGH 5e-3
#define LONGEST_STRIDE 0.08

/* In tooth depths. Long enough to span the corners that the pattern's grid puts in its centre. */
#define DIFFERENCE_STEP 5e-4
/* Likewise. A shift is rounded to the next power of ten below this. */
#define FINENESS 2e-5

static const char *const paths[] = {"pair.offset_error", "pair.pinion_axial_error"};

static bool find_knobs(const FsDesign *design, FsKnob knobs[2])
{
    return fs_knob_find(design, paths[0], &knobs[0], NULL) &&
           fs_knob_find(design, paths[1], &knobs[1], NULL);
}

bool fs_vh_check_is_offered(const FsResult *result)
{
    FsKnob knobs[2];
    return result->plan.paired && find_knobs(result->design, knobs);
}

/* `design`, with the V and H of `origin` plus the shift. */
static FsDesign *mount(const FsDesign *design, const FsDesign *origin, FsVec2 shift)
{
    FsKnob knobs[2];
    if (!find_knobs(origin, knobs))
        return NULL;
    g_autoptr(FsDesign) half =
        fs_knob_turn(&knobs[0], design, fs_knob_get(&knobs[0], origin) + shift.x, NULL);
    return half ? fs_knob_turn(&knobs[1], half, fs_knob_get(&knobs[1], origin) + shift.y, NULL)
                : NULL;
}

typedef struct {
    FsVec2 shift, centre;
} Trial;

/* Analyses the one side only, on the teeth that the start has. */
static bool try_shift(const FsVhCheck *check, FsVec2 shift, Trial *trial)
{
    const FsDesign *origin = check->start->design;
    const double per_mm = pow(10, -floor(log10(FINENESS * check->start->members[FS_GEAR]->depth)));
    trial->shift = (FsVec2){round(shift.x * per_mm) / per_mm, round(shift.y * per_mm) / per_mm};
    g_autoptr(FsDesign) design = mount(origin, origin, trial->shift);
    g_autofree FsPlan *plan = g_new0(FsPlan, 1);
    if (!design || !fs_design_get_family(design)->plan(design, plan, NULL))
        return false;
    const FsChart *charts = check->start->contact->sides[check->side].engagement.charts;
    FsTooth *const teeth[FS_PAIR] = {charts[FS_PINION].tooth, charts[FS_GEAR].tooth};
    FsMeshing meshing;
    const bool meshes = fs_meshing_init(&meshing, teeth, &plan->assembly, check->side, NULL);
    trial->centre = meshing.patterns[FS_GEAR].shares;
    fs_meshing_clear(&meshing);
    return meshes;
}

static double miss_of(const Trial *trial, FsVec2 goal)
{
    return hypot(goal.x - trial->centre.x, goal.y - trial->centre.y);
}

/* Newton's step, but for a short stride only: the centre slows as the pattern runs off the flank,
 * and beyond that lie mountings that do not mesh. */
static bool find_step(const FsVhCheck *check, const Trial *from, FsVec2 goal, FsVec2 *step)
{
    const double h = DIFFERENCE_STEP * check->start->members[FS_GEAR]->depth;
    Trial across;
    Trial along;
    if (!try_shift(check, (FsVec2){from->shift.x + h, from->shift.y}, &across) ||
        !try_shift(check, (FsVec2){from->shift.x, from->shift.y + h}, &along))
        return false;
    const FsVec2 by_v = {across.centre.x - from->centre.x, across.centre.y - from->centre.y};
    const FsVec2 by_h = {along.centre.x - from->centre.x, along.centre.y - from->centre.y};
    const FsVec2 wanted = {goal.x - from->centre.x, goal.y - from->centre.y};
    const double factor =
        h * fmin(1, LONGEST_STRIDE / miss_of(from, goal)) / (by_v.x * by_h.y - by_v.y * by_h.x);
    *step = (FsVec2){factor * (wanted.x * by_h.y - wanted.y * by_h.x),
                     factor * (by_v.x * wanted.y - by_v.y * wanted.x)};
    return isfinite(step->x) && isfinite(step->y);
}

static bool advance(const FsVhCheck *check, FsVec2 goal, Trial *best)
{
    FsVec2 step;
    if (!find_step(check, best, goal, &step))
        return false;
    for (int i = 0; i < MAX_HALVINGS; i++) {
        const FsVec2 shift = {best->shift.x + ldexp(step.x, -i), best->shift.y + ldexp(step.y, -i)};
        Trial trial;
        if (try_shift(check, shift, &trial) && miss_of(&trial, goal) < miss_of(best, goal)) {
            *best = trial;
            return true;
        }
    }
    return false;
}

static gboolean find_end(FsVhCheck *check, FsVhEnd end, FsProgress *progress, GError **error)
{
    FsResult *start = check->start;
    Trial best = {{0, 0}, start->contact->sides[check->side].patterns[FS_GEAR].shares};
    const FsVec2 goal = {end == FS_VH_TOE ? 0.25 : 0.75, best.centre.y};
    const double whole = miss_of(&best, goal);
    for (int i = 0; i < MAX_STEPS && miss_of(&best, goal) > AIM && advance(check, goal, &best); i++)
        if (!fs_progress_set(progress, (end + 1 - miss_of(&best, goal) / whole) / FS_VH_ENDS,
                             error))
            return FALSE;

    g_autoptr(FsDesign) design = mount(start->design, start->design, best.shift);
    check->ends[end] =
        (FsVhPosition){miss_of(&best, goal) < NEAR_ENOUGH, best.shift, best.centre,
                       fs_result_new(design, start->members[FS_GEAR]->size, start, error)};
    return check->ends[end].result != NULL;
}

FsVhCheck *fs_vh_check_new(FsResult *result, FsMeshSide side, FsProgress *progress, GError **error)
{
    if (!fs_result_get_contact(result, error))
        return NULL;
    if (!fs_vh_check_is_offered(result)) {
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "A V-H check needs a pair that has the settings %s and %s.", paths[0], paths[1]);
        return NULL;
    }
    g_autoptr(FsVhCheck) check = g_atomic_rc_box_new0(FsVhCheck);
    check->start = fs_result_ref(result);
    check->side = side;
    return find_end(check, FS_VH_TOE, progress, error) &&
                   find_end(check, FS_VH_HEEL, progress, error)
               ? g_steal_pointer(&check)
               : NULL;
}

FsVhCheck *fs_vh_check_ref(FsVhCheck *check)
{
    return g_atomic_rc_box_acquire(check);
}

static void clear_check(gpointer data)
{
    FsVhCheck *check = data;
    fs_result_unref(check->start);
    for (int end = 0; end < FS_VH_ENDS; end++)
        g_clear_pointer(&check->ends[end].result, fs_result_unref);
}

void fs_vh_check_unref(FsVhCheck *check)
{
    g_atomic_rc_box_release_full(check, clear_check);
}

FsVec2 fs_vh_check_total(const FsVhCheck *check)
{
    const FsVec2 toe = check->ends[FS_VH_TOE].shift;
    const FsVec2 heel = check->ends[FS_VH_HEEL].shift;
    return (FsVec2){fabs(heel.x - toe.x), fabs(heel.y - toe.y)};
}

bool fs_vh_check_holds_for(const FsVhCheck *check, const FsDesign *design)
{
    const FsDesign *origin = check->start->design;
    if (fs_design_get_family(design) != fs_design_get_family(origin))
        return false;
    g_autoptr(FsDesign) back = mount(design, origin, (FsVec2){0, 0});
    return back && fs_design_equal(back, origin);
}

void fs_vh_check_report(const FsVhCheck *check, FsReport *report)
{
    g_autofree char *side = g_strconcat("pair.", fs_mesh_side_name(check->side), NULL);
    g_autofree char *whole = g_strconcat(side, ".vh", NULL);
    const FsVec2 total = fs_vh_check_total(check);
    fs_report_add_heading(report, side, "vh", "V-H check");
    fs_report_add_number(report, whole, "total_v", "Total V", FS_UNIT_LENGTH, total.x);
    fs_report_add_number(report, whole, "total_h", "Total H", FS_UNIT_LENGTH, total.y);
    for (int end = 0; end < FS_VH_ENDS; end++) {
        const FsVhPosition *position = &check->ends[end];
        const char *key = end == FS_VH_TOE ? "toe" : "heel";
        g_autofree char *section = g_strconcat(whole, ".", key, NULL);
        fs_report_add_heading(report, whole, key, end == FS_VH_TOE ? "Toe" : "Heel");
        fs_report_add_flag(report, section, "reached", "Reached", position->reached);
        fs_report_add_number(report, section, "v", "V, offset", FS_UNIT_LENGTH, position->shift.x);
        fs_report_add_number(report, section, "h", "H, pinion axial", FS_UNIT_LENGTH,
                             position->shift.y);
        fs_report_add_measure(report, section, "pattern_face", "Pattern centre, from the toe", "%",
                              100 * position->centre.x);
        fs_report_add_measure(report, section, "pattern_height", "Pattern centre, up the flank",
                              "%", 100 * position->centre.y);
    }
}
