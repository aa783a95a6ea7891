#include "model/envelope/space.h"

#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

/* Heights at which the width of the space is looked at: roughly, and exactly from where the tooth
 * seems thinner than THIN pitches. */
enum {
    ROUGH_LEVELS = 12,
    FINE_LEVELS = 96
};
#define THIN 0.08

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

FsCutStatus fs_space_find_feet(FsSpace *space, double face, FsJet feet[FS_SIDES])
{
    for (int side = 0; side < FS_SIDES; side++) {
        space->culprit = side;
        FsSolver *solver = &space->solvers[side];
        const FsTrails *trails = &space->profiles[side].trace.trails;
        if (!(fs_trail_length(&trails->foot, trails->section) > 1 &&
              fs_trace_find_foot(solver, face, fs_trail_forecast(&trails->foot), &feet[side])) &&
            !fs_trace_find_foot(solver, face, space->seed.feet[side], &feet[side]))
            return solver->cut->travel.limited ? FS_CUT_SHALLOW : FS_CUT_UNREACHED;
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

/* Trims both sides at the height in `bracket` where `gap` closes. */
static bool trim_both(FsSpace *space, gsl_function gap, FsRange bracket, Trim trim)
{
    double height = 0;
    if (!fs_find_root(gap, bracket, FS_BRACKET_TOLERANCE * space->solvers[0].size, &height))
        return false;
    for (int side = 0; side < FS_SIDES; side++) {
        FsSample sample;
        if (!fs_profile_sample_height(&space->profiles[side], height, &sample))
            return false;
        trim(&space->profiles[side], &sample);
    }
    return true;
}

typedef struct {
    const FsTrace *trace;
    double angle;
} Bearing;

static double angle_past(double place, gpointer data)
{
    const Bearing *bearing = data;
    FsSample sample;
    return fs_trace_sample(bearing->trace, place, &sample)
               ? fs_trace_angle(bearing->trace, sample.jet.position) - bearing->angle
               : (double)NAN;
}

/* The deeper fillet passes under the other's foot: it stops there, and leaves a step. */
static bool stop_under_foot(FsSpace *space, double foot_height)
{
    const int deeper = fs_profile_heights(&space->profiles[0]).min < foot_height ? 0 : 1;
    FsProfile *profile = &space->profiles[deeper];
    Bearing bearing = {&profile->trace, space->profiles[1 - deeper].trace.foot_angle};
    FsSample sample;
    double place = 0;
    if (!fs_profile_sample_height(profile, foot_height, &sample))
        return false;
    if (!fs_find_root((gsl_function){angle_past, &bearing},
                      (FsRange){0, MIN(sample.place, profile->pieces[0].places.max)},
                      FS_BRACKET_TOLERANCE, &place))
        place = sample.place;
    if (!fs_trace_sample(&profile->trace, place, &sample))
        return false;
    fs_profile_start_at(profile, &sample);
    return true;
}

/* A blade's back never cuts, so where the fillets overlap each stops at the other. */
static FsCutStatus meet_at_bottom(FsSpace *space)
{
    const FsRange heights = common_heights(space);
    const FsRange open = {heights.min, heights.max - FS_LEAST_DEPTH * space->solvers[0].size};
    if (!(width_at(open.max, space) > 0))
        return FS_CUT_CLOSED;
    for (int level = ROUGH_LEVELS - 1; level >= 0; level--) {
        const FsRange bracket = {fs_range_at(open, (double)level / ROUGH_LEVELS),
                                 fs_range_at(open, (level + 1.0) / ROUGH_LEVELS)};
        if (width_at(bracket.min, space) < 0)
            return trim_both(space, (gsl_function){width_at, space}, bracket, fs_profile_start_at)
                       ? FS_CUT_SOUND
                       : FS_CUT_INCOMPLETE;
    }
    return stop_under_foot(space, heights.min) ? FS_CUT_SOUND : FS_CUT_INCOMPLETE;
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
    int level = 0;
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
        return FS_CUT_INCOMPLETE;
    space->station.lost_height = heights.max - common_heights(space).max;
    return FS_CUT_SOUND;
}

/* The segment of the edge that is its flat tip, or −1 if no such tip cuts the root. */
static int tip_segment(const FsCut *cut)
{
    return cut->travel.limited ? -1 : fs_edge_foot(&cut->edge) - 1;
}

/* Moves `jet` along the envelope of the blade's tip, to where it meets the condition. */
static bool follow_root(const FsTrace *trace, FsCondition condition, FsJet *jet)
{
    const int segment = tip_segment(trace->solver.cut);
    const FsConditions conditions = {{FS_MESHING, fs_at_face(trace->face), condition}};
    FsJet next;
    if (segment < 0 || !fs_solve(&trace->solver, segment, &conditions, jet->at, &next))
        return false;
    *jet = next;
    return true;
}

/* The points that one side's tip cuts on the given planes, where it does. */
static void cut_tip_points(FsTrace *trace, FsJet foot, FsQuery queries[FS_ROOT_POINTS],
                           FsPoint points[FS_ROOT_POINTS])
{
    const FsSolver *solver = &trace->solver;
    const int section = trace->trails.section;
    FsTrail *trails = trace->trails.root;
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        queries[i].segment = tip_segment(solver->cut);
        queries[i].guess =
            fs_trail_foretells(&trails[i], section) ? fs_trail_forecast(&trails[i]) : foot.at;
        queries[i].solved = false;
    }
    if (queries->segment < 0)
        return;
    fs_solve_points(solver, trace->face, queries, FS_ROOT_POINTS, points);
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        const FsParams moved = fs_params_step(points[i].at, queries[i].guess, -1);
        if (!queries[i].solved || fs_solver_length(solver, moved) > solver->size) {
            queries[i].solved = follow_root(trace, queries[i].condition, &foot);
            points[i] = fs_jet_point(solver->cut, &foot);
        }
        if (queries[i].solved)
            fs_trail_add(&trails[i], section, points[i].at);
    }
}

/* Each blade's tip cuts as far as the other's foot, and the deeper of the two is left. Where
 * neither does, because the fillets meet or the edge has no tip, the root runs straight, or
 * rises in a step. */
static void cut_root(FsSpace *space, const FsSample ends[FS_SIDES], bool open)
{
    const FsBlank *blank = space->solvers[0].blank;
    const FsRange angles = {fs_trace_angle(&space->profiles[0].trace, ends[0].jet.position),
                            fs_trace_angle(&space->profiles[1].trace, ends[1].jet.position)};
    FsQuery queries[FS_ROOT_POINTS];
    double depths[FS_ROOT_POINTS];
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        queries[i].condition = fs_at_angle(fs_range_at(angles, (i + 1.0) / (FS_ROOT_POINTS + 1)));
        depths[i] = HUGE_VAL;
    }
    for (int side = 0; side < FS_SIDES && open; side++) {
        FsPoint points[FS_ROOT_POINTS];
        cut_tip_points(&space->profiles[side].trace, ends[side].jet, queries, points);
        for (int i = 0; i < FS_ROOT_POINTS; i++) {
            const double height =
                queries[i].solved ? fs_blank_meridian(blank, points[i].position).height : HUGE_VAL;
            if (height < depths[i]) {
                depths[i] = height;
                space->station.root[i] = points[i];
            }
        }
    }
    const int deeper = ends[0].height <= ends[1].height ? 0 : 1;
    double lowest = ends[deeper].height;
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        lowest = MIN(lowest, depths[i]);
        if (depths[i] < HUGE_VAL)
            continue;
        const double share = (i + 1.0) / (FS_ROOT_POINTS + 1);
        const FsMeridian place = {space->station.face,
                                  fs_mix(ends[0].height, ends[1].height, share)};
        FsPoint *point = &space->station.root[i];
        *point = fs_jet_point(space->solvers[deeper].cut, &ends[deeper].jet);
        if (open)
            point->position = fs_blank_point(blank, place, fs_range_at(angles, share));
        else if (fabs(ends[0].height - ends[1].height) > FS_LENGTH_TOLERANCE)
            point->normal =
                fs_scale(queries[i].condition.normal, space->profiles[deeper].trace.turn);
    }
    space->station.angle = fs_range_at(angles, 0.5);
    space->station.root_stock = lowest - fs_contour_height(&blank->root, space->station.face);
}

static FsPoint floor_point(const FsBlank *blank, double face, double angle, FsParams at)
{
    const FsContour *root = &blank->root;
    const FsVec3 position =
        fs_blank_point(blank, (FsMeridian){face, fs_contour_height(root, face)}, angle);
    const double slope = fs_contour_slope(root, face);
    const FsVec3 normal = fs_unit(
        fs_add_scaled(fs_blank_upward(blank, position), fs_blank_along(blank, position), -slope));
    const double bend = hypot(root->throat, root->flare * face);
    const double hollow =
        bend > 0 ? pow(root->throat * root->flare, 2) / pow(bend * hypot(1, slope), 3) : 0;
    const double round = (normal.x * cos(angle) + normal.y * sin(angle)) / fs_radius(position);
    return (FsPoint){position, normal,     {-sin(angle), cos(angle), 0}, round, -hollow,
                     at,       FS_PART_TIP};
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

static void lay_floor(FsSpace *space, const FsSample ends[FS_SIDES])
{
    const FsRange angles = {fs_trace_angle(&space->profiles[0].trace, ends[0].jet.position),
                            fs_trace_angle(&space->profiles[1].trace, ends[1].jet.position)};
    for (int i = 0; i < FS_ROOT_POINTS; i++)
        space->station.root[i] =
            floor_point(space->solvers[0].blank, space->station.face,
                        fs_range_at(angles, (i + 1.0) / (FS_ROOT_POINTS + 1)), ends[0].jet.at);
    space->station.angle = fs_range_at(angles, 0.5);
}

static FsCutStatus join_sides(FsSpace *space)
{
    const FsTrace *first = &space->profiles[0].trace;
    const FsTrace *second = &space->profiles[1].trace;
    if (first->turn == second->turn)
        return FS_CUT_SAME_SIDE;
    const bool floored = first->solver.blank->floored && stand_on_floor(space);
    const bool open = floored ? width_at(common_heights(space).min, space) > 0
                              : second->turn * (second->foot_angle - first->foot_angle) > 0;
    FsCutStatus status = open ? FS_CUT_SOUND : meet_at_bottom(space);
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
    if (floored && open)
        lay_floor(space, ends);
    else
        cut_root(space, ends, open);
    return FS_CUT_SOUND;
}

static void count_section(FsSpace *space)
{
    for (int side = 0; side < FS_SIDES; side++)
        space->profiles[side].trace.trails.section++;
}

FsCutStatus fs_space_cut(FsSpace *space, double face)
{
    count_section(space); /* the gap ends all trails */
    return fs_space_cut_next(space, face);
}

FsCutStatus fs_space_cut_next(FsSpace *space, double face)
{
    count_section(space);
    FsJet feet[FS_SIDES];
    FsCutStatus status = fs_space_find_feet(space, face, feet);
    for (int side = 0; side < FS_SIDES && status == FS_CUT_SOUND; side++) {
        FsProfile *profile = &space->profiles[side];
        space->culprit = side;
        fs_trace_follow(&profile->trace, &space->solvers[side], face, &feet[side],
                        space->seed.angle);
        status = fs_profile_trim(profile);
    }
    if (status != FS_CUT_SOUND)
        return status;
    space->culprit = -1;
    space->station = (FsStation){.face = face, .feet = {feet[0].at, feet[1].at}};
    return join_sides(space);
}

double fs_space_root_height(const FsSpace *space, const FsSample feet[FS_SIDES], double angle)
{
    const FsRange angles = {fs_trace_angle(&space->profiles[0].trace, feet[0].jet.position),
                            fs_trace_angle(&space->profiles[1].trace, feet[1].jet.position)};
    const double width = space->profiles[1].trace.turn * (angles.max - angles.min);
    if (width * fs_radius(feet[0].jet.position) < FS_LENGTH_TOLERANCE)
        return fmin(feet[0].height, feet[1].height);
    const FsBlank *blank = space->solvers[0].blank;
    const double floor = fs_contour_height(&blank->root, space->station.face);
    if (blank->floored && fmax(feet[0].height, feet[1].height) < floor + FS_LENGTH_TOLERANCE)
        return floor;
    double depth = HUGE_VAL;
    for (int side = 0; side < FS_SIDES; side++) {
        FsJet jet = feet[side].jet;
        if (follow_root(&space->profiles[side].trace, fs_at_angle(angle), &jet))
            depth = fmin(depth, fs_blank_meridian(blank, jet.position).height);
    }
    return depth < HUGE_VAL ? depth
                            : fs_mix(feet[0].height, feet[1].height, fs_range_share(angles, angle));
}
