#include "model/envelope/reach-survey.h"

#include "model/envelope/reach-limits.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    MAX_STEPS = 160
};

/* The survey only brackets, and so stops Newton this many times sooner. */
#define LOOSE 2e3
/* The cosine of the most that the tangent may turn in a step. */
#define SHARP_TURN 0.85
/* Of the step, after one that held at the first try. */
#define GROWTH 1.8
/* Zeros closer than this share of the edge's size are not told apart. */
#define FINEST 0.02
/* A step is too long if f passes zero on it, and its slope falls below this share of the mean. */
#define LEAST_SLOPE 0.25
/* A point lies on a step if the way by it is no more than this many times as long. */
#define SLIGHT_DETOUR 1.05
/* Of the range of the sweep. */
#define SWEEP_SPARE 0.25

typedef struct {
    FsJet jet;
    FsParams tangent; /* forward, of unit length */
} Stop;

/* The other surveys go along the edge. */
static bool follows_foot(const FsSurvey *survey)
{
    return survey->level.kind == FS_CONDITION_PARAMS;
}

static bool seeks_root(const FsSurvey *survey)
{
    return survey->level.kind == FS_CONDITION_PLANE;
}

static FsParams tangent_at(const FsSurvey *survey, const FsJet *jet, double sense)
{
    const FsParams along =
        fs_params_cross(fs_condition_gradient(survey->solver, &survey->section, jet),
                        fs_condition_gradient(survey->solver, &survey->level, jet));
    return fs_params_scale(along, sense / fs_solver_length(survey->solver, along));
}

/* Has the sign of the gain along the curve. That of the angle is det(X_u, X_v, X_φ), and so f. */
static double gain(const FsSurvey *survey, const FsJet *jet)
{
    if (survey->turn != 0)
        return survey->turn * survey->solver->cut->orientation * jet->meshing;
    return -fs_dot(fs_blank_upward(survey->solver->blank, jet->position),
                   fs_partials_along(&jet->velocity, tangent_at(survey, jet, 1)));
}

/* Of two points that are as low, the first is kept. */
static bool beats_best(const FsSurvey *survey, FsVec3 point)
{
    const FsVec3 best = survey->best.position;
    const FsBlank *blank = survey->solver->blank;
    if (survey->turn != 0)
        return survey->turn * fs_cross(best, point).z > 0;
    return fs_blank_meridian(blank, best).height - fs_blank_meridian(blank, point).height >
           FS_BRACKET_TOLERANCE * survey->size;
}

static bool is_known(const FsSurvey *survey, FsParams at)
{
    for (int i = 0; i < survey->sheets.count; i++) {
        if (fs_solver_distance(survey->solver, survey->sheets.each[i].at, at) <
            FS_NEWTON_STEP * survey->size)
            return true;
    }
    return false;
}

static void offer(FsSurvey *survey, const FsJet *jet)
{
    if (fs_overtravel(&survey->solver->cut->travel, jet->at) > FS_ON_LIMIT ||
        is_known(survey, jet->at))
        return;
    FsSheets *sheets = &survey->sheets;
    const int slot = MIN(sheets->count, FS_MAX_SHEETS - 1);
    sheets->count = slot + 1;
    const FsRival rival = {jet->at, survey->turn == 0 ||
                                        fs_limit_stops_gain(survey->solver, survey->turn, jet)};
    sheets->each[slot] = rival;
    if (slot == 0 || beats_best(survey, jet->position)) {
        survey->best = *jet;
        sheets->each[slot] = sheets->each[0];
        sheets->each[0] = rival;
    }
}

static bool solve_with(const FsSurvey *survey, const FsSolver *solver, int segment,
                       FsCondition third, FsParams guess, FsJet *jet)
{
    const FsConditions conditions = {{survey->section, survey->level, third}};
    return fs_solve(solver, segment, &conditions, guess, jet);
}

/* One step of the survey, over which a condition comes to be met. */
typedef struct {
    const FsSurvey *survey;
    const FsJet *from, *to;
    FsCondition sought; /* FS_MESHING stands for a zero of the gain */
    FsParams weights;   /* along its chord */
    FsJet jet;
} Chord;

static double miss_of(const Chord *chord, const FsJet *jet)
{
    return chord->sought.kind == FS_CONDITION_MESHING
               ? gain(chord->survey, jet)
               : fs_params_dot(chord->sought.weights, jet->at) - chord->sought.value;
}

static double miss_on_chord(double share, gpointer data)
{
    Chord *chord = data;
    const FsParams guess = fs_params_mix(chord->from->at, chord->to->at, share);
    return solve_with(chord->survey, chord->survey->solver, chord->from->segment,
                      fs_holding(chord->weights, guess), guess, &chord->jet)
               ? miss_of(chord, &chord->jet)
               : (double)NAN;
}

/* Newton's method, which must stay on the step, and off the fictitious sheet. */
static bool leap(Chord *chord, FsParams guess)
{
    const FsSurvey *survey = chord->survey;
    const bool summit = chord->sought.kind == FS_CONDITION_MESHING;
    if ((summit && follows_foot(survey)) ||
        !solve_with(survey, survey->solver, chord->from->segment, chord->sought, guess,
                    &chord->jet))
        return false;
    const FsRange run = {fs_params_dot(chord->weights, chord->from->at),
                         fs_params_dot(chord->weights, chord->to->at)};
    const double share = fs_range_share(run, fs_params_dot(chord->weights, chord->jet.at));
    const FsParams stray = fs_params_step(chord->jet.at, guess, -1);
    return share > -FS_NEWTON_STEP && share < 1 + FS_NEWTON_STEP &&
           fs_params_dot(fs_solver_weights(survey->solver, stray), stray) <= run.max - run.min &&
           (!summit || fs_jet_regularity(survey->solver->cut, &chord->jet) > 0);
}

static void offer_zero(FsSurvey *survey, const FsJet *from, const FsJet *to, FsCondition sought)
{
    const FsParams run = fs_params_step(to->at, from->at, -1);
    Chord chord = {survey, from, to, sought, fs_solver_weights(survey->solver, run), *from};
    double share = fs_range_share((FsRange){miss_of(&chord, from), miss_of(&chord, to)}, 0);
    if (!leap(&chord, fs_params_mix(from->at, to->at, share))) {
        /* Newton cannot tell two zeros apart that lie close, as where sheets cross. */
        if (!fs_find_root((gsl_function){miss_on_chord, &chord}, (FsRange){0, 1},
                          FS_BRACKET_TOLERANCE, &share))
            share = share > 0.5 ? 1 : 0;
        if (isnan(miss_on_chord(share, &chord)) ||
            (sought.kind != FS_CONDITION_MESHING &&
             !solve_with(survey, survey->solver, from->segment, sought, chord.jet.at, &chord.jet)))
            return;
    }
    offer(survey, &chord.jet);
}

/* Offers the points where a step crosses the limits of the sweep or of the roll. */
static void offer_limits(FsSurvey *survey, const FsJet *from, const FsJet *to, FsParams which,
                         FsRange range)
{
    const double limits[] = {range.min, range.max};
    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
        const double outward = i == 0 ? -1 : 1;
        if ((outward * (fs_params_dot(which, from->at) - limits[i]) > 0) !=
            (outward * (fs_params_dot(which, to->at) - limits[i]) > 0))
            offer_zero(survey, from, to, fs_holding(which, fs_params_scale(which, limits[i])));
    }
}

/* The stretch of u on a segment. The last one runs on, until it has turned by a right angle. A foot
 * keeps its u anyway. */
static FsRange segment_span(const FsSurvey *survey, int segment)
{
    const FsEdge *edge = &survey->solver->cut->edge;
    const FsSegment *own = &edge->segments[segment];
    if (follows_foot(survey))
        return (FsRange){-HUGE_VAL, HUGE_VAL};
    return (FsRange){own->u.min,
                     own->u.max + (segment == edge->count - 1 ? G_PI_2 / fabs(own->turn) : 0)};
}

/* A step ends early at the end of its segment. */
static bool try_step(const FsSurvey *survey, const Stop *from, double sense, double length,
                     Stop *to)
{
    const FsSolver *solver = survey->solver;
    const int segment = from->jet.segment;
    const FsRange span = segment_span(survey, segment);
    FsParams guess = fs_params_step(from->jet.at, from->tangent, length);
    FsParams reached = guess;
    double least_advance = 0;
    if (fs_beyond(span, guess.u) < 0) {
        if (!solve_with(survey, &survey->loose, segment,
                        fs_holding(fs_solver_weights(solver, from->tangent), guess), guess,
                        &to->jet))
            return false;
        reached = to->jet.at;
    }
    if (fs_beyond(span, reached.u) >= 0) {
        const double end = CLAMP(reached.u, span.min, span.max);
        guess = fs_params_mix(from->jet.at, reached,
                              fs_range_share((FsRange){from->jet.at.u, reached.u}, end));
        if (end == from->jet.at.u ||
            !solve_with(survey, &survey->loose, segment, fs_at_u(end), guess, &to->jet))
            return false;
        to->jet.at.u = end;
        /* A loose stop just short of the end may lie past it along the curve. */
        least_advance = -FS_NEWTON_STEP * survey->loose.size;
    }
    to->tangent = tangent_at(survey, &to->jet, sense);
    const FsParams ahead = fs_solver_weights(solver, from->tangent);
    return fs_params_dot(ahead, to->tangent) > SHARP_TURN &&
           fs_params_dot(ahead, fs_params_step(to->jet.at, from->jet.at, -1)) > least_advance &&
           fs_solver_length(solver, fs_params_step(to->jet.at, guess, -1)) < length / 2;
}

/* Moves a stop at the end of its segment onto the next. False at an end of the edge. */
static bool cross_joint(const FsSurvey *survey, double sense, Stop *stop)
{
    const FsCut *cut = survey->solver->cut;
    const FsRange span = segment_span(survey, stop->jet.segment);
    const bool forward = stop->tangent.u > 0;
    if (stop->jet.at.u != (forward ? span.max : span.min))
        return true;
    const int segment = stop->jet.segment + (forward ? 1 : -1);
    if (segment < 0 || segment == cut->edge.count)
        return false;
    fs_jet_evaluate(cut, segment, stop->jet.at, &stop->jet);
    stop->tangent = tangent_at(survey, &stop->jet, sense);
    return true;
}

/* Whether the cubic through f and its slopes at the ends of a step comes near to having two zeros
 * that the signs of f do not show. */
static bool hides_zeros(const FsSurvey *survey, const Stop *from, const Stop *to)
{
    const double length =
        fs_solver_length(survey->solver, fs_params_step(to->jet.at, from->jet.at, -1));
    const double first = from->jet.meshing;
    const double last = to->jet.meshing;
    const double leaving = length * fs_params_dot(from->jet.gradient, from->tangent);
    const double arriving = length * fs_params_dot(to->jet.gradient, to->tangent);
    if (follows_foot(survey) || length < FINEST * survey->size)
        return false;
    if (first * last > 0)
        return first * (first + leaving / 2) < 0 || last * (last - arriving / 2) < 0;
    /* The slope of the cubic is a parabola, with these control points, in shares of the mean. */
    const double a = leaving / (last - first);
    const double c = arriving / (last - first);
    const double b = 3 - a - c;
    return (b < MIN(a, c) ? (a * c - b * b) / (a - 2 * b + c) : MIN(a, c)) < LEAST_SLOPE;
}

static bool passes(const FsSolver *solver, const Stop *from, const Stop *to, FsParams at)
{
    const double detour =
        fs_solver_distance(solver, from->jet.at, at) + fs_solver_distance(solver, at, to->jet.at);
    return detour < SLIGHT_DETOUR * fs_solver_distance(solver, from->jet.at, to->jet.at);
}

/* Positive where a curve that is leaving the travel is given up. Just beyond a limit of the sweep
 * it may yet turn back, as a short hob's does. */
static double astray(const FsTravel *travel, FsParams at)
{
    return MAX(fs_beyond(travel->sweep, at.sweep) - SWEEP_SPARE * fs_range_length(travel->sweep),
               fs_beyond(travel->roll, at.roll));
}

/* A root's curve runs up the flank, and out of the blank. */
static bool has_surfaced(const FsSurvey *survey, const FsJet *jet)
{
    const FsBlank *blank = survey->solver->blank;
    return seeks_root(survey) && jet->segment > fs_edge_foot(&survey->solver->cut->edge) &&
           fs_blank_meridian(blank, jet->position).height >
               fs_contour_height(&blank->tip, survey->section.value);
}

/* The end of a tip may go deeper than all of the tip before it. */
static void offer_rim(FsSurvey *survey, const FsJet *end)
{
    FsJet jet;
    if (seeks_root(survey) &&
        solve_with(survey, survey->solver, end->segment, fs_at_u(end->at.u), end->at, &jet))
        offer(survey, &jet);
}

typedef enum {
    ENDED,
    LOOPED,
    STALLED,
} Ending;

static Ending walk(FsSurvey *survey, const FsJet *start, double sense)
{
    const FsCut *cut = survey->solver->cut;
    const double size = survey->size;
    const Stop first = {*start, tangent_at(survey, start, sense)};
    Stop from = first;
    bool turned_back = false;
    double length = size / 2;
    double growth = GROWTH;
    for (int i = 0; i < MAX_STEPS && length > FS_NEWTON_STEP * size; i++) {
        Stop to;
        if (!try_step(survey, &from, sense, length, &to) || hides_zeros(survey, &from, &to)) {
            length /= 3;
            growth = 1;
            continue;
        }
        if (sense * gain(survey, &from.jet) >= 0 && sense * gain(survey, &to.jet) < 0)
            offer_zero(survey, &from.jet, &to.jet, FS_MESHING);
        offer_limits(survey, &from.jet, &to.jet, (FsParams){0, 1, 0}, cut->travel.sweep);
        offer_limits(survey, &from.jet, &to.jet, (FsParams){0, 0, 1}, cut->travel.roll);
        survey->rolls =
            fs_range_with(fs_range_with(survey->rolls, from.jet.at.roll), to.jet.at.roll);
        const double out = astray(&cut->travel, to.jet.at);
        if (out > 0 && out > astray(&cut->travel, from.jet.at))
            return ENDED;
        const bool onward =
            fs_params_dot(fs_solver_weights(survey->solver, first.tangent), to.tangent) > 0;
        turned_back = turned_back || !onward;
        if (turned_back && onward && passes(survey->solver, &from, &to, start->at))
            return LOOPED;
        if (!cross_joint(survey, sense, &to) || has_surfaced(survey, &to.jet)) {
            offer_rim(survey, &to.jet);
            return ENDED;
        }
        from = to;
        length = MIN(growth * length, 2 * size);
        growth = GROWTH;
    }
    if (sense * gain(survey, &from.jet) > 0)
        offer(survey, &from.jet);
    return STALLED;
}

/* False if it stalls. */
static bool walk_both_ways(FsSurvey *survey, const FsJet *start)
{
    const Ending forward = walk(survey, start, 1);
    return forward == LOOPED || (walk(survey, start, -1) != STALLED && forward != STALLED);
}

FsSurvey fs_survey_of(const FsSolver *solver, double face, FsCondition level, double turn)
{
    const FsEdge *edge = &solver->cut->edge;
    const double size = MIN(solver->size, 2 / edge->segments[fs_edge_foot(edge)].turn);
    FsSurvey survey = {
        solver, *solver, size, fs_at_face(face), level, turn, .rolls = FS_EMPTY_RANGE};
    survey.loose.size = follows_foot(&survey) ? size : LOOSE * size;
    return survey;
}

static void walk_from(FsSurvey *survey, const FsJet *start)
{
    const FsSurvey before = *survey;
    /* Just above level ground the curve bends too sharply for loose stops. */
    if (!walk_both_ways(survey, start) && survey->loose.size > survey->size) {
        *survey = before;
        survey->loose.size = survey->size;
        walk_both_ways(survey, start);
    }
    if (survey->sheets.count == 0)
        offer(survey, start);
}

bool fs_survey_has_passed(const FsSurvey *survey, double roll)
{
    return fs_beyond(survey->rolls, roll) <= 0;
}

bool fs_survey_join(FsSurvey *survey, int segment, FsCondition third, FsParams guess)
{
    FsJet start;
    if (!solve_with(survey, survey->solver, segment, third, guess, &start) ||
        fs_beyond(segment_span(survey, segment), start.at.u) >= 0)
        return false;
    /* Where the section grazes the foot's path, a step may pass over the point of full depth. */
    if (follows_foot(survey) && third.weights.sweep != 0)
        offer(survey, &start);
    if (!fs_survey_has_passed(survey, start.at.roll))
        walk_from(survey, &start);
    return true;
}
