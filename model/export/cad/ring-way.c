/* Where the travel is limited, a side can have level shelves, along which its foot or the end of
 * its fillet leaps from one section to the next. So these end no arcs. The space is measured by the
 * way along it, and divided into strips. */
#include "model/export/cad/ring-private.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    LOOKS = 12 /* for a ridge, along each part of a side */
};

/* Radians. A slighter kink cannot be told from a bend. */
#define LEAST_KINK 0.01
/* The share of a part over which the direction at its end is taken. */
#define NUDGE 1e-3
/* Two points lie on one sheet if their parameters are nearer than this share of the depth, */
#define LEAST_JUMP 0.02
/* and on two if they are not, though their places are as near as this. */
#define AT_RIDGE 1e-6

static double way_per_radian(const FsRing *ring)
{
    const FsBlank *blank = fs_ring_blank(ring);
    const FsMeridian tip = {ring->face, fs_contour_height(&blank->tip, ring->face)};
    return fs_blank_radius(blank, tip) / 2;
}

/* A measure of the way along a stretch of the space that only falls or only rises. It grows on
 * level ground and on a wall, and even under an overhang of some 60°. */
static double way_between(const FsRing *ring, FsVec3 from, FsVec3 to)
{
    const FsBlank *blank = fs_ring_blank(ring);
    return way_per_radian(ring) * (fs_ring_angle(ring, to) - fs_ring_angle(ring, from)) +
           fabs(fs_blank_meridian(blank, to).height - fs_blank_meridian(blank, from).height);
}

typedef struct {
    const FsRing *ring;
    const FsArc *part;
    double wanted; /* from its start */
    FsVec3 point;  /* the nearest so far */
    double excess; /* of its way */
} Pace;

static double past_pace(double share, gpointer data)
{
    Pace *pace = data;
    FsVec3 point;
    if (!fs_ring_arc_point(pace->ring, pace->part, share, &point))
        return (double)NAN;
    const double excess = way_between(pace->ring, pace->part->ends[0], point) - pace->wanted;
    if (fabs(excess) < fabs(pace->excess)) {
        pace->point = point;
        pace->excess = excess;
    }
    return fabs(excess) < FS_LENGTH_TOLERANCE ? 0 : excess;
}

/* A side has one point at each height, and leaps where it runs level. What is then still missing
 * is made up by a turn about z. */
bool fs_ring_point_on_way(const FsRing *ring, double way, FsVec3 *point)
{
    Pace pace = {ring, ring->parts, way, FS_ORIGIN, HUGE_VAL};
    while (pace.wanted > pace.part->length && pace.part + 1 < ring->parts + ring->part_count)
        pace.wanted -= pace.part++->length;
    double share = 0;
    if (!fs_find_root((gsl_function){past_pace, &pace}, (FsRange){0, 1}, FS_NEWTON_STEP, &share))
        return false;
    *point = fs_turn_z(pace.point, -pace.excess / way_per_radian(ring));
    return true;
}

static double whole_way(const FsRing *ring)
{
    double way = 0;
    for (int i = 0; i < ring->part_count; i++)
        way += ring->parts[i].length;
    return way;
}

bool fs_ring_divide(FsRing *ring)
{
    ring->part_count = ring->count;
    for (int i = 0; i < ring->count; i++) {
        FsArc *part = &ring->parts[i];
        *part = ring->arcs[i];
        part->length = way_between(ring, part->ends[0], part->ends[1]);
    }
    const double way = whole_way(ring);
    double borders[FS_MAX_STRIPS + 1];
    ring->count = fs_strips_borders(ring->strips, ring->face, borders);
    FsVec3 from = ring->parts[0].ends[0];
    for (int i = 0; i < ring->count; i++) {
        const FsRange run = {way * borders[i], way * borders[i + 1]};
        FsVec3 to = ring->parts[ring->part_count - 1].ends[1];
        if (i + 1 < ring->count && !fs_ring_point_on_way(ring, run.max, &to))
            return false;
        ring->arcs[i] = fs_arc(FS_ARC_STRIP + i, run, from, to);
        from = to;
    }
    return true;
}

/* Closes in on the greatest change of the parameters between two samples. False if that is no
 * jump. */
static bool find_jump(const FsTrace *trace, FsSample ends[2])
{
    const FsSolver *solver = &trace->solver;
    while (fs_solver_distance(solver, ends[0].jet.at, ends[1].jet.at) > LEAST_JUMP * solver->size) {
        if (fabs(ends[1].place - ends[0].place) < AT_RIDGE)
            return true;
        FsSample middle;
        if (!fs_trace_sample(trace, (ends[0].place + ends[1].place) / 2, &middle))
            return false;
        ends[fs_solver_distance(solver, ends[0].jet.at, middle.jet.at) >
             fs_solver_distance(solver, middle.jet.at, ends[1].jet.at)] = middle;
    }
    return false;
}

static void add_kink(const FsRing *ring, GArray *kinks, double way, double angle)
{
    if (angle > LEAST_KINK)
        g_array_append_vals(kinks, &(FsKink){way / whole_way(ring), angle}, 1);
}

/* Adds each ridge of a part of a side, and both ends of each shelf. */
static void add_ridges(const FsRing *ring, const FsArc *part, double start, GArray *kinks)
{
    const FsTrace *trace = fs_ring_trace(ring, part);
    FsSample last;
    for (int i = 0; i <= LOOKS; i++) {
        FsSample ends[2];
        if (!fs_trace_sample(trace, fs_range_at(part->run, (double)i / LOOKS), &ends[1]))
            return;
        ends[0] = i > 0 ? last : ends[1];
        last = ends[1];
        if (!find_jump(trace, ends))
            continue;
        const double ways[] = {start + way_between(ring, part->ends[0], ends[0].jet.position),
                               start + way_between(ring, part->ends[0], ends[1].jet.position)};
        if (ways[1] - ways[0] < FS_LEAST_DEPTH * trace->solver.size) {
            add_kink(ring, kinks, ways[0], fs_distance(ends[0].jet.normal, ends[1].jet.normal));
            continue;
        }
        const FsVec3 upward = fs_blank_upward(fs_ring_blank(ring), ends[0].jet.position);
        for (int end = 0; end < 2; end++)
            add_kink(ring, kinks, ways[end], fs_distance(ends[end].jet.normal, upward));
    }
}

static double angle_between(const FsRing *ring, const FsArc *before, const FsArc *after)
{
    FsVec3 behind;
    FsVec3 ahead;
    if (!fs_ring_arc_point(ring, before, 1 - NUDGE, &behind) ||
        !fs_ring_arc_point(ring, after, NUDGE, &ahead))
        return 0;
    return fs_distance(fs_unit(fs_sub(before->ends[1], behind)),
                       fs_unit(fs_sub(ahead, after->ends[0])));
}

GArray *fs_ring_kinks(const FsRing *ring)
{
    GArray *kinks = g_array_new(FALSE, FALSE, sizeof(FsKink));
    const FsArc *before = NULL;
    double way = 0;
    for (const FsArc *part = ring->parts; part < ring->parts + ring->part_count; part++) {
        if (part->length > FS_LEAST_DEPTH * ring->tooth->depth) {
            if (before)
                add_kink(ring, kinks, way, angle_between(ring, before, part));
            if (part->label < FS_ARC_FIRST_STEP)
                add_ridges(ring, part, way, kinks);
            before = part;
        }
        way += part->length;
    }
    return kinks;
}
