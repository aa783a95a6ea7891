/* The rack or the shaper cutter at work. The tool is drawn as the body that its stroke sweeps, in
 * glass, and each of its teeth has cut its own space as far as the roll has come. */
#include "model/envelope/solid.h"
#include "model/families/cylindrical/display.h"
#include "model/view/gear.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

#define CLEARANCE 0.25 /* modules between the tips of the gear and the roots of the tool */
#define BACK 1.6       /* modules of the rack's body */
#define ARC_STEPS 6
#define EDGE_STEPS 24
/* Radians of a helical cutter from one layer of its mesh to the next. */
#define MAX_LAYER_TURN 0.06

static bool is_rack(const FsInvoluteGear *gear)
{
    return gear->tool.kind == FS_GENERATOR_RACK;
}

/* From the rack's datum line toward the gear, or the cutter's radius, at the tool's roots. */
static double tool_root(const FsInvoluteGear *gear)
{
    const double root = gear->tool.distance - gear->cylinder.tip - CLEARANCE * gear->module;
    return is_rack(gear) ? root : fmax(root, (gear->tool.distance - gear->cylinder.root) / 4);
}

static double above_root(const FsInvoluteGear *gear, FsVec3 point)
{
    return (is_rack(gear) ? -point.x : fs_radius(point)) - tool_root(gear);
}

static FsVertex outline_vertex(const FsInvoluteGear *gear, FsEdgePoint point)
{
    FsVec3 normal = fs_scale(point.inward, -1);
    if (is_rack(gear)) {
        const FsPose swivel = fs_pose_turn(FS_ORIGIN, FS_X_AXIS, -gear->helix_angle);
        point.position.y /= cos(gear->helix_angle);
        normal = fs_pose_vector(&swivel, normal);
    } else {
        const double twist = -gear->cylinder.twist * gear->cylinder.teeth / gear->tool.teeth;
        normal.z = -twist * fs_cross(point.position, normal).z;
    }
    return (FsVertex){.position = point.position, .normal = fs_unit(normal), .part = FS_PART_NONE};
}

GArray *fs_generator_outline(const FsInvoluteGear *gear, const FsEdge *edge)
{
    GArray *outline = g_array_new(FALSE, FALSE, sizeof(FsVertex));
    for (int index = fs_edge_foot(edge); index < edge->count; index++) {
        const FsSegment *segment = &edge->segments[index];
        const int steps = segment->part == FS_PART_EDGE ? EDGE_STEPS : ARC_STEPS;
        for (int i = 0; i <= (index == edge->count - 1 ? 2 * steps : steps); i++) {
            FsVertex vertex = outline_vertex(
                gear, fs_segment_point(segment, fs_range_at(segment->u, (double)i / steps)));
            const double height = above_root(gear, vertex.position);
            if (height < 0 && outline->len > 0) {
                const FsVec3 last = g_array_index(outline, FsVertex, outline->len - 1).position;
                vertex.position =
                    fs_lerp(vertex.position, last, height / (height - above_root(gear, last)));
            }
            if (segment->turn == 0 && i > 0 && i < steps && height >= 0)
                continue;
            g_array_append_val(outline, vertex);
            vertex.position.y *= -1;
            vertex.normal = fs_disk_on_side(vertex.normal, 1);
            g_array_prepend_val(outline, vertex);
            if (height < 0)
                return outline;
        }
    }
    return outline;
}

/* From the tooth's section at z to the tool's own frame, which is its section at z = 0. */
static FsPose layer_pose(const FsInvoluteGear *gear, double z)
{
    return fs_pose_compose(fs_pose_invert(fs_generator_pose(gear, 0, 0, 0)),
                           fs_generator_pose(gear, 0, 0, z));
}

static void add_cap(FsMesh *mesh, const GArray *outline, FsPose pose, double facing)
{
    const guint half = outline->len / 2;
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < half; i++) {
            const guint index = (side == 0) == (facing < 0) ? half + i : half - 1 - i;
            const FsVec3 position =
                fs_pose_point(&pose, g_array_index(outline, FsVertex, index).position);
            fs_mesh_add_vertex(
                mesh,
                (FsVertex){.position = position, .normal = {0, 0, facing}, .part = FS_PART_NONE});
        }
    }
    fs_mesh_join_strips(mesh, half);
}

static FsMesh *make_tooth(const FsInvoluteGear *gear, const FsEdge *edge)
{
    g_autoptr(GArray) outline = fs_generator_outline(gear, edge);
    const double half = gear->cylinder.face_width / 2;
    const double turn = is_rack(gear) ? 0
                                      : 2 * half * fabs(gear->cylinder.twist) *
                                            gear->cylinder.teeth / gear->tool.teeth;
    const int layers = (int)CLAMP(ceil(turn / MAX_LAYER_TURN), 1, 64);
    FsMesh *mesh = fs_mesh_new();
    for (int layer = 0; layer <= layers; layer++) {
        const FsPose pose = layer_pose(gear, fs_mix(half, -half, (double)layer / layers));
        for (guint i = 0; i < outline->len; i++) {
            FsVertex vertex = g_array_index(outline, FsVertex, i);
            vertex.position = fs_pose_point(&pose, vertex.position);
            vertex.normal = fs_pose_vector(&pose, vertex.normal);
            fs_mesh_add_vertex(mesh, vertex);
        }
        if (layer > 0)
            fs_mesh_join_strips(mesh, outline->len);
    }
    add_cap(mesh, outline, layer_pose(gear, half), 1);
    add_cap(mesh, outline, layer_pose(gear, -half), -1);
    return mesh;
}

/* How many teeth the rack has on either hand of the one that is watched. */
static int rack_reach(const FsInvoluteGear *gear, FsRange rolls)
{
    return (int)ceil((rolls.max - rolls.min) * gear->cylinder.teeth / (2 * G_PI) - 0.5);
}

static FsMesh *make_body(const FsInvoluteGear *gear, FsRange rolls)
{
    const double half = gear->cylinder.face_width / 2;
    const double root = tool_root(gear);
    FsMesh *mesh = fs_mesh_new();
    if (!is_rack(gear)) {
        fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0.3 * root, root}, (FsRange){-half, half});
        return mesh;
    }
    const double end = (rack_reach(gear, rolls) + 0.5) * G_PI * gear->transverse_module;
    const double top = BACK * gear->module - root;
    const FsVec3 corners[] = {{-root, -end, 0}, {top, -end, 0}, {top, end, 0}, {-root, end, 0}};
    const FsVec3 run = layer_pose(gear, half).origin;
    FsVec3 faces[2][G_N_ELEMENTS(corners)];
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        faces[0][i] = fs_sub(corners[i], run);
        faces[1][i] = fs_add(corners[i], run);
    }
    fs_shape_loft(mesh, faces[0], faces[1], G_N_ELEMENTS(corners));
    return mesh;
}

static void add_tool(FsExhibit *exhibit, const FsInvoluteGear *gear, FsRange rolls, double roll)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsShapeKey keys[] = {{"tool's tooth", tooth, 0, 0},
                               {"tool's body", tooth, rack_reach(gear, rolls), 0}};
    FsShape *shapes[] = {fs_exhibit_recall(exhibit, &keys[0]),
                         fs_exhibit_recall(exhibit, &keys[1])};
    if (!shapes[0])
        shapes[0] =
            fs_exhibit_keep_mesh(exhibit, &keys[0], make_tooth(gear, &tooth->process.cuts[0].edge));
    if (!shapes[1])
        shapes[1] = fs_exhibit_keep_mesh(exhibit, &keys[1], make_body(gear, rolls));

    const FsPose head = FS_HEAD_TO_WORLD;
    const FsPose pose = fs_pose_compose(head, fs_generator_pose(gear, 0, roll, 0));
    fs_exhibit_add_solid(exhibit, FS_ROLE_CUTTER, shapes[1], pose)->clarity = 0.72;
    const int reach = is_rack(gear) ? rack_reach(gear, rolls) : 0;
    for (int i = -reach; i <= reach; i++) {
        FsProp *prop =
            fs_exhibit_add_solid(exhibit, FS_ROLE_BLADE, shapes[0],
                                 fs_pose_compose(head, fs_generator_pose(gear, i, roll, 0)));
        prop->clarity = i == 0 && is_rack(gear) ? 0.4 : 0.6;
        prop->copies = is_rack(gear) ? 0 : gear->tool.teeth - 1;
        prop->step = 2 * G_PI / gear->tool.teeth;
        prop->keyed = i == 0;
        prop->text = is_rack(gear) ? "Rack" : "Shaper cutter";
    }
}

static FsShape *sector_at(FsExhibit *exhibit, double roll)
{
    const FsShapeKey key = {"sector at roll", fs_exhibit_tooth(exhibit), exhibit->view.side, roll};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    return shape ? shape
                 : fs_exhibit_keep_sector(exhibit, &key,
                                          fs_solid_sector_at_roll(key.source, key.index, roll));
}

/* Space k is k pitches of roll ahead of the one that is watched. */
static void add_work(FsExhibit *exhibit, FsRange rolls, double roll)
{
    const int teeth = fs_exhibit_tooth(exhibit)->process.teeth;
    const double pitch = 2 * G_PI / teeth;
    const int lowest = -(teeth / 2);
    const int highest = lowest + teeth - 1;
    const int first = (int)CLAMP(ceil((rolls.min - roll) / pitch), lowest, 0);
    const int last = (int)CLAMP(floor((rolls.max - roll) / pitch), 0, highest);
    for (int k = first; k <= last; k++) {
        FsShape *sector = sector_at(exhibit, roll + k * pitch);
        fs_exhibit_add_sectors(exhibit, k == 0 ? fs_exhibit_paint(exhibit, sector) : sector, k, 1);
    }
    fs_exhibit_add_sectors(exhibit, fs_exhibit_distant_sector(exhibit), last + 1, highest - last);
    fs_exhibit_add_sectors(exhibit, sector_at(exhibit, -HUGE_VAL), lowest, first - lowest);
}

static void frame(FsExhibit *exhibit, const FsInvoluteGear *gear, FsRange rolls)
{
    const FsPose head = FS_HEAD_TO_WORLD;
    const FsCylinder *cylinder = &gear->cylinder;
    const bool close_up = exhibit->view.close_up;
    const double pitch = G_PI * gear->transverse_module;
    const double across = (close_up ? 0.95 : 0.8 * rack_reach(gear, rolls)) * pitch;
    const FsRange heights = {cylinder->root - (close_up ? 1.2 * gear->module : 0),
                             cylinder->tip + (close_up ? 0.5 : BACK) * gear->module};
    for (int end = 0; end < (close_up ? 1 : 2); end++) {
        const double z = (end - 0.5) * cylinder->face_width;
        for (int corner = 0; corner < 4 && (close_up || is_rack(gear)); corner++)
            fs_exhibit_frame_point(exhibit,
                                   fs_pose_point(&head, fs_vec3(fs_range_at(heights, corner % 2),
                                                                corner < 2 ? -across : across, z)));
        if (!close_up)
            fs_exhibit_frame_circle(exhibit, head, cylinder->tip, z);
        if (!close_up && !is_rack(gear))
            fs_exhibit_frame_circle(exhibit,
                                    fs_pose_compose(head, fs_generator_pose(gear, 0, 0, 0)),
                                    gear->tool.distance - cylinder->root, z);
    }
    const double side = exhibit->view.side == 0 ? -1 : 1;
    const FsVec3 toward =
        close_up ? fs_vec3(0.16, 0.14 * side, -1) : fs_vec3(0.36, 0.42 * side, -1);
    exhibit->framing.toward = fs_unit(fs_pose_vector(&head, toward));
}

void fs_cylindrical_show_machine(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsInvoluteGear gear = fs_involute_gear_in(exhibit->result, &exhibit->view);
    const FsRange rolls = fs_solid_roll_range(tooth, exhibit->view.side);
    const double roll = fs_view_roll(&exhibit->view, exhibit->result);
    exhibit->work = fs_pose_compose(FS_HEAD_TO_WORLD, fs_pose_turn_z(roll));
    exhibit->scale = fs_colour_scale_for_tooth(tooth, exhibit->view.colouring);
    add_work(exhibit, rolls, roll);
    frame(exhibit, &gear, rolls);
    add_tool(exhibit, &gear, rolls, roll);
}
