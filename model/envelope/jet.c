#include "model/envelope/jet-lanes.h"
#include "model/geometry/edge-lanes.h"

/* A pose, as in FsPose. */
typedef struct {
    FsLaneVec x, y, z, origin;
} Frame;

/* A joint where it stands in the work frame, with its law and the law's derivatives by the roll. */
typedef struct {
    FsLaneVec direction, point;
    FsLanes value, slope, bend;
    FsLaneAngles turn; /* of a rotary joint */
} PlacedJoint;

/* How the tool's point moves: X_v, X_φ, their derivatives, and the tool's angular velocities. */
typedef struct {
    FsLaneVec sweep, roll;
    FsLaneVec sweep_sweep, sweep_roll, roll_roll;
    FsLaneVec spin_sweep, spin_roll;
} Kinematics;

static inline FsLaneVec carry(const Frame *frame, FsLaneVec v)
{
    return fs_lanes_add_scaled(fs_lanes_add_scaled(fs_lanes_scale(frame->x, v.x), frame->y, v.y),
                               frame->z, v.z);
}

static inline void follow_law(const FsJoint *joint, FsLanes sweep, FsLanes roll,
                              PlacedJoint *placed)
{
    FsLanes value = {0};
    FsLanes slope = {0};
    FsLanes bend = {0};
    for (int k = joint->order; k > 0; k--) {
        value += joint->law.roll[k - 1];
        bend = bend * roll + 2 * slope;
        slope = slope * roll + value;
        value *= roll;
    }
    placed->slope = slope;
    placed->bend = bend;
    placed->value = joint->law.offset + joint->law.sweep * sweep + value;
    if (joint->kind == FS_AXIS_ROTARY)
        placed->turn = fs_lanes_sincos(placed->value);
}

static inline Frame place_joints(const FsFoldedChain *chain, const FsLaneVec *at,
                                 PlacedJoint *placed)
{
    /* In a loop of their own the sines, which are slow in coming, overlap in the processor. */
    for (int i = 0; i < chain->count; i++)
        follow_law(&chain->joints[i], at->y, at->z, &placed[i]);
    Frame frame = {fs_lanes_vec(chain->base.x), fs_lanes_vec(chain->base.y),
                   fs_lanes_vec(chain->base.z), fs_lanes_vec(chain->base.origin)};
    for (int i = 0; i < chain->count; i++) {
        const FsJoint *joint = &chain->joints[i];
        placed[i].direction = frame.z;
        placed[i].point = frame.origin;
        if (joint->kind == FS_AXIS_ROTARY) {
            const FsLaneAngles turn = placed[i].turn;
            const FsLaneVec x =
                fs_lanes_add_scaled(fs_lanes_scale(frame.x, turn.cosine), frame.y, turn.sine);
            frame.y =
                fs_lanes_add_scaled(fs_lanes_scale(frame.y, turn.cosine), frame.x, -turn.sine);
            frame.x = x;
        } else {
            frame.origin = fs_lanes_add_scaled(frame.origin, frame.z, placed[i].value);
        }
        const FsPose *inner = &joint->inner;
        frame =
            (Frame){carry(&frame, fs_lanes_vec(inner->x)), carry(&frame, fs_lanes_vec(inner->y)),
                    carry(&frame, fs_lanes_vec(inner->z)),
                    fs_lanes_add(carry(&frame, fs_lanes_vec(inner->origin)), frame.origin)};
    }
    return frame;
}

/* Joint i moves the point at X_i = ω_i × (X − p_i), or along its direction if it is linear. For a
 * joint j nearer the tool, or j = i, the second derivative is X_ij = ω_i × X_j. So one pass from
 * the tool outward gathers all derivatives. */
static inline Kinematics move_point(const FsFoldedChain *chain, const PlacedJoint *placed,
                                    FsLaneVec position)
{
    const FsLaneVec none = fs_lanes_vec(FS_ORIGIN);
    Kinematics k = {none, none, none, none, none, none, none};
    for (int i = chain->count - 1; i >= 0; i--) {
        const FsJoint *joint = &chain->joints[i];
        const bool rotary = joint->kind == FS_AXIS_ROTARY;
        const FsLaneVec axis = placed[i].direction;
        const FsLaneVec own =
            rotary ? fs_lanes_cross(axis, fs_lanes_sub(position, placed[i].point)) : axis;
        if (joint->order > 0) {
            const FsLaneVec roll = fs_lanes_add_scaled(k.roll, own, placed[i].slope);
            if (rotary) {
                const FsLaneVec spin = fs_lanes_scale(axis, placed[i].slope);
                k.roll_roll = fs_lanes_add_cross(k.roll_roll, spin, fs_lanes_add(k.roll, roll));
                k.sweep_roll = fs_lanes_add_cross(k.sweep_roll, spin, k.sweep);
                k.spin_roll = fs_lanes_add(k.spin_roll, spin);
            }
            k.roll_roll = fs_lanes_add_scaled(k.roll_roll, own, placed[i].bend);
            k.roll = roll;
        }
        if (joint->law.sweep != 0) {
            const FsLaneVec sweep = fs_lanes_add_scaled(k.sweep, own, fs_lanes(joint->law.sweep));
            if (rotary) {
                const FsLaneVec spin = fs_lanes_scale(axis, fs_lanes(joint->law.sweep));
                k.sweep_sweep =
                    fs_lanes_add_cross(k.sweep_sweep, spin, fs_lanes_add(k.sweep, sweep));
                k.sweep_roll = fs_lanes_add_cross(k.sweep_roll, spin, k.roll);
                k.spin_sweep = fs_lanes_add(k.spin_sweep, spin);
            }
            k.sweep = sweep;
        }
    }
    return k;
}

FS_HOT void fs_jets_evaluate(const FsCut *cut, FsJets *restrict jets)
{
    const FsSegment *shape = &cut->edge.segments[jets->segment];
    const FsEdgeLanes local = fs_segment_lanes(shape, jets->at.x);
    PlacedJoint placed[FS_CHAIN_MAX_AXES];
    const Frame frame = place_joints(&cut->folded, &jets->at, placed);
    const FsLaneVec position = fs_lanes_add(carry(&frame, local.position), frame.origin);
    const FsLaneVec tangent = carry(&frame, local.tangent);
    const FsLaneVec tangent_u = fs_lanes_scale(carry(&frame, local.inward), fs_lanes(shape->turn));
    const Kinematics k = move_point(&cut->folded, placed, position);
    const FsLaneVec tangent_sweep = fs_lanes_cross(k.spin_sweep, tangent);
    const FsLaneVec tangent_roll = fs_lanes_cross(k.spin_roll, tangent);
    jets->position = position;
    jets->velocity = (FsLanePartials){fs_lanes_scale(tangent, local.speed), k.sweep, k.roll};
    jets->tangent = tangent;

    /* N = tangent × X_v and its derivatives, which one factor then scales to a unit normal. */
    const FsLaneVec normal = fs_lanes_cross(tangent, k.sweep);
    const FsLanes scale = cut->orientation * fs_lanes_per_length(normal);
    const FsLaneVec by_u =
        fs_lanes_add_cross(fs_lanes_cross(tangent_u, k.sweep), jets->velocity.u, tangent_sweep);
    const FsLaneVec by_sweep =
        fs_lanes_add_cross(fs_lanes_cross(tangent_sweep, k.sweep), tangent, k.sweep_sweep);
    const FsLaneVec by_roll =
        fs_lanes_add_cross(fs_lanes_cross(tangent_roll, k.sweep), tangent, k.sweep_roll);
    jets->normal = fs_lanes_scale(normal, scale);
    jets->tilt = (FsLanePartials){fs_lanes_scale(by_u, scale), fs_lanes_scale(by_sweep, scale),
                                  fs_lanes_scale(by_roll, scale)};
    if (cut->rolls) {
        const FsLanePartials acceleration = {fs_lanes_scale(tangent_roll, local.speed),
                                             k.sweep_roll, k.roll_roll};
        jets->meshing = fs_lanes_dot(jets->normal, k.roll);
        jets->gradient = fs_lanes_add(fs_lanes_gradient(&jets->tilt, k.roll),
                                      fs_lanes_gradient(&acceleration, jets->normal));
    } else {
        jets->meshing = jets->at.z;
        jets->gradient = fs_lanes_vec(FS_Z_AXIS);
    }
}

FS_HOT void fs_jet_evaluate(const FsCut *cut, int segment, FsParams at, FsJet *jet)
{
    FsJets jets;
    jets.at = fs_lanes_params(at);
    jets.segment = segment;
    fs_jets_evaluate(cut, &jets);
    fs_jets_get(&jets, 0, jet);
}

double fs_jet_regularity(const FsCut *cut, const FsJet *jet)
{
    const FsParams along = fs_partials_dot(&jet->velocity, jet->tangent);
    const FsParams across = fs_partials_dot(&jet->velocity, fs_cross(jet->normal, jet->tangent));
    return cut->orientation * fs_params_dot(fs_params_cross(along, across), jet->gradient);
}
