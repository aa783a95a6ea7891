#include "model/envelope/solve-edge.h"

#include "model/geometry/tolerance.h"

enum {
    MOST_HOPS = 12
};

/* A sharp corner has a fan of normals for the meshing condition, but no length for any other. */
static int usable_segment(const FsEdge *edge, const FsConditions *conditions, int segment, int way)
{
    for (gsize i = 0; i < G_N_ELEMENTS(conditions->each); i++) {
        if (conditions->each[i].kind == FS_CONDITION_MESHING)
            return segment;
    }
    while (edge->segments[segment].speed == 0 && segment + way >= 0 && segment + way < edge->count)
        segment += way;
    return segment;
}

bool fs_solve_on_edge(const FsSolver *solver, const FsConditions *conditions, FsParams guess,
                      FsJet *jet)
{
    const FsEdge *edge = &solver->cut->edge;
    int segment = usable_segment(edge, conditions, fs_edge_segment_at(edge, guess.u), 1);
    int last_way = 0;
    for (int hop = 0; hop < MOST_HOPS && fs_solve(solver, segment, conditions, guess, jet); hop++) {
        const FsRange u = edge->segments[segment].u;
        const double held = CLAMP(jet->at.u, u.min, u.max);
        const int way = jet->at.u > held ? 1 : -1;
        if (fabs(jet->at.u - held) < FS_NEWTON_STEP * solver->size || segment + way < 0 ||
            segment + way == edge->count)
            return true;
        if (way == -last_way)
            return false;
        /* On from where the way to that point leaves the segment. */
        const double share = (held - guess.u) / (jet->at.u - guess.u);
        guess = fs_params_mix(guess, jet->at, CLAMP(share, 0, 1));
        segment = usable_segment(edge, conditions, segment + way, way);
        guess.u = way > 0 ? edge->segments[segment].u.min : edge->segments[segment].u.max;
        last_way = way;
    }
    return false;
}

FsConditions fs_on_line(FsVec3 point, FsVec3 direction, FsCondition condition)
{
    const FsVec3 a = fs_square_to(direction);
    const FsVec3 b = fs_cross(direction, a);
    return (FsConditions){
        {condition, fs_in_plane(a, fs_dot(a, point)), fs_in_plane(b, fs_dot(b, point))}};
}
