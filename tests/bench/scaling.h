#pragma once

#include "tests/bench/timing.h"

/* The memory of a pair, and what ten times the grid points or the teeth cost. It retunes the
 * allocator, and so comes last. */
void print_scaling(const Subject *pair);
