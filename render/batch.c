#include "render/batch.h"

/* The cosine of the sharpest bend that one ribbon takes without growing visibly thin. */
#define SMOOTH_BEND 0.85

static FsGlVertex corner_of(FsVec3 position, FsVec3 vector, double scalar)
{
    return (FsGlVertex){{(float)position.x, (float)position.y, (float)position.z},
                        {(float)vector.x, (float)vector.y, (float)vector.z},
                        (float)scalar};
}

static void add_corner(FsArrays *arrays, FsVec3 position, FsVec3 vector, double scalar)
{
    const FsGlVertex corner = corner_of(position, vector, scalar);
    g_array_append_val(arrays->corners, corner);
}

/* Of the last four corners, taken as two pairs. */
static void add_quad(FsArrays *arrays)
{
    const guint32 first = arrays->corners->len - 4;
    const guint32 indices[] = {first, first + 1, first + 2, first + 2, first + 1, first + 3};
    g_array_append_vals(arrays->indices, indices, G_N_ELEMENTS(indices));
}

static void fill_surface(FsArrays *arrays, const FsMesh *mesh, const GArray *shares)
{
    g_array_set_size(arrays->corners, mesh->vertices->len);
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVertex *vertex = fs_mesh_vertex(mesh, i);
        g_array_index(arrays->corners, FsGlVertex, i) =
            corner_of(vertex->position, vertex->normal,
                      shares ? g_array_index(shares, double, i) : FS_UNPAINTED);
    }
    g_array_append_vals(arrays->indices, mesh->triangles->data, 3 * mesh->triangles->len);
}

static void add_rung(FsArrays *arrays, FsVec3 point, FsVec3 tangent)
{
    add_corner(arrays, point, tangent, -1);
    add_corner(arrays, point, tangent, 1);
}

/* A ribbon of rungs, which starts afresh at each sharp bend. */
static void add_ribbon(FsArrays *arrays, FsPolyline line)
{
    bool joined = false;
    for (guint i = 1; i < line.count; i++) {
        const FsVec3 run = fs_unit(fs_sub(line.points[i], line.points[i - 1]));
        const FsVec3 next =
            i + 1 < line.count ? fs_unit(fs_sub(line.points[i + 1], line.points[i])) : FS_ORIGIN;
        if (fs_dot(run, run) == 0)
            continue;
        if (!joined)
            add_rung(arrays, line.points[i - 1], run);
        joined = fs_dot(run, next) > SMOOTH_BEND;
        add_rung(arrays, line.points[i], joined ? fs_add(run, next) : run);
        add_quad(arrays);
    }
}

static void add_dots(FsArrays *arrays, FsPolyline line)
{
    static const FsVec3 corners[] = {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}};
    for (guint i = 0; i < line.count; i++) {
        for (guint k = 0; k < G_N_ELEMENTS(corners); k++)
            add_corner(arrays, line.points[i], corners[k], 0);
        add_quad(arrays);
    }
}

static FsBall ball_of(const FsShape *shape)
{
    const guint count = shape->mesh ? shape->mesh->vertices->len : 0;
    g_autoptr(GArray) points = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(FsVec3)), count);
    for (guint i = 0; i < count; i++)
        g_array_index(points, FsVec3, i) = fs_mesh_vertex(shape->mesh, i)->position;
    if (shape->curves)
        g_array_append_vals(points, shape->curves->points->data, shape->curves->points->len);
    return fs_ball_around((const FsVec3 *)points->data, points->len);
}

FsBatch *fs_batch_new(const FsShape *shape, bool dotted)
{
    FsBatch *batch = g_atomic_rc_box_new0(FsBatch);
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++)
        batch->arrays[i] = (FsArrays){g_array_new(FALSE, FALSE, sizeof(FsGlVertex)),
                                      g_array_new(FALSE, FALSE, sizeof(guint32))};
    if (shape->mesh)
        fill_surface(&batch->arrays[FS_PRIMITIVE_SURFACE], shape->mesh, shape->shares);
    for (guint i = 0; shape->curves && i < fs_curves_count(shape->curves); i++) {
        if (dotted)
            add_dots(&batch->arrays[FS_PRIMITIVE_MARKER], fs_curves_line(shape->curves, i));
        else
            add_ribbon(&batch->arrays[FS_PRIMITIVE_LINE], fs_curves_line(shape->curves, i));
    }
    batch->ball = ball_of(shape);
    return batch;
}

FsBatch *fs_batch_ref(FsBatch *batch)
{
    return g_atomic_rc_box_acquire(batch);
}

static void clear_batch(gpointer data)
{
    FsBatch *batch = data;
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++) {
        g_array_unref(batch->arrays[i].corners);
        g_array_unref(batch->arrays[i].indices);
    }
}

void fs_batch_unref(FsBatch *batch)
{
    g_atomic_rc_box_release_full(batch, clear_batch);
}
