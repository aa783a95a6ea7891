#include "model/view/creases.h"

/* The cosine of the least jump of the normal that counts as a crease. */
#define CREASE_COSINE 0.98
/* Two vertices this near, in mm, are the two hands of one seam. */
#define SAME_PLACE 1e-6
/* A run of edges is drawn as one while its direction keeps within this sine. */
#define STRAIGHT_SINE 0.02
#define NO_EDGE G_MAXUINT32

typedef struct {
    const FsVertex *from, *to;
    double order; /* any number that both hands of a seam share */
    guint32 next; /* the edge that starts where this one ends, or NO_EDGE */
    bool inked, continues;
} Seam;

static guint32 end_of(const guint32 *corners, guint32 edge)
{
    return corners[edge % 3 == 2 ? edge - 2 : edge + 1];
}

/* The edges with a triangle on one hand only: a mesh repeats its vertices along a crease. */
static GArray *find_seams(const FsMesh *mesh)
{
    const guint32 *corners = (const guint32 *)mesh->triangles->data;
    const guint32 count = 3 * mesh->triangles->len;
    /* The edges that leave each vertex, as linked lists counted from 1. */
    g_autofree guint32 *first = g_new0(guint32, mesh->vertices->len);
    g_autofree guint32 *further = g_new0(guint32, count);
    for (guint32 edge = 0; edge < count; edge++) {
        further[edge] = first[corners[edge]];
        first[corners[edge]] = edge + 1;
    }

    GArray *seams = g_array_new(FALSE, FALSE, sizeof(Seam));
    for (guint32 edge = 0; edge < count; edge++) {
        guint32 back = first[end_of(corners, edge)];
        while (back && end_of(corners, back - 1) != corners[edge])
            back = further[back - 1];
        if (back)
            continue;
        Seam seam = {fs_mesh_vertex(mesh, corners[edge]),
                     fs_mesh_vertex(mesh, end_of(corners, edge)), .next = NO_EDGE};
        seam.order = fs_dot(fs_add(seam.from->position, seam.to->position), fs_vec3(0.2, 0.3, 0.4));
        if (fs_distance(seam.from->position, seam.to->position) > SAME_PLACE)
            g_array_append_val(seams, seam);
    }
    return seams;
}

static gint compare_seams(gconstpointer a, gconstpointer b)
{
    const double difference = ((const Seam *)a)->order - ((const Seam *)b)->order;
    return (difference > 0) - (difference < 0);
}

static bool are_twins(const Seam *a, const Seam *b)
{
    return fs_distance(a->from->position, b->to->position) < SAME_PLACE &&
           fs_distance(a->to->position, b->from->position) < SAME_PLACE;
}

/* Of two twins, the one whose first vertex comes first in the mesh takes the ink: so it stays on
 * one hand all along a crease. */
static void choose_ink(Seam *seams, guint count, bool rims)
{
    for (guint i = 0; i < count; i++)
        seams[i].inked = rims;
    for (guint i = 0; i < count; i++) {
        Seam *a = &seams[i];
        for (Seam *b = a + 1; b < seams + count && b->order - a->order < 2 * SAME_PLACE; b++) {
            if (!are_twins(a, b))
                continue;
            const bool sharp = fs_dot(a->from->normal, b->to->normal) < CREASE_COSINE ||
                               fs_dot(a->to->normal, b->from->normal) < CREASE_COSINE;
            a->inked = sharp && a->from < b->from;
            b->inked = sharp && !a->inked;
        }
    }
}

static void link_seams(Seam *seams, guint count, const FsMesh *mesh)
{
    const FsVertex *vertices = (const FsVertex *)mesh->vertices->data;
    g_autofree guint32 *leaving = g_new0(guint32, mesh->vertices->len); /* counted from 1 */
    for (guint i = 0; i < count; i++)
        if (seams[i].inked)
            leaving[seams[i].from - vertices] = i + 1;
    for (guint i = 0; i < count; i++) {
        const guint32 next = leaving[seams[i].to - vertices];
        if (seams[i].inked && next) {
            seams[i].next = next - 1;
            seams[next - 1].continues = true;
        }
    }
}

static FsVec3 run_of(const Seam *seam)
{
    return fs_unit(fs_sub(seam->to->position, seam->from->position));
}

static void trace(FsCurves *curves, Seam *seams, Seam *seam)
{
    FsVec3 heading = run_of(seam);
    fs_curves_add(curves, seam->from->position);
    while (seam) {
        seam->inked = false;
        Seam *next = seam->next != NO_EDGE && seams[seam->next].inked ? &seams[seam->next] : NULL;
        if (!next || fs_distance(heading, run_of(next)) > STRAIGHT_SINE) {
            fs_curves_add(curves, seam->to->position);
            heading = next ? run_of(next) : heading;
        }
        seam = next;
    }
    fs_curves_break(curves);
}

FsCurves *fs_mesh_creases(const FsMesh *mesh, bool rims)
{
    g_autoptr(GArray) found = find_seams(mesh);
    g_array_sort(found, compare_seams);
    Seam *seams = (Seam *)found->data;
    choose_ink(seams, found->len, rims);
    link_seams(seams, found->len, mesh);

    /* Open runs from their starts, and then the closed ones. */
    FsCurves *curves = fs_curves_new();
    for (int round = 0; round < 2; round++)
        for (guint i = 0; i < found->len; i++)
            if (seams[i].inked && (round == 1 || !seams[i].continues))
                trace(curves, seams, &seams[i]);
    return curves;
}
