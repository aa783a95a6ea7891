/* The bottom of a tooth space, between the feet of its two profiles. */
#include "model/envelope/reach-limits.h"
#include "model/envelope/space.h"
#include "model/geometry/tolerance.h"

/* A root that rises by less than this share of the depth cannot come near the next space. */
#define STEEP_ROOT 0.05
/* A bridged root may stand in the mate's way if its ends differ by this share. */
#define UNEVEN_FEET 0.01

static FsRange foot_angles(const FsSpace *space, const FsSample feet[FS_SIDES])
{
    return (FsRange){fs_trace_angle(&space->profiles[0].trace, feet[0].jet.position),
                     fs_trace_angle(&space->profiles[1].trace, feet[1].jet.position)};
}

/* The segment of the edge that is its flat tip, or −1 if it has none. */
static int tip_segment(const FsCut *cut)
{
    return fs_edge_foot(&cut->edge) - 1;
}

/* Whether two limited travels both pass at full depth with a flat tip. That is so in most sections.
 */
static bool are_level(const FsSpace *space, const FsSample feet[FS_SIDES])
{
    bool level = fabs(feet[0].height - feet[1].height) < FS_LENGTH_TOLERANCE;
    for (int side = 0; side < FS_SIDES && level; side++) {
        const FsCut *cut = space->solvers[side].cut;
        level =
            cut->travel.limited && tip_segment(cut) == 0 && fs_reach_is_level(cut, &feet[side].jet);
    }
    return level;
}

/* Moves `jet` from a level foot along the tip to an angle, with no search. False if the travel or
 * the tip ends first. */
static bool follow_level(const FsTrace *trace, double angle, FsJet *jet)
{
    const FsSolver *solver = &trace->solver;
    const FsConditions conditions = {
        {fs_at_face(trace->face), fs_at_sweep(jet->at.sweep), fs_at_angle(angle)}};
    FsJet next;
    if (!fs_solve(solver, 0, &conditions, jet->at, &next) ||
        fs_overtravel(&solver->cut->travel, next.at) > 0 ||
        fs_beyond(solver->cut->edge.segments[0].u, next.at.u) > FS_LENGTH_TOLERANCE ||
        fabs(fs_blank_meridian(solver->blank, next.position).height -
             fs_blank_meridian(solver->blank, jet->position).height) > FS_LENGTH_TOLERANCE)
        return false;
    *jet = next;
    return true;
}

static bool is_sought(const FsSpace *space)
{
    return space->solvers[0].blank->root_kind != FS_ROOT_BRIDGED;
}

/* Moves `jet` along the envelope of the blade's tip, to where it meets the condition. That may be
 * on another piece of the tip; and under a wild roll, back over the foot on the rounding. */
static bool follow_root(const FsTrace *trace, FsCondition condition, FsJet *jet)
{
    const FsEdge *edge = &trace->solver.cut->edge;
    const int segment = tip_segment(trace->solver.cut);
    const FsConditions conditions = {{FS_MESHING, fs_at_face(trace->face), condition}};
    FsJet next;
    if (segment < 0 || !fs_solve(&trace->solver, segment, &conditions, jet->at, &next))
        return false;
    const int own = fs_edge_segment_at(edge, next.at.u);
    if (own != segment && !fs_solve(&trace->solver, own, &conditions, next.at, &next))
        return false;
    *jet = next;
    return true;
}

/* Moves `jet` from the side's foot to the point that its tool leaves at an angle. */
static bool find_root(const FsTrace *trace, double angle, bool level, FsJet *jet)
{
    if (!trace->solver.cut->travel.limited)
        return follow_root(trace, fs_at_angle(angle), jet);
    return (level && follow_level(trace, angle, jet)) ||
           fs_reach_root(&trace->solver, trace->face, angle, jet->at, &trace->feet, jet);
}

static double root_angle(FsRange feet, int index)
{
    return fs_range_at(feet, (index + 1.0) / (FS_ROOT_POINTS + 1));
}

/* The points that a limited travel leaves at the root's angles, where it does. */
static void reach_root_points(const FsTrace *trace, const FsJet *foot, FsRange angles, bool level,
                              FsQuery queries[FS_ROOT_POINTS], FsPoint points[FS_ROOT_POINTS])
{
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        FsJet jet = *foot;
        queries[i].segment = -1;
        queries[i].solved = find_root(trace, root_angle(angles, i), level, &jet);
        points[i] = fs_jet_point(trace->solver.cut, &jet);
        points[i].part = FS_PART_TIP;
    }
}

/* The root point that is the k-th from a side's foot. */
static int from_foot(int side, int k)
{
    return side == 0 ? k : FS_ROOT_POINTS - 1 - k;
}

/* The points that one side's tip cuts on the given planes, where it does. */
static void cut_tip_points(FsTrace *trace, int side, FsJet foot, FsQuery queries[FS_ROOT_POINTS],
                           FsPoint points[FS_ROOT_POINTS])
{
    const FsSolver *solver = &trace->solver;
    const int section = trace->trails.section;
    FsTrail *trails = trace->trails.root;
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        queries[i].face = trace->face;
        queries[i].segment = tip_segment(solver->cut);
        queries[i].guess =
            fs_trail_foretells(&trails[i], section) ? fs_trail_forecast(&trails[i]) : foot.at;
        queries[i].solved = false;
    }
    if (queries->segment < 0)
        return;
    fs_solve_points(solver, queries, FS_ROOT_POINTS, points);
    for (int k = 0; k < FS_ROOT_POINTS; k++) {
        const int i = from_foot(side, k);
        if (!queries[i].solved ||
            fs_edge_segment_at(&solver->cut->edge, points[i].at.u) != queries[i].segment ||
            fs_solver_distance(solver, points[i].at, queries[i].guess) > solver->size / 2) {
            if (k > 0 && queries[from_foot(side, k - 1)].solved)
                foot.at = points[from_foot(side, k - 1)].at;
            queries[i].solved = follow_root(trace, queries[i].condition, &foot);
            points[i] = fs_jet_point(solver->cut, &foot);
        }
        if (queries[i].solved)
            fs_trail_add(&trails[i], section, points[i].at);
    }
}

/* Whether it is fair to draw straight what no tool is found to cut. */
static bool is_fairly_straight(const FsSpace *space, const FsSample ends[FS_SIDES])
{
    if (space->solvers[0].blank->root_kind == FS_ROOT_BRIDGED)
        return fabs(ends[0].height - ends[1].height) <= UNEVEN_FEET * space->size;
    return fs_distance(ends[0].jet.position, ends[1].jet.position) <= FS_LEAST_DEPTH * space->size;
}

/* Each blade's tip cuts as far as the other's foot, and the deeper of the two is left. Where
 * neither does, because the fillets meet or the edge has no tip, the root runs straight, or
 * rises in a step. */
void fs_space_cut_root(FsSpace *space, const FsSample ends[FS_SIDES], bool open)
{
    const FsBlank *blank = space->solvers[0].blank;
    const FsRange angles = foot_angles(space, ends);
    FsQuery queries[FS_ROOT_POINTS];
    double depths[FS_ROOT_POINTS];
    for (int i = 0; i < FS_ROOT_POINTS; i++) {
        queries[i].condition = fs_at_angle(root_angle(angles, i));
        depths[i] = HUGE_VAL;
    }
    const bool sought = open && is_sought(space);
    for (int side = 0; side < FS_SIDES && sought; side++) {
        FsTrace *trace = &space->profiles[side].trace;
        FsPoint points[FS_ROOT_POINTS];
        if (trace->solver.cut->travel.limited)
            reach_root_points(trace, &ends[side].jet, angles, are_level(space, ends), queries,
                              points);
        else
            cut_tip_points(trace, side, ends[side].jet, queries, points);
        for (int i = 0; i < FS_ROOT_POINTS; i++) {
            space->station.root_is_doubtful |= queries[i].segment >= 0 && !queries[i].solved;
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
        space->station.root_is_doubtful |= open && !is_fairly_straight(space, ends);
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
    const FsVec3 normal = fs_contour_normal(blank, root, face, position);
    const double bend = hypot(root->throat, root->flare * face);
    const double hollow =
        bend > 0 ? pow(root->throat * root->flare, 2) / pow(bend * hypot(1, slope), 3) : 0;
    const double round = (normal.x * cos(angle) + normal.y * sin(angle)) / fs_radius(position);
    return (FsPoint){position, normal,     {-sin(angle), cos(angle), 0}, round, -hollow,
                     at,       FS_PART_TIP};
}

void fs_space_lay_floor(FsSpace *space, const FsSample ends[FS_SIDES])
{
    const FsRange angles = foot_angles(space, ends);
    for (int i = 0; i < FS_ROOT_POINTS; i++)
        space->station.root[i] = floor_point(space->solvers[0].blank, space->station.face,
                                             root_angle(angles, i), ends[0].jet.at);
    space->station.angle = fs_range_at(angles, 0.5);
}

bool fs_space_root_severs(const FsSpace *space, const FsSample ends[FS_SIDES])
{
    enum {
        LOOKS = 4 /* along each stretch of the root */
    };
    const int deeper = ends[0].height <= ends[1].height ? 0 : 1;
    const FsProfile *profile = &space->profiles[deeper];
    const FsTrace *trace = &profile->trace;
    const double clear = ends[deeper].height + STEEP_ROOT * trace->solver.size;
    if (ends[1 - deeper].height < clear)
        return false;
    const FsPoint *root = space->station.root;
    for (int i = 0; i < LOOKS * (FS_ROOT_POINTS + 1); i++) {
        const int k = i / LOOKS;
        const FsVec3 point = fs_lerp(k > 0 ? root[k - 1].position : ends[0].jet.position,
                                     k < FS_ROOT_POINTS ? root[k].position : ends[1].jet.position,
                                     (double)(i % LOOKS) / LOOKS);
        const double height = fs_blank_meridian(trace->solver.blank, point).height;
        if (height > clear && height < fs_profile_heights(profile).max &&
            trace->turn * (fs_profile_angle(profile, height) - fs_trace_angle(trace, point)) >
                space->pitch)
            return true;
    }
    return false;
}

double fs_space_root_height(const FsSpace *space, const FsSample feet[FS_SIDES], double angle)
{
    const FsRange angles = foot_angles(space, feet);
    const double width = space->profiles[1].trace.turn * (angles.max - angles.min);
    if (width * fs_radius(feet[0].jet.position) < FS_LENGTH_TOLERANCE)
        return fmin(feet[0].height, feet[1].height);
    const FsBlank *blank = space->solvers[0].blank;
    const double floor = fs_contour_height(&blank->root, space->station.face);
    if (blank->root_kind == FS_ROOT_FLOOR &&
        fmax(feet[0].height, feet[1].height) < floor + FS_LENGTH_TOLERANCE)
        return floor;
    double depth = HUGE_VAL;
    for (int side = 0; side < FS_SIDES && is_sought(space); side++) {
        FsJet jet = feet[side].jet;
        if (find_root(&space->profiles[side].trace, angle, are_level(space, feet), &jet))
            depth = fmin(depth, fs_blank_meridian(blank, jet.position).height);
    }
    return depth < HUGE_VAL ? depth
                            : fs_mix(feet[0].height, feet[1].height, fs_range_share(angles, angle));
}
