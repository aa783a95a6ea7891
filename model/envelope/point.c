#include "model/envelope/point.h"

#include "model/envelope/jet-lanes.h"
#include "model/geometry/tolerance.h"

/* numerator / denominator, held within the greatest curvature reported. */
static inline FsLanes bounded_ratio(FsLanes numerator, FsLanes denominator)
{
    const FsLanes bound = fs_lanes_choose(numerator == 0, fs_lanes(0), fs_lanes(FS_MAX_CURVATURE));
    const FsLanes beyond = fs_lanes_signed(fs_lanes_signed(bound, numerator), denominator) + 0;
    return fs_lanes_choose(fs_lanes_abs(numerator) < FS_MAX_CURVATURE * fs_lanes_abs(denominator),
                           numerator / denominator, beyond);
}

/* With a tangent frame (e₁, e₂), a step d of the parameters moves the point by (r₁·d, r₂·d) and
 * stays on the envelope if ∇f·d = 0. So the steps that move it along e₁ and e₂ are r₂ × ∇f and
 * ∇f × r₁, each over A = (r₁ × r₂)·∇f. The normal's tilt along them is the shape operator. A
 * vanishes on the cusp edge, so the operator is kept multiplied by A until the end. */
FS_HOT void fs_jets_points(const FsCut *cut, const FsJets *jets, int count, FsPoint *points)
{
    /* Newton's last step has tilted the normal, but too little to shorten what is left of e₁. */
    const FsLaneVec e1 = fs_lanes_add_scaled(jets->tangent, jets->normal,
                                             -fs_lanes_dot(jets->tangent, jets->normal));
    const FsLaneVec e2 = fs_lanes_cross(jets->normal, e1);
    const FsLaneVec gradient = fs_lanes_scale(jets->gradient, fs_lanes(cut->orientation));
    const FsLaneVec r1 = fs_lanes_gradient(&jets->velocity, e1);
    const FsLaneVec r2 = fs_lanes_gradient(&jets->velocity, e2);
    const FsLaneVec tilt1 = fs_lanes_gradient(&jets->tilt, e1);
    const FsLaneVec tilt2 = fs_lanes_gradient(&jets->tilt, e2);
    const FsLaneVec step1 = fs_lanes_cross(r2, gradient);
    const FsLaneVec step2 = fs_lanes_cross(gradient, r1);

    const FsLanes area = fs_lanes_dot(r1, step1) + 0; /* never −0 */
    const FsLanes s11 = fs_lanes_dot(tilt1, step1);
    const FsLanes s22 = fs_lanes_dot(tilt2, step2);
    const FsLanes s12 = (fs_lanes_dot(tilt2, step1) + fs_lanes_dot(tilt1, step2)) / 2;
    const FsLanes gaussian = fs_lanes_dot(fs_lanes_cross(tilt1, tilt2), gradient);

    /* The stronger curvature has no cancellation; the other is K over it. */
    const FsLanes half = (s11 - s22) / 2;
    const FsLanes spread = fs_lanes_signed(fs_lanes_sqrt(half * half + s12 * s12), s11 + s22);
    const FsLanes strong = (s11 + s22) / 2 + spread;
    const FsLanes k_strong = bounded_ratio(strong, area);
    const FsLanes k_weak = bounded_ratio(gaussian, strong);

    /* The direction of the stronger is a·e₁ + b·e₂, and that of the other is square to it. */
    const FsLaneBits near_e1 = half * spread >= 0;
    const FsLanes a =
        fs_lanes_choose(spread == 0, fs_lanes(1), fs_lanes_choose(near_e1, half + spread, s12));
    const FsLanes b = fs_lanes_choose(near_e1, s12, spread - half);
    const FsLaneBits first = k_strong >= k_weak;
    const FsLaneVec direction = fs_lanes_unit(fs_lanes_add_scaled(
        fs_lanes_scale(e1, fs_lanes_choose(first, a, -b)), e2, fs_lanes_choose(first, b, a)));
    const FsLanes k1 = fs_lanes_choose(first, k_strong, k_weak);
    const FsLanes k2 = fs_lanes_choose(first, k_weak, k_strong);
    for (int i = 0; i < count; i++)
        points[i] = (FsPoint){.position = fs_lanes_get(&jets->position, i),
                              .normal = fs_lanes_get(&jets->normal, i),
                              .direction = fs_lanes_get(&direction, i),
                              .k1 = k1[i],
                              .k2 = k2[i],
                              .at = fs_lanes_get_params(&jets->at, i),
                              .part = cut->edge.segments[jets->segment].part};
}

static inline FsLanePartials spread_partials(const FsPartials *partials)
{
    return (FsLanePartials){fs_lanes_vec(partials->u), fs_lanes_vec(partials->sweep),
                            fs_lanes_vec(partials->roll)};
}

FS_HOT FsPoint fs_jet_point(const FsCut *cut, const FsJet *jet)
{
    const FsVec3 tangent =
        fs_unit(fs_add_scaled(jet->tangent, jet->normal, -fs_dot(jet->tangent, jet->normal)));
    const FsJets jets = {.at = fs_lanes_params(jet->at),
                         .position = fs_lanes_vec(jet->position),
                         .velocity = spread_partials(&jet->velocity),
                         .tangent = fs_lanes_vec(tangent),
                         .normal = fs_lanes_vec(jet->normal),
                         .tilt = spread_partials(&jet->tilt),
                         .meshing = fs_lanes(jet->meshing),
                         .gradient = fs_lanes_params(jet->gradient),
                         .segment = jet->segment};
    FsPoint point;
    fs_jets_points(cut, &jets, 1, &point);
    return point;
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
