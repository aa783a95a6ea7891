#include "model/envelope/recut.h"

#include "model/envelope/swath.h"
#include "model/geometry/tolerance.h"

/* Rows and columns of the points that are watched: first, if the tool returns toward one of those,
 * and if the edge overhangs. */
#define FIRST_WATCH ((FsGridSize){2, 3})
#define CLOSE_WATCH ((FsGridSize){9, 9})
#define CLOSEST_WATCH ((FsGridSize){17, 17})

#define LEAST_RECUT (10 * FS_LENGTH_TOLERANCE)
/* Of a quarter turn: how far the roll goes on beyond a flank that is formed all at once. */
#define LEAST_SPARE (1.0 / 16)

typedef struct {
    const FsTooth *tooth;
    int side;
    FsSwath swath;
    FsRecut recut;
    bool plain; /* from each point of the side the tool has only drawn away */
} Watch;

/* The roll in which the fastest axis makes a quarter turn, and so has surely left the space. */
static double quarter_turn(const FsChain *chain)
{
    double fastest = 0;
    for (const FsAxis *axis = chain->axes; axis < chain->axes + chain->count; axis++) {
        if (axis->kind == FS_AXIS_ROTARY)
            fastest = fmax(fastest, fabs(axis->law.roll[0]));
    }
    return G_PI_2 / fastest;
}

static FsRange widened(FsRange range, double spare)
{
    return (FsRange){range.min - spare, range.max + spare};
}

/* The edge runs on a little beyond the tips. Unless its travel is limited, its tip is as wide as
 * the root needs, and the roll goes on for half as long again each way. */
static FsSwath swath_of(const FsTooth *tooth, int side)
{
    const FsCut *cut = &tooth->process.cuts[side];
    const FsFlank *flank = &tooth->flanks[side];
    FsSwath swath = {fs_tooth_solver(tooth, side), .sweep = {-HUGE_VAL, HUGE_VAL}};
    FsRange u = fs_range_with(fs_edge_range(&cut->edge), flank->u.max + tooth->depth / 2);
    const int foot = fs_edge_foot(&cut->edge);
    for (int col = 0; col < tooth->size.cols && foot > 0 && !cut->travel.limited; col++) {
        const double root = fs_distance(fs_tooth_point(tooth, 0, 0, col)->position,
                                        fs_tooth_point(tooth, 1, 0, col)->position);
        u = fs_range_with(u, cut->edge.segments[foot].u.min - 2 * root);
        for (int i = 0; i < FS_ROOT_POINTS; i++)
            u.min = fmin(u.min, tooth->stations[col].root[i].at.u - root);
    }
    swath.edge = fs_stretch_of(&cut->edge, u);
    const double quarter = quarter_turn(&cut->chain);
    const double least = fmin(tooth->depth / swath.solver.metric.roll, LEAST_SPARE * quarter);
    swath.roll = widened(flank->roll, fmax(fs_range_length(flank->roll) / 2, least));
    if (cut->travel.limited) {
        const FsRange reach = widened(flank->roll, fmin(quarter, G_PI_2));
        swath.sweep = cut->travel.sweep;
        swath.roll =
            (FsRange){fmax(reach.min, cut->travel.roll.min), fmin(reach.max, cut->travel.roll.max)};
    }
    return swath;
}

static bool watch_point(Watch *watch, FsVec3 point, FsParams near, bool root)
{
    const FsApproach approach =
        fs_swath_approach(&watch->swath, point, (FsMotion){near.sweep, near.roll});
    if (-approach.gap > fmax(watch->recut.depth, LEAST_RECUT))
        watch->recut = (FsRecut){-approach.gap, point, approach.at, root};
    return !approach.returns;
}

static void watch_grid(Watch *watch, FsGridSize lines)
{
    const FsTooth *tooth = watch->tooth;
    const int rows = MIN(lines.rows, tooth->size.rows);
    const int cols = MIN(lines.cols, tooth->size.cols);
    const bool rooted = tooth->process.blank.root_kind == FS_ROOT_CUT;
    for (int k = 0; k < cols; k++) {
        const int col = (tooth->size.cols - 1) * k / (cols - 1);
        for (int i = 0; i < rows; i++) {
            const int row = (tooth->size.rows - 1) * i / (rows - 1);
            const FsPoint *point = fs_tooth_point(tooth, watch->side, row, col);
            watch->plain &= watch_point(watch, point->position, point->at, false);
        }
        const FsStation *station = &tooth->stations[col];
        for (int i = 0; i < FS_ROOT_POINTS && rooted; i++) {
            if (station->root[i].part == FS_PART_TIP && (lines.rows > 2 || i == FS_ROOT_POINTS / 2))
                watch_point(watch, station->root[i].position, station->feet[watch->side], true);
        }
    }
}

/* Where no working flank is left, it was not followed, and may yet cut the top of a single section.
 */
static void watch_bare_tops(Watch *watch)
{
    const FsTooth *tooth = watch->tooth;
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsPoint *top = fs_tooth_point(tooth, watch->side, tooth->size.rows - 1, col);
        if (tooth->flanks[watch->side].columns[col].no_flank)
            watch->plain &= watch_point(watch, top->position, top->at, false);
    }
}

/* Most cuts are plain, and this must cost them little. */
FsRecut fs_tooth_recut(const FsTooth *tooth, int side)
{
    const FsCut *cut = &tooth->process.cuts[side];
    if (!cut->rolls)
        return (FsRecut){0};
    Watch watch = {tooth, side, swath_of(tooth, side), .plain = true};
    watch_grid(&watch, FIRST_WATCH);
    watch_bare_tops(&watch);
    if (watch.swath.edge.turning > G_PI_2)
        watch_grid(&watch, CLOSEST_WATCH);
    else if (!watch.plain || watch.recut.depth > 0)
        watch_grid(&watch, CLOSE_WATCH);
    return watch.recut;
}
