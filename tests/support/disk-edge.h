#pragma once

#include "model/envelope/disk.h"
#include "model/geometry/edge-points.h"

#define MOST_DISK_POINTS (FS_EDGE_MAX_SEGMENTS / 2 + 1)

/* The exact disk's edge, through points of its profile with their tangents. */
static inline void draw_disk_edge(const FsDiskPoint *points, int count, FsEdge *edge)
{
    const FsVec3 start = fs_disk_vector(points[0].at);
    const FsVec3 inward = fs_scale(fs_disk_vector(points[0].normal), -1);
    const FsVec3 ahead = fs_sub(fs_disk_vector(points[1].at), start);
    const FsVec3 axis = {0, copysign(1, fs_cross(inward, ahead).y), 0};
    FsPen pen = {edge,
                 {start, fs_cross(axis, inward), inward},
                 0,
                 fs_distance(start, fs_disk_vector(points[count - 1].at)) / count};
    edge->count = 0;
    for (int i = 1; i < count; i++)
        fs_pen_biarc(&pen, fs_disk_vector(points[i].at),
                     fs_cross(fs_disk_vector(points[i].normal), axis), FS_PART_EDGE);
}
