/* The blank of a gear: a body of revolution about z, and the coordinates used on its teeth. */
#pragma once

#include <stdbool.h>

#include "model/geometry/vec.h"

/* A place in the meridian plane. `face` runs along the pitch cone from its apex, so it is the
 * cone distance of a bevel gear and z of a cylindrical one. `height` is square to it, toward the
 * tips. The surface of constant `face` is a section: a back cone, or a plane square to the axis. */
typedef struct {
    double face, height;
} FsMeridian;

/* A cone or hyperboloid about z: height = base + slope·face + √(throat² + (flare·face)²). */
typedef struct {
    double base, slope, throat, flare;
} FsContour;

/* What bounds the tooth spaces from below. */
typedef enum {
    FS_ROOT_CUT,     /* what the tips of the blades leave */
    FS_ROOT_FLOOR,   /* the nominal root: nothing is cut below it */
    FS_ROOT_BRIDGED, /* a straight line from foot to foot, where no real tool has those tips */
} FsRootKind;

typedef struct {
    double cone_cos, cone_sin; /* of the pitch angle: 0 for a cylinder, 90° for a face gear */
    double apex;               /* z where face and height are both 0 */
    FsRange face;              /* toe to heel */
    FsContour tip;
    FsContour pitch;
    FsContour root; /* nominal */
    FsRootKind root_kind;
    double bore_radius; /* 0 chooses one */
    double web;         /* the least length of the bore; 0 is the depth of the teeth */
} FsBlank;

static inline FsMeridian fs_blank_meridian(const FsBlank *blank, FsVec3 point)
{
    const double radius = fs_radius(point);
    const double axial = point.z - blank->apex;
    return (FsMeridian){axial * blank->cone_cos + radius * blank->cone_sin,
                        radius * blank->cone_cos - axial * blank->cone_sin};
}

static inline double fs_blank_radius(const FsBlank *blank, FsMeridian place)
{
    return place.face * blank->cone_sin + place.height * blank->cone_cos;
}

static inline FsVec3 fs_blank_point(const FsBlank *blank, FsMeridian place, double angle)
{
    const double radius = fs_blank_radius(blank, place);
    return (FsVec3){radius * cos(angle), radius * sin(angle),
                    blank->apex + place.face * blank->cone_cos - place.height * blank->cone_sin};
}

/* The unit vectors at `point` along which face and height grow. */
static inline FsVec3 fs_blank_along(const FsBlank *blank, FsVec3 point)
{
    const double radial = blank->cone_sin / fs_radius(point);
    return (FsVec3){point.x * radial, point.y * radial, blank->cone_cos};
}

static inline FsVec3 fs_blank_upward(const FsBlank *blank, FsVec3 point)
{
    const double radial = blank->cone_cos / fs_radius(point);
    return (FsVec3){point.x * radial, point.y * radial, -blank->cone_sin};
}

static inline double fs_contour_height(const FsContour *contour, double face)
{
    const double flare = contour->flare * face;
    return contour->base + contour->slope * face +
           sqrt(contour->throat * contour->throat + flare * flare);
}

static inline double fs_contour_slope(const FsContour *contour, double face)
{
    const double bend = hypot(contour->throat, contour->flare * face);
    return contour->slope + (bend > 0 ? contour->flare * contour->flare * face / bend : 0);
}

/* The unit normal, toward the tips, at a point of the contour. */
static inline FsVec3 fs_contour_normal(const FsBlank *blank, const FsContour *contour, double face,
                                       FsVec3 point)
{
    return fs_unit(fs_add_scaled(fs_blank_upward(blank, point), fs_blank_along(blank, point),
                                 -fs_contour_slope(contour, face)));
}

/* A typical length of the teeth at this face position: about the depth of standard ones. It does
 * not depend on the nominal root, which has no say in the cut. */
static inline double fs_blank_tooth_size(const FsBlank *blank, int teeth, double face)
{
    const FsMeridian tip = {face, fs_contour_height(&blank->tip, face)};
    return fabs(fs_blank_radius(blank, tip)) * 4 / (teeth + 4);
}

/* A section unrolls into a sector of a plane, in which a turn of θ about z spans θ·cos δ. This is
 * where a point goes that lies `turn` counter-clockwise of the y axis there; y is height on it. */
static inline FsVec2 fs_blank_unroll(const FsBlank *blank, FsVec3 point, double turn)
{
    const double arc = fs_radius(point) * turn;
    const double half = turn * blank->cone_cos / 2;
    const double chord = half != 0 ? arc * sin(half) / half : arc;
    return (FsVec2){chord * cos(half), fs_blank_meridian(blank, point).height - chord * sin(half)};
}

static inline double fs_blank_outer_pitch_radius(const FsBlank *blank)
{
    const double heel = blank->face.max;
    return fs_blank_radius(blank, (FsMeridian){heel, fs_contour_height(&blank->pitch, heel)});
}
