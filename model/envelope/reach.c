/* The searches. A limited travel may break the curve of the parameters into several, so each search
 * sets out from every place at which one may pass. */
#include "model/envelope/reach-limits.h"
#include "model/envelope/reach-survey.h"
#include "model/geometry/tolerance.h"

/* Where the foot crosses the section as its travel begins, if it does. */
static bool first_crossing(const FsSurvey *survey, FsParams *at)
{
    const FsCut *cut = survey->solver->cut;
    double faces[2];
    *at = (FsParams){cut->edge.segments[fs_edge_foot(&cut->edge)].u.min, 0, cut->travel.roll.min};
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

static FsSheets conclude(const FsSurvey *survey, FsJet *jet)
{
    if (survey->sheets.count > 0) {
        *jet = survey->best;
        fs_limit_heed(survey->solver->cut, jet);
    }
    return survey->sheets;
}

FsSheets fs_reach_feet(const FsSolver *solver, double face, FsParams guess, FsJet *foot)
{
    const FsCut *cut = solver->cut;
    const int segment = fs_edge_foot(&cut->edge);
    const double u = cut->edge.segments[segment].u.min;
    const double last_roll =
        isfinite(cut->travel.roll.max) ? cut->travel.roll.max : cut->start.roll;
    FsSurvey survey = fs_survey_of(solver, face, fs_at_u(u), 0);
    fs_survey_join(&survey, segment, fs_at_sweep(cut->start.sweep),
                   (FsParams){u, cut->start.sweep, last_roll});
    guess.u = u;
    if (!fs_survey_has_passed(&survey, guess.roll) &&
        !fs_survey_join(&survey, segment, fs_at_roll(guess.roll), guess))
        fs_survey_join(&survey, segment, fs_at_sweep(guess.sweep), guess);
    if (first_crossing(&survey, &guess) && !fs_survey_has_passed(&survey, guess.roll))
        fs_survey_join(&survey, segment, fs_at_roll(guess.roll), guess);
    survey.best.at.u = u;
    return conclude(&survey, foot);
}

static void join_on_edge(FsSurvey *survey, FsCondition held, FsParams guess)
{
    const FsEdge *edge = &survey->solver->cut->edge;
    bool found = false;
    for (int segment = edge->count - 1; segment >= fs_edge_foot(edge) && !found; segment--) {
        const FsRange u = edge->segments[segment].u;
        guess.u = MIN(fs_range_at(u, 0.5), u.min + survey->size / 2);
        found = fs_survey_join(survey, segment, held, guess);
    }
}

/* At the roll of a foot, the tool crosses every height above it. */
static void search_above(FsSurvey *survey, FsParams foot)
{
    if (!fs_survey_has_passed(survey, foot.roll))
        join_on_edge(survey, fs_at_roll(foot.roll), foot);
}

FsSheets fs_reach_search(const FsSolver *solver, FsMeridian place, double turn,
                         const FsSheets *feet, FsJet *jet)
{
    FsSurvey survey = fs_survey_of(solver, place.face, fs_at_height(place.height), turn);
    for (int i = 0; i < feet->count; i++)
        search_above(&survey, feet->each[i].at);
    FsParams first;
    if (first_crossing(&survey, &first))
        search_above(&survey, first);
    /* Where the sweep runs along the section, as a worm's does, those points are hard to find. */
    for (int i = 0; i < feet->count && survey.sheets.count == 0; i++)
        join_on_edge(&survey, fs_at_sweep(feet->each[i].at.sweep), feet->each[i].at);
    return conclude(&survey, jet);
}

/* Along the tip as it stands then, or else along the path of the foot. */
static void search_beside(FsSurvey *survey, FsParams near)
{
    const FsEdge *edge = &survey->solver->cut->edge;
    const int foot = fs_edge_foot(edge);
    bool found = fs_survey_has_passed(survey, near.roll);
    for (int segment = foot - 1; segment >= 0 && !found; segment--) {
        near.u = edge->segments[segment].u.max;
        found = fs_survey_join(survey, segment, fs_at_roll(near.roll), near);
    }
    near.u = fs_range_at(edge->segments[foot].u, FS_NEWTON_STEP);
    if (!found)
        fs_survey_join(survey, foot, fs_at_u(near.u), near);
}

bool fs_reach_root(const FsSolver *solver, double face, double angle, FsParams end,
                   const FsSheets *feet, FsJet *jet)
{
    FsSurvey survey = fs_survey_of(solver, face, fs_at_angle(angle), 0);
    search_beside(&survey, end);
    for (int i = 0; i < feet->count; i++)
        search_beside(&survey, feet->each[i].at);
    return conclude(&survey, jet).count > 0;
}
