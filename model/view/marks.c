#include "model/view/marks.h"

#include "model/view/isolines.h"

#define ELLIPSE_STEPS 48

/* In films: the gap of a pair that counts as bearing. */
#define BEARING 1e-3

/* Micrometres. Conjugate flanks get this scale, and not one of their rounding errors. */
#define LEAST_EASE_OFF 1.0

const FsMeshing *fs_view_meshing(const FsView *view, const FsResult *result)
{
    return result && result->contact ? &result->contact->sides[view->pair.side] : NULL;
}

double fs_turn_at(const FsMeshing *meshing, double time)
{
    return (time - 0.5) * FS_PAIR_PITCHES * meshing->engagement.pitch;
}

FsTiming fs_timing_at(const FsMeshing *meshing, double time)
{
    const double angle = meshing->peak.angle + fs_turn_at(meshing, time);
    return (FsTiming){angle, fs_meshing_lead(meshing, angle, NULL)};
}

FsMoment fs_moment_at(const FsMeshing *meshing, double film, double time)
{
    FsMoment moment = {.timing = fs_timing_at(meshing, time)};
    const double pitch = meshing->engagement.pitch;
    const FsRange angles = fs_meshing_angles(meshing);
    const double first =
        moment.timing.angle + pitch * ceil((angles.min - moment.timing.angle) / pitch);
    for (int k = 0; first + k * pitch <= angles.max && moment.count < FS_MAX_TOUCHES; k++) {
        const double angle = first + k * pitch;
        const double gap =
            (moment.timing.lead - fs_meshing_pair_lead(meshing, angle)) * meshing->middle.lever;
        FsTouch *touch = &moment.touches[moment.count];
        if (gap >= film || !fs_meshing_touch(meshing, angle, touch))
            continue;
        moment.on_edge[moment.count] = touch->edge && meshing->edge_contact && gap < BEARING * film;
        moment.films[moment.count++] = film - gap;
    }
    return moment;
}

FsGap fs_marks_sample(const FsMeshing *meshing, FsMate member, FsMeridian place)
{
    const FsGapMap *map = &meshing->maps[member];
    const FsVec2 shares = fs_chart_shares(&meshing->engagement.charts[member], place);
    const FsVec2 at = {CLAMP(shares.x, 0, 1) * (map->size.cols - 1),
                       CLAMP(shares.y, 0, 1) * (map->size.rows - 1)};
    const int col = MIN((int)at.x, map->size.cols - 2);
    const int row = MIN((int)at.y, map->size.rows - 2);
    FsGap sum = {.place = place, .meshes = true};
    for (int up = 0; up < 2; up++) {
        for (int along = 0; along < 2; along++) {
            const FsGap *gap = fs_gap_at(map, row + up, col + along);
            const double weight = (1 - fabs(at.y - row - up)) * (1 - fabs(at.x - col - along));
            sum.meshes = sum.meshes && gap->meshes;
            sum.mark += weight * gap->mark;
            sum.ease_off += weight * gap->ease_off;
            sum.outside += weight * gap->outside;
        }
    }
    return sum;
}

FsColourScale fs_marks_ease_off_scale(const FsMeshing *meshing)
{
    const FsGapMap *map = &meshing->maps[FS_GEAR];
    double greatest = LEAST_EASE_OFF;
    for (int i = 0; i < map->size.rows * map->size.cols; i++)
        if (map->gaps[i].meshes && map->gaps[i].outside <= 0)
            greatest = fmax(greatest, 1000 * map->gaps[i].ease_off);
    FsColourScale scale = fs_colour_scale_rising(greatest);
    scale.title = "Ease-off";
    scale.unit = "µm";
    return scale;
}

static void trace_map(const FsGapMap *map, double (*value)(const FsGap *), double level,
                      bool closed, FsCurves *into)
{
    const int count = map->size.rows * map->size.cols;
    g_autofree FsFieldNode *nodes = g_new(FsFieldNode, (gsize)count);
    for (int i = 0; i < count; i++) {
        const FsGap *gap = &map->gaps[i];
        nodes[i] = (FsFieldNode){{gap->place.face, gap->place.height}, value(gap), 0};
    }
    const FsField field = {.nodes = nodes, .rows = map->size.rows, .cols = map->size.cols};
    fs_field_trace(&field, level, closed, into);
}

/* The gap grows with the square of the distance, so its root interpolates better. */
static double root_of_mark(const FsGap *gap)
{
    return sqrt(gap->mark);
}

static double angle_of(const FsGap *gap)
{
    return gap->meshes ? gap->angle : (double)NAN;
}

void fs_marks_outline(const FsMeshing *meshing, FsMate member, FsCurves *into)
{
    trace_map(&meshing->maps[member], root_of_mark, 1, true, into);
}

static void add_place(FsCurves *into, FsMeridian place)
{
    fs_curves_add(into, fs_vec3(place.face, place.height, 0));
}

FsTrack fs_track_of(const FsMeshing *meshing)
{
    FsTrack track = {0};
    if (meshing->line_contact && !meshing->edge_contact)
        return track;
    for (int i = 0; i < FS_TRACK_POINTS; i++) {
        const double angle = fs_range_at(meshing->carrying, i / (FS_TRACK_POINTS - 1.0));
        FsTouch touch;
        if (fs_meshing_touch(meshing, angle, &touch))
            track.points[i] = (FsTrackPoint){{touch.places[FS_PINION], touch.places[FS_GEAR]},
                                             !meshing->line_contact,
                                             meshing->edge_contact && touch.edge};
    }
    return track;
}

void fs_marks_path(const FsTrack *track, FsMate member, bool edges, FsCurves *into)
{
    for (int i = 0; i < FS_TRACK_POINTS; i++) {
        const FsTrackPoint *point = &track->points[i];
        if (edges ? point->on_edge : point->on_path)
            add_place(into, point->places[member]);
        else
            fs_curves_break(into);
    }
    fs_curves_break(into);
}

bool fs_marks_is_line(const FsMeshing *meshing, const FsTouch *touch, double film)
{
    const double width = fs_range_length(meshing->engagement.charts[FS_GEAR].tooth->face);
    return fs_touch_semi_axis(touch->least_curvature, film, width) >= width;
}

/* The points that meet the meshing condition at this angle, as far as they are marked. */
static void add_line(const FsMeshing *meshing, FsMate member, double angle, FsCurves *into)
{
    g_autoptr(FsCurves) whole = fs_curves_new();
    trace_map(&meshing->maps[member], angle_of, angle, false, whole);
    for (guint i = 0; i < fs_curves_count(whole); i++) {
        const FsPolyline line = fs_curves_line(whole, i);
        double last = 0;
        for (guint k = 0; k < line.count; k++) {
            const FsVec3 *point = &line.points[k];
            const double mark =
                fs_marks_sample(meshing, member, (FsMeridian){point->x, point->y}).mark;
            if (k > 0 && (mark < 1) != (last < 1))
                fs_curves_add(into, fs_lerp(point[-1], *point, (1 - last) / (mark - last)));
            if (mark < 1)
                fs_curves_add(into, *point);
            else
                fs_curves_break(into);
            last = mark;
        }
        fs_curves_break(into);
    }
}

/* A step in the tangent plane, dropped on to the flank's osculating paraboloid. */
static FsVec3 step_on_flank(const FsPoint *point, FsVec3 step)
{
    const double first = fs_dot(step, point->direction);
    const double second = fs_dot(step, fs_cross(point->normal, point->direction));
    return fs_add_scaled(fs_add(point->position, step), point->normal,
                         -(point->k1 * first * first + point->k2 * second * second) / 2);
}

void fs_marks_patch(const FsMeshing *meshing, FsMate member, const FsTouch *touch, double film,
                    FsCurves *into)
{
    const FsChart *chart = &meshing->engagement.charts[member];
    FsPoint centre;
    if (!fs_chart_point(chart, touch->places[member], &centre))
        return;
    if (touch->edge || fs_marks_is_line(meshing, touch, film)) {
        add_line(meshing, member, touch->timing.angle, into);
        return;
    }
    const double limit = fs_range_length(meshing->engagement.charts[FS_GEAR].tooth->face);
    const FsVec3 along =
        fs_scale(touch->long_axes[member], fs_touch_semi_axis(touch->least_curvature, film, limit));
    const FsVec3 across = fs_scale(fs_cross(centre.normal, touch->long_axes[member]),
                                   fs_touch_semi_axis(touch->greatest_curvature, film, limit));
    for (int i = 0; i <= ELLIPSE_STEPS; i++) {
        const double turn = 2 * G_PI * i / ELLIPSE_STEPS;
        const FsVec3 point =
            step_on_flank(&centre, fs_add_scaled(fs_scale(along, cos(turn)), across, sin(turn)));
        add_place(into, fs_chart_clamp(chart, fs_blank_meridian(chart->solver.blank, point)));
    }
    fs_curves_break(into);
}

void fs_marks_ghost(const FsMeshing *ghost, const FsMeshing *meshing, FsMate member, FsCurves *into)
{
    const guint first = into->points->len;
    fs_marks_outline(ghost, member, into);
    const FsTrack track = fs_track_of(ghost);
    fs_marks_path(&track, member, false, into);
    for (guint i = first; i < into->points->len; i++) {
        FsVec3 *point = &g_array_index(into->points, FsVec3, i);
        const FsVec2 shares =
            fs_chart_shares(&ghost->engagement.charts[member], (FsMeridian){point->x, point->y});
        const FsMeridian place = fs_chart_place(&meshing->engagement.charts[member], shares);
        *point = fs_vec3(place.face, place.height, 0);
    }
}
