/* How each primitive is drawn: its program and its uniforms. Depth and blending are the caller's.
 */
#pragma once

#include "render/program.h"
#include "render/shot.h"
#include "render/uploads.h"

/* Starts zeroed. */
typedef struct {
    GLuint programs[FS_PRIMITIVE_COUNT];
    GLuint backdrop, backdrop_layout;
    GLuint colour_map;
    FsUploads *uploads;
} FsPrimitives;

gboolean fs_primitives_init(FsPrimitives *primitives, GError **error);
void fs_primitives_clear(FsPrimitives *primitives);

/* Fills what is still at the far plane. */
void fs_primitives_draw_backdrop(const FsPrimitives *primitives, const FsShot *shot);

/* Sets what all props of a shot share: the projection and the colour map. */
void fs_primitives_begin(const FsPrimitives *primitives, const FsShot *shot);

/* Draws one primitive of the prop of that index, with its opacity times `strength`. */
void fs_primitives_draw(const FsPrimitives *primitives, const FsShot *shot, guint index,
                        FsPrimitive primitive, double strength);
