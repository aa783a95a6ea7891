#include "model/envelope/reach-limits.h"

#include "model/envelope/reach.h"

/* Radians. A root that slopes less is level. */
#define LEVEL 1e-5

/* The end of the sweep cuts as an edge that the roll sweeps: the two change places. A cut is large,
 * so only what a jet reads is copied. */
static void evaluate_rim(const FsCut *cut, FsJet *jet)
{
    FsCut rim;
    rim.edge.segments[0] = cut->edge.segments[jet->segment];
    rim.edge.count = 1;
    rim.rolls = false;
    rim.orientation = 1;
    rim.folded.base = cut->folded.base;
    rim.folded.count = cut->folded.count;
    for (int i = 0; i < cut->folded.count; i++) {
        FsJoint joint = cut->folded.joints[i];
        joint.law =
            (FsLaw){joint.law.offset + joint.law.sweep * jet->at.sweep, joint.law.roll[0], {0}};
        joint.order = 0;
        rim.folded.joints[i] = joint;
    }
    FsJet swept;
    fs_jet_evaluate(&rim, 0, (FsParams){jet->at.u, jet->at.roll, 0}, &swept);
    const double sense = copysign(1, fs_dot(swept.normal, jet->normal));
    jet->normal = fs_scale(swept.normal, sense);
    jet->tilt =
        (FsPartials){fs_scale(swept.tilt.u, sense), FS_ORIGIN, fs_scale(swept.tilt.sweep, sense)};
    jet->gradient = (FsParams){0, 1, 0};
}

void fs_limit_heed(const FsCut *cut, FsJet *jet)
{
    const FsParams outward = fs_limit_outward(fs_limit_at(&cut->travel, jet->at));
    if (outward.roll != 0)
        jet->gradient = (FsParams){0, 0, 1};
    else if (outward.sweep != 0)
        evaluate_rim(cut, jet);
}

void fs_reach_evaluate(const FsCut *cut, FsParams at, FsJet *jet)
{
    fs_jet_evaluate(cut, fs_edge_segment_at(&cut->edge, at.u), at, jet);
    fs_limit_heed(cut, jet);
}

bool fs_reach_is_level(const FsCut *cut, const FsJet *foot)
{
    return fs_limit_at(&cut->travel, foot->at) == FS_LIMIT_NONE &&
           fabs(fs_cross(foot->position, foot->normal).z) < LEVEL * fs_radius(foot->position);
}

/* The angle grows along ∇face × ∇height as det(X_u, X_v, X_φ) does, and so as f. */
bool fs_limit_stops_gain(const FsSolver *solver, double turn, const FsJet *jet)
{
    const FsParams along = fs_params_cross(
        fs_partials_dot(&jet->velocity, fs_blank_along(solver->blank, jet->position)),
        fs_partials_dot(&jet->velocity, fs_blank_upward(solver->blank, jet->position)));
    const FsParams outward = fs_limit_outward(fs_limit_at(&solver->cut->travel, jet->at));
    return turn * solver->cut->orientation * jet->meshing * fs_params_dot(along, outward) >= 0;
}
