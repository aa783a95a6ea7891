#include "model/view/posture.h"

#include "model/view/sight.h"

#define MACHINE_TO_WORLD ((FsPose){{1, 0, 0}, {0, -1, 0}, {0, 0, -1}, FS_ORIGIN})
/* The share of the roll over which points count as being cut now. */
#define NOW_SHARE 0.05
/* A form tool plunges for this share of the timeline, and then dwells at full depth. */
#define PLUNGE_SHARE 0.5
/* The cosine of the widest angle between the tool's axis and the depth of the space at which the
 * tool still plunges along its axis. */
#define AXIAL_COSINE 0.7

/* The mean sweep of the side's points, weighted toward those cut near this roll. It moves smoothly
 * with the roll, even where the blade touches nothing. */
static double sweep_at(const FsTooth *tooth, int side, double roll)
{
    const FsFlank *flank = &tooth->flanks[side];
    const double near = fmax(NOW_SHARE * fs_range_length(flank->roll), 1e-9);
    double sum = 0;
    double total = 0;
    for (int i = 0; i < tooth->size.rows * tooth->size.cols; i++) {
        const double away = (flank->points[i].at.roll - roll) / near;
        const double weight = 1 / ((1 + away * away) * (1 + away * away));
        sum += weight * flank->points[i].at.sweep;
        total += weight;
    }
    return sum / total;
}

/* The shift, in the tool's frame, that takes a form tool from full depth to clear of the blank. */
static FsVec3 full_withdrawal(const FsTooth *tooth, const FsCut *cut, FsMotion motion)
{
    const FsBlank *blank = &tooth->process.blank;
    double depth = 0;
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsMeridian root = fs_blank_meridian(blank, tooth->stations[col].root[0].position);
        depth = fmax(depth, fs_contour_height(&blank->tip, root.face) - root.height);
    }
    const FsPose to_tool = fs_chain_pose(&cut->chain, cut->chain.count, 0, motion);
    const FsVec3 upward = fs_pose_vector(&to_tool, fs_space_frame(tooth).z);
    const FsAxis *first = &cut->chain.axes[0];
    const double along = fs_dot(first->direction, upward);
    return first->kind == FS_AXIS_ROTARY && fabs(along) > AXIAL_COSINE
               ? fs_scale(first->direction, depth / along)
               : fs_scale(upward, depth);
}

double fs_plunge_at(double time)
{
    return fmin(time / PLUNGE_SHARE, 1);
}

FsPosture fs_posture_of(const FsExhibit *exhibit)
{
    const FsView *view = &exhibit->view;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const double roll = fs_view_roll(view, exhibit->result);
    FsPosture posture = {
        &tooth->process.cuts[view->side], {sweep_at(tooth, view->side, roll), roll}, FS_ORIGIN};
    if (!posture.cut->rolls && view->stage == FS_STAGE_MACHINE)
        posture.withdrawal = fs_scale(full_withdrawal(tooth, posture.cut, posture.motion),
                                      1 - fs_plunge_at(view->time));
    return posture;
}

FsPose fs_posture_work(const FsPosture *posture)
{
    const FsChain *chain = &posture->cut->chain;
    return fs_pose_compose(MACHINE_TO_WORLD, fs_chain_pose(chain, chain->count,
                                                           chain->machine_frame, posture->motion));
}

FsPose fs_posture_frame(const FsPosture *posture, const FsExhibit *exhibit, int frame)
{
    const FsChain *chain = &posture->cut->chain;
    const FsPose pose =
        fs_pose_compose(exhibit->work, fs_chain_pose(chain, frame, chain->count, posture->motion));
    return frame == 0 ? fs_pose_compose(pose, fs_pose_shift(posture->withdrawal)) : pose;
}

bool fs_cut_indexes_continuously(const FsCut *cut)
{
    for (int i = cut->chain.machine_frame; i < cut->chain.count; i++)
        if (cut->chain.axes[i].kind == FS_AXIS_ROTARY && cut->chain.axes[i].law.sweep != 0)
            return true;
    return false;
}
