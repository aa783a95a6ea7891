/* The key and the legend of the 3D view, in logical pixels. The shot must have a scene. */
#pragma once

#include <cairo.h>

#include "render/shot.h"

/* Between the edge of the picture and all that is written over it. */
#define FS_OVERLAY_MARGIN 10.0

typedef enum {
    FS_CARD_KEY,    /* the names of the curves and sheets on show, at the top left */
    FS_CARD_LEGEND, /* the colour scale, at the bottom left */
    FS_CARD_COUNT,
} FsCard;

void fs_card_draw(cairo_t *cr, const FsShot *shot, FsCard card);

/* A text that is the same for two shots only if the card is. */
char *fs_card_describe(const FsShot *shot, FsCard card);
