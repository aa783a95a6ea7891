/* A trace is much like that of the section before. So its nodes are first looked for, all at once,
 * where they were on the edge, and the walk is needed only where those do not follow on. */
#include "model/envelope/trace.h"

int fs_trace_forecast(const FsTrace *trace, const FsJet *foot, FsJet jets[FS_TRACE_MAX_STAKES])
{
    const FsTrails *trails = &trace->trails;
    const FsParams shift = fs_params_step(foot->at, trails->foot.differences[0], -1);
    FsQuery queries[FS_TRACE_MAX_STAKES];
    int count = 0;
    for (; count < trails->stake_count; count++) {
        const FsStake *stake = &trails->stakes[count];
        const int known = fs_trail_length(&stake->trail, trails->section);
        if (known == 0)
            break;
        const FsParams guess =
            fs_params_step(fs_trail_forecast(&stake->trail), shift, known == 1 ? 1 : 0);
        queries[count] = (FsQuery){trace->face, fs_at_u(guess.u), guess, stake->segment, false};
    }
    fs_solve_jets(&trace->solver, queries, count, jets);
    int found = 0;
    for (; found < count && queries[found].solved; found++)
        jets[found].at.u = queries[found].guess.u;
    return found;
}

bool fs_trace_follow_cusp(const FsTrace *trace, double slope, FsRange u, FsJet *cusp)
{
    const FsTrail *trail = &trace->trails.cusp;
    return fs_trail_foretells(trail, trace->trails.section) &&
           fs_trace_find_cusp(trace, fs_edge_first_flank(&trace->solver.cut->edge),
                              fs_trail_forecast(trail), slope, u, cusp) &&
           fs_trail_confirms(trail, &trace->solver, cusp->at);
}

void fs_trace_stake(FsTrace *trace, int taken)
{
    FsTrails *trails = &trace->trails;
    trails->stake_count = 0;
    for (int i = 1; i < trace->count && trails->stake_count < FS_TRACE_MAX_STAKES; i++) {
        const FsNode *node = &trace->nodes[i];
        if (node->tangent.u <= 0)
            break;
        if (node->cusp)
            continue;
        FsStake *stake = &trails->stakes[trails->stake_count++];
        if (trails->stake_count > taken)
            stake->trail.count = 0;
        stake->segment = node->segment;
        fs_trail_add(&stake->trail, trails->section, node->at);
    }
}

void fs_trails_reverse(FsTrails *trails)
{
    FsTrail *const marks[] = {&trails->foot, &trails->tip, &trails->cusp, &trails->lower,
                              &trails->upper};
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        fs_trail_reverse(marks[i], trails->section);
    for (int i = 0; i < trails->stake_count; i++)
        fs_trail_reverse(&trails->stakes[i].trail, trails->section);
    for (int i = 0; i < FS_ROOT_POINTS; i++)
        fs_trail_reverse(&trails->root[i], trails->section);
}
