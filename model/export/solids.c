#include "model/export/solids.h"

#include "model/envelope/solid.h"
#include "model/error.h"
#include "model/export/cad/facets.h"
#include "model/export/cad/step.h"
#include "model/export/stl.h"
#include "model/view/marks.h"

/* A solid takes some 400 bytes for each point of a flank's grid, on its way to the file. */
#define MAX_SOLID_POINTS 5000000

/* Rounding to single precision moves a point by up to a tenth of this share of its coordinates. */
#define LEAST_CHORD_SHARE 1e-6

static void place_pair(const FsExportRequest *request, FsPlaced gears[FS_PAIR])
{
    const FsMeshing *meshing =
        &request->result->contact->sides[request->selection.coast ? FS_COAST : FS_DRIVE];
    const FsTiming timing = fs_timing_at(meshing, request->view.time);
    for (FsMate member = 0; member < FS_PAIR; member++)
        gears[member] = (FsPlaced){request->result->members[member],
                                   fs_engagement_pose(&meshing->engagement, member, timing)};
}

GBytes *fs_export_gear_step(const FsExportRequest *request, GError **error)
{
    const FsPlaced gear = {fs_export_tooth(request), FS_IDENTITY};
    return fs_step_encode(&gear, 1, fs_design_get_name(request->design), request->progress, error);
}

GBytes *fs_export_pair_step(const FsExportRequest *request, GError **error)
{
    FsPlaced gears[FS_PAIR];
    place_pair(request, gears);
    return fs_step_encode(gears, FS_PAIR, fs_design_get_name(request->design), request->progress,
                          error);
}

gboolean fs_export_check_grid(const FsTooth *tooth, FsGridSize size, GError **error)
{
    return (gint64)tooth->process.teeth * size.rows * size.cols <= MAX_SOLID_POINTS ||
           fs_fail(
               error, FS_ERROR_REQUEST, NULL,
               "The grid is too fine for a whole gear: teeth × rows × columns may be at most %d.",
               MAX_SOLID_POINTS);
}

static FsMesh *sector_on_grid(const FsTooth *tooth, GError **error)
{
    return fs_export_check_grid(tooth, tooth->size, error) ? fs_solid_sector(tooth) : NULL;
}

static FsMesh *sector_to_tolerance(const FsExportRequest *request, const FsPlaced *gear,
                                   GError **error)
{
    const FsProcess *process = &gear->tooth->process;
    const FsVec3 rim = fs_solid_hub(gear->tooth).outline[0];
    const double least =
        fs_round_figures(LEAST_CHORD_SHARE * (fs_length(rim) + fs_length(gear->pose.origin)), 1);
    if (request->tolerance < least) {
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "The single precision of STL cannot hold a %s of this size to %g mm: choose a "
                "tolerance of %g mm or more.",
                process->name, request->tolerance, least);
        return NULL;
    }
    g_autoptr(FsShell) shell =
        fs_shell_new(gear->tooth, 1, request->tolerance, request->progress, error);
    return shell ? fs_facets_sector(shell) : NULL;
}

static GBytes *encode_stl(const FsExportRequest *request, const FsPlaced *gears, int count,
                          GError **error)
{
    g_autoptr(FsMesh) all = fs_mesh_new();
    for (int i = 0; i < count; i++) {
        const FsProcess *process = &gears[i].tooth->process;
        fs_progress_begin_part(request->progress, 2 * i, 2 * count);
        g_autoptr(FsMesh) sector = request->tolerance > 0
                                       ? sector_to_tolerance(request, &gears[i], error)
                                       : sector_on_grid(gears[i].tooth, error);
        if (!sector)
            return NULL;
        fs_progress_begin_part(request->progress, 2 * i + 1, 2 * count);
        g_autoptr(FsMesh) gear = fs_solid_repeat(sector, process->teeth);
        if (!fs_progress_set(request->progress, 0.4, error))
            return NULL;
        g_autoptr(FsMesh) rounded = fs_stl_round(gear, &gears[i].pose);
        if (!fs_progress_set(request->progress, 0.8, error))
            return NULL;
        if (request->tolerance > 0 && !fs_mesh_is_closed(rounded)) {
            fs_fail(error, FS_ERROR_CUT, NULL,
                    "The %s has details too fine for the single precision of STL: choose a greater "
                    "tolerance.",
                    process->name);
            return NULL;
        }
        fs_mesh_append(all, rounded, &FS_IDENTITY);
    }
    return fs_stl_encode(all);
}

GBytes *fs_export_gear_stl(const FsExportRequest *request, GError **error)
{
    const FsPlaced gear = {fs_export_tooth(request), FS_IDENTITY};
    return encode_stl(request, &gear, 1, error);
}

GBytes *fs_export_pair_stl(const FsExportRequest *request, GError **error)
{
    FsPlaced gears[FS_PAIR];
    place_pair(request, gears);
    return encode_stl(request, gears, FS_PAIR, error);
}
