/* The blank's settings as dimensions, in one plane through its axis. */
#include "model/families/bevel/machine.h"
#include "model/view/gear.h"

/* The angle about the work's axis of the plane: through the tooth space in a close-up, and
 * otherwise the outline that the home view sees, on its upper or right side. */
static double plane_angle(const FsBevelMachine *machine)
{
    const FsExhibit *exhibit = machine->exhibit;
    if (exhibit->view.close_up)
        return machine->tooth->stations[machine->tooth->size.cols - 1].angle;
    const FsVec3 toward = exhibit->framing.toward;
    const FsVec3 up_right = fs_add(FS_Z_AXIS, fs_scale(fs_cross(FS_Z_AXIS, toward), 0.5));
    FsVec3 outline = fs_cross(exhibit->work.z, toward);
    outline = fs_scale(outline, copysign(1, fs_dot(outline, up_right)));
    return atan2(fs_dot(outline, exhibit->work.y), fs_dot(outline, exhibit->work.x));
}

static FsVec3 place(const FsBevelMachine *machine, double face, double height)
{
    const FsVec3 point = fs_blank_point(&machine->tooth->process.blank, (FsMeridian){face, height},
                                        plane_angle(machine));
    return fs_pose_point(&machine->exhibit->work, point);
}

static FsVec3 on_axis(const FsBevelMachine *machine, double z)
{
    return fs_add_scaled(machine->exhibit->work.origin, machine->exhibit->work.z, z);
}

static FsVec3 radial(const FsBevelMachine *machine)
{
    return fs_pose_vector(&machine->exhibit->work, fs_turn_z(FS_X_AXIS, plane_angle(machine)));
}

static void draft_teeth(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsTooth *tooth = machine->tooth;
    const FsStation *heel = &tooth->stations[tooth->size.cols - 1];
    const FsBlank *blank = &tooth->process.blank;
    const FsMeridian tip = {heel->face, fs_contour_height(&blank->tip, heel->face)};
    const FsVec3 first = fs_blank_point(blank, tip, heel->angle + G_PI / machine->blank->teeth);
    const FsPose *work = &machine->exhibit->work;
    fs_draft_count(drafter, work->origin, work->z, fs_pose_point(work, first),
                   machine->blank->teeth);
}

/* The line of the tooth space, which winds one way or the other. */
static void draft_hand(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsTooth *tooth = machine->tooth;
    FsCurves *line = fs_curves_new();
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsStation *station = &tooth->stations[col];
        const FsVec3 point =
            fs_blank_point(&tooth->process.blank, (FsMeridian){station->face, 0}, station->angle);
        fs_curves_add(line, fs_pose_point(&machine->exhibit->work, point));
    }
    fs_draft_trace(drafter, line, g_array_index(line->points, FsVec3, line->points->len / 2));
}

/* Along the pitch cone to the heel, with the line lifted clear of the tips. */
static void draft_to_heel(const FsBevelMachine *machine, FsDrafter *drafter, double face)
{
    const double heel = machine->blank->outer_cone_distance;
    const double lift = fmax(machine->blank->outer_addendum, 0) + 2 * drafter->grain;
    const FsVec3 end = place(machine, heel, 0);
    fs_draft_guide(drafter, place(machine, face, 0), end);
    fs_draft_length(drafter, place(machine, face, 0), end, fs_sub(place(machine, heel, lift), end));
}

static void draft_cone_distance(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_to_heel(machine, drafter, 0);
}

static void draft_face_width(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_to_heel(machine, drafter, machine->tooth->process.blank.face.min);
}

/* At the toe and from a parallel to the axis, since the apex is often far out of the picture. */
static void draft_cone(const FsBevelMachine *machine, FsDrafter *drafter, const FsContour *cone,
                       double angle)
{
    const FsRange face = machine->tooth->process.blank.face;
    const FsVec3 axis = machine->exhibit->work.z;
    const FsVec3 toe = place(machine, face.min, fs_contour_height(cone, face.min));
    fs_draft_angle(drafter, toe, fs_cross(axis, radial(machine)),
                   fs_add_scaled(toe, axis, face.max - face.min), angle);
}

static void draft_pitch_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_cone(machine, drafter, &machine->tooth->process.blank.pitch, machine->blank->pitch_angle);
}

static void draft_face_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_cone(machine, drafter, &machine->tooth->process.blank.tip, machine->blank->face_angle);
}

static void draft_root_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_cone(machine, drafter, &machine->tooth->process.blank.root, machine->blank->root_angle);
}

/* From the pitch cone, on the heel cone. */
static void draft_height(const FsBevelMachine *machine, FsDrafter *drafter, double height)
{
    const FsRange face = machine->tooth->process.blank.face;
    const FsVec3 pitch = place(machine, face.max, 0);
    fs_draft_guide(drafter, place(machine, face.min, 0), pitch);
    fs_draft_length(drafter, pitch, place(machine, face.max, height),
                    fs_sub(place(machine, face.max + 2 * drafter->grain, 0), pitch));
}

static void draft_addendum(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_height(machine, drafter, machine->blank->outer_addendum);
}

static void draft_dedendum(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_height(machine, drafter, -machine->blank->outer_dedendum);
}

static void draft_apex(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsVec3 apex = place(machine, 0, 0);
    fs_draft_guide(drafter, apex, place(machine, machine->blank->outer_cone_distance, 0));
    fs_draft_length(drafter, on_axis(machine, 0), apex,
                    fs_scale(radial(machine), 3 * drafter->grain));
}

static void draft_bore(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsBody body = fs_exhibit_work_body(machine->exhibit);
    const FsVec3 centre = on_axis(machine, body.bore_front);
    fs_draft_length(drafter, fs_add_scaled(centre, radial(machine), -body.radius.min),
                    fs_add_scaled(centre, radial(machine), body.radius.min), FS_ORIGIN);
}

const FsBevelDraft fs_bevel_blank_drafts[] = {
    {"teeth", draft_teeth},
    {"hand", draft_hand},
    {"outer_cone_distance", draft_cone_distance},
    {"face_width", draft_face_width},
    {"pitch_angle", draft_pitch_angle},
    {"face_angle", draft_face_angle},
    {"root_angle", draft_root_angle},
    {"outer_addendum", draft_addendum},
    {"outer_dedendum", draft_dedendum},
    {"pitch_apex_beyond_crossing_point", draft_apex},
    {"bore_diameter", draft_bore},
    {NULL, NULL},
};
