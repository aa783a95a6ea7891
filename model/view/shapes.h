/* Simple solids and curves for machines and dimensions. Each is added to what is there. */
#pragma once

#include "model/envelope/point.h"

/* Turns an outline about the z axis of `frame`. The outline has x for the radius and y for z, runs
 * counter-clockwise, and closes by itself. */
void fs_shape_lathe(FsMesh *mesh, FsPose frame, const FsVec2 *outline, int count);

/* A tube about the z axis of `frame`; a rod if the least radius is 0. */
void fs_shape_tube(FsMesh *mesh, FsPose frame, FsRange radius, FsRange z);

/* The solid between two plane faces with `count` corners each, in either sense of rotation. Every
 * corner of a face must be in sight of its middle. */
void fs_shape_loft(FsMesh *mesh, const FsVec3 *front, const FsVec3 *back, int count);

void fs_shape_box(FsMesh *mesh, FsRange x, FsRange y, FsRange z);

/* A cone with its point at `tip`, pointing along the unit `direction`. */
void fs_shape_arrowhead(FsMesh *mesh, FsVec3 tip, FsVec3 direction, double length);

void fs_shape_line(FsCurves *curves, FsVec3 from, FsVec3 to);

/* A line that reaches both ways along the direction of k₁, or of k₂. */
void fs_shape_principal_stroke(FsCurves *curves, const FsPoint *point, bool second, double reach);

/* A centre line: long and short dashes in turn, one of each in about `period`. */
void fs_shape_centre_line(FsCurves *curves, FsVec3 from, FsVec3 to, double period);

/* The path of `start` as it turns about the unit `axis` through `centre`. */
void fs_shape_arc(FsCurves *curves, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle);
