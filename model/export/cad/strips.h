/* How the space of a ridged tooth is divided into strips, which run over the whole face. A border
 * between two follows a ridge as far as that goes. Beyond, it keeps its place between its
 * neighbours, so borders never cross. Places are shares of the way along the space. */
#pragma once

#include <glib.h>

#include "model/geometry/vec.h"

#define FS_MAX_STRIPS 16

typedef struct FsStrips FsStrips;

/* Two halves. */
FsStrips *fs_strips_new(void);
void fs_strips_free(FsStrips *strips);

/* Lays borders along a ridge, as long as there may be more. Each of its points is a face x, in
 * rising order, and a place y. */
void fs_strips_follow(FsStrips *strips, const FsVec2 *points, int count);

/* Fills in the rising places of the borders, from 0 to 1, and returns how many strips they bound.
 */
int fs_strips_borders(const FsStrips *strips, double face, double borders[FS_MAX_STRIPS + 1]);
