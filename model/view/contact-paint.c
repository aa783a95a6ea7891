#include "model/view/contact-paint.h"

/* In films. Paint is interpolated across a triangle, where wild values would fray its edge. */
#define FAR_MARK 25.0
FsColourScale fs_contact_scale(const FsMeshing *meshing, FsPairColouring colouring)
{
    if (colouring == FS_PAIR_EASE_OFF)
        return fs_marks_ease_off_scale(meshing);
    FsColourScale scale = {.kind = FS_SCALE_NONE, .title = "Marking test", .unit = ""};
    if (colouring == FS_PAIR_PATTERN) {
        scale.kind = FS_SCALE_CLASSES;
        scale.swatches[scale.swatch_count++] =
            (FsSwatch){"Contact pattern", fs_role_colour(FS_ROLE_PATTERN, FS_THEME_LIGHT), 0};
        scale.swatches[scale.swatch_count++] =
            (FsSwatch){"Compound left", fs_role_colour(FS_ROLE_COMPOUND, FS_THEME_LIGHT), 1};
    }
    return scale;
}

/* A vertex, with its place on the scale and how far it lies beyond the reach of the mate. */
typedef struct {
    FsVertex vertex;
    double share, outside;
} Spot;

static Spot spot_of(const FsExhibit *exhibit, const FsMeshing *meshing, const FsVertex *vertex)
{
    const FsMate member = (FsMate)exhibit->view.member;
    const FsChart *chart = &meshing->engagement.charts[member];
    const double facing = fs_cross(vertex->position, vertex->normal).z;
    if (!fs_blade_part_is_flank(vertex->part) ||
        facing * chart->tooth->flanks[chart->side].turn > 0)
        return (Spot){*vertex, FS_UNPAINTED, 0};
    const FsGap gap =
        fs_marks_sample(meshing, member, fs_blank_meridian(chart->solver.blank, vertex->position));
    /* The two classes part at one half, which is where the gap is one film. */
    if (exhibit->scale.kind == FS_SCALE_CLASSES)
        return (Spot){*vertex, sqrt(fmin(gap.mark, FAR_MARK)) / 2, 0};
    if (!gap.meshes)
        return (Spot){*vertex, FS_UNPAINTED, 0};
    return (Spot){*vertex, fs_colour_scale_share(&exhibit->scale, 1000 * gap.ease_off),
                  gap.outside};
}

static void add_spot(FsShape *shape, Spot spot, bool bare)
{
    const double share = bare ? FS_UNPAINTED : spot.share;
    g_array_append_val(shape->shares, share);
    fs_mesh_add_vertex(shape->mesh, spot.vertex);
}

static Spot crossing(const Spot *from, const Spot *to)
{
    const double share = from->outside / (from->outside - to->outside);
    Spot spot = *from;
    spot.vertex.position = fs_lerp(from->vertex.position, to->vertex.position, share);
    spot.vertex.normal = fs_unit(fs_lerp(from->vertex.normal, to->vertex.normal, share));
    if (from->share >= 0 && to->share >= 0)
        spot.share = fs_mix(from->share, to->share, share);
    return spot;
}

/* The part of a triangle within the mate's reach, or the bare part beyond it. */
static void add_part(FsShape *shape, const Spot *spots, FsTriangle triangle, bool bare)
{
    const guint32 first = shape->mesh->vertices->len;
    for (int i = 0; i < 3; i++) {
        const Spot *from = &spots[triangle.corner[i]];
        const Spot *to = &spots[triangle.corner[(i + 1) % 3]];
        if ((from->outside > 0) == bare)
            add_spot(shape, *from, bare);
        if ((from->outside > 0) != (to->outside > 0))
            add_spot(shape, crossing(from, to), bare);
    }
    for (guint32 i = first + 2; i < shape->mesh->vertices->len; i++)
        fs_mesh_add_triangle(shape->mesh, first, i - 1, i);
}

/* Ease-off ends where the mate's reach does, so the triangles are split along that line. */
static void split_at_reach(FsShape *shape, const FsMesh *mesh, const Spot *spots)
{
    shape->mesh = fs_mesh_new();
    g_array_append_vals(shape->mesh->vertices, mesh->vertices->data, mesh->vertices->len);
    for (guint i = 0; i < mesh->triangles->len; i++) {
        const FsTriangle triangle = g_array_index(mesh->triangles, FsTriangle, i);
        int beyond = 0;
        for (int k = 0; k < 3; k++)
            beyond += spots[triangle.corner[k]].outside > 0;
        if (beyond % 3 == 0) {
            g_array_append_val(shape->mesh->triangles, triangle);
        } else {
            add_part(shape, spots, triangle, false);
            add_part(shape, spots, triangle, true);
        }
    }
}

FsShape *fs_exhibit_paint_contact(FsExhibit *exhibit, const FsMeshing *meshing, FsShape *plain)
{
    if (exhibit->scale.kind == FS_SCALE_NONE)
        return plain;
    const guint count = plain->mesh->vertices->len;
    const int colouring = (int)exhibit->view.pair.colouring;
    const FsShapeKey key = {"marked", meshing, colouring * FS_PAIR + exhibit->view.member, count};
    FsShape *kept = fs_exhibit_recall(exhibit, &key);
    if (kept)
        return kept;
    FsShape shape = {NULL, g_array_sized_new(FALSE, FALSE, sizeof(double), count),
                     fs_curves_ref(plain->curves)};
    g_autofree Spot *spots = g_new0(Spot, count);
    for (guint i = 0; i < count; i++) {
        spots[i] = spot_of(exhibit, meshing, fs_mesh_vertex(plain->mesh, i));
        const double share = spots[i].outside > 0 ? FS_UNPAINTED : spots[i].share;
        g_array_append_val(shape.shares, share);
    }
    if (exhibit->scale.kind == FS_SCALE_CLASSES)
        shape.mesh = fs_mesh_ref(plain->mesh);
    else
        split_at_reach(&shape, plain->mesh, spots);
    return fs_exhibit_keep(exhibit, &key, shape);
}
