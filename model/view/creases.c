#include "model/view/creases.h"

#include "model/geometry/tolerance.h"

/* The cosine of the least jump of the normal that counts as a crease. */
#define CREASE_COSINE 0.98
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
static GArray *find_seams(const FsMesh *mesh, int sectors)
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
        const FsVec3 sum = fs_add(seam.from->position, seam.to->position);
        seam.order = 0.3 * (sectors > 0 ? fs_radius(sum) : sum.x + 0.7 * sum.y) + 0.4 * sum.z;
        if (fs_distance(seam.from->position, seam.to->position) > FS_LENGTH_TOLERANCE)
            g_array_append_val(seams, seam);
    }
    return seams;
}

static gint compare_seams(gconstpointer a, gconstpointer b)
{
    const double difference = ((const Seam *)a)->order - ((const Seam *)b)->order;
    return (difference > 0) - (difference < 0);
}

/* Whether `b`, turned by `*turn`, a whole number of sectors, runs back along `a`. */
static bool are_twins(const Seam *a, const Seam *b, int sectors, double *turn)
{
    const FsVec3 start = a->from->position;
    const FsVec3 end = b->to->position;
    *turn = 0;
    if (sectors > 0) {
        const double pitch = 2 * G_PI / sectors;
        *turn = pitch * round(fs_turn_between(end, start) / pitch);
    }
    return fs_distance(start, fs_turn_z(end, *turn)) < FS_LENGTH_TOLERANCE &&
           fs_distance(a->to->position, fs_turn_z(b->from->position, *turn)) < FS_LENGTH_TOLERANCE;
}

/* Of two twins, the one whose first vertex comes later in the mesh takes the ink: so it stays on
 * one hand all along a crease. */
static void choose_ink(Seam *seams, guint count, int sectors)
{
    for (guint i = 0; i < count; i++)
        seams[i].inked = sectors == 0;
    for (guint i = 0; i < count; i++) {
        Seam *a = &seams[i];
        for (Seam *b = a + 1; b < seams + count && b->order - a->order < 2 * FS_LENGTH_TOLERANCE;
             b++) {
            double turn = 0;
            if (!are_twins(a, b, sectors, &turn))
                continue;
            const bool sharp =
                fs_dot(a->from->normal, fs_turn_z(b->to->normal, turn)) < CREASE_COSINE ||
                fs_dot(a->to->normal, fs_turn_z(b->from->normal, turn)) < CREASE_COSINE;
            a->inked = sharp && a->from > b->from;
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

FsCurves *fs_mesh_creases(const FsMesh *mesh, int sectors)
{
    g_autoptr(GArray) found = find_seams(mesh, sectors);
    g_array_sort(found, compare_seams);
    Seam *seams = (Seam *)found->data;
    choose_ink(seams, found->len, sectors);
    link_seams(seams, found->len, mesh);

    /* Open runs from their starts, and then the closed ones. */
    FsCurves *curves = fs_curves_new();
    for (int round = 0; round < 2; round++)
        for (guint i = 0; i < found->len; i++)
            if (seams[i].inked && (round == 1 || !seams[i].continues))
                trace(curves, seams, &seams[i]);
    return curves;
}
