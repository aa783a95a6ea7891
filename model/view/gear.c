#include "model/view/gear.h"

#include "model/envelope/solid.h"
#include "model/geometry/tolerance.h"
#include "model/view/creases.h"

#define LEAST_LINES 9

FsShape fs_sector_parts(const FsTooth *tooth, FsMesh *sector)
{
    return (FsShape){.mesh = sector, .curves = fs_mesh_creases(sector, tooth->process.teeth)};
}

FsShape *fs_exhibit_keep_sector(FsExhibit *exhibit, const FsShapeKey *key, FsMesh *sector)
{
    return fs_exhibit_keep(exhibit, key, fs_sector_parts(fs_exhibit_tooth(exhibit), sector));
}

static FsShape *sector_of(FsExhibit *exhibit, const char *name, FsMesh *(*make)(const FsTooth *))
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsShapeKey key = {name, tooth, 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    return shape ? shape : fs_exhibit_keep_sector(exhibit, &key, make(tooth));
}

FsShape *fs_exhibit_sector(FsExhibit *exhibit)
{
    return sector_of(exhibit, "sector", fs_solid_sector);
}

FsShape *fs_exhibit_uncut_sector(FsExhibit *exhibit)
{
    return sector_of(exhibit, "uncut sector", fs_solid_uncut_sector);
}

static int thinned(int lines, double share)
{
    return MIN(lines, MAX((int)(lines * share), LEAST_LINES));
}

static FsMesh *make_thinned(const FsTooth *tooth)
{
    const double share = sqrt((double)FS_FINE_TEETH / tooth->process.teeth);
    const FsGridSize size = {thinned(tooth->size.rows, share),
                             thinned(tooth->size.cols, 0.75 * share)};
    g_autoptr(FsTooth) coarse = fs_tooth_new(&tooth->process, size, NULL);
    return fs_solid_sector(coarse ? coarse : tooth);
}

FsShape *fs_exhibit_distant_sector(FsExhibit *exhibit)
{
    return fs_exhibit_tooth(exhibit)->process.teeth <= FS_FINE_TEETH
               ? fs_exhibit_sector(exhibit)
               : sector_of(exhibit, "distant sector", make_thinned);
}

/* From afar the fillets, whose curvature is off the scale, would drown the flanks. The root stays
 * steel, which parts the two sides. */
static bool takes_paint(FsBladePart part, FsColouring colouring, bool near)
{
    return colouring == FS_COLOURING_PART || fs_blade_part_is_flank(part) ||
           (near && part != FS_PART_TIP);
}

FsShape *fs_exhibit_paint(FsExhibit *exhibit, FsShape *plain)
{
    if (exhibit->scale.kind == FS_SCALE_NONE)
        return plain;
    const FsView *view = &exhibit->view;
    const bool near = view->close_up || view->stage == FS_STAGE_MACHINE;
    const FsShapeKey key = {"painted", plain, (int)view->colouring, near};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;

    const guint count = plain->mesh->vertices->len;
    GArray *shares = g_array_sized_new(FALSE, FALSE, sizeof(double), count);
    for (guint i = 0; i < count; i++) {
        const FsVertex *vertex = fs_mesh_vertex(plain->mesh, i);
        const FsBladePart part =
            takes_paint(vertex->part, view->colouring, near) ? vertex->part : FS_PART_NONE;
        const double share = fs_colour_scale_place(&exhibit->scale, vertex->k1, vertex->k2, part);
        g_array_append_val(shares, share);
    }
    return fs_exhibit_keep(
        exhibit, &key, (FsShape){fs_mesh_ref(plain->mesh), shares, fs_curves_ref(plain->curves)});
}

void fs_exhibit_add_sectors(FsExhibit *exhibit, FsShape *sector, int first, int count)
{
    if (count <= 0)
        return;
    const double pitch = 2 * G_PI / fs_exhibit_tooth(exhibit)->process.teeth;
    const FsPose pose = fs_pose_compose(exhibit->work, fs_pose_turn_z(first * pitch));
    FsProp *prop = fs_exhibit_add_solid(exhibit, FS_ROLE_STEEL, sector, pose);
    prop->copies = count - 1;
    prop->step = pitch;
    prop->pickable = true;
    prop->member = exhibit->view.member;
}

FsBody fs_exhibit_work_body(FsExhibit *exhibit)
{
    FsBody body = {FS_EMPTY_RANGE, FS_EMPTY_RANGE, HUGE_VAL};
    const FsMesh *mesh = fs_exhibit_uncut_sector(exhibit)->mesh;
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVec3 point = fs_mesh_vertex(mesh, i)->position;
        body.radius = fs_range_with(body.radius, fs_radius(point));
        body.z = fs_range_with(body.z, point.z);
    }
    for (guint i = 0; i < mesh->vertices->len; i++) {
        const FsVec3 point = fs_mesh_vertex(mesh, i)->position;
        if (fs_radius(point) < body.radius.min + FS_LENGTH_TOLERANCE)
            body.bore_front = fmin(body.bore_front, point.z);
    }
    return body;
}
