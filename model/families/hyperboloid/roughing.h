/* Roughing with a form disk cutter, and tip relief: sections 4.1 to 4.3 of Pechenkin's thesis. */
#pragma once

#include "model/families/hyperboloid/hyperboloid.h"
#include "model/families/hyperboloid/milling.h"

typedef struct {
    double equivalent_teeth; /* of the spur gear whose tip is as flat as the load asks */
    double virtual_teeth;    /* z / cos³β, for comparison */
    int cutter;              /* in the set of eight, from 1 for 12 or 13 teeth to 8 for a rack */
    double depth, cutting_length, run_in;
    double feed, minutes; /* mm/min; and for all teeth */
} FsRoughing;

typedef struct {
    double bending, error; /* the tooth's deflection, with its factor; and that with all errors */
    double height, radius;
} FsTipRelief;

FsRoughing fs_roughing_of(const FsDesign *design, const FsTooth *tooth, FsMate member);
FsTipRelief fs_tip_relief_of(const FsDesign *design, const FsTooth *tooth, FsMate member);

/* "26 to 34 teeth". */
const char *fs_cutter_range(int cutter);

#define FS_DISK_STATIONS 49

/* The disk has the straight sides of the space at the throat, less the allowance. */
typedef struct {
    double radius, height;
    FsRange half_width;                 /* at the rim, and `height` within it */
    FsToolPose poses[FS_DISK_STATIONS]; /* `tip` is its centre */
    double lifts[FS_DISK_STATIONS];     /* above the root, to spare the flanks */
} FsDiskPath;

/* The member must be swept. */
FsDiskPath *fs_disk_path_new(const FsDesign *design, const FsTooth *tooth);
