#include "model/families/tool/profile.h"

#include "model/error.h"
#include "model/geometry/polygon.h"
#include "model/geometry/tolerance.h"

#define POINTS "part.points"
#define COLUMNS 3
/* Radians. A smaller turn at a point is the rounding of its figures, and no corner. */
#define LEAST_CORNER 1e-7
/* Radians. Points that turn by less lie on one line, to the figures of a drawing. */
#define STRAIGHT_TURN 2e-3
/* Radians of an arc to a chord, in the search for crossings. */
#define CROSSING_TURN 0.03

static FsVec3 point_of(const FsPartProfile *profile, int index)
{
    return g_array_index(profile->points, FsVec3, index);
}

static double arc_of(const FsPartDrawing *drawing, int index)
{
    return drawing->rows.values[COLUMNS * index + 2];
}

static gboolean check_points(const FsPartProfile *profile, const FsPartDrawing *drawing,
                             GError **error)
{
    const int count = (int)profile->points->len;
    if (count < 2)
        return fs_fail(error, FS_ERROR_CUT, POINTS, "The profile needs a point 2.");
    for (int i = 1; i < count; i++) {
        for (int j = i - 1; j >= 0; j--) {
            const FsVec3 gap = fs_sub(point_of(profile, i), point_of(profile, j));
            if (fs_dot(gap, gap) < FS_LENGTH_TOLERANCE * FS_LENGTH_TOLERANCE)
                return fs_fail(error, FS_ERROR_CUT, POINTS,
                               "Point %d of the profile repeats point %d.", i + 1, j + 1);
        }
        const double half = fs_distance(point_of(profile, i), point_of(profile, i - 1)) / 2;
        const double radius = fabs(arc_of(drawing, i - 1));
        if (radius > 0 && radius < half - FS_LENGTH_TOLERANCE)
            return fs_fail(error, FS_ERROR_CUT, POINTS,
                           "An arc of radius %g mm cannot reach from point %d to point %d: it "
                           "needs at least %.6g mm.",
                           radius, i, i + 1, half);
    }
    return TRUE;
}

/* +1 if the material lies to the left of one who walks the profile, and −1 if to the right. */
static double material_side(const FsPartProfile *profile, const FsPartDrawing *drawing)
{
    double advance = 0;
    for (int i = 1; i < (int)profile->points->len; i++) {
        const FsVec3 from = point_of(profile, i - 1);
        const FsVec3 to = point_of(profile, i);
        advance += drawing->polar ? fs_turn_between(from, to) : to.y - from.y;
    }
    return (advance > -LEAST_CORNER) != drawing->inside ? 1 : -1;
}

static FsVec3 chord_of(const FsPartProfile *profile, int span)
{
    return fs_sub(point_of(profile, span + 1), point_of(profile, span));
}

/* The angle from the tangent at the start of a span, as drawn, to its chord. */
static double half_turn(const FsPartProfile *profile, const FsPartDrawing *drawing, int span)
{
    const double radius = arc_of(drawing, span);
    return radius == 0 ? 0 : asin(CLAMP(fs_length(chord_of(profile, span)) / (2 * radius), -1, 1));
}

/* Whether the line of a span runs straight on into that of the `other`, which there may not be. */
static bool is_straight(const FsPartProfile *profile, const FsPartDrawing *drawing, int span,
                        int other)
{
    return other >= 0 && other + 1 < (int)profile->points->len && arc_of(drawing, other) == 0 &&
           fabs(fs_turn_between(chord_of(profile, span), chord_of(profile, other))) < STRAIGHT_TURN;
}

/* Whether the curve is to run smoothly through a point; `lean` is then the angle from its tangent
 * to the next chord, in y, and from the last chord to the tangent, in x. Between two lines the
 * tangent is that of the circle through three points; an arc keeps its own, and so does a straight
 * run of points. */
static bool is_smoothed(const FsPartProfile *profile, const FsPartDrawing *drawing, int index,
                        FsVec2 *lean)
{
    if (index == 0 || index == (int)profile->points->len - 1)
        return false;
    const FsVec3 before = chord_of(profile, index - 1);
    const FsVec3 after = chord_of(profile, index);
    const double turn = fs_turn_between(before, after);
    const FsVec2 drawn = {half_turn(profile, drawing, index - 1),
                          half_turn(profile, drawing, index)};
    if (fabs(turn - drawn.x - drawn.y) >= drawing->smooth_below)
        return false;
    double first = turn - fs_turn_between(before, fs_add(before, after));
    const bool straight_before = is_straight(profile, drawing, index - 1, index - 2);
    if (straight_before != is_straight(profile, drawing, index, index + 1))
        first = straight_before ? 0 : turn;
    first = drawn.y != 0 ? turn - drawn.y : first;
    first = drawn.x != 0 ? drawn.x : first;
    *lean = (FsVec2){first, turn - first};
    return true;
}

static void add_piece(FsPartProfile *profile, FsVec3 start, FsVec3 tangent, FsVec2 length_and_turn,
                      double side, int point)
{
    const FsPiece piece = {{.start = start,
                            .tangent = tangent,
                            .inward = fs_scale(fs_cross(FS_Z_AXIS, tangent), side),
                            .speed = length_and_turn.x,
                            .turn = side * length_and_turn.y,
                            .u = {0, 1},
                            .part = FS_PART_EDGE},
                           point};
    g_array_append_val(profile->pieces, piece);
    profile->length += length_and_turn.x;
}

/* With the corner that leads into it, if there is one. */
static void add_arc(FsPartProfile *profile, FsVec3 from, FsVec3 to, double half, double side,
                    int point)
{
    const FsVec3 tangent = fs_turn_z(fs_unit(fs_sub(to, from)), -half);
    if (profile->pieces->len > 0) {
        const FsPiece *last = fs_part_piece(profile, profile->pieces->len - 1);
        const FsVec3 arriving = fs_segment_point(&last->segment, 1).tangent;
        const double corner = fs_turn_between(arriving, tangent);
        if (fabs(corner) > LEAST_CORNER)
            add_piece(profile, from, arriving, (FsVec2){0, corner}, side, point);
    }
    const bool straight = fabs(half) < 1e-12;
    const double length = fs_distance(from, to) * (straight ? 1 : half / sin(half));
    add_piece(profile, from, tangent, (FsVec2){length, straight ? 0 : 2 * half}, side, point);
}

/* A smoothed span is two arcs of equal chords, which meet with one tangent. */
static void add_span(FsPartProfile *profile, const FsPartDrawing *drawing, int span, double side)
{
    const FsVec3 from = point_of(profile, span);
    const FsVec3 to = point_of(profile, span + 1);
    FsVec2 start = {0};
    FsVec2 end = {0};
    const bool first = is_smoothed(profile, drawing, span, &start);
    const bool last = is_smoothed(profile, drawing, span + 1, &end);
    if (arc_of(drawing, span) != 0 || !first || !last) {
        const double own = first ? start.y : end.x;
        add_arc(profile, from, to,
                arc_of(drawing, span) != 0 ? half_turn(profile, drawing, span) : own, side, span);
        return;
    }
    const double quarter = (start.y + end.x) / 4;
    const FsVec3 half = fs_scale(fs_sub(to, from), 0.5);
    const FsVec3 joint =
        fs_add_scaled(fs_add(from, half), fs_cross(FS_Z_AXIS, half), -tan(quarter));
    add_arc(profile, from, joint, start.y - quarter, side, span);
    add_arc(profile, joint, to, end.x - quarter, side, span);
}

GArray *fs_part_profile_flatten(const FsPartProfile *profile, double turn)
{
    GArray *vertices = g_array_new(FALSE, FALSE, sizeof(FsPartVertex));
    bool joined = false;
    for (guint i = 0; i < profile->pieces->len; i++) {
        const FsPiece *piece = fs_part_piece(profile, i);
        const int steps = (int)MAX(1, ceil(fabs(piece->segment.turn) / turn));
        for (int k = joined ? 1 : 0; k <= steps && !fs_piece_is_corner(piece); k++) {
            const FsPartVertex vertex = {fs_segment_point(&piece->segment, (double)k / steps),
                                         piece->point};
            g_array_append_val(vertices, vertex);
        }
        joined = !fs_piece_is_corner(piece);
    }
    return vertices;
}

static bool links_touch(FsVec3 a, FsVec3 b, FsVec3 c, FsVec3 d, bool neighbours)
{
    const double slack = FS_LENGTH_TOLERANCE;
    if (MAX(a.y, b.y) + slack < MIN(c.y, d.y) || MAX(c.y, d.y) + slack < MIN(a.y, b.y))
        return false;
    if (fs_chord_distance(c, d, a) < slack || fs_chord_distance(a, b, d) < slack)
        return true;
    const bool parallel = fabs(fs_cross(fs_unit(fs_sub(b, a)), fs_unit(fs_sub(d, c))).z) < 1e-9;
    return !neighbours && !parallel && fs_shares_within(fs_lines_meet(a, b, c, d));
}

static gboolean check_crossings(const FsPartProfile *profile, GError **error)
{
    g_autoptr(GArray) all = fs_part_profile_flatten(profile, CROSSING_TURN);
    FsPartVertex *path = &g_array_index(all, FsPartVertex, 0);
    int count = 1;
    for (guint i = 1; i < all->len; i++) {
        if (fs_distance(path[i].at.position, path[count - 1].at.position) > FS_WELD_TOLERANCE)
            path[count++] = path[i];
    }
    for (int j = 2; j < count; j++) {
        for (int i = 1; i < j; i++) {
            if (links_touch(path[i - 1].at.position, path[i].at.position, path[j - 1].at.position,
                            path[j].at.position, i + 1 == j))
                return fs_fail(error, FS_ERROR_CUT, POINTS,
                               "The profile crosses itself: the stretch from point %d to point %d "
                               "meets the one from point %d to point %d.",
                               path[j].point + 1, path[j].point + 2, path[i].point + 1,
                               path[i].point + 2);
        }
    }
    return TRUE;
}

static void measure_box(FsPartProfile *profile)
{
    g_autoptr(GArray) vertices = fs_part_profile_flatten(profile, G_PI / 8);
    FsRange x = FS_EMPTY_RANGE;
    FsRange y = FS_EMPTY_RANGE;
    for (guint i = 0; i < vertices->len; i++) {
        x = fs_range_with(x, g_array_index(vertices, FsPartVertex, i).at.position.x);
        y = fs_range_with(y, g_array_index(vertices, FsPartVertex, i).at.position.y);
    }
    profile->x = x;
    profile->y = y;
    profile->size = hypot(x.max - x.min, y.max - y.min);
}

gboolean fs_part_profile_draw(FsPartProfile *profile, const FsPartDrawing *drawing, GError **error)
{
    *profile = (FsPartProfile){.points = g_array_new(FALSE, FALSE, sizeof(FsVec3)),
                               .pieces = g_array_new(FALSE, FALSE, sizeof(FsPiece))};
    for (int i = 0; i + COLUMNS <= drawing->rows.count; i += COLUMNS) {
        const FsVec3 point = {drawing->rows.values[i], drawing->rows.values[i + 1], 0};
        g_array_append_val(profile->points, point);
    }
    if (!check_points(profile, drawing, error))
        return FALSE;
    const double side = material_side(profile, drawing);
    for (int span = 0; span + 1 < (int)profile->points->len; span++)
        add_span(profile, drawing, span, side);
    measure_box(profile);
    return check_crossings(profile, error);
}

void fs_part_profile_clear(FsPartProfile *profile)
{
    g_clear_pointer(&profile->points, g_array_unref);
    g_clear_pointer(&profile->pieces, g_array_unref);
}
