/* All that decides one picture. */
#pragma once

#include "render/camera.h"
#include "render/scene.h"

typedef struct {
    const FsScene *scene; /* NULL leaves the backdrop alone */
    FsCamera camera;      /* holds the size, in logical pixels */
    double scale;         /* device pixels to a logical one */
    FsTheme theme;
    bool hasty; /* one frame of a motion: a software driver then leaves out multisampling */
} FsShot;

typedef struct {
    int width, height;
} FsPixelSize;

static inline FsPixelSize fs_shot_pixels(const FsShot *shot)
{
    return (FsPixelSize){MAX((int)lround(shot->camera.width * shot->scale), 1),
                         MAX((int)lround(shot->camera.height * shot->scale), 1)};
}
