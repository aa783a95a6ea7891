/* The tables of one flank, which every family has. */
#pragma once

#include "model/export/table.h"

#define FS_POINT_COLUMNS "x,y,z,nx,ny,nz,k1,k2,region,part,roll,gaussian,mean,kind"

/* Adds those columns. */
void fs_table_add_point(FsTable *table, const FsPoint *point, bool above_border);

/* row, col, x, y, z and the value, for each point of a side's grid whose value is not NaN. */
void fs_table_add_flank_map(FsTable *table, const FsTooth *tooth, int side, const double *values);

extern const FsTableKind fs_table_flank;
extern const FsTableKind fs_table_cusp;
extern const FsTableKind fs_table_undercut;
extern const FsTableKind fs_table_section;
