/* What is written over the 3D view, in logical pixels. The shot must have a scene. */
#pragma once

#include <cairo.h>

#include "render/shot.h"

/* The cards and the labels. */
void fs_overlay_draw(cairo_t *cr, const FsShot *shot);

/* A new context whose target records, and the box that has been inked through it. */
cairo_t *fs_overlay_begin_recording(void);
cairo_rectangle_t fs_overlay_measure_ink(cairo_t *recording);
