#include "model/geometry/mesh.h"

FsMesh *fs_mesh_new(void)
{
    FsMesh *mesh = g_atomic_rc_box_new0(FsMesh);
    mesh->vertices = g_array_new(FALSE, FALSE, sizeof(FsVertex));
    mesh->triangles = g_array_new(FALSE, FALSE, sizeof(FsTriangle));
    return mesh;
}

FsMesh *fs_mesh_ref(FsMesh *mesh)
{
    return g_atomic_rc_box_acquire(mesh);
}

static void clear_mesh(gpointer data)
{
    FsMesh *mesh = data;
    g_array_unref(mesh->vertices);
    g_array_unref(mesh->triangles);
}

void fs_mesh_unref(FsMesh *mesh)
{
    g_atomic_rc_box_release_full(mesh, clear_mesh);
}

guint32 fs_mesh_add_vertex(FsMesh *mesh, FsVertex vertex)
{
    g_array_append_val(mesh->vertices, vertex);
    return mesh->vertices->len - 1;
}

void fs_mesh_add_triangle(FsMesh *mesh, guint32 a, guint32 b, guint32 c)
{
    const FsTriangle triangle = {{a, b, c}};
    g_array_append_val(mesh->triangles, triangle);
}

FsCurves *fs_curves_new(void)
{
    FsCurves *curves = g_atomic_rc_box_new0(FsCurves);
    curves->points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    curves->starts = g_array_new(FALSE, FALSE, sizeof(guint));
    return curves;
}

FsCurves *fs_curves_ref(FsCurves *curves)
{
    return g_atomic_rc_box_acquire(curves);
}

static void clear_curves(gpointer data)
{
    FsCurves *curves = data;
    g_array_unref(curves->points);
    g_array_unref(curves->starts);
}

void fs_curves_unref(FsCurves *curves)
{
    g_atomic_rc_box_release_full(curves, clear_curves);
}

void fs_curves_add(FsCurves *curves, FsVec3 point)
{
    if (!curves->open)
        g_array_append_val(curves->starts, curves->points->len);
    curves->open = true;
    g_array_append_val(curves->points, point);
}

void fs_curves_break(FsCurves *curves)
{
    curves->open = false;
}

FsPolyline fs_curves_line(const FsCurves *curves, guint index)
{
    const guint first = g_array_index(curves->starts, guint, index);
    const guint end = index + 1 < curves->starts->len
                          ? g_array_index(curves->starts, guint, index + 1)
                          : curves->points->len;
    return (FsPolyline){&g_array_index(curves->points, FsVec3, first), end - first};
}
