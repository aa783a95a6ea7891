#include "model/families/bevel/findings.h"

#include "model/export/report.h"
#include "model/families/bevel/hobbing/flats.h"

#define MICRONS 1000.0
#define LEAST_COSINE 1e-6

/* In the machine's frame, whose z is the cradle's axis toward the work, and whose x and z span the
 * work's axis. The apex is where the two axes cross, seen along any offset between them. */
static FsLongCondition condition_at(const FsCut *cut, const FsPoint *foot)
{
    const FsChain *chain = &cut->chain;
    const FsMotion motion = {foot->at.sweep, foot->at.roll};
    const FsPose work = fs_chain_pose(chain, FS_BEVEL_FRAME_WORK, FS_BEVEL_FRAME_MACHINE, motion);
    const FsAxis *cradle = &chain->axes[FS_BEVEL_FRAME_CRADLE];
    const FsAxis *spindle = &chain->axes[FS_BEVEL_FRAME_WORK_HEAD];
    const FsVec3 spin = fs_add_scaled(cradle->direction, fs_pose_vector(&work, spindle->direction),
                                      fs_law_rate(&spindle->law, motion.roll));
    const double apex =
        work.origin.z - (fabs(work.z.x) > LEAST_COSINE ? work.origin.x * work.z.z / work.z.x : 0);
    const FsVec3 tip = fs_pose_point(&work, foot->position);
    FsLongCondition condition = {atan2(fs_radius(tip), tip.z - apex),
                                 atan2(fabs(spin.x), spin.z * copysign(1, spin.x * tip.x)), false};
    condition.met = condition.tip_angle <= condition.axis_angle;
    return condition;
}

FsLongCondition fs_bevel_long_condition(const FsTooth *tooth, int side)
{
    FsLongCondition deepest = {HUGE_VAL, 0, false};
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsLongCondition here =
            condition_at(&tooth->process.cuts[side], fs_tooth_point(tooth, side, 0, col));
        if (here.tip_angle - here.axis_angle < deepest.tip_angle - deepest.axis_angle)
            deepest = here;
    }
    return deepest;
}

static void report_side(const FsResult *result, int member, int side, FsReport *report)
{
    const FsTooth *tooth = result->members[member];
    const char *section = tooth->process.sections[side];
    if (!tooth->process.cuts[side].rolls)
        return;
    const FsLongCondition condition = fs_bevel_long_condition(tooth, side);
    fs_report_add_flag(report, section, "long_condition", "Undercut possible by Long, α ≤ ϑ",
                       condition.met);
    fs_report_add_number(report, section, "long_tip_angle", "Angle to the blade's tip α",
                         FS_UNIT_ANGLE, condition.tip_angle);
    fs_report_add_number(report, section, "long_axis_angle", "Angle to the rolling axis ϑ",
                         FS_UNIT_ANGLE, condition.axis_angle);
    FsPasses passes;
    if (!fs_passes_of(result, member, side, &passes))
        return;
    fs_report_add_number(report, section, "roll_feed", "Roll feed", FS_UNIT_ANGLE, passes.feed);
    fs_report_add_measure(report, section, "flat_height", "Height of the generating flats", "µm",
                          MICRONS * fs_passes_highest_ridge(&passes));
}

void fs_bevel_report(const FsResult *result, FsReport *report)
{
    for (int i = 0; i < result->member_count * FS_SIDES; i++)
        report_side(result, i / FS_SIDES, i % FS_SIDES, report);
}
