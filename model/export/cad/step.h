/* STEP, application protocol 214, in millimetres. */
#pragma once

#include "model/export/cad/placed.h"
#include "model/progress.h"

/* Millimetres between the computed teeth and the file's surfaces, at most. */
#define FS_STEP_TOLERANCE 1e-3

/* One gear is a part with one solid, in its own frame. More make an assembly of such parts. `name`
 * is the user's text. */
GBytes *fs_step_encode(const FsPlaced *gears, int count, const char *name, FsProgress *progress,
                       GError **error);
