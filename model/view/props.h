/* Adding to an exhibit while it is being made: for the stages, and for a family's `furnish`. */
#pragma once

#include "model/view/exhibit.h"

/* All that a shape depends on. `source` is a tooth of the result, or another shape. */
typedef struct {
    const char *name; /* static */
    const void *source;
    int index;
    double value;
} FsShapeKey;

/* The shape that this exhibit or the previous one kept under the key, or NULL. */
FsShape *fs_exhibit_recall(FsExhibit *exhibit, const FsShapeKey *key);

/* Takes over the parts. With a NULL key the shape is not handed on to the next exhibit. */
FsShape *fs_exhibit_keep(FsExhibit *exhibit, const FsShapeKey *key, FsShape parts);
FsShape *fs_exhibit_keep_curves(FsExhibit *exhibit, const FsShapeKey *key, FsCurves *curves);

/* Likewise for a mesh, with its creases and rims as the shape's curves. */
FsShape *fs_exhibit_keep_mesh(FsExhibit *exhibit, const FsShapeKey *key, FsMesh *mesh);

/* Each returns the new prop, for the caller to adjust before it adds another. */
FsProp *fs_exhibit_add_solid(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose);
FsProp *fs_exhibit_add_sheet(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose,
                             double clarity);
FsProp *fs_exhibit_add_curves(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose,
                              double width);

/* Takes over curves, for this exhibit alone. The key shows them by `name`, or else by their role.
 */
FsProp *fs_exhibit_add_keyed(FsExhibit *exhibit, FsRole role, FsCurves *curves, FsPose pose,
                             double width, const char *name);
FsProp *fs_exhibit_add_marker(FsExhibit *exhibit, FsRole role, FsVec3 point, FsPose pose,
                              double width);

/* Has a prop stand `count` times, evenly about its z axis. */
void fs_prop_repeat(FsProp *prop, int count);

/* `point` is in the world. The text of a dimension is Pango markup, and any other is plain. */
void fs_exhibit_add_label(FsExhibit *exhibit, FsRole role, FsVec3 point, const char *text);

/* Has the home view take in a point of the world, or a circle about the z axis of `frame`. */
void fs_exhibit_frame_point(FsExhibit *exhibit, FsVec3 point);
void fs_exhibit_frame_circle(FsExhibit *exhibit, FsPose frame, double radius, double z);

/* A length that looks small, such as an arrowhead's, in the picture framed so far. */
double fs_exhibit_grain(const FsExhibit *exhibit);

bool fs_shape_is_empty(const FsShape *shape);

/* `previous` is consulted until fs_shelf_close, and may be NULL. */
FsShelf *fs_shelf_new(const FsShelf *previous);
void fs_shelf_close(FsShelf *shelf);
void fs_shelf_free(FsShelf *shelf);
