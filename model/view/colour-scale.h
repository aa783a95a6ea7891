/* How a quantity on the teeth becomes a colour, and the legend that says so. To colour a point:
 *
 *     fs_colour_scale_colour(&scale, fs_colour_scale_place(&scale, k1, k2, part))
 */
#pragma once

#include "model/view/view.h"

#define FS_MAX_TICKS 9
#define FS_MAX_SWATCHES 6
#define FS_UNPAINTED (-1.0)

typedef enum {
    FS_SCALE_NONE,
    FS_SCALE_SIGNED,  /* a bar with ticks, zero in its middle */
    FS_SCALE_CLASSES, /* swatches, each with an equal share of the scale */
} FsScaleKind;

typedef struct {
    double share, value;
    char text[24];
} FsTick;

typedef struct {
    const char *label;
    FsColour colour;
    int value; /* of the enum that it stands for */
} FsSwatch;

/* Plain data. Its strings are static. */
typedef struct {
    FsScaleKind kind;
    FsColouring colouring;
    const char *title; /* "Gaussian curvature K" */
    const char *unit;  /* "1/mm²", or "" */
    /* Magnitudes. Each sign runs straight from zero to `min`, then by the logarithm to `max`. */
    FsRange negative, positive;
    bool rising; /* the bar has no negative half, and runs by the square root to `positive.max` */
    FsTick ticks[FS_MAX_TICKS]; /* in rising order */
    int tick_count;
    FsSwatch swatches[FS_MAX_SWATCHES];
    int swatch_count;
    FsUnits units; /* of the ticks' texts; the rest is in `unit` */
} FsColourScale;

/* Fitted to both working flanks, so that one scale serves the whole gear and its flank maps. */
FsColourScale fs_colour_scale_for_tooth(const FsTooth *tooth, FsColouring colouring);

/* Likewise for the vertices of a mesh. */
FsColourScale fs_colour_scale_for_mesh(const FsMesh *mesh, FsColouring colouring);

/* Fitted to the percentiles of any values, so that a few wild ones do not flatten the rest. */
FsColourScale fs_colour_scale_fit(const double *values, int count);

/* For magnitudes from 0 to about `greatest`, which is above 0. */
FsColourScale fs_colour_scale_rising(double greatest);

/* Letters the ticks in these units, each where it stands. */
void fs_colour_scale_restate(FsColourScale *scale, FsUnits units);

/* Where a value lies on a signed scale, from 0 to 1. Values beyond its ends take the ends. */
double fs_colour_scale_share(const FsColourScale *scale, double value);

/* Where a point of the tooth lies on a scale made for the tooth, or FS_UNPAINTED. */
double fs_colour_scale_place(const FsColourScale *scale, double k1, double k2, FsBladePart part);

/* FS_UNPAINTED gives the colour of steel. */
FsColour fs_colour_scale_colour(const FsColourScale *scale, double share);

/* The curvature that a colouring shows; 0 if it shows none. */
double fs_colouring_value(FsColouring colouring, double k1, double k2);
