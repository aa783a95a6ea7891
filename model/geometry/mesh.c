#include "model/geometry/mesh.h"

FsMesh *fs_mesh_sized_new(guint vertices)
{
    FsMesh *mesh = g_atomic_rc_box_new0(FsMesh);
    mesh->vertices = g_array_sized_new(FALSE, FALSE, sizeof(FsVertex), vertices);
    mesh->triangles = g_array_sized_new(FALSE, FALSE, sizeof(FsTriangle), 2 * vertices);
    return mesh;
}

FsMesh *fs_mesh_new(void)
{
    return fs_mesh_sized_new(0);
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

static double gap(const FsVertex *vertices, guint32 a, guint32 b)
{
    const FsVec3 between = fs_sub(vertices[a].position, vertices[b].position);
    return fs_dot(between, between);
}

static bool has_collapsed(const FsVertex *vertices, FsTriangle triangle)
{
    const guint32 *corner = triangle.corner;
    return !(gap(vertices, corner[0], corner[1]) > 0 && gap(vertices, corner[1], corner[2]) > 0 &&
             gap(vertices, corner[2], corner[0]) > 0);
}

void fs_mesh_join_strips(FsMesh *mesh, guint count)
{
    const FsVertex *vertices = (const FsVertex *)mesh->vertices->data;
    const guint first = mesh->vertices->len - 2 * count;
    guint filled = mesh->triangles->len;
    g_array_set_size(mesh->triangles, filled + 2 * count);
    for (guint32 a = first; a + 1 < first + count; a++) {
        const guint32 b = a + count;
        const bool rising = gap(vertices, a, b + 1) <= gap(vertices, a + 1, b);
        const FsTriangle halves[] = {{{a, a + 1, rising ? b + 1 : b}},
                                     {{rising ? a : a + 1, b + 1, b}}};
        for (gsize i = 0; i < G_N_ELEMENTS(halves); i++)
            if (!has_collapsed(vertices, halves[i]))
                g_array_index(mesh->triangles, FsTriangle, filled++) = halves[i];
    }
    g_array_set_size(mesh->triangles, filled);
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
