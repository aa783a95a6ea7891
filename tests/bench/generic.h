#pragma once

#include "tests/bench/timing.h"

/* The grid of the subject's first member, the way such a solver is usually written: GSL's hybrids,
 * started from the point before, with differenced derivatives, and curvature from the normals of
 * two points near by. It is told where the rows lie, and so does no trimming. Exits if a point is
 * more than 1e-5 mm from the model's. */
void job_generic(const Subject *subject);
