#include "model/view/axodes.h"

#include "model/envelope/solid.h"
#include "model/view/posture.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

enum {
    RULINGS = 73,
    DRAWN_EVERY = 3,
    RULING_POINTS = 9
};

/* How far an axode runs either way from the middle of the face, in face widths. */
#define HALF_LENGTH 0.9
/* How far beyond either end of the roll the machine's axodes run, as a share of it. */
#define OVERRUN 0.2

typedef struct {
    FsVec3 from, to;
} Ruling;

static Ruling ruling_of(const FsScrew *screw, const FsTooth *tooth)
{
    const double half = HALF_LENGTH * fs_range_length(tooth->face);
    return (Ruling){fs_add_scaled(screw->point, screw->direction, -half),
                    fs_add_scaled(screw->point, screw->direction, half)};
}

static Ruling carried(Ruling ruling, FsPose pose)
{
    return (Ruling){fs_pose_point(&pose, ruling.from), fs_pose_point(&pose, ruling.to)};
}

static FsVec3 point_on(const Ruling *ruling, int index)
{
    return fs_lerp(ruling->from, ruling->to, index / (RULING_POINTS - 1.0));
}

/* The ruled surface, with its two rims and some of its rulings. */
static void add_axode(FsExhibit *exhibit, FsRole role, const char *label,
                      const Ruling rulings[RULINGS], FsPose pose)
{
    FsMesh *mesh = fs_mesh_new();
    FsCurves *lines = fs_curves_new();
    for (int i = 0; i < RULINGS; i++) {
        const Ruling *ruling = &rulings[i];
        for (int k = 0; k < RULING_POINTS; k++) {
            const FsVec3 onward = fs_sub(point_on(&rulings[MIN(i + 1, RULINGS - 1)], k),
                                         point_on(&rulings[MAX(i - 1, 0)], k));
            const FsVec3 normal = fs_unit(fs_cross(fs_sub(ruling->to, ruling->from), onward));
            fs_mesh_add_vertex(mesh, (FsVertex){point_on(ruling, k), normal, 0, 0, FS_PART_NONE});
        }
        if (i > 0)
            fs_mesh_join_strips(mesh, RULING_POINTS);
        if (i % DRAWN_EVERY == 0)
            fs_shape_line(lines, ruling->from, ruling->to);
    }
    for (int rim = 0; rim < 2; rim++) {
        for (int i = 0; i < RULINGS; i++)
            fs_curves_add(lines, rim ? rulings[i].to : rulings[i].from);
        fs_curves_break(lines);
    }
    FsShape *shape = fs_exhibit_keep(exhibit, NULL, (FsShape){.mesh = mesh, .curves = lines});
    FsProp *prop = fs_exhibit_add_sheet(exhibit, role, shape, pose, 0.72);
    prop->through = 0.25;
    prop->text = label;
    prop->keyed = true;
}

static void add_screw_axis(FsExhibit *exhibit, Ruling ruling)
{
    FsCurves *line = fs_curves_new();
    fs_shape_line(line, fs_lerp(ruling.from, ruling.to, -0.5),
                  fs_lerp(ruling.from, ruling.to, 1.5));
    FsShape *shape = fs_exhibit_keep_curves(exhibit, NULL, line);
    FsProp *prop = fs_exhibit_add_curves(exhibit, FS_ROLE_SCREW_AXIS, shape, FS_IDENTITY, 3);
    prop->through = 0.55;
    prop->keyed = true;
}

/* In the work frame. `near` stands still in the machine's. */
static bool cutting_ruling(const FsTooth *tooth, const FsChain *chain, FsMotion motion, FsVec3 near,
                           Ruling *ruling)
{
    const FsPose floor = fs_chain_pose(chain, chain->machine_frame, chain->count, motion);
    FsScrew screw;
    if (!fs_twist_screw(fs_chain_roll_twist(chain, motion), fs_pose_point(&floor, near), &screw))
        return false;
    *ruling = ruling_of(&screw, tooth);
    return true;
}

void fs_exhibit_add_cutting_axodes(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsPosture posture = fs_posture_of(exhibit);
    const FsChain *chain = &posture.cut->chain;
    if (!posture.cut->rolls)
        return;
    const FsRange rolls = fs_solid_roll_range(tooth, exhibit->view.side);
    const FsPose to_floor =
        fs_chain_pose(chain, chain->count, chain->machine_frame, posture.cut->start);
    const FsVec3 near = fs_pose_point(&to_floor, fs_space_frame(tooth).origin);

    Ruling now;
    Ruling in_work[RULINGS];
    Ruling in_tool[RULINGS];
    if (!cutting_ruling(tooth, chain, posture.motion, near, &now))
        return;
    add_screw_axis(exhibit, carried(now, exhibit->work));
    for (int i = 0; i < RULINGS; i++) {
        const double share = fs_mix(-OVERRUN, 1 + OVERRUN, i / (RULINGS - 1.0));
        const FsMotion motion = {posture.motion.sweep, fs_range_at(rolls, share)};
        if (!cutting_ruling(tooth, chain, motion, near, &in_work[i]))
            return;
        in_tool[i] = carried(in_work[i], fs_chain_pose(chain, chain->count, 0, motion));
    }
    add_axode(exhibit, FS_ROLE_AXODE, "Axode of the work", in_work, exhibit->work);
    add_axode(exhibit, FS_ROLE_MATE_AXODE, "Axode of the generating gear", in_tool,
              fs_posture_frame(&posture, exhibit, 0));
}

FsTwist fs_pair_twist(const FsEngagement *engagement, const FsPose seats[FS_PAIR])
{
    const double rates[FS_PAIR] = {engagement->senses[FS_PINION],
                                   -engagement->senses[FS_GEAR] * engagement->ratio};
    FsTwist twist = {FS_ORIGIN, FS_ORIGIN};
    for (int member = 0; member < FS_PAIR; member++)
        twist = fs_twist_add_turn(twist, seats[member].origin, seats[member].z, rates[member]);
    return twist;
}

void fs_exhibit_add_wheel_axodes(FsExhibit *exhibit, const FsPose seats[FS_PAIR], FsTwist twist,
                                 FsVec3 near, const FsTooth *tooth)
{
    FsScrew screw;
    if (!fs_twist_screw(twist, near, &screw))
        return;
    const Ruling now = ruling_of(&screw, tooth);
    add_screw_axis(exhibit, now);
    for (int member = 0; member < FS_PAIR; member++) {
        Ruling rulings[RULINGS];
        for (int i = 0; i < RULINGS; i++)
            rulings[i] = carried(now, fs_pose_turn(seats[member].origin, seats[member].z,
                                                   2 * G_PI * i / (RULINGS - 1)));
        add_axode(exhibit, member == FS_GEAR ? FS_ROLE_AXODE : FS_ROLE_MATE_AXODE,
                  member == FS_GEAR ? "Axode of the gear" : "Axode of the pinion", rulings,
                  FS_IDENTITY);
    }
}

void fs_exhibit_add_pair_axodes(FsExhibit *exhibit, const FsEngagement *engagement,
                                const FsPose seats[FS_PAIR])
{
    const FsTwist twist = fs_pair_twist(engagement, seats);
    const FsTooth *gear = engagement->charts[FS_GEAR].tooth;
    const FsVec3 mesh =
        fs_turn_z(fs_space_frame(gear).origin, engagement->bearings[FS_GEAR] - gear->angle);
    fs_exhibit_add_wheel_axodes(exhibit, seats, twist, fs_pose_point(&seats[FS_GEAR], mesh), gear);
}
