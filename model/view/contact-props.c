#include "model/view/contact-props.h"

#include "model/view/layers.h"

/* In films. Paint is interpolated across a triangle, where wild values would fray its edge. */
#define FAR_MARK 25.0
/* Curves are drawn this much thinner on whole gears than close up. */
#define FAR_THINNING 0.6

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

static FsMate member_of(const FsExhibit *exhibit)
{
    return (FsMate)exhibit->view.member;
}

/* A vertex, with its place on the scale and how far it lies beyond the reach of the mate. */
typedef struct {
    FsVertex vertex;
    double share, outside;
} Spot;

static Spot spot_of(const FsExhibit *exhibit, const FsMeshing *meshing, const FsVertex *vertex)
{
    const FsChart *chart = &meshing->engagement.charts[member_of(exhibit)];
    const double facing = fs_cross(vertex->position, vertex->normal).z;
    if (!fs_blade_part_is_flank(vertex->part) ||
        facing * chart->tooth->flanks[chart->side].turn > 0)
        return (Spot){*vertex, FS_UNPAINTED, 0};
    const FsGap gap = fs_marks_sample(meshing, member_of(exhibit),
                                      fs_blank_meridian(chart->solver.blank, vertex->position));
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

/* Takes curves of the meridian plane, and returns them on the flank. */
static FsCurves *lift(const FsChart *chart, FsCurves *flat)
{
    FsCurves *curves = fs_curves_new();
    for (guint i = 0; i < fs_curves_count(flat); i++) {
        const FsPolyline line = fs_curves_line(flat, i);
        for (guint k = 0; k < line.count; k++) {
            FsPoint point;
            if (fs_chart_point(chart, (FsMeridian){line.points[k].x, line.points[k].y}, &point))
                fs_curves_add(curves, point.position);
        }
        fs_curves_break(curves);
    }
    fs_curves_unref(flat);
    return curves;
}

static FsProp *add_stroke(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose,
                          double width)
{
    FsProp *prop = fs_exhibit_add_curves(exhibit, role, shape, pose,
                                         width * (exhibit->view.close_up ? 1 : FAR_THINNING));
    prop->keyed = !fs_shape_is_empty(shape);
    return prop;
}

static FsProp *add_on_all_teeth(FsExhibit *exhibit, FsRole role, FsShape *shape, double width)
{
    FsProp *prop = add_stroke(exhibit, role, shape, exhibit->work, width);
    fs_prop_repeat(prop, fs_exhibit_tooth(exhibit)->process.teeth);
    return prop;
}

/* The ghost would be no part of a key, and so the shape is not handed on. */
static void add_ghost(FsExhibit *exhibit, const FsMeshing *ghost, const FsMeshing *meshing)
{
    FsCurves *flat = fs_curves_new();
    fs_marks_ghost(ghost, meshing, member_of(exhibit), flat);
    FsCurves *curves = lift(&meshing->engagement.charts[member_of(exhibit)], flat);
    add_on_all_teeth(exhibit, FS_ROLE_GHOST, fs_exhibit_keep_curves(exhibit, NULL, curves), 2);
}

static FsShapeKey path_key(const FsMeshing *meshing, FsMate member, bool edges)
{
    return (FsShapeKey){edges ? "edge path" : "path", meshing, (int)member, 0};
}

/* One track gives the paths of both members, so all four are kept at once. */
static FsShape *path_of(FsExhibit *exhibit, const FsMeshing *meshing, bool edges)
{
    const FsShapeKey wanted = path_key(meshing, member_of(exhibit), edges);
    FsShape *shape = fs_exhibit_recall(exhibit, &wanted);
    if (shape)
        return shape;
    const FsTrack track = fs_track_of(meshing);
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        for (int on_edge = 0; on_edge < 2; on_edge++) {
            const FsShapeKey key = path_key(meshing, member, on_edge);
            FsCurves *flat = fs_curves_new();
            fs_marks_path(&track, member, on_edge, flat);
            fs_exhibit_keep_curves(exhibit, &key, lift(&meshing->engagement.charts[member], flat));
        }
    }
    return fs_exhibit_recall(exhibit, &wanted);
}

/* As dots, since a tip may dig in one section alone. */
static void add_digs(FsExhibit *exhibit, const FsMeshing *meshing)
{
    const FsShapeKey key = {"digs", meshing, exhibit->view.member, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape =
            fs_exhibit_keep_curves(exhibit, &key, fs_curves_ref(meshing->digs[key.index].places));
    add_on_all_teeth(exhibit, FS_ROLE_DIG, shape, 8)->kind = FS_PROP_MARKERS;
}

void fs_exhibit_add_contact_traces(FsExhibit *exhibit, const FsMeshing *meshing)
{
    const FsMeshing *ghost = fs_view_meshing(&exhibit->view, exhibit->view.pair.ghost);
    if (exhibit->view.close_up && ghost)
        add_ghost(exhibit, ghost, meshing);
    if (fs_exhibit_shows(exhibit, FS_LAYER_PATH)) {
        add_on_all_teeth(exhibit, FS_ROLE_PATH, path_of(exhibit, meshing, false), 2.4);
        add_on_all_teeth(exhibit, FS_ROLE_EDGE_CONTACT, path_of(exhibit, meshing, true), 4);
    }
    add_digs(exhibit, meshing);
}

void fs_exhibit_add_touches(FsExhibit *exhibit, const FsMeshing *meshing)
{
    if (!fs_exhibit_shows(exhibit, FS_LAYER_ELLIPSE))
        return;
    const FsMate member = member_of(exhibit);
    const FsEngagement *engagement = &meshing->engagement;
    const double film = exhibit->result->contact->assembly.film;
    const FsMoment moment = fs_moment_at(meshing, film, exhibit->view.time);
    const FsPose housing = fs_pose_compose(
        exhibit->work, fs_pose_invert(fs_engagement_pose(engagement, member, moment.timing)));
    const double through = exhibit->view.close_up ? 0.25 : 0.8;
    for (int i = 0; i < moment.count; i++) {
        const FsTouch *touch = &moment.touches[i];
        const FsTiming timing = {touch->timing.angle, moment.timing.lead};
        const FsPose pose =
            fs_pose_compose(housing, fs_engagement_pose(engagement, member, timing));
        FsProp *prop = NULL;
        if (moment.on_edge[i]) {
            prop = fs_exhibit_add_marker(exhibit, FS_ROLE_EDGE_CONTACT, touch->points[member], pose,
                                         11);
            prop->keyed = true;
        } else {
            FsCurves *flat = fs_curves_new();
            fs_marks_patch(meshing, member, touch, moment.films[i], flat);
            FsShape *shape =
                fs_exhibit_keep_curves(exhibit, NULL, lift(&engagement->charts[member], flat));
            const bool line = fs_marks_is_line(meshing, &meshing->middle, film);
            prop = add_stroke(exhibit, FS_ROLE_ELLIPSE, shape, pose, line ? 3.4 : 2.3);
            prop->text = line ? "Contact line" : NULL;
        }
        prop->through = through;
    }
}
