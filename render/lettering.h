/* Text and cards for what is drawn over the 3D view. */
#pragma once

#include <cairo.h>

#include "model/geometry/vec.h"
#include "model/view/palette.h"

typedef enum {
    FS_TYPEFACE_TINY, /* not hinted, so that it may be drawn aslant */
    FS_TYPEFACE_SMALL,
    FS_TYPEFACE_HEADING,
    FS_TYPEFACE_MARKUP, /* large, and the only one that reads Pango markup */
} FsTypeface;

void fs_set_source(cairo_t *cr, FsColour colour, double opacity);

FsVec2 fs_text_size(cairo_t *cr, FsTypeface typeface, const char *text);

/* Centred in height on `at`, which lies `align` of the way along the text. */
void fs_text_draw(cairo_t *cr, FsTypeface typeface, const char *text, FsVec2 at, double align);

/* A rounded sheet of paper to write on. */
void fs_card_draw(cairo_t *cr, cairo_rectangle_t box, FsTheme theme);
