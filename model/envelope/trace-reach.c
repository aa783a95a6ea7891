/* The trace of a cut with limited travel. Its nodes are searched for at a few heights, and have
 * nothing left to trim. The fillet is as high as the edge's rounding, whatever cuts above it. */
#include "model/envelope/reach.h"
#include "model/envelope/trace.h"
#include "model/geometry/tolerance.h"

enum {
    FLANK_LEVELS = 4
};

/* Between two nodes of one sheet, a point strays from their chord by less than this share of it. */
#define STRAY 0.25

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

static bool leads_to(const FsTrace *trace, const FsNode *from, const FsNode *to)
{
    FsJet jet;
    return fs_reach_settle(&trace->solver, (FsMeridian){trace->face, to->height}, from->at,
                           HUGE_VAL, &jet) &&
           fs_distance(jet.position, to->position) < FS_LENGTH_TOLERANCE;
}

/* Newton cannot start from the foot, where the profile runs level. */
static bool is_creased(const FsTrace *trace, const FsNode *node)
{
    const double slide = fabs(node[1].at.sweep - node->at.sweep) * trace->solver.metric.sweep;
    if (slide < FS_LENGTH_TOLERANCE)
        return false;
    return node == trace->nodes || !leads_to(trace, node, node + 1) ||
           !leads_to(trace, node + 1, node);
}

void fs_trace_reach(FsTrace *trace, const FsJet *foot)
{
    const FsEdge *edge = &trace->solver.cut->edge;
    const FsSegment *rounding = &edge->segments[fs_edge_foot(edge)];
    const int flank = fs_edge_first_flank(edge);
    const double bottom = fs_blank_meridian(trace->solver.blank, foot->position).height;
    const double rise =
        fs_dot(fs_sub(edge->segments[flank].start, rounding->start), rounding->inward);
    const double border = bottom + MIN(rise * (1 + FS_LEAST_DEPTH), (trace->tip - bottom) / 2);
    const FsRange heights = {border, trace->tip};
    int sheets_below = 1;
    add_node(trace, foot, bottom, foot->segment, FS_SPAN_REAL);
    for (int i = 0; i <= FLANK_LEVELS && bottom < trace->tip; i++) {
        const double height =
            i < FLANK_LEVELS ? fs_range_at(heights, (double)i / FLANK_LEVELS) : trace->tip;
        FsJet jet;
        const int sheets = fs_reach_search(&trace->solver, (FsMeridian){trace->face, height},
                                           trace->turn, foot->at, &jet);
        if (sheets == 0)
            break;
        trace->nodes[trace->count - 1].creased = sheets != sheets_below;
        sheets_below = sheets;
        if (i == 0)
            add_node(trace, &jet, height, foot->segment, FS_SPAN_JOINT);
        add_node(trace, &jet, height, flank, FS_SPAN_REAL);
    }
    for (int i = 0; i < trace->count - 1; i++)
        trace->nodes[i].creased = trace->nodes[i].creased || is_creased(trace, &trace->nodes[i]);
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
    const double chord = fs_solver_length(solver, fs_params_step(from[1].at, from->at, -1));
    return (!from->creased &&
            fs_reach_settle(solver, wanted, fs_params_mix(from->at, from[1].at, share),
                            STRAY * chord, &sample->jet)) ||
           fs_reach_search(solver, wanted, trace->turn, trace->nodes[0].at, &sample->jet);
}

bool fs_trace_reach_height(const FsTrace *trace, int index, double height, FsSample *sample)
{
    const FsNode *from = &trace->nodes[index];
    const double share = fs_range_share((FsRange){from->height, from[1].height}, height);
    return fs_trace_reach_sample(trace, index + (index == 0 ? sqrt(share) : share), sample);
}
