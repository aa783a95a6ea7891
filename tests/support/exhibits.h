/* Scenes and points to look at, for the tests of the 3D view. */
#pragma once

#include "render/scene.h"
#include "tests/support/examples.h"

static inline FsScene *scene_of(FsResult *result, const FsView *view)
{
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, view, NULL);
    return fs_scene_new(exhibit, NULL);
}

/* A point in the middle part of a working flank; both shares run from 0 to 1. */
static inline const FsPoint *flank_point(const FsTooth *tooth, int side, double up, double along)
{
    const int row = (int)fs_mix(tooth->flanks[side].border_row + 3, tooth->size.rows - 3, up);
    return fs_tooth_point(tooth, side, row, (int)fs_mix(3, tooth->size.cols - 4, along));
}
