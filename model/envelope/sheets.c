/* The surfaces that explain a side but are no part of the tooth. */
#include "model/envelope/curves.h"
#include "model/envelope/space.h"

enum {
    SHEET_ROWS = 2 * FS_LOOP_STEPS + 1,
    TOOL_ARC_STEPS = 8
};

/* Radians of sweep from one column of a tool's mesh to the next, at most. */
#define TOOL_SWEEP_STEP 0.03

FsMesh *fs_mesh_fictitious_sheet(const FsTooth *tooth, int side)
{
    FsMesh *mesh = fs_mesh_new();
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &tooth->process.blank, tooth->face.min);
    bool joined = false;
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsStation *station = &tooth->stations[col];
        FsPoint points[SHEET_ROWS];
        space->seed = (FsSeed){{station->feet[0], station->feet[1]}, station->angle};
        if (!tooth->flanks[side].columns[col].has_cusp ||
            fs_space_cut(space, station->face) != FS_CUT_SOUND ||
            !fs_profile_loop(&space->profiles[side], points)) {
            joined = false;
            continue;
        }
        for (int row = 0; row < SHEET_ROWS; row++)
            fs_mesh_add_vertex(mesh, fs_point_vertex(&points[row]));
        if (joined)
            fs_mesh_join_strips(mesh, SHEET_ROWS);
        joined = true;
    }
    return mesh;
}

static void add_tool_strip(FsMesh *mesh, const FsCut *cut, FsRange u, FsMotion motion)
{
    for (int index = 0; index < cut->edge.count; index++) {
        const FsSegment *segment = &cut->edge.segments[index];
        const FsRange part = {index == 0 ? u.min : MAX(u.min, segment->u.min),
                              index == cut->edge.count - 1 ? u.max : MIN(u.max, segment->u.max)};
        const int steps = segment->turn == 0 ? 1 : TOOL_ARC_STEPS;
        for (int i = 0; i <= steps && part.min < part.max; i++) {
            const FsParams at = {fs_range_at(part, (double)i / steps), motion.sweep, motion.roll};
            FsJet jet;
            fs_jet_evaluate(cut, index, at, &jet);
            fs_mesh_add_vertex(
                mesh, (FsVertex){jet.position, fs_scale(jet.normal, -1), 0, 0, segment->part});
        }
    }
}

FsMesh *fs_mesh_tool(const FsCut *cut, FsRange u, FsRange sweep, double roll)
{
    const int steps = (int)CLAMP(ceil(fabs(sweep.max - sweep.min) / TOOL_SWEEP_STEP), 8, 256);
    FsMesh *mesh = fs_mesh_new();
    for (int i = 0; i <= steps; i++) {
        add_tool_strip(mesh, cut, u, (FsMotion){fs_range_at(sweep, (double)i / steps), roll});
        if (i > 0)
            fs_mesh_join_strips(mesh, mesh->vertices->len / (guint)(i + 1));
    }
    return mesh;
}
