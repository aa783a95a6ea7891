#include "model/view/contact-props.h"

#include "model/view/layers.h"

/* Curves are drawn this much thinner on whole gears than close up. */
#define FAR_THINNING 0.6

static FsMate member_of(const FsExhibit *exhibit)
{
    return (FsMate)exhibit->view.member;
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
