/* All that decides one picture. */
#pragma once

#include "render/camera.h"
#include "render/scene.h"

typedef struct {
    int width, height;
} FsPixelSize;

/* A part of a picture, in device pixels from its top left corner. */
typedef struct {
    int left, top;
    FsPixelSize size;
} FsTile;

typedef struct {
    const FsScene *scene; /* NULL leaves the backdrop alone */
    FsCamera camera;      /* holds the size, in logical pixels */
    double scale;         /* device pixels to a logical one */
    FsTheme theme;
    bool hasty;  /* one frame of a motion: a software driver then leaves out multisampling */
    FsTile tile; /* all that is to be drawn; of no size for the whole picture */
} FsShot;

static inline FsPixelSize fs_shot_pixels(const FsShot *shot)
{
    return (FsPixelSize){MAX((int)lround(shot->camera.width * shot->scale), 1),
                         MAX((int)lround(shot->camera.height * shot->scale), 1)};
}

static inline FsTile fs_shot_tile(const FsShot *shot)
{
    return shot->tile.size.width > 0 ? shot->tile : (FsTile){0, 0, fs_shot_pixels(shot)};
}
