/* What is written over the 3D view, in logical pixels. The shot must have a scene. */
#pragma once

#include <cairo.h>

#include "render/shot.h"

/* The cards and the labels. */
void fs_overlay_draw(cairo_t *cr, const FsShot *shot);

typedef enum {
    FS_CARD_KEY,    /* the names of the curves and sheets on show, at the top left */
    FS_CARD_LEGEND, /* the colour scale, at the bottom left */
    FS_CARD_COUNT,
} FsCard;

void fs_overlay_draw_card(cairo_t *cr, const FsShot *shot, FsCard card);

/* A text that is the same for two shots only if the card is. */
char *fs_overlay_describe_card(const FsShot *shot, FsCard card);

/* The exhibit's labels, each beside its place, and clear of the others and of the cards' boxes. */
void fs_overlay_draw_labels(cairo_t *cr, const FsShot *shot,
                            const cairo_rectangle_t cards[FS_CARD_COUNT]);

/* A new context whose target records, and the box that has been inked through it. */
cairo_t *fs_overlay_begin_recording(void);
cairo_rectangle_t fs_overlay_measure_ink(cairo_t *recording);
