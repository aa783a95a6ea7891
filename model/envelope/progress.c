/* The tooth space part-way through the cut, for drawing. At each height a side is either finished,
 * because the roll has passed the one that generates it, or is where the blade now stands. */
#include "model/envelope/solid.h"

enum {
    ARC_STEPS = 5,
    LINE_STEPS = 8,
    MAX_MARKS = 64,
    RANGE_STEPS = 12
};

/* A point of a blade or of a finished side, in one section. */
typedef struct {
    double height, angle;
    FsVec3 normal;
} Mark;

/* Both blades in one section, from the top of side 0 round the tips to the top of side 1. */
typedef struct {
    Mark marks[2 * MAX_MARKS];
    int count;
    int lowest;
} Outline;

typedef struct {
    const FsTooth *tooth;
    FsSolver solvers[FS_SIDES];
    double rolls[FS_SIDES];
} Moment;

static Mark make_mark(const FsTooth *tooth, int col, FsVec3 position, FsVec3 normal)
{
    return (Mark){fs_blank_meridian(&tooth->process.blank, position).height,
                  fs_angle_near(atan2(position.y, position.x), tooth->stations[col].angle), normal};
}

/* From the blade's foot up to above the blank. Returns the number of marks. */
static int mark_blade(const Moment *moment, int side, int col, Mark *marks)
{
    const FsTooth *tooth = moment->tooth;
    const FsStation *station = &tooth->stations[col];
    const FsEdge *edge = &tooth->process.cuts[side].edge;
    const double tip = fs_contour_height(&tooth->process.blank.tip, station->face);
    FsParams at = {station->feet[side].u, station->feet[side].sweep, moment->rolls[side]};
    int count = 0;
    while (count < MAX_MARKS) {
        FsJet jet;
        if (!fs_solve_tool(&moment->solvers[side], station->face, at, &jet))
            break;
        marks[count++] = make_mark(tooth, col, jet.position, jet.normal);
        const FsSegment *segment = &edge->segments[jet.segment];
        const bool rounding = segment->part == FS_PART_ROUNDING;
        if (marks[count - 1].height > tip && !rounding)
            break;
        at.sweep = jet.at.sweep;
        at.u += rounding ? 1.000001 * (segment->u.max - segment->u.min) / ARC_STEPS
                         : tooth->depth / LINE_STEPS;
    }
    return count;
}

static bool mark_outline(const Moment *moment, int col, Outline *outline)
{
    Mark first[MAX_MARKS];
    const int count = mark_blade(moment, 0, col, first);
    for (int i = 0; i < count; i++)
        outline->marks[i] = first[count - 1 - i];
    outline->count = count + mark_blade(moment, 1, col, &outline->marks[count]);
    outline->lowest = 0;
    for (int i = 0; i < outline->count; i++) {
        if (outline->marks[i].height < outline->marks[outline->lowest].height)
            outline->lowest = i;
    }
    return count > 0 && outline->count > count;
}

static Mark mix_marks(Mark below, Mark above, double height)
{
    const double rise = above.height - below.height;
    const double share = rise > 0 ? CLAMP((height - below.height) / rise, 0, 1) : 0;
    return (Mark){height, fs_mix(below.angle, above.angle, share),
                  fs_unit(fs_lerp(below.normal, above.normal, share))};
}

static Mark outline_at(const Outline *outline, int side, double height)
{
    const int step = side == 0 ? -1 : 1;
    const int last = side == 0 ? 0 : outline->count - 1;
    int index = outline->lowest;
    while (index != last && outline->marks[index + step].height < height)
        index += step;
    return mix_marks(outline->marks[index], outline->marks[index == last ? last : index + step],
                     height);
}

static Mark row_mark(const FsTooth *tooth, int side, int row, int col)
{
    const FsPoint *point = fs_tooth_point(tooth, side, row, col);
    return make_mark(tooth, col, point->position, point->normal);
}

static FsPoint rough_point(const FsTooth *tooth, int col, Mark mark)
{
    const FsMeridian place = {tooth->stations[col].face, mark.height};
    return (FsPoint){.position = fs_blank_point(&tooth->process.blank, place, mark.angle),
                     .normal = mark.normal,
                     .part = FS_PART_NONE};
}

/* Rows that the blade has not got down to wait at its lowest point, or on the blank's tip. */
static void cut_side(const Moment *moment, const Outline *outline, int side, int col,
                     FsTooth *partial)
{
    const FsTooth *tooth = moment->tooth;
    const int rows = tooth->size.rows;
    FsFlank *flank = &partial->flanks[side];
    const bool leaving = moment->rolls[side] > tooth->stations[col].feet[side].roll;
    const Mark top = row_mark(tooth, side, rows - 1, col);
    Mark floor = outline->marks[outline->lowest];
    if (floor.height >= top.height)
        floor = (Mark){top.height, (top.angle + row_mark(tooth, 1 - side, rows - 1, col).angle) / 2,
                       top.normal};

    for (int row = 0; row < rows; row++) {
        FsPoint *point = &flank->points[row * tooth->size.cols + col];
        const double height = fs_blank_meridian(&tooth->process.blank, point->position).height;
        const bool reached = height > floor.height;
        if (reached ? point->at.roll <= moment->rolls[side] : leaving)
            continue;
        Mark mark = floor;
        if (reached) {
            const double finished = row_mark(tooth, side, row, col).angle;
            mark = outline_at(outline, side, height);
            mark.angle = flank->turn * (mark.angle - finished) > 0 ? finished : mark.angle;
        }
        *point = rough_point(tooth, col, mark);
    }
    const FsPoint *border = &flank->points[flank->border_row * tooth->size.cols + col];
    if (border->part == FS_PART_NONE)
        flank->columns[col].fillet_end = *border;
}

static void cut_column(const Moment *moment, int col, FsTooth *partial)
{
    Outline outline;
    if (!mark_outline(moment, col, &outline))
        outline = (Outline){.marks = {{.height = HUGE_VAL}}, .count = 1};
    for (int side = 0; side < FS_SIDES; side++)
        cut_side(moment, &outline, side, col, partial);

    FsStation *station = &partial->stations[col];
    const FsPoint *feet[] = {fs_tooth_point(partial, 0, 0, col),
                             fs_tooth_point(partial, 1, 0, col)};
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        if (feet[0]->part == FS_PART_NONE || feet[1]->part == FS_PART_NONE) {
            station->root[i].position =
                fs_lerp(feet[0]->position, feet[1]->position, (i + 1.0) / (FS_ROOT_POINTS + 1));
            station->root[i].part = FS_PART_NONE;
        }
    }
    for (int side = 0; side < FS_SIDES; side++) {
        if (fs_tooth_point(partial, side, partial->size.rows - 1, col)->part == FS_PART_NONE)
            station->top_land = MAX(station->top_land, moment->tooth->depth);
    }
}

/* What the other side's roll is ahead of this one's when both blades are deepest. */
static double roll_lead(const FsTooth *tooth, int side)
{
    const FsStation *middle = &tooth->stations[tooth->size.cols / 2];
    return middle->feet[1 - side].roll - middle->feet[side].roll;
}

/* Two blades of one head share their roll; sides cut apart are brought into step. */
static double other_roll(const FsTooth *tooth, int side, double roll)
{
    const FsCut *cuts = tooth->process.cuts;
    const FsPose poses[] = {
        fs_chain_pose(&cuts[0].chain, 1, cuts[0].chain.count, (FsMotion){0, roll}),
        fs_chain_pose(&cuts[1].chain, 1, cuts[1].chain.count, (FsMotion){0, roll})};
    const bool together = fs_distance(poses[0].origin, poses[1].origin) == 0 &&
                          fs_distance(poses[0].x, poses[1].x) == 0;
    return together ? roll : roll + roll_lead(tooth, side);
}

FsMesh *fs_solid_sector_at_roll(const FsTooth *tooth, int side, double roll)
{
    if (roll == -HUGE_VAL)
        return fs_solid_uncut_sector(tooth);
    if (roll == HUGE_VAL || !tooth->process.cuts[0].rolls || !tooth->process.cuts[1].rolls)
        return fs_solid_sector(tooth);
    Moment moment = {tooth, {fs_tooth_solver(tooth, 0), fs_tooth_solver(tooth, 1)}, {roll, roll}};
    moment.rolls[1 - side] = other_roll(tooth, side, roll);
    g_autoptr(FsTooth) partial = fs_tooth_copy(tooth);
    for (int col = 0; col < tooth->size.cols; col++)
        cut_column(&moment, col, partial);
    return fs_solid_sector_of(partial, tooth);
}

/* Rolls on from the foot until the blade's tip is out of the blank. */
static double clear_roll(const FsTooth *tooth, const FsSolver *solver, int side, int col,
                         double step)
{
    const FsStation *station = &tooth->stations[col];
    const FsBlank *blank = &tooth->process.blank;
    FsParams at = station->feet[side];
    for (int i = 0; i < 2 * RANGE_STEPS; i++) {
        FsJet jet;
        at.roll += step;
        if (!fs_solve_tool(solver, station->face, at, &jet) ||
            fs_blank_meridian(blank, jet.position).height >
                fs_contour_height(&blank->tip, station->face))
            break;
        at = jet.at;
    }
    return at.roll;
}

FsRange fs_solid_roll_range(const FsTooth *tooth, int side)
{
    FsRange range = tooth->flanks[side].roll;
    for (int blade = 0; blade < FS_SIDES && tooth->process.cuts[side].rolls; blade++) {
        if (!tooth->process.cuts[blade].rolls)
            continue;
        const FsSolver solver = fs_tooth_solver(tooth, blade);
        const FsRange own = tooth->flanks[blade].roll;
        const double lead = blade == side ? 0 : other_roll(tooth, side, 0);
        const double step = (own.max - own.min) / (2 * RANGE_STEPS);
        range = fs_range_with(fs_range_with(range, own.min - lead), own.max - lead);
        for (int end = 0; end < 2; end++) {
            const int col = end * (tooth->size.cols - 1);
            range = fs_range_with(range, clear_roll(tooth, &solver, blade, col, -step) - lead);
            range = fs_range_with(range, clear_roll(tooth, &solver, blade, col, step) - lead);
        }
    }
    const FsTravel *travel = &tooth->process.cuts[side].travel;
    return travel->limited && isfinite(travel->roll.max - travel->roll.min) ? travel->roll : range;
}
