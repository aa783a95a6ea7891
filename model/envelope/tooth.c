#include "model/envelope/tooth-private.h"
#include "model/error.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    RUN_OUT_HALVINGS = 20
};

/* In pitches. A space that exceeds half a pitch by less is just too wide, not misplaced. */
#define SLIGHT_EXCESS 0.8

static bool is_uncut(FsCutStatus status)
{
    return status == FS_CUT_SHALLOW || status == FS_CUT_CLOSED;
}

static bool is_cut(double face, gpointer space)
{
    return fs_space_cut(space, face) == FS_CUT_SOUND;
}

/* Narrows the tooth's face to the stretch that the cutter enters, and seeds its middle. */
static bool narrow_face(FsTooth *tooth, FsSpace *space)
{
    enum {
        PROBES = 32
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
        tooth->face.max =
            fs_find_border(is_cut, space, entered.max, entered.max + gap, RUN_OUT_HALVINGS);
    if (entered.min > whole.min + gap / 2)
        tooth->face.min =
            fs_find_border(is_cut, space, entered.min, entered.min - gap, RUN_OUT_HALVINGS);
    return true;
}

static bool feet_enter(double face, gpointer data)
{
    FsSpace *space = data;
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
        if (!feet_enter(*ends[k], space))
            *ends[k] = fs_find_border(feet_enter, space, middle, *ends[k], RUN_OUT_HALVINGS);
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

/* Cuts as much of the face as the cutter enters. */
static FsCutFault cut_face(FsTooth *tooth, FsSpace *space, FsSeed middle)
{
    space->seed = middle;
    FsCutFault fault = fs_tooth_cut_columns(tooth, space);
    if (is_uncut(fault.status) && narrow_face(tooth, space)) {
        space->seed = middle;
        fault = fs_tooth_cut_columns(tooth, space);
    }
    return fault;
}

/* In the section nearest to the middle that both sides enter. */
static bool measure_space(FsSpace *space, FsRange face, FsSeed middle, FsWidths *widths)
{
    static const double shares[] = {0.5, 0.25, 0.75, 0, 1};
    for (gsize i = 0; i < G_N_ELEMENTS(shares); i++) {
        space->seed = middle;
        if (fs_space_measure(space, fs_range_at(face, shares[i]), widths))
            return true;
    }
    return false;
}

/* Leaves the tooth as it was if it fails. */
static FsCutFault cut_turned(FsTooth *tooth, FsSpace *space, FsSeed middle, double angle)
{
    FsCut *cut = &tooth->process.cuts[1];
    const FsChain chain = cut->chain;
    const FsRange face = tooth->face;
    fs_chain_turn_work(&cut->chain, angle);
    fs_cut_prepare(cut);
    const FsCutFault fault = cut_face(tooth, space, middle);
    if (fault.status != FS_CUT_SOUND) {
        cut->chain = chain;
        tooth->face = face;
    }
    return fault;
}

/* Copies of a cut turned by whole pitches make the same gear. So a side 1 that lies too far from
 * side 0 to bound a space with it may do so once it is turned back by some. */
static FsCutFault cut_gathered(FsTooth *tooth, FsSpace *space, FsSeed middle)
{
    FsWidths widths;
    if (!measure_space(space, tooth->face, middle, &widths))
        return cut_face(tooth, space, middle);
    /* One tool that is a little too wide leaves no tooth, and not a narrow space. */
    const double excess = widths.middle - 0.5;
    const FsCut *cuts = tooth->process.cuts;
    const bool one_tool = fs_chain_equal(&cuts[0].chain, &cuts[1].chain);
    if (one_tool && fabs(excess) < SLIGHT_EXCESS)
        return cut_face(tooth, space, middle);
    if (widths.bottom <= 1 && widths.top >= 0) {
        const FsRange face = tooth->face;
        const FsCutFault fault = cut_face(tooth, space, middle);
        if (fault.status != FS_CUT_NO_TOOTH || one_tool || excess < SLIGHT_EXCESS)
            return fault;
        tooth->face = face;
    }

    /* At best the space is half a pitch wide half-way up; else it must just leave a tooth. */
    const double back = -space->profiles[1].trace.turn * space->pitch;
    const FsCutFault best = cut_turned(tooth, space, middle, round(excess) * back);
    if (best.status == FS_CUT_SOUND || floor(widths.bottom) == round(excess))
        return best;
    const FsCutFault next = cut_turned(tooth, space, middle, floor(widths.bottom) * back);
    return next.status == FS_CUT_SOUND ? next : best;
}

static gboolean cut_tooth(FsTooth *tooth, GError **error)
{
    g_autoptr(FsSpace) space = fs_space_new(&tooth->process, &tooth->process.blank);
    FsJet feet[FS_SIDES];
    FsCutFault fault = {.face = fs_range_at(tooth->face, 0.5)};
    fault.status = fs_space_find_feet(space, fault.face, feet);
    fault.culprit = space->culprit;
    const FsSeed middle = space->seed;
    if (fault.status == FS_CUT_SOUND) {
        if (fs_process_is_limited(&tooth->process))
            narrow_to_feet(tooth, space);
        fault = fs_tooth_cut_columns(tooth, space);
        if (fault.status != FS_CUT_SOUND)
            fault = cut_gathered(tooth, space, middle);
    } else if (is_uncut(fault.status) && narrow_face(tooth, space)) {
        fault = cut_face(tooth, space, middle);
    }
    if (fault.status != FS_CUT_SOUND)
        return fs_cut_fault_report(fault, &tooth->process, error);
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
