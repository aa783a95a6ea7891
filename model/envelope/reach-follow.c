/* Follows the sheets that a search has found to places near by, with Newton's method alone. */
#include "model/envelope/reach-limits.h"
#include "model/envelope/reach.h"

/* Between two points of one sheet, it strays from their chord by less than this share of it. */
#define STRAY 0.3

/* Leaves the jet as the tool has it, even on a limit. */
static bool settle(const FsSolver *solver, FsMeridian place, FsParams guess, double room,
                   FsJet *jet)
{
    const FsCut *cut = solver->cut;
    const FsLimit limit = fs_limit_at(&cut->travel, guess);
    const FsConditions conditions = {
        {fs_at_face(place.face), fs_at_height(place.height),
         limit == FS_LIMIT_NONE ? FS_MESHING : fs_holding(fs_limit_outward(limit), guess)}};
    int segment = fs_edge_segment_at(&cut->edge, guess.u);
    if (!fs_solve(solver, segment, &conditions, guess, jet))
        return false;
    if (fs_edge_segment_at(&cut->edge, jet->at.u) != segment) {
        segment = fs_edge_segment_at(&cut->edge, jet->at.u);
        if (segment < fs_edge_foot(&cut->edge) ||
            !fs_solve(solver, segment, &conditions, jet->at, jet) ||
            fs_edge_segment_at(&cut->edge, jet->at.u) != segment)
            return false;
    }
    return fs_overtravel(&cut->travel, jet->at) <= FS_ON_LIMIT &&
           fs_solver_length(solver, fs_params_step(jet->at, guess, -1)) <= room &&
           (limit != FS_LIMIT_NONE || fs_jet_regularity(cut, jet) > 0);
}

bool fs_reach_settle(const FsSolver *solver, FsMeridian place, FsParams guess, double room,
                     FsJet *jet)
{
    if (!settle(solver, place, guess, room, jet))
        return false;
    fs_limit_heed(solver->cut, jet);
    return true;
}

/* The nearest of the sheets that is held by the same limit, or NULL. */
static const FsRival *nearest_of(const FsSolver *solver, const FsRival *own, const FsSheets *sheets)
{
    const FsTravel *travel = &solver->cut->travel;
    const FsRival *nearest = NULL;
    double least = HUGE_VAL;
    for (const FsRival *other = sheets->each; other < sheets->each + sheets->count; other++) {
        const double distance = fs_solver_length(solver, fs_params_step(other->at, own->at, -1));
        if (distance < least && fs_limit_at(travel, own->at) == fs_limit_at(travel, other->at)) {
            nearest = other;
            least = distance;
        }
    }
    return nearest;
}

typedef enum {
    LOST,
    CREST,
    SLOPE, /* on a limit, and the tool gets farther inside its travel */
} Outcome;

/* The sheets of one place, as far as they have been followed. */
typedef struct {
    const FsSolver *solver;
    FsMeridian place;
    double turn;
    FsJet *best;
    Outcome outcome; /* of the best */
} Contest;

static Outcome enter(Contest *contest, FsParams guess, double room)
{
    FsJet jet;
    if (!settle(contest->solver, contest->place, guess, room, &jet))
        return LOST;
    const Outcome outcome =
        fs_limit_stops_gain(contest->solver, contest->turn, &jet) ? CREST : SLOPE;
    if (contest->outcome == LOST ||
        contest->turn * fs_cross(contest->best->position, jet.position).z > 0) {
        *contest->best = jet;
        contest->outcome = outcome;
    }
    return outcome;
}

/* A sheet that both ends have. False if it is lost, or if a crest has left it for the inside of the
 * travel: then there may be a sheet here that neither end knows of. */
static bool follow_pair(Contest *contest, const FsRival *from, const FsRival *to, double share)
{
    const double chord = fs_solver_length(contest->solver, fs_params_step(from->at, to->at, -1));
    const Outcome outcome = enter(contest, fs_params_mix(from->at, to->at, share), STRAY * chord);
    return outcome == CREST || (outcome == SLOPE && !from->crest && !to->crest);
}

/* A sheet that one end has. It may end on the way, or run into the nearest sheet of the other.
 * One that wins at its end is `needed`: it may still win where Newton has lost it. */
static bool follow_single(Contest *contest, const FsRival *own, const FsRival *nearest,
                          double share, bool needed)
{
    Outcome outcome = enter(contest, own->at, HUGE_VAL);
    if (nearest && enter(contest, fs_params_mix(own->at, nearest->at, share), HUGE_VAL) == CREST &&
        outcome == LOST)
        outcome = CREST;
    if (fs_limit_at(&contest->solver->cut->travel, own->at) != FS_LIMIT_NONE)
        return outcome == CREST || !own->crest;
    return outcome == CREST || !needed;
}

bool fs_reach_between(const FsSolver *solver, FsMeridian place, double turn, const FsSheets ends[2],
                      double share, FsJet *jet)
{
    Contest contest = {solver, place, turn, jet, LOST};
    bool sure = MAX(ends[0].count, ends[1].count) < FS_MAX_SHEETS; /* or some were not kept */
    for (int end = 1; end >= 0; end--) {
        for (int i = 0; i < ends[end].count && sure; i++) {
            const FsRival *own = &ends[end].each[i];
            const FsRival *nearest = nearest_of(solver, own, &ends[1 - end]);
            if (!nearest || nearest_of(solver, nearest, &ends[end]) != own)
                sure = follow_single(&contest, own, nearest, end ? 1 - share : share, i == 0);
            else if (end == 1)
                sure = follow_pair(&contest, nearest, own, share);
        }
    }
    if (!sure || contest.outcome != CREST)
        return false;
    fs_limit_heed(solver->cut, jet);
    return true;
}
