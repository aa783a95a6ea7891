/* The trace of a cut with limited travel. Its nodes are searched for at a few heights, and have
 * nothing left to trim. The fillet is as high as the edge's rounding, whatever cuts above it. */
#include "model/envelope/trace.h"
#include "model/geometry/tolerance.h"

static void add_node(FsTrace *trace, const FsJet *jet, double height, int segment, FsSpanKind span)
{
    trace->nodes[trace->count++] = (FsNode){.at = jet->at,
                                            .segment = segment,
                                            .position = jet->position,
                                            .normal = jet->normal,
                                            .height = height,
                                            .regularity = 1,
                                            .span = span};
}

/* Whether another hollow of the foot's path is as low, and lies farther round. */
static bool has_other_foot(const FsTrace *trace, const FsJet *foot)
{
    const FsSolver *solver = &trace->solver;
    const double height = fs_blank_meridian(solver->blank, foot->position).height;
    for (int i = 0; i < trace->feet.count; i++) {
        const FsVec3 other = fs_cut_position(solver->cut, trace->feet.each[i].at);
        if (fs_blank_meridian(solver->blank, other).height < height + FS_LENGTH_TOLERANCE &&
            trace->turn * fs_cross(foot->position, other).z >
                FS_LEAST_DEPTH * solver->size * fs_radius(other))
            return true;
    }
    return false;
}

/* Where the root slopes or the travel ends, the tool may pass under the lowest point of its foot,
 * and the foot may be as low twice. The profile then begins at the farthest point of that height.
 */
static FsJet find_bottom(FsTrace *trace, const FsJet *foot)
{
    const FsSolver *solver = &trace->solver;
    FsJet jet;
    trace->sheets[0] = (FsSheets){{{foot->at, true}}, 1};
    if (fs_reach_is_level(solver->cut, foot) && !has_other_foot(trace, foot))
        return *foot;
    const FsMeridian place = {trace->face, fs_blank_meridian(solver->blank, foot->position).height +
                                               FS_LENGTH_TOLERANCE};
    const FsSheets sheets = fs_reach_search(solver, place, trace->turn, &trace->feet, &jet);
    if (sheets.count == 0)
        return *foot;
    trace->sheets[0] = sheets;
    trace->foot_angle = fs_trace_angle(trace, jet.position);
    trace->foot_ray = (FsVec2){cos(trace->foot_angle), sin(trace->foot_angle)};
    return jet;
}

void fs_trace_reach(FsTrace *trace, const FsJet *lowest)
{
    const FsJet start = find_bottom(trace, lowest);
    const FsJet *foot = &start;
    const FsEdge *edge = &trace->solver.cut->edge;
    const FsSegment *rounding = &edge->segments[fs_edge_foot(edge)];
    const int flank = fs_edge_first_flank(edge);
    const double bottom = fs_blank_meridian(trace->solver.blank, foot->position).height;
    const double rise =
        fs_dot(fs_sub(edge->segments[flank].start, rounding->start), rounding->inward);
    const double border = bottom + MIN(rise * (1 + FS_LEAST_DEPTH), (trace->tip - bottom) / 2);
    const FsRange heights = {border, trace->tip};
    add_node(trace, foot, bottom, lowest->segment, FS_SPAN_REAL);
    for (int i = 0; i <= FS_REACH_SPANS && bottom < trace->tip; i++) {
        const double height =
            i < FS_REACH_SPANS ? fs_range_at(heights, (double)i / FS_REACH_SPANS) : trace->tip;
        FsJet jet;
        const FsSheets sheets = fs_reach_search(&trace->solver, (FsMeridian){trace->face, height},
                                                trace->turn, &trace->feet, &jet);
        if (sheets.count == 0)
            break;
        trace->sheets[trace->count] = trace->sheets[i + 2] = sheets;
        if (i == 0)
            add_node(trace, &jet, height, lowest->segment, FS_SPAN_JOINT);
        add_node(trace, &jet, height, flank, FS_SPAN_REAL);
    }
    trace->nodes[trace->count - 1].span = FS_SPAN_GAP;
}

/* The profile leaves the foot level, so there the height grows with the square of the place. */
bool fs_trace_reach_sample(const FsTrace *trace, double place, FsSample *sample)
{
    const FsSolver *solver = &trace->solver;
    const int index = (int)place;
    const FsNode *from = &trace->nodes[index];
    const double share = place - index;
    sample->place = place;
    sample->height = from->height;
    if (from->span == FS_SPAN_REAL)
        sample->height = fs_mix(from->height, from[1].height, index == 0 ? share * share : share);
    if (sample->height - from->height < FS_BRACKET_TOLERANCE * solver->size) {
        fs_reach_evaluate(solver->cut, from->at, &sample->jet);
        return true;
    }
    const FsMeridian wanted = {trace->face, sample->height};
    return fs_reach_between(solver, wanted, trace->turn, &trace->sheets[index], share,
                            &sample->jet) ||
           fs_reach_search(solver, wanted, trace->turn, &trace->feet, &sample->jet).count > 0;
}

bool fs_trace_reach_height(const FsTrace *trace, int index, double height, FsSample *sample)
{
    const FsNode *from = &trace->nodes[index];
    const double share = fs_range_share((FsRange){from->height, from[1].height}, height);
    return fs_trace_reach_sample(trace, index + (index == 0 ? sqrt(share) : share), sample);
}
