#include "model/export/cad/ring-private.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

FsRing *fs_ring_new(const FsTooth *tooth, const FsStrips *strips)
{
    FsRing *ring = g_new0(FsRing, 1);
    ring->tooth = tooth;
    ring->strips = strips;
    return ring;
}

void fs_ring_free(FsRing *ring)
{
    g_free(ring->space);
    g_free(ring);
}

static FsVec3 tip_point(const FsRing *ring, double angle)
{
    const FsMeridian place = {ring->face, fs_contour_height(&fs_ring_blank(ring)->tip, ring->face)};
    return fs_blank_point(fs_ring_blank(ring), place, angle);
}

static FsVec3 root_point(const FsRing *ring, double angle)
{
    const FsMeridian place = {ring->face, fs_space_root_height(ring->space, ring->feet, angle)};
    return fs_blank_point(fs_ring_blank(ring), place, angle);
}

static void add_arc(FsRing *ring, int label, FsRange run, FsVec3 from, FsVec3 to)
{
    ring->arcs[ring->count++] = fs_arc(label, run, from, to);
}

static void add_tip(FsRing *ring, int label, FsRange angles)
{
    add_arc(ring, label, angles, tip_point(ring, angles.min), tip_point(ring, angles.max));
}

/* An arc for each segment of the edge in each piece of the profile, from the foot up. */
static bool add_side(FsRing *ring, int side)
{
    const FsProfile *profile = &ring->space->profiles[side];
    const FsTrace *trace = &profile->trace;
    for (int p = 0; p < profile->count; p++) {
        const FsRange places = profile->pieces[p].places;
        for (int node = (int)places.min; MAX(node, places.min) < places.max; node++) {
            const double from = MAX(node, places.min);
            const int segment = trace->nodes[node].segment;
            while (node < places.max && trace->nodes[node].span == FS_SPAN_REAL)
                node++;
            const FsRange run = {from, CLAMP(node, from, places.max)};
            FsSample ends[2];
            if (!fs_trace_sample(trace, run.min, &ends[0]) ||
                !fs_trace_sample(trace, run.max, &ends[1]))
                return false;
            add_arc(ring, side * FS_EDGE_MAX_SEGMENTS + segment, run, ends[0].jet.position,
                    ends[1].jet.position);
            ring->arcs[ring->count - 1].creased = p > 0 && from == places.min;
        }
    }
    return true;
}

static void reverse_arcs(FsRing *ring)
{
    for (int i = 0; i < ring->count; i++) {
        const int other = ring->count - 1 - i;
        const FsArc arc = ring->arcs[MAX(i, other)];
        if (i < other)
            ring->arcs[other] = ring->arcs[i];
        ring->arcs[i] = arc;
        ring->arcs[i].run = (FsRange){arc.run.max, arc.run.min};
        ring->arcs[i].ends[0] = arc.ends[1];
        ring->arcs[i].ends[1] = arc.ends[0];
    }
}

static void add_bottom(FsRing *ring, int low)
{
    const FsVec3 feet[] = {ring->feet[low].jet.position, ring->feet[1 - low].jet.position};
    const FsRange angles = {fs_ring_angle(ring, feet[0]), fs_ring_angle(ring, feet[1])};
    const FsVec3 ends[] = {root_point(ring, angles.min), root_point(ring, angles.max)};
    add_arc(ring, FS_ARC_FIRST_STEP, angles, feet[0], ends[0]);
    add_arc(ring, FS_ARC_ROOT, angles, ends[0], ends[1]);
    add_arc(ring, FS_ARC_SECOND_STEP, angles, ends[1], feet[1]);
}

/* The ends on either hand of a gap meet half-way, or on the land if one of them is there. */
static void drop_short_arcs(FsRing *ring, double least)
{
    int kept = 0;
    for (int i = 0; i < ring->count; i++) {
        if (ring->arcs[i].length >= least)
            ring->arcs[kept++] = ring->arcs[i];
    }
    ring->count = kept;
    for (int i = 0; i < kept; i++) {
        FsArc *arc = &ring->arcs[i];
        FsArc *next = &ring->arcs[(i + 1) % kept];
        const double turn = i + 1 == kept ? ring->space->pitch : 0;
        const FsVec3 gap = fs_sub(fs_turn_z(next->ends[0], turn), arc->ends[1]);
        const double share = 0.5 + 0.5 * (fs_arc_is_tip(next->label) - fs_arc_is_tip(arc->label));
        arc->moves[1] = fs_scale(gap, share);
        next->moves[0] = fs_turn_z(fs_scale(gap, share - 1), -turn);
    }
}

/* An arc that the blade cut is measured along its chord in the space of the parameters, where it
 * stays smooth even at a cusp or a sharp corner. */
typedef struct {
    const FsTrace *trace;
    FsParams weights;
    double wanted;
} Mark;

static double past_mark(double place, gpointer data)
{
    const Mark *mark = data;
    FsSample sample;
    return fs_trace_sample(mark->trace, place, &sample)
               ? fs_params_dot(mark->weights, sample.jet.at) - mark->wanted
               : (double)NAN;
}

static bool cut_point(const FsTrace *trace, FsRange run, double share, FsVec3 *point)
{
    const FsRange places = {MIN(run.min, run.max), MAX(run.min, run.max)};
    FsSample ends[2];
    /* With limited travel the parameters jump from sheet to sheet, but places go by height. */
    if (trace->solver.cut->travel.limited) {
        const bool found = fs_trace_sample(trace, fs_range_at(run, share), &ends[0]);
        *point = found ? ends[0].jet.position : FS_ORIGIN;
        return found;
    }
    if (!fs_trace_sample(trace, places.min, &ends[0]) ||
        !fs_trace_sample(trace, places.max, &ends[1]))
        return false;
    const FsParams from = ends[0].jet.at;
    const FsParams to = ends[1].jet.at;
    const FsParams on_chord = fs_params_mix(from, to, run.min < run.max ? share : 1 - share);
    Mark mark = {trace, fs_solver_weights(&trace->solver, fs_params_step(to, from, -1)), 0};
    mark.wanted = fs_params_dot(mark.weights, on_chord);

    int node = (int)places.min + 1;
    while (node < places.max && fs_params_dot(mark.weights, trace->nodes[node].at) < mark.wanted)
        node++;
    const FsRange span = {MAX(places.min, node - 1), MIN(places.max, node)};
    double place = 0;
    if (!fs_find_root((gsl_function){past_mark, &mark}, span, FS_NEWTON_STEP, &place))
        place = fabs(past_mark(span.min, &mark)) < fabs(past_mark(span.max, &mark)) ? span.min
                                                                                    : span.max;
    FsSample sample;
    if (!fs_trace_sample(trace, place, &sample))
        return false;
    *point = sample.jet.position;
    return true;
}

bool fs_ring_arc_point(const FsRing *ring, const FsArc *arc, double share, FsVec3 *point)
{
    if (share == 0 || share == 1 || arc->label == FS_ARC_FIRST_STEP ||
        arc->label == FS_ARC_SECOND_STEP)
        *point = fs_lerp(arc->ends[0], arc->ends[1], share);
    else if (arc->label == FS_ARC_ROOT)
        *point = root_point(ring, fs_range_at(arc->run, share));
    else if (fs_arc_is_tip(arc->label))
        *point = tip_point(ring, fs_range_at(arc->run, share));
    else
        return cut_point(fs_ring_trace(ring, arc), arc->run, share, point);
    return true;
}

bool fs_ring_cut(FsRing *ring, double face, double least)
{
    g_free(ring->space);
    FsSpace *space = ring->space = fs_space_new_near(ring->tooth, fs_ring_blank(ring), face);
    ring->face = face;
    ring->count = 0;
    if (fs_space_cut(space, face) != FS_CUT_SOUND)
        return false;
    for (int side = 0; side < FS_SIDES; side++) {
        const FsProfile *profile = &space->profiles[side];
        if (!fs_trace_sample(&profile->trace, profile->pieces[0].places.min, &ring->feet[side]))
            return false;
    }
    const int low = space->profiles[0].trace.turn < 0 ? 0 : 1;
    if (!add_side(ring, low))
        return false;
    reverse_arcs(ring);
    add_bottom(ring, low);
    if (!add_side(ring, 1 - low) || (ring->strips && !fs_ring_divide(ring)))
        return false;
    if (space->station.top_land > 0)
        add_tip(ring, FS_ARC_LAND,
                (FsRange){fs_ring_angle(ring, ring->arcs[ring->count - 1].ends[1]),
                          fs_ring_angle(ring, ring->arcs[0].ends[0]) + space->pitch});
    drop_short_arcs(ring, least);
    return ring->count > 1;
}

void fs_ring_cover(FsRing *ring, double face)
{
    const FsRange lid = {fs_ring_angle(ring, fs_ring_corner(ring, 0)),
                         fs_ring_angle(ring, fs_ring_corner(ring, ring->count - 1))};
    ring->face = face;
    ring->count = 0;
    add_tip(ring, FS_ARC_LID, lid);
    add_tip(ring, FS_ARC_LAND, (FsRange){lid.max, lid.min + ring->space->pitch});
}

bool fs_ring_point(const FsRing *ring, int arc, double share, FsVec3 *point)
{
    const FsArc *own = &ring->arcs[arc];
    if (!(fs_arc_is_strip(own->label) && share > 0 && share < 1
              ? fs_ring_point_on_way(ring, fs_range_at(own->run, share), point)
              : fs_ring_arc_point(ring, own, share, point)))
        return false;
    *point = fs_add(*point, fs_lerp(own->moves[0], own->moves[1], share));
    return true;
}

FsVec3 fs_ring_corner(const FsRing *ring, int corner)
{
    const FsArc *arc = &ring->arcs[corner % ring->count];
    return fs_turn_z(fs_add(arc->ends[0], arc->moves[0]),
                     corner == ring->count ? ring->space->pitch : 0);
}
