/* The blades of the cutter head, each a solid whose front face is bounded by the real edge. */
#include "model/families/bevel/machine.h"
#include "model/view/shapes.h"

#define EDGE_STEPS 6 /* for each curved segment */
#define MAX_OUTLINE 64
#define LEAST_RISE 0.1
#define HIDDEN_STRENGTH 0.25
#define CLOSE_CLARITY 0.8
/* In depths of the tooth. */
#define THICKNESS 0.5
#define SHANK_WIDTH 0.06
#define MILL_SPACING 3.0
#define RELIEF 0.06
#define MILL_BLADES ((FsRange){6, 48})

typedef struct {
    FsVec3 points[MAX_OUTLINE];
    int count;
    FsVec3 inward; /* across the blade, from its edge to its back */
} Outline;

static void add_point(Outline *outline, FsVec3 point)
{
    const bool repeated =
        outline->count > 0 && fs_distance(outline->points[outline->count - 1], point) < 1e-9;
    if (!repeated && outline->count < MAX_OUTLINE)
        outline->points[outline->count++] = point;
}

/* Up the edge from its foot to the height of the head, running on straight if it ends short. */
static void trace_edge(Outline *outline, const FsEdge *edge, double top)
{
    FsEdgePoint last = fs_edge_point(edge, 0);
    add_point(outline, last.position);
    for (int i = fs_edge_segment_at(edge, 0); i < edge->count; i++) {
        const FsSegment *segment = &edge->segments[i];
        const int steps = segment->turn != 0 ? EDGE_STEPS : 1;
        for (int k = 1; k <= steps; k++) {
            const FsEdgePoint next =
                fs_segment_point(segment, fs_range_at(segment->u, (double)k / steps));
            if (next.position.z <= top) {
                const double share = (top - last.position.z) / (next.position.z - last.position.z);
                add_point(outline, fs_lerp(last.position, next.position, share));
                return;
            }
            last = next;
            add_point(outline, last.position);
        }
    }
    const double rise = fmin(last.tangent.z, -LEAST_RISE);
    add_point(outline, fs_add_scaled(last.position, last.tangent, (top - last.position.z) / rise));
}

/* Up the edge to the head, across, and down the back to the tip. The back stays near the edge, as
 * a real one does, so that it clears the other flank. */
static Outline outline_of(const FsBevelMachine *machine, int side)
{
    const double top = -machine->blade_height;
    Outline outline = {.inward = {side == FS_BEVEL_CONCAVE ? -1 : 1, 0, 0}};
    trace_edge(&outline, &machine->tooth->process.cuts[side].edge, top);
    const FsVec3 foot = outline.points[0];

    const double depth = machine->tooth->depth;
    const FsStation *middle = &machine->tooth->stations[machine->tooth->size.cols / 2];
    const double land =
        0.4 * fs_distance(middle->root[0].position, middle->root[FS_ROOT_POINTS - 1].position);
    const FsVec3 heel = fs_add_scaled(foot, outline.inward, fmax(land, 0.01 * depth));
    add_point(&outline,
              fs_add_scaled(fs_vec3(heel.x, heel.y, top), outline.inward, SHANK_WIDTH * depth));
    add_point(&outline, heel);
    return outline;
}

/* The body trails the edge about the cutter's axis, and is relieved upward and away from the
 * flank. */
static FsMesh *make_blade(const FsBevelMachine *machine, int side)
{
    const Outline outline = outline_of(machine, side);
    const double depth = machine->tooth->depth;
    const FsVec3 foot = outline.points[0];
    const FsVec3 trail = fs_scale(fs_unit(fs_cross(FS_Z_AXIS, foot)), -machine->hand);
    const FsVec3 path = machine->cut->blade_groups > 0 ? fs_vec3(0, -machine->hand, 0) : trail;
    const double sag = THICKNESS * depth * THICKNESS * depth / (2 * fs_radius(foot));
    FsVec3 back[MAX_OUTLINE];
    for (int i = 0; i < outline.count; i++) {
        back[i] = fs_add_scaled(outline.points[i], path, THICKNESS * depth);
        back[i].x -= sag;
        back[i].z =
            fs_mix(-RELIEF * depth, -machine->blade_height, back[i].z / -machine->blade_height);
    }
    FsMesh *mesh = fs_mesh_new();
    fs_shape_loft(mesh, outline.points, back, outline.count);
    return mesh;
}

/* Whether both flanks are cut in one setting, by the blades of one head. */
static bool shares_head(const FsBevelMachine *machine)
{
    const FsCut *cuts = machine->tooth->process.cuts;
    const FsMotion motion = {1, 1};
    const FsPose first =
        fs_chain_pose(&cuts[0].chain, FS_BEVEL_FRAME_SPINDLE, FS_BEVEL_FRAME_WORK, motion);
    const FsPose second =
        fs_chain_pose(&cuts[1].chain, FS_BEVEL_FRAME_SPINDLE, FS_BEVEL_FRAME_WORK, motion);
    return fs_distance(first.origin, second.origin) + fs_distance(first.x, second.x) +
               fs_distance(first.y, second.y) <
           1e-9;
}

FsRange fs_bevel_blade_radii(const FsBevelMachine *machine)
{
    FsRange radii = FS_EMPTY_RANGE;
    for (int side = 0; side < FS_SIDES; side++) {
        if (side != machine->exhibit->view.side && !shares_head(machine))
            continue;
        const Outline outline = outline_of(machine, side);
        for (int i = 0; i < outline.count; i++)
            radii = fs_range_with(radii, fs_radius(outline.points[i]));
    }
    return radii;
}

/* A hobbing head has one blade of each kind in a group. A mill's count changes nothing in the cut,
 * and is chosen to suit its size. */
static int blades_of_a_kind(const FsBevelMachine *machine)
{
    if (machine->cut->blade_groups > 0)
        return machine->cut->blade_groups;
    const double count =
        2 * G_PI * machine->cut->point_radius / (MILL_SPACING * machine->tooth->depth);
    return (int)CLAMP(count, MILL_BLADES.min, MILL_BLADES.max);
}

static FsProp *add_blade(const FsBevelMachine *machine, int side, FsRole role, double turn)
{
    FsExhibit *exhibit = machine->exhibit;
    const FsShapeKey key = {"blade", machine->tooth, side, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep_mesh(exhibit, &key, make_blade(machine, side));
    const FsMotion motion = {machine->posture.motion.sweep + turn, 0};
    const FsPose seat = fs_chain_pose(&machine->tooth->process.cuts[side].chain,
                                      FS_BEVEL_FRAME_BLADE, FS_BEVEL_FRAME_SPINDLE, motion);
    return fs_exhibit_add_solid(
        exhibit, role, shape,
        fs_pose_compose(fs_bevel_frame(machine, FS_BEVEL_FRAME_SPINDLE), seat));
}

void fs_bevel_add_cutting_blade(const FsBevelMachine *machine)
{
    FsProp *prop = add_blade(machine, machine->exhibit->view.side, FS_ROLE_BLADE, 0);
    prop->through = HIDDEN_STRENGTH;
    prop->keyed = true;
}

/* Close up they are glass, or they would stand before the cut. */
static void add_row(const FsBevelMachine *machine, int side, FsRole role, double first, int count)
{
    const double step = 2 * G_PI / blades_of_a_kind(machine);
    if (count < 1)
        return;
    FsProp *prop = add_blade(machine, side, role, first * step);
    prop->copies = count - 1;
    prop->step = machine->hand * step;
    prop->clarity =
        machine->exhibit->view.close_up && machine->exhibit->view.stage == FS_STAGE_MACHINE
            ? CLOSE_CLARITY
            : 0;
    prop->keyed = true;
}

void fs_bevel_add_blades(const FsBevelMachine *machine)
{
    const int own = machine->exhibit->view.side;
    const int count = blades_of_a_kind(machine);
    fs_bevel_add_cutting_blade(machine);
    add_row(machine, own, FS_ROLE_BLADE, 1, count - 1);
    if (!shares_head(machine))
        return;
    /* A mill's two kinds of blade alternate, unless sequence angles place them. */
    const FsCut *cuts = machine->tooth->process.cuts;
    const bool placed = machine->cut->blade_groups > 0 ||
                        cuts[0].chain.axes[0].law.offset != cuts[1].chain.axes[0].law.offset;
    add_row(machine, 1 - own, FS_ROLE_IDLE_BLADE, placed ? 0 : 0.5, count);
}
