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

void fs_mesh_append(FsMesh *mesh, const FsMesh *other, const FsPose *pose)
{
    const guint32 first = mesh->vertices->len;
    for (guint i = 0; i < other->vertices->len; i++) {
        FsVertex vertex = *fs_mesh_vertex(other, i);
        vertex.position = fs_pose_point(pose, vertex.position);
        vertex.normal = fs_pose_vector(pose, vertex.normal);
        fs_mesh_add_vertex(mesh, vertex);
    }
    for (guint i = 0; i < other->triangles->len; i++) {
        const guint32 *corner = g_array_index(other->triangles, FsTriangle, i).corner;
        fs_mesh_add_triangle(mesh, first + corner[0], first + corner[1], first + corner[2]);
    }
}

static double gap(const FsMesh *mesh, guint32 a, guint32 b)
{
    const FsVec3 between =
        fs_sub(fs_mesh_vertex(mesh, a)->position, fs_mesh_vertex(mesh, b)->position);
    return fs_dot(between, between);
}

static void add_unless_collapsed(FsMesh *mesh, guint32 a, guint32 b, guint32 c)
{
    if (gap(mesh, a, b) > 0 && gap(mesh, b, c) > 0 && gap(mesh, c, a) > 0)
        fs_mesh_add_triangle(mesh, a, b, c);
}

void fs_mesh_join_strips(FsMesh *mesh, guint count)
{
    const guint first = mesh->vertices->len - 2 * count;
    for (guint32 a = first; a + 1 < first + count; a++) {
        const guint32 b = a + count;
        if (gap(mesh, a, b + 1) <= gap(mesh, a + 1, b)) {
            add_unless_collapsed(mesh, a, a + 1, b + 1);
            add_unless_collapsed(mesh, a, b + 1, b);
        } else {
            add_unless_collapsed(mesh, a, a + 1, b);
            add_unless_collapsed(mesh, a + 1, b + 1, b);
        }
    }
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
