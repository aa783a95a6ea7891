#include "model/geometry/mesh.h"
#include "model/geometry/tolerance.h"

/* Vertices are sorted along a direction that no axis of symmetry is likely to share. */
#define SORT_DIRECTION ((FsVec3){0.5377, 0.6113, 0.5807})

typedef struct {
    double along;
    guint32 index;
} Entry;

static gint compare_entries(gconstpointer a, gconstpointer b)
{
    const double first = ((const Entry *)a)->along;
    const double second = ((const Entry *)b)->along;
    return (first > second) - (first < second);
}

/* For each vertex, the one that stands for all at its position. */
static guint32 *find_leaders(const FsMesh *mesh)
{
    const guint count = mesh->vertices->len;
    g_autoptr(GArray) sorted = g_array_sized_new(FALSE, FALSE, sizeof(Entry), count);
    for (guint32 i = 0; i < count; i++) {
        const Entry entry = {fs_dot(fs_mesh_vertex(mesh, i)->position, SORT_DIRECTION), i};
        g_array_append_val(sorted, entry);
    }
    g_array_sort(sorted, compare_entries);

    const Entry *entries = &g_array_index(sorted, Entry, 0);
    guint32 *leaders = g_new0(guint32, count);
    for (guint i = 0; i < count; i++) {
        const guint32 own = entries[i].index;
        leaders[own] = own;
        for (guint j = i; j > 0 && entries[i].along - entries[j - 1].along <= FS_WELD_TOLERANCE;
             j--) {
            const guint32 other = entries[j - 1].index;
            if (fs_distance(fs_mesh_vertex(mesh, own)->position,
                            fs_mesh_vertex(mesh, other)->position) <= FS_WELD_TOLERANCE) {
                leaders[own] = leaders[other];
                break;
            }
        }
    }
    return leaders;
}

FsMesh *fs_mesh_weld(const FsMesh *mesh)
{
    FsMesh *welded = fs_mesh_new();
    if (mesh->vertices->len == 0)
        return welded;
    g_autofree guint32 *leaders = find_leaders(mesh);
    g_autofree guint32 *placed = g_new0(guint32, mesh->vertices->len); /* new index + 1 */
    for (guint t = 0; t < mesh->triangles->len; t++) {
        FsTriangle triangle = g_array_index(mesh->triangles, FsTriangle, t);
        guint32 *corner = triangle.corner;
        for (int k = 0; k < 3; k++)
            corner[k] = leaders[corner[k]];
        if (corner[0] == corner[1] || corner[1] == corner[2] || corner[2] == corner[0])
            continue;
        for (int k = 0; k < 3; k++) {
            if (placed[corner[k]] == 0)
                placed[corner[k]] =
                    fs_mesh_add_vertex(welded, *fs_mesh_vertex(mesh, corner[k])) + 1;
            corner[k] = placed[corner[k]] - 1;
        }
        g_array_append_val(welded->triangles, triangle);
    }
    return welded;
}

/* The corners that follow each vertex in its triangles are listed, vertex by vertex. */
bool fs_mesh_is_closed(const FsMesh *mesh)
{
    const guint sides = 3 * mesh->triangles->len;
    const FsTriangle *triangles = &g_array_index(mesh->triangles, FsTriangle, 0);
    g_autofree guint *starts = g_new0(guint, mesh->vertices->len + 1);
    g_autofree guint32 *followers = g_new0(guint32, sides + 1);
    for (guint i = 0; i < sides; i++)
        starts[triangles[i / 3].corner[i % 3]]++;
    for (guint v = 0; v < mesh->vertices->len; v++)
        starts[v + 1] += starts[v];
    for (guint i = 0; i < sides; i++)
        followers[--starts[triangles[i / 3].corner[i % 3]]] = triangles[i / 3].corner[(i + 1) % 3];

    for (guint i = 0; i < sides; i++) {
        const guint32 from = triangles[i / 3].corner[i % 3];
        const guint32 to = triangles[i / 3].corner[(i + 1) % 3];
        int opposite = 0;
        for (guint k = starts[to]; k < starts[to + 1]; k++)
            opposite += followers[k] == from;
        if (opposite != 1)
            return false;
    }
    return true;
}
