#include "model/geometry/edge-points.h"

/* Radians. A smaller turn is none. */
#define STRAIGHT 1e-10

/* In the plane of the edge, from its tangent toward the tool. */
static double bearing(const FsPen *pen, FsVec3 direction)
{
    return atan2(fs_dot(direction, pen->at.inward), fs_dot(direction, pen->at.tangent));
}

static void draw_chord(FsPen *pen, double length, double turn, FsBladePart part)
{
    if (fabs(turn) < STRAIGHT)
        fs_pen_line(pen, length, part);
    else
        fs_pen_arc(pen, length / (2 * sin(fabs(turn) / 2)), turn, part);
}

static void turn_to(FsPen *pen, FsVec3 direction, FsBladePart part)
{
    const double turn = bearing(pen, direction);
    if (fabs(turn) < STRAIGHT)
        return;
    if (pen->edge->count > 0) {
        fs_pen_arc(pen, 0, turn, part);
        return;
    }
    const FsVec3 normal = fs_cross(pen->at.tangent, pen->at.inward);
    pen->at.tangent = fs_unit(direction);
    pen->at.inward = fs_cross(normal, pen->at.tangent);
}

/* Of the circle through a point and its two nearest neighbours. With chords a and b that meet at
 * the middle point, the tangent there is a/|a|² + b/|b|²; that at an end is its mirror image. */
static FsVec3 tangent_at(const FsVec3 *points, int count, int index)
{
    const int middle = CLAMP(index, 1, count - 2);
    const FsVec3 a = fs_sub(points[middle], points[middle - 1]);
    const FsVec3 b = fs_sub(points[middle + 1], points[middle]);
    const FsVec3 tangent = fs_add_scaled(fs_scale(a, 1 / fs_dot(a, a)), b, 1 / fs_dot(b, b));
    if (index == middle)
        return tangent;
    const FsVec3 chord = fs_unit(index < middle ? a : b);
    return fs_sub(fs_scale(chord, 2 * fs_dot(chord, tangent)), tangent);
}

/* Two arcs with equal chords. If the tangents at the ends make angles α and β with the whole
 * chord, the one between the arcs makes −(α + β)/2. */
void fs_pen_biarc(FsPen *pen, FsVec3 end, FsVec3 tangent, FsBladePart part)
{
    const FsVec3 chord = fs_sub(end, pen->at.position);
    const double first = -bearing(pen, chord);
    const double last = fs_angle_near(first + bearing(pen, tangent), 0);
    const double middle = -(first + last) / 2;
    const double length = fs_length(chord) / (2 * cos((first - last) / 4));
    draw_chord(pen, length, middle - first, part);
    draw_chord(pen, length, last - middle, part);
}

void fs_pen_through(FsPen *pen, const FsVec3 *points, int count, bool smooth, FsBladePart part)
{
    smooth = smooth && count > 2;
    for (int i = 1; i < count; i++) {
        if (!smooth || i == 1)
            turn_to(pen, smooth ? tangent_at(points, count, 0) : fs_sub(points[i], points[i - 1]),
                    part);
        if (smooth)
            fs_pen_biarc(pen, points[i], tangent_at(points, count, i), part);
        else
            fs_pen_line(pen, fs_distance(points[i], points[i - 1]), part);
    }
}
