#include "model/envelope/space.h"

#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* Heights at which the width of the space is looked at: roughly, and exactly from where the tooth
 * seems thinner than THIN pitches. */
enum {
    ROUGH_LEVELS = 12,
    FINE_LEVELS = 96,
    LEAP_HALVINGS = 20,
};
#define THIN 0.08

/* Pitches. Sides that are left farther apart than this have not met. */
#define WIDEST_JUMP 1e-7

FsSpace *fs_space_new(const FsProcess *process, const FsBlank *frame)
{
    FsSpace *space = g_new(FsSpace, 1);
    space->pitch = 2 * G_PI / process->teeth;
    space->size =
        fs_blank_tooth_size(&process->blank, process->teeth, fs_range_at(process->blank.face, 0.5));
    space->culprit = -1;
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &process->cuts[side];
        space->solvers[side] = fs_solver(cut, frame, space->size);
        space->seed.feet[side] = (FsParams){0, cut->start.sweep, cut->start.roll};
        space->profiles[side].trace.trails = (FsTrails){0};
    }
    space->seed.angle = 0;
    return space;
}

FsSpace *fs_space_new_near(const FsTooth *tooth, const FsBlank *frame, double face)
{
    FsSpace *space = fs_space_new(&tooth->process, frame);
    const int col = fs_tooth_column_near(tooth, face);
    for (int side = 0; side < FS_SIDES; side++)
        space->seed.feet[side] = tooth->stations[col].feet[side];
    space->seed.angle = tooth->stations[col].angle;
    return space;
}

static FsCutStatus why_no_foot(const FsSolver *solver, double face, FsParams near)
{
    if (solver->cut->travel.limited)
        return FS_CUT_SHALLOW;
    FsJet jet;
    near.u = solver->cut->edge.segments[fs_edge_foot(&solver->cut->edge)].u.min;
    return solver->cut->rolls && fs_solve_tool(solver, face, near, &jet) &&
                   fs_blank_meridian(solver->blank, jet.position).height <
                       fs_contour_height(&solver->blank->tip, face)
               ? FS_CUT_FOOTLESS
               : FS_CUT_UNREACHED;
}

FsCutStatus fs_space_find_feet(FsSpace *space, double face, FsJet feet[FS_SIDES])
{
    for (int side = 0; side < FS_SIDES; side++) {
        space->culprit = side;
        FsSolver *solver = &space->solvers[side];
        if (!fs_trace_place_foot(&space->profiles[side].trace, solver, face, space->seed.feet[side],
                                 &feet[side]))
            return why_no_foot(solver, face, space->seed.feet[side]);
        const double foot = fs_blank_meridian(solver->blank, feet[side].position).height;
        solver->size = fmax(space->size / 4, fs_contour_height(&solver->blank->tip, face) - foot);
    }
    const double angle = atan2(feet[0].position.y, feet[0].position.x);
    space->seed = (FsSeed){{feet[0].at, feet[1].at}, fs_angle_near(angle, space->seed.angle)};
    return FS_CUT_SOUND;
}

/* The angle from one side to the other, across the space. */
static double width_at(double height, gpointer data)
{
    const FsProfile *profiles = ((const FsSpace *)data)->profiles;
    return profiles[1].trace.turn *
           (fs_profile_angle(&profiles[1], height) - fs_profile_angle(&profiles[0], height));
}

static double thickness_at(double height, gpointer data)
{
    return ((const FsSpace *)data)->pitch - width_at(height, data);
}

/* The heights that both sides have. */
static FsRange common_heights(const FsSpace *space)
{
    const FsRange first = fs_profile_heights(&space->profiles[0]);
    const FsRange second = fs_profile_heights(&space->profiles[1]);
    return (FsRange){MAX(first.min, second.min), MIN(first.max, second.max)};
}

typedef void (*Trim)(FsProfile *profile, const FsSample *sample);

static bool trim_at(FsSpace *space, double height, Trim trim)
{
    for (int side = 0; side < FS_SIDES; side++) {
        FsSample sample;
        if (!fs_profile_sample_height(&space->profiles[side], height, &sample))
            return false;
        trim(&space->profiles[side], &sample);
    }
    return true;
}

/* Trims both sides at the height in `bracket` where the angle `gap` closes. Where a side turns back
 * down, the gap may jump past 0 instead. */
static bool trim_both(FsSpace *space, gsl_function gap, FsRange bracket, Trim trim)
{
    double height = 0;
    return fs_find_root(gap, bracket, FS_BRACKET_TOLERANCE * space->solvers[0].size, &height) &&
           fabs(GSL_FN_EVAL(&gap, height)) < WIDEST_JUMP * space->pitch &&
           trim_at(space, height, trim);
}

/* The deeper fillet passes under the other's foot: it stops there, and leaves a step. It does so
 * below `height`, or else stops at that. */
static bool stop_under_foot(FsSpace *space, int deeper, double height)
{
    FsProfile *profile = &space->profiles[deeper];
    FsSample sample;
    if (!fs_profile_sample_angle(profile, space->profiles[1 - deeper].trace.foot_angle, height,
                                 &sample) &&
        !fs_profile_sample_height(profile, height, &sample))
        return false;
    fs_profile_start_at(profile, &sample);
    return true;
}

/* The two fillets at one angle, below a height. */
typedef struct {
    const FsSpace *space;
    double ceiling;
    FsSample samples[FS_SIDES];
} Overlap;

static double first_above_second(double angle, gpointer data)
{
    Overlap *overlap = data;
    for (int side = 0; side < FS_SIDES; side++) {
        if (!fs_profile_sample_angle(&overlap->space->profiles[side], angle, overlap->ceiling,
                                     &overlap->samples[side]))
            return (double)NAN;
    }
    return overlap->samples[0].height - overlap->samples[1].height;
}

/* A fillet may dip a little below its foot, as a hobbing blade's does. Where the other crosses it
 * there, only the angle tells their points apart. They have parted at `ceiling`; if that is more
 * than a tooth's size up, this is no dip, and the search would be long. */
static bool meet_in_dip(FsSpace *space, double ceiling)
{
    if (ceiling > common_heights(space).min + space->size)
        return false;
    FsRange angles = {-HUGE_VAL, HUGE_VAL};
    for (int side = 0; side < FS_SIDES; side++) {
        const double foot = space->profiles[side].trace.foot_angle;
        const double top = fs_profile_angle(&space->profiles[side], ceiling);
        angles = (FsRange){fmax(angles.min, fmin(foot, top)), fmin(angles.max, fmax(foot, top))};
    }
    /* A hair inside, so that both fillets are sure to get there. */
    const double hair = 1e-9 * space->pitch;
    angles = (FsRange){angles.min + hair, angles.max - hair};
    Overlap overlap = {.space = space, .ceiling = ceiling};
    double angle = fs_range_at(angles, 0.5);
    const bool cross = fs_find_root((gsl_function){first_above_second, &overlap}, angles,
                                    FS_BRACKET_TOLERANCE * space->pitch, &angle);
    const double above = first_above_second(angle, &overlap);
    if (!cross || isnan(above))
        return stop_under_foot(space, above < 0 ? 0 : 1, ceiling);
    for (int side = 0; side < FS_SIDES; side++)
        fs_profile_start_at(&space->profiles[side], &overlap.samples[side]);
    return true;
}

static bool is_open_at(double height, gpointer space)
{
    return width_at(height, space) > 0;
}

/* Trims the fillets where they part, within `bracket`. The profile of a limited travel only rises,
 * and so leaps over a dip: both then begin just above the leap, and are `*apart`. */
static bool part_within(FsSpace *space, FsRange bracket, bool *apart)
{
    if (trim_both(space, (gsl_function){width_at, space}, bracket, fs_profile_start_at))
        return true;
    *apart = space->solvers[0].cut->travel.limited && space->solvers[1].cut->travel.limited;
    if (!*apart)
        return meet_in_dip(space, bracket.max);
    return trim_at(space,
                   fs_find_border(is_open_at, space, bracket.max, bracket.min, LEAP_HALVINGS),
                   fs_profile_start_at);
}

/* A blade's back never cuts, so where the fillets overlap each stops at the other. */
static FsCutStatus meet_at_bottom(FsSpace *space, bool *apart)
{
    const FsRange heights = common_heights(space);
    const FsRange open = {heights.min, heights.max - FS_LEAST_DEPTH * space->solvers[0].size};
    if (!(width_at(open.max, space) > 0))
        return FS_CUT_CLOSED;
    for (int level = ROUGH_LEVELS - 1; level >= 0; level--) {
        const FsRange bracket = {fs_range_at(open, (double)level / ROUGH_LEVELS),
                                 fs_range_at(open, (level + 1.0) / ROUGH_LEVELS)};
        if (width_at(bracket.min, space) < 0)
            return part_within(space, bracket, apart) ? FS_CUT_SOUND : FS_CUT_INCOMPLETE;
    }
    const int deeper = fs_profile_heights(&space->profiles[0]).min < heights.min ? 0 : 1;
    return stop_under_foot(space, deeper, heights.min) ? FS_CUT_SOUND : FS_CUT_INCOMPLETE;
}

static double rough_thickness(const FsSpace *space, double height)
{
    const FsProfile *profiles = space->profiles;
    return space->pitch - profiles[1].trace.turn * (fs_profile_rough_angle(&profiles[1], height) -
                                                    fs_profile_rough_angle(&profiles[0], height));
}

/* The level from which the tooth must be looked at exactly: one at which it is sure to have some
 * thickness, below the first at which it seems thin. */
static int first_doubtful_level(FsSpace *space, FsRange heights)
{
    enum {
        STRIDE = FINE_LEVELS / ROUGH_LEVELS
    };
    const double widest =
        fs_profile_widest_angle(&space->profiles[1]) - fs_profile_widest_angle(&space->profiles[0]);
    int level =
        space->profiles[1].trace.turn * widest < (1 - THIN) * space->pitch ? FINE_LEVELS : 0;
    while (level < FINE_LEVELS &&
           rough_thickness(space, fs_range_at(heights, (double)level / FINE_LEVELS)) >=
               THIN * space->pitch)
        level += STRIDE;
    if (level < FINE_LEVELS)
        level = MAX(level - STRIDE, 0);
    while (level > 0 &&
           !(thickness_at(fs_range_at(heights, (double)level / FINE_LEVELS), space) > 0))
        level -= STRIDE;
    return level;
}

/* Trims the sides where they cross those of the next space. */
static FsCutStatus meet_at_top(FsSpace *space)
{
    const FsRange heights = common_heights(space);
    const int first = first_doubtful_level(space, heights);
    FsRange bracket = heights;
    bool closed = false;
    for (int level = first; level <= FINE_LEVELS; level++) {
        const double height = fs_range_at(heights, (double)level / FINE_LEVELS);
        const double thickness = thickness_at(height, space);
        if (isnan(thickness))
            return FS_CUT_INCOMPLETE;
        /* Under a very fast roll each side's path may run off the other way, past the other. */
        if (level == FINE_LEVELS && thickness > space->pitch)
            return thickness > 2 * space->pitch ? FS_CUT_NO_TOOTH : FS_CUT_CLOSED;
        if (thickness > 0 && closed)
            return FS_CUT_SEVERED;
        if (thickness <= 0 && level == 0)
            return FS_CUT_NO_TOOTH;
        if (!closed) {
            closed = thickness <= 0;
            *(closed ? &bracket.max : &bracket.min) = height;
        }
        const FsMeridian place = {space->station.face, height};
        space->station.top_land =
            MAX(0, thickness) * fs_blank_radius(space->solvers[0].blank, place);
    }
    if (closed &&
        !trim_both(space, (gsl_function){thickness_at, space}, bracket, fs_profile_end_at))
        return bracket.min == heights.min ? FS_CUT_NO_TOOTH : FS_CUT_INCOMPLETE;
    const double tip = space->profiles[0].trace.tip;
    space->station.lost_height = tip - common_heights(space).max;
    return closed || heights.max == tip ? FS_CUT_SOUND : FS_CUT_INCOMPLETE;
}

/* Drops what lies below the blank's floor. Returns whether both sides stand on it. */
static bool stand_on_floor(FsSpace *space)
{
    const double floor = fs_contour_height(&space->solvers[0].blank->root, space->station.face);
    int standing = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        FsProfile *profile = &space->profiles[side];
        FsSample sample;
        if (fs_profile_heights(profile).min < floor &&
            fs_profile_sample_height(profile, floor, &sample)) {
            fs_profile_start_at(profile, &sample);
            standing++;
        }
    }
    return standing == FS_SIDES;
}

static FsCutStatus join_sides(FsSpace *space)
{
    const FsTrace *first = &space->profiles[0].trace;
    const FsTrace *second = &space->profiles[1].trace;
    if (first->turn == second->turn)
        return FS_CUT_SAME_SIDE;
    const bool floored = first->solver.blank->root_kind == FS_ROOT_FLOOR && stand_on_floor(space);
    bool open = floored ? width_at(common_heights(space).min, space) > 0
                        : second->turn * (second->foot_angle - first->foot_angle) > 0;
    const bool on_floor = floored && open;
    FsCutStatus status = open ? FS_CUT_SOUND : meet_at_bottom(space, &open);
    if (status == FS_CUT_SOUND)
        status = meet_at_top(space);
    if (status != FS_CUT_SOUND)
        return status;

    FsSample ends[FS_SIDES];
    for (int side = 0; side < FS_SIDES; side++) {
        const FsProfile *profile = &space->profiles[side];
        if (!fs_trace_sample(&profile->trace, profile->pieces[0].places.min, &ends[side]))
            return FS_CUT_INCOMPLETE;
    }
    if (on_floor)
        fs_space_lay_floor(space, ends);
    else
        fs_space_cut_root(space, ends, open);
    return fs_space_root_severs(space, ends) ? FS_CUT_SEVERED : FS_CUT_SOUND;
}

/* A count that goes on by more than one ends all trails. */
static void count_sections(FsSpace *space, int count)
{
    for (int side = 0; side < FS_SIDES; side++)
        space->profiles[side].trace.trails.section += count;
}

FsCutStatus fs_space_cut(FsSpace *space, double face)
{
    count_sections(space, 1);
    return fs_space_cut_next(space, face);
}

/* Each side's profile, as if the other were not there. */
static FsCutStatus trace_sides(FsSpace *space, double face)
{
    FsJet feet[FS_SIDES];
    FsCutStatus status = fs_space_find_feet(space, face, feet);
    for (int side = 0; side < FS_SIDES && status == FS_CUT_SOUND; side++) {
        FsProfile *profile = &space->profiles[side];
        space->culprit = side;
        fs_trace_follow(&profile->trace, &space->solvers[side], face, &feet[side],
                        space->seed.angle);
        status = fs_profile_trim(profile);
    }
    return status;
}

FsCutStatus fs_space_cut_next(FsSpace *space, double face)
{
    count_sections(space, 1);
    FsCutStatus status = trace_sides(space, face);
    if (status != FS_CUT_SOUND)
        return status;
    space->culprit = -1;
    space->station = (FsStation){.face = face, .feet = {space->seed.feet[0], space->seed.feet[1]}};
    status = join_sides(space);
    for (int side = 0; side < FS_SIDES && status != FS_CUT_SOUND; side++) {
        if (space->profiles[side].is_short) {
            space->culprit = side;
            return FS_CUT_INCOMPLETE;
        }
    }
    return status;
}

bool fs_space_measure(FsSpace *space, double face, FsWidths *widths)
{
    count_sections(space, 2);
    if (trace_sides(space, face) != FS_CUT_SOUND ||
        space->profiles[0].trace.turn == space->profiles[1].trace.turn)
        return false;
    const FsRange heights = common_heights(space);
    *widths = (FsWidths){width_at(heights.min, space) / space->pitch,
                         width_at(fs_range_at(heights, 0.5), space) / space->pitch,
                         width_at(heights.max, space) / space->pitch};
    return isfinite(widths->bottom + widths->middle + widths->top);
}
