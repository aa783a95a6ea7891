#include "model/envelope/jet.h"

#include "model/geometry/lanes.h"

/* A pose, as in FsPose. */
typedef struct {
    FsLanes x, y, z, origin;
} Frame;

/* A joint where it stands in the work frame, with the derivatives of its law by the roll. */
typedef struct {
    FsLanes direction, point;
    double slope, bend;
} PlacedJoint;

/* How the tool's point moves: X_v, X_φ, their derivatives, and the tool's angular velocities. */
typedef struct {
    FsLanes sweep, roll;
    FsLanes sweep_sweep, sweep_roll, roll_roll;
    FsLanes spin_sweep, spin_roll;
} Kinematics;

static inline FsLanes carry(const Frame *frame, const FsVec3 *v)
{
    return frame->x * v->x + frame->y * v->y + frame->z * v->z;
}

/* Returns where the joint stands. */
static inline double follow_law(const FsJoint *joint, FsParams at, PlacedJoint *placed)
{
    double value = 0;
    double slope = 0;
    double bend = 0;
    for (int k = joint->order; k > 0; k--) {
        value += joint->law.roll[k - 1];
        bend = bend * at.roll + 2 * slope;
        slope = slope * at.roll + value;
        value *= at.roll;
    }
    placed->slope = slope;
    placed->bend = bend;
    return joint->law.offset + joint->law.sweep * at.sweep + value;
}

static inline Frame place_joints(const FsFoldedChain *chain, int count, FsParams at,
                                 PlacedJoint *placed)
{
    Frame frame = {fs_lanes(chain->base.x), fs_lanes(chain->base.y), fs_lanes(chain->base.z),
                   fs_lanes(chain->base.origin)};
    for (int first = 0; first < count; first += FS_LANES) {
        const FsJoint *joints = &chain->joints[first];
        PlacedJoint *own = &placed[first];
        const int left = count - first;
        const FsLanes values = {follow_law(&joints[0], at, &own[0]),
                                left > 1 ? follow_law(&joints[1], at, &own[1]) : 0,
                                left > 2 ? follow_law(&joints[2], at, &own[2]) : 0,
                                left > 3 ? follow_law(&joints[3], at, &own[3]) : 0};
        const FsLaneAngles angles = fs_lanes_sincos(values);
        for (int i = 0; i < MIN(left, FS_LANES); i++) {
            own[i].direction = frame.z;
            own[i].point = frame.origin;
            if (joints[i].kind == FS_AXIS_ROTARY) {
                const FsLanes x = frame.x * angles.cosine[i] + frame.y * angles.sine[i];
                frame.y = frame.y * angles.cosine[i] - frame.x * angles.sine[i];
                frame.x = x;
            } else {
                frame.origin += frame.z * values[i];
            }
            const FsPose *inner = &joints[i].inner;
            frame = (Frame){carry(&frame, &inner->x), carry(&frame, &inner->y),
                            carry(&frame, &inner->z), carry(&frame, &inner->origin) + frame.origin};
        }
    }
    return frame;
}

/* Joint i moves the point at X_i = ω_i × (X − p_i), or along its direction if it is linear. For a
 * joint j nearer the tool, or j = i, the second derivative is X_ij = ω_i × X_j. So one pass from
 * the tool outward gathers all derivatives. */
static inline Kinematics move_point(const FsJoint *joints, const PlacedJoint *placed, int count,
                                    FsLanes position)
{
    Kinematics k = {0};
    for (int i = count - 1; i >= 0; i--) {
        const PlacedJoint *joint = &placed[i];
        const bool rotary = joints[i].kind == FS_AXIS_ROTARY;
        const FsLanes axis = joint->direction;
        const FsLanes own = rotary ? fs_lanes_cross(axis, position - joint->point) : axis;
        const FsLanes sweep = k.sweep + own * joints[i].law.sweep;
        const FsLanes roll = k.roll + own * joint->slope;
        if (rotary && joints[i].law.sweep != 0) {
            const FsLanes spin = axis * joints[i].law.sweep;
            k.sweep_sweep += fs_lanes_cross(spin, k.sweep + sweep);
            k.sweep_roll += fs_lanes_cross(spin, roll);
            k.spin_sweep += spin;
        }
        if (rotary && joints[i].order > 0) {
            const FsLanes spin = axis * joint->slope;
            k.roll_roll += fs_lanes_cross(spin, k.roll + roll);
            k.sweep_roll += fs_lanes_cross(spin, k.sweep);
            k.spin_roll += spin;
        }
        k.roll_roll += own * joint->bend;
        k.sweep = sweep;
        k.roll = roll;
    }
    return k;
}

FS_HOT void fs_jet_evaluate(const FsCut *cut, int segment, FsParams at, FsJet *jet)
{
    const FsSegment *shape = &cut->edge.segments[segment];
    const FsEdgePoint local = fs_segment_point(shape, at.u);
    const double speed = fs_segment_speed(shape, at.u);
    PlacedJoint placed[FS_CHAIN_MAX_AXES];
    const int count = cut->folded.count;
    const Frame frame = place_joints(&cut->folded, count, at, placed);
    const FsLanes position = carry(&frame, &local.position) + frame.origin;
    const FsLanes tangent = carry(&frame, &local.tangent);
    const Kinematics k = move_point(cut->folded.joints, placed, count, position);

    const FsLanes tangent_u = carry(&frame, &local.inward) * shape->turn;
    const FsLanes tangent_sweep = fs_lanes_cross(k.spin_sweep, tangent);
    const FsLanes tangent_roll = fs_lanes_cross(k.spin_roll, tangent);

    /* N = tangent × X_v and its derivatives, which one factor then scales to a unit normal. */
    const FsLanes normal = fs_lanes_cross(tangent, k.sweep);
    const FsLanes by_u =
        fs_lanes_cross(tangent_u, k.sweep) + fs_lanes_cross(tangent, tangent_sweep) * speed;
    const FsLanes by_sweep =
        fs_lanes_cross(tangent_sweep, k.sweep) + fs_lanes_cross(tangent, k.sweep_sweep);
    const FsLanes by_roll =
        fs_lanes_cross(tangent_roll, k.sweep) + fs_lanes_cross(tangent, k.sweep_roll);
    const double area = sqrt(fs_lanes_sum(normal * normal));
    const double scale = area > 0 ? cut->orientation / area : 0;

    jet->at = at;
    jet->segment = segment;
    jet->position = fs_lanes_vec3(position);
    jet->velocity =
        (FsPartials){fs_lanes_vec3(tangent * speed), fs_lanes_vec3(k.sweep), fs_lanes_vec3(k.roll)};
    jet->tangent = fs_lanes_vec3(tangent);
    jet->normal = fs_lanes_vec3(normal * scale);
    jet->tilt = (FsPartials){fs_lanes_vec3(by_u * scale), fs_lanes_vec3(by_sweep * scale),
                             fs_lanes_vec3(by_roll * scale)};
    if (cut->rolls) {
        jet->meshing = scale * fs_lanes_sum(normal * k.roll);
        jet->gradient =
            (FsParams){scale * fs_lanes_sum(by_u * k.roll + normal * tangent_roll * speed),
                       scale * fs_lanes_sum(by_sweep * k.roll + normal * k.sweep_roll),
                       scale * fs_lanes_sum(by_roll * k.roll + normal * k.roll_roll)};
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
