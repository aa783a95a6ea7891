/* Several doubles at once, one in each lane, so that the solver finds several points in the time of
 * one. The compiler's vector extension maps them to whatever instructions the processor has. No
 * lane ever affects another. */
#pragma once

#include <stdbool.h>

#include "model/geometry/pose.h"

/* FS_HOT compiles a function twice, and picks the one with AVX2 and FMA at start-up where there are
 * such. The sanitizers are not ready yet when that choice is made. Without inlining, as at -O0, the
 * clone would pass vectors to the other functions in registers that they do not read. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 &&          \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && !defined(__NO_INLINE__)
#define FS_HOT __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#define FS_LANES 4
#else
#define FS_HOT __attribute__((flatten))
#define FS_LANES 2
#endif

typedef double FsLanes __attribute__((vector_size(FS_LANES * sizeof(double))));

/* What a comparison gives: all bits are set in a lane where it holds. */
typedef gint64 FsLaneBits __attribute__((vector_size(FS_LANES * sizeof(gint64))));

/* The value in every lane. */
static inline FsLanes fs_lanes(double value)
{
    return value - (FsLanes){0};
}

static inline bool fs_lanes_any(FsLaneBits bits)
{
    gint64 any = 0;
    for (int i = 0; i < FS_LANES; i++)
        any |= bits[i];
    return any != 0;
}

static inline FsLanes fs_lanes_choose(FsLaneBits where, FsLanes then, FsLanes otherwise)
{
    return (FsLanes)((where & (FsLaneBits)then) | (~where & (FsLaneBits)otherwise));
}

static inline FsLanes fs_lanes_max(FsLanes a, FsLanes b)
{
    return fs_lanes_choose(a > b, a, b);
}

static inline FsLanes fs_lanes_abs(FsLanes a)
{
    return (FsLanes)((FsLaneBits)a & G_MAXINT64);
}

/* `a`, negated where `sign` has its sign bit set. */
static inline FsLanes fs_lanes_signed(FsLanes a, FsLanes sign)
{
    return (FsLanes)((FsLaneBits)a ^ ((FsLaneBits)sign & G_MININT64));
}

static inline FsLanes fs_lanes_sqrt(FsLanes a)
{
    FsLanes root = a;
    for (int i = 0; i < FS_LANES; i++)
        root[i] = sqrt(a[i]);
    return root;
}

/* A vector in each lane. */
typedef struct {
    FsLanes x, y, z;
} FsLaneVec;

static inline FsLaneVec fs_lanes_vec(FsVec3 v)
{
    return (FsLaneVec){fs_lanes(v.x), fs_lanes(v.y), fs_lanes(v.z)};
}

static inline FsVec3 fs_lanes_get(const FsLaneVec *v, int lane)
{
    return (FsVec3){v->x[lane], v->y[lane], v->z[lane]};
}

static inline FsLaneVec fs_lanes_add(FsLaneVec a, FsLaneVec b)
{
    return (FsLaneVec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline FsLaneVec fs_lanes_sub(FsLaneVec a, FsLaneVec b)
{
    return (FsLaneVec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline FsLaneVec fs_lanes_scale(FsLaneVec a, FsLanes factor)
{
    return (FsLaneVec){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor·b */
static inline FsLaneVec fs_lanes_add_scaled(FsLaneVec a, FsLaneVec b, FsLanes factor)
{
    return (FsLaneVec){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline FsLanes fs_lanes_dot(FsLaneVec a, FsLaneVec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* a + b × c */
static inline FsLaneVec fs_lanes_add_cross(FsLaneVec a, FsLaneVec b, FsLaneVec c)
{
    return (FsLaneVec){a.x + b.y * c.z - b.z * c.y, a.y + b.z * c.x - b.x * c.z,
                       a.z + b.x * c.y - b.y * c.x};
}

static inline FsLaneVec fs_lanes_cross(FsLaneVec a, FsLaneVec b)
{
    return (FsLaneVec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* One over the length, or 0 for the zero vector. */
static inline FsLanes fs_lanes_per_length(FsLaneVec a)
{
    const FsLanes length = fs_lanes_sqrt(fs_lanes_dot(a, a));
    return fs_lanes_choose(length > 0, 1 / length, fs_lanes(0));
}

static inline FsLaneVec fs_lanes_unit(FsLaneVec a)
{
    return fs_lanes_scale(a, fs_lanes_per_length(a));
}

typedef struct {
    FsLanes sine, cosine;
} FsLaneAngles;

/* To the last bit or two for angles below 10⁶. An angle is k·π + r, with π in two parts of which
 * the first times k is exact. The Taylor series of r/2, which is at most π/4, are then doubled. */
static inline FsLaneAngles fs_lanes_sincos(FsLanes angles)
{
    const double whole = 0x1.8p52; /* adding it rounds to a whole number, left in the lowest bits */
    const FsLanes shifted = angles * (1 / G_PI) + whole;
    const FsLanes k = shifted - whole;
    const FsLanes x = ((angles - k * 0x1.921fb544p1) - k * 0x1.0b4611a626331p-33) * 0.5;
    const FsLanes x2 = x * x;
    const FsLanes x4 = x2 * x2;
    const FsLanes x8 = x4 * x4;
    const FsLanes odd = (x2 * (1.0 / 120) - 1.0 / 6) + x4 * (x2 * (1.0 / 362880) - 1.0 / 5040) +
                        x8 * ((x2 * (1.0 / 6227020800) - 1.0 / 39916800) +
                              x4 * (x2 * (1.0 / 355687428096000) - 1.0 / 1307674368000));
    const FsLanes even = (x2 * (1.0 / 24) - 1.0 / 2) + x4 * (x2 * (1.0 / 40320) - 1.0 / 720) +
                         x8 * ((x2 * (1.0 / 479001600) - 1.0 / 3628800) +
                               x4 * (x2 * (1.0 / 20922789888000) - 1.0 / 87178291200));
    const FsLanes sine = x + x * x2 * odd;
    const FsLanes cosine = 1 + x2 * even;
    const FsLaneBits flip = -((FsLaneBits)shifted & 1) & G_MININT64;
    return (FsLaneAngles){(FsLanes)((FsLaneBits)(2 * sine * cosine) ^ flip),
                          (FsLanes)((FsLaneBits)(1 - 2 * sine * sine) ^ flip)};
}
