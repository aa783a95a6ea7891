#include "model/export/measuring-grid.h"

#include "model/envelope/space.h"
#include "model/error.h"
#include "model/export/csv.h"

static void add_vector(GString *csv, FsVec3 vector)
{
    fs_csv_add_number(csv, vector.x);
    fs_csv_add_number(csv, vector.y);
    fs_csv_add_number(csv, vector.z);
}

/* False if the section has no working flank. */
static bool add_column(GString *csv, const FsExportRequest *request, int side, int col)
{
    const FsTooth *tooth = fs_export_tooth(request);
    const FsMargins margins = request->margins;
    const double face = fs_range_at(
        tooth->face, fs_mix(margins.toe, 1 - margins.heel, (double)col / (request->grid.cols - 1)));
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &tooth->process.blank, face);
    const FsProfile *profile = &space->profiles[side];
    if (fs_space_cut(space, face) != FS_CUT_SOUND)
        return false;
    const FsBorder border = fs_profile_border(profile);
    FsSample sample;
    if (!border.has_flank || !fs_trace_sample(&profile->trace, border.flank_start, &sample))
        return false;

    const FsRange heights = {sample.height, fs_profile_heights(profile).max};
    for (int row = 0; row < request->grid.rows; row++) {
        const double share =
            fs_mix(margins.root, 1 - margins.tip, (double)row / (request->grid.rows - 1));
        if (share > 0 && !fs_profile_sample_height(profile, fs_range_at(heights, share), &sample))
            return false;
        const FsPoint point = fs_jet_point(&tooth->process.cuts[side], &sample.jet);
        fs_csv_add_text(csv, tooth->process.side_names[side]);
        fs_csv_add_number(csv, row);
        fs_csv_add_number(csv, col);
        add_vector(csv, point.position);
        add_vector(csv, point.normal);
        fs_csv_add_number(csv, fs_radius(point.position));
        fs_csv_end_row(csv);
    }
    return true;
}

/* Wider margins help only if some part of the face has a flank. */
static void refuse(const FsTooth *tooth, int side, int col, int cols, GError **error)
{
    const FsProcess *process = &tooth->process;
    bool has_flank = false;
    for (int i = 0; i < tooth->size.cols; i++)
        has_flank = has_flank || !tooth->flanks[side].columns[i].no_flank;
    if (has_flank)
        fs_fail(error, FS_ERROR_CUT, process->sections[side],
                "The %s's %s side has no working flank in column %d of the grid: widen the margin "
                "at the %s.",
                process->name, process->side_names[side], col, 2 * col < cols ? "toe" : "heel");
    else
        fs_fail(error, FS_ERROR_CUT, process->sections[side],
                "The %s's %s side has no working flank to be measured: it is fillet up to the tip.",
                process->name, process->side_names[side]);
}

GBytes *fs_export_measuring_grid(const FsExportRequest *request, GError **error)
{
    const int cols = request->grid.cols;
    g_autoptr(GString) csv = g_string_new("flank,row,col,x,y,z,nx,ny,nz,radius\n");
    for (int i = 0; i < FS_SIDES * cols; i++) {
        if (!fs_progress_set(request->progress, (double)i / (FS_SIDES * cols), error))
            return NULL;
        if (add_column(csv, request, i / cols, i % cols))
            continue;
        refuse(fs_export_tooth(request), i / cols, i % cols, cols, error);
        return NULL;
    }
    return g_string_free_to_bytes(g_steal_pointer(&csv));
}
