#include "model/families/tool/slide-body.h"

#include "model/geometry/polygon.h"

/* The cosine of a bend that is drawn as an edge. */
#define SHARP_COSINE 0.97

int fs_slide_steps(const FsSlide *slide, FsRange sweep)
{
    return (int)CLAMP(ceil(fabs(slide->turn * (sweep.max - sweep.min)) / FS_FACET_TURN), 1, 400);
}

void fs_slide_add_strip(FsShape shape, const FsSlide *slide, FsRange sweep, int steps, FsVec3 point,
                        FsVec3 tangent)
{
    const double nudge = 1e-5;
    const FsVec3 speed = fs_sub(fs_slide_carry(slide, point, nudge), point);
    const FsVec3 normal = fs_unit(fs_cross(tangent, fs_length(speed) > 0 ? speed : FS_Y_AXIS));
    const FsSlide turn = {{.z = slide->frame.z}, .turn = slide->turn};
    for (int k = 0; k <= steps; k++) {
        const double at = fs_range_at(sweep, (double)k / steps);
        const FsVec3 position = fs_slide_carry(slide, point, at);
        fs_mesh_add_vertex(shape.mesh, (FsVertex){position, fs_slide_carry(&turn, normal, at),
                                                  .part = FS_PART_NONE});
        if (shape.curves)
            fs_curves_add(shape.curves, position);
    }
    if (shape.curves)
        fs_curves_break(shape.curves);
}

FsRange fs_slide_body_sweep(const FsSlideBody *body, FsVec3 point)
{
    const double shift = body->faced ? point.z / body->slide->advance : 0;
    return (FsRange){body->sweep.min - shift, body->sweep.max - shift};
}

static void add_cap(FsShape shape, const FsSlideBody *body, bool last)
{
    const FsSlide *slide = body->slide;
    const GArray *outline = body->outline;
    g_autofree FsCorner *corners = g_new(FsCorner, outline->len);
    const FsSlide turn = {{.z = slide->frame.z}, .turn = slide->turn};
    FsVec3 normal = fs_slide_carry(&turn, body->plane.z, last ? body->sweep.max : body->sweep.min);
    normal =
        fs_scale(body->faced ? fs_vec3(0, 0, copysign(1, slide->advance)) : normal, last ? 1 : -1);
    int count = 0;
    for (guint i = 0; i < outline->len; i++) {
        const FsVec3 at = fs_path_at(outline, i);
        const FsVec3 point = fs_pose_point(&body->plane, at);
        const FsRange sweep = fs_slide_body_sweep(body, point);
        const FsVec3 position = fs_slide_carry(slide, point, last ? sweep.max : sweep.min);
        const FsVertex vertex = {position, normal, .part = FS_PART_NONE};
        /* A faced end is charted as it is seen from where the sweep leads. */
        const FsVec2 seen = {position.x, copysign(1, slide->advance) * position.y};
        if (!body->faced || (at.x > 0 && fs_path_at(outline, i + 1).x > 0))
            corners[count++] = (FsCorner){body->faced ? seen : (FsVec2){at.x, at.y},
                                          fs_mesh_add_vertex(shape.mesh, vertex)};
    }
    for (int i = 0; i <= count && count > 0; i++)
        fs_curves_add(shape.curves,
                      fs_mesh_vertex(shape.mesh, corners[i % count].vertex)->position);
    fs_curves_break(shape.curves);
    fs_polygon_fill(shape.mesh, corners, count, !last);
}

static void make_counter_clockwise(GArray *outline)
{
    double area = 0;
    for (guint i = 0; i < outline->len; i++)
        area += fs_cross(fs_path_at(outline, i), fs_path_at(outline, i + 1)).z;
    FsVec3 *points = &g_array_index(outline, FsVec3, 0);
    for (guint i = 0; area < 0 && i < outline->len / 2; i++) {
        const FsVec3 kept = points[i];
        points[i] = points[outline->len - 1 - i];
        points[outline->len - 1 - i] = kept;
    }
}

static void add_walls(FsShape shape, const FsSlideBody *body)
{
    const GArray *outline = body->outline;
    const FsShape bare = {.mesh = shape.mesh};
    const int steps = fs_slide_steps(body->slide, body->sweep);
    /* Backward, since strips face along (their own direction) × (the next strip). */
    for (guint i = outline->len + 1; i > 0; i--) {
        const FsVec3 here = fs_path_at(outline, i);
        const FsVec3 from =
            fs_pose_vector(&body->plane, fs_unit(fs_sub(fs_path_at(outline, i + 1), here)));
        const FsVec3 to =
            fs_pose_vector(&body->plane, fs_unit(fs_sub(here, fs_path_at(outline, i - 1))));
        const bool sharp = fs_dot(from, to) < SHARP_COSINE;
        const FsVec3 point = fs_pose_point(&body->plane, here);
        const FsRange sweep = fs_slide_body_sweep(body, point);
        fs_slide_add_strip(bare, body->slide, sweep, steps, point, sharp ? from : fs_add(from, to));
        if (i <= outline->len)
            fs_mesh_join_strips(shape.mesh, (guint)steps + 1);
        if (sharp && i > 1)
            fs_slide_add_strip(shape, body->slide, sweep, steps, point, to);
    }
}

FsShape fs_slide_body_solid(FsSlideBody body, FsVec3 flow)
{
    if (fs_dot(body.plane.z, flow) < 0) {
        body.plane.y = fs_scale(body.plane.y, -1);
        body.plane.z = fs_scale(body.plane.z, -1);
        for (guint i = 0; i < body.outline->len; i++)
            g_array_index(body.outline, FsVec3, i).y *= -1;
    }
    make_counter_clockwise(body.outline);
    const FsShape shape = {.mesh = fs_mesh_new(), .curves = fs_curves_new()};
    add_walls(shape, &body);
    if (body.slide->advance != 0 || body.slide->rise != 0 ||
        body.sweep.max - body.sweep.min < 2 * G_PI) {
        add_cap(shape, &body, false);
        add_cap(shape, &body, true);
    }
    return shape;
}
