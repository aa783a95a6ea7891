/* A plane drawing in millimetres, with y upward, for files that are true to scale. */
#pragma once

#include "model/geometry/mesh.h"

/* Millimetres by which a file's lines may stray from the points that were given. */
#define FS_DRAWING_TOLERANCE 2e-4

typedef struct FsDrawing FsDrawing;

/* `title` may be the user's text. */
FsDrawing *fs_drawing_new(const char *title);
void fs_drawing_free(FsDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsDrawing, fs_drawing_free)

/* Returns the new layer's curves, which the drawing owns; their z is ignored. One that ends where
 * it began is closed. `name` is a word of ASCII letters. */
FsCurves *fs_drawing_add_layer(FsDrawing *drawing, const char *name, bool dashed);

/* Each gives NULL for NULL. */
GBytes *fs_drawing_to_dxf(const FsDrawing *drawing);
GBytes *fs_drawing_to_svg(const FsDrawing *drawing);
