#include "model/envelope/jet.h"

/* A joint where it stands in the work frame, with the derivatives of its law. */
typedef struct {
    FsVec3 direction, point;
    double by_sweep, by_roll, by_roll_twice;
    bool rotary;
} PlacedJoint;

/* How the tool's point moves: X_v, X_φ, their derivatives, and the tool's angular velocities. */
typedef struct {
    FsVec3 sweep, roll;
    FsVec3 sweep_sweep, sweep_roll, roll_roll;
    FsVec3 spin_sweep, spin_roll;
} Kinematics;

static FsPose place_joints(const FsFoldedChain *chain, int count, FsParams at, PlacedJoint *placed)
{
    FsPose pose = chain->base;
    for (int i = 0; i < count; i++) {
        const FsJoint *joint = &chain->joints[i];
        double value = 0;
        double slope = 0;
        double bend = 0;
        for (int k = joint->order; k >= 0; k--) {
            bend = bend * at.roll + 2 * slope;
            slope = slope * at.roll + value;
            value = value * at.roll + (k > 0 ? joint->law.roll[k - 1] : joint->law.offset);
        }
        value += joint->law.sweep * at.sweep;
        const bool rotary = joint->kind == FS_AXIS_ROTARY;
        placed[i] = (PlacedJoint){pose.z, pose.origin, joint->law.sweep, slope, bend, rotary};
        if (rotary) {
            const double c = cos(value);
            const double s = sin(value);
            const FsVec3 x = fs_add_scaled(fs_scale(pose.x, c), pose.y, s);
            pose.y = fs_add_scaled(fs_scale(pose.y, c), pose.x, -s);
            pose.x = x;
        } else {
            pose.origin = fs_add_scaled(pose.origin, pose.z, value);
        }
        pose = fs_pose_compose(pose, joint->inner);
    }
    return pose;
}

/* Joint i moves the point at X_i = ω_i × (X − p_i), or along its direction if it is linear. For a
 * joint j nearer the tool, or j = i, the second derivative is X_ij = ω_i × X_j. So one pass from
 * the tool outward gathers all derivatives. */
static Kinematics move_point(const PlacedJoint *placed, int count, FsVec3 position)
{
    Kinematics k = {0};
    for (int i = count - 1; i >= 0; i--) {
        const PlacedJoint *joint = &placed[i];
        const FsVec3 axis = joint->direction;
        const FsVec3 own = joint->rotary ? fs_cross(axis, fs_sub(position, joint->point)) : axis;
        const FsVec3 sweep = fs_add_scaled(k.sweep, own, joint->by_sweep);
        const FsVec3 roll = fs_add_scaled(k.roll, own, joint->by_roll);
        if (joint->rotary && joint->by_sweep != 0) {
            const FsVec3 spin = fs_scale(axis, joint->by_sweep);
            k.sweep_sweep = fs_add(k.sweep_sweep, fs_cross(spin, fs_add(k.sweep, sweep)));
            k.sweep_roll = fs_add(k.sweep_roll, fs_cross(spin, roll));
            k.spin_sweep = fs_add(k.spin_sweep, spin);
        }
        if (joint->rotary && joint->by_roll != 0) {
            const FsVec3 spin = fs_scale(axis, joint->by_roll);
            k.roll_roll = fs_add(k.roll_roll, fs_cross(spin, fs_add(k.roll, roll)));
            k.sweep_roll = fs_add(k.sweep_roll, fs_cross(spin, k.sweep));
            k.spin_roll = fs_add(k.spin_roll, spin);
        }
        k.roll_roll = fs_add_scaled(k.roll_roll, own, joint->by_roll_twice);
        k.sweep = sweep;
        k.roll = roll;
    }
    return k;
}

void fs_jet_evaluate(const FsCut *cut, int segment, FsParams at, FsJet *jet)
{
    const FsSegment *shape = &cut->edge.segments[segment];
    const FsEdgePoint local = fs_segment_point(shape, at.u);
    const double speed = fs_segment_speed(shape, at.u);
    PlacedJoint placed[FS_CHAIN_MAX_AXES];
    const int count = cut->folded.count;
    const FsPose pose = place_joints(&cut->folded, count, at, placed);
    const FsVec3 position = fs_pose_point(&pose, local.position);
    const FsVec3 tangent = fs_pose_vector(&pose, local.tangent);
    const Kinematics k = move_point(placed, count, position);

    const FsVec3 tangent_u = fs_scale(fs_pose_vector(&pose, local.inward), shape->turn);
    const FsVec3 tangent_sweep = fs_cross(k.spin_sweep, tangent);
    const FsVec3 tangent_roll = fs_cross(k.spin_roll, tangent);

    /* The normal is tangent × X_v; scaling both factors once scales all its derivatives. */
    const double area = fs_length(fs_cross(tangent, k.sweep));
    const double scale = area > 0 ? cut->orientation / area : 0;
    const FsVec3 first = fs_scale(tangent, scale);
    const FsVec3 second = fs_scale(k.sweep, scale);

    jet->at = at;
    jet->segment = segment;
    jet->position = position;
    jet->velocity = (FsPartials){fs_scale(tangent, speed), k.sweep, k.roll};
    jet->tangent = tangent;
    jet->normal = fs_cross(first, k.sweep);
    jet->tilt = (FsPartials){
        fs_add_scaled(fs_cross(tangent_u, second), fs_cross(first, tangent_sweep), speed),
        fs_add(fs_cross(tangent_sweep, second), fs_cross(first, k.sweep_sweep)),
        fs_add(fs_cross(tangent_roll, second), fs_cross(first, k.sweep_roll))};
    if (cut->rolls) {
        const FsPartials acceleration = {fs_scale(tangent_roll, speed), k.sweep_roll, k.roll_roll};
        jet->meshing = fs_dot(jet->normal, k.roll);
        jet->gradient = fs_params_step(fs_partials_dot(&jet->tilt, k.roll),
                                       fs_partials_dot(&acceleration, jet->normal), 1);
    } else {
        jet->meshing = at.roll;
        jet->gradient = (FsParams){0, 0, 1};
    }
}

double fs_jet_regularity(const FsCut *cut, const FsJet *jet)
{
    const FsParams along = fs_partials_dot(&jet->velocity, jet->tangent);
    const FsParams across = fs_partials_dot(&jet->velocity, fs_cross(jet->normal, jet->tangent));
    return cut->orientation * fs_params_dot(fs_params_cross(along, across), jet->gradient);
}
