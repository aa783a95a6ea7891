#include "model/families/tool/bodies.h"

#include "model/families/tool/slide-body.h"

/* Of the profile's size: how far a sheet is lifted off a face that it would coincide with. */
#define LIFT 0.004

typedef struct {
    FsRange x, y;
} Box;

static Box box_of(const GArray *path)
{
    Box box = {FS_EMPTY_RANGE, FS_EMPTY_RANGE};
    for (guint i = 0; i < path->len; i++)
        box = (Box){fs_range_with(box.x, fs_path_at(path, i).x),
                    fs_range_with(box.y, fs_path_at(path, i).y)};
    return box;
}

/* The y at which an end goes straight to the back: its own, unless the path is in the way. */
static double way_back(const GArray *path, guint end, double back, double side, double margin)
{
    const FsVec3 tip = fs_path_at(path, end);
    double y = tip.y;
    for (guint i = 0; i < path->len; i++) {
        const FsVec3 at = fs_path_at(path, i);
        if ((at.x - tip.x) * (back - tip.x) > 1e-9 && side * (at.y - tip.y) > -1e-3 * margin)
            y = side * MAX(side * y, side * at.y + margin);
    }
    return y;
}

/* Closes an open path against the line x = back. */
static void close_at(GArray *path, double back, double size)
{
    const FsVec3 first = fs_path_at(path, 0);
    const FsVec3 last = fs_path_at(path, path->len - 1);
    const double side = last.y >= first.y ? 1 : -1;
    const double start = way_back(path, 0, back, -side, 0.06 * size);
    const double end = way_back(path, path->len - 1, back, side, 0.06 * size);
    fs_path_extend(path, fs_vec3(last.x, end, 0));
    fs_path_extend(path, fs_vec3(back, end, 0));
    fs_path_extend(path, fs_vec3(back, start, 0));
    if (start != first.y)
        fs_path_extend(path, fs_vec3(first.x, start, 0));
}

/* The angle about z that a path covers. */
static double span_of(const GArray *path)
{
    double span = 0;
    for (guint i = 1; i < path->len; i++)
        span += fs_turn_between(fs_path_at(path, i - 1), fs_path_at(path, i));
    return span;
}

/* Whether the copies are asked for, do not overlap, and are not too many to draw. */
static bool goes_round(const FsToolSetup *setup)
{
    const GArray *points = setup->profile.points;
    return setup->repeats > 0 && fabs(span_of(points)) < 2 * G_PI / setup->repeats + 1e-4 &&
           points->len * (guint)setup->repeats <= 2000;
}

int fs_tool_part_repeats(const FsTool *tool)
{
    return goes_round(&tool->setup) ? tool->setup.repeats : 1;
}

/* Repeats the path round the axis, with lands between. */
static void repeat_round(GArray *path, const FsToolSetup *setup)
{
    const guint count = path->len;
    const FsVec3 first = fs_path_at(path, 0);
    const FsVec3 last = fs_path_at(path, count - 1);
    const double span = span_of(path);
    const double pitch = copysign(2 * G_PI / setup->repeats, span);
    const int lands = (int)floor(fabs(pitch - span) / FS_FACET_TURN) + 1;
    for (int copy = 0; copy < setup->repeats; copy++) {
        for (guint i = 0; i < count && copy > 0; i++)
            fs_path_extend(path, fs_turn_z(fs_path_at(path, i), copy * pitch));
        for (int k = 1; k < lands; k++) {
            const double radius = fs_mix(fs_radius(last), fs_radius(first), (double)k / lands);
            fs_path_extend(path, fs_turn_z(fs_scale(fs_unit(last), radius),
                                           copy * pitch + (pitch - span) * k / lands));
        }
    }
    if (!setup->inside)
        return;
    /* The rim of a ring, reached through a slit. */
    const double rim = box_of(path).x.max + setup->profile.size / 2;
    fs_path_extend(path, first);
    for (int k = 0; k <= 72; k++)
        fs_path_extend(path,
                       fs_turn_z(fs_scale(fs_unit(first), rim), -copysign(k * G_PI / 36, span)));
}

/* Whether the part is drawn as a whole thread, whose turns do not overlap. */
static bool is_faced(const FsToolSetup *setup)
{
    const GArray *points = setup->profile.points;
    const double width = fabs(fs_path_at(points, points->len - 1).y - fs_path_at(points, 0).y);
    const double lead = fabs(2 * G_PI * setup->surface.advance);
    const FsRange y = setup->profile.y;
    return !setup->surface.transverse && !setup->inside && setup->surface.rise == 0 && width > 0 &&
           lead > width - 1e-6 && y.max - y.min < 2 * lead;
}

/* One pitch with its land, in steps short enough for the end faces to look round. */
static GArray *pitch_outline(const GArray *path, double advance)
{
    const FsVec3 first = fs_path_at(path, 0);
    const double lead = copysign(2 * G_PI * advance, fs_path_at(path, path->len - 1).y - first.y);
    GArray *outline = fs_path_new();
    for (guint i = 0; i < path->len; i++) {
        const FsVec3 from = fs_path_at(path, i);
        const FsVec3 to =
            i + 1 < path->len ? fs_path_at(path, i + 1) : fs_add_scaled(first, FS_Y_AXIS, lead);
        const int steps = 1 + (int)(fabs((to.y - from.y) / advance) / FS_FACET_TURN);
        for (int k = 0; k <= steps; k++)
            fs_path_extend(outline, fs_lerp(from, to, (double)k / steps));
    }
    fs_path_extend(outline, fs_vec3(0, first.y + lead, 0));
    fs_path_extend(outline, fs_vec3(0, first.y, 0));
    return outline;
}

static FsRange part_sweep(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const FsSlide *slide = &setup->surface;
    const double size = setup->profile.size;
    if (slide->transverse)
        return setup->cut_by_motion ? (FsRange){-1.5 * size, 1.5 * size} : (FsRange){0, 1.2 * size};
    if (setup->inside)
        return (FsRange){-0.75, 1.1 * G_PI};
    if (slide->rise != 0)
        return (FsRange){-G_PI / 3, G_PI / 3};
    if (slide->advance == 0)
        return (FsRange){-G_PI, G_PI};
    const GArray *points = setup->profile.points;
    const double middle = (fs_path_at(points, 0).y + fs_path_at(points, points->len - 1).y) / 2;
    const double half = MIN(3 * G_PI, 2 * size / fabs(slide->advance));
    const double shift = is_faced(setup) ? middle / slide->advance : 0;
    return (FsRange){shift - half, shift + half};
}

FsShape fs_tool_part_body(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const FsSlide *slide = &setup->surface;
    g_autoptr(GArray) vertices = fs_part_profile_flatten(&setup->profile, 0.1);
    g_autoptr(GArray) path = fs_path_new();
    for (guint i = 0; i < vertices->len; i++)
        fs_path_extend(path, g_array_index(vertices, FsPartVertex, i).at.position);
    g_autoptr(GArray) pitch = is_faced(setup) ? pitch_outline(path, slide->advance) : NULL;
    if (goes_round(setup)) {
        repeat_round(path, setup);
    } else if (!pitch) {
        const double size = setup->profile.size;
        const FsRange x = box_of(path).x;
        const double core = slide->transverse ? x.min - size / 2 : 0.6 * x.min;
        close_at(path, setup->inside ? x.max + size / 10 : core, size);
    }
    const FsSlideBody body = {slide, part_sweep(tool), fs_slide_section(slide),
                              pitch ? pitch : path, pitch != NULL};
    return fs_slide_body_solid(body, slide->transverse ? fs_vec3(0, 0, -1) : FS_Y_AXIS);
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
    g_autoptr(GArray) path = fs_path_new();
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsVec3 at = fs_pose_point(&onto, fs_tool_vertex(tool, i)->position);
        fs_path_extend(path, fs_vec3(at.x, at.y, 0));
    }
    const double deepest = box_of(path).x.max;
    const double axis = fs_pose_point(&onto, slide->frame.origin).x;
    const double size = setup->profile.size;
    close_at(path,
             slide->transverse ? deepest + size / 3
                               : MAX(fs_mix(deepest, axis, 0.65), deepest + size / 100),
             size);
    return fs_slide_body_solid(
        (FsSlideBody){slide, edged ? tool->back : (FsRange){0, 2 * G_PI}, plane, path, false},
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
    const bool coincides = setup->variant == FS_VARIANT_NONE || setup->variant == FS_VARIANT_PART;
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
    const FsSlideBody body = {slide, part_sweep(tool), fs_slide_section(slide), NULL,
                              is_faced(&tool->setup)};
    const int steps = fs_slide_steps(slide, body.sweep);
    const FsShape shape = {.mesh = fs_mesh_new()};
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        if (fs_witness_verdict(tool, witness) != verdict)
            continue;
        for (guint end = 0; end < 2; end++) {
            const FsEdgePoint *at = &fs_tool_station(tool, (guint)witness->station + end)->part;
            const FsVec3 lifted =
                fs_add_scaled(at->position, at->inward, -LIFT * tool->setup.profile.size);
            const FsVec3 point = fs_pose_point(&body.plane, lifted);
            fs_slide_add_strip(shape, slide, fs_slide_body_sweep(&body, point), steps, point,
                               fs_pose_vector(&body.plane, at->tangent));
        }
        fs_mesh_join_strips(shape.mesh, (guint)steps + 1);
    }
    return shape;
}
