/* The solver along a whole edge, where it is not known which segment holds the point. */
#pragma once

#include "model/envelope/solve.h"

/* As fs_solve, but it follows the point from the segment of the guess to its own. The first and the
 * last segment run on beyond the edge. */
bool fs_solve_on_edge(const FsSolver *solver, const FsConditions *conditions, FsParams guess,
                      FsJet *jet);

/* On the line through a point along a unit direction, where one more condition holds. */
FsConditions fs_on_line(FsVec3 point, FsVec3 direction, FsCondition condition);
