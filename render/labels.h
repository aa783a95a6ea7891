/* The labels of an exhibit: each beside its place, and clear of all else that is written. */
#pragma once

#include "render/cards.h"

/* The boxes that are taken before the first label: these of the cards, and the view cube's. */
GArray *fs_labels_begin(const FsShot *shot, const cairo_rectangle_t cards[FS_CARD_COUNT]);

/* Draws a prop that is a label, and adds its box to `taken`. */
void fs_label_draw(cairo_t *cr, const FsShot *shot, const FsProp *prop, GArray *taken);
