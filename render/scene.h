/* An exhibit in the floats that OpenGL takes. It needs no context, so any thread may build it.
 * Immutable and reference-counted. */
#pragma once

#include "model/view/exhibit.h"

typedef struct FsScene FsScene;

/* Keeps a reference to the exhibit. Takes over from `previous`, which may be NULL, the arrays of
 * every unchanged shape, and the renderer then uploads only the others. */
FsScene *fs_scene_new(FsExhibit *exhibit, const FsScene *previous);
FsScene *fs_scene_ref(FsScene *scene);
void fs_scene_unref(FsScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsScene, fs_scene_unref)

const FsExhibit *fs_scene_get_exhibit(const FsScene *scene);

/* What a click met. */
typedef struct {
    bool hit; /* false on the backdrop and on the machine */
    int member;
    FsVec3 point; /* in that member's work frame, as fs_tooth_locate takes it */
} FsPick;
