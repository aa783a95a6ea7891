#include "model/envelope/cut.h"

#include "model/envelope/jet.h"

static void fold(const FsChain *chain, FsFoldedChain *folded)
{
    *folded = (FsFoldedChain){.base = FS_IDENTITY};
    FsPose *fixed = &folded->base;
    for (int i = chain->count - 1; i >= 0; i--) {
        const FsAxis *axis = &chain->axes[i];
        const int order = fs_law_order(&axis->law);
        if (order == 0 && axis->law.sweep == 0) {
            *fixed = fs_pose_compose(*fixed, fs_chain_pose(chain, i, i + 1, (FsMotion){0, 0}));
            continue;
        }
        const FsPose frame = fs_pose_along(axis->point, axis->direction);
        *fixed = fs_pose_compose(*fixed, frame);
        FsJoint *joint = &folded->joints[folded->count++];
        *joint = (FsJoint){axis->kind, axis->law, order, fs_pose_invert(frame)};
        fixed = &joint->inner;
    }
}

static FsJet jet_at(const FsCut *cut, FsParams at)
{
    FsJet jet;
    fs_jet_evaluate(cut, fs_edge_segment_at(&cut->edge, at.u), at, &jet);
    return jet;
}

void fs_cut_prepare(FsCut *cut)
{
    fold(&cut->chain, &cut->folded);
    cut->rolls = fs_chain_rolls(&cut->chain);
    cut->orientation = 1;

    const FsSegment *flank = &cut->edge.segments[fs_edge_first_flank(&cut->edge)];
    const FsJet jet = jet_at(cut, (FsParams){flank->u.min, cut->start.sweep, cut->start.roll});
    const FsPose pose = fs_chain_pose(&cut->chain, 0, cut->chain.count, cut->start);
    if (fs_dot(jet.normal, fs_pose_vector(&pose, flank->inward)) < 0)
        cut->orientation = -1;
}

FsVec3 fs_cut_position(const FsCut *cut, FsParams at)
{
    return jet_at(cut, at).position;
}

FsVec3 fs_cut_normal(const FsCut *cut, FsParams at)
{
    return jet_at(cut, at).normal;
}
