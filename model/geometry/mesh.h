/* Triangle meshes and polylines. Both are reference-counted, and left unchanged once shared. */
#pragma once

#include "model/geometry/edge.h"

typedef struct {
    FsVec3 position, normal;
    double k1, k2;    /* principal curvatures, where a blade cut */
    FsBladePart part; /* FS_PART_NONE elsewhere */
} FsVertex;

/* Counter-clockwise seen from outside. */
typedef struct {
    guint32 corner[3];
} FsTriangle;

typedef struct {
    GArray *vertices;  /* FsVertex */
    GArray *triangles; /* FsTriangle */
} FsMesh;

FsMesh *fs_mesh_new(void);

/* With room for a grid of so many vertices; it grows beyond that as any other. */
FsMesh *fs_mesh_sized_new(guint vertices);
FsMesh *fs_mesh_ref(FsMesh *mesh);
void fs_mesh_unref(FsMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsMesh, fs_mesh_unref)

guint32 fs_mesh_add_vertex(FsMesh *mesh, FsVertex vertex);
void fs_mesh_add_triangle(FsMesh *mesh, guint32 a, guint32 b, guint32 c);

void fs_mesh_append(FsMesh *mesh, const FsMesh *other, const FsPose *pose);

/* Joins the last two strips of `count` vertices by triangles, leaving out those without area. They
 * face along (next vertex of a strip) × (next strip). */
void fs_mesh_join_strips(FsMesh *mesh, guint count);

/* A mesh in which vertices at one position are one vertex, and no triangle has collapsed. */
FsMesh *fs_mesh_weld(const FsMesh *mesh);

/* Whether every side of a triangle is run the other way by just one other. */
bool fs_mesh_is_closed(const FsMesh *mesh);

static inline const FsVertex *fs_mesh_vertex(const FsMesh *mesh, guint index)
{
    return &g_array_index(mesh->vertices, FsVertex, index);
}

typedef struct {
    GArray *points; /* FsVec3, of all the polylines in turn */
    GArray *starts; /* guint, the first point of each polyline */
    bool open;      /* whether the next point continues the last polyline */
} FsCurves;

typedef struct {
    const FsVec3 *points;
    guint count;
} FsPolyline;

FsCurves *fs_curves_new(void);
FsCurves *fs_curves_ref(FsCurves *curves);
void fs_curves_unref(FsCurves *curves);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsCurves, fs_curves_unref)

void fs_curves_add(FsCurves *curves, FsVec3 point);

/* Ends the current polyline. */
void fs_curves_break(FsCurves *curves);
FsPolyline fs_curves_line(const FsCurves *curves, guint index);

static inline guint fs_curves_count(const FsCurves *curves)
{
    return curves->starts->len;
}
