/* Four doubles at once, for the solver's innermost work. A vector in space takes three lanes. The
 * compiler's vector extension maps them to whatever instructions the processor has. */
#pragma once

#include "model/geometry/pose.h"

/* Compiles a function twice, and picks the one with AVX2 and FMA at start-up where there are such.
 * The sanitizers are not ready yet when that choice is made. Without inlining, as at -O0, the clone
 * would pass vectors to the other functions in registers that they do not read. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 &&          \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && !defined(__NO_INLINE__)
#define FS_HOT __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define FS_HOT
#endif

#define FS_LANES 4

typedef double FsLanes __attribute__((vector_size(FS_LANES * sizeof(double))));
typedef gint64 FsLaneBits __attribute__((vector_size(FS_LANES * sizeof(gint64))));

static inline FsLanes fs_lanes(FsVec3 v)
{
    return (FsLanes){v.x, v.y, v.z, 0};
}

static inline FsVec3 fs_lanes_vec3(FsLanes v)
{
    return (FsVec3){v[0], v[1], v[2]};
}

static inline FsLanes fs_lanes_cycle(FsLanes v)
{
    return (FsLanes){v[1], v[2], v[0], v[3]};
}

static inline FsLanes fs_lanes_cross(FsLanes a, FsLanes b)
{
    return fs_lanes_cycle(a * fs_lanes_cycle(b) - fs_lanes_cycle(a) * b);
}

static inline double fs_lanes_sum(FsLanes v)
{
    return v[0] + v[1] + v[2];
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
