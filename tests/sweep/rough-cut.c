#include "tests/sweep/rough-cut.h"

#include "model/geometry/tolerance.h"
#include "tests/sweep/clearance.h"

enum {
    SECTIONS = 5,
    HOPS = 4, /* from one section to the next */
    LEVELS = 8,
    MOST_ROLLS = 100, /* each way */
    LEAST_LINKS = 8,
    MOST_LINKS = 64,
    SECANT_STEPS = 12,
};

/* What is less than this share of a pitch, or of a standard tooth's depth, is no slot or tooth. */
#define LEAST_SHARE 0.05
/* A foot that moves through the blank by more pitches than this mows the teeth down. */
#define WIDEST_PASS 2

/* One side's blade in one section. */
typedef struct {
    const FsCut *cut;
    const FsBlank *blank;
    Carrier carrier;
    double size, pitch, face, tip;
    double sense; /* in which the sweep carries the edge through the section */
    FsMotion deepest;
    double foot_height, foot_angle;
    double turn;           /* +1 if the tooth lies counter-clockwise of the blade */
    double levels[LEVELS]; /* heights */
    double angles[LEVELS]; /* the farthest that the blade gets toward the tooth, times `turn` */
    FsRange low_path;      /* the angles of its foot, below the first third of the levels */
} Blade;

typedef struct {
    double height, angle;
} Spot;

static double face_miss(const Blade *blade, FsVec3 local, FsMotion at, FsVec3 *point)
{
    *point = carrier_move(&blade->carrier, local, at);
    return fs_blank_meridian(blade->blank, *point).face - blade->face;
}

static double passing_speed(const Blade *blade, FsVec3 local, FsMotion at)
{
    const double step = 1e-6;
    FsVec3 point;
    return (face_miss(blade, local, (FsMotion){at.sweep + step, at.roll}, &point) -
            face_miss(blade, local, at, &point)) /
           step;
}

/* Sweeps a point of the tool into the section, by the secant method. */
static bool place(const Blade *blade, FsVec3 local, FsMotion *at, Spot *spot)
{
    FsVec3 point;
    FsMotion motion = *at;
    double slope = passing_speed(blade, local, motion);
    double miss = face_miss(blade, local, motion, &point);
    for (int i = 0; fabs(miss) > 1e-3 * blade->size; i++) {
        if (i == SECANT_STEPS || !(slope * blade->sense > 0))
            return false;
        const double before = miss;
        motion.sweep -= miss / slope;
        miss = face_miss(blade, local, motion, &point);
        slope *= (before - miss) / before;
    }
    *at = motion;
    *spot = (Spot){fs_blank_meridian(blade->blank, point).height,
                   fs_angle_near(atan2(point.y, point.x), blade->foot_angle)};
    return true;
}

static const FsSegment *foot_of(const Blade *blade)
{
    return &blade->cut->edge.segments[fs_edge_foot(&blade->cut->edge)];
}

static bool is_within(FsRange range, double value)
{
    return value >= range.min && value <= range.max;
}

static bool travels(const Blade *blade, FsMotion at)
{
    const FsTravel *travel = &blade->cut->travel;
    return !travel->limited ||
           (is_within(travel->sweep, at.sweep) && is_within(travel->roll, at.roll));
}

static double spots_apart(const Blade *blade, Spot a, Spot b)
{
    const double radius = fs_blank_radius(blade->blank, (FsMeridian){blade->face, a.height});
    return hypot(a.height - b.height, radius * (a.angle - b.angle));
}

static void note_link(Blade *blade, Spot from, Spot to)
{
    for (int i = 0; i < LEVELS; i++) {
        const double share = (blade->levels[i] - from.height) / (to.height - from.height);
        if (share >= 0 && share <= 1)
            blade->angles[i] =
                fmax(blade->angles[i], blade->turn * fs_mix(from.angle, to.angle, share));
    }
}

/* The edge at one roll, from its foot until it is out of the blank. */
static void note_edge(Blade *blade, FsMotion at, Spot from)
{
    const FsEdge *edge = &blade->cut->edge;
    const double step = (blade->tip - blade->foot_height) / 5;
    double u = foot_of(blade)->u.min;
    for (int i = 0; i < MOST_LINKS && (from.height < blade->tip || i < LEAST_LINKS); i++) {
        const FsSegment *segment = &edge->segments[fs_edge_segment_at(edge, u)];
        u += fmin(step / fs_segment_speed(segment, u), 0.7 / fabs(segment->turn));
        if (segment < &edge->segments[edge->count - 1])
            u = fmin(u, segment[1].u.min);
        Spot to;
        if (!place(blade, fs_edge_point(edge, u).position, &at, &to))
            return;
        if (travels(blade, at))
            note_link(blade, from, to);
        from = to;
    }
}

static bool is_clear(const Blade *blade, FsMotion at)
{
    for (int i = 1; i <= 3; i++) {
        const double u = foot_of(blade)->u.min + i * blade->size;
        Spot spot;
        if (place(blade, fs_edge_point(&blade->cut->edge, u).position, &at, &spot) &&
            travels(blade, at) && spot.height < blade->tip)
            return false;
    }
    return true;
}

/* Follows the foot one way from its deepest place. It notes what the edge covers until it has
 * left the blank, and returns whether it does leave; or else it only seeks a deeper place. */
static bool roll_away(Blade *blade, double direction, bool noting)
{
    const FsVec3 foot = foot_of(blade)->start;
    const double reach = fmin(quarter_turn(&blade->cut->chain, blade->deepest.roll), 1e3);
    const double end = blade->deepest.roll + direction * reach;
    const double stride = noting ? (blade->tip - blade->foot_height) / 3 : blade->size / 2;
    FsMotion at = blade->deepest;
    Spot here = {blade->foot_height, blade->foot_angle};
    double step = reach / 256;
    for (int i = 0; i < MOST_ROLLS && direction * (end - at.roll) > 0; i++) {
        FsMotion next = {at.sweep, at.roll + direction * step};
        Spot spot;
        const double move =
            place(blade, foot, &next, &spot) ? spots_apart(blade, here, spot) : 2 * stride;
        if (move > stride) {
            step *= fmin(0.5, stride / move);
            continue;
        }
        if (!travels(blade, noting ? (FsMotion){blade->deepest.sweep, next.roll} : next))
            return true;
        if (noting) {
            if (travels(blade, next))
                note_link(blade, here, spot);
            if (travels(blade, next) && spot.height < blade->levels[LEVELS / 3])
                blade->low_path = fs_range_with(blade->low_path, spot.angle);
            note_edge(blade, next, spot);
        } else if (spot.height < blade->foot_height) {
            blade->deepest = next;
            blade->foot_height = spot.height;
            blade->foot_angle = spot.angle;
        }
        if (noting && fabs(spot.angle - blade->foot_angle) > WIDEST_PASS * blade->pitch)
            return false;
        if (noting ? spot.height > blade->tip && is_clear(blade, next)
                   : spot.height > blade->foot_height + blade->size / 50)
            return true;
        step = fmin(reach / 12, step * fmin(2, 0.8 * stride / move));
        at = next;
        here = spot;
    }
    return blade->cut->travel.limited;
}

static bool sink_into(Blade *blade, double face)
{
    Spot spot;
    blade->face = face;
    blade->tip = fs_contour_height(&blade->blank->tip, face);
    if (!place(blade, foot_of(blade)->start, &blade->deepest, &spot))
        return false;
    blade->foot_height = spot.height;
    blade->foot_angle = spot.angle;
    return !blade->cut->rolls || (roll_away(blade, 1, false) && roll_away(blade, -1, false));
}

/* The tip of the blade leads toward the tooth. */
static bool mount(Blade *blade, const FsProcess *process, int side, double near_angle)
{
    const double middle = fs_range_at(process->blank.face, 0.5);
    const FsCut *cut = &process->cuts[side];
    *blade = (Blade){.cut = cut,
                     .blank = &process->blank,
                     .carrier = carrier_to_work(&cut->chain),
                     .size = fs_blank_tooth_size(&process->blank, process->teeth, middle),
                     .pitch = 2 * G_PI / process->teeth,
                     .deepest = cut->start,
                     .foot_angle = near_angle};
    const FsSegment *foot = foot_of(blade);
    blade->sense = passing_speed(blade, foot->start, cut->start);
    Spot ahead;
    if (!sink_into(blade, middle) ||
        !place(blade, fs_add_scaled(foot->start, foot->tangent, blade->size / 10),
               (FsMotion[]){blade->deepest}, &ahead))
        return false;
    blade->turn = copysign(1, ahead.angle - blade->foot_angle);
    return true;
}

/* The width of the slot at each level, from the root to the tip, in pitches. */
static bool cut_section(Blade blades[FS_SIDES], int teeth, double widths[LEVELS])
{
    const FsBlank *blank = blades->blank;
    FsRange heights = {fmax(blades[0].foot_height, blades[1].foot_height), blades->tip};
    double deepest = fmin(blades[0].foot_height, blades[1].foot_height);
    if (blank->root_kind == FS_ROOT_FLOOR) {
        heights.min = fmax(heights.min, fs_contour_height(&blank->root, blades->face));
        deepest = fmax(deepest, fs_contour_height(&blank->root, blades->face));
    }
    if (heights.max - heights.min < LEAST_SHARE * blades->size ||
        fs_blank_radius(blank, (FsMeridian){blades->face, deepest}) <
            fmax(blank->bore_radius - FS_LENGTH_TOLERANCE, LEAST_SHARE * blades->size))
        return false;
    for (Blade *blade = blades; blade < blades + FS_SIDES; blade++) {
        for (int i = 0; i < LEVELS; i++) {
            blade->levels[i] = fs_range_at(heights, (i + 0.5) / (LEVELS - 0.49));
            blade->angles[i] = -HUGE_VAL;
        }
        blade->low_path = FS_EMPTY_RANGE;
        note_edge(blade, blade->deepest, (Spot){blade->foot_height, blade->foot_angle});
        if (blade->cut->rolls && !(roll_away(blade, 1, true) && roll_away(blade, -1, true)))
            return false;
        /* One blade that passes under a whole pitch leaves nothing for a tooth to stand on. */
        if (blade->angles[0] - blade->turn * blade->foot_angle > blade->pitch ||
            fs_range_length(blade->low_path) > blade->pitch)
            return false;
    }
    for (int i = 0; i < LEVELS; i++) {
        widths[i] = (blades[0].angles[i] + blades[1].angles[i]) * teeth / (2 * G_PI);
        if (!isfinite(widths[i]))
            return false;
    }
    return true;
}

/* A tooth may come to a point and a slot to a groove, but neither may open again beyond it. */
static bool is_toothed(const double widths[LEVELS], double pitches)
{
    for (int i = 0; i < LEVELS; i++) {
        const double width = widths[i] - pitches;
        const double below = widths[MAX(i - 1, 0)] - pitches;
        if ((width > 1 - LEAST_SHARE && i < LEVELS / 3) ||
            (width < LEAST_SHARE && i >= LEVELS / 2) ||
            (width < below && (below > 1 - LEAST_SHARE || width < 0)))
            return false;
    }
    return true;
}

static bool is_toothed_toward(const Blade middle[FS_SIDES], int teeth, double end, double pitches)
{
    Blade blades[FS_SIDES] = {middle[0], middle[1]};
    const int steps = HOPS * (SECTIONS / 2);
    for (int step = 1; step <= steps; step++) {
        const double face = fs_mix(middle->face, end, (double)step / steps);
        double widths[LEVELS];
        if (!sink_into(&blades[0], face) || !sink_into(&blades[1], face))
            return false;
        if (step % HOPS == 0 &&
            !(cut_section(blades, teeth, widths) && is_toothed(widths, pitches)))
            return false;
    }
    return true;
}

static bool is_one_tool(const Blade blades[FS_SIDES])
{
    const FsVec3 point = {1, 2, 3};
    const FsMotion motion = {0.1, 0.2};
    return fs_distance(carrier_move(&blades[0].carrier, point, motion),
                       carrier_move(&blades[1].carrier, point, motion)) < FS_LENGTH_TOLERANCE;
}

bool leaves_teeth(const FsProcess *process)
{
    Blade blades[FS_SIDES];
    double widths[LEVELS];
    if (!mount(&blades[0], process, 0, 0) || !mount(&blades[1], process, 1, blades->foot_angle) ||
        blades[0].turn == blades[1].turn || !cut_section(blades, process->teeth, widths))
        return false;
    /* Two sides that lie about whole pitches apart bound neighbouring slots, unless they are the
     * two sides of one tool. */
    const double excess = widths[LEVELS / 2] - 0.5;
    const double pitches =
        fabs(excess) > 0.9 && !is_toothed(widths, 0) && !is_one_tool(blades) ? round(excess) : 0;
    return is_toothed(widths, pitches) &&
           is_toothed_toward(blades, process->teeth, process->blank.face.min, pitches) &&
           is_toothed_toward(blades, process->teeth, process->blank.face.max, pitches);
}
