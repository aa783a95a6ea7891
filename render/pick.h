/* What lies under the pointer. A ray meets the exhibit's own meshes, so no context is needed. */
#pragma once

#include "render/camera.h"
#include "render/scene.h"

typedef struct {
    bool hit; /* false on the backdrop and on the machine */
    int member;
    FsVec3 point; /* in that member's work frame, as fs_tooth_locate takes it */
    FsVec3 world; /* the nearest opaque thing; with none, a point in the plane of the target */
} FsPick;

FsPick fs_pick(const FsScene *scene, const FsCamera *camera, FsVec2 place);
