/* The march along the face, which cuts section after section and keeps some as the grid's columns.
 */
#include "model/envelope/tooth-private.h"
#include "model/geometry/tolerance.h"
#include "model/parallel.h"

/* However few columns are asked for, the face is walked in steps so short that each section starts
 * from a near one, and that a fault between the columns is seen. */
enum {
    LEAST_STEPS = 2 * (FS_TRAIL_LENGTH - 1),
    MOST_WINDING_STEPS = 512
};

/* Radians about z that the tooth may wind in a step. */
#define WINDING_STEP 1.0

/* Where the sides meet, in a groove or on a pointed tip, they become one point to the last bit. */
static void snap_sides(FsTooth *tooth, int col)
{
    const double pitch = tooth->flanks[1].turn * 2 * G_PI / tooth->process.teeth;
    const FsVec3 foot = fs_tooth_point(tooth, 0, 0, col)->position;
    const FsVec3 tip =
        fs_turn_z(fs_tooth_point(tooth, 0, tooth->size.rows - 1, col)->position, pitch);
    const FsVec3 meeting = tooth->stations[col].lost_height > 0
                               ? fs_tooth_point(tooth, 1, tooth->size.rows - 1, col)->position
                               : tip;
    for (int i = 0; i < tooth->size.rows + FS_ROOT_POINTS; i++) {
        FsPoint *point =
            i < FS_ROOT_POINTS
                ? &tooth->stations[col].root[i]
                : &tooth->flanks[1].points[(i - FS_ROOT_POINTS) * tooth->size.cols + col];
        if (fs_distance(point->position, foot) < FS_LENGTH_TOLERANCE)
            point->position = foot;
        if (fs_distance(point->position, meeting) < FS_LENGTH_TOLERANCE)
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
    FsCutFault fault;
    double depth; /* the greatest */
} Half;

/* False at the end of the face, or at a fault. */
static bool cut_step(Half *half)
{
    if (half->step < 0 || half->step > half->steps || half->fault.status != FS_CUT_SOUND)
        return false;
    FsSpace *space = half->space;
    const double face = fs_range_at(half->tooth->face, (double)half->step / half->steps);
    const FsSeed seed = space->seed;
    FsCutStatus status = half->marching ? fs_space_cut_next(space, face) : FS_CUT_INCOMPLETE;
    /* A forecast only saves time, so no fault rests on one. */
    if (status != FS_CUT_SOUND) {
        space->seed = seed;
        status = fs_space_cut(space, face);
    }
    /* The middle is cut before the halves part. */
    for (int side = 0; side < FS_SIDES && half->step == half->steps / 2; side++)
        half->tooth->flanks[side].turn = space->profiles[side].trace.turn;
    if (status == FS_CUT_SOUND && half->step % half->stride == 0)
        status = keep_column(half->tooth, space, half->step / half->stride, half->direction,
                             half->kept++);
    half->fault = (FsCutFault){status, space->culprit, face};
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

/* How far the foot winds about z over the face, if it does so everywhere as at the seed. */
static double winding(const FsTooth *tooth, const FsSpace *space)
{
    const FsSolver *solver = &space->solvers[0];
    FsJet foot;
    fs_jet_evaluate(solver->cut, fs_edge_foot(&solver->cut->edge), space->seed.feet[0], &foot);
    const FsVec3 way =
        fs_partials_along(&foot.velocity, fs_solver_tangent(solver, fs_at_u(foot.at.u), &foot));
    const double radius = fs_radius(foot.position);
    const double rate =
        fs_cross(foot.position, way).z /
        (radius * radius * fs_dot(way, fs_blank_along(solver->blank, foot.position)));
    return isfinite(rate) ? fabs(rate) * (tooth->face.max - tooth->face.min) : 0;
}

FsCutFault fs_tooth_cut_columns(FsTooth *tooth, FsSpace *space)
{
    const int spans = tooth->size.cols - 1;
    const double least =
        CLAMP(winding(tooth, space) / WINDING_STEP, LEAST_STEPS, MOST_WINDING_STEPS);
    const int stride = (int)ceil(least / spans);
    const int steps = spans * stride;
    Half toe = {tooth, space, steps, stride, .step = steps / 2, .direction = -1};
    Half heel = {tooth, space, steps, stride, .step = steps / 2 + 1, .direction = 1};
    if (!cut_step(&toe))
        return toe.fault;
    tooth->angle = space->station.angle;
    /* Only a cut with limited travel is slow enough to repay a second thread. */
    if (fs_process_is_limited(&tooth->process)) {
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
