/* A patch of a widget that Cairo paints straight into the pixels of a texture. One of GTK's own
 * Cairo nodes is recorded, played back and copied before it is uploaded, at several times the cost.
 * Any thread may make one. */
#pragma once

#include <gtk/gtk.h>

/* `box`, which must not be empty, and all drawing are in logical pixels, each of `scale` pixels
 * either way. */
cairo_t *fs_canvas_begin(cairo_rectangle_t box, int scale);

/* Destroys `cr`, and returns a new node that shows what it drew. */
GskRenderNode *fs_canvas_end(cairo_t *cr);
