/* The cutter, the table and the unwinding line in the 3D view. */
#include "model/families/face/face.h"
#include "model/view/dimension.h"
#include "model/view/display.h"
#include "model/view/posture.h"
#include "model/view/shapes.h"

/* Turns of the cutter shown for each step; a real one makes many more. */
#define TURNS_SHOWN 0.5

/* From a frame with z for the cutter's axis, pointing toward the spindle, and x for its tip. */
static FsPose along_arbor(const FsFace *face)
{
    const FsVec3 axis = {0, -face->hand, 0};
    return (FsPose){FS_Z_AXIS, fs_cross(axis, FS_Z_AXIS), axis, FS_ORIGIN};
}

static double blade_height(const FsFace *face)
{
    return fmin(fmax(2.2 * face->depth, 0.1 * face->cutter_radius), 0.6 * face->cutter_radius);
}

static FsMesh *make_blades(const FsFace *face)
{
    const double r = face->cutter_radius;
    const double height = blade_height(face);
    const double tip = face->point_width / 2;
    const double width = fs_face_half_width(face, 1.3 * face->depth);
    const double thick = fmin(1.6 * width, 2 * (r - height) / face->blades);
    const FsVec2 corners[] = {{r, -tip},
                              {r, tip},
                              {r - 1.3 * face->depth, width},
                              {r - 1.3 * height, width},
                              {r - 1.3 * height, -width},
                              {r - 1.3 * face->depth, -width}};
    FsMesh *mesh = fs_mesh_new();
    for (int k = 0; k < face->blades; k++) {
        FsVec3 front[G_N_ELEMENTS(corners)];
        FsVec3 back[G_N_ELEMENTS(corners)];
        const double turn = 2 * G_PI * k / face->blades;
        for (gsize i = 0; i < G_N_ELEMENTS(corners); i++) {
            front[i] = fs_turn_z(fs_vec3(corners[i].x, 0, corners[i].y), turn);
            back[i] =
                fs_turn_z(fs_vec3(corners[i].x - 0.2 * thick, thick, 0.9 * corners[i].y), turn);
        }
        fs_shape_loft(mesh, front, back, G_N_ELEMENTS(corners));
    }
    return mesh;
}

/* The surface that the edges sweep, as the rim of a disk. */
static FsMesh *make_disk(const FsFace *face)
{
    const double r = face->cutter_radius;
    const double tip = face->point_width / 2;
    const double rise = 1.3 * face->depth;
    const double width = fs_face_half_width(face, rise);
    const FsVec2 outline[] = {{0, -width}, {r - rise, -width}, {r, -tip},
                              {r, tip},    {r - rise, width},  {0, width}};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_lathe(mesh, FS_IDENTITY, outline, G_N_ELEMENTS(outline));
    return mesh;
}

static double arbor_length(const FsFace *face)
{
    return 1.1 * face->cutter_radius + 0.15 * face->ring.max;
}

static FsMesh *make_arbor(const FsFace *face)
{
    const double width = fs_face_half_width(face, 1.3 * face->depth);
    const double body = face->cutter_radius - blade_height(face);
    FsMesh *mesh = fs_mesh_new();
    fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0, face->arbor_radius},
                  (FsRange){-2.5 * width, arbor_length(face)});
    if (face->blades > 1)
        fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0, body}, (FsRange){-1.1 * width, 1.1 * width});
    else
        fs_shape_box(mesh, (FsRange){0, body}, (FsRange){-1.2 * width, 2.8 * width},
                     (FsRange){-1.6 * width, 1.6 * width});
    return mesh;
}

static FsMesh *make_table(const FsFace *face)
{
    const double top = face->thickness - 0.2 * face->depth;
    FsMesh *mesh = fs_mesh_new();
    fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0.25 * face->ring.min, 1.12 * face->ring.max},
                  (FsRange){top, top + 0.12 * face->ring.max});
    return mesh;
}

static FsProp *add_part(FsExhibit *exhibit, const char *name, FsMesh *(*make)(const FsFace *face),
                        FsRole role, FsPose pose)
{
    const FsFaceFindings *findings = fs_face_findings(exhibit->result);
    const FsShapeKey key = {name, findings, 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape = fs_exhibit_keep_mesh(exhibit, &key, make(&findings->face));
    return fs_exhibit_add_solid(exhibit, role, shape, pose);
}

static double feed_of(const FsExhibit *exhibit)
{
    return fs_face_findings(exhibit->result)->face.base_radius *
           fs_view_roll(&exhibit->view, exhibit->result);
}

static FsPose cutter_pose(const FsExhibit *exhibit, const FsFace *face)
{
    return fs_pose_compose(
        fs_pose_compose(exhibit->work, fs_face_cutter_pose(face, feed_of(exhibit))),
        along_arbor(face));
}

static void add_machine(FsExhibit *exhibit, const FsFace *face)
{
    const FsPose cutter = cutter_pose(exhibit, face);
    const FsFaceStroke stroke = fs_face_stroke(face);
    const double spin = -2 * G_PI * TURNS_SHOWN * stroke.steps * (exhibit->view.time - 0.5);
    const FsPose spun = fs_pose_compose(cutter, fs_pose_turn_z(spin));
    const bool close_up = exhibit->view.close_up;
    add_part(exhibit, "table", make_table, FS_ROLE_MACHINE, exhibit->work);
    add_part(exhibit, "blades", make_blades, FS_ROLE_BLADE, spun)->keyed = true;
    add_part(exhibit, "arbor", make_arbor, FS_ROLE_TOOL_BODY, spun)->clarity = close_up ? 0.85 : 0;
    add_part(exhibit, "disk", make_disk, FS_ROLE_CUTTER, cutter)->clarity = 0.72;
    if (!fs_face_check_arbor(face, NULL)) {
        const FsVec3 place = fs_pose_point(
            &cutter, fs_vec3(face->cutter_radius - face->depth, 0, face->arbor_radius / 4));
        fs_exhibit_add_marker(exhibit, FS_ROLE_UNDERCUT, place, FS_IDENTITY, 12)->through = 1;
        fs_exhibit_add_label(exhibit, FS_ROLE_UNDERCUT, place, "The arbor collides");
    }
    exhibit->framing.toward = fs_unit(fs_vec3(0.9, -0.75 * face->hand, close_up ? 0.9 : 0.8));
    if (close_up)
        return;
    /* The machine's y and z are the world's, reversed. */
    for (int end = 0; end < 2; end++) {
        const double reach =
            face->hand * (end ? stroke.feed.max + arbor_length(face) : stroke.feed.min);
        const double radius = end ? face->arbor_radius : face->cutter_radius;
        fs_exhibit_frame_point(exhibit,
                               fs_vec3(face->distance, reach, face->cutter_radius + radius));
    }
    fs_exhibit_frame_circle(exhibit, exhibit->work, 1.12 * face->ring.max, face->thickness);
}

static void draft_diameter(FsDrafter *drafter, double radius)
{
    const FsPose *work = &drafter->exhibit->work;
    fs_draft_length(drafter, fs_pose_point(work, fs_vec3(0, -radius, 0)),
                    fs_pose_point(work, fs_vec3(0, radius, 0)), FS_ORIGIN);
    FsCurves *circle = fs_curves_new();
    fs_shape_arc(circle, work->origin, work->z, fs_pose_point(work, fs_vec3(radius, 0, 0)),
                 2 * G_PI);
    fs_draft_guides(drafter, circle);
}

static void draft_cutter(FsDrafter *drafter, const FsFace *face, const char *key)
{
    const FsPose pose = cutter_pose(drafter->exhibit, face);
    const FsVec3 tip = fs_pose_point(&pose, fs_vec3(face->cutter_radius, 0, 0));
    const FsVec3 corner = fs_add_scaled(tip, pose.z, face->point_width / 2);
    if (g_str_equal(key, "radius"))
        fs_draft_length(drafter, pose.origin, tip, FS_ORIGIN);
    else if (g_str_equal(key, "flank_angle"))
        fs_draft_angle(drafter, corner, pose.y,
                       fs_add_scaled(corner, pose.x, -face->cutter_radius / 2), face->flank_angle);
    else if (g_str_equal(key, "arbor_diameter"))
        fs_draft_length(drafter, fs_add_scaled(pose.origin, pose.y, -face->arbor_radius),
                        fs_add_scaled(pose.origin, pose.y, face->arbor_radius), FS_ORIGIN);
    else
        fs_draft_note(drafter, corner);
}

static void add_dimension(FsExhibit *exhibit, const FsFace *face)
{
    g_auto(GStrv) path = g_strsplit(exhibit->view.pointed, ".", 2);
    g_autofree char *text =
        path[0] && path[1] ? fs_dimension_text(exhibit->result->design, path[0], path[1]) : NULL;
    if (!text)
        return;
    FsDrafter drafter = {exhibit, text, fs_exhibit_grain(exhibit)};
    const FsVec3 rim =
        fs_pose_point(&exhibit->work, fs_face_line_point(face, fs_face_line_feeds(face).max));
    if (g_str_equal(path[1], "base_diameter"))
        draft_diameter(&drafter, face->base_radius);
    else if (g_str_equal(path[1], "inner_diameter"))
        draft_diameter(&drafter, face->ring.min);
    else if (g_str_equal(path[1], "outer_diameter"))
        draft_diameter(&drafter, face->ring.max);
    else if (g_str_equal(path[1], "depth"))
        fs_draft_length(&drafter, rim, fs_add_scaled(rim, exhibit->work.z, -face->depth),
                        FS_ORIGIN);
    else if (g_str_equal(path[0], "tool") && exhibit->view.stage == FS_STAGE_MACHINE)
        draft_cutter(&drafter, face, path[1]);
}

void fs_face_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit)
{
    const FsFace *face = &fs_face_findings(result)->face;
    if (view->stage == FS_STAGE_MACHINE)
        add_machine(exhibit, face);
    add_dimension(exhibit, face);
}
