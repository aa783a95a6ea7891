#include "model/export/stl.h"

#include <string.h>

#define HEADER_SIZE 80
#define TRIANGLE_SIZE 50

static guint8 *put_word(guint8 *at, guint32 word)
{
    word = GUINT32_TO_LE(word);
    memcpy(at, &word, sizeof word);
    return at + sizeof word;
}

static guint8 *put_vector(guint8 *at, FsVec3 vector)
{
    const float numbers[] = {(float)vector.x, (float)vector.y, (float)vector.z};
    guint32 words[G_N_ELEMENTS(numbers)];
    memcpy(words, numbers, sizeof words);
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        at = put_word(at, words[i]);
    return at;
}

static void put_triangle(guint8 *at, const FsMesh *mesh, FsTriangle triangle)
{
    const FsVec3 a = fs_mesh_vertex(mesh, triangle.corner[0])->position;
    const FsVec3 b = fs_mesh_vertex(mesh, triangle.corner[1])->position;
    const FsVec3 c = fs_mesh_vertex(mesh, triangle.corner[2])->position;
    at = put_vector(at, fs_unit(fs_cross(fs_sub(b, a), fs_sub(c, a))));
    put_vector(put_vector(put_vector(at, a), b), c);
}

GBytes *fs_stl_encode(const FsMesh *mesh)
{
    const gsize count = mesh->triangles->len;
    const gsize size = HEADER_SIZE + sizeof(guint32) + count * TRIANGLE_SIZE;
    guint8 *data = g_malloc0(size);

    /* Never the user's text: a header that starts with "solid" is taken for the text format. */
    g_strlcpy((char *)data, "Flankscope gear, in millimetres", HEADER_SIZE);
    guint8 *triangles = put_word(data + HEADER_SIZE, (guint32)count);
    for (gsize i = 0; i < count; i++)
        put_triangle(triangles + i * TRIANGLE_SIZE, mesh,
                     g_array_index(mesh->triangles, FsTriangle, i));
    return g_bytes_new_take(data, size);
}

/* Through memory, so that no optimiser or wider register keeps the digits. */
static double round_to_single(double value)
{
    const volatile float single = (float)value;
    return (double)single;
}

FsMesh *fs_stl_round(const FsMesh *mesh, const FsPose *pose)
{
    g_autoptr(FsMesh) placed = fs_mesh_new();
    fs_mesh_append(placed, mesh, pose);
    for (guint i = 0; i < placed->vertices->len; i++) {
        FsVec3 *at = &g_array_index(placed->vertices, FsVertex, i).position;
        *at = (FsVec3){round_to_single(at->x), round_to_single(at->y), round_to_single(at->z)};
    }
    return fs_mesh_weld(placed);
}
