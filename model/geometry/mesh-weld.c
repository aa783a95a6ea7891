#include "model/geometry/mesh.h"
#include "model/geometry/tolerance.h"

/* Vertices are filed by thin layers, across a direction that no axis of symmetry is likely to
 * share. Few lie so near to the next layer that it must be searched too. */
#define ACROSS_LAYERS ((FsVec3){0.5377, 0.6113, 0.5807})
#define LAYER (1000 * FS_WELD_TOLERANCE)

/* Lists of vertices, each as its index + 1. Layers share a list by the remainder of their number.
 */
typedef struct {
    const FsMesh *mesh;
    guint32 *firsts; /* by list */
    guint32 *nexts;  /* by vertex */
} Layers;

static guint32 *list_at(const Layers *layers, double across)
{
    const double count = layers->mesh->vertices->len;
    const double layer = floor(across / LAYER);
    return &layers->firsts[(guint)fmin(fmax(layer - count * floor(layer / count), 0), count - 1)];
}

static guint32 find_in_list(const Layers *layers, guint32 entry, FsVec3 position)
{
    while (entry > 0 && fs_distance(fs_mesh_vertex(layers->mesh, entry - 1)->position, position) >
                            FS_WELD_TOLERANCE)
        entry = layers->nexts[entry - 1];
    return entry;
}

/* For each vertex, the first of all at its position. */
static guint32 *find_leaders(const FsMesh *mesh)
{
    const guint count = mesh->vertices->len;
    g_autofree guint32 *firsts = g_new0(guint32, count);
    g_autofree guint32 *nexts = g_new0(guint32, count);
    const Layers layers = {mesh, firsts, nexts};
    guint32 *leaders = g_new0(guint32, count);
    for (guint32 i = 0; i < count; i++) {
        const FsVec3 position = fs_mesh_vertex(mesh, i)->position;
        const double across = fs_dot(position, ACROSS_LAYERS);
        const guint32 *below = list_at(&layers, across - FS_WELD_TOLERANCE);
        const guint32 *above = list_at(&layers, across + FS_WELD_TOLERANCE);
        guint32 found = find_in_list(&layers, *below, position);
        if (found == 0 && above != below)
            found = find_in_list(&layers, *above, position);
        if (found == 0) {
            guint32 *own = list_at(&layers, across);
            nexts[i] = *own;
            found = *own = i + 1;
        }
        leaders[i] = found - 1;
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
