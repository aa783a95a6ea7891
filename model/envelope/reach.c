#include "model/envelope/reach.h"

#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    MAX_STEPS = 160
};

/* The survey only brackets, and so stops Newton this many times sooner. */
#define LOOSE 2e3
/* The cosine of the most that the tangent may turn in a step. */
#define SHARP_TURN 0.85
/* Zeros closer than this share of the edge's size are not told apart. */
#define FINEST 0.02
/* Between two points of one sheet, it strays from their chord by less than this share of it. */
#define STRAY 0.3
/* Radians of sweep or roll within which a point is on a limit. */
#define ON_LIMIT 1e-10

/* A curve in the parameters, and the best point of it so far. */
typedef struct {
    const FsSolver *solver;
    FsSolver loose;
    double size; /* of the edge */
    FsCondition section, level;
    double turn; /* 0 seeks the lowest point in place of the farthest */
    FsSheets sheets;
    bool met_limit; /* of the roll */
    FsJet best;
} Survey;

typedef struct {
    FsJet jet;
    FsParams tangent; /* forward, of unit length */
} Stop;

static double beyond(FsRange range, double value)
{
    return MAX(range.min - value, value - range.max);
}

static double overtravel(const FsCut *cut, FsParams at)
{
    return MAX(beyond(cut->travel.sweep, at.sweep), beyond(cut->travel.roll, at.roll));
}

static bool on_limit(FsRange range, double value)
{
    return fabs(beyond(range, value)) < ON_LIMIT;
}

/* The end of the sweep cuts as an edge that the roll sweeps: the two change places. */
static void evaluate_rim(const FsCut *cut, FsJet *jet)
{
    FsCut rim = *cut;
    for (int i = 0; i < rim.chain.count; i++) {
        FsLaw *law = &rim.chain.axes[i].law;
        *law = (FsLaw){law->offset + law->sweep * jet->at.sweep, law->roll[0], {0}};
    }
    rim.start = (FsMotion){jet->at.roll, 0};
    fs_cut_prepare(&rim);
    FsJet swept;
    fs_jet_evaluate(&rim, jet->segment, (FsParams){jet->at.u, jet->at.roll, 0}, &swept);
    const double sense = copysign(1, fs_dot(swept.normal, jet->normal));
    jet->normal = fs_scale(swept.normal, sense);
    jet->tilt =
        (FsPartials){fs_scale(swept.tilt.u, sense), FS_ORIGIN, fs_scale(swept.tilt.sweep, sense)};
    jet->gradient = (FsParams){0, 1, 0};
}

static void heed_limits(const FsCut *cut, FsJet *jet)
{
    if (on_limit(cut->travel.roll, jet->at.roll))
        jet->gradient = (FsParams){0, 0, 1};
    else if (on_limit(cut->travel.sweep, jet->at.sweep))
        evaluate_rim(cut, jet);
}

void fs_reach_evaluate(const FsCut *cut, FsParams at, FsJet *jet)
{
    fs_jet_evaluate(cut, fs_edge_segment_at(&cut->edge, at.u), at, jet);
    heed_limits(cut, jet);
}

static FsParams tangent_at(const Survey *survey, const FsJet *jet, double sense)
{
    const FsParams along =
        fs_params_cross(fs_condition_gradient(survey->solver, &survey->section, jet),
                        fs_condition_gradient(survey->solver, &survey->level, jet));
    return fs_params_scale(along, sense / fs_solver_length(survey->solver, along));
}

/* Has the sign of the gain along the curve. That of the angle is det(X_u, X_v, X_φ), and so f. */
static double gain(const Survey *survey, const FsJet *jet)
{
    if (survey->turn != 0)
        return survey->turn * survey->solver->cut->orientation * jet->meshing;
    return -fs_dot(fs_blank_upward(survey->solver->blank, jet->position),
                   fs_partials_along(&jet->velocity, tangent_at(survey, jet, 1)));
}

static void offer(Survey *survey, const FsJet *jet)
{
    if (overtravel(survey->solver->cut, jet->at) > ON_LIMIT)
        return;
    const FsVec3 best = survey->best.position;
    const FsBlank *blank = survey->solver->blank;
    FsSheets *sheets = &survey->sheets;
    const int slot = MIN(sheets->count, FS_MAX_SHEETS - 1);
    sheets->count = slot + 1;
    sheets->at[slot] = jet->at;
    if (slot == 0 || (survey->turn != 0 ? survey->turn * fs_cross(best, jet->position).z > 0
                                        : fs_blank_meridian(blank, jet->position).height <
                                              fs_blank_meridian(blank, best).height)) {
        survey->best = *jet;
        sheets->at[slot] = sheets->at[0];
        sheets->at[0] = jet->at;
    }
}

static bool solve_with(const Survey *survey, const FsSolver *solver, int segment, FsCondition third,
                       FsParams guess, FsJet *jet)
{
    const FsConditions conditions = {{survey->section, survey->level, third}};
    return fs_solve(solver, segment, &conditions, guess, jet);
}

/* One step of the survey. */
typedef struct {
    const Survey *survey;
    const FsJet *from, *to;
    FsParams weights; /* along its chord */
    FsJet jet;
} Chord;

static double gain_on_chord(double share, gpointer data)
{
    Chord *chord = data;
    const FsParams guess = fs_params_mix(chord->from->at, chord->to->at, share);
    return solve_with(chord->survey, chord->survey->solver, chord->from->segment,
                      fs_holding(chord->weights, guess), guess, &chord->jet)
               ? gain(chord->survey, &chord->jet)
               : (double)NAN;
}

static void offer_summit(Survey *survey, const FsJet *from, const FsJet *to)
{
    const FsSolver *solver = survey->solver;
    const FsParams run = fs_params_step(to->at, from->at, -1);
    Chord chord = {survey, from, to, fs_solver_weights(solver, run), *from};
    const double before = gain(survey, from);
    double share = before / (before - gain(survey, to));
    if (survey->turn != 0 && solve_with(survey, solver, from->segment, FS_MESHING,
                                        fs_params_mix(from->at, to->at, share), &chord.jet)) {
        const double along =
            fs_params_dot(chord.weights, fs_params_step(chord.jet.at, from->at, -1)) /
            fs_params_dot(chord.weights, run);
        if (along > -FS_NEWTON_STEP && along < 1 + FS_NEWTON_STEP &&
            fs_jet_regularity(solver->cut, &chord.jet) > 0) {
            offer(survey, &chord.jet);
            return;
        }
    }
    /* Where two sheets of the envelope cross, Newton cannot tell them apart. */
    if (!fs_find_root((gsl_function){gain_on_chord, &chord}, (FsRange){0, 1}, 1e-9, &share))
        share = share > 0.5 ? 1 : 0;
    if (!isnan(gain_on_chord(share, &chord)))
        offer(survey, &chord.jet);
}

/* Offers the point where a step crosses a limit of the sweep or of the roll. */
static void offer_limit(Survey *survey, const FsJet *from, const FsJet *to, FsParams which,
                        FsRange range)
{
    const FsRange run = {fs_params_dot(which, from->at), fs_params_dot(which, to->at)};
    if ((beyond(range, run.min) > 0) == (beyond(range, run.max) > 0))
        return;
    survey->met_limit = survey->met_limit || which.roll != 0;
    const double limit = MIN(run.min, run.max) < range.min ? range.min : range.max;
    const FsParams guess = fs_params_mix(from->at, to->at, fs_range_share(run, limit));
    FsJet jet;
    if (solve_with(survey, survey->solver, from->segment, fs_holding(which, guess), guess, &jet) &&
        fs_solver_length(survey->solver, fs_params_step(jet.at, guess, -1)) <=
            fs_solver_length(survey->solver, fs_params_step(to->at, from->at, -1)))
        offer(survey, &jet);
}

/* The stretch of u on a segment. The last one has no end, and a foot keeps its u anyway. */
static FsRange segment_span(const Survey *survey, int segment)
{
    const FsEdge *edge = &survey->solver->cut->edge;
    if (survey->turn == 0)
        return (FsRange){-HUGE_VAL, HUGE_VAL};
    return (FsRange){edge->segments[segment].u.min,
                     segment == edge->count - 1 ? HUGE_VAL : edge->segments[segment].u.max};
}

/* A step ends early at the end of its segment. */
static bool try_step(const Survey *survey, const Stop *from, double sense, double length, Stop *to)
{
    const FsSolver *solver = survey->solver;
    const int segment = from->jet.segment;
    const FsRange span = segment_span(survey, segment);
    FsParams guess = fs_params_step(from->jet.at, from->tangent, length);
    FsParams reached = guess;
    if (beyond(span, guess.u) < 0) {
        if (!solve_with(survey, &survey->loose, segment,
                        fs_holding(fs_solver_weights(solver, from->tangent), guess), guess,
                        &to->jet))
            return false;
        reached = to->jet.at;
    }
    if (beyond(span, reached.u) >= 0) {
        const double end = CLAMP(reached.u, span.min, span.max);
        guess = fs_params_mix(from->jet.at, reached,
                              fs_range_share((FsRange){from->jet.at.u, reached.u}, end));
        if (end == from->jet.at.u ||
            !solve_with(survey, &survey->loose, segment, fs_at_u(end), guess, &to->jet))
            return false;
        to->jet.at.u = end;
    }
    to->tangent = tangent_at(survey, &to->jet, sense);
    const FsParams ahead = fs_solver_weights(solver, from->tangent);
    return fs_params_dot(ahead, to->tangent) > SHARP_TURN &&
           fs_params_dot(ahead, fs_params_step(to->jet.at, from->jet.at, -1)) > 0 &&
           fs_solver_length(solver, fs_params_step(to->jet.at, guess, -1)) < length / 2;
}

/* Moves a stop at the end of its segment onto the next. False at the foot of the edge. */
static bool cross_joint(const Survey *survey, double sense, Stop *stop)
{
    const FsCut *cut = survey->solver->cut;
    const FsRange span = segment_span(survey, stop->jet.segment);
    const bool forward = stop->tangent.u > 0;
    if (stop->jet.at.u != (forward ? span.max : span.min))
        return true;
    const int segment = stop->jet.segment + (forward ? 1 : -1);
    if (segment < fs_edge_foot(&cut->edge))
        return false;
    fs_jet_evaluate(cut, segment, stop->jet.at, &stop->jet);
    stop->tangent = tangent_at(survey, &stop->jet, sense);
    return true;
}

/* Whether the slopes of f at the ends of a step hint at two zeros that its signs do not show. */
static bool hides_zeros(const Survey *survey, const Stop *from, const Stop *to)
{
    const double length =
        fs_solver_length(survey->solver, fs_params_step(to->jet.at, from->jet.at, -1));
    const double first = from->jet.meshing;
    const double last = to->jet.meshing;
    const double leaving = length * fs_params_dot(from->jet.gradient, from->tangent);
    const double arriving = length * fs_params_dot(to->jet.gradient, to->tangent);
    if (survey->turn == 0 || length < FINEST * survey->size)
        return false;
    if (first * last > 0)
        return first * (first + leaving) < 0 && last * (last - arriving) < 0;
    return leaving * (last - first) < 0 || arriving * (last - first) < 0;
}

static void walk(Survey *survey, const FsJet *start, double sense)
{
    const FsCut *cut = survey->solver->cut;
    const double size = survey->size;
    Stop from = {*start, tangent_at(survey, start, sense)};
    double length = size / 2;
    for (int i = 0; i < MAX_STEPS && length > FS_NEWTON_STEP * size; i++) {
        Stop to;
        if (!try_step(survey, &from, sense, length, &to) || hides_zeros(survey, &from, &to)) {
            length /= 3;
            continue;
        }
        if (sense * gain(survey, &from.jet) >= 0 && sense * gain(survey, &to.jet) < 0)
            offer_summit(survey, &from.jet, &to.jet);
        offer_limit(survey, &from.jet, &to.jet, (FsParams){0, 1, 0}, cut->travel.sweep);
        offer_limit(survey, &from.jet, &to.jet, (FsParams){0, 0, 1}, cut->travel.roll);
        const double out = overtravel(cut, to.jet.at);
        if (out > 0 && out > overtravel(cut, from.jet.at))
            return;
        if (!cross_joint(survey, sense, &to)) {
            const FsParams end = to.jet.at;
            if (sense * gain(survey, &to.jet) > 0 &&
                solve_with(survey, survey->solver, to.jet.segment, fs_at_u(end.u), end, &to.jet))
                offer(survey, &to.jet);
            return;
        }
        from = to;
        length = MIN(1.8 * length, 2 * size);
    }
    if (sense * gain(survey, &from.jet) > 0)
        offer(survey, &from.jet);
}

static Survey survey_of(const FsSolver *solver, double face, FsCondition level, double turn)
{
    const FsEdge *edge = &solver->cut->edge;
    const double size = MIN(solver->size, 2 / edge->segments[fs_edge_foot(edge)].turn);
    Survey survey = {solver, *solver, size, fs_at_face(face), level, turn, .met_limit = false};
    survey.loose.size = turn != 0 ? LOOSE * size : size;
    return survey;
}

static bool conclude(Survey *survey, const FsJet *start, FsJet *jet)
{
    walk(survey, start, 1);
    walk(survey, start, -1);
    if (survey->sheets.count == 0)
        offer(survey, start);
    *jet = survey->best;
    if (survey->sheets.count > 0)
        heed_limits(survey->solver->cut, jet);
    return survey->sheets.count > 0;
}

bool fs_reach_foot(const FsSolver *solver, double face, FsParams guess, FsJet *foot)
{
    const FsCut *cut = solver->cut;
    const int segment = fs_edge_foot(&cut->edge);
    const double u = cut->edge.segments[segment].u.min;
    const FsParams guesses[] = {{u, guess.sweep, guess.roll},
                                {u, cut->start.sweep, cut->start.roll},
                                {u, cut->start.sweep, cut->travel.roll.min}};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(guesses); i++) {
        const FsParams from = guesses[i / 2];
        const FsCondition held = i % 2 ? fs_at_sweep(from.sweep) : fs_at_roll(from.roll);
        Survey survey = survey_of(solver, face, fs_at_u(u), 0);
        FsJet start;
        /* Where the section grazes the foot's path, a step may pass over the point of full depth.
         */
        if (solve_with(&survey, solver, segment, fs_at_sweep(cut->start.sweep), guesses[1], &start))
            offer(&survey, &start);
        if (solve_with(&survey, solver, segment, held, from, &start) &&
            conclude(&survey, &start, foot)) {
            foot->at.u = u;
            return true;
        }
    }
    return false;
}

/* The point of the curve at the roll of a lower point: there the tool crosses every height. */
static bool find_start(const Survey *survey, FsParams below, FsJet *start)
{
    const FsEdge *edge = &survey->solver->cut->edge;
    for (int segment = edge->count - 1; segment >= fs_edge_foot(edge); segment--) {
        const FsRange u = edge->segments[segment].u;
        const FsParams guess = {MIN(fs_range_at(u, 0.5), u.min + survey->size / 2), below.sweep,
                                below.roll};
        if (solve_with(survey, survey->solver, segment, fs_at_roll(below.roll), guess, start) &&
            beyond(segment_span(survey, segment), start->at.u) < 0)
            return true;
    }
    return false;
}

/* Where the tool crosses the section as its travel begins, if it does. */
static bool first_crossing(const Survey *survey, FsParams *at)
{
    const FsCut *cut = survey->solver->cut;
    double faces[2];
    at->roll = cut->travel.roll.min;
    if (!isfinite(at->roll))
        return false;
    for (int end = 0; end < 2; end++) {
        at->sweep = fs_range_at(cut->travel.sweep, end);
        faces[end] = fs_blank_meridian(survey->solver->blank, fs_cut_position(cut, *at)).face;
    }
    const double share = fs_range_share((FsRange){faces[0], faces[1]}, survey->section.value);
    at->sweep = fs_range_at(cut->travel.sweep, share);
    return share > 0 && share < 1;
}

FsSheets fs_reach_search(const FsSolver *solver, FsMeridian place, double turn, FsParams below,
                         FsJet *jet)
{
    Survey survey = survey_of(solver, place.face, fs_at_height(place.height), turn);
    FsJet start;
    if (!find_start(&survey, below, &start))
        return survey.sheets;
    conclude(&survey, &start, jet);
    /* A wide tool may meet the circle on a second curve, which begins with its travel. */
    if (!survey.met_limit && first_crossing(&survey, &below) && find_start(&survey, below, &start))
        conclude(&survey, &start, jet);
    return survey.sheets;
}

bool fs_reach_settle(const FsSolver *solver, FsMeridian place, FsParams guess, double room,
                     FsJet *jet)
{
    const FsCut *cut = solver->cut;
    FsConditions conditions = {{fs_at_face(place.face), fs_at_height(place.height), FS_MESHING}};
    if (on_limit(cut->travel.roll, guess.roll))
        conditions.each[2] = fs_at_roll(guess.roll);
    else if (on_limit(cut->travel.sweep, guess.sweep))
        conditions.each[2] = fs_at_sweep(guess.sweep);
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
    if (overtravel(cut, jet->at) > ON_LIMIT ||
        fs_solver_length(solver, fs_params_step(jet->at, guess, -1)) > room ||
        (conditions.each[2].kind == FS_CONDITION_MESHING && fs_jet_regularity(cut, jet) <= 0))
        return false;
    heed_limits(cut, jet);
    return true;
}

static bool same_limits(const FsTravel *travel, FsParams a, FsParams b)
{
    return on_limit(travel->roll, a.roll) == on_limit(travel->roll, b.roll) &&
           on_limit(travel->sweep, a.sweep) == on_limit(travel->sweep, b.sweep);
}

/* The nearest of the sheets that is held by the same limits, or −1. */
static int partner_of(const FsSolver *solver, FsParams at, const FsSheets *sheets)
{
    int partner = -1;
    double least = HUGE_VAL;
    for (int i = 0; i < sheets->count; i++) {
        const double distance = fs_solver_length(solver, fs_params_step(sheets->at[i], at, -1));
        if (distance < least && same_limits(&solver->cut->travel, at, sheets->at[i])) {
            partner = i;
            least = distance;
        }
    }
    return partner;
}

bool fs_reach_between(const FsSolver *solver, FsMeridian place, double turn, const FsSheets ends[2],
                      double share, FsJet *jet)
{
    bool found = false;
    for (int k = 0; k < ends[0].count + ends[1].count; k++) {
        const int end = k < ends[1].count;
        const int index = end ? k : k - ends[1].count;
        const FsParams own = ends[end].at[index];
        const int partner = partner_of(solver, own, &ends[1 - end]);
        const FsParams other = ends[1 - end].at[MAX(partner, 0)];
        if (end == 0 && partner >= 0 && partner_of(solver, other, &ends[0]) == index)
            continue;
        FsParams guess = fs_params_mix(own, other, end ? 1 - share : share);
        if (on_limit(solver->cut->travel.roll, own.roll))
            guess.roll = own.roll;
        if (on_limit(solver->cut->travel.sweep, own.sweep))
            guess.sweep = own.sweep;
        const double room = partner < 0
                                ? HUGE_VAL
                                : STRAY * fs_solver_length(solver, fs_params_step(own, other, -1));
        FsJet rival;
        if (!fs_reach_settle(solver, place, guess, room, &rival) &&
            (partner >= 0 || !fs_reach_settle(solver, place, own, room, &rival))) {
            if ((index == 0 && end == 1) || partner == 0)
                return false;
        } else if (!found || turn * fs_cross(jet->position, rival.position).z > 0) {
            *jet = rival;
            found = true;
        }
    }
    return found;
}
