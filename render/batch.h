/* One shape as arrays of floats, ready to upload. Immutable and reference-counted. */
#pragma once

#include "model/view/exhibit.h"

typedef enum {
    FS_PRIMITIVE_SURFACE,
    FS_PRIMITIVE_LINE,
    FS_PRIMITIVE_MARKER,
    FS_PRIMITIVE_COUNT,
} FsPrimitive;

/* Every primitive is drawn as triangles of these. */
typedef struct {
    float position[3];
    float vector[3]; /* a surface's normal, a line's tangent, a marker's corner */
    float scalar;    /* a surface's place on the colour scale, a line's hand */
} FsGlVertex;

typedef struct {
    GArray *corners; /* FsGlVertex */
    GArray *indices; /* guint32, three a triangle */
} FsArrays;

typedef struct {
    FsArrays arrays[FS_PRIMITIVE_COUNT];
    FsBall ball; /* in the shape's frame */
} FsBatch;

/* The shape's curves become markers if `dotted`, and lines otherwise. */
FsBatch *fs_batch_new(const FsShape *shape, bool dotted);
FsBatch *fs_batch_ref(FsBatch *batch);
void fs_batch_unref(FsBatch *batch);
