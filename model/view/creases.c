#include "model/view/creases.h"

#include "model/geometry/tolerance.h"

/* The cosine of the least jump of the normal that counts as a crease. */
#define CREASE_COSINE 0.98
/* A run of edges is drawn as one while its direction keeps within this sine. */
#define STRAIGHT_SINE 0.02
#define NO_EDGE G_MAXUINT32

typedef struct {
    const FsVertex *from, *to;
    guint64 rank; /* of a place that both hands share, in steps of twice the tolerance */
    guint32 next; /* the edge that starts where this one ends, or NO_EDGE */
    bool inked, continues;
} Seam;

/* One of the edges that leave a vertex, in a list whose links count from 1. */
typedef struct {
    guint32 from, to;
    guint32 further;
} Edge;

/* The edges with a triangle on one hand only: a mesh repeats its vertices along a crease. */
static GArray *find_seams(const FsMesh *mesh, int sectors)
{
    g_autofree guint32 *first = g_new0(guint32, mesh->vertices->len);
    g_autofree Edge *edges = g_new(Edge, 3 * (gsize)mesh->triangles->len);
    guint32 count = 0;
    for (guint i = 0; i < mesh->triangles->len; i++) {
        const guint32 *corner = g_array_index(mesh->triangles, FsTriangle, i).corner;
        const guint32 ends[] = {corner[1], corner[2], corner[0]};
        for (int k = 0; k < 3; k++) {
            edges[count] = (Edge){corner[k], ends[k], first[corner[k]]};
            first[corner[k]] = ++count;
        }
    }

    GArray *seams = g_array_new(FALSE, FALSE, sizeof(Seam));
    for (guint32 i = 0; i < count; i++) {
        const Edge edge = edges[i];
        guint32 back = first[edge.to];
        while (back && edges[back - 1].to != edge.from)
            back = edges[back - 1].further;
        if (back)
            continue;
        Seam seam = {fs_mesh_vertex(mesh, edge.from), fs_mesh_vertex(mesh, edge.to),
                     .next = NO_EDGE};
        const FsVec3 sum = fs_add(seam.from->position, seam.to->position);
        const double place =
            0.3 * (sectors > 0 ? fs_radius(sum) : sum.x + 0.7 * sum.y) + 0.4 * sum.z;
        seam.rank = (guint64)llround(place / (2 * FS_LENGTH_TOLERANCE));
        if (fs_distance(seam.from->position, seam.to->position) > FS_LENGTH_TOLERANCE)
            g_array_append_val(seams, seam);
    }
    return seams;
}

/* The cosine and the sine of the whole number of sectors that takes `from` nearest to `to`. Most
 * seams lie within one sector, and are spared the trigonometry. */
static FsVec2 turn_between(FsVec3 from, FsVec3 to, int sectors)
{
    if (sectors == 0 || fs_distance(from, to) < FS_LENGTH_TOLERANCE)
        return (FsVec2){1, 0};
    const double pitch = 2 * G_PI / sectors;
    const double angle = pitch * round(fs_turn_between(from, to) / pitch);
    return (FsVec2){cos(angle), sin(angle)};
}

static FsVec3 turned(FsVec3 vector, FsVec2 turn)
{
    return fs_vec3(turn.x * vector.x - turn.y * vector.y, turn.y * vector.x + turn.x * vector.y,
                   vector.z);
}

/* Whether `b`, once turned, runs back along `a`. */
static bool are_twins(const Seam *a, const Seam *b, FsVec2 turn)
{
    return fs_distance(a->from->position, turned(b->to->position, turn)) < FS_LENGTH_TOLERANCE &&
           fs_distance(a->to->position, turned(b->from->position, turn)) < FS_LENGTH_TOLERANCE;
}

/* Of two twins, the one whose first vertex comes later in the mesh takes the ink: so it stays on
 * one hand all along a crease. */
static void share_ink(Seam *a, Seam *b, int sectors)
{
    const FsVec2 turn = turn_between(b->to->position, a->from->position, sectors);
    if (!are_twins(a, b, turn))
        return;
    const bool sharp = fs_dot(a->from->normal, turned(b->to->normal, turn)) < CREASE_COSINE ||
                       fs_dot(a->to->normal, turned(b->from->normal, turn)) < CREASE_COSINE;
    a->inked = sharp && a->from > b->from;
    b->inked = sharp && !a->inked;
}

/* Twins have the same rank or neighbouring ones. Each seam looks for its twin among those before
 * it, in a hash table of lists whose links count from 1. */
static void choose_ink(Seam *seams, guint count, int sectors)
{
    const guint64 mask = (2ULL << g_bit_storage(count)) - 1;
    g_autofree guint32 *first = g_new0(guint32, mask + 1);
    g_autofree guint32 *further = g_new0(guint32, count);
    for (guint i = 0; i < count; i++) {
        Seam *seam = &seams[i];
        seam->inked = sectors == 0;
        for (guint64 step = 0; step < 3; step++) {
            const guint64 rank = seam->rank + step - 1;
            for (guint32 other = first[rank & mask]; other; other = further[other - 1])
                if (seams[other - 1].rank == rank)
                    share_ink(&seams[other - 1], seam, sectors);
        }
        further[i] = first[seam->rank & mask];
        first[seam->rank & mask] = i + 1;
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
