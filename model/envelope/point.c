#include "model/envelope/point.h"

#include "model/envelope/jet.h"
#include "model/geometry/lanes.h"
#include "model/geometry/tolerance.h"

/* numerator / denominator, held within the greatest curvature reported. */
static double bounded_ratio(double numerator, double denominator)
{
    if (fabs(numerator) < FS_MAX_CURVATURE * fabs(denominator))
        return numerator / denominator;
    return numerator == 0 ? 0 : copysign(FS_MAX_CURVATURE, numerator * copysign(1, denominator));
}

/* With a tangent frame (e₁, e₂), a step d of the parameters moves the point by (r₁·d, r₂·d) and
 * stays on the envelope if ∇f·d = 0. So the steps that move it along e₁ and e₂ are r₂ × ∇f and
 * ∇f × r₁, each over A = (r₁ × r₂)·∇f. The normal's tilt along them is the shape operator. A
 * vanishes on the cusp edge, so the operator is kept multiplied by A until the end. */
FS_HOT FsPoint fs_jet_point(const FsCut *cut, const FsJet *jet)
{
    const FsVec3 e1 =
        fs_unit(fs_add_scaled(jet->tangent, jet->normal, -fs_dot(jet->tangent, jet->normal)));
    const FsVec3 e2 = fs_cross(jet->normal, e1);
    const FsParams gradient = fs_params_scale(jet->gradient, cut->orientation);
    const FsParams r1 = fs_partials_dot(&jet->velocity, e1);
    const FsParams r2 = fs_partials_dot(&jet->velocity, e2);
    const FsParams tilt1 = fs_partials_dot(&jet->tilt, e1);
    const FsParams tilt2 = fs_partials_dot(&jet->tilt, e2);
    const FsParams step1 = fs_params_cross(r2, gradient);
    const FsParams step2 = fs_params_cross(gradient, r1);

    const double signed_area = fs_params_dot(r1, step1);
    const double area = signed_area == 0 ? 0 : signed_area; /* never −0 */
    const double s11 = fs_params_dot(tilt1, step1);
    const double s22 = fs_params_dot(tilt2, step2);
    const double s12 = (fs_params_dot(tilt2, step1) + fs_params_dot(tilt1, step2)) / 2;
    const double gaussian = fs_params_dot(fs_params_cross(tilt1, tilt2), gradient);

    /* The stronger curvature has no cancellation; the other is K over it. */
    const double half = (s11 - s22) / 2;
    const double spread = copysign(sqrt(half * half + s12 * s12), s11 + s22);
    const double strong = (s11 + s22) / 2 + spread;
    const double k_strong = bounded_ratio(strong, area);
    const double k_weak = bounded_ratio(gaussian, strong);

    const FsVec2 eigen =
        half * spread >= 0 ? (FsVec2){half + spread, s12} : (FsVec2){s12, spread - half};
    const FsVec3 along =
        spread == 0 ? e1 : fs_unit(fs_add_scaled(fs_scale(e1, eigen.x), e2, eigen.y));
    return (FsPoint){.position = jet->position,
                     .normal = jet->normal,
                     .direction = k_strong >= k_weak ? along : fs_cross(jet->normal, along),
                     .k1 = MAX(k_strong, k_weak),
                     .k2 = MIN(k_strong, k_weak),
                     .at = jet->at,
                     .part = cut->edge.segments[jet->segment].part};
}

FsPointKind fs_point_kind(double k1, double k2)
{
    const bool flat1 = fabs(k1) < FS_FLAT_CURVATURE;
    const bool flat2 = fabs(k2) < FS_FLAT_CURVATURE;
    if (flat1 || flat2)
        return flat1 && flat2 ? FS_POINT_PLANAR : FS_POINT_PARABOLIC;
    return k1 * k2 > 0 ? FS_POINT_ELLIPTIC : FS_POINT_HYPERBOLIC;
}

const char *fs_point_kind_name(FsPointKind kind)
{
    static const char *const names[] = {"elliptic", "parabolic", "hyperbolic", "planar"};
    return names[kind];
}

bool fs_point_forms(const FsCut *cut, FsParams at, FsForms *forms)
{
    FsJet jet;
    fs_jet_evaluate(cut, fs_edge_segment_at(&cut->edge, at.u), at, &jet);
    FsParams first = {1, 0, 0};
    FsParams second = {0, 1, 0};
    if (cut->rolls) {
        /* They are no coordinates where the whole edge touches at once, or off the envelope. */
        if (fabs(jet.gradient.u) < FS_BRACKET_TOLERANCE * fabs(jet.gradient.sweep) ||
            (cut->travel.limited && fabs(jet.meshing) > FS_LENGTH_TOLERANCE))
            return false;
        /* On the envelope u follows the sweep and the roll, unless f hardly depends on it. */
        if (fabs(jet.gradient.u) < 1e-12 * (fabs(jet.gradient.sweep) + fabs(jet.gradient.roll)))
            return false;
        first = (FsParams){-jet.gradient.sweep / jet.gradient.u, 1, 0};
        second = (FsParams){-jet.gradient.roll / jet.gradient.u, 0, 1};
    }
    const FsVec3 a = fs_partials_along(&jet.velocity, first);
    const FsVec3 b = fs_partials_along(&jet.velocity, second);
    const FsVec3 tilt_a = fs_partials_along(&jet.tilt, first);
    const FsVec3 tilt_b = fs_partials_along(&jet.tilt, second);
    *forms = (FsForms){fs_dot(a, a),      fs_dot(a, b),      fs_dot(b, b),
                       fs_dot(tilt_a, a), fs_dot(tilt_a, b), fs_dot(tilt_b, b)};
    const double determinant = forms->e * forms->g - forms->f * forms->f;
    return isfinite(determinant) && determinant > 0;
}
