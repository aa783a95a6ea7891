/* A camera's place, told against the fit, so that it suits a picture of any size. */
#pragma once

#include <stdbool.h>

#include "model/geometry/vec.h"

/* What is NAN is left to the exhibit's framing. */
typedef struct {
    double azimuth, elevation; /* of the eye: see FsCamera */
    double zoom;               /* 1 just holds the subject */
    FsVec3 target;             /* in the middle of the picture */
    bool orthographic;
} FsViewpoint;
