/* Stages one and two. The tool surface is the envelope of the part in its motion against the tool,
 * and the cutting edge is where that envelope meets the rake face. */
#include "model/error.h"
#include "model/families/tool/tool.h"

enum {
    STATIONS = 56, /* along a profile that needs no more */
    MAX_HALVINGS = 7,
    STARTS = 3, /* tried on either hand, in sweep and in roll */
};

/* Radians of the profile's normal from one station to the next, at most. */
#define STATION_TURN 0.15
/* Of the tolerance, and at least of the profile's size: how far a chord may stray from the edge. */
#define SAG_SHARE 0.125
#define LEAST_SAG 2e-6
/* Of a unit of roll or sweep in millimetres: a speed along the normal below this is none. */
#define STANDSTILL 1e-7

typedef enum {
    FOUND,
    NO_CONTACT,
    NO_EDGE,
} Outcome;

typedef struct {
    FsTool *tool;
    FsToolSolver *solver;
    FsCondition section, rake;
    double branch; /* the sign that the Jacobian has at every true contact */
    double sag;
    FsToolStation failed;
} Walk;

FsToolSolver *fs_tool_solver_new(const FsToolSetup *setup)
{
    FsToolSolver *solver = g_new0(FsToolSolver, 1);
    solver->setup = setup;
    solver->cut.chain = setup->chain;
    solver->cut.edge.count = 1;
    solver->cut.edge.segments[0] = fs_part_piece(&setup->profile, 0)->segment;
    fs_cut_prepare(&solver->cut);
    solver->solver = fs_solver(&solver->cut, NULL, setup->profile.size);
    /* A roll that is only a feed is already in millimetres. */
    if (setup->variant == FS_VARIANT_FEED)
        solver->solver.metric.roll = 0.25;
    return solver;
}

/* The surface only slides in itself there, as a square shoulder does beside a disk: every point of
 * its path touches the tool, and the condition of meshing chooses none. */
static bool slides(const FsToolSolver *solver, const FsJet *jet)
{
    const FsParams metric = solver->solver.metric;
    const double size = solver->solver.size;
    const double change =
        fabs(jet->gradient.sweep) / metric.sweep + fabs(jet->gradient.roll) / metric.roll;
    return solver->cut.rolls && fabs(jet->meshing) + change * size < STANDSTILL * metric.roll;
}

bool fs_tool_solve(FsToolSolver *solver, int piece, FsCondition condition, FsParams guess,
                   FsJet *jet)
{
    solver->cut.edge.segments[0] = fs_part_piece(&solver->setup->profile, (guint)piece)->segment;
    FsConditions conditions = {{FS_MESHING, fs_at_u(guess.u), condition}};
    fs_jet_evaluate(&solver->cut, 0, guess, jet);
    if (slides(solver, jet)) {
        const FsParams slope = fs_condition_gradient(&solver->solver, &condition, jet);
        const FsParams metric = solver->solver.metric;
        const bool by_roll =
            fabs(slope.roll) / metric.roll > 1e-3 * fabs(slope.sweep) / metric.sweep;
        conditions.each[0] = by_roll ? fs_at_sweep(guess.sweep) : fs_at_roll(guess.roll);
    }
    return fs_solve(&solver->solver, 0, &conditions, guess, jet);
}

/* A normal meets a centroid twice, and a circle meets a plane twice. The two have opposite signs of
 * this, which is 0 where the surface slides. */
static double branch_of(const Walk *walk, const FsCondition *plane, const FsJet *jet)
{
    if (slides(walk->solver, jet))
        return 0;
    return fs_solver_tangent(&walk->solver->solver, *plane, jet).u > 0 ? -1 : 1;
}

/* A spiral ends where it has sunk to the axis. */
static bool is_on_part(const Walk *walk, const FsJet *jet)
{
    const FsSlide *surface = &walk->tool->setup.surface;
    const FsSegment *piece = walk->solver->cut.edge.segments;
    return fabs(jet->at.sweep * surface->turn) < 4 * G_PI &&
           (surface->rise == 0 ||
            fs_segment_point(piece, jet->at.u).position.x + surface->rise * jet->at.sweep > 0);
}

static bool follow(const Walk *walk, const FsCondition *plane, int piece, FsParams guess,
                   FsJet *jet)
{
    return fs_tool_solve(walk->solver, piece, *plane, guess, jet) &&
           branch_of(walk, plane, jet) * walk->branch >= 0 && is_on_part(walk, jet);
}

/* From many starts, the contact that is nearest to the base point and to the start of the motion.
 */
static bool search(const Walk *walk, int piece, double u, FsJet *best)
{
    const FsSolver *solver = &walk->solver->solver;
    const FsToolSetup *setup = &walk->tool->setup;
    const double sweep = setup->surface.transverse ? solver->size / 2 : 0.4;
    const double roll = setup->variant == FS_VARIANT_FEED ? solver->size / 2 : 0.4;
    const int rolls = solver->cut->rolls ? STARTS : 0;
    if (follow(walk, &walk->section, piece, (FsParams){u, 0, 0}, best) &&
        slides(walk->solver, best))
        return true;
    double least = HUGE_VAL;
    for (int i = -STARTS; i <= STARTS; i++) {
        for (int k = -rolls; k <= rolls; k++) {
            FsJet jet;
            if (!follow(walk, &walk->section, piece, (FsParams){u, i * sweep, k * roll}, &jet))
                continue;
            const double far = fs_distance(jet.position, setup->base.point) +
                               fs_solver_length(solver, (FsParams){0, jet.at.sweep, jet.at.roll});
            if (far < least) {
                least = far;
                *best = jet;
            }
        }
    }
    return least < HUGE_VAL;
}

/* The feed of a form tool is straight into the part; any other's is the motion that does not cut.
 */
static FsVec3 working_velocity(const Walk *walk, const FsJet *jet)
{
    const FsToolSetup *setup = &walk->tool->setup;
    const FsParams metric = walk->solver->solver.metric;
    FsVec3 speed = setup->cut_by_motion ? jet->velocity.roll : jet->velocity.sweep;
    FsVec3 feed = setup->cut_by_motion ? fs_scale(jet->velocity.sweep, 0.25 / metric.sweep)
                                       : fs_scale(jet->velocity.roll, 0.25 / metric.roll);
    if (setup->variant == FS_VARIANT_NONE)
        feed = setup->base.out;
    if (setup->type == FS_TOOL_RACK)
        speed = setup->base.flow;
    speed = fs_scale(fs_unit(speed), copysign(1, fs_dot(speed, setup->base.flow)));
    return fs_add_scaled(speed, feed, setup->feed_ratio);
}

/* A stretch that runs against the profile lies beyond a cusp. A form tool has none. */
static bool is_real(const FsToolSolver *solver, const FsJet *jet)
{
    return !solver->cut.rolls || slides(solver, jet) ||
           fs_jet_regularity(&solver->cut, jet) > -STANDSTILL * solver->solver.size;
}

/* `near` is a solved neighbour, or NULL. */
static Outcome solve(Walk *walk, const FsToolStation *near, int piece, double u,
                     FsToolStation *station)
{
    const FsToolSetup *setup = &walk->tool->setup;
    const FsSegment *segment = &fs_part_piece(&setup->profile, (guint)piece)->segment;
    *station = (FsToolStation){.piece = piece, .u = u, .part = fs_segment_point(segment, u)};
    walk->failed = *station;
    FsJet jet;
    const FsParams last = near ? near->at_surface : (FsParams){0};
    if (!(near &&
          follow(walk, &walk->section, piece, (FsParams){u, last.sweep, last.roll}, &jet)) &&
        !search(walk, piece, u, &jet))
        return NO_CONTACT;
    station->surface = jet.position;
    station->at_surface = jet.at;
    walk->failed = *station;
    if (!follow(walk, &walk->rake, piece, jet.at, &jet))
        return NO_EDGE;
    /* Newton's last step leaves the velocities behind. */
    fs_jet_evaluate(&walk->solver->cut, 0, jet.at, &jet);
    station->real = is_real(walk->solver, &jet);
    station->edge = jet.position;
    station->at = jet.at;
    station->normal = fs_scale(jet.normal, -1);
    station->velocity = working_velocity(walk, &jet);
    station->tangent = fs_unit(fs_cross(setup->rake.z, jet.normal));
    if (fs_dot(station->tangent, jet.tangent) < 0)
        station->tangent = fs_scale(station->tangent, -1);
    return FOUND;
}

/* A chord strays from its arc by an eighth of its length times the turn. */
static double sag_between(const FsToolStation *a, const FsToolStation *b)
{
    const double edge = fs_distance(a->edge, b->edge) * fs_length(fs_cross(a->tangent, b->tangent));
    const double part = fs_distance(a->part.position, b->part.position) *
                        fs_distance(a->part.tangent, b->part.tangent);
    return MAX(edge, part) / 8;
}

/* Adds the stations after the last one, as far as `end` on the same piece. */
static Outcome fill_to(Walk *walk, const FsToolStation *end)
{
    GArray *stations = walk->tool->stations;
    FsToolStation pending[MAX_HALVINGS + 1] = {*end};
    int depths[MAX_HALVINGS + 1] = {0};
    for (int top = 0; top >= 0;) {
        const FsToolStation *last = fs_tool_station(walk->tool, stations->len - 1);
        if (depths[top] == MAX_HALVINGS || sag_between(last, &pending[top]) <= walk->sag) {
            g_array_append_val(stations, pending[top]);
            top--;
            continue;
        }
        const Outcome outcome =
            solve(walk, last, end->piece, (last->u + pending[top].u) / 2, &pending[top + 1]);
        if (outcome != FOUND)
            return outcome;
        depths[top + 1] = ++depths[top];
        top++;
    }
    return FOUND;
}

static Outcome walk_piece(Walk *walk, int index)
{
    const FsPartProfile *profile = &walk->tool->setup.profile;
    const FsSegment *segment = &fs_part_piece(profile, (guint)index)->segment;
    GArray *stations = walk->tool->stations;
    const int steps = (int)ceil(
        MAX(STATIONS * segment->speed / profile->length, fabs(segment->turn) / STATION_TURN));
    for (int k = 0; k <= steps; k++) {
        const FsToolStation *last =
            stations->len ? fs_tool_station(walk->tool, stations->len - 1) : NULL;
        FsToolStation station;
        Outcome outcome = solve(walk, last, index, (double)k / steps, &station);
        if (outcome == FOUND && k == 0)
            g_array_append_val(stations, station);
        else if (outcome == FOUND)
            outcome = fill_to(walk, &station);
        if (outcome != FOUND)
            return outcome;
    }
    return FOUND;
}

/* The branch is that of the contact nearest to the base point, of the piece that faces the tool
 * most squarely: there the true contact is far from the false one. */
static void choose_branch(Walk *walk)
{
    const FsToolSetup *setup = &walk->tool->setup;
    const bool polar = setup->surface.transverse && fs_tool_has(setup, FS_PART_TURNS);
    int best = 0;
    double squarest = -HUGE_VAL;
    for (guint i = 0; i < setup->profile.pieces->len; i++) {
        const FsPiece *piece = fs_part_piece(&setup->profile, i);
        const FsEdgePoint middle = fs_segment_point(&piece->segment, 0.5);
        const double facing = -fs_dot(middle.inward, polar ? fs_unit(middle.position) : FS_X_AXIS) *
                              setup->base.out.x;
        if (!fs_piece_is_corner(piece) && facing > squarest) {
            squarest = facing;
            best = (int)i;
        }
    }
    FsJet jet;
    if (search(walk, best, 0.5, &jet))
        walk->branch = branch_of(walk, &walk->section, &jet);
}

/* Blames the slope that carries the face farthest from the point's own section. */
static gboolean refuse_rake(const FsToolSetup *setup, FsVec3 place, int point, GError **error)
{
    const FsToolBase *base = &setup->base;
    const FsVec3 arm = fs_sub(place, base->point);
    const char *blamed = "tool.rake_angle";
    const char *slope = "rake angle";
    if (fabs(fs_dot(arm, base->along) * fs_dot(setup->rake.z, base->along)) >
        fabs(fs_dot(arm, base->out) * fs_dot(setup->rake.z, base->out))) {
        blamed = setup->turned_rake ? "tool.rake_turn" : "tool.inclination_angle";
        slope = setup->turned_rake ? "turn" : "inclination";
    }
    return fs_fail(error, FS_ERROR_CUT, blamed,
                   "Point %d cannot be generated: at this %s the rake face misses the tool surface "
                   "there.",
                   point, slope);
}

static gboolean refuse(const Walk *walk, Outcome outcome, GError **error)
{
    const FsToolSetup *setup = &walk->tool->setup;
    const int point = fs_tool_point_near(walk->tool, &walk->failed) + 1;
    if (outcome == NO_EDGE)
        return fs_tool_check_base(setup, point, error) &&
               refuse_rake(setup, walk->failed.surface, point, error);
    if (setup->type == FS_TOOL_RACK && setup->centroid.radius <= setup->centroid.least * (1 + 1e-6))
        return fs_fail(error, FS_ERROR_CUT, "motion.centroid_radius",
                       "Point %d cannot be generated: its normal misses the centroid, whose radius "
                       "must be above %.4f mm.",
                       point, setup->centroid.least);
    if (setup->type == FS_TOOL_TANGENTIAL && setup->surface.transverse)
        return fs_fail(error, FS_ERROR_CUT, "tool.type",
                       "Point %d cannot be generated: a tangential tool is fed across a prism or a "
                       "flute, and not along it.",
                       point);
    const char *blamed = fs_tool_is_disk(setup) ? "motion.crossing_angle" : "part.points";
    return fs_tool_check_base(setup, point, error) &&
           fs_fail(error, FS_ERROR_CUT, setup->type == FS_TOOL_GENERAL ? "motion" : blamed,
                   "Point %d cannot be generated: nowhere in this motion does the part's surface "
                   "there touch the tool.",
                   point);
}

static gboolean walk_profile(Walk *walk, GError **error)
{
    FsTool *tool = walk->tool;
    const FsPartProfile *profile = &tool->setup.profile;
    double run = 0;
    for (guint i = 0; i < profile->pieces->len; i++) {
        const FsPiece *piece = fs_part_piece(profile, i);
        const bool corner = fs_piece_is_corner(piece);
        /* No tool fits the fan of a hollow corner, and a copy has no fan at all. */
        if (corner && (piece->segment.turn < 0 || !walk->solver->cut.rolls))
            continue;
        const guint first = tool->stations->len;
        const Outcome outcome = walk_piece(walk, (int)i);
        if (outcome != FOUND && !corner)
            return refuse(walk, outcome, error);
        for (guint k = first; k < tool->stations->len; k++) {
            FsToolStation *station = fs_tool_station(tool, k);
            station->run = run + station->u * piece->segment.speed;
        }
        run += piece->segment.speed;
    }
    return TRUE;
}

gboolean fs_tool_find_edge(FsTool *tool, GError **error)
{
    const FsToolSetup *setup = &tool->setup;
    const FsToolBase *base = &setup->base;
    g_autofree FsToolSolver *solver = fs_tool_solver_new(setup);
    const FsVec3 face = fs_scale(setup->rake.z, copysign(1, fs_dot(setup->rake.z, base->flow)));
    Walk walk = {.tool = tool,
                 .solver = solver,
                 .section = fs_in_plane(base->flow, fs_dot(base->flow, base->point)),
                 .rake = fs_in_plane(face, fs_dot(face, base->point)),
                 .sag = MAX(SAG_SHARE * setup->tolerance, LEAST_SAG * setup->profile.size)};
    tool->pace = 4 * solver->solver.metric.roll;
    choose_branch(&walk);
    return walk_profile(&walk, error);
}
