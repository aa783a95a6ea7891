/* The cube at the top right that shows how the camera stands. Each face is three by three cells: a
 * click on the middle looks at the face, and one on the rim at that edge or corner. */
#pragma once

#include <cairo.h>

#include "render/camera.h"

/* The direction toward the eye for the cell at a place on the screen, with components −1, 0 or 1.
 * Zero off the cube. */
FsVec3 fs_view_cube_cell(const FsCamera *camera, FsVec2 place);

void fs_view_cube_draw(cairo_t *cr, const FsCamera *camera, FsVec3 lit_cell, FsTheme theme);

/* Holds the cube however it is turned. */
cairo_rectangle_t fs_view_cube_box(const FsCamera *camera);
