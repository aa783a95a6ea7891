/* The entities of a STEP file (ISO 10303-21), numbered as they are added. */
#pragma once

#include <stdbool.h>

#include "model/export/cad/spline.h"
#include "model/export/digits.h"
#include "model/geometry/pose.h"

typedef struct {
    GString *text;
    int count;
} FsPart21;

/* Each of these adds an entity and returns its number. */
int fs_part21_add(FsPart21 *file, const char *format, ...) G_GNUC_PRINTF(2, 3);
int fs_part21_point(FsPart21 *file, FsVec3 point);
int fs_part21_placement(FsPart21 *file, FsVec3 origin, FsVec3 z, FsVec3 x);
int fs_part21_line(FsPart21 *file, FsVec3 from, FsVec3 to);

/* About z, counter-clockwise from a point. */
int fs_part21_circle(FsPart21 *file, FsVec3 start);

/* The plane, cylinder or cone that a line in a plane through z sweeps about it. `forward` says
 * whether its normal is (the direction of turning) × (to − from). */
int fs_part21_revolution(FsPart21 *file, FsVec3 from, FsVec3 to, bool *forward);

/* `points` holds the numbers of the control points. */
int fs_part21_spline(FsPart21 *file, const FsBasis *basis, const int *points);

/* `points` holds a row along u for each control point along v. */
int fs_part21_surface(FsPart21 *file, const FsBasis *u, const FsBasis *v, const int *points);

/* "(#1,#2)", from numbers that lie `stride` apart. */
char *fs_part21_list(const int *numbers, int count, int stride);

/* Any UTF-8 as a string, with its apostrophes. */
char *fs_part21_quote(const char *text);

FsDigits fs_part21_real(double value);

/* Millimetres by which the two ends of a line may differ in z or in radius, and still sweep a plane
 * or a cylinder. */
#define FS_PART21_LEVEL 1e-7
