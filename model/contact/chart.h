/* One side of a tooth as a function: the exact point at any place of the meridian plane. The
 * tooth's grid only gives the solver its start, so this is far quicker than a probe. */
#pragma once

#include "model/envelope/tooth.h"

typedef struct {
    FsTooth *tooth;
    int side;
    FsSolver solver;
    double *heights; /* of the grid's points, column by column */
} FsChart;

void fs_chart_init(FsChart *chart, FsTooth *tooth, int side);
void fs_chart_clear(FsChart *chart);

/* A line across the face: its height at one face position, and its slope there. */
typedef struct {
    double height, slope;
} FsLevel;

/* The working flank lies between these two. */
FsLevel fs_chart_border(const FsChart *chart, double face);
FsLevel fs_chart_top(const FsChart *chart, double face);

/* The foot of the fillet. */
FsLevel fs_chart_foot(const FsChart *chart, double face);

/* The nearest place of the working flank. */
FsMeridian fs_chart_clamp(const FsChart *chart, FsMeridian place);

/* How far a place is beyond the edges of the working flank; negative inside them. */
double fs_chart_outside(const FsChart *chart, FsMeridian place);

/* The place at these shares of the face from the toe, and of the flank from the border; and back.
 */
FsMeridian fs_chart_place(const FsChart *chart, FsVec2 shares);
FsVec2 fs_chart_shares(const FsChart *chart, FsMeridian place);

/* For a place between foot and top. False if the solver fails, as it may at the very foot. */
bool fs_chart_point(const FsChart *chart, FsMeridian place, FsPoint *point);

#define FS_CHART_BATCH 12

typedef struct {
    int count;
    FsMeridian places[FS_CHART_BATCH]; /* of the working flank */
    FsJet jets[FS_CHART_BATCH];
    bool found[FS_CHART_BATCH];
} FsChartBatch;

/* The same for several places, and with no curvature, in a fraction of the time. */
void fs_chart_look_up(const FsChart *chart, FsChartBatch *batch);
