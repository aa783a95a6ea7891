/* The cutter's settings as dimensions, on the blade that is cutting. */
#include "model/families/bevel/machine.h"
#include "model/view/shapes.h"

#define TRACE_STEPS 12

/* At the blade's sharp corner, in the world: x across the blade toward the flank that it cuts, z up
 * the blade, and y the axis about which the edge leans from z toward x. */
static FsPose corner_frame(const FsBevelMachine *machine)
{
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    const double radius = machine->cut->point_radius;
    const double offset = machine->cut->blade_offset;
    const FsVec3 corner = {sqrt(radius * radius - offset * offset), machine->hand * offset, 0};
    const FsVec3 outward =
        fs_scale(blade.x, machine->exhibit->view.side == FS_BEVEL_CONCAVE ? 1 : -1);
    const FsVec3 upward = fs_scale(blade.z, -1);
    return (FsPose){outward, fs_cross(upward, outward), upward, fs_pose_point(&blade, corner)};
}

static void draft_point_radius(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    const FsVec3 corner = corner_frame(machine).origin;
    FsCurves *circle = fs_curves_new();
    fs_shape_arc(circle, blade.origin, blade.z, corner, 2 * G_PI);
    fs_draft_guides(drafter, circle);
    fs_draft_length(drafter, blade.origin, corner, FS_ORIGIN);
}

static double leg_length(const FsBevelMachine *machine, const FsDrafter *drafter)
{
    return fmax(1.15 * machine->blade_height, 9 * drafter->grain);
}

static void draft_blade_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose corner = corner_frame(machine);
    fs_draft_angle(drafter, corner.origin, corner.y,
                   fs_add_scaled(corner.origin, corner.z, leg_length(machine, drafter)),
                   machine->cut->blade.angle);
}

/* Traces one part of the edge, or marks `otherwise` if the blade has none. */
static void trace_part(const FsBevelMachine *machine, FsDrafter *drafter, FsBladePart part,
                       FsVec3 otherwise)
{
    const FsEdge *edge = &machine->posture.cut->edge;
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    FsCurves *trace = fs_curves_new();
    for (int i = 0; i < edge->count; i++) {
        const FsSegment *segment = &edge->segments[i];
        const double end = fmin(segment->u.max, segment->u.min + machine->blade_height);
        for (int k = 0; k <= TRACE_STEPS && segment->part == part; k++) {
            const double u = fs_mix(segment->u.min, end, (double)k / TRACE_STEPS);
            fs_curves_add(trace, fs_pose_point(&blade, fs_segment_point(segment, u).position));
        }
    }
    const GArray *points = trace->points;
    const FsVec3 middle =
        points->len > 0 ? g_array_index(points, FsVec3, points->len / 2) : otherwise;
    fs_draft_trace(drafter, trace, middle);
}

static void draft_edge_radius(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose corner = corner_frame(machine);
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    const FsVec3 foot =
        fs_pose_point(&blade, fs_edge_point(&machine->posture.cut->edge, 0).position);
    const double radius = machine->cut->blade.edge_radius;
    const FsVec3 centre = fs_add_scaled(foot, corner.z, radius);
    const FsVec3 outward = fs_unit(fs_sub(corner.x, corner.z));
    FsCurves *circle = fs_curves_new();
    fs_shape_arc(circle, centre, corner.y, foot, 2 * G_PI);
    fs_draft_guides(drafter, circle);
    fs_draft_arrow(drafter, fs_add_scaled(centre, outward, radius + 4 * drafter->grain),
                   fs_add_scaled(centre, outward, radius));
    trace_part(machine, drafter, FS_PART_ROUNDING, corner.origin);
}

/* The point of the straight edge at a height above the tip plane. */
static FsVec3 edge_at(const FsBevelMachine *machine, double height)
{
    const FsPose corner = corner_frame(machine);
    return fs_pose_point(&corner, fs_vec3(height * tan(machine->cut->blade.angle), 0, height));
}

static void draft_height(const FsBevelMachine *machine, FsDrafter *drafter, double height)
{
    const FsPose corner = corner_frame(machine);
    const FsVec3 top = edge_at(machine, height);
    const FsVec3 beneath = fs_add_scaled(top, corner.z, -height);
    fs_draft_guide(drafter, corner.origin, beneath);
    fs_draft_length(drafter, beneath, top, fs_scale(corner.x, 3 * drafter->grain));
}

/* Between the straight edge and a part that leaves it at that height, upward or downward. */
static void draft_kink(const FsBevelMachine *machine, FsDrafter *drafter, double height,
                       double angle, double sense)
{
    const FsVec3 kink = edge_at(machine, height);
    const FsVec3 along = fs_unit(fs_sub(edge_at(machine, height + sense), kink));
    fs_draft_angle(drafter, kink, corner_frame(machine).y,
                   fs_add_scaled(kink, along, 0.7 * leg_length(machine, drafter)), sense * angle);
}

static void draft_profile_radius(const FsBevelMachine *machine, FsDrafter *drafter)
{
    trace_part(machine, drafter, FS_PART_EDGE, corner_frame(machine).origin);
}

static void draft_reference_height(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_height(machine, drafter, machine->cut->blade.reference_height);
}

static void draft_protuberance_height(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_height(machine, drafter, machine->cut->blade.protuberance_height);
}

static void draft_protuberance_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsBlade *blade = &machine->cut->blade;
    draft_kink(machine, drafter, blade->protuberance_height, blade->protuberance_angle, -1);
}

static void draft_relief_height(const FsBevelMachine *machine, FsDrafter *drafter)
{
    draft_height(machine, drafter, machine->cut->blade.relief_height);
}

static void draft_relief_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsBlade *blade = &machine->cut->blade;
    draft_kink(machine, drafter, blade->relief_height, blade->relief_angle, 1);
}

static void draft_groups(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    fs_draft_count(drafter, blade.origin, blade.z, corner_frame(machine).origin,
                   machine->cut->blade_groups);
}

static void draft_offset(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    const FsVec3 foot =
        fs_add_scaled(blade.origin, blade.y, machine->hand * machine->cut->blade_offset);
    fs_draft_guide(drafter, foot, corner_frame(machine).origin);
    fs_draft_length(drafter, blade.origin, foot, FS_ORIGIN);
}

/* From where the blade would stand with no sequence angle. */
static void draft_sequence_angle(const FsBevelMachine *machine, FsDrafter *drafter)
{
    const FsPose blade = fs_bevel_frame(machine, FS_BEVEL_FRAME_BLADE);
    fs_draft_angle(drafter, blade.origin, blade.z, corner_frame(machine).origin,
                   -machine->hand * machine->cut->blade_sequence_angle);
}

const FsBevelDraft fs_bevel_blade_drafts[] = {
    {"point_radius", draft_point_radius},
    {"blade_angle", draft_blade_angle},
    {"edge_radius", draft_edge_radius},
    {"profile_radius", draft_profile_radius},
    {"profile_reference_height", draft_reference_height},
    {"protuberance_height", draft_protuberance_height},
    {"protuberance_angle", draft_protuberance_angle},
    {"tip_relief_height", draft_relief_height},
    {"tip_relief_angle", draft_relief_angle},
    {"blade_groups", draft_groups},
    {"blade_offset", draft_offset},
    {"blade_sequence_angle", draft_sequence_angle},
    {NULL, NULL},
};
