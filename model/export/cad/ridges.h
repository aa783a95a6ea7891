/* Finds the ridges of a tooth. One that runs aslant over a patch needs close sites both ways, and
 * one along its edge needs none. A ridge that is overlooked costs only that. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/export/cad/strips.h"

/* Strips whose borders follow the ridges that would cost most in a fit to that tolerance. */
FsStrips *fs_ridges_divide(const FsTooth *tooth, double tolerance);
