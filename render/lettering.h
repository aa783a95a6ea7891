/* Text, paper and colour bars, for the legends of the 3D view and of the plots. */
#pragma once

#include <pango/pangocairo.h>

#include "model/view/colour-scale.h"

typedef enum {
    FS_TYPEFACE_TINY, /* not hinted, so that it may be drawn aslant */
    FS_TYPEFACE_SMALL,
    FS_TYPEFACE_HEADING,
    FS_TYPEFACE_MARKUP, /* large, and the only one that reads Pango markup */
} FsTypeface;

void fs_set_source(cairo_t *cr, FsColour colour, double opacity);

/* For a text that is measured before it is shown: to set it takes longer than either. */
PangoLayout *fs_text_new(cairo_t *cr, FsTypeface typeface, const char *text);
FsVec2 fs_text_size(PangoLayout *text);

/* Centred in height on `at`, which lies `align` of the way along the text. */
void fs_text_show(cairo_t *cr, PangoLayout *text, FsVec2 at, double align);
void fs_text_draw(cairo_t *cr, FsTypeface typeface, const char *text, FsVec2 at, double align);

/* A rounded sheet of paper to write on. */
void fs_paper_draw(cairo_t *cr, cairo_rectangle_t box, FsTheme theme);

/* The colours of a scale, from left to right. */
void fs_bar_draw(cairo_t *cr, const FsColourScale *scale, cairo_rectangle_t bar);
