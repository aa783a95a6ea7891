#include "model/view/shapes.h"

#define LATHE_STEPS 72
#define ARROW_STEPS 12
#define ARROW_WIDTH 0.26 /* radius over length */
#define ARC_STEP (G_PI / 60)
#define MOST_DASHES 200
/* The cosine of the sharpest corner of a loft that is shaded as a smooth bend. */
#define SMOOTH_COSINE 0.9

static guint32 add_vertex(FsMesh *mesh, FsVec3 position, FsVec3 normal)
{
    return fs_mesh_add_vertex(mesh, (FsVertex){position, normal, .part = FS_PART_NONE});
}

/* Wound so that it faces the way its first corner's normal points. */
static void add_facing(FsMesh *mesh, guint32 a, guint32 b, guint32 c)
{
    const FsVertex *corner = fs_mesh_vertex(mesh, a);
    const FsVec3 area = fs_cross(fs_sub(fs_mesh_vertex(mesh, b)->position, corner->position),
                                 fs_sub(fs_mesh_vertex(mesh, c)->position, corner->position));
    const bool agrees = fs_dot(area, corner->normal) >= 0;
    fs_mesh_add_triangle(mesh, a, agrees ? b : c, agrees ? c : b);
}

static void add_band(FsMesh *mesh, const FsPose *frame, FsVec2 from, FsVec2 to, guint32 steps)
{
    const FsVec3 normal = fs_unit(fs_vec3(to.y - from.y, 0, from.x - to.x));
    const guint32 first = mesh->vertices->len;
    for (guint32 i = 0; i < steps; i++) {
        const FsPose turned = fs_pose_compose(*frame, fs_pose_turn_z(2 * G_PI * i / steps));
        const FsVec3 facing = fs_pose_vector(&turned, normal);
        add_vertex(mesh, fs_pose_point(&turned, fs_vec3(from.x, 0, from.y)), facing);
        add_vertex(mesh, fs_pose_point(&turned, fs_vec3(to.x, 0, to.y)), facing);
        const guint32 here = first + 2 * i;
        const guint32 next = first + 2 * ((i + 1) % steps);
        fs_mesh_add_triangle(mesh, here, next, next + 1);
        fs_mesh_add_triangle(mesh, here, next + 1, here + 1);
    }
}

static void lathe(FsMesh *mesh, const FsPose *frame, const FsVec2 *outline, int count,
                  guint32 steps)
{
    for (int i = 0; i < count; i++) {
        const FsVec2 to = outline[(i + 1) % count];
        if (outline[i].x > 0 || to.x > 0)
            add_band(mesh, frame, outline[i], to, steps);
    }
}

void fs_shape_lathe(FsMesh *mesh, FsPose frame, const FsVec2 *outline, int count)
{
    lathe(mesh, &frame, outline, count, LATHE_STEPS);
}

void fs_shape_tube(FsMesh *mesh, FsPose frame, FsRange radius, FsRange z)
{
    const FsVec2 outline[] = {
        {radius.min, z.min}, {radius.max, z.min}, {radius.max, z.max}, {radius.min, z.max}};
    fs_shape_lathe(mesh, frame, outline, G_N_ELEMENTS(outline));
}

static FsVec3 middle_of(const FsVec3 *face, int count)
{
    FsVec3 sum = FS_ORIGIN;
    for (int i = 0; i < count; i++)
        sum = fs_add(sum, face[i]);
    return fs_scale(sum, 1.0 / count);
}

/* The unit normal about which the face runs counter-clockwise. */
static FsVec3 normal_of(const FsVec3 *face, int count)
{
    FsVec3 sum = FS_ORIGIN;
    for (int i = 1; i + 1 < count; i++)
        sum = fs_add(sum, fs_cross(fs_sub(face[i], face[0]), fs_sub(face[i + 1], face[0])));
    return fs_unit(sum);
}

static void add_cap(FsMesh *mesh, const FsVec3 *face, int count, FsVec3 normal)
{
    const guint32 middle = add_vertex(mesh, middle_of(face, count), normal);
    for (int i = 0; i < count; i++)
        add_vertex(mesh, face[i], normal);
    for (guint32 i = 0; i < (guint32)count; i++)
        add_facing(mesh, middle, middle + 1 + i, middle + 1 + (i + 1) % (guint32)count);
}

static FsVec3 wall_normal(const FsVec3 *front, const FsVec3 *back, int count, int index)
{
    const int i = (index + count) % count;
    const int k = (i + 1) % count;
    return fs_unit(fs_cross(fs_sub(front[k], back[i]), fs_sub(back[k], front[i])));
}

static FsVec3 blend_if_smooth(FsVec3 normal, FsVec3 neighbour)
{
    return fs_dot(normal, neighbour) > SMOOTH_COSINE ? fs_unit(fs_add(normal, neighbour)) : normal;
}

void fs_shape_loft(FsMesh *mesh, const FsVec3 *front, const FsVec3 *back, int count)
{
    const FsVec3 depth = fs_sub(middle_of(back, count), middle_of(front, count));
    const double sense = fs_dot(normal_of(front, count), depth) > 0 ? 1 : -1;
    add_cap(mesh, front, count, fs_scale(normal_of(front, count), -sense));
    add_cap(mesh, back, count, fs_scale(normal_of(back, count), sense));
    for (int i = 0; i < count; i++) {
        const FsVec3 normal = wall_normal(front, back, count, i);
        const guint32 first = mesh->vertices->len;
        for (int end = 0; end < 2; end++) {
            const FsVec3 neighbour = wall_normal(front, back, count, i - 1 + 2 * end);
            const FsVec3 facing = fs_scale(blend_if_smooth(normal, neighbour), sense);
            add_vertex(mesh, front[(i + end) % count], facing);
            add_vertex(mesh, back[(i + end) % count], facing);
        }
        add_facing(mesh, first, first + 2, first + 3);
        add_facing(mesh, first, first + 3, first + 1);
    }
}

void fs_shape_box(FsMesh *mesh, FsRange x, FsRange y, FsRange z)
{
    const FsVec3 bottom[] = {
        {x.min, y.min, z.min}, {x.max, y.min, z.min}, {x.max, y.max, z.min}, {x.min, y.max, z.min}};
    FsVec3 top[G_N_ELEMENTS(bottom)];
    for (guint i = 0; i < G_N_ELEMENTS(bottom); i++)
        top[i] = fs_vec3(bottom[i].x, bottom[i].y, z.max);
    fs_shape_loft(mesh, bottom, top, G_N_ELEMENTS(bottom));
}

void fs_shape_arrowhead(FsMesh *mesh, FsVec3 tip, FsVec3 direction, double length)
{
    const FsPose frame = fs_pose_along(tip, direction);
    const FsVec2 outline[] = {{0, -length}, {ARROW_WIDTH * length, -length}, {0, 0}};
    lathe(mesh, &frame, outline, G_N_ELEMENTS(outline), ARROW_STEPS);
}

void fs_shape_line(FsCurves *curves, FsVec3 from, FsVec3 to)
{
    fs_curves_add(curves, from);
    fs_curves_add(curves, to);
    fs_curves_break(curves);
}

void fs_shape_principal_stroke(FsCurves *curves, const FsPoint *point, bool second, double reach)
{
    const FsVec3 run = second ? fs_cross(point->normal, point->direction) : point->direction;
    fs_shape_line(curves, fs_add_scaled(point->position, run, -reach),
                  fs_add_scaled(point->position, run, reach));
}

void fs_shape_centre_line(FsCurves *curves, FsVec3 from, FsVec3 to, double period)
{
    static const FsRange long_dash = {0, 0.7};
    static const FsRange short_dash = {0.81, 0.89};
    const int count = (int)fmin(round(fs_distance(from, to) / period), MOST_DASHES);
    const double length = count + long_dash.max;
    for (int i = 0; i <= 2 * count; i++) {
        const FsRange dash = i % 2 == 0 ? long_dash : short_dash;
        const double start = floor(i / 2.0);
        fs_shape_line(curves, fs_lerp(from, to, (start + dash.min) / length),
                      fs_lerp(from, to, (start + dash.max) / length));
    }
}

void fs_shape_arc(FsCurves *curves, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle)
{
    const double drawn = CLAMP(angle, -2 * G_PI, 2 * G_PI);
    const int steps = 1 + (int)(fabs(drawn) / ARC_STEP);
    for (int i = 0; i <= steps; i++) {
        const FsPose turn = fs_pose_turn(centre, axis, drawn * i / steps);
        fs_curves_add(curves, fs_pose_point(&turn, start));
    }
    fs_curves_break(curves);
}
