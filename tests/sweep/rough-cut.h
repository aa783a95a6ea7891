/* A coarse cut of the blank by brute force, to judge a refusal. The edge is put into a few sections
 * at one roll after another, and what it covers is noted on a few circles of each. */
#pragma once

#include "model/envelope/tooth.h"

/* Whether a slot runs across the whole face, with material between the slots and round the bore.
 */
bool leaves_teeth(const FsProcess *process);
