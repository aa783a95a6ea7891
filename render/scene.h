/* An exhibit in the floats that OpenGL takes. It needs no context, so any thread may build it.
 * Immutable and reference-counted. */
#pragma once

#include "render/batch.h"

typedef struct FsScene FsScene;

/* Keeps a reference to the exhibit. Takes over from `previous`, which may be NULL, the arrays of
 * every unchanged shape, and the renderer then uploads only the others. */
FsScene *fs_scene_new(FsExhibit *exhibit, const FsScene *previous);
FsScene *fs_scene_ref(FsScene *scene);
void fs_scene_unref(FsScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsScene, fs_scene_unref)

const FsExhibit *fs_scene_get_exhibit(const FsScene *scene);

/* The arrays of the exhibit's prop of that index; NULL for a label. */
FsBatch *fs_scene_get_batch(const FsScene *scene, guint prop);

/* Holds everything that is drawn. */
FsBall fs_scene_get_ball(const FsScene *scene);
