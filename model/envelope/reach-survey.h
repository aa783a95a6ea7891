/* A walk along a curve of the parameters, which notes each summit and each crossing of a limit. */
#pragma once

#include "model/envelope/reach.h"

/* The curves that meet two conditions, and the best point of them so far. */
typedef struct {
    const FsSolver *solver;
    FsSolver loose;
    double size; /* of the edge */
    FsCondition section, level;
    double turn; /* as for fs_reach_search; 0 seeks the lowest point in place of the farthest */
    FsSheets sheets;
    FsRange rolls; /* that the walks have passed */
    FsJet best;    /* as the tool has it, even on a limit */
} FsSurvey;

FsSurvey fs_survey_of(const FsSolver *solver, double face, FsCondition level, double turn);

/* At one roll the tool has one point on the curves, so a walk that has passed it has been there. */
bool fs_survey_has_passed(const FsSurvey *survey, double roll);

/* Finds the point of a segment that also holds a parameter, and walks both ways from it if no walk
 * has been there. False if there is no such point. */
bool fs_survey_join(FsSurvey *survey, int segment, FsCondition third, FsParams guess);
