/* Finds the settings with which a cut comes nearest to a wanted flank. */
#pragma once

#include "model/contact/aim.h"

#define FS_MAX_FREE_SETTINGS 16
#define FS_PINNING_SETTINGS 4
#define FS_ROOT_MARKS 3

typedef struct {
    double values[FS_MAX_FREE_SETTINGS];
} FsFreeValues;

/* The settings of a cut that may change. A family puts this first in a struct of its own.
 *
 * The first FS_PINNING_SETTINGS must be able to carry the tool to any point near by, turn its
 * normal any way, and make it generate there: such as two that place the cutter, the blade angle
 * and the ratio of roll. */
typedef struct FsFreedom FsFreedom;
struct FsFreedom {
    int count;
    FsFreeValues start;
    FsFreeValues scales; /* a change of each that is thought large */

    /* False if no such cut can be built. */
    bool (*build)(const FsFreedom *freedom, const FsFreeValues *values, FsCut *cut);
};

/* A foot of the fillet that is to stay at its height. */
typedef struct {
    FsMeridian place;
    FsParams near;
} FsRootMark;

typedef struct {
    const FsFreedom *freedom;
    const FsBlank *blank;
    double size;     /* the depth of the teeth */
    double fineness; /* the least gap that matters */
    FsTarget targets[FS_AIM_MAX_TARGETS];
    int count;
    FsRootMark roots[FS_ROOT_MARKS];
    FsParams centre; /* where the cut touches the first target; its roll is kept */
} FsFit;

/* Improves `values`. The cut touches the first target exactly, and the others by least squares.
 * False if it cannot be made to touch the first. */
bool fs_fit_solve(FsFit *fit, FsFreeValues *values);
