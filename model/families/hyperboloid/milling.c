/* The passes along both flanks, and the stock that they leave. */
#include "model/families/hyperboloid/milling.h"

#include "model/error.h"
#include "model/geometry/root.h"

enum {
    FIRST_SPANS = 16,
    MAX_SPLITS = 9
};

/* The share of the tolerance by which a move may stray from the exact path at its middle. */
#define STRAY_SHARE 0.3
/* The share of the flute that one pass may use. */
#define FLUTE_SHARE 0.9

FsToolPose fs_tool_pose_mix(const FsToolPose *from, const FsToolPose *to, double share)
{
    return (FsToolPose){fs_lerp(from->tip, to->tip, share),
                        fs_unit(fs_lerp(from->axis, to->axis, share)),
                        fs_mix(from->sweep, to->sweep, share)};
}

FsToolPose fs_path_pose(const GArray *path, double place)
{
    const guint index = (guint)CLAMP(place, 0, path->len - 2);
    const FsToolPose *from = &g_array_index(path, FsToolPose, index);
    return fs_tool_pose_mix(from, from + 1, place - index);
}

static FsPose table_turn(double a, double c)
{
    return fs_pose_compose(fs_pose_turn_z(c), fs_pose_turn(FS_ORIGIN, FS_X_AXIS, a));
}

FsNcPosition fs_table_position(const FsEndMill *mill, const FsToolPose *pose, double near_c)
{
    const double a = atan2(fs_radius(pose->axis), pose->axis.z);
    const double c = fs_angle_near(atan2(pose->axis.x, -pose->axis.y), near_c);
    const FsPose to_machine = fs_pose_invert(table_turn(a, c));
    const FsVec3 tip =
        fs_pose_vector(&to_machine, fs_add_scaled(pose->tip, FS_Z_AXIS, mill->work_height));
    return (FsNcPosition){tip.x, tip.y, tip.z, a, c};
}

FsToolPose fs_table_pose(const FsEndMill *mill, FsNcPosition position)
{
    const FsPose turn = table_turn(position.a, position.c);
    const FsVec3 tip = fs_pose_vector(&turn, fs_vec3(position.x, position.y, position.z));
    return (FsToolPose){fs_add_scaled(tip, FS_Z_AXIS, -mill->work_height), turn.z, 0};
}

/* The tool in every pass at one sweep. */
typedef struct {
    FsToolPose poses[FS_MAX_PASSES];
    FsRange u;
} Station;

typedef struct {
    FsFlankJob job;
    FsMilling *milling;
    GArray *reaches; /* double: the least u that is finished, by pose */
} Planner;

static bool place_station(const Planner *planner, double sweep, Station *station)
{
    const int passes = planner->milling->passes;
    if (!fs_job_reach(&planner->job, sweep, &station->u))
        return false;
    for (int pass = 0; pass < passes; pass++) {
        const FsRange band = {fs_range_at(station->u, (passes - 1.0 - pass) / passes),
                              fs_range_at(station->u, (double)(passes - pass) / passes)};
        station->poses[pass] = fs_job_place(&planner->job, sweep, band, station->u.max);
    }
    return true;
}

/* At both ends of the tool's working length, and across the path. */
static double stray(const FsToolPose *exact, const FsToolPose *moved, FsVec3 heading, double length)
{
    double worst = 0;
    for (int end = 0; end < 2; end++) {
        const FsVec3 miss = fs_add_scaled(fs_sub(moved->tip, exact->tip),
                                          fs_sub(moved->axis, exact->axis), end * length);
        worst = fmax(worst, fs_length(fs_add_scaled(miss, heading, -fs_dot(miss, heading))));
    }
    return worst;
}

/* Both when a control moves the tool's tip straight, and when it moves its own axes so. */
static bool is_straight(const Planner *planner, const Station *from, const Station *middle,
                        const Station *to)
{
    const FsEndMill *mill = planner->job.mill;
    const double length = middle->u.max - middle->u.min;
    const FsJet flank = fs_swept_jet(&planner->job.tooth->process.cuts[planner->job.side],
                                     middle->u.min, middle->poses[0].sweep);
    const FsVec3 heading = fs_cross(flank.normal, flank.tangent);
    for (int pass = 0; pass < planner->milling->passes; pass++) {
        const FsNcPosition a = fs_table_position(mill, &from->poses[pass], 0);
        const FsNcPosition b = fs_table_position(mill, &to->poses[pass], a.c);
        const FsToolPose by_tip = fs_tool_pose_mix(&from->poses[pass], &to->poses[pass], 0.5);
        const FsToolPose by_axes =
            fs_table_pose(mill, (FsNcPosition){(a.x + b.x) / 2, (a.y + b.y) / 2, (a.z + b.z) / 2,
                                               (a.a + b.a) / 2, (a.c + b.c) / 2});
        if (fmax(stray(&middle->poses[pass], &by_tip, heading, length),
                 stray(&middle->poses[pass], &by_axes, heading, length)) >
            STRAY_SHARE * mill->tolerance)
            return false;
    }
    return true;
}

static void keep_station(const Planner *planner, const Station *station)
{
    for (int pass = 0; pass < planner->milling->passes; pass++)
        g_array_append_val(planner->milling->paths[planner->job.side][pass], station->poses[pass]);
    g_array_append_val(planner->reaches, station->u.min);
}

/* Halves each span until it is straight. The ends still to reach wait on a stack. */
static bool follow(const Planner *planner, FsRange sweeps)
{
    g_autofree Station *ends = g_new(Station, MAX_SPLITS + 1);
    Station from;
    if (!place_station(planner, sweeps.min, &from))
        return false;
    keep_station(planner, &from);
    const double shortest = fabs(sweeps.max - sweeps.min) / FIRST_SPANS / (1U << MAX_SPLITS) * 1.5;
    for (int span = 1; span <= FIRST_SPANS; span++) {
        if (!place_station(planner, fs_range_at(sweeps, (double)span / FIRST_SPANS), &ends[0]))
            return false;
        for (int top = 0; top >= 0;) {
            const FsRange run = {from.poses[0].sweep, ends[top].poses[0].sweep};
            if (fabs(run.max - run.min) > shortest) {
                if (!place_station(planner, fs_range_at(run, 0.5), &ends[top + 1]))
                    return false;
                if (!is_straight(planner, &from, &ends[top + 1], &ends[top])) {
                    top++;
                    continue;
                }
            }
            from = ends[top--];
            keep_station(planner, &from);
        }
    }
    return true;
}

/* From a tool's radius before the flank to as much after it. In climb milling with a clockwise
 * spindle the tool runs on the left of the flank, seen from the shank. */
static FsRange climbing_sweeps(const FsFlankJob *job)
{
    const FsRange own = job->tooth->flanks[job->side].sweep;
    const FsCut *cut = &job->tooth->process.cuts[job->side];
    const FsJet jet = fs_swept_jet(cut, fs_range_at(job->tooth->flanks[job->side].u, 0.5), 0);
    const double spare = job->mill->radius / fs_length(jet.velocity.sweep);
    return fs_dot(fs_cross(jet.tangent, jet.velocity.sweep), jet.normal) > 0
               ? (FsRange){own.min - spare, own.max + spare}
               : (FsRange){own.max + spare, own.min - spare};
}

typedef struct {
    const GArray *path;
    FsVec3 point;
    double radius, slope, cosine;
} Approach;

static double tool_distance(double place, gpointer data)
{
    const Approach *approach = data;
    const FsToolPose pose = fs_path_pose(approach->path, place);
    const FsVec3 from = fs_sub(approach->point, pose.tip);
    const double along = fs_dot(from, pose.axis);
    const double out = fs_length(fs_add_scaled(from, pose.axis, -along)) - approach->radius;
    if (along + out * approach->slope < 0)
        return hypot(along, fmax(out, 0));
    return fmax((out - along * approach->slope) * approach->cosine, -along);
}

/* The pose that lies along the edge at this sweep, or the one before it. */
static guint pose_at_sweep(const GArray *path, double sweep)
{
    const FsToolPose *poses = &g_array_index(path, FsToolPose, 0);
    guint low = 0;
    for (guint high = path->len - 1; high - low > 1;) {
        const guint middle = (low + high) / 2;
        *((poses[middle].sweep - sweep) * (poses[1].sweep - poses[0].sweep) < 0 ? &low : &high) =
            middle;
    }
    return low;
}

static double least_distance(const FsEndMill *mill, const GArray *path, const FsPoint *point)
{
    Approach approach = {path, point->position, mill->radius, tan(mill->taper), cos(mill->taper)};
    const double last = path->len - 1;
    double place = pose_at_sweep(path, point->at.sweep);
    for (int step = -1; step <= 1; step += 2) {
        while (place + step >= 0 && place + step <= last &&
               tool_distance(place + step, &approach) < tool_distance(place, &approach))
            place += step;
    }
    fs_find_minimum((gsl_function){tool_distance, &approach},
                    (FsRange){fmax(place - 1, 0), fmin(place + 1, last)}, 1e-2, &place);
    return tool_distance(place, &approach);
}

static void map_stock(const Planner *planner)
{
    FsMilling *milling = planner->milling;
    const FsTooth *tooth = planner->job.tooth;
    const int side = planner->job.side;
    const FsGridSize size = tooth->size;
    milling->stock[side] = g_new(double, (gsize)(size.rows * size.cols));
    for (int i = 0; i < size.rows * size.cols; i++) {
        const FsPoint *point = &tooth->flanks[side].points[i];
        double *stock = &milling->stock[side][i];
        *stock = (double)NAN;
        if (i / size.cols < tooth->flanks[side].border_row)
            continue;
        for (int pass = 0; pass < milling->passes; pass++)
            *stock =
                fmin(*stock, least_distance(&milling->mill, milling->paths[side][pass], point));
        milling->gouge = fmax(milling->gouge, milling->mill.allowance - *stock);
        const double *reach = &g_array_index(
            planner->reaches, double, pose_at_sweep(milling->paths[side][0], point->at.sweep));
        if (point->at.u > fmax(reach[0], reach[1]) + milling->mill.radius / 4)
            milling->finished_stock = fmax(milling->finished_stock, *stock);
        milling->unfinished = fmax(milling->unfinished, fmin(reach[0], reach[1]) - point->at.u);
    }
}

static void mill_side(FsMilling *milling, const FsTooth *tooth, int side)
{
    g_autoptr(GArray) reaches = g_array_new(FALSE, FALSE, sizeof(double));
    const Planner planner = {{tooth, &milling->mill, side}, milling, reaches};
    for (int pass = 0; pass < milling->passes; pass++)
        milling->paths[side][pass] = g_array_new(FALSE, FALSE, sizeof(FsToolPose));
    if (!follow(&planner, climbing_sweeps(&planner.job))) {
        fs_fail(&milling->error, FS_ERROR_CUT, "tool.diameter",
                "The end mill finds no room in the %s's space toward the ends of the face: make "
                "the tool smaller, or the face narrower.",
                tooth->process.name);
        return;
    }
    map_stock(&planner);
    for (int pass = 0; pass < milling->passes; pass++)
        fs_milling_check(milling, tooth, milling->paths[side][pass]);
}

/* The longest stretch of the edge between root and tip. */
static double flank_height(const FsTooth *tooth)
{
    const FsCut *cut = &tooth->process.cuts[0];
    const FsBlank *blank = &tooth->process.blank;
    double height = 0;
    for (int i = 0; i <= FIRST_SPANS; i++) {
        const double sweep = fs_range_at(tooth->flanks[0].sweep, (double)i / FIRST_SPANS);
        height = fmax(
            height, fs_swept_crossing(cut, &blank->tip, sweep) -
                        fmax(fs_swept_crossing(cut, &blank->root, sweep), tooth->flanks[0].u.min));
    }
    return height;
}

static gboolean count_passes(FsMilling *milling, const FsTooth *tooth)
{
    FsEndMill *mill = &milling->mill;
    const double height = flank_height(tooth);
    const double passes = ceil(height / (FLUTE_SHARE * mill->flute_length));
    if (passes > FS_MAX_PASSES)
        return fs_fail(&milling->error, FS_ERROR_CUT, "tool.flute_length",
                       "The flute is too short: for at most %d passes it must be %.3g mm long.",
                       FS_MAX_PASSES, 1.01 * height / FLUTE_SHARE / FS_MAX_PASSES);
    milling->passes = mill->least_passes = MAX(mill->least_passes, (int)passes);
    return TRUE;
}

FsMilling *fs_milling_new(const FsTooth *tooth, const FsEndMill *mill)
{
    FsMilling *milling = g_new(FsMilling, 1);
    *milling = (FsMilling){.mill = *mill, .tilt = FS_EMPTY_RANGE};
    if (tooth->process.cuts[0].rolls) {
        fs_fail(&milling->error, FS_ERROR_REQUEST, NULL,
                "No edge sweeps the flanks of a conjugate pinion, so an end mill's side cannot cut "
                "them.");
        return milling;
    }
    const FsFlankJob job = {tooth, mill, 0};
    if (!fs_job_check_size(&job, &milling->error)) {
        const FsCut *cut = &tooth->process.cuts[0];
        const FsRange band = {fs_swept_crossing(cut, &tooth->process.blank.root, 0),
                              fs_swept_crossing(cut, &tooth->process.blank.tip, 0)};
        milling->collider = fs_job_place(&job, 0, band, band.max);
        milling->collision =
            fs_swept_jet(&tooth->process.cuts[1], fs_range_at(band, 0.2), 0).position;
        milling->collides = isfinite(fs_length(milling->collider.tip));
    } else if (count_passes(milling, tooth)) {
        for (int side = 0; side < FS_SIDES && !milling->error; side++)
            mill_side(milling, tooth, side);
    }
    if (!milling->error && !(milling->gouge <= mill->tolerance))
        fs_fail(&milling->error, FS_ERROR_CUT, "tool.diameter",
                "The end mill would gouge the %s's flank by %.2g mm, more than the tolerance: it "
                "is too large for the flank's curvature.",
                tooth->process.name, milling->gouge);
    return milling;
}

void fs_milling_free(FsMilling *milling)
{
    for (int side = 0; side < FS_SIDES; side++) {
        for (int pass = 0; pass < milling->passes; pass++)
            g_clear_pointer(&milling->paths[side][pass], g_array_unref);
        g_free(milling->stock[side]);
    }
    g_clear_error(&milling->error);
    g_free(milling);
}
