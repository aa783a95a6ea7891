/* The Pair stage. From afar the housing stands still, with the gear lying on its back. Close up the
 * eye rides with one tooth space of the view's member, and the mate rolls through it. */
#include "model/translate.h"
#include "model/view/axodes.h"
#include "model/view/contact-paint.h"
#include "model/view/contact-props.h"
#include "model/view/gear.h"
#include "model/view/layers.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"
#include "model/view/stages.h"

#define GLASS_CLARITY 0.86
/* Of a mate seen close up: the teeth on either hand of the one in mesh. */
#define NEAR_TEETH 1
/* The tangent of the elevation from which the whole pair is seen, and how far round toward the
 * pinion. */
#define RISE 0.8
#define SWING 0.25

typedef struct {
    FsExhibit *exhibit;
    const FsEngagement *engagement;
    const FsMeshing *meshing; /* NULL if the pair cannot mesh */
    FsTiming timing;
    FsPose housing; /* to the world */
} Scene;

static FsPose pose_of(const Scene *scene, FsMate member)
{
    return fs_pose_compose(scene->housing,
                           fs_engagement_pose(scene->engagement, member, scene->timing));
}

static FsPose seat_of(const Scene *scene, FsMate member)
{
    return fs_pose_compose(scene->housing, scene->engagement->seats[member]);
}

/* The functions that draw a gear are about the view's member, so each has its turn at being that.
 */
static void take_up(const Scene *scene, FsMate member)
{
    scene->exhibit->view.member = (int)member;
    scene->exhibit->view.side = scene->engagement->charts[member].side;
    scene->exhibit->work = pose_of(scene, member);
}

/* +1 puts the pinion on the right: the hand on which the gear's drive flanks face the front. It is
 * the same for both sides, so that the pair stays put when the side changes. */
static double hand_of(const FsResult *result)
{
    return -result->members[FS_GEAR]->flanks[result->plan.assembly.drive_sides[FS_GEAR]].turn;
}

static FsPose place_housing(const FsExhibit *exhibit, const Scene *scene)
{
    const FsEngagement *engagement = scene->engagement;
    if (exhibit->view.close_up) {
        const FsPose pose =
            fs_engagement_pose(engagement, (FsMate)exhibit->view.member, scene->timing);
        return fs_pose_invert(fs_pose_compose(pose, fs_space_frame(fs_exhibit_tooth(exhibit))));
    }
    const FsPose mesh =
        fs_pose_compose(engagement->seats[FS_GEAR], fs_pose_turn_z(engagement->bearings[FS_GEAR]));
    const double hand = hand_of(exhibit->result);
    return fs_pose_compose((FsPose){{hand, 0, 0}, {0, -hand, 0}, {0, 0, -1}, FS_ORIGIN},
                           fs_pose_invert(mesh));
}

static FsShape *painted(const Scene *scene, FsShape *sector)
{
    return scene->meshing ? fs_exhibit_paint_contact(scene->exhibit, scene->meshing, sector)
                          : sector;
}

static void add_solid(const Scene *scene)
{
    FsExhibit *exhibit = scene->exhibit;
    const int teeth = fs_exhibit_tooth(exhibit)->process.teeth;
    const int fine = exhibit->view.close_up ? MIN(teeth, FS_FINE_TEETH) : 0;
    if (fine > 0)
        fs_exhibit_add_sectors(exhibit, painted(scene, fs_exhibit_sector(exhibit)), -fine / 2,
                               fine);
    if (fine < teeth)
        fs_exhibit_add_sectors(exhibit, painted(scene, fs_exhibit_distant_sector(exhibit)),
                               fine - fine / 2, teeth - fine);
}

/* Close up, a body of glass would fog the picture: only the teeth in mesh are drawn, as a skin. */
static FsShape *skin_of_teeth(FsExhibit *exhibit)
{
    const FsShape *sector = fs_exhibit_sector(exhibit);
    const FsShapeKey key = {"skin", sector, 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    FsMesh *skin = fs_mesh_new();
    for (int side = 0; side < FS_SIDES; side++) {
        /* The two sides of one tooth, and not of one space. */
        const double turn = -tooth->flanks[side].turn * G_PI / tooth->process.teeth;
        const FsPose pose = fs_pose_turn_z(turn);
        g_autoptr(FsMesh) flank = fs_mesh_new();
        for (int row = tooth->flanks[side].border_row; row < tooth->size.rows; row++) {
            for (int col = 0; col < tooth->size.cols; col++)
                fs_mesh_add_vertex(flank, fs_point_vertex(fs_tooth_point(tooth, side, row, col)));
            if (row > tooth->flanks[side].border_row)
                fs_mesh_join_strips(flank, (guint)tooth->size.cols);
        }
        fs_mesh_append(skin, flank, &pose);
    }
    return fs_exhibit_keep_mesh(exhibit, &key, skin);
}

static void add_glass(const Scene *scene)
{
    FsExhibit *exhibit = scene->exhibit;
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const double pitch = 2 * G_PI / tooth->process.teeth;
    const bool near = exhibit->view.close_up;
    const double first = tooth->flanks[exhibit->view.side].turn * pitch / 2 - NEAR_TEETH * pitch;
    FsProp *prop = fs_exhibit_add_sheet(
        exhibit, FS_ROLE_GLASS, near ? skin_of_teeth(exhibit) : fs_exhibit_distant_sector(exhibit),
        fs_pose_compose(exhibit->work, fs_pose_turn_z(near ? first : 0)), GLASS_CLARITY);
    prop->closed = !near;
    prop->copies = near ? 2 * NEAR_TEETH : tooth->process.teeth - 1;
    prop->step = pitch;
}

static void add_member(const Scene *scene, FsMate member, FsMateLook look)
{
    FsExhibit *exhibit = scene->exhibit;
    take_up(scene, member);
    if (look == FS_MATE_GLASS)
        add_glass(scene);
    if (look == FS_MATE_SOLID)
        add_solid(scene);
    if (look == FS_MATE_SOLID && scene->meshing)
        fs_exhibit_add_contact_traces(exhibit, scene->meshing);
    if (!exhibit->view.close_up)
        fs_exhibit_frame_turned(exhibit, seat_of(scene, member),
                                fs_exhibit_distant_sector(exhibit)->mesh);
}

/* Each runs through its member, and on to where the two come nearest if that is not far off. */
static void add_axes(const Scene *scene)
{
    FsExhibit *exhibit = scene->exhibit;
    const double grain = fs_exhibit_grain(exhibit);
    const double size = fs_framing_ball(&exhibit->framing).radius;
    FsCurves *lines = fs_curves_new();
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        const FsTooth *tooth = scene->engagement->charts[member].tooth;
        const FsPose *other = &scene->engagement->across[fs_mate(member)];
        const double spread = 1 - other->z.z * other->z.z;
        const double nearest = other->origin.z - other->z.z * fs_dot(other->origin, other->z);
        FsRange z = fs_range_with(FS_EMPTY_RANGE, tooth->stations[0].root[0].position.z);
        z = fs_range_with(z, tooth->stations[tooth->size.cols - 1].root[0].position.z);
        if (fabs(nearest - z.min * spread) < 2 * size * spread && spread > 1e-3)
            z = fs_range_with(z, nearest / spread);
        const FsPose seat = seat_of(scene, member);
        fs_shape_centre_line(lines, fs_add_scaled(seat.origin, seat.z, z.min - 6 * grain),
                             fs_add_scaled(seat.origin, seat.z, z.max + 6 * grain), 2.5 * grain);
    }
    FsShape *shape = fs_exhibit_keep_curves(exhibit, NULL, lines);
    fs_exhibit_add_curves(exhibit, FS_ROLE_AXIS, shape, FS_IDENTITY, 1.2)->through = 0.3;
}

static void show(Scene *scene)
{
    FsExhibit *exhibit = scene->exhibit;
    const FsView *view = &exhibit->view;
    const FsMate subject = (FsMate)view->member;
    const bool hides = view->close_up && view->pair.mate == FS_MATE_SOLID;
    scene->housing = place_housing(exhibit, scene);
    if (scene->meshing)
        exhibit->scale = fs_contact_scale(scene->meshing, view->pair.colouring);
    add_member(scene, fs_mate(subject), hides ? FS_MATE_GLASS : view->pair.mate);
    add_member(scene, subject, FS_MATE_SOLID);
    if (scene->meshing)
        fs_exhibit_add_touches(exhibit, scene->meshing);

    if (view->close_up) {
        fs_exhibit_frame_space(exhibit, 0.12);
        exhibit->framing.toward =
            fs_pose_vector(&exhibit->work, fs_space_sight(fs_exhibit_tooth(exhibit), view->side));
    } else {
        add_axes(scene);
        /* One camera serves whichever member is the subject. */
        exhibit->framing.subject = (int)FS_STAGE_PAIR * FS_MAX_MEMBERS * 2;
        exhibit->framing.toward = fs_unit(
            fs_vec3(SWING * hand_of(exhibit->result), view->pair.side == FS_DRIVE ? -1 : 1, RISE));
    }
    if (fs_exhibit_shows(exhibit, FS_LAYER_AXODES))
        fs_exhibit_add_pair_axodes(
            exhibit, scene->engagement,
            (const FsPose[FS_PAIR]){seat_of(scene, FS_PINION), seat_of(scene, FS_GEAR)});
}

void fs_stage_pair(FsExhibit *exhibit)
{
    const FsResult *result = exhibit->result;
    const FsMeshing *meshing = fs_view_meshing(&exhibit->view, result);
    if (meshing) {
        show(&(Scene){exhibit, &meshing->engagement, meshing,
                      .timing = fs_timing_at(meshing, exhibit->view.time)});
        return;
    }
    /* An engagement is filled in even if it fails, and puts a tooth in a space. */
    FsEngagement engagement;
    fs_engagement_init(&engagement, result->members, &result->plan.assembly,
                       exhibit->view.pair.side, NULL);
    show(&(Scene){exhibit, .engagement = &engagement});
    fs_engagement_clear(&engagement);
    const FsVec3 spot = fs_space_frame(fs_exhibit_tooth(exhibit)).origin;
    fs_exhibit_add_label(exhibit, FS_ROLE_DIMENSION, fs_pose_point(&exhibit->work, spot),
                         _("The pair cannot mesh"));
}
