#include "tests/bench/scaling.h"

#include <malloc.h>

#include "model/design/examples.h"
#include "model/envelope/solid.h"

/* 9.93 times the points of the default grid. */
#define FINE_GRID ((FsGridSize){104, 104})

static double result_mb(FsDesign *design, FsGridSize size)
{
    const double before = heap_mb();
    g_autoptr(FsResult) result = fs_result_new(design, size, NULL, NULL);
    return heap_mb() - before;
}

static void job_fine(const Subject *subject)
{
    fs_result_unref(fs_result_new(subject->design, FINE_GRID, NULL, NULL));
}

/* The mesh that a file holds: the window draws one sector many times. */
static FsMesh *whole_gear(const Subject *subject)
{
    g_autoptr(FsResult) result = fs_result_new(subject->design, FS_DEFAULT_GRID, NULL, NULL);
    return fs_solid_closed(result->members[0]);
}

static void job_whole_gear(const Subject *subject)
{
    fs_mesh_unref(whole_gear(subject));
}

/* The bytes in use: an array's spare room is never touched. */
static double whole_gear_size(const Subject *subject)
{
    g_autoptr(FsMesh) mesh = whole_gear(subject);
    return (double)(mesh->vertices->len * sizeof(FsVertex) +
                    mesh->triangles->len * sizeof(FsTriangle));
}

static Subject spur_gear(const char *teeth)
{
    const char *const assignments[] = {teeth, NULL};
    FsDesign *design = fs_design_load(FS_EXAMPLE_PREFIX "spur", assignments, NULL);
    return (Subject){design, fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL)};
}

void print_scaling(const Subject *pair)
{
    print_figure("pair_model_mb", result_mb(pair->design, FS_DEFAULT_GRID));

    g_auto(Subject) member = subject_new("undercut-9");
    print_figure("grid_x10_time", time_job(job_fine, &member) / time_job(job_update, &member));
    print_figure("grid_x10_memory",
                 result_mb(member.design, FINE_GRID) / result_mb(member.design, FS_DEFAULT_GRID));

    /* Or else the small mesh alone would find its pages ready in the heap. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    mallopt(M_TRIM_THRESHOLD, 128 * 1024);
    g_auto(Subject) few = spur_gear("gear.teeth=20");
    g_auto(Subject) many = spur_gear("gear.teeth=200");
    print_figure("teeth_x10_time",
                 time_job(job_whole_gear, &many) / time_job(job_whole_gear, &few));
    print_figure("teeth_x10_memory", whole_gear_size(&many) / whole_gear_size(&few));
}
