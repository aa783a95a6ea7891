#include "model/families/tool/bodies.h"

#include "model/geometry/polygon.h"

/* Radians between the facets of a curved face, and the cosine of a bend that is drawn as an edge.
 */
#define FACET_TURN (G_PI / 36)
#define SHARP_COSINE 0.97
/* Of the profile's size: how far a sheet is lifted off a face that it would coincide with. */
#define LIFT 0.004

static GArray *new_path(void)
{
    return g_array_new(FALSE, FALSE, sizeof(FsVec3));
}

static FsVec3 path_at(const GArray *path, guint index)
{
    return g_array_index(path, FsVec3, index % path->len);
}

static void extend(GArray *path, FsVec3 point)
{
    if (path->len == 0 || fs_distance(point, path_at(path, path->len - 1)) > 1e-7)
        g_array_append_val(path, point);
}

static int steps_of(const FsSlide *slide, FsRange sweep)
{
    return (int)CLAMP(ceil(fabs(slide->turn * (sweep.max - sweep.min)) / FACET_TURN), 1, 400);
}

/* The path of one point as a strip of vertices, whose normals are `tangent` × the sweep.
 * The path is also drawn as an edge if the shape has curves. */
static void add_strip(FsShape shape, const FsSlide *slide, FsRange sweep, FsVec3 point,
                      FsVec3 tangent)
{
    const double nudge = 1e-5;
    const FsVec3 speed = fs_sub(fs_slide_carry(slide, point, nudge), point);
    const FsVec3 normal = fs_unit(fs_cross(tangent, fs_length(speed) > 0 ? speed : FS_Y_AXIS));
    const FsSlide turn = {{.z = slide->frame.z}, .turn = slide->turn};
    const int steps = steps_of(slide, sweep);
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

static void add_cap(FsShape shape, const FsSlide *slide, const FsPose *plane, const GArray *outline,
                    double sweep, bool flip)
{
    g_autofree FsCorner *corners = g_new(FsCorner, outline->len);
    const FsSlide turn = {{.z = slide->frame.z}, .turn = slide->turn};
    const FsVec3 normal = fs_slide_carry(&turn, fs_scale(plane->z, flip ? -1 : 1), sweep);
    for (guint i = 0; i <= outline->len; i++) {
        const FsVec3 at = path_at(outline, i);
        const FsVec3 position = fs_slide_carry(slide, fs_pose_point(plane, at), sweep);
        fs_curves_add(shape.curves, position);
        if (i < outline->len)
            corners[i] = (FsCorner){
                {at.x, at.y},
                fs_mesh_add_vertex(shape.mesh, (FsVertex){position, normal, .part = FS_PART_NONE})};
    }
    fs_curves_break(shape.curves);
    fs_polygon_fill(shape.mesh, corners, (int)outline->len, flip);
}

static void make_counter_clockwise(GArray *outline)
{
    double area = 0;
    for (guint i = 0; i < outline->len; i++)
        area += fs_cross(path_at(outline, i), path_at(outline, i + 1)).z;
    FsVec3 *points = &g_array_index(outline, FsVec3, 0);
    for (guint i = 0; area < 0 && i < outline->len / 2; i++) {
        const FsVec3 kept = points[i];
        points[i] = points[outline->len - 1 - i];
        points[outline->len - 1 - i] = kept;
    }
}

/* The solid that a closed outline in the plane z = 0 of `plane` sweeps. `flow` is about the way in
 * which it sets out. */
static FsShape sweep_solid(const FsSlide *slide, FsRange sweep, FsPose plane, GArray *outline,
                           FsVec3 flow)
{
    if (fs_dot(plane.z, flow) < 0) {
        plane.y = fs_scale(plane.y, -1);
        plane.z = fs_scale(plane.z, -1);
        for (guint i = 0; i < outline->len; i++)
            g_array_index(outline, FsVec3, i).y *= -1;
    }
    make_counter_clockwise(outline);
    const FsShape shape = {.mesh = fs_mesh_new(), .curves = fs_curves_new()};
    const FsShape bare = {.mesh = shape.mesh};
    const guint strip = (guint)steps_of(slide, sweep) + 1;
    /* Backward, since strips face along (their own direction) × (the next strip). */
    for (guint i = outline->len + 1; i > 0; i--) {
        const FsVec3 here = path_at(outline, i);
        const FsVec3 from = fs_unit(fs_sub(path_at(outline, i + 1), here));
        const FsVec3 to = fs_unit(fs_sub(here, path_at(outline, i - 1)));
        const bool sharp = fs_dot(from, to) < SHARP_COSINE;
        const FsVec3 point = fs_pose_point(&plane, here);
        const FsVec3 mean = fs_add(from, to);
        add_strip(bare, slide, sweep, point, fs_pose_vector(&plane, sharp ? from : mean));
        if (i <= outline->len)
            fs_mesh_join_strips(shape.mesh, strip);
        if (sharp && i > 1)
            add_strip(shape, slide, sweep, point, fs_pose_vector(&plane, to));
    }
    const bool ring = slide->advance == 0 && slide->rise == 0 && sweep.max - sweep.min >= 2 * G_PI;
    if (!ring) {
        add_cap(shape, slide, &plane, outline, sweep.min, true);
        add_cap(shape, slide, &plane, outline, sweep.max, false);
    }
    return shape;
}

typedef struct {
    FsRange x, y;
} Box;

static Box box_of(const GArray *path)
{
    Box box = {FS_EMPTY_RANGE, FS_EMPTY_RANGE};
    for (guint i = 0; i < path->len; i++)
        box = (Box){fs_range_with(box.x, path_at(path, i).x),
                    fs_range_with(box.y, path_at(path, i).y)};
    return box;
}

/* The y at which an end goes straight to the back: its own, unless the path is in the way. */
static double way_back(const GArray *path, guint end, double back, double side, double margin)
{
    const FsVec3 tip = path_at(path, end);
    double y = tip.y;
    for (guint i = 0; i < path->len; i++) {
        const FsVec3 at = path_at(path, i);
        if ((at.x - tip.x) * (back - tip.x) > 1e-9 && side * (at.y - tip.y) > -1e-3 * margin)
            y = side * MAX(side * y, side * at.y + margin);
    }
    return y;
}

/* Closes an open path against the line x = back. */
static void close_at(GArray *path, double back, double size)
{
    const FsVec3 first = path_at(path, 0);
    const FsVec3 last = path_at(path, path->len - 1);
    const double side = last.y >= first.y ? 1 : -1;
    const double start = way_back(path, 0, back, -side, 0.06 * size);
    const double end = way_back(path, path->len - 1, back, side, 0.06 * size);
    extend(path, fs_vec3(last.x, end, 0));
    extend(path, fs_vec3(back, end, 0));
    extend(path, fs_vec3(back, start, 0));
    if (start != first.y)
        extend(path, fs_vec3(first.x, start, 0));
}

/* Repeats the path round the axis, with lands between. False if the copies would overlap. */
static bool repeat_round(GArray *path, const FsToolSetup *setup)
{
    const guint count = path->len;
    const FsVec3 first = path_at(path, 0);
    const FsVec3 last = path_at(path, count - 1);
    double span = 0;
    for (guint i = 1; i < count; i++) {
        const FsVec3 from = path_at(path, i - 1);
        span += atan2(fs_cross(from, path_at(path, i)).z, fs_dot(from, path_at(path, i)));
    }
    const double pitch = copysign(2 * G_PI / MAX(1, setup->repeats), span);
    if (setup->repeats == 0 || fabs(span) > fabs(pitch) + 1e-4 ||
        count * (guint)setup->repeats > 4000)
        return false;
    const int lands = (int)floor(fabs(pitch - span) / FACET_TURN) + 1;
    for (int copy = 0; copy < setup->repeats; copy++) {
        for (guint i = 0; i < count && copy > 0; i++)
            extend(path, fs_turn_z(path_at(path, i), copy * pitch));
        for (int k = 1; k < lands; k++) {
            const double radius = fs_mix(fs_radius(last), fs_radius(first), (double)k / lands);
            extend(path, fs_turn_z(fs_scale(fs_unit(last), radius),
                                   copy * pitch + (pitch - span) * k / lands));
        }
    }
    if (!setup->inside)
        return true;
    /* The rim of a ring, reached through a slit. */
    const double rim = box_of(path).x.max + setup->profile.size / 2;
    extend(path, first);
    for (int k = 0; k <= 72; k++)
        extend(path, fs_turn_z(fs_scale(fs_unit(first), rim), -copysign(k * G_PI / 36, span)));
    return true;
}

FsRange fs_tool_part_sweep(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const FsSlide *slide = &setup->surface;
    const double size = setup->profile.size;
    if (slide->transverse)
        return setup->cut_by_motion ? (FsRange){-1.5 * size, 1.5 * size} : (FsRange){0, 1.5 * size};
    if (setup->inside)
        return (FsRange){-0.1, 1.15 * G_PI};
    if (slide->rise != 0)
        return (FsRange){-G_PI / 3, G_PI / 3};
    return slide->advance == 0 ? (FsRange){-G_PI, G_PI} : (FsRange){-3 * G_PI, 3 * G_PI};
}

FsShape fs_tool_part_body(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const FsSlide *slide = &setup->surface;
    g_autoptr(GArray) vertices = fs_part_profile_flatten(&setup->profile, 0.1);
    g_autoptr(GArray) path = new_path();
    for (guint i = 0; i < vertices->len; i++)
        extend(path, g_array_index(vertices, FsPartVertex, i).at.position);
    const FsVec3 first = path_at(path, 0);
    const FsVec3 last = path_at(path, path->len - 1);
    const double lead = slide->transverse ? 0 : fabs(2 * G_PI * slide->advance);
    const double size = setup->profile.size;
    if (lead > fabs(last.y - first.y) && lead < 4 * size)
        extend(path, fs_vec3(first.x, first.y + copysign(lead, last.y - first.y), 0));
    if (!slide->transverse || !repeat_round(path, setup)) {
        const FsRange x = box_of(path).x;
        const double core = slide->transverse ? x.min - size / 2 : 0.02 * x.min;
        close_at(path, setup->inside ? x.max + size / 10 : core, size);
    }
    return sweep_solid(slide, fs_tool_part_sweep(tool), fs_slide_section(slide), path,
                       slide->transverse ? fs_vec3(0, 0, -1) : FS_Y_AXIS);
}

FsShape fs_tool_body(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const bool edged = fs_tool_is_edged(setup);
    const FsVec3 spin = fs_cross(setup->base.flow, setup->base.out);
    const FsSlide wheel = {{.x = fs_scale(setup->base.out, -1), .z = spin}, .turn = 1};
    const FsSlide *slide = edged ? &setup->relief : &wheel;

    /* On the rake face, with x along the tool's own depth. */
    FsPose plane = setup->rake;
    const FsVec3 across = fs_cross(setup->base.flow, slide->frame.x);
    plane.x = fs_unit(fs_cross(across, plane.z));
    plane.x = fs_scale(plane.x, copysign(1, fs_dot(plane.x, setup->rake.x)));
    plane.y = fs_cross(plane.z, plane.x);
    const FsPose onto = fs_pose_invert(plane);
    g_autoptr(GArray) path = new_path();
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsVec3 at = fs_pose_point(&onto, fs_tool_vertex(tool, i)->position);
        extend(path, fs_vec3(at.x, at.y, 0));
    }
    const double deepest = box_of(path).x.max;
    const double axis = fs_pose_point(&onto, slide->frame.origin).x;
    const double size = setup->profile.size;
    close_at(path,
             slide->transverse ? deepest + size / 3
                               : MAX(fs_mix(deepest, axis, 0.65), deepest + size / 100),
             size);
    return sweep_solid(slide, edged ? tool->back : (FsRange){0, 2 * G_PI}, plane, path,
                       setup->base.flow);
}

/* The tool surface runs on from a station mostly with the roll, as a disk's does, or with the
 * sweep.
 */
static bool runs_with_roll(const FsToolSetup *setup)
{
    return setup->cut_by_motion || setup->variant == FS_VARIANT_FEED;
}

/* A strip across the profile, `offset` on from the edge. A point that cannot be solved stays at the
 * last one that could. */
static void add_surface_strip(FsMesh *mesh, const FsTool *tool, FsToolSolver *solver, FsJet *jets,
                              double offset)
{
    const FsToolSetup *setup = &tool->setup;
    const bool coincides = !fs_tool_has(setup, FS_TOOL_TURNS | FS_TOOL_FEEDS);
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsToolStation *station =
            fs_tool_station(tool, (guint)fs_tool_vertex(tool, i)->station);
        FsParams guess = jets[i].at;
        const bool rolls = runs_with_roll(setup);
        *(rolls ? &guess.roll : &guess.sweep) =
            offset + (rolls ? station->at_surface.roll : station->at_surface.sweep);
        FsJet jet;
        if (fs_tool_solve(solver, station->piece,
                          rolls ? fs_at_roll(guess.roll) : fs_at_sweep(guess.sweep), guess, &jet))
            jets[i] = jet;
        const FsVec3 normal = fs_scale(jets[i].normal, -1);
        const double lift = coincides ? LIFT * setup->profile.size : 0;
        fs_mesh_add_vertex(mesh, (FsVertex){fs_add_scaled(jets[i].position, normal, lift), normal,
                                            .part = FS_PART_NONE});
    }
}

static double surface_reach(const FsTool *tool, int *steps)
{
    const FsToolSetup *setup = &tool->setup;
    const bool straight =
        runs_with_roll(setup) ? setup->variant == FS_VARIANT_FEED : setup->surface.transverse;
    *steps = setup->variant == FS_VARIANT_TOOL && setup->cut_by_motion ? 30 : 10;
    if (straight)
        return 0.8 * setup->profile.size;
    return *steps > 10 ? G_PI : 0.7;
}

FsShape fs_tool_surface_sheet(const FsTool *tool)
{
    const FsShape shape = {.mesh = fs_mesh_new(), .curves = fs_curves_new()};
    const guint count = tool->edge->len;
    g_autofree FsToolSolver *solver = fs_tool_solver_new(&tool->setup);
    g_autofree FsJet *jets = g_new0(FsJet, count);
    int steps = 0;
    const double reach = surface_reach(tool, &steps);
    for (int side = -1; side <= 1; side += 2) {
        for (guint i = 0; i < count; i++) {
            const FsToolStation *station =
                fs_tool_station(tool, (guint)fs_tool_vertex(tool, i)->station);
            jets[i] = (FsJet){.at = station->at_surface,
                              .position = station->surface,
                              .normal = fs_scale(station->normal, -1)};
        }
        for (int k = 0; k <= steps; k++) {
            add_surface_strip(shape.mesh, tool, solver, jets, side * reach * k / steps);
            if (k > 0)
                fs_mesh_join_strips(shape.mesh, count);
        }
    }
    return shape;
}

FsShape fs_tool_verdict_sheet(const FsTool *tool, int verdict)
{
    const FsSlide *slide = &tool->setup.surface;
    const FsPose plane = fs_slide_section(slide);
    const FsRange sweep = fs_tool_part_sweep(tool);
    const FsShape shape = {.mesh = fs_mesh_new()};
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        if (fs_witness_verdict(tool, witness) != verdict)
            continue;
        for (guint end = 0; end < 2; end++) {
            const FsEdgePoint *at = &fs_tool_station(tool, (guint)witness->station + end)->part;
            const FsVec3 lifted =
                fs_add_scaled(at->position, at->inward, -LIFT * tool->setup.profile.size);
            add_strip(shape, slide, sweep, fs_pose_point(&plane, lifted),
                      fs_pose_vector(&plane, at->tangent));
        }
        fs_mesh_join_strips(shape.mesh, (guint)steps_of(slide, sweep) + 1);
    }
    return shape;
}
