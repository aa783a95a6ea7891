/* Curves and sheets that show how a side is generated. All are exact points in the work frame,
 * solved on request, and may be empty. */
#pragma once

#include "model/envelope/tooth.h"
#include "model/geometry/mesh.h"

/* Where the tool touches the side at this roll. */
FsCurves *fs_curves_characteristic(const FsTooth *tooth, int side, double roll);

/* `count` characteristics, evenly spaced over the roll. */
FsCurves *fs_curves_characteristics(const FsTooth *tooth, int side, int count);

/* The parametric curves, `count` each way: constant sweep and constant u. */
FsCurves *fs_curves_net(const FsTooth *tooth, int side, int count);

FsCurves *fs_curves_cusp(const FsTooth *tooth, int side);

/* The undercut boundary. */
FsCurves *fs_curves_undercut(const FsTooth *tooth, int side);

/* The envelope that the cut does not leave: from the undercut boundary to the cusp, and on along
 * the second sheet as far as the blade reaches. Two-sided. */
FsMesh *fs_mesh_fictitious_sheet(const FsTooth *tooth, int side);

/* The tool's surface at this roll, over the given stretches of edge and sweep. Two-sided. */
FsMesh *fs_mesh_tool(const FsCut *cut, FsRange u, FsRange sweep, double roll);
