#include "render/pick.h"

/* Lets a ray along an edge meet one of the two triangles there. */
#define EDGE_SLACK 1e-9

/* Möller and Trumbore: the distance along the ray, or HUGE_VAL for a miss. */
static double meet_triangle(FsRay ray, const FsMesh *mesh, const FsTriangle *triangle)
{
    const FsVec3 corner = fs_mesh_vertex(mesh, triangle->corner[0])->position;
    const FsVec3 first = fs_sub(fs_mesh_vertex(mesh, triangle->corner[1])->position, corner);
    const FsVec3 second = fs_sub(fs_mesh_vertex(mesh, triangle->corner[2])->position, corner);
    const FsVec3 across = fs_cross(ray.direction, second);
    const double determinant = fs_dot(first, across);
    if (determinant == 0)
        return HUGE_VAL;
    const FsVec3 offset = fs_sub(ray.origin, corner);
    const FsVec3 lever = fs_cross(offset, first);
    const double a = fs_dot(offset, across) / determinant;
    const double b = fs_dot(ray.direction, lever) / determinant;
    const bool inside = a >= -EDGE_SLACK && b >= -EDGE_SLACK && a + b <= 1 + EDGE_SLACK;
    return inside ? fs_dot(second, lever) / determinant : HUGE_VAL;
}

/* The least distance within `window`, or its far end. */
static double meet_mesh(FsRay ray, const FsMesh *mesh, FsBall ball, FsRange window)
{
    if (fs_length(fs_cross(fs_sub(ball.centre, ray.origin), ray.direction)) > ball.radius)
        return window.max;
    for (guint i = 0; i < mesh->triangles->len; i++) {
        const double distance =
            meet_triangle(ray, mesh, &g_array_index(mesh->triangles, FsTriangle, i));
        if (distance > window.min && distance < window.max)
            window.max = distance;
    }
    return window.max;
}

static FsRay ray_in(FsPose frame, FsRay ray)
{
    const FsPose inverse = fs_pose_invert(frame);
    return (FsRay){fs_pose_point(&inverse, ray.origin), fs_pose_vector(&inverse, ray.direction)};
}

FsPick fs_pick(const FsScene *scene, const FsCamera *camera, FsVec2 place)
{
    const FsExhibit *exhibit = fs_scene_get_exhibit(scene);
    const FsRay ray = fs_camera_ray(camera, place);
    const double to_eye =
        fs_camera_distance(camera) / fs_dot(ray.direction, fs_camera_pose(camera).z);
    FsRange window = {camera->orthographic ? -HUGE_VAL : to_eye, HUGE_VAL};
    FsPick pick = {.world = ray.origin};

    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        if (prop->kind != FS_PROP_SURFACE || (prop->clarity > 0 && !prop->pickable))
            continue;
        for (int copy = 0; copy <= prop->copies; copy++) {
            const double distance =
                meet_mesh(ray_in(fs_prop_copy_pose(prop, copy), ray), prop->shape->mesh,
                          fs_scene_get_batch(scene, i)->ball, window);
            if (distance >= window.max)
                continue;
            window.max = distance;
            const FsRay local = ray_in(prop->pose, ray);
            pick = (FsPick){prop->pickable, prop->member,
                            fs_add_scaled(local.origin, local.direction, distance),
                            fs_add_scaled(ray.origin, ray.direction, distance)};
        }
    }
    return pick;
}
