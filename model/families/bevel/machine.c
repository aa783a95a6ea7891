/* The machine's parts are sized by the cutter and the blank. Whatever could come between the eye
 * and the cut is glass. */
#include "model/families/bevel/machine.h"

#include <string.h>

#include "model/families/bevel/hobbing/views.h"
#include "model/view/gear.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

#define SUNK_SHARE 0.96 /* of a blade, that stands out of the head */
#define CLOSE_CLARITY 0.94
#define BLADE_DEPTHS 1.45 /* the blades' height, in depths of the tooth */

/* Sizes in mm. The heights are from the tip plane, toward the cradle. */
typedef struct {
    double head_radius, head_top;
    double spindle_radius;
    double cradle_radius, cradle_height;
} Layout;

FsPose fs_bevel_frame(const FsBevelMachine *machine, FsBevelFrame frame)
{
    const FsPose pose = fs_posture_frame(&machine->posture, machine->exhibit, (int)frame);
    if (frame != FS_BEVEL_FRAME_SPINDLE)
        return pose;
    return fs_pose_compose(pose, fs_pose_shift(machine->posture.withdrawal));
}

static Layout lay_out(const FsBevelMachine *machine)
{
    const double radius = machine->cut->point_radius;
    Layout layout = {.head_radius = fs_bevel_blade_radii(machine).max + 0.02 * radius,
                     .head_top = machine->blade_height + 0.09 * radius,
                     .spindle_radius = 0.13 * radius};
    layout.cradle_height =
        layout.head_top + 0.36 * radius + layout.head_radius * fabs(sin(machine->cut->cutter_tilt));
    layout.cradle_radius = machine->cut->radial_distance + 2.2 * layout.spindle_radius +
                           layout.cradle_height * fabs(tan(machine->cut->cutter_tilt));
    return layout;
}

static FsMesh *make_head(const FsBevelMachine *machine, const Layout *layout)
{
    const double face = -SUNK_SHARE * machine->blade_height;
    const double top = -layout->head_top;
    const double bevel = 0.4 * (face - top);
    const FsVec2 outline[] = {{0, top},
                              {layout->head_radius - bevel, top},
                              {layout->head_radius, top + bevel},
                              {layout->head_radius, face},
                              {0, face}};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_lathe(mesh, FS_IDENTITY, outline, G_N_ELEMENTS(outline));
    return mesh;
}

/* How far along the cutter's axis its spindle meets the cradle. */
static double spindle_length(const FsBevelMachine *machine, const Layout *layout)
{
    return layout->cradle_height / cos(machine->cut->cutter_tilt);
}

static FsMesh *make_spindle(const FsBevelMachine *machine, const Layout *layout)
{
    const double r = layout->spindle_radius;
    const double flange = -layout->head_top - 0.35 * r;
    const double top = -spindle_length(machine, layout) - 1.1 * r;
    const FsVec2 outline[] = {{0, top},
                              {0.85 * r, top},
                              {r, top + 0.15 * r},
                              {r, flange},
                              {1.8 * r, flange},
                              {1.8 * r, -layout->head_top},
                              {0, -layout->head_top}};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_lathe(mesh, FS_IDENTITY, outline, G_N_ELEMENTS(outline));
    return mesh;
}

static FsMesh *make_cradle(const FsBevelMachine *machine G_GNUC_UNUSED, const Layout *layout)
{
    const double r = layout->spindle_radius;
    const FsRange z = {-layout->cradle_height - 0.45 * r, -layout->cradle_height - 0.05 * r};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0, layout->cradle_radius}, z);
    return mesh;
}

/* From the cradle's hub to the bearing of the cutter's spindle. */
static FsMesh *make_slide(const FsBevelMachine *machine, const Layout *layout)
{
    const double r = layout->spindle_radius;
    const double rim = layout->cradle_radius;
    const FsRange z = {-layout->cradle_height - 0.5 * r, -layout->cradle_height};
    const FsRange thick = {z.min - 0.15 * r, z.max + 0.15 * r};
    const FsPose tilt = fs_chain_pose(&machine->posture.cut->chain, FS_BEVEL_FRAME_SPINDLE,
                                      FS_BEVEL_FRAME_CRADLE, (FsMotion){0, 0});
    const FsVec3 bearing = fs_pose_point(&tilt, fs_vec3(0, 0, -spindle_length(machine, layout)));

    FsMesh *mesh = fs_mesh_new();
    fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0, r}, thick);
    fs_shape_box(mesh, (FsRange){0, rim}, (FsRange){-0.6 * r, 0.6 * r}, z);
    fs_shape_box(mesh, (FsRange){bearing.x - 1.4 * r, bearing.x + 1.4 * r},
                 (FsRange){fmin(bearing.y, 0) - 1.4 * r, fmax(bearing.y, 0) + 1.4 * r}, thick);
    return mesh;
}

/* The arbor, and the head that turns it, behind the blank. */
static FsMesh *make_work_spindle(const FsBevelMachine *machine, const Layout *layout G_GNUC_UNUSED)
{
    const FsBody body = fs_exhibit_work_body(machine->exhibit);
    const double bore = body.radius.min;
    const double size = fmin(0.62 * body.radius.max, 1.7 * bore);
    const double collar = fmin(1.35 * bore, 0.85 * size);
    const double back = body.z.max;
    const double length = fmin(1.5 * size, 0.6 * machine->cut->point_radius);
    const FsVec2 outline[] = {{0, body.bore_front},
                              {bore, body.bore_front},
                              {bore, back},
                              {collar, back},
                              {collar, back + 0.35 * length},
                              {size, back + 0.45 * length},
                              {size, back + 0.95 * length},
                              {size - 0.05 * length, back + length},
                              {0, back + length}};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_lathe(mesh, FS_IDENTITY, outline, G_N_ELEMENTS(outline));
    return mesh;
}

typedef struct {
    const char *name;
    FsMesh *(*make)(const FsBevelMachine *machine, const Layout *layout);
    FsBevelFrame frame;
    FsRole role;
    double clarity;
    bool overhead; /* is left out of a close-up */
} Part;

static const Part parts[] = {
    {"work spindle", make_work_spindle, FS_BEVEL_FRAME_WORK, FS_ROLE_MACHINE, 0, false},
    {"cutter spindle", make_spindle, FS_BEVEL_FRAME_SPINDLE, FS_ROLE_TOOL_BODY, 0, true},
    {"slide", make_slide, FS_BEVEL_FRAME_CRADLE, FS_ROLE_MACHINE, 0, true},
    {"cutter head", make_head, FS_BEVEL_FRAME_SPINDLE, FS_ROLE_TOOL_BODY, 0.72, false},
    {"cradle", make_cradle, FS_BEVEL_FRAME_CRADLE, FS_ROLE_MACHINE, 0.82, true},
};

static void add_part(const FsBevelMachine *machine, const Layout *layout, const Part *part)
{
    FsExhibit *exhibit = machine->exhibit;
    const FsShapeKey key = {part->name, machine->tooth, exhibit->view.side, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep_mesh(exhibit, &key, part->make(machine, layout));
    const FsPose pose = fs_bevel_frame(machine, part->frame);
    fs_exhibit_add_solid(exhibit, part->role, shape, pose)->clarity =
        (exhibit->view.close_up || exhibit->view.stage != FS_STAGE_MACHINE) && part->clarity > 0
            ? CLOSE_CLARITY
            : part->clarity;
    if (!exhibit->view.close_up && part->frame == FS_BEVEL_FRAME_WORK)
        fs_exhibit_frame_turned(exhibit, pose, shape->mesh);
}

/* Takes in the head at either end of the roll, so that it stays in the picture as it moves. */
static void frame_head(const FsBevelMachine *machine, const Layout *layout)
{
    FsExhibit *exhibit = machine->exhibit;
    const FsPose floor = fs_bevel_frame(machine, FS_BEVEL_FRAME_MACHINE);
    const FsRange roll = machine->tooth->flanks[exhibit->view.side].roll;
    for (int end = 0; end < 2; end++) {
        const FsPose head = fs_pose_compose(
            floor, fs_chain_pose(&machine->posture.cut->chain, FS_BEVEL_FRAME_SPINDLE,
                                 FS_BEVEL_FRAME_MACHINE, (FsMotion){0, fs_range_at(roll, end)}));
        fs_exhibit_frame_circle(exhibit, head, layout->head_radius, 0);
        fs_exhibit_frame_circle(exhibit, head, layout->spindle_radius,
                                -layout->cradle_height - layout->spindle_radius);
    }
    fs_exhibit_frame_circle(exhibit, floor, layout->cradle_radius / 2, -layout->cradle_height);
}

static void add_name(const FsBevelMachine *machine, FsBevelFrame frame, FsVec3 point,
                     const char *name)
{
    const FsPose pose = fs_bevel_frame(machine, frame);
    fs_exhibit_add_label(machine->exhibit, FS_ROLE_AXIS, fs_pose_point(&pose, point), name);
}

void fs_bevel_add_head(const FsBevelMachine *machine)
{
    const Layout layout = lay_out(machine);
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        if (!parts[i].overhead)
            add_part(machine, &layout, &parts[i]);
    fs_bevel_add_blades(machine);
}

static void add_machine(const FsBevelMachine *machine)
{
    FsExhibit *exhibit = machine->exhibit;
    const Layout layout = lay_out(machine);
    fs_bevel_add_head(machine);
    if (exhibit->view.close_up)
        return;

    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i].overhead)
            add_part(machine, &layout, &parts[i]);
    frame_head(machine, &layout);
    /* From beside the work, on the side away from the cutter's centre, and under the cradle. */
    const FsPose floor = fs_bevel_frame(machine, FS_BEVEL_FRAME_MACHINE);
    const double side = machine->hand * copysign(1, sin(machine->cut->cradle_angle));
    exhibit->framing.toward = fs_pose_vector(&floor, fs_unit(fs_vec3(0.2, -side, -0.6)));

    const double above = layout.cradle_height + layout.spindle_radius;
    add_name(machine, FS_BEVEL_FRAME_CRADLE, fs_vec3(0, 0, -above), "Cradle");
    add_name(machine, FS_BEVEL_FRAME_SPINDLE, fs_vec3(0, 0, -above - layout.spindle_radius / 2),
             "Cutter");
}

/* The key that the pointed path names in the view's member or cut, or NULL. */
static const char *pointed_key(const FsBevelMachine *machine, const char **section)
{
    const FsView *view = &machine->exhibit->view;
    const FsProcess *process = &machine->tooth->process;
    const char *dot = strrchr(view->pointed, '.');
    if (!dot)
        return NULL;
    g_autofree char *written = g_strndup(view->pointed, (gsize)(dot - view->pointed));
    g_autofree char *shared = g_strconcat(process->name, ".cut", NULL);
    *section = g_str_equal(written, process->name) ? process->name : process->sections[view->side];
    return g_str_equal(written, *section) || g_str_equal(written, shared) ? dot + 1 : NULL;
}

static bool draft(const FsBevelMachine *machine, const FsBevelDraft *drafts, const char *key,
                  FsDrafter *drafter)
{
    for (; drafts->key; drafts++) {
        if (g_str_equal(drafts->key, key)) {
            drafts->draw(machine, drafter);
            return true;
        }
    }
    return false;
}

static void add_dimension(const FsBevelMachine *machine)
{
    FsExhibit *exhibit = machine->exhibit;
    const char *section = NULL;
    const char *key = pointed_key(machine, &section);
    g_autofree char *text = key ? fs_dimension_text(exhibit->result->design, section, key) : NULL;
    if (!text)
        return;
    FsDrafter drafter = {exhibit, text, fs_exhibit_grain(exhibit)};
    draft(machine, fs_bevel_blank_drafts, key, &drafter);
    const bool on_blade = draft(machine, fs_bevel_blade_drafts, key, &drafter);
    if (exhibit->view.stage == FS_STAGE_MACHINE)
        draft(machine, fs_bevel_machine_drafts, key, &drafter);
    else if (on_blade)
        fs_bevel_add_cutting_blade(machine);
}

FsBevelMachine fs_bevel_machine_of(FsExhibit *exhibit, FsBevelMember *member)
{
    const FsView *view = &exhibit->view;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    *member = fs_bevel_member(exhibit->result->design, tooth->process.name);
    return (FsBevelMachine){exhibit,
                            tooth,
                            &member->blank,
                            &member->cuts[view->side],
                            view->stage == FS_BEVEL_STAGE_INDEXING
                                ? fs_hobbing_posture(exhibit->result, view)
                                : fs_posture_of(exhibit),
                            member->blank.hand == FS_HAND_LEFT ? -1 : 1,
                            BLADE_DEPTHS * tooth->depth};
}

void fs_bevel_furnish(const FsResult *result G_GNUC_UNUSED, const FsView *view, FsExhibit *exhibit)
{
    FsBevelMember member;
    const FsBevelMachine machine = fs_bevel_machine_of(exhibit, &member);
    if (view->stage == FS_STAGE_MACHINE)
        add_machine(&machine);
    add_dimension(&machine);
}
