/* Vectors in the plane and in space. Lengths are millimetres and angles radians throughout. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} FsVec2;

typedef struct {
    double x, y, z;
} FsVec3;

typedef struct {
    double min, max;
} FsRange;

#define FS_X_AXIS ((FsVec3){1, 0, 0})
#define FS_Y_AXIS ((FsVec3){0, 1, 0})
#define FS_Z_AXIS ((FsVec3){0, 0, 1})
#define FS_ORIGIN ((FsVec3){0, 0, 0})
#define FS_EMPTY_RANGE ((FsRange){HUGE_VAL, -HUGE_VAL})
#define FS_INCH 25.4

static inline double fs_radians(double degrees)
{
    return degrees * (G_PI / 180);
}

static inline double fs_degrees(double radians)
{
    return radians * (180 / G_PI);
}

/* The same angle, moved by whole turns to within half a turn of `near`. */
static inline double fs_angle_near(double angle, double near)
{
    return angle - 2 * G_PI * round((angle - near) / (2 * G_PI));
}

/* To so many significant figures. The value must be above 0. */
static inline double fs_round_figures(double value, int figures)
{
    const double factor = pow(10, figures - 1 - floor(log10(value)));
    return round(value * factor) / factor;
}

static inline double fs_mix(double from, double to, double share)
{
    return from + (to - from) * share;
}

static inline FsRange fs_range_with(FsRange range, double value)
{
    return (FsRange){MIN(range.min, value), MAX(range.max, value)};
}

static inline double fs_range_length(FsRange range)
{
    return range.max - range.min;
}

static inline double fs_range_at(FsRange range, double share)
{
    return fs_mix(range.min, range.max, share);
}

static inline bool fs_same_range(FsRange a, FsRange b)
{
    return a.min == b.min && a.max == b.max;
}

/* How far along the range a value lies; 0 if the range has no length. */
static inline double fs_range_share(FsRange range, double value)
{
    return range.max != range.min ? (value - range.min) / (range.max - range.min) : 0;
}

/* How far the value lies outside the range; negative inside it. */
static inline double fs_beyond(FsRange range, double value)
{
    return MAX(range.min - value, value - range.max);
}

static inline FsVec3 fs_vec3(double x, double y, double z)
{
    return (FsVec3){x, y, z};
}

static inline bool fs_same_vector(FsVec3 a, FsVec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline FsVec3 fs_add(FsVec3 a, FsVec3 b)
{
    return (FsVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline FsVec3 fs_sub(FsVec3 a, FsVec3 b)
{
    return (FsVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline FsVec3 fs_scale(FsVec3 a, double factor)
{
    return (FsVec3){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor·b */
static inline FsVec3 fs_add_scaled(FsVec3 a, FsVec3 b, double factor)
{
    return (FsVec3){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline FsVec3 fs_lerp(FsVec3 from, FsVec3 to, double share)
{
    return fs_add_scaled(from, fs_sub(to, from), share);
}

static inline double fs_dot(FsVec3 a, FsVec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline FsVec3 fs_cross(FsVec3 a, FsVec3 b)
{
    return (FsVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The angle about z, from the x axis. */
static inline double fs_bearing(FsVec3 a)
{
    return atan2(a.y, a.x);
}

/* The turn about z, within half a turn either way, from one point's bearing to another's. */
static inline double fs_turn_between(FsVec3 from, FsVec3 to)
{
    return atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
}

static inline double fs_length(FsVec3 a)
{
    return sqrt(fs_dot(a, a));
}

static inline double fs_distance(FsVec3 a, FsVec3 b)
{
    return fs_length(fs_sub(a, b));
}

/* The zero vector stays zero. */
static inline FsVec3 fs_unit(FsVec3 a)
{
    const double length = fs_length(a);
    return length > 0 ? fs_scale(a, 1 / length) : a;
}

static inline double fs_angle_between(FsVec3 a, FsVec3 b)
{
    return atan2(fs_length(fs_cross(a, b)), fs_dot(a, b));
}

/* Some unit vector square to `a`. */
static inline FsVec3 fs_square_to(FsVec3 a)
{
    return fs_unit(fs_cross(a, fabs(a.x) < fabs(a.z) ? FS_X_AXIS : FS_Z_AXIS));
}

/* Distance from the z axis. */
static inline double fs_radius(FsVec3 a)
{
    return sqrt(a.x * a.x + a.y * a.y);
}

static inline FsVec3 fs_turn_z(FsVec3 a, double angle)
{
    const double c = cos(angle);
    const double s = sin(angle);
    return (FsVec3){c * a.x - s * a.y, s * a.x + c * a.y, a.z};
}
