/* The four pictures of a tool: its surface, its edge, its relief, and the part cut again. */
#include "model/families/tool/bodies.h"
#include "model/families/tool/display.h"
#include "model/families/tool/outlines.h"
#include "model/translate.h"
#include "model/view/props.h"
#include "model/view/shapes.h"

#define ON_SURFACE FS_ON_STAGE(FS_STAGE_SURFACE)
#define ON_EDGE FS_ON_STAGE(FS_STAGE_EDGE)
#define ON_RELIEF FS_ON_STAGE(FS_STAGE_RELIEF)
#define ON_PROOF FS_ON_STAGE(FS_STAGE_PROOF)

enum {
    MOST_NUMBERS = 24,
    INSERTS = 6, /* on a mill, if they fit */
};

typedef FsShape (*Builder)(const FsTool *tool);

static const FsTool *tool_in(const FsExhibit *exhibit)
{
    return fs_tool_of(exhibit->result);
}

FsPose fs_tool_pose_in(const FsExhibit *exhibit, int frame)
{
    const FsTool *tool = tool_in(exhibit);
    return fs_tool_pose_at(tool, frame, fs_range_at(tool->rolls, exhibit->view.time));
}

static FsPose part_pose(const FsExhibit *exhibit)
{
    return fs_tool_pose_in(exhibit, tool_in(exhibit)->setup.part_frame);
}

static FsPose tool_pose(const FsExhibit *exhibit)
{
    return fs_tool_pose_in(exhibit, tool_in(exhibit)->setup.chain.count);
}

static FsShape *shape_of(FsExhibit *exhibit, const char *name, Builder build)
{
    const FsShapeKey key = {.name = name, .source = tool_in(exhibit)};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    return shape ? shape : fs_exhibit_keep(exhibit, &key, build(tool_in(exhibit)));
}

static void name_prop(FsProp *prop, const char *name)
{
    prop->keyed = true;
    prop->text = name;
}

static void add_line(FsExhibit *exhibit, const char *name, Builder build, FsRole role, FsPose pose)
{
    FsProp *prop = fs_exhibit_add_curves(exhibit, role, shape_of(exhibit, name, build), pose, 3.5);
    prop->through = 0.55;
    name_prop(prop, name);
}

static FsShape build_stock(const FsTool *tool)
{
    return fs_tool_verdict_sheet(tool, 1);
}

static FsShape build_gouge(const FsTool *tool)
{
    return fs_tool_verdict_sheet(tool, -1);
}

static void add_part(FsExhibit *exhibit)
{
    fs_exhibit_add_solid(exhibit, FS_ROLE_STEEL, shape_of(exhibit, "part", fs_tool_part_body),
                         part_pose(exhibit));
}

static void add_surface(FsExhibit *exhibit)
{
    name_prop(fs_exhibit_add_sheet(exhibit, FS_ROLE_TOOL_SURFACE,
                                   shape_of(exhibit, "surface", fs_tool_surface_sheet),
                                   tool_pose(exhibit),
                                   exhibit->view.stage == FS_STAGE_SURFACE ? 0.3 : 0.6),
              "Tool surface");
}

static void add_face(FsExhibit *exhibit)
{
    name_prop(fs_exhibit_add_sheet(exhibit, FS_ROLE_MACHINE,
                                   shape_of(exhibit, "face", fs_tool_rake_sheet),
                                   tool_pose(exhibit), 0.4),
              "Rake face");
}

/* A mill has its teeth all round, as many as their bodies leave room for. */
static int count_teeth(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const FsSlide *relief = &setup->relief;
    const double radius = fs_radius(setup->base.point);
    const double own = fs_distance(relief->frame.origin, setup->base.point);
    if (setup->type != FS_TOOL_MILL)
        return 1;
    if (relief->transverse || setup->relief_kind == FS_RELIEF_SPIRAL)
        return (int)CLAMP(G_PI * radius / setup->profile.size, 1, 2 * INSERTS);
    return own < radius / 2 ? (int)CLAMP(0.85 * G_PI / asin(own / (radius - own)), 1, INSERTS) : 1;
}

/* The relief is shown on one tooth, and the proof with the whole tool. */
static void add_body(FsExhibit *exhibit)
{
    const FsTool *tool = tool_in(exhibit);
    const bool whole = exhibit->view.stage == FS_STAGE_PROOF;
    const int teeth = whole ? count_teeth(tool) : 1;
    const double pitch = whole ? fs_tool_rack_pitch(&tool->setup) : 0;
    const FsPose pose = tool_pose(exhibit);
    for (int i = pitch > 0 ? -1 : 0; i <= (pitch > 0 ? 1 : 0); i++) {
        FsProp *prop =
            fs_exhibit_add_solid(exhibit, FS_ROLE_BLADE, shape_of(exhibit, "body", fs_tool_body),
                                 fs_pose_compose(pose, fs_pose_shift(fs_vec3(0, i * pitch, 0))));
        prop->copies = teeth - 1;
        prop->step = 2 * G_PI / teeth;
    }
    if (teeth > 1 || pitch > 0)
        fs_exhibit_add_solid(exhibit, FS_ROLE_TOOL_BODY,
                             shape_of(exhibit, "holder", fs_tool_holder), pose);
}

static void add_contact(FsExhibit *exhibit)
{
    add_line(exhibit, "Line of contact", fs_tool_contact_line, FS_ROLE_CHARACTERISTIC, FS_IDENTITY);
}

static FsPose profile_pose(const FsExhibit *exhibit)
{
    return fs_pose_compose(part_pose(exhibit), fs_slide_section(&tool_in(exhibit)->setup.surface));
}

/* A station on the line that the stage shows, or `off` it into the air. */
static FsVec3 place_of(const FsExhibit *exhibit, const FsToolStation *station, double off)
{
    const FsTool *tool = tool_in(exhibit);
    const FsStage stage = exhibit->view.stage;
    const FsPose pose = stage == FS_STAGE_SURFACE ? profile_pose(exhibit) : tool_pose(exhibit);
    if (stage == FS_STAGE_SURFACE)
        return fs_pose_point(&pose,
                             fs_add_scaled(station->part.position, station->part.inward, -off));
    const bool relief = stage == FS_STAGE_RELIEF;
    const FsVec3 at = relief ? fs_tool_on_relief(tool, station->relief) : station->edge;
    return fs_pose_point(&pose, fs_add_scaled(at, station->normal, relief ? -off : off));
}

static void add_numbers(FsExhibit *exhibit)
{
    const FsTool *tool = tool_in(exhibit);
    const int count = (int)tool->setup.profile.points->len;
    const double off = fs_exhibit_grain(exhibit);
    for (int i = 0; i < count; i += (count + MOST_NUMBERS - 1) / MOST_NUMBERS) {
        const FsToolStation *station = fs_tool_station_of_point(tool, i);
        if (exhibit->view.stage != FS_STAGE_SURFACE && !station->kept &&
            !fs_tool_forms(tool, station))
            continue;
        g_autofree char *text = g_strdup_printf("%d", i + 1);
        fs_exhibit_add_marker(exhibit, FS_ROLE_PROFILE, place_of(exhibit, station, 0), FS_IDENTITY,
                              7)
            ->through = 0.55;
        fs_exhibit_add_label(exhibit, FS_ROLE_INK, place_of(exhibit, station, off), text);
    }
}

static void add_axis(FsCurves *curves, FsPose frame, double half)
{
    fs_shape_centre_line(curves, fs_pose_point(&frame, fs_vec3(0, 0, -half)),
                         fs_pose_point(&frame, fs_vec3(0, 0, half)), half / 6);
}

static void add_axes(FsExhibit *exhibit)
{
    const FsToolSetup *setup = &tool_in(exhibit)->setup;
    const double half = 1.6 * setup->profile.size;
    FsCurves *curves = fs_curves_new();
    const bool alone = exhibit->view.stage == FS_STAGE_RELIEF;
    if (!alone && (setup->surface.turn != 0 || fs_tool_has(setup, FS_PART_TURNS)))
        add_axis(curves, part_pose(exhibit), half);
    if (!alone && fs_tool_has(setup, FS_TOOL_TURNS))
        add_axis(curves, tool_pose(exhibit), half);
    if (alone && !setup->relief.transverse)
        add_axis(curves, fs_pose_compose(tool_pose(exhibit), setup->relief.frame), half);
    fs_exhibit_add_curves(exhibit, FS_ROLE_AXIS,
                          fs_exhibit_keep(exhibit, NULL, (FsShape){.curves = curves}), FS_IDENTITY,
                          1.2);
    if (alone || setup->type != FS_TOOL_RACK)
        return;
    const FsVec3 pole = {setup->centroid.radius, 0, 0};
    curves = fs_curves_new();
    fs_shape_arc(curves, FS_ORIGIN, FS_Z_AXIS, pole, 2 * G_PI);
    fs_shape_line(curves, fs_add_scaled(pole, FS_Y_AXIS, -half),
                  fs_add_scaled(pole, FS_Y_AXIS, half));
    fs_exhibit_add_keyed(exhibit, FS_ROLE_PITCH, curves, FS_IDENTITY, 1.6, "Centroids");
}

static void frame_shape(FsExhibit *exhibit, const FsShape *shape, int frame)
{
    const FsPose pose = fs_tool_pose_at(tool_in(exhibit), frame, 0);
    const guint count = shape->mesh->vertices->len;
    for (guint i = 0; i < count; i += 1 + count / 211)
        fs_exhibit_frame_point(exhibit,
                               fs_pose_point(&pose, fs_mesh_vertex(shape->mesh, i)->position));
}

/* The camera takes no heed of the time, so that it stays still while the tool moves. `toward` has x
 * out of the part. */
static void frame(FsExhibit *exhibit, FsVec3 toward, const char *name, Builder tool_shape)
{
    const FsTool *tool = tool_in(exhibit);
    const FsToolSetup *setup = &tool->setup;
    if (setup->inside)
        toward.z = MIN(toward.z, 0.6 * fabs(toward.x));
    const FsPose rest = fs_tool_pose_at(tool, setup->chain.count, 0);
    exhibit->work = part_pose(exhibit);
    exhibit->framing.toward = fs_unit(fs_vec3(toward.x * setup->base.out.x, toward.y, toward.z));
    FsVec3 middle = FS_ORIGIN;
    for (guint i = 0; i < tool->edge->len; i++)
        middle = fs_add_scaled(middle, fs_tool_vertex(tool, i)->position, 1.0 / tool->edge->len);
    for (int side = -1; side <= 1; side += 2)
        fs_exhibit_frame_circle(exhibit, fs_pose_shift(fs_pose_point(&rest, middle)),
                                (exhibit->view.close_up ? 0.6 : 0.95) * setup->profile.size,
                                0.3 * side * setup->profile.size);
    if (exhibit->view.close_up)
        return;
    if (exhibit->view.stage == FS_STAGE_EDGE) {
        frame_shape(exhibit, shape_of(exhibit, "face", fs_tool_rake_sheet), setup->chain.count);
        return;
    }
    frame_shape(exhibit, shape_of(exhibit, name, tool_shape), setup->chain.count);
    if (exhibit->view.stage == FS_STAGE_RELIEF)
        return;
    frame_shape(exhibit, shape_of(exhibit, "part", fs_tool_part_body), setup->part_frame);
    if (exhibit->view.stage == FS_STAGE_PROOF && fs_tool_rack_pitch(setup) > 0)
        frame_shape(exhibit, shape_of(exhibit, "holder", fs_tool_holder), setup->chain.count);
    if (fs_tool_is_disk(setup))
        fs_exhibit_frame_circle(exhibit, rest, fs_radius(setup->base.point), 0);
}

static void add_profile(FsExhibit *exhibit)
{
    add_line(exhibit, "Profile of the part", fs_tool_profile_line, FS_ROLE_PROFILE,
             profile_pose(exhibit));
}

static void add_edge(FsExhibit *exhibit)
{
    if (fs_tool_result_is_edged(exhibit->result))
        add_line(exhibit, "Cutting edge", fs_tool_edge_line, FS_ROLE_TOOL_EDGE, tool_pose(exhibit));
}

static void show_surface(FsExhibit *exhibit)
{
    const bool disk = fs_tool_is_disk(&tool_in(exhibit)->setup);
    frame(exhibit, disk ? fs_vec3(0.55, -0.6, 0.65) : fs_vec3(0.7, -0.18, 0.75), "surface",
          fs_tool_surface_sheet);
    add_profile(exhibit);
}

static void show_edge(FsExhibit *exhibit)
{
    frame(exhibit, fs_vec3(0.55, -0.15, 0.85), "surface", fs_tool_surface_sheet);
    add_edge(exhibit);
}

static void show_relief(FsExhibit *exhibit)
{
    frame(exhibit, fs_vec3(-0.85, -0.5, 0.4), "body", fs_tool_body);
    add_edge(exhibit);
    add_line(exhibit, "Relief profile", fs_tool_relief_line, FS_ROLE_TOOL_RELIEF,
             tool_pose(exhibit));
}

static void show_proof(FsExhibit *exhibit)
{
    const bool inside = tool_in(exhibit)->setup.inside;
    frame(exhibit, inside ? fs_vec3(0.6, -0.65, 0.5) : fs_vec3(0.25, -0.6, 0.9), "body",
          fs_tool_body);
    add_edge(exhibit);
    for (int verdict = -1; verdict <= 1; verdict += 2) {
        const char *label = fs_verdict_label(verdict);
        FsShape *shape = shape_of(exhibit, label, verdict < 0 ? build_gouge : build_stock);
        if (fs_shape_is_empty(shape))
            continue;
        FsProp *prop = fs_exhibit_add_sheet(exhibit, verdict < 0 ? FS_ROLE_GOUGE : FS_ROLE_STOCK,
                                            shape, part_pose(exhibit), 0);
        const int repeats = fs_tool_part_repeats(tool_in(exhibit));
        prop->copies = repeats - 1;
        prop->step = 2 * G_PI / repeats;
        name_prop(prop, label);
    }
}

static bool generates(const FsResult *result)
{
    return fs_tool_of(result)->setup.variant != FS_VARIANT_NONE;
}

static void read_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    const FsTool *tool = fs_tool_of(result);
    const double roll = fs_range_at(tool->rolls, view->time);
    clock->runs = generates(result);
    if (!clock->runs)
        g_strlcpy(clock->text, _("A copy: no motion"), sizeof clock->text);
    else if (tool->setup.variant == FS_VARIANT_FEED)
        g_snprintf(clock->text, sizeof clock->text, _("Feed %.2f mm"), roll);
    else
        g_snprintf(clock->text, sizeof clock->text, "%s %.1f°",
                   fs_tool_has(&tool->setup, FS_PART_TURNS) ? _("Roll") : _("Spin"),
                   fs_degrees(roll));
}

static const FsOwnStage stages[] = {
    {FS_STAGE_SURFACE,
     {"surface", "Surface",
      "Stage one: the tool surface, which touches the part throughout the motion."},
     .show = show_surface,
     .close_up = true},
    {FS_STAGE_EDGE,
     {"edge", "Edge", "Stage two: the cutting edge, where the rake face meets the tool surface."},
     fs_tool_result_is_edged,
     show_edge,
     .close_up = true},
    {FS_STAGE_RELIEF,
     {"relief", "Relief",
      "Stage three: the relief that the edge sweeps, and the profile to be ground."},
     fs_tool_result_is_edged,
     show_relief,
     .close_up = true},
    {FS_STAGE_PROOF,
     {"proof", "Proof", "The part cut again with the tool found, with stock and gouges marked."},
     .show = show_proof,
     .close_up = true},
    {0},
};

static const FsOwnLayer layers[] = {
    {FS_LAYER_OWN,
     {"part", "Part", "The part that the tool is to form."},
     FS_ROLE_STEEL,
     ON_SURFACE | ON_EDGE | ON_PROOF,
     true,
     .add = add_part},
    {FS_LAYER_OWN + 1,
     {"tool-surface", "Tool surface", "The envelope of the part in its motion against the tool."},
     FS_ROLE_TOOL_SURFACE,
     ON_SURFACE | ON_EDGE,
     true,
     .add = add_surface},
    {FS_LAYER_OWN + 2,
     {"rake-face", "Rake face", "The plane that the chip runs over."},
     FS_ROLE_MACHINE,
     ON_EDGE,
     true,
     .add = add_face},
    {FS_LAYER_OWN + 3,
     {"tool", "Tool", "The finished tool."},
     FS_ROLE_BLADE,
     ON_RELIEF | ON_PROOF,
     true,
     .add = add_body},
    {FS_LAYER_OWN + 4,
     {"contact-line", "Line of contact", "Where each point of the profile is formed."},
     FS_ROLE_CHARACTERISTIC,
     ON_SURFACE,
     true,
     generates,
     add_contact},
    {FS_LAYER_OWN + 5,
     {"numbers", "Point numbers", "The given points, followed through each stage."},
     FS_ROLE_PROFILE,
     ON_SURFACE | ON_EDGE | ON_RELIEF,
     true,
     .add = add_numbers},
    {FS_LAYER_OWN + 6,
     {"axes", "Axes", "The axes of the part and the tool, and a rack's centroids."},
     FS_ROLE_AXIS,
     FS_EVERY_STAGE,
     true,
     .add = add_axes},
    {0},
};

const FsDisplay fs_tool_display = {stages, layers, fs_tool_plots, .clock = read_clock};
