/* Meshes of what an outline sweeps in a slide. A path is a GArray of FsVec3 in a plane. */
#pragma once

#include "model/families/tool/slide.h"
#include "model/view/exhibit.h"

/* Radians between the facets of a curved face. */
#define FS_FACET_TURN (G_PI / 36)

static inline GArray *fs_path_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(FsVec3));
}

static inline FsVec3 fs_path_at(const GArray *path, guint index)
{
    return g_array_index(path, FsVec3, index % MAX(path->len, 1));
}

static inline void fs_path_extend(GArray *path, FsVec3 point)
{
    if (path->len == 0 || fs_distance(point, fs_path_at(path, path->len - 1)) > 1e-7)
        g_array_append_val(path, point);
}

/* A closed outline in the plane z = 0 of `plane`, and its sweep. */
typedef struct {
    const FsSlide *slide;
    FsRange sweep;
    FsPose plane;
    GArray *outline;
    bool faced; /* it is one pitch of a thread, down to the axis, and ends in planes square to that
                 */
} FsSlideBody;

int fs_slide_steps(const FsSlide *slide, FsRange sweep);

/* The sweep of one point of the outline, given in space. */
FsRange fs_slide_body_sweep(const FsSlideBody *body, FsVec3 point);

/* The path of one point as a strip of vertices, whose normals are `tangent` × the sweep.
 * The path is also drawn as an edge if the shape has curves. */
void fs_slide_add_strip(FsShape shape, const FsSlide *slide, FsRange sweep, int steps, FsVec3 point,
                        FsVec3 tangent);

/* `flow` is about the way in which the outline sets out. */
FsShape fs_slide_body_solid(FsSlideBody body, FsVec3 flow);
