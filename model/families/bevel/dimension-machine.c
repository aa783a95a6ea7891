/* The machine's settings as dimensions, in the frames that they lead between. */
#include "model/families/bevel/machine.h"

#define SHOWN_ROLL fs_radians(24)

static FsVec3 origin_of(const FsBevelMachine *machine, FsBevelFrame frame)
{
    return fs_bevel_frame(machine, frame).origin;
}

/* The frame's z, about which a positive setting turns counter-clockwise even when mirrored. */
static FsVec3 turning_axis(const FsBevelMachine *machine, const FsPose *frame)
{
    return fs_scale(frame->z, machine->hand);
}

static void mark_centres(const FsBevelMachine *machine, FsDrafter *drafter)
{
    fs_draft_note(drafter, origin_of(machine, FS_BEVEL_FRAME_MACHINE));
    fs_draft_note(drafter, origin_of(machine, FS_BEVEL_FRAME_CARRIER));
}

static void draft_radial_distance(const FsBevelMachine *machine, FsDrafter *drafter)
{
    fs_draft_length(drafter, origin_of(machine, FS_BEVEL_FRAME_MACHINE),
                    origin_of(machine, FS_BEVEL_FRAME_CARRIER), FS_ORIGIN);
    mark_centres(machine, drafter);
}

/* To where the cutter's centre stands at zero roll; the guide runs to where it is now. */
static void draft_cradle_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose floor = fs_bevel_frame(machine, FS_BEVEL_FRAME_MACHINE);
    fs_draft_angle(drafter, floor.origin, turning_axis(machine, &floor),
                   fs_add_scaled(floor.origin, floor.x, machine->cut->radial_distance),
                   machine->cut->cradle_angle);
    fs_draft_guide(drafter, floor.origin, origin_of(machine, FS_BEVEL_FRAME_CARRIER));
    mark_centres(machine, drafter);
}

static void draft_tilt(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose carrier = fs_bevel_frame(machine, FS_BEVEL_FRAME_CARRIER);
    const FsAxis *tilt = &machine->posture.cut->chain.axes[FS_BEVEL_FRAME_SPINDLE];
    fs_draft_angle(drafter, carrier.origin, fs_pose_vector(&carrier, tilt->direction),
                   fs_add_scaled(carrier.origin, carrier.z, -machine->cut->point_radius),
                   tilt->law.offset);
}

/* The axis tips toward the bearing −(90° + j) on the cradle. */
static void draft_swivel(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose carrier = fs_bevel_frame(machine, FS_BEVEL_FRAME_CARRIER);
    const double reach = 0.65 * machine->cut->point_radius;
    fs_draft_angle(drafter, carrier.origin, turning_axis(machine, &carrier),
                   fs_add_scaled(carrier.origin, carrier.y, -machine->hand * reach),
                   -machine->cut->cutter_swivel);
}

static void draft_work_offset(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose floor = fs_bevel_frame(machine, FS_BEVEL_FRAME_MACHINE);
    fs_draft_length(drafter, floor.origin, origin_of(machine, FS_BEVEL_FRAME_OFFSET),
                    fs_scale(floor.x, -3 * drafter->grain));
}

static void draft_sliding_base(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose offset = fs_bevel_frame(machine, FS_BEVEL_FRAME_OFFSET);
    fs_draft_length(drafter, offset.origin,
                    fs_add_scaled(offset.origin, offset.z, machine->cut->sliding_base),
                    fs_scale(offset.x, -3 * drafter->grain));
}

static void draft_crossing_point(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose swing = fs_bevel_frame(machine, FS_BEVEL_FRAME_SWING);
    fs_draft_length(drafter, swing.origin, origin_of(machine, FS_BEVEL_FRAME_WORK_HEAD),
                    fs_scale(swing.x, -3 * drafter->grain));
}

static void draft_root_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose base = fs_bevel_frame(machine, FS_BEVEL_FRAME_SLIDING_BASE);
    fs_draft_angle(drafter, base.origin, fs_scale(base.y, -1),
                   fs_add_scaled(base.origin, base.x, 0.8 * machine->tooth->process.blank.face.min),
                   machine->cut->machine_root_angle);
}

/* A point just outside the heel, in the work head's plane y = 0, on the side of the cutter. */
static FsVec3 over_heel(const FsBevelMachine *machine, double grain, FsVec3 *centre)
{
    const FsBlank *blank = &machine->tooth->process.blank;
    const FsPose head = fs_bevel_frame(machine, FS_BEVEL_FRAME_WORK_HEAD);
    const FsMeridian tip = {blank->face.max, fs_contour_height(&blank->tip, blank->face.max)};
    const FsVec3 point = fs_blank_point(blank, tip, 0);
    *centre = fs_add_scaled(head.origin, head.z, point.z);
    return fs_add_scaled(*centre, head.x, point.x + 1.5 * grain);
}

/* A turn of the cradle, and the turn of the work that goes with it. */
static void draft_roll(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose head = fs_bevel_frame(machine, FS_BEVEL_FRAME_WORK_HEAD);
    const FsPose cradle = fs_bevel_frame(machine, FS_BEVEL_FRAME_CRADLE);
    const double ratio = machine->cut->ratio_of_roll;
    const double roll = fmin(SHOWN_ROLL, 1.5 * G_PI / fmax(ratio, 1));
    FsVec3 centre;
    const FsVec3 start = over_heel(machine, drafter->grain, &centre);
    if (ratio == 0) {
        fs_draft_note(drafter, start);
        return;
    }
    const FsVec3 axis = turning_axis(machine, &head);
    const FsPose back = fs_pose_turn(centre, axis, -ratio * roll / 2);
    fs_draft_turn(drafter, centre, axis, fs_pose_point(&back, start), ratio * roll);
    const FsVec3 cutter = origin_of(machine, FS_BEVEL_FRAME_CARRIER);
    fs_draft_guide(drafter, cradle.origin, cutter);
    fs_draft_turn(drafter, cradle.origin, turning_axis(machine, &cradle), cutter, roll);
}

static void draft_helical_motion(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose base = fs_bevel_frame(machine, FS_BEVEL_FRAME_SLIDING_BASE);
    const double length = copysign(6 * drafter->grain, machine->cut->helical_motion[0]);
    fs_draft_arrow(drafter, base.origin, fs_add_scaled(base.origin, base.z, length));
    fs_draft_note(drafter, base.origin);
}

static void draft_work_phase(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose head = fs_bevel_frame(machine, FS_BEVEL_FRAME_WORK_HEAD);
    FsVec3 centre;
    const FsVec3 start = over_heel(machine, drafter->grain, &centre);
    fs_draft_angle(drafter, centre, turning_axis(machine, &head), start, machine->cut->work_phase);
}

const FsBevelDraft fs_bevel_machine_drafts[] = {
    {"radial_distance", draft_radial_distance},
    {"cradle_angle", draft_cradle_angle},
    {"cutter_tilt", draft_tilt},
    {"cutter_swivel", draft_swivel},
    {"work_offset", draft_work_offset},
    {"sliding_base", draft_sliding_base},
    {"machine_center_to_crossing_point", draft_crossing_point},
    {"machine_root_angle", draft_root_angle},
    {"ratio_of_roll", draft_roll},
    {"modified_roll", draft_roll},
    {"roll_feed", draft_roll},
    {"helical_motion", draft_helical_motion},
    {"work_phase", draft_work_phase},
    {NULL, NULL},
};
