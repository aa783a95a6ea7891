/* What a trimmed profile says about its cusp and its undercut. */
#include "model/envelope/profile.h"

/* A cusp farther than this many tooth depths beyond the blade's end is not looked for. */
#define MARGIN_REACH 8.0

int fs_profile_cusp(const FsProfile *profile)
{
    const FsTrace *trace = &profile->trace;
    const FsBorder border = fs_profile_border(profile);
    int found = -1;
    for (int i = 0; i < trace->count; i++) {
        const FsNode *node = &trace->nodes[i];
        if (node->cusp && node->span == FS_SPAN_REAL && (found < 0 || i <= border.flank_start))
            found = i;
    }
    return found;
}

/* Extends the working edge past its end, to where its envelope has a cusp. */
static bool find_margin(FsTrace *trace, double *margin)
{
    const FsSolver *solver = &trace->solver;
    const int segment = fs_edge_first_flank(&solver->cut->edge);
    const FsNode *start = trace->nodes;
    while (start < &trace->nodes[trace->count - 1] && start->segment != segment)
        start++;
    if (start->segment != segment || start->span != FS_SPAN_REAL)
        return false;

    const double slope = (start[1].regularity - start->regularity) / (start[1].at.u - start->at.u);
    const FsRange u = {start->at.u - MARGIN_REACH * solver->size, start[1].at.u};
    FsJet cusp;
    if (!(slope > 0) || !(fs_trace_follow_cusp(trace, slope, u, &cusp) ||
                          fs_trace_find_cusp(trace, segment, start->at, slope, u, &cusp)))
        return false;
    fs_trail_add(&trace->trails.cusp, trace->trails.section, cusp.at);
    *margin = fs_segment_length(&solver->cut->edge.segments[segment], cusp.at.u, start->at.u);
    return true;
}

static void describe_cusp(FsTrace *trace, int cusp, FsColumn *column)
{
    const FsEdge *edge = &trace->solver.cut->edge;
    const FsSegment *flank = &edge->segments[fs_edge_first_flank(edge)];
    if (cusp >= 0) {
        column->has_cusp = true;
        column->cusp = trace->nodes[cusp].position;
    }
    if (cusp >= 0 && fs_blade_part_is_flank(fs_trace_part(trace, cusp))) {
        column->has_margin = true;
        column->margin = fs_segment_length(flank, trace->nodes[cusp].at.u, flank->u.min);
    } else if (trace->solver.cut->rolls) {
        column->has_margin = find_margin(trace, &column->margin);
    }
    if (!column->has_margin)
        column->margin = 0;
}

/* Whether the trace comes to the working edge only above the profile, or loops on the way. */
static bool loops_before_flank(const FsTrace *trace)
{
    for (int i = 0; i < trace->count - 1; i++) {
        if (trace->nodes[i].span == FS_SPAN_FICTITIOUS || trace->nodes[i].span == FS_SPAN_GAP)
            return true;
        if (trace->nodes[i].span == FS_SPAN_REAL && fs_blade_part_is_flank(fs_trace_part(trace, i)))
            return false;
    }
    return true;
}

bool fs_profile_describe(FsProfile *profile, FsColumn *column)
{
    FsTrace *trace = &profile->trace;
    const FsBorder border = fs_profile_border(profile);
    FsSample fillet;
    FsSample flank;
    if (!fs_trace_sample(trace, border.fillet_end, &fillet) ||
        !fs_trace_sample(trace, border.flank_start, &flank))
        return false;
    fs_trace_keep(trace, &fillet);
    fs_trace_keep(trace, &flank);
    *column = (FsColumn){.border = flank.jet.position,
                         .fillet_end = fs_jet_point(trace->solver.cut, &fillet.jet)};
    column->fillet_end.position = column->border;
    const int cusp = fs_profile_cusp(profile);
    describe_cusp(trace, cusp, column);

    const FsPiece *piece = &profile->pieces[border.piece];
    const bool crossed =
        border.has_flank && border.piece > 0 && border.flank_start == piece->places.min;
    if (crossed) {
        /* A protuberance meets the flank at a kink too, but by intent. */
        column->undercut =
            trace->solver.cut->rolls &&
            (column->fillet_end.part == FS_PART_ROUNDING || cusp > border.fillet_end);
        column->kink = fs_angle_between(fillet.jet.normal, flank.jet.normal);
        if (column->undercut)
            column->depth = MAX(0, flank.height - trace->nodes[(int)piece->run_start].height);
    } else if (!border.has_flank && trace->solver.cut->rolls && loops_before_flank(trace)) {
        column->undercut = true;
        column->no_flank = true;
        column->depth = MAX(0, flank.height - trace->nodes[MAX(cusp, 0)].height);
    }
    return true;
}

/* How many tooth depths above the tip the fictitious sheet is shown. */
#define LOOP_HEADROOM 0.25

bool fs_profile_loop(const FsProfile *profile, FsPoint points[2 * FS_LOOP_STEPS + 1])
{
    const FsTrace *trace = &profile->trace;
    const int cusp = fs_profile_cusp(profile);
    if (cusp < 0)
        return false;
    const double ceiling = trace->tip + LOOP_HEADROOM * trace->solver.size;
    int first = cusp;
    while (first > 0 && trace->nodes[first - 1].span == FS_SPAN_FICTITIOUS &&
           trace->nodes[first].height < ceiling)
        first--;
    double start = first;
    const FsNode *node = &trace->nodes[first];
    if (first < cusp && node->height > ceiling)
        start += (node->height - ceiling) / (node->height - node[1].height);

    /* The real sheet is lost up to the next piece of the profile, or up to the tip. */
    double end = cusp;
    while (trace->nodes[(int)end].span == FS_SPAN_REAL &&
           trace->nodes[(int)end].height < trace->tip)
        end++;
    for (int i = 0; i < profile->count; i++) {
        if (profile->pieces[i].places.min >= cusp)
            end = MIN(end, profile->pieces[i].places.min);
    }
    for (int i = -FS_LOOP_STEPS; i <= FS_LOOP_STEPS; i++) {
        FsSample sample;
        if (!fs_trace_sample(
                trace, fs_mix(cusp, i < 0 ? end : start, fabs((double)i) / FS_LOOP_STEPS), &sample))
            return false;
        points[i + FS_LOOP_STEPS] = fs_jet_point(trace->solver.cut, &sample.jet);
    }
    return true;
}
