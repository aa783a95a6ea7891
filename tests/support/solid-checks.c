#include "tests/support/solid-checks.h"

#include <stdlib.h>

static int compare_keys(const void *a, const void *b)
{
    const guint64 first = *(const guint64 *)a;
    const guint64 second = *(const guint64 *)b;
    return (first > second) - (first < second);
}

double mesh_volume(const FsMesh *mesh)
{
    double volume = 0;
    for (guint t = 0; t < mesh->triangles->len; t++) {
        const guint32 *corner = g_array_index(mesh->triangles, FsTriangle, t).corner;
        volume += fs_dot(fs_mesh_vertex(mesh, corner[0])->position,
                         fs_cross(fs_mesh_vertex(mesh, corner[1])->position,
                                  fs_mesh_vertex(mesh, corner[2])->position)) /
                  6;
    }
    return volume;
}

double assert_closed_gear(const FsMesh *mesh)
{
    const gsize count = 3 * (gsize)mesh->triangles->len;
    g_autofree guint64 *forward = g_new(guint64, count);
    g_autofree guint64 *backward = g_new(guint64, count);
    for (gsize t = 0; t < mesh->triangles->len; t++) {
        const guint32 *corner = g_array_index(mesh->triangles, FsTriangle, t).corner;
        for (gsize k = 0; k < 3; k++) {
            forward[3 * t + k] = (guint64)corner[k] << 32 | corner[(k + 1) % 3];
            backward[3 * t + k] = (guint64)corner[(k + 1) % 3] << 32 | corner[k];
        }
    }
    qsort(forward, count, sizeof *forward, compare_keys);
    qsort(backward, count, sizeof *backward, compare_keys);
    for (gsize i = 0; i < count; i++) {
        g_assert_cmphex(forward[i], ==, backward[i]);
        g_assert_true(i == 0 || forward[i] != forward[i - 1]);
    }
    /* Euler: V − E + F is 0 for a ring. */
    g_assert_cmpuint(mesh->vertices->len + mesh->triangles->len, ==, count / 2);
    const double volume = mesh_volume(mesh);
    g_assert_true(isfinite(volume));
    return volume;
}

double share_facing_inward(const FsMesh *mesh)
{
    double inward = 0;
    double whole = 0;
    for (guint t = 0; t < mesh->triangles->len; t++) {
        const guint32 *corner = g_array_index(mesh->triangles, FsTriangle, t).corner;
        const FsVertex *a = fs_mesh_vertex(mesh, corner[0]);
        const FsVertex *b = fs_mesh_vertex(mesh, corner[1]);
        const FsVertex *c = fs_mesh_vertex(mesh, corner[2]);
        const FsVec3 area =
            fs_cross(fs_sub(b->position, a->position), fs_sub(c->position, a->position));
        whole += fs_length(area);
        /* A step in the root stands square to the normals on both its hands. */
        if (fs_dot(fs_unit(area), fs_unit(fs_add(a->normal, fs_add(b->normal, c->normal)))) < -0.5)
            inward += fs_length(area);
    }
    return inward / whole;
}
