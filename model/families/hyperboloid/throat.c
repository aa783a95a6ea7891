/* The generating edge in the normal section at the throat. */
#include "model/error.h"
#include "model/families/hyperboloid/hyperboloid.h"

/* An ellipse is drawn as so many involutes, which meet it with their ends and tangents, and stay
 * within a nanometre or so of it. */
enum {
    ELLIPSE_PIECES = 12
};

/* The sine of the parameter beyond which an arc would curl over. */
#define CURL 0.95

/* A point of the profile: from the pitch point, x toward the tooth and y up. */
typedef struct {
    FsVec2 at;
    double angle; /* of the tangent from y */
} Station;

/* An arc is (−a·cos t, b·sin t) about its centre. This is t at the pitch point. */
static double pitch_parameter(const FsThroat *throat)
{
    return atan(tan(throat->pressure_angle) * throat->semi_axes.y / throat->semi_axes.x);
}

static FsRange drawable_heights(const FsThroat *throat)
{
    if (throat->kind == FS_PROFILE_LINE)
        return (FsRange){-HUGE_VAL, HUGE_VAL};
    const double sine = sin(pitch_parameter(throat));
    return (FsRange){-throat->semi_axes.y * (CURL + sine), throat->semi_axes.y * (CURL - sine)};
}

static Station station_at(const FsThroat *throat, double height)
{
    if (throat->kind == FS_PROFILE_LINE)
        return (Station){{height * tan(throat->pressure_angle), height}, throat->pressure_angle};
    const FsVec2 axes = throat->semi_axes;
    const double pitch = pitch_parameter(throat);
    const double t = asin(sin(pitch) + height / axes.y);
    return (Station){{axes.x * (cos(pitch) - cos(t)), height}, atan(tan(t) * axes.x / axes.y)};
}

double fs_throat_half_width(const FsThroat *throat, double height)
{
    return G_PI * throat->module / 4 + throat->thinning / 2 + station_at(throat, height).at.x;
}

/* The tooth that cuts the conjugate mate is this much higher than the gear's. */
static double tip_clearance(const FsThroat *throat)
{
    return fmax(throat->dedendum - throat->addendum, 0.1 * throat->module);
}

double fs_throat_cutting_addendum(const FsThroat *throat)
{
    return throat->addendum + tip_clearance(throat);
}

gboolean fs_throat_check(const FsThroat *throat, GError **error)
{
    const FsRange heights = drawable_heights(throat);
    const double share = fmin(heights.max / fs_throat_cutting_addendum(throat),
                              -heights.min / (1.1 * throat->dedendum));
    if (heights.max <= 0)
        return fs_fail(error, FS_ERROR_CUT, "gear.axis_ratio",
                       "The ellipse is too tall for this pressure angle: its axis ratio must be "
                       "less than %.3g.",
                       tan(asin(CURL)) / tan(throat->pressure_angle));
    return share >= 1 || fs_fail(error, FS_ERROR_CUT, "gear.profile_radius",
                                 "The arc curls over within the depth of the teeth: its radius "
                                 "must be at least %.4g mm.",
                                 throat->semi_axes.x / share);
}

/* The involute from one station to the next. Over the angle δ its chord is
 * ρ₀·(sin δ, 1 − cos δ) + (ρ₁ − ρ₀)/δ·(δ·sin δ + cos δ − 1, sin δ − δ·cos δ). */
static void draw_piece(FsPen *pen, Station from, Station to)
{
    const FsVec2 run = {to.at.x - from.at.x, to.at.y - from.at.y};
    const FsVec2 chord = {fabs(run.x * sin(from.angle) + run.y * cos(from.angle)),
                          fabs(run.x * cos(from.angle) - run.y * sin(from.angle))};
    const double delta = fabs(to.angle - from.angle);
    const FsVec2 even = {sin(delta), 2 * pow(sin(delta / 2), 2)};
    const FsVec2 growing = {even.x - even.y / delta, even.x / delta - cos(delta)};
    const double determinant = even.x * growing.y - even.y * growing.x;
    const double first = (chord.x * growing.y - chord.y * growing.x) / determinant;
    const double growth = (even.x * chord.y - even.y * chord.x) / determinant;
    fs_pen_involute(pen, first, first + growth, from.angle - to.angle, FS_PART_EDGE);
}

static void draw_profile(FsPen *pen, const FsThroat *throat, double from, double to)
{
    if (throat->kind == FS_PROFILE_LINE) {
        fs_pen_line(pen, fabs(to - from) / cos(throat->pressure_angle), FS_PART_EDGE);
    } else if (throat->kind == FS_PROFILE_ARC) {
        fs_pen_arc(pen, throat->semi_axes.x,
                   station_at(throat, from).angle - station_at(throat, to).angle, FS_PART_EDGE);
    } else {
        for (int i = 0; i < ELLIPSE_PIECES; i++)
            draw_piece(pen, station_at(throat, fs_mix(from, to, (double)i / ELLIPSE_PIECES)),
                       station_at(throat, fs_mix(from, to, (i + 1.0) / ELLIPSE_PIECES)));
    }
}

static FsVec3 seat_point(const FsEdgeSeat *seat, double across, double height)
{
    return fs_add_scaled(fs_add_scaled(seat->pitch_point, seat->outward, across), FS_X_AXIS,
                         height);
}

/* Away from the throat the edge rises out of the hyperboloids, so it is drawn on below the root: to
 * where straight sides would have met. */
static double lowest_height(const FsThroat *throat)
{
    const double apex = fs_throat_half_width(throat, 0) / tan(throat->pressure_angle);
    return fmax(-CLAMP(1.1 * apex, 1.1 * throat->dedendum, 2.5 * throat->dedendum),
                drawable_heights(throat).min);
}

void fs_throat_draw_space(const FsThroat *throat, const FsEdgeSeat *seat, FsEdge *edge)
{
    const double size = throat->addendum + throat->dedendum;
    const double bottom = lowest_height(throat);
    const FsVec3 start = seat_point(seat, fs_throat_half_width(throat, bottom) - size, bottom);
    FsPen pen = {edge, {start, seat->outward, FS_X_AXIS}, -size, size};
    edge->count = 0;
    fs_pen_line(&pen, size, FS_PART_TIP);
    fs_pen_arc(&pen, 0, G_PI_2 - station_at(throat, bottom).angle, FS_PART_ROUNDING);
    draw_profile(&pen, throat, bottom,
                 fmin(throat->addendum + throat->module / 2, drawable_heights(throat).max));
}

void fs_throat_draw_tooth(const FsThroat *throat, const FsEdgeSeat *seat, FsEdge *edge)
{
    const double size = throat->addendum + throat->dedendum;
    const double rise = tip_clearance(throat) / 2;
    const Station end = station_at(throat, throat->addendum + rise);
    const double radius = rise / (1 - sin(end.angle));
    const double across = fs_throat_half_width(throat, end.at.y) + radius * cos(end.angle);
    const double land = size / 4;
    FsPen pen = {
        edge,
        {seat_point(seat, across + land, end.at.y + rise), fs_scale(seat->outward, -1), {-1, 0, 0}},
        -land,
        size};
    edge->count = 0;
    fs_pen_line(&pen, land, FS_PART_TIP);
    fs_pen_arc(&pen, radius, G_PI_2 - end.angle, FS_PART_ROUNDING);
    draw_profile(&pen, throat, end.at.y, lowest_height(throat));
}
