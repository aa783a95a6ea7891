/* The edge of a custom design, drawn piece by piece. */
#include "model/error.h"
#include "model/families/custom/machine.h"
#include "model/geometry/edge-points.h"
#include "model/geometry/tolerance.h"

#define LEAST_SINE 1e-6
#define LEAST_RADIUS (FS_LENGTH_TOLERANCE / 100)

gboolean fs_custom_direction(const FsDesign *design, const char *section, const char *key,
                             FsVec3 other, FsVec3 *direction, GError **error)
{
    g_autofree char *path = g_strconcat(section, ".", key, NULL);
    const FsVec3 given = fs_unit(fs_design_vector(design, section, key));
    const FsVec3 square = fs_add_scaled(given, other, -fs_dot(given, other));
    *direction = fs_unit(square);
    if (fs_length(given) < 0.5)
        return fs_fail(error, FS_ERROR_SETTING, path, "%s is zero, and so gives no direction.",
                       path);
    return fs_length(square) > LEAST_SINE ||
           fs_fail(error, FS_ERROR_SETTING, path,
                   "%s runs along the direction given before it, but must cross it.", path);
}

typedef struct {
    const FsDesign *design;
    FsPose plane;
    FsPen pen;
} Drawing;

static gboolean check_room(const Drawing *drawing, const char *section, int needed, GError **error)
{
    return drawing->pen.edge->count + needed <= FS_EDGE_MAX_SEGMENTS ||
           fs_fail(error, FS_ERROR_SETTING, section,
                   "With [%s] the edge has more than %d lines and arcs; a point counts as two.",
                   section, FS_EDGE_MAX_SEGMENTS);
}

/* Points that begin the edge place it; any others are reached from where it stands. */
static gboolean draw_points(Drawing *drawing, const char *section, FsBladePart part, GError **error)
{
    g_autofree char *path = g_strconcat(section, ".points", NULL);
    const FsNumbers numbers = fs_design_list(drawing->design, section, "points");
    FsVec3 points[FS_EDGE_MAX_SEGMENTS] = {drawing->pen.at.position};
    int count = drawing->pen.edge->count > 0;
    for (int i = 0; i < numbers.count; i += 2) {
        const FsVec3 point =
            fs_pose_point(&drawing->plane, fs_vec3(numbers.values[i], numbers.values[i + 1], 0));
        if (count == 0 || fs_distance(point, points[count - 1]) > FS_LENGTH_TOLERANCE)
            points[count++] = point;
        else if (i > 0)
            return fs_fail(error, FS_ERROR_SETTING, path,
                           "Point %d of [%s] repeats the one before.", i / 2 + 1, section);
        const FsVec3 before =
            count > 2 ? fs_sub(points[count - 2], points[count - 3]) : drawing->pen.at.tangent;
        if (count > 1 + (drawing->pen.edge->count == 0) &&
            fs_angle_between(before, fs_sub(point, points[count - 2])) > G_PI - LEAST_SINE)
            return fs_fail(error, FS_ERROR_SETTING, path,
                           "Point %d of [%s] goes straight back along the edge.", i / 2 + 1,
                           section);
    }
    if (count < 2)
        return fs_fail(error, FS_ERROR_SETTING, path, "[%s] needs more points to make a line.",
                       section);
    if (!check_room(drawing, section, 2 * count - 1, error))
        return FALSE;
    drawing->pen.at.position = points[0];
    fs_pen_through(&drawing->pen, points, count,
                   fs_design_choice(drawing->design, section, "join") == 0, part);
    return TRUE;
}

static gboolean draw_piece(Drawing *drawing, const char *section, GError **error)
{
    const FsDesign *design = drawing->design;
    const FsCustomPiece kind = (FsCustomPiece)fs_design_choice(design, section, "kind");
    const FsBladePart part = (FsBladePart)fs_design_choice(design, section, "part");
    const double radius = fs_design_number(design, section, "radius");
    if (kind == FS_PIECE_OF_POINTS)
        return draw_points(drawing, section, part, error);
    if (!check_room(drawing, section, 1, error))
        return FALSE;
    if (kind == FS_PIECE_OF_LINE) {
        fs_pen_line(&drawing->pen, fs_design_number(design, section, "length"), part);
        return TRUE;
    }
    const double last =
        kind == FS_PIECE_OF_ARC ? radius : fs_design_number(design, section, "end_radius");
    /* An involute that begins on its base circle must not be taken for a corner. */
    fs_pen_involute(&drawing->pen, last > 0 ? fmax(radius, LEAST_RADIUS) : radius, last,
                    fs_design_number(design, section, "angle"), part);
    return TRUE;
}

static gboolean draw(const FsDesign *design, const char *list, FsPen pen, GError **error)
{
    Drawing drawing = {design, {.origin = fs_design_vector(design, list, "origin")}, pen};
    FsPose *plane = &drawing.plane;
    if (!fs_custom_direction(design, list, "x_axis", FS_ORIGIN, &plane->x, error) ||
        !fs_custom_direction(design, list, "y_axis", plane->x, &plane->y, error))
        return FALSE;
    const double heading = fs_design_number(design, list, "heading");
    const double left = fs_design_choice(design, list, "material") == 0 ? 1 : -1;
    drawing.pen.at =
        (FsEdgePoint){plane->origin, fs_pose_vector(plane, fs_turn_z(FS_X_AXIS, heading)),
                      fs_pose_vector(plane, fs_turn_z(fs_vec3(0, left, 0), heading))};
    pen.edge->count = 0;
    for (int i = 1; i <= fs_design_count(design, list); i++)
        if (!draw_piece(&drawing, fs_section_name(list, i).text, error))
            return FALSE;
    return TRUE;
}

/* It is drawn twice: the first time tells its length, and where its tip ends. */
gboolean fs_custom_edge(const FsDesign *design, int side, double size, FsEdge *edge, GError **error)
{
    const char *list = fs_custom_edge_list(side);
    if (!draw(design, list, (FsPen){.edge = edge, .size = size > 0 ? size : 1}, error))
        return FALSE;
    double length = 0;
    for (int i = 0; i < edge->count; i++)
        length +=
            fs_segment_length(&edge->segments[i], edge->segments[i].u.min, edge->segments[i].u.max);
    if (length < FS_LENGTH_TOLERANCE)
        return fs_fail(error, FS_ERROR_SETTING, list,
                       "The edge of [%s] has no length: add a line, an arc or points as [%s.%d].",
                       list, list, fs_design_count(design, list) + 1);
    const FsPen pen = {.edge = edge,
                       .u = -edge->segments[fs_edge_foot(edge)].u.min,
                       .size = size > 0 ? size : length / 3};
    return draw(design, list, pen, error);
}
