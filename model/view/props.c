#include "model/view/props.h"

#include "model/view/creases.h"

#define CIRCLE_POINTS 24
#define GRAINS_IN_RADIUS 26.0

typedef struct {
    FsShapeKey key; /* with no name if it has none */
    FsShape *shape;
} Kept;

/* A key's source cannot be mistaken for a freed one at the same address: the previous exhibit
 * holds its result and its shapes for as long as it is consulted. */
struct FsShelf {
    GArray *kept; /* Kept */
    GStringChunk *texts;
    const FsShelf *previous;
};

static void clear_shape(gpointer data)
{
    FsShape *shape = data;
    g_clear_pointer(&shape->mesh, fs_mesh_unref);
    g_clear_pointer(&shape->shares, g_array_unref);
    g_clear_pointer(&shape->curves, fs_curves_unref);
}

static void clear_kept(gpointer kept)
{
    g_atomic_rc_box_release_full(((Kept *)kept)->shape, clear_shape);
}

FsShelf *fs_shelf_new(const FsShelf *previous)
{
    FsShelf *shelf = g_new(FsShelf, 1);
    *shelf = (FsShelf){g_array_new(FALSE, FALSE, sizeof(Kept)), g_string_chunk_new(256), previous};
    g_array_set_clear_func(shelf->kept, clear_kept);
    return shelf;
}

void fs_shelf_close(FsShelf *shelf)
{
    shelf->previous = NULL;
}

void fs_shelf_free(FsShelf *shelf)
{
    g_array_unref(shelf->kept);
    g_string_chunk_free(shelf->texts);
    g_free(shelf);
}

static FsShape *find(const FsShelf *shelf, const FsShapeKey *key)
{
    for (guint i = 0; shelf && i < shelf->kept->len; i++) {
        const Kept *kept = &g_array_index(shelf->kept, Kept, i);
        if (g_strcmp0(kept->key.name, key->name) == 0 && kept->key.source == key->source &&
            kept->key.index == key->index && kept->key.value == key->value)
            return kept->shape;
    }
    return NULL;
}

static FsShape *shelve(FsShelf *shelf, const FsShapeKey *key, FsShape *shape)
{
    const Kept kept = {key ? *key : (FsShapeKey){0}, shape};
    g_array_append_val(shelf->kept, kept);
    return shape;
}

FsShape *fs_exhibit_recall(FsExhibit *exhibit, const FsShapeKey *key)
{
    FsShape *shape = find(exhibit->shelf, key);
    if (shape)
        return shape;
    shape = find(exhibit->shelf->previous, key);
    return shape ? shelve(exhibit->shelf, key, g_atomic_rc_box_acquire(shape)) : NULL;
}

FsShape *fs_exhibit_keep(FsExhibit *exhibit, const FsShapeKey *key, FsShape parts)
{
    return shelve(exhibit->shelf, key, g_atomic_rc_box_dup(sizeof parts, &parts));
}

FsShape *fs_exhibit_keep_curves(FsExhibit *exhibit, const FsShapeKey *key, FsCurves *curves)
{
    return fs_exhibit_keep(exhibit, key, (FsShape){.curves = curves});
}

FsShape *fs_exhibit_keep_mesh(FsExhibit *exhibit, const FsShapeKey *key, FsMesh *mesh)
{
    return fs_exhibit_keep(exhibit, key,
                           (FsShape){.mesh = mesh, .curves = fs_mesh_creases(mesh, 0)});
}

bool fs_shape_is_empty(const FsShape *shape)
{
    return (!shape->mesh || shape->mesh->triangles->len == 0) &&
           (!shape->curves || shape->curves->points->len == 0);
}

static FsProp *add(FsExhibit *exhibit, FsPropKind kind, FsRole role, FsShape *shape, FsPose pose)
{
    const FsProp prop = {.kind = kind, .role = role, .shape = shape, .pose = pose};
    g_array_append_val(exhibit->props, prop);
    return &g_array_index(exhibit->props, FsProp, exhibit->props->len - 1);
}

FsProp *fs_exhibit_add_solid(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose)
{
    FsProp *prop = add(exhibit, FS_PROP_SURFACE, role, shape, pose);
    prop->closed = true;
    return prop;
}

FsProp *fs_exhibit_add_sheet(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose,
                             double clarity)
{
    FsProp *prop = add(exhibit, FS_PROP_SURFACE, role, shape, pose);
    prop->clarity = clarity;
    return prop;
}

FsProp *fs_exhibit_add_curves(FsExhibit *exhibit, FsRole role, FsShape *shape, FsPose pose,
                              double width)
{
    FsProp *prop = add(exhibit, FS_PROP_CURVES, role, shape, pose);
    prop->width = width;
    return prop;
}

FsProp *fs_exhibit_add_keyed(FsExhibit *exhibit, FsRole role, FsCurves *curves, FsPose pose,
                             double width, const char *name)
{
    FsProp *prop = fs_exhibit_add_curves(
        exhibit, role, fs_exhibit_keep_curves(exhibit, NULL, curves), pose, width);
    prop->keyed = true;
    prop->text = name;
    return prop;
}

FsProp *fs_exhibit_add_marker(FsExhibit *exhibit, FsRole role, FsVec3 point, FsPose pose,
                              double width)
{
    FsCurves *dot = fs_curves_new();
    fs_curves_add(dot, point);
    FsShape *shape = fs_exhibit_keep_curves(exhibit, NULL, dot);
    FsProp *prop = add(exhibit, FS_PROP_MARKERS, role, shape, pose);
    prop->width = width;
    return prop;
}

void fs_prop_repeat(FsProp *prop, int count)
{
    prop->copies = count - 1;
    prop->step = 2 * G_PI / count;
}

void fs_exhibit_add_label(FsExhibit *exhibit, FsRole role, FsVec3 point, const char *text)
{
    g_autofree char *shown = fs_units_restate(exhibit->view.units, text);
    add(exhibit, FS_PROP_LABEL, role, NULL, fs_pose_shift(point))->text =
        g_string_chunk_insert(exhibit->shelf->texts, shown);
}

void fs_exhibit_frame_point(FsExhibit *exhibit, FsVec3 point)
{
    g_array_append_val(exhibit->framing.points, point);
}

void fs_exhibit_frame_circle(FsExhibit *exhibit, FsPose frame, double radius, double z)
{
    for (int i = 0; i < CIRCLE_POINTS; i++) {
        const FsVec3 point = fs_turn_z(fs_vec3(radius, 0, z), 2 * G_PI * i / CIRCLE_POINTS);
        fs_exhibit_frame_point(exhibit, fs_pose_point(&frame, point));
    }
}

double fs_exhibit_grain(const FsExhibit *exhibit)
{
    return fs_framing_ball(&exhibit->framing).radius / GRAINS_IN_RADIUS;
}
