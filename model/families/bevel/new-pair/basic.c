/* The cradle's plane touches the root cone, the machine's centre is the pitch apex, and the
 * generating gear rolls on the pitch cone. All is worked for the right hand. */
#include "model/families/bevel/new-pair/brief.h"

#include "model/error.h"

/* The edge radius: at most this share of the one that would reach the working flank, and of the
 * one that would fill the bottom of the slot, but never less than this share of a module. */
#define CLEARANCE_SHARE 0.75
#define SLOT_SHARE 0.9
#define LEAST_ROUNDING 0.05

typedef struct {
    const FsBevelBrief *brief;
    FsMate which;
    double distance, spiral; /* at the mean point */
    double tilt;             /* from the pitch cone down to the root cone */
    double lead;
    double depth; /* of the tip plane below the mean point */
} Mean;

static double pressure_angle(const Mean *mean, int side)
{
    const bool drive = (side == FS_BEVEL_CONCAVE) == (mean->which == FS_PINION);
    return mean->brief->pair.pressure_angles[drive ? FS_DRIVE : FS_COAST];
}

/* The tool's outward normal at the mean point, in the machine: x along the root, z up from it. */
static FsVec3 blade_normal(const Mean *mean, int side)
{
    const double alpha = pressure_angle(mean, side);
    const double flat = (side == FS_BEVEL_CONCAVE ? 1 : -1) * cos(alpha);
    const FsPose tilt = fs_pose_turn(FS_ORIGIN, FS_Y_AXIS, -mean->tilt);
    return fs_pose_vector(
        &tilt, (FsVec3){flat * sin(mean->spiral), -flat * cos(mean->spiral), -sin(alpha)});
}

/* A cut without roll has a flat root, which stands y²·cos γ / 2r above the root cone at y to the
 * side of the line where the two touch. It goes that much deeper, to keep the clearance at the
 * heel. */
static double formate_plunge(const Mean *mean, const FsBevelBlank *blank)
{
    if (mean->which != FS_GEAR || !mean->brief->formate)
        return 0;
    const double heel = fs_iso_outer_spiral_angle(&mean->brief->layout, &mean->brief->cones);
    const double aside =
        (blank->outer_cone_distance - mean->distance) * tan((mean->spiral + heel) / 2);
    return MAX(0, aside * aside * cos(blank->root_angle) /
                      (2 * mean->distance * sin(blank->pitch_angle)));
}

static FsBevelCut set_machine(const Mean *mean, const FsIsoMember *member)
{
    const FsBevelBlank *blank = &member->blank;
    const FsIsoLayout *layout = &mean->brief->layout;
    const FsVec3 across =
        fs_sub(blade_normal(mean, FS_BEVEL_CONCAVE), blade_normal(mean, FS_BEVEL_CONVEX));
    const double lean = atan2(across.x, -across.y) - mean->lead;
    const FsVec2 centre = {mean->distance * cos(mean->tilt) - layout->cutter_radius * sin(lean),
                           layout->cutter_radius * cos(lean)};
    const bool formate = mean->which == FS_GEAR && mean->brief->formate;
    return (FsBevelCut){.blade_groups = layout->blade_groups,
                        .blade_offset = -layout->cutter_radius * sin(mean->lead),
                        .radial_distance = hypot(centre.x, centre.y),
                        .cradle_angle = atan2(centre.y, centre.x),
                        .sliding_base = mean->distance * sin(mean->tilt) - mean->depth,
                        .machine_center_to_crossing_point = blank->pitch_apex_beyond_crossing_point,
                        .machine_root_angle = blank->root_angle,
                        .ratio_of_roll = formate ? 0 : cos(mean->tilt) / sin(blank->pitch_angle)};
}

/* `apart` is the distance between the two edges at the height of the mean point. */
static void set_blades(const Mean *mean, const FsIsoMember *sizes, double apart,
                       FsBevelMember *member)
{
    const FsBevelBrief *brief = mean->brief;
    const double module = brief->cones.normal_module;
    const double height = mean->depth;
    double slot = G_PI * module - sizes->thickness;
    double feet = 0;
    double rounding = HUGE_VAL;
    for (int side = 0; side < FS_SIDES; side++) {
        FsBevelCut *cut = &member->cuts[side];
        const double angle = MAX(0, asin(-blade_normal(mean, side).z));
        const double aside = apart / 2 - height * tan(angle);
        cut->blade.angle = angle;
        cut->point_radius = hypot(brief->layout.cutter_radius * cos(mean->lead) +
                                      (side == FS_BEVEL_CONCAVE ? aside : -aside),
                                  cut->blade_offset);
        slot -= height * tan(angle);
        feet += (1 - sin(angle)) / cos(angle);
        const double clearance =
            sizes->dedendum - brief->pair.members[fs_mate(mean->which)].addendum;
        rounding = MIN(rounding, CLEARANCE_SHARE * clearance / (1 - sin(angle)));
    }
    rounding = MAX(MIN(rounding, SLOT_SHARE * slot / feet), LEAST_ROUNDING * module);
    for (int side = 0; side < FS_SIDES; side++)
        member->cuts[side].blade.edge_radius = fs_round_figures(rounding, 2);
}

/* The normal width of the space on the pitch cone, to within whole pitches. */
static gboolean measure_space(const Mean *mean, const FsBevelMember *member, double *width,
                              GError **error)
{
    g_autofree FsProcess *process = g_new0(FsProcess, 1);
    if (!fs_bevel_process(member, process, error))
        return FALSE;
    double angles[FS_SIDES];
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &process->cuts[side];
        const FsSolver solver =
            fs_solver(cut, &process->blank, 2 * mean->brief->cones.normal_module);
        const int segment = fs_edge_first_flank(&cut->edge);
        const FsConditions conditions = {{FS_MESHING, fs_at_face(mean->distance), fs_at_height(0)}};
        const double u =
            cut->edge.segments[segment].u.min + mean->brief->pair.members[mean->which].dedendum;
        FsJet jet;
        if (!fs_solve(&solver, segment, &conditions,
                      (FsParams){u, cut->start.sweep, cut->start.roll}, &jet))
            return fs_fail(error, FS_ERROR_CUT, NULL,
                           "No cutter of this radius forms the %s's flanks at the mean point.",
                           member->name);
        angles[side] = fs_bearing(jet.position);
    }
    *width = fs_angle_near(angles[FS_BEVEL_CONVEX] - angles[FS_BEVEL_CONCAVE], 0) * mean->distance *
             process->blank.cone_sin * cos(mean->spiral);
    return TRUE;
}

gboolean fs_bevel_basic_member(const FsBevelBrief *brief, FsMate which, FsBevelMember *member,
                               GError **error)
{
    enum {
        CORRECTIONS = 3
    };
    const FsIsoMember *sizes = &brief->pair.members[which];
    Mean mean = {.brief = brief,
                 .which = which,
                 .distance = brief->cones.cone_distances[which],
                 .spiral = brief->cones.spiral_angles[which],
                 .tilt = sizes->blank.pitch_angle - sizes->blank.root_angle,
                 .lead = fs_iso_lead_angle(&brief->layout, &brief->cones)};
    mean.depth = sizes->dedendum * cos(mean.tilt) + formate_plunge(&mean, &sizes->blank);
    const FsBevelCut machine = set_machine(&mean, sizes);
    *member =
        (FsBevelMember){which == FS_GEAR ? "gear" : "pinion", sizes->blank, {machine, machine}};

    /* In hobbing the inside blade comes half a group later, when the work has turned half a pitch.
     */
    const double pitch = G_PI * brief->cones.normal_module;
    const double wanted = pitch - sizes->thickness;
    double apart = wanted;
    if (machine.blade_groups > 0) {
        member->cuts[FS_BEVEL_CONVEX].blade_sequence_angle = -G_PI / machine.blade_groups;
        apart -= pitch / 2;
    }
    for (int i = 0; i < CORRECTIONS; i++) {
        double width = 0;
        set_blades(&mean, sizes, apart, member);
        if (!measure_space(&mean, member, &width, error))
            return FALSE;
        apart += remainder(wanted - width, pitch);
    }
    set_blades(&mean, sizes, apart, member);
    member->blank.hand =
        (which == FS_PINION) == (brief->pinion_hand == FS_HAND_LEFT) ? FS_HAND_LEFT : FS_HAND_RIGHT;
    return TRUE;
}
