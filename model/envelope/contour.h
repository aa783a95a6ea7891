/* Curves of a side along which one parameter is constant. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/geometry/mesh.h"

/* Adds the curves on which a condition of kind FS_CONDITION_PARAMS holds. They are found on the
 * tooth's grid by marching squares, and every point is then solved exactly. */
void fs_contour_add(FsCurves *curves, const FsTooth *tooth, int side, FsCondition level);
