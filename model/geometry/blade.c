#include "model/geometry/blade.h"

#include "model/error.h"

/* Tip and edge are drawn this many tooth depths long. The solver extends them where it must. */
#define DRAWN_LENGTH 1.5
#define SHORTEST_TIP 1e-3
/* The sine of the steepest angle that an arc may reach within the depth of the teeth. */
#define STEEPEST 0.98

/* A point of the main edge: how far outward of the corner it is, and the edge's angle there. */
typedef struct {
    double offset, height, angle;
} Station;

static double curvature(const FsBlade *blade)
{
    return blade->profile_radius == 0 ? 0 : 1 / blade->profile_radius;
}

static double sine_at(const FsBlade *blade, double height)
{
    return sin(blade->angle) + curvature(blade) * (height - blade->reference_height);
}

/* A chord of a circle runs at the mean of the angles at its ends. */
static Station station_at(const FsBlade *blade, double height)
{
    const double angle = asin(CLAMP(sine_at(blade, height), -STEEPEST, STEEPEST));
    const double reference = blade->reference_height;
    return (Station){reference * tan(blade->angle) +
                         (height - reference) * tan((angle + blade->angle) / 2),
                     height, curvature(blade) == 0 ? blade->angle : angle};
}

static bool has_protuberance(const FsBlade *blade)
{
    return blade->protuberance_height > 0 && blade->protuberance_angle > 0;
}

/* The rounding of radius ρ meets an edge at angle a at the height ρ·(1 − sin a). */
static Station rounding_end(const FsBlade *blade)
{
    const double radius = blade->edge_radius;
    if (!has_protuberance(blade))
        return station_at(blade,
                          radius * (1 - sine_at(blade, 0)) / (1 + curvature(blade) * radius));
    const Station knee = station_at(blade, blade->protuberance_height);
    const double angle = knee.angle - blade->protuberance_angle;
    const double height = radius * (1 - sin(angle));
    return (Station){knee.offset - (knee.height - height) * tan(angle), height, angle};
}

static gboolean refuse(GError **error, const char *section, const char *key, const char *what,
                       double limit)
{
    g_autofree char *setting = g_strconcat(section, ".", key, NULL);
    return fs_fail(error, FS_ERROR_CUT, setting, "%s %.4g mm.", what, limit);
}

static gboolean check(const FsBlade *blade, double size, const char *section, GError **error)
{
    const double top = MAX(size, MAX(blade->relief_height, blade->protuberance_height));
    const bool curls = fabs(sine_at(blade, 0)) > STEEPEST || fabs(sine_at(blade, top)) > STEEPEST;
    if (curvature(blade) != 0 && (curls || 1 + curvature(blade) * blade->edge_radius <= 0))
        return refuse(error, section, "profile_radius",
                      "The profile radius is too small: the edge curls over within a height of",
                      top);
    const double rounding = rounding_end(blade).height;
    if (has_protuberance(blade) && blade->protuberance_height <= rounding)
        return refuse(error, section, "protuberance_height",
                      "The protuberance must reach above the edge radius, which ends at", rounding);
    const double start = has_protuberance(blade) ? blade->protuberance_height : rounding;
    if (blade->relief_height > 0 && blade->relief_angle > 0 && blade->relief_height <= start)
        return refuse(error, section, "tip_relief_height",
                      "The tip relief must begin on the main edge, which starts at", start);
    return TRUE;
}

static void draw_main_edge(FsPen *pen, const FsBlade *blade, Station from, double height)
{
    if (curvature(blade) == 0)
        fs_pen_line(pen, (height - from.height) / cos(from.angle), FS_PART_EDGE);
    else
        fs_pen_arc(pen, fabs(blade->profile_radius), from.angle - station_at(blade, height).angle,
                   FS_PART_EDGE);
}

gboolean fs_blade_draw(const FsBlade *blade, const FsBladeSeat *seat, const char *section,
                       FsEdge *edge, GError **error)
{
    if (!check(blade, seat->size, section, error))
        return FALSE;
    const double length = DRAWN_LENGTH * seat->size;
    Station at = rounding_end(blade);
    const double foot = at.offset - blade->edge_radius * cos(at.angle);
    const double tip = seat->point_width > 0
                           ? fmax(seat->point_width + 2 * foot, SHORTEST_TIP * seat->size)
                           : length;
    const FsVec3 start = fs_add_scaled(seat->corner, seat->outward, foot - tip);
    FsPen pen = {edge, {start, seat->outward, seat->upward}, -tip, seat->size};
    edge->count = 0;
    fs_pen_line(&pen, tip, FS_PART_TIP);
    fs_pen_arc(&pen, blade->edge_radius, G_PI_2 - at.angle, FS_PART_ROUNDING);
    if (has_protuberance(blade)) {
        fs_pen_line(&pen, (blade->protuberance_height - at.height) / cos(at.angle),
                    FS_PART_PROTUBERANCE);
        fs_pen_arc(&pen, 0, -blade->protuberance_angle, FS_PART_PROTUBERANCE);
        at = station_at(blade, blade->protuberance_height);
    }
    if (blade->relief_height > 0 && blade->relief_angle > 0) {
        draw_main_edge(&pen, blade, at, blade->relief_height);
        fs_pen_arc(&pen, 0, -blade->relief_angle, FS_PART_RELIEF);
        fs_pen_line(&pen, MAX(length - blade->relief_height, seat->size / 2), FS_PART_RELIEF);
    } else {
        draw_main_edge(&pen, blade, at, MAX(length, at.height + seat->size / 2));
    }
    return TRUE;
}
