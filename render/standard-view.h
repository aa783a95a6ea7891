/* The directions that the camera can be sent to. */
#pragma once

#include "model/view/view.h"

typedef enum {
    FS_STANDARD_VIEW_HOME, /* the one that the exhibit asks for */
    FS_STANDARD_VIEW_FRONT,
    FS_STANDARD_VIEW_BACK,
    FS_STANDARD_VIEW_LEFT,
    FS_STANDARD_VIEW_RIGHT,
    FS_STANDARD_VIEW_TOP,
    FS_STANDARD_VIEW_BOTTOM,
    FS_STANDARD_VIEW_COUNT,
} FsStandardView;

const FsTerm *fs_standard_view_term(FsStandardView view);

/* The unit vector from the subject to the eye. Zero for the home view, which has no fixed one. */
FsVec3 fs_standard_view_toward(FsStandardView view);
