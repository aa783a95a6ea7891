#include "model/envelope/tooth.h"

#include "model/envelope/space.h"
#include "model/error.h"
#include "model/geometry/tolerance.h"
#include "model/parallel.h"

/* The face is walked in at least this many steps, however few columns are asked for, so that each
 * section starts from a near one and a fault between the columns is seen. */
enum {
    LEAST_STEPS = 8,
    RUN_OUT_HALVINGS = 20
};

typedef struct {
    FsCutStatus status;
    int culprit;
    double face;
} Fault;

static gboolean report_fault(const FsProcess *process, Fault fault, GError **error)
{
    const double share = fs_range_share(process->blank.face, fault.face);
    const char *end = share < 0.5 ? "toward the toe" : "toward the heel";
    const char *where = fabs(share - 0.5) < 0.17 ? "in the middle of the face" : end;
    const char *member = process->name;
    const char *side = process->side_names[MAX(fault.culprit, 0)];
    const char *blame = process->sections[MAX(fault.culprit, 0)];
    switch (fault.status) {
    case FS_CUT_UNREACHED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The cutter of the %s's %s flank does not pass across the blank %s: check "
                       "its radius and position against the face.",
                       member, side, where);
    case FS_CUT_SHALLOW:
        return fs_fail(
            error, FS_ERROR_CUT, blame,
            "The cutter of the %s's %s flank passes above the blank %s and cuts nothing.", member,
            side, where);
    case FS_CUT_SAME_SIDE:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "Both blades of the %s cut the same side of the tooth space %s: the two "
                       "cuts have opposite hands.",
                       member, where);
    case FS_CUT_CLOSED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The two flanks of the %s cross %s and leave no tooth space between them.",
                       member, where);
    case FS_CUT_NO_TOOTH:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The %s's tooth space is wider than a pitch %s, so no tooth is left.",
                       member, where);
    case FS_CUT_SEVERED:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "Undercut from both sides cuts through the %s's teeth %s.", member, where);
    default:
        return fs_fail(error, FS_ERROR_CUT, blame,
                       "The blade cannot generate the %s's %s flank up to the tip %s: the envelope "
                       "ends or turns back. Check the blade angle and the roll.",
                       member, side, where);
    }
}

/* Copies of a cut turned by whole pitches make the same gear. Turns side 1 next to side 0, and says
 * whether it was not. */
static bool gather_sides(FsTooth *tooth, FsSpace *space)
{
    enum {
        LEVELS = 3
    };
    const double face = fs_range_at(tooth->face, 0.5);
    FsJet feet[FS_SIDES];
    if (fs_space_find_feet(space, face, feet) != FS_CUT_SOUND)
        return false;
    double widths[LEVELS] = {0}; /* of the space, in pitches, from the foot to the tip */
    for (int side = 0; side < FS_SIDES; side++) {
        FsProfile *profile = &space->profiles[side];
        fs_trace_follow(&profile->trace, &space->solvers[side], face, &feet[side],
                        space->seed.angle);
        const bool sound = fs_profile_trim(profile) == FS_CUT_SOUND;
        for (int i = 0; i < LEVELS; i++) {
            const double angle =
                sound && i > 0
                    ? fs_profile_rough_angle(
                          profile, fs_range_at(fs_profile_heights(profile), i / (LEVELS - 1.0)))
                    : profile->trace.foot_angle;
            widths[i] += profile->trace.turn * angle / space->pitch;
        }
    }
    /* Half-way up, a space is about half a pitch wide. It is moved only if it is far from that, and
     * as it stands leaves no tooth at its foot or no gap at its tip. */
    const FsTrace *trace = &space->profiles[1].trace;
    const double excess = widths[1] - 0.5;
    const double pitches = round(excess);
    const bool misplaced = fabs(excess) > 0.8 && (widths[0] > 1 || widths[LEVELS - 1] < 0);
    if (!misplaced || trace->turn == space->profiles[0].trace.turn)
        return false;
    FsCut *cut = &tooth->process.cuts[1];
    fs_chain_turn_work(&cut->chain, -trace->turn * pitches * space->pitch);
    fs_cut_prepare(cut);
    return true;
}

/* Where the sides meet, in a groove or on a pointed tip, they become one point to the last bit. */
static void snap_sides(FsTooth *tooth, int col)
{
    const double pitch = tooth->flanks[1].turn * 2 * G_PI / tooth->process.teeth;
    const FsVec3 foot = fs_tooth_point(tooth, 0, 0, col)->position;
    const FsVec3 tip =
        fs_turn_z(fs_tooth_point(tooth, 0, tooth->size.rows - 1, col)->position, pitch);
    for (int i = 0; i < tooth->size.rows + FS_ROOT_POINTS; i++) {
        FsPoint *point =
            i < FS_ROOT_POINTS
                ? &tooth->stations[col].root[i]
                : &tooth->flanks[1].points[(i - FS_ROOT_POINTS) * tooth->size.cols + col];
        if (fs_distance(point->position, foot) < FS_LENGTH_TOLERANCE)
            point->position = foot;
        if (fs_distance(point->position, tip) < FS_LENGTH_TOLERANCE)
            point->position = tip;
    }
}

/* The `count` columns before this one, counting by `step`, have been kept. */
static FsCutStatus keep_column(FsTooth *tooth, FsSpace *space, int col, int step, int count)
{
    tooth->stations[col] = space->station;
    for (int side = 0; side < FS_SIDES; side++) {
        FsFlank *flank = &tooth->flanks[side];
        FsProfile *profile = &space->profiles[side];
        flank->turn = profile->trace.turn;
        FsGridColumn column = {
            &flank->points[col], tooth->size.rows, tooth->size.cols, count, step, {0, 0}};
        if (count > 0)
            column.fillet = (FsRange){flank->points[col - step].at.u,
                                      flank->columns[col - step].fillet_end.at.u};
        if (!fs_profile_describe(profile, &flank->columns[col]) ||
            !fs_profile_rows(profile, &column))
            return FS_CUT_INCOMPLETE;
    }
    snap_sides(tooth, col);
    return FS_CUT_SOUND;
}

/* The steps from the middle of the face to one end. Each half writes only its own columns. */
typedef struct {
    FsTooth *tooth;
    FsSpace *space;
    int steps, stride;
    int step, direction; /* of the next section */
    bool marching;       /* the space comes from the step before */
    int kept;            /* columns behind the next */
    Fault fault;
    double depth; /* the greatest */
} Half;

/* False at the end of the face, or at a fault. */
static bool cut_step(Half *half)
{
    if (half->step < 0 || half->step > half->steps || half->fault.status != FS_CUT_SOUND)
        return false;
    FsSpace *space = half->space;
    const double face = fs_range_at(half->tooth->face, (double)half->step / half->steps);
    FsCutStatus status =
        half->marching ? fs_space_cut_next(space, face) : fs_space_cut(space, face);
    if (status == FS_CUT_SOUND && half->step % half->stride == 0)
        status = keep_column(half->tooth, space, half->step / half->stride, half->direction,
                             half->kept++);
    half->fault = (Fault){status, space->culprit, face};
    half->marching = true;
    half->step += half->direction;
    for (int side = 0; side < FS_SIDES && status == FS_CUT_SOUND; side++) {
        const FsProfile *profile = &space->profiles[side];
        half->depth = MAX(half->depth, profile->trace.tip - fs_profile_heights(profile).min);
    }
    return status == FS_CUT_SOUND;
}

static void cut_half(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    while (cut_step(data))
        continue;
}

/* The heel's half takes up the trails that the toe's first sections leave, and its columns. */
static void cut_halves_in_turn(Half *toe, Half *heel)
{
    FsSpace *space = toe->space;
    const FsSeed middle = space->seed;
    for (int i = 1; i < FS_TRAIL_LENGTH; i++)
        cut_step(toe);
    FsTrails trails[FS_SIDES] = {space->profiles[0].trace.trails, space->profiles[1].trace.trails};
    cut_half(toe, NULL);
    if (toe->fault.status != FS_CUT_SOUND)
        return;
    for (int side = 0; side < FS_SIDES; side++) {
        fs_trails_reverse(&trails[side]);
        space->profiles[side].trace.trails = trails[side];
    }
    space->seed = middle;
    heel->marching = true;
    heel->kept = toe->kept;
    cut_half(heel, NULL);
}

static Fault cut_columns(FsTooth *tooth, FsSpace *space)
{
    const int spans = tooth->size.cols - 1;
    const int stride = (LEAST_STEPS + spans - 1) / spans;
    const int steps = spans * stride;
    Half toe = {tooth, space, steps, stride, .step = steps / 2, .direction = -1};
    Half heel = {tooth, space, steps, stride, .step = steps / 2 + 1, .direction = 1};
    if (!cut_step(&toe))
        return toe.fault;
    tooth->angle = space->station.angle;
    /* Only a cut with limited travel is slow enough to repay a second thread. */
    if (tooth->process.cuts[0].travel.limited) {
        g_autoptr(FsSpace) other = fs_space_new(&tooth->process, &tooth->process.blank);
        other->seed = space->seed;
        heel.space = other;
        fs_run_both(cut_half, &toe, &heel);
    } else {
        cut_halves_in_turn(&toe, &heel);
    }
    tooth->depth = fmax(toe.depth, heel.depth);
    return toe.fault.status != FS_CUT_SOUND ? toe.fault : heel.fault;
}

static bool is_uncut(FsCutStatus status)
{
    return status == FS_CUT_SHALLOW || status == FS_CUT_CLOSED;
}

/* Where the cutter comes out of the blank, between a section that it enters and one that it does
 * not. */
static double find_run_out(FsSpace *space, double entered, double uncut)
{
    for (int i = 0; i < RUN_OUT_HALVINGS; i++) {
        const double middle = (entered + uncut) / 2;
        *(fs_space_cut(space, middle) == FS_CUT_SOUND ? &entered : &uncut) = middle;
    }
    return entered;
}

/* Narrows the tooth's face to the stretch that the cutter enters, and seeds its middle. */
static bool narrow_face(FsTooth *tooth, FsSpace *space)
{
    enum {
        PROBES = 4 * LEAST_STEPS
    };
    const FsRange whole = tooth->face;
    const double gap = (whole.max - whole.min) / PROBES;
    FsRange entered = FS_EMPTY_RANGE;
    for (int i = 0; i <= PROBES; i++) {
        const double face = fs_range_at(whole, (double)i / PROBES);
        if (!is_uncut(fs_space_cut(space, face)))
            entered = fs_range_with(entered, face);
    }
    if (entered.min >= entered.max)
        return false;
    if (entered.max < whole.max - gap / 2)
        tooth->face.max = find_run_out(space, entered.max, entered.max + gap);
    if (entered.min > whole.min + gap / 2)
        tooth->face.min = find_run_out(space, entered.min, entered.min - gap);
    return true;
}

static bool feet_enter(FsSpace *space, double face)
{
    FsJet feet[FS_SIDES];
    bool enters = fs_space_find_feet(space, face, feet) == FS_CUT_SOUND;
    for (int side = 0; side < FS_SIDES && enters; side++) {
        const FsSolver *solver = &space->solvers[side];
        enters = fs_blank_meridian(solver->blank, feet[side].position).height <
                 fs_contour_height(&solver->blank->tip, face) - 2 * FS_LEAST_DEPTH * solver->size;
    }
    return enters;
}

/* A limited travel often ends inside the face, and its feet alone say where, and quickly. */
static void narrow_to_feet(FsTooth *tooth, FsSpace *space)
{
    const FsSeed seed = space->seed;
    const double middle = fs_range_at(tooth->face, 0.5);
    double *const ends[] = {&tooth->face.min, &tooth->face.max};
    for (gsize k = 0; k < G_N_ELEMENTS(ends); k++) {
        FsRange known = {feet_enter(space, *ends[k]) ? *ends[k] : middle, *ends[k]};
        for (int i = 0; i < RUN_OUT_HALVINGS && known.min != known.max; i++) {
            const double face = fs_range_at(known, 0.5);
            *(feet_enter(space, face) ? &known.min : &known.max) = face;
        }
        *ends[k] = known.min;
        space->seed = seed;
    }
}

static void measure_flank(FsFlank *flank, FsGridSize size)
{
    flank->roll = flank->sweep = flank->u = FS_EMPTY_RANGE;
    for (int i = 0; i < (size.rows + 1) * size.cols; i++) {
        const int col = i - size.rows * size.cols;
        const FsParams at = col < 0 ? flank->points[i].at : flank->columns[col].fillet_end.at;
        flank->u = fs_range_with(flank->u, at.u);
        flank->sweep = fs_range_with(flank->sweep, at.sweep);
        flank->roll = fs_range_with(flank->roll, at.roll);
    }
}

static gboolean check_bore(const FsTooth *tooth, GError **error)
{
    const double root = fs_tooth_least_root_radius(tooth);
    const double bore = tooth->process.blank.bore_radius;
    if (bore < root + FS_LENGTH_TOLERANCE)
        return TRUE;
    g_autofree char *setting = g_strconcat(tooth->process.name, ".bore_diameter", NULL);
    return fs_fail(
        error, FS_ERROR_CUT, setting,
        "The %s's bore of %.4g mm breaks into the roots, whose least diameter is %.4g mm.",
        tooth->process.name, 2 * bore, 2 * root);
}

static gboolean cut_tooth(FsTooth *tooth, GError **error)
{
    g_autoptr(FsSpace) space = fs_space_new(&tooth->process, &tooth->process.blank);
    FsJet feet[FS_SIDES];
    Fault fault = {.face = fs_range_at(tooth->face, 0.5)};
    fault.status = fs_space_find_feet(space, fault.face, feet);
    fault.culprit = space->culprit;
    const FsSeed middle = space->seed;
    if (fault.status == FS_CUT_SOUND) {
        if (tooth->process.cuts[0].travel.limited)
            narrow_to_feet(tooth, space);
        fault = cut_columns(tooth, space);
    }
    if (fault.status != FS_CUT_SOUND) {
        space->seed = middle;
        if (gather_sides(tooth, space))
            fault = cut_columns(tooth, space);
    }
    if (is_uncut(fault.status) && narrow_face(tooth, space)) {
        space->seed = middle;
        fault = cut_columns(tooth, space);
    }
    if (fault.status != FS_CUT_SOUND)
        return report_fault(&tooth->process, fault, error);
    for (int side = 0; side < FS_SIDES; side++)
        measure_flank(&tooth->flanks[side], tooth->size);
    return check_bore(tooth, error);
}

/* One block holds the tooth and its arrays. The allocator then hands the next tooth the same
 * pages, where several blocks would go back to the system and have to be mapped again. */
static gsize block_size(FsGridSize size)
{
    const gsize side = (gsize)size.rows * sizeof(FsPoint) + sizeof(FsColumn);
    return sizeof(FsTooth) + (gsize)size.cols * (sizeof(FsStation) + FS_SIDES * side);
}

static FsTooth *lay_out(FsTooth *tooth)
{
    const int cols = tooth->size.cols;
    tooth->stations = (FsStation *)(tooth + 1);
    FsColumn *columns = (FsColumn *)(tooth->stations + cols);
    FsPoint *points = (FsPoint *)(columns + (ptrdiff_t)FS_SIDES * cols);
    for (int side = 0; side < FS_SIDES; side++) {
        tooth->flanks[side].columns = columns + (ptrdiff_t)side * cols;
        tooth->flanks[side].points = points + (ptrdiff_t)side * cols * tooth->size.rows;
    }
    return tooth;
}

static FsTooth *allocate(const FsProcess *process, FsGridSize size)
{
    FsTooth *tooth = g_atomic_rc_box_alloc(block_size(size));
    const FsFlank flank = {.border_row = fs_profile_border_row(size.rows)};
    *tooth = (FsTooth){*process, size, {flank, flank}, .face = process->blank.face};
    return lay_out(tooth);
}

FsTooth *fs_tooth_new(const FsProcess *process, FsGridSize size, GError **error)
{
    if (MIN(size.rows, size.cols) < 2 || MAX(size.rows, size.cols) > FS_MAX_GRID_LINES) {
        fs_fail(error, FS_ERROR_REQUEST, NULL, "A grid has from 2 to %d rows and columns.",
                FS_MAX_GRID_LINES);
        return NULL;
    }
    g_autoptr(FsTooth) tooth = allocate(process, size);
    return cut_tooth(tooth, error) ? g_steal_pointer(&tooth) : NULL;
}

FsTooth *fs_tooth_copy(const FsTooth *tooth)
{
    return lay_out((FsTooth *)g_atomic_rc_box_dup(block_size(tooth->size), tooth));
}

FsTooth *fs_tooth_ref(FsTooth *tooth)
{
    return g_atomic_rc_box_acquire(tooth);
}

void fs_tooth_unref(FsTooth *tooth)
{
    g_atomic_rc_box_release(tooth);
}
