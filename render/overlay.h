/* What is written over the 3D view, in logical pixels. The shot must have a scene. */
#pragma once

#include <cairo.h>

#include "render/shot.h"

/* The colour scale, at the bottom left. */
void fs_overlay_draw_legend(cairo_t *cr, const FsShot *shot);

/* The names of the curves and sheets on show, at the top left. */
void fs_overlay_draw_key(cairo_t *cr, const FsShot *shot);

/* The exhibit's labels, each beside its place and clear of the others. */
void fs_overlay_draw_labels(cairo_t *cr, const FsShot *shot);

typedef void (*FsOverlayPart)(cairo_t *cr, const FsShot *shot);

/* A new recording of one part, and the box that it inks. */
cairo_surface_t *fs_overlay_record(FsOverlayPart part, const FsShot *shot, cairo_rectangle_t *ink);
