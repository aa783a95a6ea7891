/* The ring, the cutter and its stroke. */
#include "model/families/face/face.h"

#include "model/error.h"
#include "model/geometry/root.h"

enum {
    MOST_STEPS = 1000
};

/* The frames of the chain. */
enum {
    FRAME_SPINDLE = 3, /* the machine's, in which the cutter feeds */
    FRAME_WORK = 4,
};

/* The cutter is followed round its axis this much farther than it is in the ring. But not to a
 * right angle, past which its edge, run on through the axis, would be in the ring again. */
#define SPARE_SWEEP 1.1

double fs_face_trace(const FsFace *face)
{
    return sqrt(face->depth * (2 * face->cutter_radius - face->depth));
}

/* From the sharp corner to where the rounding leaves the tip. */
static double rounding_width(const FsFace *face)
{
    return face->edge_radius * tan(G_PI_4 - face->flank_angle / 2);
}

double fs_face_half_width(const FsFace *face, double height)
{
    const double radius = face->edge_radius;
    if (height >= radius * (1 - sin(face->flank_angle)))
        return face->point_width / 2 + height * tan(face->flank_angle);
    return face->point_width / 2 - rounding_width(face) +
           sqrt(fmax(height * (2 * radius - height), 0));
}

/* The feed at which a point `distance` from the work's axis reaches a radius. */
static double feed_to(double radius, double distance)
{
    return sqrt(fmax(radius * radius - distance * distance, 0));
}

/* The feed, either way, up to which the cutter stays in the bore at so far along its trace. */
static double room_in_bore(double along, gpointer data)
{
    const FsFace *face = data;
    const double height = face->cutter_radius - hypot(along, face->cutter_radius - face->depth);
    return feed_to(face->ring.min, face->distance + along) -
           fs_face_half_width(face, fmax(height, 0));
}

static double least_room_in_bore(FsFace face)
{
    const double trace = fs_face_trace(&face);
    double along = trace;
    fs_find_minimum((gsl_function){room_in_bore, &face}, (FsRange){0, trace}, 1e-5 * trace, &along);
    return room_in_bore(along, &face);
}

/* The ends of the trace enter first and leave last, unless the cutter is wider than it is long. At
 * the opposite feed they would be in the far side of the ring. */
FsFaceStroke fs_face_stroke(const FsFace *face)
{
    const double trace = fs_face_trace(face);
    const double width = fs_face_half_width(face, face->depth);
    FsFaceStroke stroke = {.plunges = face->ring.min < face->distance + trace};
    if (!stroke.plunges) {
        const double ends = feed_to(face->ring.min, face->distance + trace);
        const double middle = feed_to(face->ring.min, face->distance) - width;
        const double farthest = fmin(-least_room_in_bore(*face), 0);
        stroke.cramped = ends - face->lead_in < farthest;
        stroke.feed.min = fmax(fmin(ends - face->lead_in, middle), farthest);
    }
    stroke.feed.max = fmax(feed_to(face->ring.max, fmax(face->distance - trace, 0)) + face->run_out,
                           feed_to(face->ring.max, face->distance) + width);
    const double steps = ceil((stroke.feed.max - stroke.feed.min) / face->step - 1e-3);
    stroke.steps = (int)CLAMP(steps, 1, MOST_STEPS);
    return stroke;
}

double fs_face_feed_at(const FsFace *face, const FsFaceStroke *stroke, int step)
{
    const double length = fmax(face->step, (stroke->feed.max - stroke->feed.min) / MOST_STEPS);
    return step < stroke->steps ? stroke->feed.min + step * length : stroke->feed.max;
}

static FsChain make_chain(const FsFace *face)
{
    FsChain chain = {.machine_frame = FRAME_SPINDLE};
    fs_chain_add_rotary(&chain, FS_ORIGIN, FS_Y_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_shift(&chain, fs_vec3(face->distance, 0, face->depth - face->cutter_radius));
    fs_chain_add_linear(&chain, FS_Y_AXIS, (FsLaw){.roll = {-face->hand * face->base_radius}});
    fs_chain_add_rotary(&chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.roll = {face->hand}});
    return chain;
}

FsPose fs_face_cutter_pose(const FsFace *face, double feed)
{
    const FsChain chain = make_chain(face);
    return fs_chain_pose(&chain, 0, FRAME_WORK, (FsMotion){0, feed / face->base_radius});
}

FsRange fs_face_line_feeds(const FsFace *face)
{
    return (FsRange){feed_to(face->ring.min, face->distance),
                     feed_to(face->ring.max, face->distance)};
}

FsVec3 fs_face_line_point(const FsFace *face, double feed)
{
    const FsPose pose = fs_face_cutter_pose(face, feed);
    return fs_pose_point(&pose, fs_vec3(0, 0, face->cutter_radius));
}

double fs_face_ideal_angle(const FsFace *face, int side, double radius, double height)
{
    const double feed = feed_to(radius, face->distance);
    return face->hand * (feed / face->base_radius - atan2(feed, face->distance)) +
           (side == 0 ? 1 : -1) * fs_face_half_width(face, height) / face->base_radius;
}

static gboolean check_ring(const FsFace *face, GError **error)
{
    if (face->ring.min >= face->ring.max)
        return fs_fail(error, FS_ERROR_CUT, "gear.inner_diameter",
                       "The inner diameter must be less than the outer one, %.6g mm.",
                       2 * face->ring.max);
    if (face->distance <= 0)
        return fs_fail(
            error, FS_ERROR_CUT, "gear.line_offset",
            "The offset of an extended involute must be less than the base radius, %.6g mm.",
            face->base_radius);
    if (face->ring.max <= face->distance)
        return fs_fail(error, FS_ERROR_CUT, "gear.base_diameter",
                       "The whole ring lies inside the diameter of %.6g mm at which the tooth line "
                       "begins: its outer diameter must be more than that.",
                       2 * face->distance);
    if (face->thickness <= face->depth)
        return fs_fail(error, FS_ERROR_CUT, "gear.thickness",
                       "The ring must be thicker than its spaces are deep, %.6g mm.", face->depth);
    return TRUE;
}

static gboolean check_cutter(const FsFace *face, GError **error)
{
    const double widest = face->point_width / 2 / tan(G_PI_4 - face->flank_angle / 2);
    if (face->cutter_radius <= face->depth)
        return fs_fail(error, FS_ERROR_CUT, "tool.radius",
                       "The cutter's radius must be more than the depth, %.6g mm.", face->depth);
    if (fs_face_trace(face) >= face->distance)
        return fs_fail(error, FS_ERROR_CUT, "tool.radius",
                       "The cutter is too large for this base circle: its trace would reach the "
                       "axis. At this depth its radius may be at most %.4g mm.",
                       (pow(face->distance, 2) / face->depth + face->depth) / 2);
    if (face->point_width >= fs_face_pitch(face))
        return fs_fail(error, FS_ERROR_CUT, "tool.point_width",
                       "The cutter is too wide for the space: its point width must be less than "
                       "the pitch, %.6g mm.",
                       fs_face_pitch(face));
    if (face->edge_radius >= widest)
        return fs_fail(error, FS_ERROR_CUT, "tool.edge_radius",
                       "The edge radius must be less than %.4g mm to fit on the cutter's tip.",
                       widest);
    return TRUE;
}

gboolean fs_face_check_arbor(const FsFace *face, GError **error)
{
    const double room = face->cutter_radius - face->depth;
    return face->arbor_radius < room ||
           fs_fail(error, FS_ERROR_CUT, "tool.arbor_diameter",
                   "The arbor runs %.3g mm into the ring's face, %.6g mm from the table's axis: "
                   "its diameter must be less than %.6g mm.",
                   face->arbor_radius - room, fmax(face->distance, face->ring.min), 2 * room);
}

static gboolean make_process(const FsFace *face, FsProcess *process, GError **error)
{
    if (!check_ring(face, error) || !check_cutter(face, error))
        return FALSE;
    *process =
        (FsProcess){.teeth = face->teeth,
                    .name = "gear",
                    .side_names = {"left", "right"},
                    .sections = {"gear", "gear"},
                    .blank = {.cone_sin = 1,
                              .face = face->ring,
                              .pitch = {.base = -face->depth / 2},
                              .root = {.base = -face->depth},
                              .bore_radius = face->ring.min,
                              .web = fmax(face->thickness, FS_FACE_LEAST_BODY * face->depth) -
                                     1.5 * face->depth}};
    const FsBlade blade = {.angle = face->flank_angle, .edge_radius = face->edge_radius};
    const FsRange feed = fs_face_stroke(face).feed;
    const double sunk = acos(1 - face->depth / face->cutter_radius);
    const double sweep = fmin(SPARE_SWEEP * sunk, (sunk + G_PI_2) / 2);
    const double middle = fs_range_at(fs_face_line_feeds(face), 0.5);
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        const double outward = side == 0 ? 1 : -1;
        const FsBladeSeat seat = {{0, outward * face->point_width / 2, face->cutter_radius},
                                  {0, outward, 0},
                                  {0, 0, -1},
                                  face->depth,
                                  face->point_width};
        if (!fs_blade_draw(&blade, &seat, "tool", &cut->edge, error))
            return FALSE;
        cut->chain = make_chain(face);
        cut->start.roll = middle / face->base_radius;
        cut->travel = (FsTravel){
            true, {-sweep, sweep}, {feed.min / face->base_radius, feed.max / face->base_radius}};
        fs_cut_prepare(cut);
    }
    return TRUE;
}

static gboolean plan_face(const FsDesign *design, FsPlan *plan, GError **error)
{
    const FsFace face = fs_face_of(design);
    return make_process(&face, &plan->members[plan->count++], error);
}

const FsFamily fs_face_family = {
    .kind = "face",
    .label = "Face toothing",
    .sections = fs_face_sections,
    .section_count = FS_FACE_SECTION_COUNT,
    .plan = plan_face,
    .automatic = fs_face_automatic,
    .find = fs_face_find,
    .display = &fs_face_display,
    .tables = fs_face_tables,
    .formats = fs_face_formats,
    .report = fs_face_report,
    .furnish = fs_face_furnish,
};
