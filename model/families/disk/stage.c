/* The disk in the tooth space. The timeline feeds it from the toe to the heel, while the work turns
 * so that the cut stays on top. The flanks are painted with what the arc tool leaves on them. */
#include "model/families/cylinder-view.h"
#include "model/families/disk/disk.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

#define ARBOR_SHARE 0.16 /* of the disk's radius */
/* Micrometres. The scale reaches at least this far, so that it does not magnify rounding. */
#define LEAST_SCALE 0.01

double fs_disk_feed_at(const FsDiskTool *tool, const FsView *view)
{
    return fs_range_at(tool->nominal.blank.face, view->time);
}

void fs_disk_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    if (view->stage != FS_STAGE_DISK)
        return;
    clock->runs = true;
    g_snprintf(
        clock->text, sizeof clock->text, _("Feed %s mm"),
        fs_figure_fixed(fs_disk_feed_at(fs_disk_tool_of(result, view->member), view), 2).text);
}

FsColourScale fs_disk_map_scale(const FsDiskMap *map)
{
    const double reach = fmax(1000 * fmax(map->range.max, -map->range.min), LEAST_SCALE);
    FsColourScale scale =
        fs_colour_scale_fit((const double[]){-reach, -reach / 4, reach / 4, reach}, 4);
    scale.title = "Stock left by the arc tool";
    scale.unit = "µm";
    return scale;
}

/* Between the map's nodes; false beyond its rows. */
static bool stock_at(const FsDiskTool *tool, const FsDiskMap *map, FsVec3 point, double *stock)
{
    const FsPoint *rows = &tool->outline.surface[tool->first];
    const double radius = fs_radius(point);
    const int side = fs_turn_z(point, -tool->setting.twist * point.z).y > 0 ? 0 : 1;
    int row = 0;
    while (row < map->rows - 2 && fs_radius(rows[row + 1].position) < radius)
        row++;
    const double up = fs_range_share(
        (FsRange){fs_radius(rows[row].position), fs_radius(rows[row + 1].position)}, radius);
    const double along =
        CLAMP(fs_range_share(tool->nominal.blank.face, point.z), 0, 1) * (FS_DISK_MAP_COLS - 1);
    const int col = MIN((int)along, FS_DISK_MAP_COLS - 2);
    double levels[2];
    for (int i = 0; i < 2; i++)
        levels[i] = fs_mix(fs_disk_map_stock(map, side, row + i, col),
                           fs_disk_map_stock(map, side, row + i, col + 1), along - col);
    *stock = fs_mix(levels[0], levels[1], CLAMP(up, 0, 1));
    return up > -1 && up < 2;
}

/* `level` tells the fine sector from the distant one. */
static FsShape *paint(FsExhibit *exhibit, const FsDiskTool *tool, FsShape *plain, int level)
{
    FsDiskMap map;
    if (fs_disk_map(tool, &map))
        return plain;
    exhibit->scale = fs_disk_map_scale(&map);
    const FsShapeKey key = {"deviation", exhibit->result, exhibit->view.member, level};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    GArray *shares = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < plain->mesh->vertices->len; i++) {
        const FsVertex *vertex = fs_mesh_vertex(plain->mesh, i);
        double stock = 0;
        const double share =
            fs_blade_part_is_flank(vertex->part) && stock_at(tool, &map, vertex->position, &stock)
                ? fs_colour_scale_share(&exhibit->scale, 1000 * stock)
                : FS_UNPAINTED;
        g_array_append_val(shares, share);
    }
    return fs_exhibit_keep(
        exhibit, &key, (FsShape){fs_mesh_ref(plain->mesh), shares, fs_curves_ref(plain->curves)});
}

/* The points that the disk forms, turned about its axis. */
static FsMesh *make_disk(const FsDiskTool *tool)
{
    const FsDiskOutline *outline = &tool->outline;
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(FsVec2));
    for (int i = 0; i < outline->count; i++) {
        const FsVec2 at = outline->points[i].at;
        if (outline->points[i].forms) {
            g_array_append_val(corners, at);
            if (i > 0)
                g_array_prepend_vals(corners, &(FsVec2){at.x, -at.y}, 1);
        }
    }
    FsMesh *mesh = fs_mesh_new();
    if (corners->len < 3)
        return mesh;
    const FsVec2 bore = {ARBOR_SHARE * tool->radius,
                         g_array_index(corners, FsVec2, corners->len - 1).y};
    g_array_append_val(corners, bore);
    g_array_prepend_vals(corners, &(FsVec2){bore.x, -bore.y}, 1);
    fs_shape_lathe(mesh, FS_IDENTITY, (const FsVec2 *)corners->data, (int)corners->len);
    return mesh;
}

static FsMesh *make_arbor(const FsDiskTool *tool)
{
    const double r = ARBOR_SHARE * tool->radius;
    const double half = G_PI * tool->nominal.blank.pitch.base / tool->nominal.teeth;
    const double collar = half + 0.5 * r;
    const FsVec2 outline[] = {{0, -collar - r / 2}, {r, -collar - r / 2}, {r, -collar},
                              {1.7 * r, -collar},   {1.7 * r, collar},    {r, collar},
                              {r, collar + 3 * r},  {0, collar + 3 * r}};
    FsMesh *mesh = fs_mesh_new();
    fs_shape_lathe(mesh, FS_IDENTITY, outline, G_N_ELEMENTS(outline));
    return mesh;
}

static FsProp *add_part(FsExhibit *exhibit, FsRole role, FsMesh *(*make)(const FsDiskTool *tool),
                        FsPose pose)
{
    const FsShapeKey key = {fs_role_label(role), exhibit->result, exhibit->view.member, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape)
        shape =
            fs_exhibit_keep_mesh(exhibit, &key, make(fs_disk_tool_of(exhibit->result, key.index)));
    return fs_exhibit_add_solid(exhibit, role, shape, pose);
}

/* The line of contact, and the axial profile that it sweeps out. */
static void add_lines(FsExhibit *exhibit, const FsDiskTool *tool, FsPose carriage, FsPose disk)
{
    const FsDiskOutline *outline = &tool->outline;
    FsCurves *contact = fs_curves_new();
    FsCurves *profile = fs_curves_new();
    for (int i = 1 - outline->count; i < outline->count; i++) {
        const FsDiskPoint *point = &outline->points[abs(i)];
        if (point->forms) {
            const FsVec3 at = fs_disk_on_side(fs_disk_vector(point->at), i < 0);
            fs_curves_add(contact, fs_disk_on_side(point->contact, i < 0));
            fs_curves_add(profile, fs_turn_z(at, exhibit->view.close_up ? 0 : G_PI_2));
        } else {
            fs_curves_break(contact);
            fs_curves_break(profile);
        }
    }
    fs_exhibit_add_keyed(exhibit, FS_ROLE_TIP_PATH, profile, disk, 2.4, "Axial profile");
    fs_exhibit_add_keyed(exhibit, FS_ROLE_CHARACTERISTIC, contact, carriage, 3.4, "Line of contact")
        ->through = 0.55;
}

static void add_dimension(FsExhibit *exhibit, const FsDiskTool *tool, FsPose carriage, FsPose disk)
{
    const char *key = fs_cylinder_pointed(&exhibit->view, tool->section);
    g_autofree char *text =
        key ? fs_dimension_text(exhibit->result->design, tool->section, key) : NULL;
    if (!text)
        return;
    FsDrafter drafter = {exhibit, text, fs_exhibit_grain(exhibit)};
    const FsVec3 rim = fs_add_scaled(disk.origin, disk.x, -tool->radius);
    if (g_str_equal(key, "diameter"))
        fs_draft_length(&drafter, rim, fs_add_scaled(disk.origin, disk.x, tool->radius),
                        fs_scale(disk.z, -4 * drafter.grain));
    else if (g_str_has_prefix(key, "swivel"))
        fs_draft_angle(&drafter, disk.origin, disk.x,
                       fs_add_scaled(disk.origin, carriage.z, -1.2 * tool->radius),
                       -tool->setting.swivel);
    else if (g_str_equal(key, "arc_shift"))
        fs_draft_arrow(&drafter, rim, fs_add_scaled(rim, disk.z, 4 * drafter.grain));
    else if (g_str_equal(key, "plunge_crowning"))
        fs_draft_arrow(&drafter, disk.origin, rim);
}

static void frame(FsExhibit *exhibit, const FsDiskTool *tool, const FsShape *sector)
{
    const FsBlank *blank = &tool->nominal.blank;
    const FsPose head = FS_HEAD_TO_WORLD;
    const double depth = blank->tip.base - blank->root.base;
    for (int end = 0; end < 2; end++) {
        const double z = fs_range_at(blank->face, end);
        FsPose disk = fs_disk_pose(&tool->setting);
        disk.origin.z = z;
        if (!exhibit->view.close_up)
            fs_exhibit_frame_circle(exhibit, fs_pose_compose(head, disk), tool->radius, 0);
        for (int side = -1; side <= 1; side += 2)
            fs_exhibit_frame_point(
                exhibit, fs_pose_point(&head, fs_vec3(blank->root.base + (1 + side) * depth / 2,
                                                      side * 2 * depth, z)));
    }
    if (!exhibit->view.close_up)
        fs_exhibit_frame_turned(exhibit, exhibit->work, sector->mesh);
    const double across = exhibit->view.side == 0 ? -1 : 1;
    const FsVec3 toward = exhibit->view.close_up
                              ? fs_vec3(0.7, 0.55 * across - tan(tool->setting.swivel), -1)
                              : fs_vec3(0.8, 0.7 * across, -0.9);
    exhibit->framing.toward = fs_unit(fs_pose_vector(&head, toward));
}

void fs_disk_show(FsExhibit *exhibit)
{
    const FsDiskTool *tool = fs_disk_tool_of(exhibit->result, exhibit->view.member);
    const double feed = fs_disk_feed_at(tool, &exhibit->view);
    exhibit->work = fs_pose_compose(FS_HEAD_TO_WORLD, fs_pose_turn_z(-tool->setting.twist * feed));
    FsShape *sector = fs_exhibit_sector(exhibit);
    fs_exhibit_add_sectors(exhibit, paint(exhibit, tool, sector, 0), 0, 1);
    fs_exhibit_add_sectors(exhibit, paint(exhibit, tool, fs_exhibit_distant_sector(exhibit), 1), 1,
                           tool->nominal.teeth - 1);
    frame(exhibit, tool, sector);

    const double roll = feed / tool->feed.stroke;
    FsDiskSetting setting = tool->arc_setting;
    setting.swivel += tool->feed.swivel * roll * roll;
    const FsPose carriage = fs_pose_compose(exhibit->work, fs_disk_screw(&tool->setting, feed));
    const FsPose disk = fs_pose_compose(carriage, fs_disk_pose(&setting));
    if (!exhibit->view.close_up)
        add_part(exhibit, FS_ROLE_TOOL_BODY, make_arbor, disk);
    FsProp *prop = add_part(exhibit, FS_ROLE_CUTTER, make_disk, disk);
    prop->clarity = exhibit->view.close_up ? 0.7 : 0.45;
    prop->keyed = true;
    prop->text = "Surface of the disk";
    add_lines(exhibit, tool, carriage, disk);
    add_dimension(exhibit, tool, carriage, disk);
}
